"""The words that tables use to head their columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

SIDES = (
    ("a", "b"),
    ("1", "2"),
    ("source", "target"),
    ("src", "dst"),
    ("src", "tgt"),
    ("from", "to"),
    ("bait", "prey"),
    ("bait", "preys"),
    ("bait", "hit"),
    ("u", "v"),
    ("i", "j"),
    ("x", "y"),
    ("head", "tail"),
    ("tf", "target"),
    ("tf", "gene"),
    ("regulator", "target"),
    ("mirna", "target"),
    ("drug", "target"),
    ("ligand", "receptor"),
    ("kinase", "substrate"),
    ("enzyme", "substrate"),
)
_NODES = frozenset(
    {"node", "vertex", "protein", "prot", "gene", "orf", "interactor", "partner", "participant"}
    | {"entity", "item", "id", "name", "v", "x", "var", "col", "column"}
)
_IDENTIFIERS = frozenset(
    {"symbol", "genesymbol", "uniprot", "entrez", "ensembl", "accession", "string", "biogrid"}
)
_OF_NODES = _NODES | _IDENTIFIERS | {side for sides in SIDES for side in sides}
_OF_OTHER_THINGS = frozenset(
    {"cluster", "community", "module", "complex", "group", "set", "geneset", "member", "subunit"}
    | {"membership", "term", "go", "pathway", "description", "ont", "query", "entry", "locus"}
    | {"genename", "geneid", "label", "interaction", "shared", "suid", "type", "stable", "synonym"}
    | {"number", "ac", "recommended", "expanded", "list"}
)
_WORD = re.compile(r"(?i:biogrid|uniprot|mirna)|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+|[^\W\d_]+")
_GLUED = re.compile(
    r"(node|protein|gene|interactor|symbol|entity|uniprot|id)([ab])"
    r"|(cluster|complex|module)(id|name)"
)


class Pair(NamedTuple):
    """Two columns that say the same thing of either end of an edge, such as "GeneA" and "GeneB".

    Attributes:
        name: What the columns are called without the side: "Gene".
    """

    source: str
    target: str
    name: str


def words(name: str) -> list[str]:
    """Split "node1_stringId" into node, 1, string and id."""
    found: list[str] = []
    for word in map(str.lower, _WORD.findall(name.replace("(s)", ""))):
        glued = _GLUED.fullmatch(word)
        found.extend(filter(None, glued.groups()) if glued else [word])
    return found


def is_heading(cell: str, *, of_nodes: bool = False) -> bool:
    """Whether every word of a cell is one that headers use, for anything or only for nodes."""
    known = _OF_NODES if of_nodes else _OF_NODES | _OF_OTHER_THINGS
    parts = words(cell)
    sides = sum(len(word) == 1 for word in parts)  # COL1A1 has three
    are_known = (word in known or word.removesuffix("s") in known for word in parts)
    return sides < min(3, len(parts)) and all(are_known)


def find_pairs(header: Sequence[str]) -> list[Pair]:
    """The pairs of columns that describe nodes, those with the plainest names first."""
    split = {name: words(name)[:10] for name in header if not name.isdecimal()}
    column_of = {tuple(parts): name for name, parts in reversed(split.items())}
    # Without "col", or COL1A1 and COL1A2 would be a pair.
    telling = (_NODES | _IDENTIFIERS) - {"col"}
    plain: list[Pair] = []
    others: list[Pair] = []
    for source, parts in split.items():
        for position, word in enumerate(parts):
            before, after = parts[:position], parts[position + 1 :]
            for side in (second for first, second in SIDES if first == word):
                target = column_of.get((*before, side, *after))
                is_plain = _NODES.issuperset(before + after)
                if target is not None and (is_plain or not telling.isdisjoint(before + after)):
                    pair = Pair(source, target, _without_side(source, target, word))
                    (plain if is_plain else others).append(pair)
    return plain + others


def _without_side(source: str, target: str, side: str) -> str:
    start = next((i for i, (a, b) in enumerate(zip(source, target, strict=False)) if a != b), 0)
    if source[start : start + len(side)].lower() != side:
        start = source.lower().find(side)
    return (source[:start] + source[start + len(side) :]).strip(" _.-#")
