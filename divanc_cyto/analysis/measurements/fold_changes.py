"""Recognise log fold changes by the names of their columns, and words for up and down."""

import re
from collections.abc import Collection

RATIO = re.compile(r"ratio(?!n)|fold|(?<![a-z])fc(?![a-z])", re.IGNORECASE)
DIRECTION = re.compile(
    r"(?<![a-z])(?:(up|increased?|induced)|(down|decreased?|repressed))"
    r"(?:[ _-]?reg(?:ulated|ulation)?)?(?![a-z])",
    re.IGNORECASE,
)

# The second is for tables that have none of the first: Perseus's tests, and MAGeCK's `mle`.
_FOLD_CHANGES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"log_?(2|10)?[\W_]*(fc|fold|ratio)|(?<![a-z])l2?fc(?![a-z])"
        r"|(ratio|change|fc)[\W_]*log_?(2|10)|log_?(2|10)? ?\([^()/]+/[^()/]+\)",
        r"^(N: )?difference|test.difference|[|.]beta$",
    )
]
_ABOUT_A_CHANGE = re.compile(
    r"(?<![a-z])(std(ev|err)?|error|abs|absolute|[pq].?val\w*|p.?adj|fdr|rank|count|ci"
    r"|var(iance|iability)?)(?![a-z])|fcse|::(value|copy) ",  # the last are our own columns
    re.IGNORECASE,
)
# Each may be a statistic or a condition: a standard error, or the medium SD.
_SPREAD = {"se", "sd", "sem"}
_BOUNDS = {"lower", "upper"}
_OF_NO_CONDITION = re.compile(r"log_?(2|10)?|l2?fc|fc|fold|change|ratio|avg|mean|95", re.IGNORECASE)


def called_fold_changes(columns: Collection[str]) -> list[str]:
    """The log fold changes. "SE_log2FC" is one beside "WT_log2FC", but not beside "log2FC"."""
    names = [name for name in columns if not _ABOUT_A_CHANGE.search(name)]
    found = next(filter(None, ([*filter(known.search, names)] for known in _FOLD_CHANGES)), [])
    conditions = {name: _condition(name) for name in found}
    known = set(conditions.values())
    return [
        name
        for name, own in conditions.items()
        if (bare := own - _SPREAD - _BOUNDS) == own or bare not in known
    ]


def may_be_spread(name: str) -> bool:
    return not _SPREAD.isdisjoint(_condition(name))


def is_change(name: str) -> bool:
    """Whether a column is a fold change on any scale."""
    return bool(RATIO.search(name) or called_fold_changes([name]))


def direction_of(text: str) -> str:
    """Give "up" or "down" if a title or a cell says one of them alone, and else ""."""
    ways = {"up" if up else "down" for up, _ in DIRECTION.findall(text)}
    return ways.pop() if len(ways) == 1 else ""


def _condition(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", _OF_NO_CONDITION.sub(" ", name).lower()))
