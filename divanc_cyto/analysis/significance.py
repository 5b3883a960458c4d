"""How likely an overlap is by chance. Importing scipy.stats would take longer than the sums."""

from math import lgamma

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.analysis.contingency import Integers

Reals = NDArray[np.float64]


def p_values(shared: Integers, drawn: Integers, marked: Integers, population: int) -> Reals:
    """The hypergeometric chance that `drawn` items at random hold `shared` marked ones or more."""
    log_factorial = np.array([lgamma(number + 1) for number in range(population + 1)])

    def log_choose(n: Integers | int, k: Integers) -> Reals:
        return np.asarray(log_factorial[n] - log_factorial[k] - log_factorial[n - k])

    chances = np.zeros(len(shared))
    most = np.minimum(drawn, marked)
    unfinished, hits = np.arange(len(shared)), shared
    while len(unfinished):
        n, m = drawn[unfinished], marked[unfinished]
        ways = log_choose(m, hits) + log_choose(population - m, n - hits)
        chances[unfinished] += np.exp(ways - log_choose(population, n))
        goes_on = hits < most[unfinished]
        unfinished, hits = unfinished[goes_on], hits[goes_on] + 1
    return np.minimum(chances, 1.0)


def q_values(chances: Reals, *, tests: int | None = None) -> Reals:
    """Benjamini and Hochberg's correction. NaN is no test. Any further `tests` count as p = 1."""
    order = np.argsort(chances)[: (~np.isnan(chances)).sum()]
    scaled = chances[order] * (tests or len(order)) / np.arange(1, len(order) + 1)
    adjusted = np.full_like(chances, np.nan)
    adjusted[order] = np.minimum(1.0, np.minimum.accumulate(scaled[::-1])[::-1])
    return adjusted
