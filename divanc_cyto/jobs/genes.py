"""Cut a network to the user's genes."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import networkx as nx

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.gene_choice import Choice, from_list, from_tables
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.findings import NO_EDGE, NOT_FOUND, Findings
from divanc_cyto.data.gene_list import GeneList
from divanc_cyto.data.graphs import Graph, NetworkMetadata, Origin
from divanc_cyto.data.names import name_of
from divanc_cyto.feedback import counted, listed
from divanc_cyto.jobs.sources import Sources, ids_for, read_conditions
from divanc_cyto.options import ClusterOptions

_MOST_NAMED = 10
_FOREGONE = (
    "As genes were chosen for being significant, clusters are expected to count as changed. What "
    "they tell is the direction."
)


def cut_to_genes(graph: Graph, given: ClusterOptions) -> Sources:
    """Copy the part that `genes` asks for. Its tables of results join those of `data`."""
    from divanc_cyto.jobs.auto import with_ids
    from divanc_cyto.readers.genes import read_genes

    read = [(source, read_genes(source)) for source in given["genes"]]
    lists = [genes for _, genes in read if isinstance(genes, GeneList)]
    results = [(source, table) for source, table in read if isinstance(table, DataTable)]
    conditions = read_conditions(given["data"], results)
    options = given.copy()
    if not isinstance(given["data"], Mapping):
        options["data"] = [one.given for one in conditions] or None
    sources = Sources(graph, options, ids_for(graph, options), conditions, lists=lists)
    if options["auto"] and (organism := suggest_organism(graph)):
        sources = with_ids(sources, organism)

    choices = [from_list(graph, genes, sources.ids) for genes in lists]
    if results:
        # What there is to say of the tables is said when they are matched to the part.
        with feedback.listening(feedback.Silent()):
            choices.append(from_tables(graph, sources.tables, options))
    part = _part(graph, choices, [one.source for _, one in read], [_FOREGONE] if results else [])
    return replace(sources, graph=part)


def with_genes(findings: Findings, cut: Sources) -> Findings:
    """Record the sources by name, and say what became of the genes in the clustered network."""
    fates = findings.fates_of_genes
    missing, alone = (
        [gene for gene in fates if fates[gene] == fate] for fate in (NOT_FOUND, NO_EDGE)
    )
    text = (
        f"Found {len(fates) - len(missing)} of your {counted(len(fates), 'gene')} in the network; "
        f"{len(alone)} of them {'has' if len(alone) == 1 else 'have'} no edge."
    )
    if missing:
        text += f" Not found: {listed(missing, _MOST_NAMED)}."
        text += f" {option('output', 'genes.xlsx')} lists all." * (len(missing) > _MOST_NAMED)
    if 2 * len(missing) > len(fates) and NetworkMetadata.of(findings.graph).string:
        feedback.warn(f"{text} Check the organism and the kind of identifier.")
    else:
        feedback.note(text, important=bool(missing))
    tables = [one.table for one in cut.conditions if one.chooses_genes]
    if tables:
        feedback.note(_FOREGONE)
    names = [one.source for one in cut.lists] + [one.source for one in tables]
    return replace(findings, options=findings.options | {"genes": names})


def _part(graph: Graph, choices: list[Choice], files: list[str], caveats: list[str]) -> Graph:
    nodes_of = {gene: nodes for choice in choices for gene, nodes in choice.nodes_of.items()}
    chosen = set[Hashable]().union(*nodes_of.values())
    # `subgraph` would give the nodes in the order of a set.
    part: Graph = nx.subgraph_view(graph, filter_node=chosen.__contains__).copy()
    part.graph.pop("session", None)  # the part is a network of its own

    before = NetworkMetadata.of(graph)
    rules = " and those ".join(choice.rule for choice in choices)
    sentences = [f"The network was cut to the genes {rules}.", *caveats]
    names = {
        gene: sorted(name_of(node, graph.nodes[node]) for node in nodes)
        for gene, nodes in nodes_of.items()
    }
    origin = before.origin or Origin()
    origin = origin._replace(sentences=[*origin.sentences, *sentences], genes=names)
    NetworkMetadata(f"{before.name or 'network'} ({listed(files, 3)})", origin=origin).attach(part)
    return part
