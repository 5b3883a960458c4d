"""Match a network's nodes to the identifiers in a table of data, terms or complexes.

`fit` chooses the node column, and `pairing` matches identifiers that are spelled differently.
"""

from divanc_cyto.analysis.matching.fit import Fit, best_fit, exact_fit, share_hardly_any, symbols_of
from divanc_cyto.analysis.matching.messages import mismatch, mismatch_of, report, warn_of_case
from divanc_cyto.analysis.matching.spellings import is_numbering, members, plainer, without_isoform

__all__ = [
    "Fit",
    "best_fit",
    "exact_fit",
    "is_numbering",
    "members",
    "mismatch",
    "mismatch_of",
    "plainer",
    "report",
    "share_hardly_any",
    "symbols_of",
    "warn_of_case",
    "without_isoform",
]
