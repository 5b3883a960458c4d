"""Take identifiers apart: groups, prefixes, isoforms and versions."""

import re
from collections.abc import Callable, Collection
from enum import IntEnum, auto

from divanc_cyto.data.names import UNIPROT_ACCESSION, gene_name_in, is_label


class Way(IntEnum):
    """How two identifiers came to match, the most reliable first."""

    EXACT = auto()
    GROUP = auto()
    PART = auto()
    ALIAS = auto()
    ISOFORM = auto()
    VERSION = auto()
    CASE = auto()
    IDS = auto()
    SYNONYM = auto()
    IDS_AND_CASE = auto()
    OTHER_COLUMN = auto()


# STRING puts the taxon before an identifier, and NDEx the database.
PREFIX = re.compile(r"^(\d+\.(?=[A-Za-z])|[a-z][a-z._ ]*:)")
# `plainer` finds nothing in any other identifier. Asking this first spares most of a genome's.
MAY_HAVE_PARTS = re.compile(r'["=;/,|(.]|^[a-z].*:|\d[-_]')
_NUMBER_OF_NO_GENE = re.compile(r"(?!entrez|ncbi|gene)[^:]*:\d+")  # hgnc:5 is not Entrez's 5
_BETWEEN_NUMBERS = re.compile(r";|///")
_BETWEEN_NAMES = re.compile(r";(?!\d\w?\b)|///")  # PIP1;2 is one gene of Arabidopsis
_WITH_COMMAS = re.compile(r"[A-Za-z][^\s,]+(, ?[A-Za-z][^\s,]+)+")  # no prose, and not "ARF1,3"
_FASTA_GENE = re.compile(r"\bGN=([^\s;]+)")
_FASTA_TAG = re.compile(r"^>?(sp|tr|gi\|\d+\|[a-z]+)\|")
# After UniProt's come the transcripts of AUGUSTUS, funannotate, MAKER and the maize genome.
_ISOFORM = re.compile(
    rf"({UNIPROT_ACCESSION})-(?:\d+|PRO_\d+)"
    r"|(.*g\d+)\.t\d+|(.*\d{5})(?:-T\d+|-[RP][A-Z]|_[TP]\d{3})"
)
# A plant's locus has its chromosome, a G and a number: Solyc01g005000.3.1.
_VERSION = re.compile(r"(ENS[A-Z]+\d{11}|[NXYW][MPR]_\d+|[\w.]+[\dCM][Gg]\d{5,})(?:\.\d+)+(?:\.p)?")
_MOST_DIGITS = 12


def plainer(identifier: str) -> dict[str, Way]:
    """List the identifier and the simpler ones inside it. A group's leader comes first.

    >>> list(plainer("sp|P04637-2|P53_HUMAN"))[1:]
    ['P04637-2', 'P53_HUMAN', 'P04637']
    >>> list(plainer('"AT1G01010.1"'))[1:]
    ['AT1G01010.1', 'AT1G01010']
    """
    forms = {identifier: Way.EXACT}
    for sign, way, parts_of in _STEPS:
        if sign in identifier:
            for form in list(forms):
                for part in parts_of(form):
                    if is_label(part) and part not in ("NA", "?"):
                        forms.setdefault(part, way)
    return forms


def without_isoform(identifier: str) -> str:
    """The identifier that all the isoforms and versions of a gene share.

    >>> without_isoform("AT1G01010.2"), without_isoform("NKX2-1")
    ('AT1G01010', 'NKX2-1')
    """
    return next(iter(_stem(_ISOFORM)(identifier) or _stem(_VERSION)(identifier)), identifier)


def has_fields(identifier: str) -> bool:
    """Whether an identifier has bars between fields, and is no FASTA header."""
    return "|" in identifier and not _FASTA_TAG.match(identifier)


def is_numbering(identifiers: Collection[str]) -> bool:
    """Whether these are small numbers, such as row numbers or degrees, and so no ids."""
    most = 2 * len(identifiers)
    return most > 0 and all(
        each.isdecimal() and len(each) <= _MOST_DIGITS and int(each) <= most for each in identifiers
    )


def members(group: str) -> list[str]:
    between = _BETWEEN_NUMBERS if group.partition(";")[0].isdecimal() else _BETWEEN_NAMES
    return [member.strip() for member in between.split(group)]


def _between_commas(text: str) -> list[str]:
    return text.replace(" ", "").split(",") if _WITH_COMMAS.fullmatch(text) else []


def _between_bars(text: str) -> list[str]:
    return [] if ";" in text else _FASTA_TAG.sub("", text).split("|")


def _without_prefix(text: str) -> list[str]:
    return [] if _NUMBER_OF_NO_GENE.fullmatch(text) else [PREFIX.sub("", text)]


def _stem(pattern: re.Pattern[str]) -> Callable[[str], list[str]]:
    return lambda text: [found[found.lastindex or 0]] if (found := pattern.fullmatch(text)) else []


# Each step is tried only on an identifier that has its sign, which spares most of the work.
_STEPS: list[tuple[str, Way, Callable[[str], list[str]]]] = [
    ('"', Way.PART, lambda text: [text.strip('"')]),  # R's, which Cytoscape's import keeps
    ("'=", Way.PART, lambda text: [text.removeprefix("'")]),  # keeps Cytoscape from a formula
    (";", Way.GROUP, members),
    ("///", Way.GROUP, members),
    (",", Way.GROUP, _between_commas),
    ("GN=", Way.PART, _FASTA_GENE.findall),
    ("|", Way.PART, _between_bars),
    (":", Way.PART, _without_prefix),
    (".", Way.PART, _without_prefix),
    ("(", Way.ALIAS, lambda text: [gene_name_in(text) or ""]),
    *((sign, Way.ISOFORM, _stem(_ISOFORM)) for sign in "-._"),
    (".", Way.VERSION, _stem(_VERSION)),
]
