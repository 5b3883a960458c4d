"""Report how many nodes matched, in the same words for data, terms and references."""

from collections.abc import Set

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.matching.fit import Fit
from divanc_cyto.analysis.matching.spellings import Way
from divanc_cyto.data.names import natural_key, shortened

_PHRASES = {
    Way.EXACT: "exactly",
    Way.GROUP: "by a member of a group",
    Way.PART: "inside a longer identifier",
    Way.ALIAS: "by the gene name among their aliases",
    Way.ISOFORM: "without the isoform or chain",
    Way.VERSION: "without the version",
    Way.CASE: "in another case",
    Way.IDS: "through {ids}",
    Way.SYNONYM: "by a synonym in {ids}",
    Way.IDS_AND_CASE: "in another case through {ids}",
    Way.OTHER_COLUMN: "by {others}",
}


def report(fit: Fit, other: str) -> None:
    """Say how many nodes matched `other`, such as "the 12 genes of x.csv", and in which ways."""
    names = {"ids": fit.ids and fit.ids.source, "others": " or ".join(map(repr, fit.others))}
    ways = ", ".join(
        f"{count} {_PHRASES[way].format(**names)}" for way, count in sorted(fit.ways.items())
    )
    detail = f": {ways}" if fit.ways[Way.EXACT] < fit.found else ""
    feedback.note(f"Matched {fit.found} of {fit.nodes} nodes by {fit.column!r} to {other}{detail}.")
    warn_of_case(fit, other)


def warn_of_case(fit: Fit, other: str) -> None:
    # The mouse's Cdk4 is the human CDK4 in another case, but so it is in Enrichr's mouse files.
    if 2 * (fit.ways[Way.CASE] + fit.ways[Way.IDS_AND_CASE]) > fit.found and not fit.is_poor:
        feedback.warn(
            f"Most of these nodes match {other} only if case is ignored. "
            "Check that both are of the same organism."
        )


def mismatch_of(fit: Fit, other: str) -> str:
    """The text of a warning or an error about a poor fit with `other`, such as "the terms"."""
    cure = f"{option('ids')} translates between kinds, given an organism or a table of identifiers."
    if fit.ids:
        cure = f"{fit.ids.source} does not link them: give {option('ids')} a table with both kinds."
    return f"{mismatch('The network', fit.own, other, fit.known)} {cure}"


def mismatch(subject: str, own: Set[str], other: str, known: Set[str]) -> str:
    return (
        f"{subject} and {other} share hardly any identifiers: one has {_examples(own)}, "
        f"the other {_examples(known)}. Check the organism and the kind of identifier."
    )


def _examples(identifiers: Set[str]) -> str:
    ordered = sorted(identifiers, key=natural_key)
    middle = len(ordered) // 2  # the ends of the order are where the oddities are
    return (
        " and ".join(repr(shortened(one)) for one in ordered[max(0, middle - 1) : middle + 1])
        or "none"
    )
