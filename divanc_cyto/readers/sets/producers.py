"""The headers of tables of sets and terms: those of known producers, and the usual ones."""

import re

from divanc_cyto.data.terms import ONTOLOGY_ID
from divanc_cyto.readers.table import Producer

OMNIPATH = Producer(
    "OmniPath's table",
    {"sets": "name", "members": "components(genesymbols)?", "mark": "stoichiometry"},
)
DATABASES = (
    Producer(
        "CORUM's table",
        {"sets": "complexname", "members": "subunits(genename|uniprotid|entrezid)s?"},
    ),
    # The expanded list has the proteins of complexes inside the complex. Older files lack it.
    *(
        Producer("the Complex Portal's table", {"sets": "recommendedname", "members": members})
        for members in ("expandedparticipantlist", "identifiersandstoichiometryofmolecules.*")
    ),
    Producer(
        "Reactome's table",
        {"sets": "name", "members": "participants", "mark": "participatingcomplex"},
    ),
    OMNIPATH,
)
ENRICHMENT_RESULTS = (
    # From its website, R or Python. An export of several queries has their names in its headings.
    Producer(
        "g:Profiler's export",
        {"sets": "termid|native", "members": "intersection(?!size).*", "names": "(term)?name"},
    ),
    Producer(
        "clusterProfiler's table",
        {"sets": "id", "members": "geneid", "names": "description", "mark": "generatio"},
    ),
)
STRING_TERMS = Producer("STRING's terms", {"sets": "term", "members": "stringproteinid"})
# Each row of these tables is one set.
PRODUCERS = (
    *DATABASES,
    Producer("MCODE's export", {"sets": "cluster", "members": "nodeids"}),
    Producer("hu.MAP's table", {"sets": r"humap\d*id", "members": "uniprotaccs|genenames"}),
    *ENRICHMENT_RESULTS,
)

UNIPROT = "UniProt accessions"
# What messages call the identifiers in a column. The first kind wins a tie.
KINDS = {
    "gene symbols": "subunitsgenenames?",
    UNIPROT: "subunitsuniprotids?|expandedparticipantlist|identifiersandstoich.*|participants",
    "Entrez ids": "subunitsentrezids?",
    "names": "name",
    "labels": "displayname|.*label",
}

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
QUANTITIES = ".*(count|size|total|score|weight|ratio|rank|degree|length|start|end$).*"
_OF_TERMS = f"(?!{QUANTITIES}|.*gene(id|name|symbol)?s?$)"
TERM_HEADINGS = (
    f"{_OF_TERMS}.*(pathway|reactome|geneset).*|gsname|terms?(id|name)?|ont",
    f"{_OF_TERMS}.*(term|function|process|kegg|module|categor|class|annotation$).*|sets?(id|name)?",
)
SET_NAMES = ".*(cluster|community|module|complex|set|pathway|term).*name|(gs|go)name"
MAY_BE_SET_NAMES = r"\d+|(?!gene(?!set)|protein).*(name|descr|term|pathway|title).*"
PLAIN_NAMES = "(shared|display|divanc)?(name|id|identifier|label)"
NOT_MEMBERS = (
    f"{QUANTITIES}|n(um)?(gene|node|prot).*|.*gene(ontol|set).*"
    "|.*(number|attr|status|type|descr|synonym|colou?r|version|source|homolog|ortholog|paralog).*"
)
MEMBER_HEADINGS = (
    f"(?!{NOT_MEMBERS})({PLAIN_NAMES}|(query|entry|preferredname|seq(uence)?(name|id)).*"
    "|.*(member(?!ship)|gene|protein|peptide|transcript|node|vertex|subunit|orf|symbol|locus"
    "|uniprot|entrez|ensembl|accession|entities|participant|components).*)"
)
ORGANISM = "(ncbi)?tax(on|onomy)?(id|identifier)?|organism(id)?|species(name)?"

PATHWAY_ID = r"R-[A-Z]{3}-\d+|WP\d+|IPR\d{6}|(?:path:)?(?:hsa|mmu|rno|sce|map|ko)\d{5}"
TERM_ID = re.compile(f"{PATHWAY_ID}|{ONTOLOGY_ID.pattern}")
SET_ID = re.compile(
    rf"(?i:(cluster|complex|community|module|set|group|c|m)[ _.-]?\d+)|CPX-\d+|{TERM_ID.pattern}"
)

_STOICHIOMETRY = re.compile(r"\(\d*\)")
_NOT_A_PROTEIN = ("CHEBI:", "URS0", "chebi:")
_PREFIX_ISOFORM_OR_CHAIN = re.compile(r"^uniprot:|(?<!^CPX)(?<!^EBI)-(\d*|PRO_\d+)$")


def subunits(cell: str, kind: str, database: Producer | None) -> list[str]:
    """The proteins in a database's cell, such as "A;(B,C)" or "P1-2(2)|[P2,P3](1)|CHEBI:15(0)"."""
    parts = re.split("_" if database is OMNIPATH else "[;,|]", _STOICHIOMETRY.sub("", cell))
    names = [part.strip("[]() ") for part in parts]
    names = [x for x in names if x not in ("", "-", "None") and not x.startswith(_NOT_A_PROTEIN)]
    return [_PREFIX_ISOFORM_OR_CHAIN.sub("", name) for name in names] if kind == UNIPROT else names
