"""Pull-down results, as SAINT writes them: baits by name, preys by accession and by gene."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.conditions import Condition
from divanc_cyto.data.names import is_label
from divanc_cyto.data.non_interactions import Filter
from divanc_cyto.readers.edge_tables.producers import columns_by_layout
from divanc_cyto.readers.network import RawNetwork
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.headings import words
from divanc_cyto.readers.values import Attributes

_GENE_COLUMN = re.compile(r"(bait|prey|)(gene|genename|genesymbol|symbol|officialsymbol)")
_ORGANISM = re.compile(r"_[A-Z]{3,5}$")  # UniProt's "MDM2_HUMAN"
# Only SAINT's file of baits says which are controls. They go by numbers, or by these words.
_CONTROL = re.compile(
    r"(.*[\W_])?(ctrl|control)s?([\W_\d].*)?|(e?gfp|igg|mock|empty|vector|beads)?[\W_]?\d{0,2}",
    re.IGNORECASE,
)


def with_baits(network: RawNetwork, table: Table, source: str) -> RawNetwork:
    """Mark the baits, if the sources are such. SAINT's input has its control runs among them."""
    is_saints_input = source == "2" and columns_by_layout(table) == ["2", "3"]
    if not (is_saints_input or "bait" in words(source)):
        return network
    names, sources, _ = network.ends
    purified = [names[place] for place in np.unique(sources).tolist()]
    controls = [name for name in purified if is_saints_input and _CONTROL.fullmatch(name)]
    for bait in set(purified).difference(controls):
        network.nodes[bait]["is bait"] = True
    if not 0 < len(controls) < len(purified):
        return network
    conditions = [Condition(source, "!=", name) for name in controls]
    reason = f"runs that seem to be controls ({feedback.listed([*map(repr, controls)], 3)})"
    return replace(network, filters=[Filter(conditions, reason)])


def prey_gene_column(frame: pd.DataFrame, source: str, target: str) -> str | None:
    """The column of the preys' genes, if the ends are baits and preys that are not named alike."""
    if "bait" not in words(source) or "prey" not in target.lower() or _is_gene(target, "prey"):
        return None
    baits = set(frame[source].unique())
    are_alike = not baits.isdisjoint(frame[target].unique())
    if are_alike and _gene_column(frame, "bait"):
        return None
    if gene := _gene_column(frame, "prey"):
        return gene
    # A plain "Gene" is the preys' if it names some baits, and more than them.
    gene = None if are_alike else _gene_column(frame, "")
    genes = set(frame[gene].unique()) if gene else set()
    return gene if genes & baits and genes - baits else None


def by_gene(
    frame: pd.DataFrame, bait: str, prey: str, gene: str
) -> tuple[list[str], list[str], dict[str, Attributes]]:
    """Baits and preys under their genes, so that a bait is the same node where it is a prey.

    The accession of a prey becomes an attribute of its node.
    """
    gene_of: dict[str, str] = {}
    bait_gene = _gene_column(frame, "bait")
    for names, symbols in [(bait, bait_gene), (prey, gene)] if bait_gene else [(prey, gene)]:
        pairs = zip(frame[names].tolist(), frame[symbols].tolist(), strict=True)
        gene_of.update(
            (name, symbol) for name, symbol in pairs if is_label(symbol) and symbol != "NA"
        )
    # A bait may go by a part of "sp|Q00987|MDM2_HUMAN", or by its gene in another case.
    spelling = {
        part.casefold(): symbol for name, symbol in gene_of.items() for part in name.split("|")
    }
    spelling.update((_ORGANISM.sub("", symbol).casefold(), symbol) for symbol in gene_of.values())
    spelling.update((symbol.casefold(), symbol) for symbol in gene_of.values())
    spelling.update(zip(gene_of.values(), gene_of.values(), strict=True))
    preys = frame[prey].tolist()
    genes = [gene_of.get(name, name) for name in preys]
    baits = [
        gene_of.get(name) or spelling.get(name) or spelling.get(name.casefold(), name)
        for name in frame[bait].tolist()
    ]
    if len(set(baits)) > 1 and set(baits).isdisjoint(genes):
        feedback.note(
            f"No bait, such as {baits[0]!r}, is among the preys. If a bait was also found as "
            f"a prey, call it as column {gene!r} does, so that the two are one node.",
            important=True,
        )
    accessions = zip(reversed(genes), reversed(preys), strict=True)
    attributes: dict[str, Attributes] = {node: {prey: name} for node, name in accessions if name}
    return baits, genes, attributes


def _gene_column(frame: pd.DataFrame, side: str) -> str | None:
    return next((name for name in frame.columns if _is_gene(name, side)), None)


def _is_gene(name: str, side: str) -> bool:
    match = _GENE_COLUMN.fullmatch("".join(words(name)))
    return match is not None and match[1] == side
