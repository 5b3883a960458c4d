"""The Gene Ontology's own files: an organism's annotations, and the ontology."""

import re
from dataclasses import replace
from pathlib import Path

from divanc_cyto.analysis.terms.annotations import annotations_of
from divanc_cyto.data.organisms import Organism
from divanc_cyto.data.terms import Annotations, Associations, Ontology, TermFiles
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.download import Provider
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.go.gaf import read_gaf
from divanc_cyto.readers.go.obo import read_obo
from divanc_cyto.readers.parsed import Parts

GO = Provider(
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


def load_terms(organism: Organism, *, by_protein: bool) -> Annotations:
    """An organism's terms, with the genes of their descendants."""

    def parse(gaf: Path, obo: Path) -> Parts:
        with opened(gaf) as file:
            table = read_gaf(file)
        return vars(annotations_of(TermFiles({}, [[table]], [_read_ontology(obo, table)])))

    paths = [_GAF_PATH.format(organism.by_protein if by_protein else organism.dataset)]
    return Annotations(**GO.load(organism.name, [*paths, _ONTOLOGY_PATH], parse, _METADATA))


def load_ontology() -> Ontology:
    parts = GO.load("ontology", [_ONTOLOGY_PATH], lambda obo: vars(_read_ontology(obo)), _METADATA)
    return Ontology(**parts)


def load_accessions(organism: Organism) -> dict[str, list[str]]:
    """The symbols of each UniProt accession in GO's annotations. A histone has several genes."""

    def parse(gaf: Path) -> Parts:
        symbols: dict[str, list[str]] = {}
        with opened(gaf) as file:
            for gene in read_gaf(file).genes:
                symbols.setdefault(gene.accessions[0], []).append(gene.symbol)
        return symbols

    return GO.load(organism.name, [_GAF_PATH.format(organism.by_protein)], parse)


def _read_ontology(path: Path, *tables: Associations) -> Ontology:
    """GO's own files are whole and of one release, so any shortfall is damage."""
    with opened(path) as file:
        ontology = read_obo(file)
    if not ontology.names or ontology.shortfalls(tables):
        raise DivancError(f"{path.name} is cut short, or is no ontology.")
    date, doi = (_find(_METADATA[name], path.with_name(Path(name).name)) for name in _METADATA)
    return replace(ontology, release=date and f"release {date}" + (f", doi:{doi}" if doi else ""))


def _find(pattern: re.Pattern[str], file: Path) -> str | None:
    found = file.is_file() and pattern.search(file.read_text("latin-1"))
    return found[1] if found else None
