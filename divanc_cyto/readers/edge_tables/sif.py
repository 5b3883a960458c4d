"""Cytoscape's simple interaction format: a node, a type of interaction, and its partners."""

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.edge_tables.plausibility import check_sif
from divanc_cyto.readers.network import Edge, RawNetwork, edge_frame
from divanc_cyto.readers.table import Sheet, find_header
from divanc_cyto.readers.values import Attributes, are_numbers, is_fraction, repaired_ids

_USUAL_TYPES = frozenset(
    {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interacts", "interactswith"}
    | {"activates", "inhibits", "binds", "regulates", "incomplexwith"}
)
_HEADINGS = ("interaction", "type", "relation", "edge")
_FEWEST_ROWS_FOR_A_PATTERN = 20
_MOST_GAPS = 0.5  # for each edge
_EDGES_FOR_A_SHORT_LINE = 3


def is_sif(sheet: Sheet, *, named_sif: bool) -> bool:
    """Whether the second cell of each row is a type of interaction, and not a node."""
    placed = (cells for _, cells in sheet.head if all(cells[:2]) or len(cells) != 3)
    rows = [filled for cells in placed if len(filled := list(filter(None, cells))) > 1]
    if not rows:
        return named_sif
    full = [cells for cells in rows if len(cells) > 2]
    if len(full) <= len(rows) / 2:
        return False
    sources = {cells[0] for cells in full}
    types = {cells[1] for cells in full}
    targets = {cell for cells in full for cell in cells[2:]}
    if all(map(_is_usual, types)):
        return True
    # In a header, the second cell is a word such as "type", which no other row has there.
    is_first_odd = all(cells[1] != rows[0][1] for cells in rows[1:]) and not _is_usual(rows[0][1])
    if is_first_odd and (rows[0][1].lower() in _HEADINGS or find_header(sheet)):
        return False
    if any(map(is_fraction, targets)):
        return False
    if named_sif:
        return True
    ends_in_counts = all(len(cells) > 3 and are_numbers(cells[-1:]) for cells in full)
    if not types.isdisjoint(sources | targets) or are_numbers(types) or ends_in_counts:
        return False
    is_rare = 3 * len(types) <= min(len(full), len(targets))
    if sources.isdisjoint(targets):  # so it may be a table of hubs, with remarks in column 3
        return is_rare and len(full) >= _FEWEST_ROWS_FOR_A_PATTERN and not are_numbers(targets)
    return is_rare or (len(types) == 1 and not are_numbers(targets))


def read_sif(sheet: Sheet, *, named_sif: bool) -> RawNetwork:
    names: dict[str, None] = {}
    edges: list[Edge] = []
    gaps, short = [], []
    for line, cells in sheet.rows_with_progress():
        filled = list(filter(None, cells))
        # Between tabs, an empty cell keeps the others in their places.
        source, *rest = cells if not cells[0] or len(filled) == 2 else filled
        if len(rest) == 1:
            short.append((line, cells))
            continue
        targets = list(filter(None, rest[1:]))
        names.update(dict.fromkeys((source, *targets)))
        if not source or (rest and not targets):
            gaps.append(line)
        else:
            edges.extend(
                (source, node, {"interaction": rest[0]} if rest[0] else {}) for node in targets
            )
    # Between spaces an empty name leaves two words, of which one is a type of interaction.
    types = {row.get("interaction") for _, _, row in edges} if short else set()
    for line, cells in short:
        if types.isdisjoint(cells) or _EDGES_FOR_A_SHORT_LINE * len(short) > len(edges):
            raise _not_sif(line)
        names.update(dict.fromkeys(name for name in cells if name not in types))
        gaps.append(line)
    if len(gaps) > max(1, _MOST_GAPS * len(edges)):
        raise _not_sif(min(gaps))
    if gaps:
        feedback.warn(
            f"No edge was made of {feedback.counted(len(gaps), 'line')} with an empty name, "
            f"first in line {min(gaps)}. Fill in any name that is missing."
        )
    whole = repaired_ids(names)
    nodes: dict[str, Attributes] = {whole.get(name, name): {} for name in names if name}
    if whole:
        edges = [(whole.get(u, u), whole.get(v, v), row) for u, v, row in edges]
    description = "SIF, with a type of interaction in column 2"
    network = RawNetwork(description, nodes, edge_frame(nodes, edges))
    if not named_sif and edges and not _is_usual(edges[0][2].get("interaction", "")):
        check_sif(network.ends)
    return network


def _is_usual(interaction: str) -> bool:
    return "".join(filter(str.isalpha, interaction.lower())) in _USUAL_TYPES


def _not_sif(line: int) -> DivancError:
    return DivancError(
        f"line {line} is not SIF, which has a node alone, or a node, a type of interaction and "
        f"its partners. Correct it, or give {option('source')} and {option('target')} to read "
        "the file as a table."
    )
