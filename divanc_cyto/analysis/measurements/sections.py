"""The rows that one measurement is taken from, and how they give each node one value."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain

import numpy as np

from divanc_cyto.analysis.contingency import Integers
from divanc_cyto.analysis.measurements.averages import medians, middles, pairs
from divanc_cyto.analysis.measurements.numbers import Columns
from divanc_cyto.analysis.significance import Reals

Rows = Mapping[Hashable, Sequence[int]]  # the row numbers of each node or gene

_NO_P_VALUE, _SAME_ROWS = -1, -2  # no p-value is negative


class Section:
    """A sheet, one group of its rows, or the network's node table.

    Its genes are numbered: first the nodes, and then the table's other genes.

    Attributes:
        nodes: The number of each.
        rows: All that belong to a gene, once each.
        group: The label of the rows' group, or "".
    """

    def __init__(
        self, table: Columns, nodes: Rows, others: Iterable[Sequence[int]] = (), group: str = ""
    ) -> None:
        self.table, self.group = table, group
        self.nodes = {node: number for number, node in enumerate(nodes)}
        genes = [*nodes.values(), *others]
        self._rows = np.fromiter(chain.from_iterable(genes), int)
        self._genes = np.repeat(np.arange(len(genes)), [*map(len, genes)])  # one for each of those
        firsts: dict[tuple[int, ...], int] = {}  # a protein group's row belongs to several nodes
        self._row_sets = np.array([firsts.setdefault(tuple(own), n) for n, own in enumerate(genes)])
        self.rows: Integers = np.unique(self._rows)

    def has_any(self, values: Reals) -> bool:
        """Whether a column has a value for any node."""
        return not np.isnan(values[self._rows[self._genes < len(self.nodes)]]).all()

    def by_gene(self, values: Reals, p_values: Reals) -> tuple[Reals, Reals]:
        """Combine the rows of each gene, such as its probes or sites.

        The value is their median. The p-value is the smallest level at which over half of the
        tested rows are significant with the sign of that median. So more rows are no advantage,
        and a row of the other sign never makes a gene significant.
        """
        values, p_values, count = values[self._rows], p_values[self._rows], len(self._row_sets)
        middle = medians(self._genes, values, count)
        is_tested = ~np.isnan(values) & ~np.isnan(p_values)
        levels = np.where(np.sign(values) == np.sign(middle[self._genes]), p_values, 1.0)
        return middle, middles(self._genes[is_tested], levels[is_tested], count)[1]

    def find_copies(
        self, values: Reals, p_values: Reals | None
    ) -> tuple[dict[Hashable, int], Reals]:
        """Find the genes that share a measurement, given what `by_gene` made of a table.

        They have the same rows or, if the table has p-values, the same value and p-value. An
        infinite value does not count, as many genes have that with the same p-value.

        Returns:
            A number from 1 for each set of such nodes, and the values of all distinct measurements.
        """
        keys = pairs(self._row_sets, np.full(len(values), _SAME_ROWS))
        if p_values is not None:
            results = pairs(values, np.nan_to_num(p_values, nan=_NO_P_VALUE))
            keys = np.where(np.isfinite(values), results, keys)
        genes = np.flatnonzero(~np.isnan(values))
        _, firsts, sets = np.unique(keys[genes], return_index=True, return_inverse=True)
        nodes = genes[genes < len(self.nodes)]
        leaders = firsts[sets[: len(nodes)]]
        is_shared = np.bincount(leaders)[leaders] > 1
        numbers = np.unique(leaders[is_shared], return_inverse=True)[1] + 1
        names = map([*self.nodes].__getitem__, nodes[is_shared].tolist())
        return dict(zip(names, numbers.tolist(), strict=True)), values[genes[firsts]]
