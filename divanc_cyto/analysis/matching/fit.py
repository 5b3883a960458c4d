"""Choose the node column and the kind of identifier that go together best."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from dataclasses import dataclass, replace
from functools import cache, cached_property

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.matching.node_columns import KEY, USUAL, NodeColumn, usable_columns
from divanc_cyto.analysis.matching.pairing import Hit, Side, Translator, counterparts, surest
from divanc_cyto.analysis.matching.spellings import Way, is_numbering
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import LABEL, NAME
from divanc_cyto.errors import DivancError

_HARDLY_ANY = 0.1
_SMALLEST_CATALOGUE = 100
_NEARLY_ALL = 0.9
_OF_IDENTIFIERS = re.compile(
    r"name|query|symbol|gene|alias|accession|uniprot|ensembl|locus|orf|ids?\b|identifier", re.I
)


@dataclass(frozen=True, eq=False)
class Fit:
    """How well a node column matches one kind of identifier.

    Attributes:
        hits: For each node that matched: how, and which identifiers of the other source.
        nodes: How many the network has.
        own, known: All identifiers of the column, and all of the other source.
        others: The further node columns by which some nodes matched.
    """

    column: str
    kind: str
    hits: Mapping[Hashable, Hit]
    nodes: int
    own: Set[str]
    known: Set[str]
    ids: IdTable | None
    others: tuple[str, ...] = ()

    @property
    def found(self) -> int:
        return len(self.hits)

    @property
    def is_poor(self) -> bool:
        return share_hardly_any(self.found, self.nodes, len(self.known))

    @cached_property
    def ways(self) -> Counter[Way]:
        return Counter(hit.way for hit in self.hits.values())

    @cached_property
    def nodes_of(self) -> dict[str, set[Hashable]]:
        """The nodes of each known identifier that has any."""
        nodes: dict[str, set[Hashable]] = {}
        for node, hit in self.hits.items():
            for identifier in hit.identifiers:
                nodes.setdefault(identifier, set()).add(node)
        return nodes


def best_fit(
    graph: Graph,
    known: Mapping[str, Set[str]],
    column: str | None = None,
    ids: IdTable | None = None,
) -> Fit:
    """Find the node column and the kind of identifier that match most nodes.

    Without `column`, the names and labels are tried, and if they match poorly all text columns.
    A node matches exactly if it can, and otherwise in the most reliable `Way`. Failing that,
    it tries its other columns of identifiers.
    """
    search = _Search(graph, known, column, ids)
    exact = search.best(search.exact)
    most = min(len(graph), max(map(len, known.values())))
    if 2 * exact.found > most:  # which settles the choice, and saves trying the others
        fit = search.loose(exact.column, exact.kind)
    else:
        fit = search.best(search.loose, also=[exact.column])
    return search.completed(fit) if column is None else fit


def exact_fit(graph: Graph, known: Mapping[str, Set[str]]) -> Fit:
    """Like `best_fit`, but only for exact matches. A node may still have a prefix or bars."""
    search = _Search(graph, known, None, None)
    return search.best(search.exact)


def symbols_of(graph: Graph, ids: IdTable) -> dict[Hashable, str]:
    """The gene symbol of each node that the table knows; of a protein group, the leading one's."""
    symbols = set(ids.symbols)
    search = _Search(graph, {"symbols": symbols}, None, ids)
    leading = {node: hit.identifiers[0] for node, hit in search.best(search.genes).hits.items()}
    return {node: gene for node, gene in leading.items() if gene in symbols}


def share_hardly_any(shared: int, *sizes: int) -> bool:
    """Whether two sides have next to no identifiers in common.

    The smaller side decides, as a small network may well meet a whole proteome.
    """
    return shared < _HARDLY_ANY * max(1, min(sizes))


class _Search:
    """The fits of one network with one source. Each column is indexed once."""

    def __init__(
        self, graph: Graph, known: Mapping[str, Set[str]], column: str | None, ids: IdTable | None
    ) -> None:
        if column is not None and column not in (usable := usable_columns(graph)):
            raise DivancError(
                f"The nodes have no column {column!r} with identifiers. Give "
                f"{option('reference_column')} one of: {feedback.listed(list(map(repr, usable)))}."
            )
        self._graph, self._chosen, self._ids = graph, column, ids
        translator = Translator(ids) if ids else None
        kinds = [kind for kind in known if not is_numbering(known[kind])] or known
        self._sides = {kind: Side(known[kind], translator) for kind in kinds}
        self._column = cache(lambda name: NodeColumn(graph, name, translator))
        self.exact = cache(self._exact)

    def best(self, fit_of: Callable[[str, str], Fit], also: Iterable[str] = ()) -> Fit:
        def best_of(columns: Iterable[str]) -> Fit:
            fits = [fit_of(name, kind) for name in dict.fromkeys(columns) for kind in self._sides]
            fits = [replace(fit, hits={}) if self._may_be_chance(fit) else fit for fit in fits]
            return max(fits, key=lambda fit: fit.found)

        if self._chosen is not None:
            return best_of([self._chosen])
        has_keys = any(row.get(NAME, node) != node for node, row in self._graph.nodes(data=True))
        usual = [*(USUAL if has_keys else (NAME, LABEL)), *also]
        fit = best_of(usual)
        if fit.is_poor:
            # Not columns of numbers: a degree would pass for an Entrez id.
            texts = [name for name, is_text in usable_columns(self._graph).items() if is_text]
            fit = best_of(usual + texts)
        return fit

    def completed(self, fit: Fit) -> Fit:
        """Match the remaining nodes by other columns, to identifiers that no node has yet."""
        for name, is_text in usable_columns(self._graph).items():
            if not 0 < fit.found < fit.nodes:
                break
            if is_text and name != fit.column and _OF_IDENTIFIERS.search(name):
                added = {
                    node: Hit(Way.OTHER_COLUMN, hit.identifiers)
                    for node, hit in self._agreeing_hits(name, fit).items()
                    if node not in fit.hits and fit.nodes_of.keys().isdisjoint(hit.identifiers)
                }
                if added:
                    fit = replace(fit, hits={**fit.hits, **added}, others=(*fit.others, name))
        return fit

    def _agreeing_hits(self, name: str, fit: Fit) -> Mapping[Hashable, Hit]:
        """The matches of a column, unless it names other genes, such as the nodes' baits."""
        if self._column(name).has_only_numbers:
            return {}
        hits = self.loose(name, fit.kind).hits
        both = hits.keys() & fit.hits.keys()
        alike = sum(bool({*hits[n].identifiers} & {*fit.hits[n].identifiers}) for n in both)
        return hits if alike >= _NEARLY_ALL * len(both) else {}

    def _exact(self, name: str, kind: str) -> Fit:
        column, known = self._column(name), self._sides[kind].identifiers
        hits, own = column.exact(known), column.side.identifiers
        return Fit(name, kind, hits, len(self._graph), own, known, self._ids)

    def loose(self, name: str, kind: str) -> Fit:
        ours, theirs = self._column(name).side, self._sides[kind]
        return self._extended(self.exact(name, kind), lambda left: counterparts(left, ours, theirs))

    def genes(self, name: str, kind: str) -> Fit:
        """Match the nodes to the genes of the table of ids itself."""
        return self._extended(self.exact(name, kind), lambda _: self._column(name).side.genes)

    def _extended(self, fit: Fit, find: Callable[[Set[str]], Mapping[str, Hit]]) -> Fit:
        """Add the matches that `find` has for the identifiers of the remaining nodes."""
        column = self._column(fit.column)
        if fit.column == KEY and column.has_only_numbers:  # SUIDs, beside the real names
            return fit
        left = {node: cell for node, cell in column.cells.items() if node not in fit.hits}
        found = find(set().union(*left.values())) if left else {}
        added = surest((node, found.get(each)) for node, cell in left.items() for each in cell)
        return replace(fit, hits={**fit.hits, **added})

    def _may_be_chance(self, fit: Fit) -> bool:
        """Detect chance matches: a column that numbers the nodes matches many Entrez ids."""
        if self._chosen is not None or not self._column(fit.column).has_only_numbers:
            return False
        if fit.column not in USUAL and 2 * len(fit.own) < fit.found:  # a degree, as text
            return True
        if fit.found >= _NEARLY_ALL * fit.nodes or fit.found >= len(fit.known) / 2:
            return False
        if fit.column not in (NAME, LABEL):
            return True
        is_catalogue = len(fit.known) >= _SMALLEST_CATALOGUE
        return is_catalogue and is_numbering(fit.own) != is_numbering(fit.known)
