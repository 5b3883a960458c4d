"""The organisms that can be asked for by a common name."""

import re
from typing import NamedTuple


class Organism(NamedTuple):
    """An organism as users, NCBI and GO call it.

    Attributes:
        taxa: NCBI ids, STRING's first. Databases differ on whether they give species or strain.
        dataset: GO's annotation file, without its extension. If it has none, STRING has the terms.
    """

    name: str
    species: str
    taxa: tuple[int, ...]
    dataset: str = ""

    @property
    def by_protein(self) -> str:
        """The edition of that file which has UniProt's accessions, and E. coli's b-numbers."""
        return self.dataset.replace("-mod", "-uniprot")


# The files are those of docs/annotations-mapping.md in geneontology/pipeline-from-goa.
ORGANISMS = (
    Organism("human", "Homo sapiens", (9606,), "HUMAN-uniprot"),
    Organism("mouse", "Mus musculus", (10090,), "MOUSE-mod"),
    Organism("rat", "Rattus norvegicus", (10116,), "RAT-mod"),
    Organism("zebrafish", "Danio rerio", (7955,), "DANRE-mod"),
    Organism("fly", "Drosophila melanogaster", (7227,), "DROME-mod"),
    Organism("worm", "Caenorhabditis elegans", (6239,), "CAEEL-mod"),
    Organism("yeast", "Saccharomyces cerevisiae", (4932, 559292), "YEAST-mod"),
    Organism("pombe", "Schizosaccharomyces pombe", (284812, 4896), "SCHPO-mod"),
    Organism("arabidopsis", "Arabidopsis thaliana", (3702,), "ARATH-mod"),
    Organism("ecoli", "Escherichia coli", (511145, 83333, 316407, 562), "ECOLI-mod"),
    Organism("chicken", "Gallus gallus", (9031,), "CHICK-uniprot"),
    Organism("cow", "Bos taurus", (9913,), "BOVIN-uniprot"),
    Organism("dog", "Canis lupus familiaris", (9615,), "CANLF-uniprot"),
    Organism("pig", "Sus scrofa", (9823,), "PIG-uniprot"),
    Organism("xenopus-laevis", "Xenopus laevis", (8355,), "XENLA-mod"),
    Organism("xenopus-tropicalis", "Xenopus tropicalis", (8364,), "XENTR-mod"),
    Organism("dictyostelium", "Dictyostelium discoideum", (44689, 352472), "DICDI-mod"),
    Organism("candida", "Candida albicans", (237561, 5476), "CANAL-mod"),
    Organism("plasmodium", "Plasmodium falciparum", (36329, 5833), "PLAF7-uniprot"),
    Organism("pseudomonas", "Pseudomonas aeruginosa", (208964, 287), "PSEAE-uniprot"),
    Organism("tomato", "Solanum lycopersicum", (4081,), "SOLLC-uniprot"),
    Organism("maize", "Zea mays", (4577,)),
    Organism("rice", "Oryza sativa", (39947, 4530)),
    Organism("wheat", "Triticum aestivum", (4565,)),
    Organism("barley", "Hordeum vulgare", (112509, 4513)),
    Organism("soybean", "Glycine max", (3847,)),
    Organism("potato", "Solanum tuberosum", (4113,)),
    Organism("sheep", "Ovis aries", (9940,)),
    Organism("goat", "Capra hircus", (9925,)),
    Organism("horse", "Equus caballus", (9796,)),
    Organism("rabbit", "Oryctolagus cuniculus", (9986,)),
    Organism("macaque", "Macaca mulatta", (9544,)),
)

_TAXON = re.compile(r"(?:(?:ncbi)?tax(?:on|id)[:_ ]?)?([0-9]{1,9})", re.IGNORECASE)


def find_organism(text: str | int) -> Organism | None:
    """The organism of that name, species or taxon id, however it is spaced or capitalised.

    >>> find_organism("S. cerevisiae") == find_organism("yeast") == find_organism(4932)
    True
    """
    return _BY_SPELLING.get(taxon_in(str(text)) or squeezed(str(text)))


def taxon_in(text: str) -> str | None:
    found = _TAXON.fullmatch(text.strip())
    return found[1] if found else None


def squeezed(name: str) -> str:
    return re.sub(r"[ ._-]", "", name.lower())


def _spellings(organism: Organism) -> list[str]:
    genus, species, *_ = organism.species.split()
    names = (organism.name, organism.species, genus[0] + species)
    return [*map(squeezed, names), *map(str, organism.taxa)]


_BY_SPELLING = {spelling: each for each in ORGANISMS for spelling in _spellings(each)}
