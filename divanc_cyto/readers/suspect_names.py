"""Warnings about node names that are probably not what their author wrote."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from divanc_cyto import feedback
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.names import LABEL, SPREADSHEET_DAMAGE, name_of
from divanc_cyto.feedback import counted, listed
from divanc_cyto.readers.values import Attributes

_SURE_PLACEHOLDER = re.compile(r"[-–.?_*/]+|#(N/A|REF!|NAME\?|VALUE!)")
_LIKELY_PLACEHOLDER = re.compile(r"n/?a|nan|null|none|unknown|undefined", re.IGNORECASE)
_FEWEST_EDGES_OF_A_HUB = 5
_SHORTEST_TWIN = 3  # fly genes such as "h" and "H" differ in nothing else


def warn_of_suspect_names(nodes: Mapping[str, Attributes], graph: Graph) -> None:
    """Warn of dates, twins and placeholders. They stay: only the user knows the right names."""
    names = {
        node: name
        for node, row in nodes.items()
        if not (name := name_of(node, row) if row else node).isdecimal()  # those are never suspect
    }
    _warn_of_dates(names.values(), "name")
    labels = {str(row[LABEL]) for row in filter(None, nodes.values()) if LABEL in row}
    _warn_of_dates(sorted(labels.difference(names.values())), "label")
    _warn_of_twins(names.values())
    for node, name in names.items():
        is_sure = _SURE_PLACEHOLDER.fullmatch(name)
        if (is_sure or _LIKELY_PLACEHOLDER.fullmatch(name)) and (edges := graph.degree[node]):
            text = (
                f"A node called {name!r} has {counted(edges, 'edge')}. If that stands for a "
                "missing name, it joins unrelated nodes: remove those edges."
            )
            if is_sure or edges >= _FEWEST_EDGES_OF_A_HUB:
                feedback.warn(text)
            else:  # NA and nan are also genes
                feedback.note(text, important=True)


def _warn_of_dates(names: Iterable[str], noun: str) -> None:
    if damaged := [repr(name) for name in names if SPREADSHEET_DAMAGE.fullmatch(name)]:
        feedback.warn(
            f"Excel seems to have turned {counted(len(damaged), noun)} into dates or numbers: "
            f"{listed(damaged, 5)}. Restore them from the original, importing its columns as text."
        )


def _warn_of_twins(names: Iterable[str]) -> None:
    first_spelling: dict[str, str] = {}
    twins = []
    for name in names:
        key = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        first = first_spelling.setdefault(key, name)
        if first != name and len(key) >= _SHORTEST_TWIN and not _LIKELY_PLACEHOLDER.fullmatch(key):
            twins.append(f"{first!r} and {name!r}")
    if twins:
        feedback.warn(
            f"These names are nearly the same, and were kept apart: {listed(twins, 3)}. "
            "If they mean the same node, spell them alike."
        )
