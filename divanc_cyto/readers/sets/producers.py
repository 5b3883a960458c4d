"""The headers of tables of sets: those of known databases and programs, and the usual ones."""

import re

from divanc_cyto.readers.table import Producer

_CORUM = Producer(
    "CORUM's table",
    {"sets": "complexname", "members": "subunits(genename|uniprotid|entrezid)s?"},
)
_COMPLEX_PORTAL = [
    Producer("the Complex Portal's table", {"sets": "recommendedname", "members": members})
    # The expanded list has the proteins of complexes inside the complex. Older files lack it.
    for members in ("expandedparticipantlist", "identifiersandstoichiometryofmoleculesincomplex")
]
_REACTOME = Producer(
    "Reactome's table", {"sets": "name", "members": "participants", "mark": "participatingcomplex"}
)
OMNIPATH = Producer(
    "OmniPath's table",
    {"sets": "name", "members": "components(genesymbols)?", "mark": "stoichiometry"},
)
DATABASES = (_CORUM, *_COMPLEX_PORTAL, _REACTOME, OMNIPATH)

# Each row of these tables is one set.
PRODUCERS = (
    *DATABASES,
    Producer("MCODE's export", {"sets": "cluster", "members": "nodeids"}),
    Producer("hu.MAP's table", {"sets": r"humap\d*id", "members": "uniprotaccs|genenames"}),
    Producer("g:Profiler's export", {"sets": "termname", "members": "intersections"}),
    Producer(
        "clusterProfiler's table",
        {"sets": "description", "members": "geneid", "mark": "generatio"},
    ),
)

UNIPROT = "UniProt accessions"
# What messages call the identifiers in the databases' columns. The first kind wins a tie.
KINDS = {
    "gene symbols": "subunitsgenenames?",
    UNIPROT: "subunitsuniprotids?|expandedparticipantlist|identifiersandstoich.*|participants",
    "Entrez ids": "subunitsentrezids?",
    "names": "name",
    "labels": "displayname|.*label",
}
ORGANISM = "organism|taxonomyidentifier"

_START = "(?!(is|n|num|number|numberof)cluster|.*(sin|per)cluster).*"  # not "Genes in cluster"
_END = r"(ids?|number|no|num|nr|index|idx|class|assignment|acc?|labels?)?\d*"
CLUSTERS = rf"{_START}(cluster|community|communities|module|membership)s?{_END}"
# The surest first. The last also heads columns that are only remarks on a node.
SET_HEADINGS = (
    "divancclusters",
    rf"{_START}clusters\d*",
    CLUSTERS,
    ".*(cluster|community|module)(name|colou?r)s?",
    f".*(partition|modularity|leiden|louvain|mcl){_END}",
    f"(protein|known|corum)?complex(es)?{_END}",
    ".*complexname",
    f"((gene)?set|gs|.*pathway|.*term|go|group)(name|{_END})",
)
SET_NAMES = ".*(cluster|community|module|complex|set|pathway|term).*name"
QUANTITIES = ".*(count|size|total|score|weight|ratio|rank|degree|length).*"
PLAIN_NAMES = "(shared|display|divanc)?(name|id|label)"
MEMBER_HEADINGS = (
    f"(?!{QUANTITIES}|n(um)?(gene|node|prot)|.*(number|status|type|description|synonym|colou?r))"
    "(.*(member(?!ship)|gene|protein|node|vertex|subunit|orf|symbol|locus|uniprot|entrez|ensembl"
    f"|accession|entities|participant|component).*|{PLAIN_NAMES})"
)
SET_LABEL = re.compile(
    r"(?i:(cluster|complex|community|module|set|group|c|m)[ _.-]?\d+)"
    r"|(GO:|CPX-|R-[A-Z]{3}-|WP)\d+|.+:|https?://.+"
)

_STOICHIOMETRY = re.compile(r"\(\d*\)")
_NOT_A_PROTEIN = ("CHEBI:", "URS0", "chebi:")
_PREFIX_ISOFORM_OR_CHAIN = re.compile(r"^uniprot:|(?<!^CPX)(?<!^EBI)-(\d*|PRO_\d+)$")


def subunits(cell: str, kind: str) -> list[str]:
    """The proteins in a database's cell, such as "A;(B,C)" or "P1-2(2)|[P2,P3](1)|CHEBI:15(0)"."""
    names = [name.strip("[]() ") for name in re.split("[;,|]", _STOICHIOMETRY.sub("", cell))]
    names = [x for x in names if x not in ("", "-", "None") and not x.startswith(_NOT_A_PROTEIN)]
    return [_PREFIX_ISOFORM_OR_CHAIN.sub("", name) for name in names] if kind == UNIPROT else names
