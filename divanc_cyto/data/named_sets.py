"""Named sets of identifiers: the clusters of a run, or known complexes."""

import re
from dataclasses import dataclass

from divanc_cyto.errors import DivancError

Members = frozenset[str]

IDENTIFIERS = "identifiers"

_NUMBERED = re.compile(
    r"(.* line |(set|cluster|complex|community|module|group|c|m)[ _.-]?)?\d*", re.I
)


@dataclass(frozen=True)
class NamedSets:
    """Named sets, spelled in each kind of identifier that their source has.

    Attributes:
        names: What each set is called.
        members: For each kind of identifier, the sets in the order of `names`.
        place: Where a file has them, for a note to the user.
        organisms: How many the source covers, if it says.
    """

    names: list[str]
    members: dict[str, list[Members]]
    place: str = ""
    organisms: int = 1

    def identifiers(self, kind: str) -> Members:
        return frozenset().union(*self.members[kind])


def says_nothing(name: str) -> bool:
    """Whether a name is empty or a mere number, as those are that are made for unnamed sets.

    >>> says_nothing("corum line 590"), says_nothing("Arp2/3")
    (True, False)
    """
    return bool(_NUMBERED.fullmatch(name))


def require_sets(reference: NamedSets) -> None:
    if not any(map(any, reference.members.values())):
        raise DivancError("The reference has no sets. Give one with at least one complex.")
