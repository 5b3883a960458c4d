"""What the manual shows. A change here needs an upgrade step in docs/changelog.md."""

import inspect
import subprocess
import sys

import pytest

import divanc_cyto as dc

NAMING = "reference reference_column set_column member_column terms background ids"
DESCRIBING = (
    f"{NAMING} measurement data data_key data_group significance alpha color_by color_limit label"
    " hubs"
)
CLUSTER = (
    f"{DESCRIBING} auto genes overlap min_size weight min_weight keep refine stability noise "
    "seed method"
)
DISPLAY = (
    "name output layout captions overview session images image_format overwrite "
    "color_by color_limit label width height parts panels"
)
PUSH = f"{DISPLAY} subnetworks style"
PARAMETERS = {
    "annotate": f"network file {CLUSTER} {PUSH} base_url selected source target discard_open",
    "clear": "network base_url name",
    "divanc": f"graph {CLUSTER}",
    "evaluate": "clusters reference network cluster_column node_column set_column member_column",
    "pull": "network base_url selected",
    "push": f"result network {PUSH}",
    "read_network": "file source target network keep genes merge_edges",
    "restore": "network positions base_url",
    "select": "clusters network base_url name",
    "show": f"clusters node network base_url {DISPLAY} {DESCRIBING}",
    "status": "base_url name",
    "write": "result file name layout captions overview subnetworks style overwrite "
    "color_by color_limit label width height parts panels",
}


@pytest.mark.parametrize("function", PARAMETERS)
def test_functions_show_their_keywords(function):
    assert set(inspect.signature(getattr(dc, function)).parameters) == set(
        PARAMETERS[function].split()
    )


def test_nothing_else_is_public():
    classes = {"Cluster", "Clustering", "DivancError", "DivancWarning", "Network"}
    assert {name for name in dc.__all__ if getattr(dc, name)} == PARAMETERS.keys() | classes


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"minsize": 3}, "no option 'minsize'. Try min_size"),
        ({"min_size": 2.5}, "min_size must be a whole number"),
        ({"overlap": "no"}, "True or False"),
        ({"subnetworks": -1}, "a whole number or 'all'"),
        ({"name": "a::b"}, "letters and digits"),
        ({"min_weight": float("nan")}, "a number"),
        ({"session": 3}, "a path"),
    ],
)
def test_a_wrong_option_is_refused_before_cytoscape_is_asked(options, message):
    with pytest.raises(dc.DivancError, match=message):
        dc.annotate(**options)


def test_help_needs_no_heavy_import():
    script = "import sys, divanc_cyto.cli as cli; cli.build_parser(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "networkx", "pandas", "numba", "requests", "py4cytoscape"} & set(loaded)
