"""What the Service App offers, and how it turns a request into the client's actions."""

from typing import Any

from divanc_cyto.advice import worded_by
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.service import cluster_cx2
from divanc_cyto.options import ClusterOptions, declared
from divanc_cyto.scene.methods import CITATION
from divanc_cyto.server.wording import Controls
from divanc_cyto.version import __version__

MOST_NETWORKS = 50

# Clients send parameters under their display names, so these names are part of the interface.
_OPTIONS = {
    "Allow overlaps": "overlap",
    "Minimum size": "min_size",
    "Weight column": "weight",
    "Minimum weight": "min_weight",
    "Refine": "refine",
    "Keep edges where": "keep",
}
_NETWORKS = "Cluster networks"


def metadata() -> dict[str, Any]:
    parameters = [_parameter(name, keyword) for name, keyword in _OPTIONS.items()]
    parameters.append(
        {
            "displayName": _NETWORKS,
            "description": "add this many of the best clusters as styled networks",
            "type": "text",
            "defaultValue": "0",
            "validationType": "digits",
            "minValue": 0,
            "maxValue": MOST_NETWORKS,
        }
    )
    return {
        "name": "DIVANC",
        "version": __version__,
        "description": "Finds protein complexes, sparse ones too, as clusters of diameter 2.",
        "author": "The divanc-cyto project",
        "citation": CITATION,
        "showDescriptionInDialog": True,
        "cyWebActions": ["updateTables", "addNetworks"],
        "cyWebMenuItem": {
            "root": "Apps",
            "path": [{"name": "DIVANC", "gravity": 10}, {"name": "Find clusters", "gravity": 10}],
        },
        # The whole network, as a selection of nodes would arrive without its edges.
        "serviceInputDefinition": {
            "type": "network",
            "scope": "all",
            "inputColumns": None,
            "inputNetwork": {"model": "network", "format": "cx2"},
        },
        "parameters": parameters,
    }


def _parameter(name: str, keyword: str) -> dict[str, Any]:
    option = declared(ClusterOptions)[keyword]
    return {
        "displayName": name,
        "description": option.help,
        "type": "checkBox" if isinstance(option.default, bool) else "text",
        "defaultValue": "" if option.default is None else str(option.default).lower(),
    }


@worded_by(Controls({keyword: label for label, keyword in _OPTIONS.items()}))
def run(parameters: dict[str, Any], cx2: Any, *, is_web: bool) -> list[dict[str, Any]]:
    given = {name: str(value).strip() for name, value in parameters.items() if value is not None}
    options: Any = {_OPTIONS[name]: given[name] for name in _OPTIONS if given.get(name)}
    for switch in options.keys() & {"overlap", "refine"}:
        options[switch] = {"true": True, "false": False}.get(options[switch].lower(), "")
    count = given.get(_NETWORKS) or "0"
    if count not in map(str, range(MOST_NETWORKS + 1)):
        raise DivancError(f"{_NETWORKS} must be a whole number from 0 to {MOST_NETWORKS}.")
    return cluster_cx2(cx2, options, int(count), is_web=is_web)
