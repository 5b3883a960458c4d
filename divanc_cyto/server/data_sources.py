"""The tables that the panel can take measurements from: those of `serve`, and the last upload.

The browser only picks among these. It never gives a path, and an upload never reaches the disk.
"""

import secrets
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.groups import MOST_GROUPS
from divanc_cyto.analysis.measurements.keys import candidates
from divanc_cyto.analysis.measurements.numbers import parse
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.names import one_line
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.sources import read_conditions
from divanc_cyto.options import MeasureOptions, ServeOptions, declared, resolve
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.genes import read_genes
from divanc_cyto.readers.measurements import read_measurements

LARGEST_UPLOAD = 64 * 2**20
TOO_LARGE = (
    f"The file is larger than {LARGEST_UPLOAD >> 20} MiB. Compress it, or give it to "
    "`divanc-cyto serve --data`."
)
_SERVED = "served"  # the choice that stands for the file that `serve` was given
PRESETS = declared(MeasureOptions).keys() - {"data"}  # no option that names a file is among these


class DataSources:
    def __init__(self, options: Mapping[str, Any]) -> None:
        self._served = resolve(ServeOptions, options)
        self._uploaded: dict[str, DataTable] = {}

    def check(self) -> None:
        read_conditions(self._served["data"])

    def offers(self) -> dict[str, Any]:
        """The tables, and what the controls start with. The file of `serve` is read anew."""
        presets = {k: value for k, value in self._served.items() if k in PRESETS}
        tables = [_offer(choice, table) for choice, table in self._uploaded.items()]
        if self._served["data"] is not None:
            try:
                served = [one.table for one in read_conditions(self._served["data"])]
                tables.insert(0, _offer(_SERVED, *served))
            except DivancError as error:
                return {"tables": tables, "presets": {}, "problem": str(error)}
            presets["data"] = _SERVED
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

    def chosen(self, body: Mapping[str, Any]) -> dict[str, Any]:
        """Translate a request into the options for measurements and labels."""
        options = {keyword: body.get(keyword) for keyword in (*PRESETS, "color_limit")}
        return options | {"data": self._table(body.get("data")), "label": self._served["label"]}

    def _table(self, choice: object) -> object:
        if choice is None:
            return None
        if choice == _SERVED and self._served["data"] is not None:
            return self._served["data"]
        if isinstance(choice, str) and (table := self._uploaded.get(choice)):
            return table
        raise BadRequest(
            f"The server does not hold that file. Choose it again with {option('data')}."
        )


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
