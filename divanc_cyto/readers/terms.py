"""Read the terms that name clusters by function: from files, or an organism's from GO or STRING."""

import os
from collections.abc import Sequence
from pathlib import Path

from divanc_cyto.advice import option
from divanc_cyto.data.organisms import Organism
from divanc_cyto.data.terms import ONTOLOGY_ALONE, Annotations, TermFiles
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers import go, string
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.go.gaf import is_gaf, read_gaf
from divanc_cyto.readers.go.obo import is_obo, read_obo
from divanc_cyto.readers.string.organisms import organism_or_file
from divanc_cyto.readers.table import is_workbook
from divanc_cyto.readers.table.text import TAB, TextSheet


def read_terms(
    sources: Sequence[FilePath | int], *, by_protein: bool = False
) -> Annotations | TermFiles:
    """Read an organism's terms, or the user's files. Among those, "go" adds GO's ontology.

    Args:
        by_protein: Whether to take the edition of an organism's file that has UniProt's ids.
    """
    found = _organism_or_files(sources)
    if isinstance(found, Organism):
        is_in_go = bool(found.dataset)
        return go.load_terms(found, by_protein=by_protein) if is_in_go else string.load_terms(found)
    files = _read_files(found)
    if any(map(_is_the_ontology, sources)) and not files.ontologies:
        files.ontologies.append(go.load_ontology())
    return files


def read_local_terms(sources: Sequence[FilePath | int]) -> TermFiles | None:
    """Read the user's files, and download nothing. Return None if they need a download."""
    found = _organism_or_files(sources)
    files = None if isinstance(found, Organism) else _read_files(found)
    return None if any(map(_is_the_ontology, sources)) else files


def _organism_or_files(sources: Sequence[FilePath | int]) -> Organism | list[FilePath]:
    terms, ontology = option("terms"), option("terms", ONTOLOGY_ALONE)
    cure = (
        f"give {terms} its file from {go.GO.home}/annotations/gaf/ or a table of its genes and "
        f"their terms, and add {ontology} for the ontology."
    )
    found = [*dict.fromkeys(organism_or_file(x, cure) for x in sources if not _is_the_ontology(x))]
    files = [source for source in found if not isinstance(source, Organism)]
    match found:
        case [Organism() as organism]:
            return organism
        case []:
            raise DivancError(
                f"{ontology} is the ontology alone, which has no genes. "
                f"Give {terms} an organism, or a table of genes and GO ids as well."
            )
        case _ if files == found:
            return files
    raise DivancError(
        f"An organism cannot be combined with other terms. "
        f"Give {terms} one organism, or only files."
    )


def _is_the_ontology(source: FilePath | int) -> bool:
    is_called_so = isinstance(source, str) and source.lower() == ONTOLOGY_ALONE
    return is_called_so and not os.path.isfile(source)  # noqa: PTH113 (Path's can raise)


def _read_files(paths: Sequence[FilePath]) -> TermFiles:
    """Tell the formats apart by their content."""
    from divanc_cyto.readers.sets.gmt import is_gmt, read_gmt
    from divanc_cyto.readers.sets.term_table import read_term_table

    found = TermFiles()
    for path in paths:
        with opened(path) as file:
            if is_workbook(file):
                found.tables.append(read_term_table(file))
            elif file.is_zip:
                raise DivancError("it is not a file of terms, but a zip of several. Unpack it.")
            elif is_obo(file):
                found.ontologies.append(read_obo(file))
            elif is_gaf(file):
                found.tables.append([read_gaf(file)])
            elif is_gmt(sheet := TextSheet(file, TAB)) or file.suffix == ".gmt":
                found.gene_sets.setdefault(Path(path).name, []).extend(read_gmt(sheet))
            else:
                found.tables.append(read_term_table(file))
    return found
