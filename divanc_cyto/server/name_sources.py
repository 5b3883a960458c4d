"""What the panel may name clusters from: an organism, or the files that `serve` was given.

The browser only picks among these. It never gives a path.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from werkzeug.exceptions import BadRequest

from divanc_cyto.data.organisms import ORGANISMS, find_organism
from divanc_cyto.jobs.sources import check_sources
from divanc_cyto.options import NamingOptions, checks, resolve

_SERVED = "served"  # the choice that stands for the terms that `serve` was given


class NameSources:
    def __init__(self, options: Mapping[str, Any]) -> None:
        self._served = resolve(NamingOptions, options)

    def check(self) -> None:
        check_sources(self._served)

    def offers(self) -> dict[str, Any]:
        """List the page's choices. Each of `terms` is a value, its label and its stored form."""
        terms = [(each.name, f"{each.name} ({each.species})", each.name) for each in ORGANISMS]
        preset = ""
        if sources := self._served["terms"]:
            files = ", ".join(Path(str(source)).name for source in checks.sources(sources))
            organism = find_organism(files)
            preset = organism.name if organism else _SERVED
            terms = terms if organism else [(_SERVED, files, files), *terms]
        reference, ids = self._served["reference"], self._served["ids"]
        return {
            "terms": terms,
            "preset": preset,
            "reference": reference and Path(str(reference)).name,
            "background": self._served["background"],
            "ids": ids and Path(str(ids)).name,
            "organisms": [each.name for each in ORGANISMS],
        }

    def chosen(self, body: Mapping[str, Any]) -> dict[str, Any]:
        """Translate a request into the naming options."""
        options: dict[str, Any] = {**self._served, "terms": self._terms(body.get("terms"))}
        if body.get("reference") in (None, False):
            options["reference"] = None
        elif body["reference"] is not True or options["reference"] is None:
            raise BadRequest("`reference` can only be true, and only after `serve --reference`.")
        if (ids := body.get("ids")) is not None:
            options["ids"] = _organism(ids, "ids")
        return options | {"background": body.get("background") or options["background"]}

    def _terms(self, choice: object) -> object:
        if choice is None:
            return None
        if choice == _SERVED and self._served["terms"]:
            return self._served["terms"]
        return _organism(choice, "terms")


def _organism(choice: object, keyword: str) -> str:
    if isinstance(choice, str | int) and (organism := find_organism(choice)):
        return organism.name
    raise BadRequest(f"`{keyword}` must be an organism. Give files to `serve --{keyword}`.")
