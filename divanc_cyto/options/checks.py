"""Checks of options. Each returns the value, or raises ValueError to say what it expects."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Set
from contextlib import suppress
from numbers import Integral, Real
from typing import Any

FIGURE_PARTS = ("map", "panels", "changes", "terms")


def switch(value: Any) -> bool:
    if value not in (True, False):
        raise ValueError("True or False")
    return bool(value)


def whole_number(lowest: int, highest: int = 2**31 - 1) -> Callable[[Any], int]:
    def check(value: Any) -> int:
        is_whole = isinstance(value, Integral) and not isinstance(value, bool)
        is_digits = isinstance(value, str) and value.strip().isdecimal() and len(value) < 20
        if not (is_whole or is_digits) or not lowest <= int(value) <= highest:
            raise ValueError(f"a whole number from {lowest} to {highest:,}")
        return int(value)

    return check


def _number(accepts: Callable[[float], bool], wanted: str) -> Callable[[Any], float]:
    def check(value: Any) -> float:
        with suppress(ValueError):
            if isinstance(value, Real | str) and math.isfinite(x := float(value)) and accepts(x):
                return x
        raise ValueError(wanted)

    return check


number = _number(math.isfinite, "a number, such as 0.7")
positive = _number(lambda x: x > 0, "a number above 0, such as 2")
share = _number(lambda x: 0 <= x < 1, "a share from 0 to below 1, such as 0.1")
level = _number(lambda x: 0 < x < 1, "a number between 0 and 1, such as 0.01")


def between(lowest: float, highest: float) -> Callable[[Any], float]:
    return _number(lambda x: lowest <= x <= highest, f"a number from {lowest} to {highest}")


def column(value: Any) -> Any:
    """A name or a number. One of NumPy's becomes a plain one, which JSON can store."""
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value


def ids_or_none(value: Any) -> list[int]:
    if isinstance(value, str):
        value = [] if value.strip().lower() == "none" else value.split(",")
    try:
        return [
            *dict.fromkeys(map(whole_number(1), value if isinstance(value, Iterable) else [value]))
        ]
    except ValueError:
        raise ValueError("ids of clusters, such as 1,4,7, or 'none'") from None


def figure_parts(value: Any) -> list[str]:
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    parts = [part.strip().lower() for item in items for part in str(item).split(",")]
    if not parts or not {*parts} <= {*FIGURE_PARTS}:
        raise ValueError(f"one or more of {','.join(FIGURE_PARTS)}")
    return parts


def one_of(choices: list[str]) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        if str(value).lower() not in choices:
            raise ValueError("one of " + ", ".join(choices))
        return str(value).lower()

    return check


def count_or_all(value: Any) -> int | str:
    try:
        return "all" if value == "all" else whole_number(0)(value)
    except ValueError:
        raise ValueError("a whole number or 'all'") from None


def namespace(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"\w([\w .-]{0,38}\w)?", value):
        raise ValueError("up to 40 letters and digits, with '_', '-', '.' or spaces between them")
    return value


def path(value: Any) -> Any:
    if not isinstance(value, str | os.PathLike) or not os.fspath(value):
        raise ValueError("a path")
    return value


def paths(value: Any) -> list[Any]:
    return [path(one) for one in _one_or_more(value)]


def tables(value: Any) -> list[Any] | dict[str, Any]:
    """One table or a list of them gives a list. A dictionary's keys name its tables."""
    try:
        if not isinstance(value, Mapping):
            return [*map(_table, _one_or_more(value))]
        return {str(name).strip(): _table(one) for name, one in value.items()}
    except ValueError:
        raise ValueError("a path or a pandas DataFrame, or a list or dictionary of them") from None


def genes(value: Any) -> list[Any]:
    """A list of sources. The genes themselves make one source, a tuple."""
    try:
        if isinstance(value, str) or not isinstance(value, Iterable) or hasattr(value, "columns"):
            return [_table(value)]
        items = sorted(value, key=str) if isinstance(value, Set) else [*value]
        if not items or isinstance(value, Mapping):
            raise ValueError
        if not any(map(_is_a_source, items)) and not all(map(os.path.isfile, map(str, items))):
            return [tuple(items)] if items[1:] or not isinstance(items[0], str) else items
        return [one if isinstance(one, tuple) else _table(one) for one in items]
    except ValueError:
        raise ValueError("a list of genes, a path or a pandas DataFrame") from None


def _is_a_source(item: object) -> bool:
    if isinstance(item, str):
        return bool(re.search(r"\.(txt|[ct]sv|xls.?|gz|zip)$", item, re.IGNORECASE))
    return isinstance(item, os.PathLike | tuple) or hasattr(item, "columns") or _is_upload(item)


def _is_upload(value: object) -> bool:
    return hasattr(value, "sheets") or hasattr(value, "packing")  # read already, or not yet


def _table(value: Any) -> Any:
    return value if hasattr(value, "columns") or _is_upload(value) else path(value)


def text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("text")
    return value


def texts(value: Any) -> list[str]:
    items = _one_or_more(value)
    if not all(isinstance(item, str) for item in items):
        raise ValueError("text, or a list of texts")
    return items


def source(value: Any) -> Any:
    try:
        return int(value) if isinstance(value, Integral) else path(value)
    except ValueError:
        raise ValueError("an organism such as 'human', a taxon id or a path") from None


def sources(value: Any) -> list[Any]:
    return [source(one) for one in _one_or_more(value)]


REPEATABLE = (genes, paths, sources, tables, texts)  # on the command line, as they take a list


def _one_or_more(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]
