"""Tell a long table, with a row for each gene in each group, from one of probes or sites."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from divanc_cyto.analysis.measurements.keys import is_numeric
from divanc_cyto.data.data_table import DataSheet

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


def telling_column(sheet: DataSheet, genes: Collection[Sequence[int]]) -> str | None:
    """Find a column of groups, such as cell types, that tells the rows of most genes apart.

    An outcome, such as "up" or "down" for each site, is often the same in all the rows of a gene.

    Args:
        genes: The row numbers of each gene.
    """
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
    if (
        not ranks
        and named
        and sum(map(any, zip(*named.values(), strict=True))) >= _NEARLY_ALL * len(repeated)
    ):
        return max(named, key=lambda name: sum(named[name]))
    return max(ranks, key=ranks.__getitem__, default=None)


def evident_groups(sheet: DataSheet) -> list[str]:
    """The columns that name cuffdiff's contrasts, if it made several."""
    if not {*_CONTRAST} <= {*sheet.columns}:
        return []
    return [*_CONTRAST] if len({*zip(*map(sheet.cells, _CONTRAST), strict=True)}) > 1 else []


def pooled_groups(sheet: DataSheet) -> str | None:
    """A column of groups that share no gene, such as cell types with their best markers."""
    for name in filter(_GROUP_NAME.search, sheet.columns):
        sizes = Counter(sheet.cells(name)).values()
        if 1 < len(sizes) <= MOST_GROUPS and sum(sizes) >= _FEWEST_ROWS_OF_A_GROUP * len(sizes):
            return name
    return None


def _are_groups(sizes: Collection[int], sheet: DataSheet, name: str) -> bool:
    """Whether values that occur this often are groups. Counts and charges are of uneven sizes."""
    if is_numeric(sheet, name) and min(sizes) < _NEARLY_ALL * max(sizes):
        return False
    return sum(sizes) >= _FEWEST_ROWS_OF_A_GROUP * len(sizes)
