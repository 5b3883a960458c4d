"""What a node is called, and the order that names sort in."""

import re
from collections.abc import Collection, Hashable, Mapping
from typing import Any

from divanc_cyto.data.cells import is_missing

NAME = "name"
LABEL = "display name"
BOOKKEEPING = frozenset({"SUID", "selected", "shared name", "shared interaction"})  # Cytoscape's

# Columns that are known to hold gene symbols, best first, in lower case without separators.
_SYMBOL_COLUMNS = (
    "officialsymbol",
    "genesymbol",
    "symbol",
    "preferredname",
    "genename",
    "hgncsymbol",
    "common",
    "humanreadablelabel",
    "altname",  # WGCNA's
)
_ALIAS_COLUMN = re.compile(r"Alias\(es\) interactor")
_GENE_NAME = re.compile(r'([^:|"]+)"?\(gene name\)')
UNIPROT_ACCESSION = r"[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2}"
_MONTH = "(jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sept?|oct|okt|nov|dec|dez)"
# "Sep-2" and "Oct-4" are left alone: proteins are really written so.
SPREADSHEET_DAMAGE = re.compile(
    rf"\d\d?[-./ ] ?{_MONTH}([-./ ]\d{{2,4}})?"
    rf"|{_MONTH}[- ]\d\d"
    r"|\d{4}-\d\d-\d\d([ T]\d\d:\d\d:\d\d)?"
    r"|\d\d?/\d\d?/(\d\d){1,2}|\d\d?\.\d\d?\.\d{4}"
    r"|\d[.,]\d+E\+\d\d",
    re.IGNORECASE,
)
_DIGIT_RUNS = re.compile(r"([0-9]+)")


def name_of(node: Hashable, attributes: Mapping[str, Any]) -> str:
    """The node's identifier for people: its `name` attribute, else its key."""
    name = attributes.get(NAME)
    return str(node if name is None else name)


def label_of(node: Hashable, attributes: Mapping[str, Any]) -> str:
    """What to show on the node: its `display name`, often a gene symbol, else its name."""
    label = attributes.get(LABEL)
    return str(label) if is_label(label) else name_of(node, attributes)


def is_label(value: object) -> bool:
    """Whether a value is text, and not how a missing symbol is written."""
    return isinstance(value, str) and not is_missing(value, among_names=True)


def label_with_symbols(nodes: Collection[dict[str, Any]]) -> None:
    """Copy the column of gene symbols, if there is one, to where labels are looked for."""
    columns = {
        "".join(filter(str.isalpha, column.lower().replace("interactor", ""))): column
        for column in sorted(set().union(*filter(None, nodes)))
    }
    symbols = next((columns[known] for known in _SYMBOL_COLUMNS if known in columns), None)
    if symbols is not None:
        labelled = [node for node in nodes if is_label(node.get(symbols))]
        # R writes NA for a missing symbol, but one node may really be the gene of that name.
        if sum(node[symbols] == "NA" for node in labelled) > 1:
            labelled = [node for node in labelled if node[symbols] != "NA"]
        for node in labelled:
            if not is_label(node.get(LABEL)):
                node[LABEL] = node[symbols]
    for column in filter(_ALIAS_COLUMN.match, columns.values()):
        for node in nodes:
            if not is_label(node.get(LABEL)) and (gene := gene_name_in(str(node.get(column)))):
                node[LABEL] = gene


def gene_name_in(aliases: str) -> str | None:
    """The gene among IntAct's aliases, as in "psi-mi:p53_human|uniprotkb:TP53(gene name)"."""
    found = _GENE_NAME.search(aliases) if "(gene name)" in aliases else None
    return found[1] if found else None


def natural_key(name: str) -> tuple[list[Any], str]:
    """Sort "2" before "10". Names that differ only in leading zeros sort as text."""
    parts: list[Any] = _DIGIT_RUNS.split(name)
    for position in range(1, len(parts), 2):
        digits = parts[position].lstrip("0")
        parts[position] = (len(digits), digits)  # int() refuses very long runs
    return parts, name


def one_line(name: str) -> str:
    """A name without line breaks, which give a session that saves but cannot be opened."""
    return " ".join(name.split())


def ellipsis(text: str) -> str:
    """What ends a name that is cut. It keeps a last, short bracket, which tells names apart."""
    bracket = re.search(r" \([^()]{1,24}\)$", text)
    return f"…{bracket[0]}" if bracket else "…"


def shortened(text: str) -> str:
    """Text cut to fit a drawing: in the middle, as names of complexes often differ at the end."""
    return text if len(text) <= 44 else f"{text[:30]}…{text[-13:]}"
