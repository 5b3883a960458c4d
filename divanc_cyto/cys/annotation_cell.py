"""A network's annotations: one cell of its table, with a line of `key=value|…` for each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from uuid import NAMESPACE_OID, uuid5

from divanc_cyto.cys.network import Network
from divanc_cyto.cys.session import SHARED
from divanc_cyto.cys.table import items_of, writable
from divanc_cyto.data.tables import Column

Annotation = Mapping[str, str]

COLUMN = "__Annotations"  # written when the session is saved, and read when a view is first shown


def ensure_annotations(network: Network) -> None:
    """Add the column if it is missing. Cytoscape can freeze if it must add it while drawing."""
    if not any(field.name == COLUMN for field in network.fields("network")):
        network.write("network", [Column(COLUMN, "String", {}, is_list=True)])


def annotations_in(network: Network) -> list[Annotation]:
    return [_parse(line) for line in _lines(network)]


def exchange_annotations(
    network: Network, goes: Callable[[Annotation], bool], new: Sequence[Annotation]
) -> None:
    """Remove the annotations for which `goes` is true, and add new ones. Others are unchanged."""
    before = _lines(network)
    lines = exchanged(before, goes, new)
    if lines == before:
        return
    ensure_annotations(network)
    # Early sessions share the column among the networks of a collection.
    for table in (
        network.table("network"),
        network.session.table(network.collection.id, SHARED, "network"),
    ):
        if field := table.find(COLUMN):
            table.put(replace(field, cells={**field.cells, network.id: "\r".join(lines)}))
            return


def exchanged(
    before: Sequence[str], goes: Callable[[Annotation], bool], new: Sequence[Annotation]
) -> list[str]:
    """The lines of the cell after that exchange. CX2 has the same format."""
    lines = [line for line in before if not goes(_parse(line))]
    seed = uuid5(NAMESPACE_OID, ascii(lines))  # new ids, but the same ones for the same file
    # The lowest z is in front: first the user's annotations, then ours from last to first.
    for z, annotation in enumerate(reversed(new), start=len(before)):
        unique = uuid5(seed, ascii([z, annotation]))
        lines.append(_format({**annotation, "z": str(z), "uuid": str(unique)}))
    return lines


def _lines(network: Network) -> list[str]:
    fields = (field for field in network.fields("network") if field.name == COLUMN)
    return [line for field in fields for line in items_of(field.cells.get(network.id, "")) if line]


def _format(annotation: Annotation) -> str:
    """An annotation's line. Colours and font styles are written as Java's numbers for them."""
    values = dict(annotation)
    for key, value in annotation.items():
        if key.lower().endswith("color"):
            values[key] = str(int(value[1:], 16) - 2**24)
        elif key == "fontStyle":
            values[key] = str(int(value == "bold"))
    return writable("|".join(f"{key}={value}" for key, value in values.items()))


def _parse(line: str) -> Annotation:
    return dict(pair.partition("=")[::2] for pair in line.split("|"))
