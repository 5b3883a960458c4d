"""Cytoscape's simple interaction format: a node, a type of interaction, and its partners."""

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.network import Edge, RawNetwork, edge_frame
from divanc_cyto.readers.table import Sheet, find_header
from divanc_cyto.readers.values import Attributes, are_numbers, is_fraction, repaired_ids

_USUAL_TYPES = frozenset(
    {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interacts", "interactswith"}
    | {"activates", "inhibits", "binds", "regulates", "incomplexwith"}
)
_HEADINGS = ("interaction", "type", "relation", "edge")
_FEWEST_EDGES_FOR_A_GAP = 3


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
    is_rare = is_rare or (len(types) == 1 and not are_numbers(targets))
    # Any table with a category in its second column would pass, but for the shared names.
    return is_rare and any(cells[0] in targets and cells[0] not in cells[2:] for cells in full)


def read_sif(sheet: Sheet) -> RawNetwork:
    rows = list(sheet.rows_with_progress())
    whole = repaired_ids(dict.fromkeys(x for _, cells in rows for x in (cells[0], *cells[2:])))
    nodes: dict[str, Attributes] = {}
    edges: list[Edge] = []
    gaps: dict[int, list[str]] = {}
    for line, cells in rows:
        filled = [whole.get(cell, cell) for cell in cells if cell]
        if len(filled) == 2 and cells[0] and not cells[1]:  # no type of interaction
            filled.insert(1, "")
        if len(filled) == 2 or not cells[0]:
            gaps[line] = filled
            continue
        source, interaction, targets = filled[0], "".join(filled[1:2]), filled[2:]
        nodes.update((name, {}) for name in (source, *targets))
        edges += [(source, x, {"interaction": interaction} if interaction else {}) for x in targets]
    if _FEWEST_EDGES_FOR_A_GAP * len(gaps) > len(edges):
        raise DivancError(
            f"line {min(gaps)} is not SIF, which has a node alone, or a node, a type of "
            f"interaction and its partners. Correct it, or give {option('source')} and "
            f"{option('target')} to read the file as a table."
        )
    if gaps:
        types = {row.get("interaction") for _, _, row in edges}
        nodes.update((name, {}) for cells in gaps.values() for name in cells if name not in types)
        feedback.warn(
            f"No edge was made of {feedback.counted(len(gaps), 'line')} with an empty name, "
            f"first in line {min(gaps)}. Fill in any name that is missing."
        )
    description = "SIF, with a type of interaction in column 2"
    return RawNetwork(description, nodes, edge_frame(nodes, edges))


def _is_usual(interaction: str) -> bool:
    return "".join(filter(str.isalpha, interaction.lower())) in _USUAL_TYPES
