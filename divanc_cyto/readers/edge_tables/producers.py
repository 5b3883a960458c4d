"""The tables of edges that are known by their columns."""

from dataclasses import replace

from divanc_cyto.readers.table import Producer, Table
from divanc_cyto.readers.table.sheet import column_cells
from divanc_cyto.readers.values import are_numbers, most

NO_LINE = -1  # where a header is that the file lacks


def _known(name: str, source: str, target: str, mark: str = ".*") -> Producer:
    return Producer(name, {"source": source, "target": target, "mark": mark})


# BioGRID's own ids are its only identifiers that every interactor has, and has alone.
_BIOGRID_IDS = "biogrididinteractora", "biogrididinteractorb"
_PRODUCERS = (
    _known("a STRING export", "node1", "node2", "node1stringid"),
    _known("a STRING export", "stringida", "stringidb"),
    _known("STRING's protein links", "protein1", "protein2", "combinedscore"),
    _known("BioGRID TAB3", *_BIOGRID_IDS, "swissprotaccessionsinteractora"),
    _known("BioGRID TAB2", *_BIOGRID_IDS),
    _known("SAINT's results", "bait", "prey", "bfdr"),
    _known("SAINT's results", "bait", "preygene", "bfdr"),
    _known("extended SIF", "participanta", "participantb"),
)

_BIOGRID_ENDS = ("Entrez Gene", "BioGRID ID", "Systematic Name", "Official Symbol", "Synonyms")
# Up to the score, TAB2 and TAB3 have the same columns.
_BIOGRID = [
    "BioGRID Interaction ID",
    *(f"{what} Interactor {side}" for what in _BIOGRID_ENDS for side in "AB"),
    *("Experimental System", "Experimental System Type", "Author", "Pubmed ID"),
    *("Organism Interactor A", "Organism Interactor B", "Throughput", "Score"),
]


def producer_of(table: Table) -> tuple[str, list[str] | None]:
    """The program whose header the table has, and its columns of the two nodes."""
    for producer in _PRODUCERS:
        if columns := producer.columns_in(table):
            return producer.name, [columns["source"], columns["target"]]
    return "", None


def columns_by_layout(table: Table) -> list[str] | None:
    """The ends in the two kinds of table that never have a header."""
    if table.header or table.width < 4:
        return None
    rows = [cells for _, cells in table.sample if len(cells) >= 4]
    are_numeric = [are_numbers(table.cells(name)) for name in table.names[:5]]

    def variety(*columns: int) -> int:
        return len({tuple(row[column] for column in columns) for row in rows})

    if variety(0) != variety(0, 1):  # a name has one id, and a run has one bait
        return None
    if are_numeric[:4] == [False, True, False, True]:  # HIPPIE: name, id, name, id
        return ["1", "3"] if variety(2) == variety(2, 3) and variety(0) < variety(0, 2) else None
    has_long_runs = variety(0) <= len(rows) / 2 and variety(0) < variety(2)
    is_saint = has_long_runs and are_numeric[1:] == [False, False, True]  # run, bait, prey, count
    return ["2", "3"] if is_saint else None


def as_its_producer_means_it(table: Table) -> Table:
    """Add the header that BioGRID's web service omits, and cut extended SIF's table of nodes."""
    types = column_cells(table.sample, _BIOGRID.index("Experimental System Type"))
    is_biogrid = most(kind.lower() in ("physical", "genetic") for kind in types)
    if is_biogrid and table.header is None and table.width >= len(_BIOGRID):
        return replace(table, header=(NO_LINE, _BIOGRID))
    return replace(table, end="PARTICIPANT") if table.names[0] == "PARTICIPANT_A" else table
