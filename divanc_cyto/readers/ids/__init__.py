"""Read the table that translates between kinds of identifier: a file, NCBI's, or STRING's."""

from functools import cache, partial

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.organisms import Organism
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.download import Provider
from divanc_cyto.readers.go import load_accessions
from divanc_cyto.readers.ids.table import read_file
from divanc_cyto.readers.string import load_aliases
from divanc_cyto.readers.string.organisms import organism_or_file

_NCBI = Provider(
    "NCBI's table of genes",
    keyword="ids",
    home="https://ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO",
    variable="DIVANC_CYTO_IDS_URL",
    folder="ids",
)
_GENE_INFO = {
    "human": "Mammalia/Homo_sapiens",
    "mouse": "Mammalia/Mus_musculus",
    "rat": "Mammalia/Rattus_norvegicus",
    "cow": "Mammalia/Bos_taurus",
    "dog": "Mammalia/Canis_familiaris",
    "pig": "Mammalia/Sus_scrofa",
    "zebrafish": "Non-mammalian_vertebrates/Danio_rerio",
    "chicken": "Non-mammalian_vertebrates/Gallus_gallus",
    "xenopus-laevis": "Non-mammalian_vertebrates/Xenopus_laevis",
    "xenopus-tropicalis": "Non-mammalian_vertebrates/Xenopus_tropicalis",
    "fly": "Invertebrates/Drosophila_melanogaster",
    "worm": "Invertebrates/Caenorhabditis_elegans",
    "yeast": "Fungi/Saccharomyces_cerevisiae",
    "arabidopsis": "Plants/Arabidopsis_thaliana",
    "plasmodium": "Protozoa/Plasmodium_falciparum",
    "ecoli": "Archaea_Bacteria/Escherichia_coli_str._K-12_substr._MG1655",
    "pseudomonas": "Archaea_Bacteria/Pseudomonas_aeruginosa_PAO1",
}


def read_ids(source: FilePath | int) -> IdTable:
    """Read a table with a column for each kind of identifier, or download an organism's once."""
    cure = f"export its identifiers from UniProt or BioMart, and give that to {option('ids')}."
    found = organism_or_file(source, cure)
    if not isinstance(found, Organism):
        table = IdTable(**read_file(found))
    elif found.name in _GENE_INFO:
        paths = [f"{_GENE_INFO[found.name]}.gene_info.gz"]
        parts = _NCBI.load(found.name, paths, read_file)
        table = IdTable(**parts, accessions=cache(partial(_accessions, found)))
    else:
        table = load_aliases(found)
    genes = feedback.counted(len(set(table.genes.values())), "gene")
    feedback.note(f"Read {len(table.genes)} identifiers of {genes} from {table.source}.")
    return table


def _accessions(organism: Organism) -> dict[str, list[str]]:
    """NCBI's table has no proteins, so they come from GO. Other identifiers work without them."""
    try:
        symbols = load_accessions(organism)
    except DivancError as error:
        feedback.warn(f"Going on without translating UniProt accessions. {error}")
        return {}
    feedback.note("Took the genes of UniProt accessions from the Gene Ontology's annotations.")
    return symbols
