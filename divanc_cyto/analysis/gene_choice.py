"""Which nodes the user's genes are: those of a list, or the significant ones of a table."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from divanc_cyto.advice import option
from divanc_cyto.analysis import matching
from divanc_cyto.analysis.measurements.join import MatchedTable, measure
from divanc_cyto.analysis.measurements.matched_sheet import Unmatched
from divanc_cyto.data.gene_list import GeneList
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import NAME
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed
from divanc_cyto.options import DEFAULT_ALPHA, MeasureOptions


class Choice(NamedTuple):
    """Genes as the user spells them, with their nodes. `rule` completes "cut to the genes ..."."""

    nodes_of: dict[str, set[Hashable]]
    rule: str


def from_list(graph: Graph, genes: GeneList, ids: IdTable | None) -> Choice:
    """Take each column that has genes, unless it only names those of another column again."""
    is_string = NetworkMetadata.of(graph).string is not None
    named_by = NAME if is_string else None  # its aliases have the rest
    fit = first = matching.best_fit(graph, {"genes": genes.identifiers}, named_by, ids)
    found = dict(first.nodes_of)
    # A node takes only its surest match, but a list may spell one gene in several ways.
    while fit.found and (left := genes.identifiers - found.keys()):
        fit = matching.best_fit(graph, {"genes": left}, first.column, ids)
        found |= fit.nodes_of
    nodes_of: dict[str, set[Hashable]] = {}
    for column in genes.columns:
        own = {gene: found.get(gene, set()) for gene in column}
        nodes = set[Hashable]().union(*own.values())
        is_new = 2 * len(nodes.difference(*nodes_of.values())) > len(nodes)
        is_stray = matching.share_hardly_any(len(nodes), len(own), len(graph))
        if is_new and not (is_stray and genes.columns[1:]):
            nodes_of |= own
    # STRING has nearly every gene, so a few matches are chance. Another network may just be small.
    if not any(nodes_of.values()) or (is_string and first.is_poor):
        raise DivancError(matching.mismatch_of(first, genes.source))
    matching.warn_of_case(first, genes.source)
    headings = genes.headings if genes.headings.isdisjoint(found) else ()
    nodes_of = {gene: nodes for gene, nodes in nodes_of.items() if gene not in headings}
    return Choice(nodes_of, f"of {genes.source}")


def from_tables(graph: Graph, tables: Sequence[MatchedTable], options: MeasureOptions) -> Choice:
    """The genes that are significant in any table of the option `genes`, as in the verdicts."""
    choosing = [table for table in tables if table.condition.chooses_genes]
    for table in choosing:
        for sheet in table.sheets:
            sheet.include_unmatched()
    alpha = options["alpha"] or DEFAULT_ALPHA
    measured = [one.at_level(alpha) for one in measure(graph, tables, options, may_be_none=True)]
    nodes_of: dict[str, set[Hashable]] = {}
    rules = []
    for table in choosing:
        tested = [one for one in measured if table.gave(one) and one.significance]
        if not tested:
            raise DivancError(
                f"{table.source} does not tell which genes are significant: it has no evident log "
                f"fold change with p-values. Name them with {option('measurement')} and "
                f"{option('significance')}. Or give {option('genes')} a plain list of the genes "
                f"that you want, and this table to {option('data')}."
            )
        significant = frozenset[Hashable]().union(*(one.significant for one in tested))
        for sheet in table.sheets:
            nodes_of |= {g: own for g, own in sheet.fit.nodes_of.items() if own & significant}
        nodes_of |= {one.gene: set() for one in significant if isinstance(one, Unmatched)}
        rules.append(f"in {table.source} at {' or '.join(dict.fromkeys(map(_test, tested)))}")
    rule = ", or ".join(rules)
    if not nodes_of:
        raise DivancError(
            f"No gene is significant {rule}. Raise {option('alpha')}, or give {option('genes')} "
            f"a plain list of the genes that you want, and the table to {option('data')}."
        )
    if not any(nodes_of.values()):
        raise DivancError(
            f"The network has none of the {counted(len(nodes_of), 'gene')} significant {rule}: "
            f"{listed(sorted(nodes_of), 5)}. Take a larger one, such as string:ORGANISM."
        )
    return Choice(dict(sorted(nodes_of.items())), f"that were significant {rule}")


def _test(measurement: Measurement) -> str:
    tests = measurement.significance
    assert tests
    adjusted = " after Benjamini–Hochberg adjustment" * tests.adjusted_here
    return f"“{tests.column}” ≤ {tests.alpha:g}{adjusted}"
