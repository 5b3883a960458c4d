"""Read the terms that name clusters by function: from files, or from GO for an organism."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from divanc_cyto.advice import option
from divanc_cyto.analysis.terms.annotations import combine
from divanc_cyto.data.organisms import Organism, find_organism
from divanc_cyto.data.terms import ONTOLOGY_ALONE, Annotations, TermFiles, gene_sets
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.download import Provider, read_downloaded
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.groups import is_gmt, read_gmt
from divanc_cyto.readers.parsed import Parts, parsed_once
from divanc_cyto.readers.string import read_functions
from divanc_cyto.readers.string.organisms import organism_or_file
from divanc_cyto.readers.table import is_workbook
from divanc_cyto.readers.table.text import TAB, TextSheet
from divanc_cyto.readers.terms.gaf import is_gaf, read_gaf
from divanc_cyto.readers.terms.obo import is_obo, read_obo
from divanc_cyto.readers.terms.table import read_table

__all__ = ["read_accessions", "read_local_terms", "read_terms"]

_GO = Provider(
    "The Gene Ontology",
    keyword="terms",
    home="https://current.geneontology.org",
    variable="DIVANC_CYTO_GO_URL",
    folder="go",
)
_GAF_PATH = "annotations/gaf/{}.gaf.gz"
_ONTOLOGY_PATH = "ontology/go-basic.obo"
# GO asks that these be cited. A mirror may lack them.
_METADATA = {
    "metadata/release-date.json": re.compile(r'"date": *"(\d{4}-\d\d-\d\d)"'),
    "metadata/release-archive-doi.json": re.compile(r'"doi": *"(10\.\d+/[\w.]+)"'),
}


def read_terms(sources: Sequence[FilePath | int], *, by_protein: bool = False) -> TermFiles:
    """Read GO's files for one organism, or the user's files. Among those, "go" adds GO's ontology.

    Args:
        by_protein: Whether to take the edition of an organism's file that has UniProt's ids.
    """
    organism, files, wants_ontology = _sorted_out(sources)
    if organism and not organism.dataset:
        return read_functions(organism)
    if organism:
        dataset = organism.by_protein if by_protein else organism.dataset
        paths = [_GAF_PATH.format(dataset), _ONTOLOGY_PATH]
        return read_downloaded(_GO, organism.name, paths, _read_combined, extras=_METADATA)
    found = _read_files(files)
    if wants_ontology and not found.ontologies:
        go = read_downloaded(_GO, "ontology", [_ONTOLOGY_PATH], _read_release, extras=_METADATA)
        found.ontologies, found.release = go.ontologies, go.release
    return found


def read_accessions(organism: Organism) -> dict[str, list[str]]:
    """The symbols of each UniProt accession in GO's annotations. A histone has several genes."""

    def parse(path: Path) -> Parts:
        symbols: dict[str, list[str]] = {}
        with opened(path) as file:
            for gene in read_gaf(file).genes:
                symbols.setdefault(gene.accessions[0], []).append(gene.symbol)
        return {"symbols": symbols}

    def read(paths: list[Path]) -> dict[str, list[str]]:
        return dict(parsed_once(paths, "accessions", lambda: parse(paths[0]))["symbols"])

    return read_downloaded(_GO, organism.name, [_GAF_PATH.format(organism.by_protein)], read)


def read_local_terms(sources: Sequence[FilePath | int]) -> TermFiles | None:
    """Read the user's files, and download nothing. Return None if they need a download."""
    organism, files, wants_ontology = _sorted_out(sources)
    found = _read_files(files)
    return None if organism or wants_ontology else found


def _sorted_out(sources: Sequence[FilePath | int]) -> tuple[Organism | None, list[FilePath], bool]:
    """The organism, the files, and whether GO's ontology is asked for beside them."""
    others = [source for source in sources if not _is_the_ontology(source)]
    found = list(dict.fromkeys(map(_identify, others)))
    files = [source for source in found if not isinstance(source, Organism)]
    match found:
        case [Organism() as organism]:
            return organism, [], False
        case []:
            raise DivancError(
                f"{option('terms', ONTOLOGY_ALONE)} is the ontology alone, which has no genes. "
                f"Give {option('terms')} an organism, or a table of genes and GO ids as well."
            )
        case _ if files == found:
            return None, files, len(others) < len(sources)
    raise DivancError(
        f"An organism cannot be combined with other terms. Give {option('terms')} "
        "one organism, or only files."
    )


def _is_the_ontology(source: FilePath | int) -> bool:
    is_called_so = isinstance(source, str) and source.lower() == ONTOLOGY_ALONE
    return is_called_so and not os.path.isfile(source)  # noqa: PTH113 (Path's can raise)


def _identify(source: FilePath | int) -> Organism | FilePath:
    cure = (
        f"give {option('terms')} its file from {_GO.home}/annotations/gaf/ or a table of its genes "
        f"and their terms, and add {option('terms', ONTOLOGY_ALONE)} for the ontology."
    )
    return organism_or_file(source, cure)


def _read_files(paths: Sequence[FilePath]) -> TermFiles:
    """Tell the formats apart by their content."""
    found = TermFiles()
    for path in paths:
        with opened(path) as file:
            if is_workbook(file):
                found.tables.append(read_table(file))
            elif file.is_zip:
                raise DivancError("it is not a file of terms, but a zip of several. Unpack it.")
            elif is_obo(file):
                found.ontologies.append(read_obo(file))
            elif is_gaf(file):
                found.tables.append([read_gaf(file)])
            elif file.suffix == ".gmt" or is_gmt(TextSheet(file, TAB)):
                sets = read_gmt(TextSheet(file, TAB))
                found.gene_sets.setdefault(Path(path).name, []).extend(sets)
            else:
                found.tables.append(read_table(file))
    return found


def _read_combined(paths: list[Path]) -> TermFiles:
    """An organism's terms, with the genes of their descendants."""

    def parse() -> Parts:
        whole = combine(_read_release(paths))
        return {
            "about": [whole.source, whole.organism.name if whole.organism else ""],
            "names": [term.name for term in whole.terms],
            "genes": {term.id: [*term.genes] for term in whole.terms},
            "aliases": whole.aliases,
            "same_protein": whole.same_protein,
        }

    metadata = [paths[0].with_name(Path(path).name) for path in _METADATA]
    parts = parsed_once([*paths, *filter(Path.is_file, metadata)], "terms", parse)
    terms, (source, name) = gene_sets(parts["names"], parts["genes"]), parts["about"]
    whole = Annotations(source, terms, parts["aliases"], find_organism(name), parts["same_protein"])
    return TermFiles(combined=whole)


def _read_release(paths: list[Path]) -> TermFiles:
    """Read GO's own files. They are whole and of one release, so any shortfall is damage."""
    found = _read_files(paths)
    tables = [readings[0] for readings in found.tables]
    if len(found.ontologies) != 1 or found.ontologies[0].shortfalls(tables):
        raise DivancError(f"{paths[-1].name} is cut short, or is no ontology.")
    date, doi = (_metadata(paths[0].parent, path) for path in _METADATA)
    found.release = date and f"release {date}" + (f", doi:{doi}" if doi else "")
    return found


def _metadata(folder: Path, path: str) -> str | None:
    file = folder / Path(path).name
    found = file.is_file() and _METADATA[path].search(file.read_text("latin-1"))
    return found[1] if found else None
