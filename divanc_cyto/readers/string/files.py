"""STRING's bulk files: where they are, and how each kind is parsed."""

import csv
import re
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.organisms import Organism
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.download import NotOnServerError, Provider, read_downloaded
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.parsed import Arrays, parsed_once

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


def file_name(organism: Organism, kind: str) -> str:
    return f"{organism.taxa[0]}.protein.{kind}.v{VERSION}.txt.gz"


def load(organism: Organism, kind: str) -> Arrays:
    """Download and parse one of an organism's files, unless that was done before."""

    def read(files: list[Path]) -> Arrays:
        return parsed_once(files, lambda: _PARSERS[kind](files[0]))

    path = f"protein.{kind}.v{VERSION}/{file_name(organism, kind)}"
    try:
        return read_downloaded(STRING, str(organism.taxa[0]), [path], read)
    except NotOnServerError as error:
        raise DivancError(
            f"STRING {VERSION} does not seem to have the organism {organism.taxa[0]}. Look up its "
            f"taxon id under Organisms on string-db.org; it may be that of a strain. {error}"
        ) from error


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


def _info(path: Path) -> Arrays:
    table = pd.concat(tables(path, [_PROTEIN, "preferred_name", "annotation"]))
    ids, names, descriptions = (table[name] for name in table)
    # Proteins that share a name would become one node.
    names = names.where(~names.duplicated(keep=False), ids)
    return {"ids": ids.tolist(), "names": names.tolist(), "descriptions": descriptions.tolist()}


def _links(path: Path) -> Arrays:
    """Each pair once, as two places in `ids`, with its score in thousandths."""
    ids: dict[str, int] = {}

    def places(column: "pd.Series[str]") -> np.ndarray:
        codes, distinct = pd.factorize(column)
        return np.array([ids.setdefault(one, len(ids)) for one in distinct], np.int32)[codes]

    parts = []
    for table in tables(path, ["protein1", "protein2", "combined_score"], " "):
        sources, targets = places(table["protein1"]), places(table["protein2"])
        codes, distinct = pd.factorize(table["combined_score"])
        if not all(map(str.isdecimal, distinct)):
            raise DivancError(f"{path.name} has a row without a score.")
        scores = distinct.to_numpy().astype(np.int16)[codes]
        parts.append([column[sources < targets] for column in (sources, targets, scores)])
    sources, targets, scores = map(np.concatenate, zip(*parts, strict=True))
    return {"ids": [*ids], "sources": sources, "targets": targets, "scores": scores}


def _aliases(path: Path) -> Arrays:
    """The aliases that belong to one protein only, and whether each is just a synonym."""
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
    table = table[~table["is_loose"]]
    proteins, ids = pd.factorize(table[_PROTEIN])
    return {
        "ids": ids.tolist(),
        "proteins": proteins.astype(np.int32),
        "aliases": table["alias"].tolist(),
        "is_synonym": table["is_synonym"].to_numpy(bool),
    }


def _terms(path: Path) -> Arrays:
    """The proteins of each term. STRING has counted them for the term's ancestors already."""
    table = pd.concat(
        part[_having(_FUNCTIONS, part["category"])]
        for part in tables(path, [_PROTEIN, "category", "term", "description"])
    ).sort_values("term", kind="stable")
    proteins, ids = pd.factorize(table[_PROTEIN])
    is_first = ~table["term"].duplicated().to_numpy()
    return {
        "ids": ids.tolist(),
        "proteins": proteins.astype(np.int32),
        "starts": np.flatnonzero(is_first),
        "terms": table["term"][is_first].tolist(),
        "names": table["description"][is_first].tolist(),
    }


def _having(pattern: re.Pattern[str], column: "pd.Series[str]") -> "pd.Series[bool]":
    return column.isin([*filter(pattern.search, column.unique())])


_PARSERS: dict[str, Callable[[Path], Arrays]] = {
    "info": _info,
    "links": _links,
    "physical.links": _links,
    "aliases": _aliases,
    "enrichment.terms": _terms,
}
