"""STRING's bulk files: where they are, and how each kind is parsed."""

import csv
import os
import re
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.organisms import Organism
from divanc_cyto.data.terms import Annotations, GeneSet
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.download import NotOnServerError, Provider
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.parsed import Parts

VERSION = "12.0"
STRING = Provider(
    "A file of STRING",
    home="https://stringdb-downloads.org/download",
    variable="DIVANC_CYTO_STRING_URL",
    folder="string",
)

_PROTEIN = "#string_protein_id"
_ROWS_AT_ONCE = 500_000
_OF_ENTREZ = re.compile(r"entrez|geneid", re.IGNORECASE)
# Nobody lists genes by these. RefSeq's ids also come without their versions, which is enough.
_OF_NO_GENES = re.compile(
    r"_(PDB|EC|EMBL|UniParc|UCSC|protein_id|trans_name|Reactome.*)$|Ensembl_RefSeq$"
)
_OF_SYNONYMS = re.compile(r"synonym|alias|prev|_DE_", re.IGNORECASE)
# These lead astray. Version 12.0 lacks the human VDR, which KEGG has as a synonym of CYP27B1.
_OF_LOOSE_NAMES = re.compile(r"_Paralog|KEGG_(NAME_SYNONYM|PRODUCT)|Name_(Short|Full)|description")
# Not STRING's own clusters, which come from the same edges, nor papers, domains and tissues.
_FUNCTIONS = re.compile(r"Gene Ontology|Reactome|WikiPathways|KEGG")


def path_of(organism: Organism, kind: str) -> Path:
    """Where the cache keeps one of an organism's files."""
    taxon = organism.taxa[0]
    return STRING.folder_of(str(taxon)) / f"{taxon}.protein.{kind}.v{VERSION}.txt.gz"


def load(organism: Organism, kind: str) -> Parts:
    """Download and parse one of an organism's files, unless that was done before."""
    taxon, name = str(organism.taxa[0]), path_of(organism, kind).name
    paths = [f"protein.{kind}.v{VERSION}/{name}"]

    def parse(path: Path) -> Parts:
        info = load(organism, "info")
        return _PARSERS[kind](path, pd.Series(info["names"], info["ids"], dtype=object))

    if kind != "info":
        download(organism, "info")  # which tells whether STRING has the organism
        return STRING.load(taxon, paths, parse)
    try:
        return STRING.load(taxon, paths, _info)
    except NotOnServerError as error:
        raise DivancError(
            f"STRING {VERSION} does not seem to have the organism {taxon}. Look up its taxon id "
            f"under Organisms on string-db.org; it may be that of a strain. {error}"
        ) from error


def download(organism: Organism, kind: str) -> None:
    if not os.path.isfile(path_of(organism, kind)):  # noqa: PTH113 (Path's can raise)
        load(organism, kind)


def tables(path: Path, columns: list[str], separator: str = "\t") -> Iterator[pd.DataFrame]:
    """The rows, some at a time. The usual reader would guess too much, and take too long."""
    with opened(path) as file, path.open("rb") as stream:
        try:
            chunks = pd.read_csv(
                stream,
                compression="gzip" if file.packing else None,
                sep=separator,
                usecols=columns,
                dtype=object,
                na_filter=False,  # one alias is NA
                quoting=csv.QUOTE_NONE,
                encoding_errors="replace",
                chunksize=_ROWS_AT_ONCE,
            )
            with chunks, feedback.progress(f"Reading {path.name}") as advance:
                for chunk in chunks:
                    if chunk.empty:
                        raise EOFError
                    yield chunk[columns]
                    advance(stream.tell() / path.stat().st_size)
        except (ValueError, EOFError, OSError, zlib.error) as error:
            raise DivancError("it is cut short, or is not STRING's table.") from error


def _info(path: Path) -> Parts:
    table = pd.concat(tables(path, [_PROTEIN, "preferred_name", "annotation"]))
    ids, names, descriptions = (table[name] for name in table)
    # Proteins that share a name would become one node.
    names = names.where(~names.duplicated(keep=False), ids)
    return {"ids": ids.tolist(), "names": names.tolist(), "descriptions": descriptions.tolist()}


def _links(path: Path, names: "pd.Series[str]") -> Parts:
    """Each pair once, as two places among the proteins, with its score in thousandths."""
    parts = []
    for table in tables(path, ["protein1", "protein2", "combined_score"], " "):
        ends = (pd.Index(table[name], dtype=object) for name in table.columns[:2])
        sources, targets = map(names.index.get_indexer, ends)
        codes, scores = pd.factorize(table["combined_score"])
        if not all(map(str.isdecimal, scores)):
            raise DivancError(f"{path.name} has a row without a score.")
        rows = np.stack([sources, targets, scores.to_numpy().astype(int)[codes]])
        parts.append(rows[:, (sources >= 0) & (sources < targets)].astype(np.int32))
    rows = np.hstack(parts)
    return {"links": rows.astype(np.min_scalar_type(rows.max(initial=0))), "names": names.tolist()}


def _aliases(path: Path, names: "pd.Series[str]") -> Parts:
    """The protein of each alias that belongs to one only. A protein's own name and id win."""
    parts = []
    for table in tables(path, [_PROTEIN, "alias", "source"]):
        aliases, sources = table["alias"], table["source"]
        # The numbers of other databases would pass for Entrez ids.
        is_id = ~aliases.str.isdecimal() | _having(_OF_ENTREZ, sources)
        is_id &= ~aliases.str.contains(" ", regex=False) & ~_having(_OF_NO_GENES, sources)
        is_loose, is_synonym = _having(_OF_LOOSE_NAMES, sources), _having(_OF_SYNONYMS, sources)
        table = table[[_PROTEIN, "alias"]].assign(is_loose=is_loose, is_synonym=is_synonym)
        parts.append(table[is_id].drop_duplicates())
    table = pd.concat(parts).sort_values(["is_loose", "is_synonym"])
    table = table.drop_duplicates([_PROTEIN, "alias"]).drop_duplicates("alias", keep=False)
    table = table[~table["is_loose"] & table[_PROTEIN].isin(names.index)].set_index("alias")
    proteins, is_synonym = table[_PROTEIN].map(names), table["is_synonym"]
    own = {str(id).partition(".")[2]: name for id, name in names.items()}
    own |= {name: name for name in names}
    genes, synonyms = proteins[~is_synonym].to_dict() | own, proteins[is_synonym].to_dict()
    return {"source": path.name, "genes": genes, "synonyms": synonyms, "symbols": names.tolist()}


def _terms(path: Path, names: "pd.Series[str]") -> Parts:
    """The proteins of each term. STRING has counted them for the term's ancestors already."""
    table = pd.concat(
        part[_having(_FUNCTIONS, part["category"]) & part[_PROTEIN].isin(names.index)]
        for part in tables(path, [_PROTEIN, "category", "term", "description"])
    )
    terms = table.assign(gene=table[_PROTEIN].map(names)).groupby("term")
    titles, genes = terms["description"].first(), terms["gene"].agg(set)
    return vars(Annotations.of("", [*map(GeneSet, titles, titles.index, genes)]))


def _having(pattern: re.Pattern[str], column: "pd.Series[str]") -> "pd.Series[bool]":
    return column.isin([*filter(pattern.search, column.unique())])


_PARSERS: dict[str, Callable[[Path, "pd.Series[str]"], Parts]] = {
    "links": _links,
    "physical.links": _links,
    "aliases": _aliases,
    "enrichment.terms": _terms,
}
