"""What the text in a table's cell stands for: a number, a missing value or an identifier."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

DecimalMark = Literal[".", ","] | None

# It stands for infinity where there is none, as in JSON. cuffdiff writes the same.
LARGEST = 1.79769e308

_NO_TEXT = re.compile(r"[-–—]*|N/A|#(N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!)")
_NO_NUMBER = re.compile(
    r"[-–—.?]*|n\.?/?[ad]\.?|[+-]?nan|<na>|null|none|filtered|#[a-z/0]+[!?]?", re.IGNORECASE
)
_USUAL_GAPS = {"": "nan", "NA": "nan"}
_USUAL_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][+-]?\d+)?")
_MAY_BE_A_NUMBER = re.compile(
    r"([\d\s.,'\u2019()%e+\-–\u2212\uff05-\uff0e]|inf(inity)?)++", re.IGNORECASE
)
_ORNAMENT = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))| ?%$")
_ACCOUNTANTS_MINUS = re.compile(r"^\(([\d.,]+)\)$|^([\d.,]+)-$")
_COMMAS_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_POINTS_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?")
# Two long runs of digits with a comma between them are a list, such as one of PubMed ids.
_WITH_DECIMAL_COMMA = re.compile(r"[+-]?(\d{0,6},\d+|\d+,\d{1,3})([eE][+-]?\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WHOLE_WITH_A_POINT = re.compile(r"^([1-9][0-9]*|0)[.,]0$", re.MULTILINE)
_FRACTION = re.compile(r"^[0-9]+[.,](?!0$)[0-9]+$", re.MULTILINE)


class Numbers(NamedTuple):
    """A column as numbers.

    Attributes:
        values: NaN for each cell that gives no number. Infinities are numbers.
        unreadable: The cells that are neither numbers nor missing.
        ambiguous: Those of them, such as "1,234", that are numbers of an unknown size.
    """

    values: NDArray[np.float64]
    unreadable: list[str]
    ambiguous: list[str]


def is_missing(cell: str, *, among_names: bool = False) -> bool:
    """Whether this is how some program writes a missing value.

    Among names, words such as "NA" and "nan" are not missing, because there are such genes.
    """
    return (_NO_TEXT if among_names else _NO_NUMBER).fullmatch(cell) is not None


def as_number(value: Any, decimal: DecimalMark = None) -> float:
    """A value as a float, or NaN if it is no number.

    Text may have a decimal comma, groups of thousands, a typographic minus or a percent sign.
    Only "1,234" and "1.234" can be read in two ways, and `decimal` decides them. Without it,
    the first is NaN and the second has a decimal point.

    >>> as_number("0,5"), as_number("12,412", "."), as_number("12,412", ",")
    (0.5, 12412.0, 12.412)
    """
    if isinstance(value, str) and (decimal == "," or not _USUAL_NUMBER.fullmatch(value)):
        if not _MAY_BE_A_NUMBER.fullmatch(value):
            return math.nan
        value = _with_decimal_point(value, decimal)
    try:
        return math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError):
        return math.nan
    except OverflowError:
        return math.inf


def as_numbers(cells: Iterable[Any]) -> NDArray[np.float64]:
    return np.fromiter(map(as_number, cells), np.float64)


def is_number(cell: str) -> bool:
    """Whether a cell is a number, whichever its decimal mark."""
    return not math.isnan(as_number(cell, "."))


def parse_numbers(cells: Collection[Any], decimal: DecimalMark = None) -> Numbers:
    """Read a column. `decimal` is the file's mark, for a column that does not show its own."""
    with suppress(TypeError, ValueError):  # a clean column of text is read ten times as fast
        if decimal != "," and "_" not in "".join(cells):
            filled: Iterable[Any] = map(_USUAL_GAPS.get, cells, cells)
            return Numbers(np.fromiter(map(float, filled), np.float64, len(cells)), [], [])
    texts = [cell for cell in cells if isinstance(cell, str)]
    if decimal == "," or any("," in text or text.count(".") > 1 for text in texts):
        decimal = decimal_mark(texts, decimal)
    values = np.fromiter((as_number(cell, decimal) for cell in cells), np.float64, len(cells))
    failed = np.fromiter(cells, object, len(cells))[np.isnan(values)]
    unreadable = [cell for cell in failed if isinstance(cell, str) and not is_missing(cell.strip())]
    return Numbers(values, unreadable, [cell for cell in unreadable if is_number(cell)])


def decimal_mark(cells: Iterable[str], default: DecimalMark = None) -> DecimalMark:
    """The decimal mark of most numbers that show it, else the default, else a point if any has."""
    marks: Counter[DecimalMark] = Counter()
    for cell in cells:
        if ("." in cell or "," in cell) and is_number(cell):
            if _EITHER_WAY.fullmatch(_without_ornaments(cell)):
                default = default or ("." if "." in cell else None)
            else:
                is_comma_last = cell.rfind(",") > cell.rfind(".")
                is_repeated = cell.count("," if is_comma_last else ".") > 1
                marks["," if is_comma_last != is_repeated else "."] += 1
    return max(marks, key=marks.__getitem__, default=default)


def whole_ids(names: Collection[str]) -> dict[str, str]:
    """The repairs for identifiers that were saved as floats, such as "7157" for "7157.0".

    There are none if other names, such as "1.1", show that the fraction is part of the name.
    """
    text = "\n".join(names)
    if (".0" not in text and ",0" not in text) or _FRACTION.search(text):
        return {}
    return {name: name[:-2] for name in names if _WHOLE_WITH_A_POINT.fullmatch(name)}


def _without_ornaments(text: str) -> str:
    if text.isascii() and _USUAL_NUMBER.fullmatch(text):
        return text
    text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-").replace("–", "-")
    return _ACCOUNTANTS_MINUS.sub(r"-\1\2", _ORNAMENT.sub("", text.strip()))


def _with_decimal_point(text: str, decimal: DecimalMark) -> str:
    """Respell a number as Python writes it. Other text stays no number."""
    text = _without_ornaments(text)
    if _EITHER_WAY.fullmatch(text):
        if decimal is None:
            return text
        return text.replace("," if decimal == "." else ".", "").replace(",", ".")
    if _COMMAS_GROUP.fullmatch(text):
        return text.replace(",", "")
    if _POINTS_GROUP.fullmatch(text) or _WITH_DECIMAL_COMMA.fullmatch(text):
        return text.replace(".", "").replace(",", ".")
    return text
