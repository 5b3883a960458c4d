"""Split a long table, with a row for each gene in each group, but not one of probes or sites."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Mapping

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.keys import column_named, is_numeric
from divanc_cyto.analysis.measurements.sections import Rows
from divanc_cyto.data.data_table import DataSheet
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed, note
from divanc_cyto.options import NONE

MOST_GROUPS = 200

_GROUP_NAME = re.compile(
    r"cluster|group$|contrast|comparison|condition|cell.?type|ident$|label|time|day|hour|dose"
    r"|leiden|louvain",
    re.IGNORECASE,
)
_CONTRAST = ("sample_1", "sample_2")
_NEARLY_ALL = 0.9
_LEAST_SHARE_OF_GENES = 0.1
_FEWEST_ROWS_OF_A_GROUP = 3


def columns_of_groups(
    sheet: DataSheet, genes: Rows, asked: str | None
) -> tuple[list[str], str | None]:
    """The columns to split the rows by, and any that still tells the rows of a gene apart.

    The user names one. The others are added, as a median across them is not asked for.
    """
    given = asked and column_named(asked, sheet)
    if asked == NONE and not given:
        return [], _telling_column(sheet, genes, [])
    names = [*dict.fromkeys([*_contrasts(sheet), *filter(None, [given])])]
    while telling := _telling_column(sheet, genes, names):
        cells = sheet.cells(telling)
        if not asked:
            labels = listed([*map(repr, dict.fromkeys(cells))], 3)
            raise DivancError(
                f"In {sheet.source}, {telling!r} ({labels}) tells the rows of a gene apart. "
                f"A median would hide how they differ. Give {option('data_group', telling)} to "
                f"make each a measurement, or {option('data_group', NONE)} for the median."
            )
        if telling in names or 2 * len(set(cells)) > len(cells):  # too many to be groups
            break
        names.append(telling)
        note(f"Split the rows of {sheet.source} by {telling!r}, which tells them apart.")
    if not names:
        _note_pooled_groups(sheet)
    return names, telling


def split(sheet: DataSheet, rows: Rows, names: list[str]) -> Mapping[str, Rows]:
    """The rows of each group that these columns make, by its label. Without columns, that is ""."""
    if not names:
        return {"": rows}
    # Measurements become columns, whose names have to differ in more than case.
    spellings: dict[str, str] = {}
    columns = ([cell or f"no {name}" for cell in sheet.cells(name)] for name in names)
    texts = map(", ".join, zip(*columns, strict=True))
    labels = [spellings.setdefault(text.lower(), text) for text in texts]
    groups: dict[str, dict[Hashable, list[int]]] = {label: {} for label in labels}
    if len(groups) > MOST_GROUPS:
        raise DivancError(
            f"There are {len(groups)} different values in {' and '.join(map(repr, names))}. "
            f"Give {option('data_group')} a column of a few groups, such as cell types, "
            "contrasts or times, or keep only the rows that you need."
        )
    for gene, own in rows.items():
        for row in own:
            groups[labels[row]].setdefault(gene, []).append(row)
    return groups


def _contrasts(sheet: DataSheet) -> list[str]:
    """The columns that name cuffdiff's contrasts, if it made several."""
    if not {*_CONTRAST} <= {*sheet.columns}:
        return []
    return [*_CONTRAST] if len({*zip(*map(sheet.cells, _CONTRAST), strict=True)}) > 1 else []


def _note_pooled_groups(sheet: DataSheet) -> None:
    """Tell of a column of groups that share no gene, such as cell types with their best markers."""
    for name in filter(_GROUP_NAME.search, sheet.columns):
        sizes = Counter(sheet.cells(name)).values()
        if 1 < len(sizes) <= MOST_GROUPS and sum(sizes) >= _FEWEST_ROWS_OF_A_GROUP * len(sizes):
            note(
                f"Took the rows of {sheet.source} together, though they differ in {name!r}. "
                f"To keep them apart, give {option('data_group', name)}.",
                important=True,
            )
            return


def _telling_column(sheet: DataSheet, rows: Rows, split_by: list[str]) -> str | None:
    """Find a further column of groups, such as cell types, that tells most genes' rows apart.

    An outcome, such as "up" or "down" for each site, is often the same in all the rows of a gene.
    """
    genes = [own for group in split(sheet, rows, split_by).values() for own in group.values()]
    repeated = [rows for rows in genes if len(rows) > 1]
    is_long = len(repeated) >= _LEAST_SHARE_OF_GENES * len(genes)
    ranks, named = {}, {}
    for name in sheet.columns if repeated else ():
        is_named = _GROUP_NAME.search(name) is not None
        if not (is_named or is_long):
            continue
        cells = sheet.cells(name)
        sizes = Counter(cells).values()
        if len(sizes) > MOST_GROUPS or not (is_named or _are_groups(sizes, sheet, name)):
            continue
        spans = [len({cells[row] for row in rows}) for rows in repeated]
        # Fragment ions are few as well, but a protein has only some, and has them many times.
        is_plausible = is_named or sum(spans) >= _NEARLY_ALL * min(
            sum(map(len, repeated)), len(sizes) * len(repeated)
        )
        if is_plausible and sum(span > 1 for span in spans) >= _NEARLY_ALL * len(repeated):
            ranks[name] = (is_named, sum(spans), not is_numeric(sheet, name))
        elif is_named and max(spans) > 1:
            named[name] = [span > 1 for span in spans]
    # Cell type and time may each tell only some of the rows apart.
    told_by_any = sum(map(any, zip(*named.values(), strict=True)))
    if named and not ranks and told_by_any >= _NEARLY_ALL * len(repeated):
        return max(named, key=lambda name: sum(named[name]))
    return max(ranks, key=ranks.__getitem__, default=None)


def _are_groups(sizes: Collection[int], sheet: DataSheet, name: str) -> bool:
    """Whether values that occur this often are groups. Counts and charges are of uneven sizes."""
    if is_numeric(sheet, name) and min(sizes) < _NEARLY_ALL * max(sizes):
        return False
    return sum(sizes) >= _FEWEST_ROWS_OF_A_GROUP * len(sizes)
