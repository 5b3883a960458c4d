"""GML.

networkx's reader takes igraph's "1e-05" for 1 without a word, and refuses the parallel edges that
Cytoscape and Newman's data sets have.
"""

import html
import re
from collections.abc import Iterator
from functools import partial
from typing import TypeAlias

from divanc_cyto import feedback
from divanc_cyto.data.cells import as_number, is_number
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.network import Candidate, NetworkBuilder, RawNetwork, sized
from divanc_cyto.readers.values import Attributes

_Block: TypeAlias = list[tuple[str, "str | _Block"]]  # strings keep their quotation marks

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]]|[^\s\[\]"]+|"')
_KEY = re.compile(r"[^\W\d][\w.:-]*|\d+")
_OPENING = re.compile(r"(?:\s|#[^\n]*+|\w++[ \t]++(?:\"[^\"]*+\"|[\w.]++))*+graph\s*\[")
_INTEGER = re.compile(r"[+-]?(0|[1-9][0-9]{0,17})")
_ENTITY = re.compile(r"&#?\w{1,10};")
_STRUCTURE = {"id", "label", "source", "target", "root_index", "directed", "multigraph"}
_LIST_START = "_networkx_list_start"
_TOKENS_PER_REPORT = 200_000


def is_gml(text: str) -> bool:
    return _OPENING.match(text, 0, limits.MIB) is not None


def gml_networks(text: str) -> list[Candidate]:
    limits.check_size(len(text), limits.MAX_TREE_BYTES)
    with feedback.progress("Reading the GML") as advance:
        graphs = list(_blocks(_parse(text, advance), "graph"))
    return [
        Candidate(
            _text(graph, "name") or _text(graph, "label") or f"graph {position}",
            partial(_read, graph),
            id=str(position),
            size=sized(*(sum(key == part for key, _ in graph) for part in ("node", "edge"))),
        )
        for position, graph in enumerate(graphs, 1)
    ]


def _parse(text: str, advance: feedback.Advance) -> _Block:
    open_blocks: list[_Block] = [[]]
    key = None
    for count, match in enumerate(_TOKEN.finditer(text)):
        token = match[0]
        if count % _TOKENS_PER_REPORT == 0:
            advance(match.start() / len(text))
        if token.startswith("#"):
            continue
        if key is None and token == "]" and len(open_blocks) > 1:
            open_blocks.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token in ("]", '"'):
            line = text.count("\n", 0, match.start()) + 1
            raise DivancError(
                f"its GML is broken at {token[:40]!r} in line {line}. "
                "Correct that place, or export the file again."
            )
        elif token == "[":
            limits.check_nesting(len(open_blocks))
            block: _Block = []
            open_blocks[-1].append((key, block))
            open_blocks.append(block)
            key = None
        else:
            open_blocks[-1].append((key, token))
            key = None
    if len(open_blocks) > 1 or key is not None:
        raise DivancError("its GML ends before the last ]. It was cut short: export it again.")
    return open_blocks[0]


def _read(graph: _Block) -> RawNetwork:
    builder = NetworkBuilder("GML")
    for node in _blocks(graph, "node"):
        node_id = _text(node, "id")
        attributes = _attributes(node) | {"name": _text(node, "name")}
        builder.add_node(node_id, attributes, label=_text(node, "label"))
        for graphics in _blocks(node, "graphics"):
            builder.place(node_id, _text(graphics, "x"), _text(graphics, "y"))
    for edge in _blocks(graph, "edge"):
        attributes = _attributes(edge) | {"label": _text(edge, "label")}
        builder.add_edge(_text(edge, "source"), _text(edge, "target"), attributes)
    return builder.build(_text(graph, "label"), _attributes(graph))


def _blocks(block: _Block, key: str) -> Iterator[_Block]:
    return (value for name, value in block if name == key and isinstance(value, list))


def _text(block: _Block, key: str) -> str | None:
    tokens = (value for name, value in block if name == key and isinstance(value, str))
    return next(map(_unquote, tokens), None)


def _attributes(block: _Block) -> Attributes:
    """The values in a block. A key that comes more than once makes a list."""
    found: dict[str, list[object]] = {}
    for key, token in block:
        if isinstance(token, str) and key not in _STRUCTURE:
            found.setdefault(key, []).append(_value(token))
    return {
        key: values[0] if len(values) == 1 else [item for item in values if item != _LIST_START]
        for key, values in found.items()
    }


def _value(token: str) -> object:
    if _INTEGER.fullmatch(token):
        return int(token)
    is_real = not token.isdecimal() and (is_number(token) or token.lower() == "nan")
    return as_number(token) if is_real else _unquote(token)


def _unquote(token: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
