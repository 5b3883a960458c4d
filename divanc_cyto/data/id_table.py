"""A table that tells which identifiers mean one gene."""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class IdTable:
    """A gene is called by its symbol or, if the table gives it none, by another identifier.

    Attributes:
        source: The file's name, without its folder.
        genes: The gene of each symbol, accession or other identifier that can mean no other.
        synonyms: The gene of each former or informal name that can mean no other.
        symbols: The genes that are called by a symbol.
        accessions: Gives the symbols of further UniProt accessions. The first call may download.
    """

    source: str
    genes: Mapping[str, str]
    synonyms: Mapping[str, str]
    symbols: Set[str]
    accessions: Callable[[], Mapping[str, Sequence[str]]] = dict
