"""What the panel may read: the files that `serve` was given, an organism's, and the last upload.

The browser only picks among these. It never gives a path, and an upload never reaches the disk.
"""

import secrets
from collections.abc import Mapping
from itertools import zip_longest
from pathlib import Path
from typing import Any

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.groups import MOST_GROUPS
from divanc_cyto.analysis.measurements.keys import candidates
from divanc_cyto.analysis.measurements.numbers import parse
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.names import one_line
from divanc_cyto.data.organisms import ORGANISMS, find_organism
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.sources import check_sources, read_conditions
from divanc_cyto.options import MeasureOptions, NamingOptions, ServeOptions, checks, declared
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.genes import read_genes
from divanc_cyto.readers.measurements import read_measurements

LARGEST_UPLOAD = 64 * 2**20
TOO_LARGE = (
    f"The file is larger than {LARGEST_UPLOAD >> 20} MiB. Compress it, or give it to "
    "`divanc-cyto serve --data`."
)
PRESETS = declared(MeasureOptions).keys() - {"data"}  # no option that names a file is among these
_SERVED = "served"  # the choice that stands for the files that `serve` was given


class Sources:
    def __init__(self, options: ServeOptions) -> None:
        self._served = options
        self._uploaded: dict[str, DataTable] = {}

    def check(self) -> None:
        check_sources(self._served)
        read_conditions(self._served["data"])

    def offered_names(self) -> dict[str, Any]:
        """List the page's choices. Each of `terms` is a value, its label and its stored form."""
        terms = [(one.name, f"{one.name} ({one.species})", one.name) for one in ORGANISMS]
        files = ", ".join(map(_file_name, checks.sources(self._served["terms"] or [])))
        organism = find_organism(files)
        if files and not organism:
            terms.insert(0, (_SERVED, files, files))
        return {
            "terms": terms,
            "preset": organism.name if organism else files and _SERVED,
            "reference": _file_name(self._served["reference"]),
            "background": self._served["background"],
            "ids": _file_name(self._served["ids"]),
        }

    def offered_tables(self) -> dict[str, Any]:
        """List the tables, and what the controls start with. The files of `serve` are read anew."""
        presets = {key: value for key, value in self._served.items() if key in PRESETS}
        tables = [_offer(choice, table) for choice, table in self._uploaded.items()]
        try:
            if served := [one.table for one in read_conditions(self._served["data"])]:
                tables.insert(0, _offer(_SERVED, *served))
                presets["data"] = _SERVED
        except DivancError as error:
            return {"tables": tables, "presets": {}, "problem": str(error)}
        return {"tables": tables, "presets": presets}

    def upload(self) -> dict[str, Any]:
        """Hold the table in the request's body, in place of the last one. Its name is only text.

        Where `genes` are asked for, a plain list is not held, but given back as text.
        """
        request.max_content_length = LARGEST_UPLOAD
        try:
            content = request.get_data(cache=False)
        except RequestEntityTooLarge:
            raise RequestEntityTooLarge(TOO_LARGE) from None
        name = one_line(request.args.get("name", ""))[-255:] or "the uploaded file"
        read = read_genes if "genes" in request.args else read_measurements
        choice, table = secrets.token_hex(8), read(InputFile(name, content))
        if not isinstance(table, DataTable):
            return {"genes": "\n".join(map("\t".join, zip_longest(*table.columns, fillvalue="")))}
        self._uploaded = {choice: table}
        return _offer(choice, table)

    def for_naming(self, body: Mapping[str, Any]) -> dict[str, Any]:
        """Translate a request into the naming options."""
        options = {k: value for k, value in self._served.items() if k in declared(NamingOptions)}
        if body.get("terms") != _SERVED or not options["terms"]:
            options["terms"] = _organism(body, "terms")
        if not body.get("reference"):
            options["reference"] = None
        elif body["reference"] is not True or options["reference"] is None:
            raise BadRequest("`reference` can only be true, and only after `serve --reference`.")
        options["ids"] = _organism(body, "ids") or options["ids"]
        options["background"] = body.get("background") or options["background"]
        return options

    def for_measuring(self, body: Mapping[str, Any]) -> dict[str, Any]:
        """Translate a request into the options for measurements and labels."""
        choice = body.get("data")
        table = {_SERVED: self._served["data"], **self._uploaded}.get(str(choice))
        if choice is not None and table is None:
            raise BadRequest(
                f"The server does not hold that file. Choose it again with {option('data')}."
            )
        options = {keyword: body.get(keyword) for keyword in (*PRESETS, "color_limit")}
        return options | {"data": table, "label": self._served["label"]}


def _file_name(source: object) -> str:
    return Path(str(source or "")).name


def _organism(body: Mapping[str, Any], keyword: str) -> str | None:
    if body.get(keyword) is None:
        return None
    if organism := find_organism(str(body[keyword])):
        return organism.name
    raise BadRequest(f"`{keyword}` must be an organism. Give files to `serve --{keyword}`.")


def _offer(choice: str, *tables: DataTable) -> dict[str, Any]:
    """List the columns that each control can choose from."""
    offered: dict[str, list[str]] = {"measurement": [], "data_key": [], "data_group": []}
    for sheet in (sheet for table in tables for sheet in table.sheets):
        keys = candidates(sheet)
        for name in sheet.columns:
            offered["data_key"].append(name)
            if name not in keys and parse(name, sheet.sample(name)):
                offered["measurement"].append(name)
            if 1 < len(set(sheet.cells(name))) <= MOST_GROUPS:
                offered["data_group"].append(name)
    once = {keyword: [*dict.fromkeys(names)] for keyword, names in offered.items()}
    return {"choice": choice, "name": ", ".join(table.source for table in tables), **once}
