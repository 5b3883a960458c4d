"""Recognise log fold changes by the names of their columns."""

import re
from collections.abc import Iterable

# The second is for tables that have none of the first: Perseus's tests, and MAGeCK's `mle`.
_FOLD_CHANGES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"log_?2?[\W_]*(fc|fold|ratio)|(?<![a-z])l2?fc(?![a-z])|(ratio|change|fc)[\W_]*log_?2",
        r"^(N: )?difference|test.difference|[|.]beta$",
    )
]
_ABOUT_A_CHANGE = re.compile(
    r"(?<![a-z])(se|sd|std\w*|error|abs|absolute|[pq].?val\w*|p.?adj|fdr|rank|count|ci|lower|upper"
    r"|var\w*)(?![a-z])|fcse|::(value|copy) ",  # the last are the columns of our own results
    re.IGNORECASE,
)


def called_fold_changes(columns: Iterable[str]) -> list[str]:
    names = [name for name in columns if not _ABOUT_A_CHANGE.search(name)]
    return next(filter(None, ([*filter(known.search, names)] for known in _FOLD_CHANGES)), [])
