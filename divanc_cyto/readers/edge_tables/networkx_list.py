"""What `networkx.write_edgelist` writes by default: "A B {'weight': 0.5}"."""

import ast
import re
import warnings
from functools import lru_cache

import pandas as pd

from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table import Table, frame_table
from divanc_cyto.readers.table.text import numbered_lines

_LINE = re.compile(r"(\S+)\s+(\S+)\s+(\{.{0,10000}\})")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")


def is_networkx_list(lines: list[str]) -> bool:
    return bool(lines) and _LINE.fullmatch(lines[0]) is not None


def networkx_list_table(file: InputFile) -> Table:
    """Spread the dictionaries over columns, under a header made of their keys."""
    records = []
    for number, line in numbered_lines(file):
        match = _LINE.fullmatch(line)
        values = _dictionary(match[3]) if match else None
        if match is None or values is None:
            raise DivancError(
                f"line {number} is not two names and a dictionary, as the first line is. "
                "Write the edge list again with data=False, or as GraphML."
            )
        ends = {"source": match[1], "target": match[2]}
        records.append(ends | {f"{k} (edge)" if k in ends else k: v for k, v in values.items()})
    return frame_table(pd.DataFrame(records, dtype=object), "a networkx edge list")


@lru_cache(maxsize=1024)
def _dictionary(text: str) -> dict[str, str] | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # about backslashes in strings
            values = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
        return None
    return {str(k): str(v) for k, v in values.items()} if isinstance(values, dict) else None
