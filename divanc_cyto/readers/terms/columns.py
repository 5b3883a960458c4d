"""Find the columns of a table that hold the genes, the terms and the terms' names."""

import re
from collections import Counter
from typing import NamedTuple

import pandas as pd

from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import ONTOLOGY_ID
from divanc_cyto.readers.lists import (
    are_identifiers,
    are_phrases,
    are_values,
    filled,
    mostly,
    sample,
)
from divanc_cyto.readers.table import Producer, Table
from divanc_cyto.readers.table.columns import columns_called
from divanc_cyto.readers.table.sheet import counts_rows

PATHWAY_ID = r"R-[A-Z]{3}-\d+|WP\d+|IPR\d{6}|(?:path:)?(?:hsa|mmu|rno|sce|map|ko)\d{5}"
TERM_ID = re.compile(f"{PATHWAY_ID}|{ONTOLOGY_ID.pattern}")
# Not IntAct's cross-reference go:"GO:…", nor a GPAD's extension occurs_in(GO:…).
APART = r'(?<!:")(?<!\w\()\b'

_PRODUCERS = (
    Producer("g:Profiler", {"genes": "intersections", "terms": "termid"}),
    Producer("clusterProfiler", {"genes": "geneid", "terms": "id", "mark": "generatio"}),
)
_NOT_GENES = ".*(start|end|length|count|size|version|type|source|descr|homolog|ortholog|paralog).*"
_GENES = (
    ".*(gene(?!ontol|set|ratio)|symbol|locus|entrez|ensembl|uniprot|protein|peptide|transcript).*"
    "|(orf|query|entry|member|preferredname|seq(uence)?(name|id)).*"
)
_TERMS = (  # the surest first
    ".*(pathway|reactome|geneset).*|gsname|terms?(id|name)?|ont",
    ".*(term|function|process|kegg|module|categor|class).*|sets?(id|name)?|.*annotation",
)
_ORGANISM = "(ncbi)?tax(on)?(id)?|organism(id)?|species(name)?"
_QUALIFIER = re.compile(r"(NOT[ |_])?(enables|involved_in|located_in|part_of)|NOT")
_OF_AN_ONTOLOGY = re.compile(rf"{APART}(?:{ONTOLOGY_ID.pattern})\b")
_LEAST_SHARE_OF_IDS = 0.1  # STRING's table has GO's terms among many others
_NEARLY_ALL = 0.9

_Distinct = dict[str, list[str]]  # the different filled cells of each column


class Columns(NamedTuple):
    """Names of columns.

    Attributes:
        prefix: That of the terms' ids, such as "GO", if they are of an ontology.
        aliases: The columns with other identifiers of the genes.
    """

    genes: str
    terms: list[str]
    prefix: str | None
    names: str | None
    aliases: list[str]
    qualifier: str | None
    organism: str | None


def find_columns(table: Table, frame: pd.DataFrame) -> list[Columns]:
    """Each way to read the table. There are several if no heading tells which are the genes."""
    cells = {name: filled(frame[name].cat.categories) for name in table.names}
    cells = {name: own for name, own in cells.items() if own}
    organism = next((name for name in cells if _is_of_organisms(table, name, cells[name])), None)
    qualifier = next((x for x in cells if any(map(_QUALIFIER.fullmatch, sample(cells[x])))), None)
    cells = {
        x: own for x, own in cells.items() if x not in (organism, qualifier) and not are_values(own)
    }

    prefix, terms = _of_an_ontology(frame, cells)
    aliases: list[str] = []
    known = next(filter(None, (producer.columns_in(table) for producer in _PRODUCERS)), None)
    if known and {known["genes"], known["terms"]} <= cells.keys():
        genes, terms = [known["genes"]], [known["terms"]]
    else:
        terms = terms or _other_terms(table, cells)[:1]
        genes, aliases = _genes(table, frame, cells, terms)
    found = []
    for name in genes if terms or len(cells) == table.width == 2 else ():
        others = {other: own for other, own in cells.items() if other != name}
        own_terms = terms or list(others)
        names = _names(table, frame, others, own_terms[0])
        found.append(Columns(name, own_terms, prefix, names, aliases, qualifier, organism))
    return found


def _is_of_organisms(table: Table, name: str, cells: list[str]) -> bool:
    return name in columns_called(table, _ORGANISM) or mostly(find_organism, cells)


def _of_an_ontology(frame: pd.DataFrame, cells: _Distinct) -> tuple[str | None, list[str]]:
    """The ontology whose ids the table has, GO before any other, and the columns that have them."""
    shares: dict[str, dict[str, float]] = {}
    for name, own in cells.items():
        found = [{x.partition(":")[0] for x in _OF_AN_ONTOLOGY.findall(c)} for c in sample(own)]
        for prefix, count in Counter(prefix for prefixes in found for prefix in prefixes).items():
            shares.setdefault(prefix, {})[name] = count / len(found)
    for prefix in sorted(shares, key=lambda prefix: prefix != "GO"):
        share = shares[prefix]
        best = max(share, key=lambda name: share[name] * frame[name].isin(cells[name]).sum())
        if share[best] > _LEAST_SHARE_OF_IDS:
            return prefix, [best, *(x for x in share if x != best and share[x] > _NEARLY_ALL)]
    return None, []


def _called_genes(table: Table) -> list[str]:
    return columns_called(table, f"(?!{_NOT_GENES})({_GENES})")


def _other_terms(table: Table, cells: _Distinct) -> list[str]:
    """The columns that may hold terms of no ontology, the likeliest first."""
    called = [
        name for pattern in _TERMS for name in columns_called(table, pattern) if name in cells
    ]
    by_ids = [name for name in cells if mostly(TERM_ID.fullmatch, cells[name])]
    # In a wider table, phrases are more likely to describe the gene.
    phrases = [name for name in cells if len(cells) <= 3 and are_phrases(cells[name])]
    return [name for name in called + by_ids + phrases if name not in _called_genes(table)]


def _genes(
    table: Table, frame: pd.DataFrame, cells: _Distinct, terms: list[str]
) -> tuple[list[str], list[str]]:
    """The columns that may be the genes, and those that surely are their other identifiers."""
    names = [x for x in cells if x not in terms and x not in columns_called(table, _NOT_GENES)]
    names = [name for name in names if len(cells[name]) > 1 and are_identifiers(cells[name])]
    called = [name for name in _called_genes(table) if name in names]
    if not called:  # genes outnumber terms, which decides if the nodes are in neither column
        return names if terms else sorted(names, key=lambda name: -len(cells[name])), []
    # A first column that tells more rows apart is the table's key, whatever it is called.
    is_key = all(len(cells[names[0]]) > len(cells[name]) for name in called)
    if terms and is_key and not counts_rows(cells[names[0]]):
        called.insert(0, names[0])

    def faults(name: str) -> tuple[bool, ...]:
        """A gene's own id is better than a transcript's, since its isoforms then count once."""
        has_gaps = len(cells[name]) < len(frame[name].cat.categories)
        return (
            has_gaps,
            any(" " in cell for cell in sample(cells[name])),
            "gene" not in name.lower(),
        )

    best = min(called, key=faults)
    return [best], [name for name in called if name != best]


def _names(table: Table, frame: pd.DataFrame, cells: _Distinct, terms: str) -> str | None:
    """The column with one name for each id. Of several, the shortest: others are definitions."""
    ids = cells[terms]
    if not mostly(TERM_ID.fullmatch, ids) and terms not in columns_called(table, ".*id"):
        return None
    rows = frame[frame[terms].isin(ids)]
    called = columns_called(table, ".*name|description")
    fitting = [
        name
        for name in cells
        if name != terms and (are_phrases(cells[name]) or name in called)
        if _NEARLY_ALL * len(rows[[terms, name]].drop_duplicates()) <= len(ids)
        if len(ids) < 2 * rows[name].nunique()
    ]
    return min(fitting, key=lambda x: len("".join(cells[x])) / len(cells[x]), default=None)
