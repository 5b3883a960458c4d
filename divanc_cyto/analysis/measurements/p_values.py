"""Find the column of p-values that belongs to a log fold change, and read it."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.fold_changes import called_fold_changes
from divanc_cyto.analysis.measurements.keys import find
from divanc_cyto.analysis.measurements.numbers import Columns
from divanc_cyto.analysis.measurements.sections import Section
from divanc_cyto.analysis.significance import Reals, q_values
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed
from divanc_cyto.options import NONE

# These apply to a name as `_words` spells it.
_P = r"p ?(val(ue)?s?)?"
_METHOD = r"(adj(ust(ed)?)?|corr(ected)?|fdr|bh|benjamini( hochberg)?|bonf(erroni)?|holm|fwer)"
_ADJUSTED = re.compile(
    rf"\b(({_METHOD} ?)+{_P}|{_P}( ?{_METHOD})+|q ?val(ue)?s?|fdr|false discovery rate)\b|^q$"
)
_RAW = re.compile(r"\b(p ?val(ue)?s?|p)\b")
_LOGGED = re.compile(r"\b((neg(ative)?|minus) ?|[nm])?log ?(10)?\b")
_FOLD_CHANGE = re.compile(
    r"\b(avg |average |mean )?(log ?(2|10)? ?)?(l2?fc|fc|fold ?(changes?)?|ratio|difference|beta)"
    r"( log ?2)?\b|\blog ?2\b"
)
# They say how a number was worked out, not of which comparison it is.
_OF_THE_METHOD = re.compile(
    r"\b(shrunk(en)?|unshrunk(en)?|mle|apeglm|ashr|normali[sz]ed|abundance|raw|nominal"
    r"|step up|(student s |welch s )?t ?test)\b"
)
_OF_A_SEARCH_ENGINE = re.compile(r"peptides|psms|precursor|protein ids", re.IGNORECASE)
_ONE_SIDED = re.compile(r"^(neg|pos)\|")  # MAGeCK tests each direction in a column of its own


class PValues(NamedTuple):
    """A column of adjusted p-values, with NaN for each row that has none."""

    column: str
    numbers: Reals
    adjusted_here: bool = False


def p_value_columns(columns: Collection[str]) -> list[str]:
    """The columns that are p-values of a test by their names, adjusted ones first."""
    adjusted = [name for name in columns if _ADJUSTED.search(_words(name))]
    raw = [name for name in columns if is_called_raw(name)]
    if any(map(_OF_A_SEARCH_ENGINE.search, columns)):
        # MaxQuant's "Q-value" says how sure it is of the protein. That of a test has a p-value.
        adjusted = [n for n in adjusted if raw or _comparison(n) or "adj" in n.lower()]
    return [name for name in (*adjusted, *raw) if not re.search("::(padj|rank|value|copy) ", name)]


def is_called_raw(name: str) -> bool:
    words = _words(name)
    return bool(_RAW.search(words)) and not _ADJUSTED.search(words)


def belonging_to(column: str, section: Section, values: Reals) -> PValues | None:
    """The p-values that belong to a fold change, as `FDR.mesen` does to `logFC.mesen`.

    Both names have to tell of the same comparison. But a table's only fold change also takes
    p-values that name none. Raw ones are adjusted over the rows by Benjamini and Hochberg's method.
    """
    table, wanted = section.table, [_comparison(column)]
    if called_fold_changes(table.names) == [column]:
        wanted.append("")
    candidates = p_value_columns(table.names)
    names = (name for own in wanted for name in candidates if _comparison(name) == own)
    found = _first(names, table, values)
    if found is None or not is_called_raw(found.column):
        return found
    adjusted = np.full_like(found.numbers, np.nan)
    adjusted[section.rows] = q_values(found.numbers[section.rows])
    return PValues(found.column, adjusted, adjusted_here=True)


def named(name: str, table: Columns, values: Reals) -> PValues:
    """The p-values in the column that the user gave."""
    column = find(name, table.names)
    if column and (found := _first([column], table, values)):
        return found
    fault = "does not hold p-values, which run from 0 to 1" if column else "is not there"
    columns = p_value_columns(table.names) or table.names
    raise DivancError(
        f"In {table.source or 'the node table'}, column {name!r} {fault}. Give "
        f"{option('significance')} one of: {listed([*map(repr, [*columns, NONE])])}."
    )


def any_of(table: Columns, values: Reals) -> PValues | None:
    return _first(p_value_columns(table.names), table, values)


def _first(names: Iterable[str], table: Columns, values: Reals) -> PValues | None:
    """The first of these columns that does hold p-values, for the rows' `values`."""
    for name in names:
        sides = [_ONE_SIDED.sub(side, name) for side in ("neg|", "pos|")]
        if sides[0] != sides[1] and all(side in table.names for side in sides):
            numbers = np.where(values < 0, *(_numbers(side, table) for side in sides))
        else:
            numbers = _numbers(name, table)
        known = numbers[~np.isnan(numbers)]
        if known.size and 0 <= known.min() <= known.max() <= 1:
            return PValues(name, numbers)
    return None


def _numbers(name: str, table: Columns) -> Reals:
    """The p-values in a column, which may hold their logarithms with either sign."""
    is_logged = _LOGGED.search(_FOLD_CHANGE.sub("", _words(name)))
    return 10 ** -np.abs(table.p_values(name)) if is_logged else table.p_values(name)


@lru_cache(maxsize=1024)
def _comparison(name: str) -> str:
    """What is left of a name without the statistic: "ko wt" of "adj.P.Val_KO_WT"."""
    words = _FOLD_CHANGE.sub("", _words(name))
    for part in (_ADJUSTED if _ADJUSTED.search(words) else _RAW, _LOGGED, _OF_THE_METHOD):
        words = part.sub("", words.strip(), count=part is _RAW)  # a condition may be called P
    return " ".join(words.split())


@lru_cache(maxsize=1024)
def _words(name: str) -> str:
    """A name in lower case, with spaces for its punctuation and without Perseus's "N: "."""
    name = re.sub(r"(?i)(log(?:10)?)(?=p|q|fdr|adj)", r"\1 ", name.removeprefix("N: "))
    # CD4+ and CD4- are different conditions.
    name = re.sub(r"(?<=\w)\+", " plus ", name)
    return " ".join(re.findall(r"[^\W_]+", name.lower()))
