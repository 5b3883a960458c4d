"""Keep the measurements of several tables apart, by naming each after its table."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.measurements import Measurement


class Condition(NamedTuple):
    """One of the user's tables.

    Attributes:
        label: Its file's stem or a dictionary's key. No two tables of a job have the same.
        long_label: With the file's folder, for when an earlier table has the label already.
        file_id: As in `TableColumn`.
        is_named: The user chose the label, so names have it even if there is no other table.
        given: The path or DataFrame that it was read from.
        chooses_genes: The network is cut to its significant genes.
    """

    table: DataTable
    label: str
    long_label: str
    file_id: str | None
    is_named: bool = False
    given: object = None
    chooses_genes: bool = False


def first_unused(names: Sequence[str], taken: Iterable[str]) -> str:
    """The first of `names` that is not taken in any case, else the last with a number."""
    lowered = {name.lower() for name in taken}
    numbered = (f"{names[-1]} {number}" for number in count(2))
    return next(name for name in chain(names, numbered) if name.lower() not in lowered)


def identity(measurement: Measurement) -> tuple[str | None, str]:
    """What a measurement keeps when it is renamed or read again: its table and its column."""
    origin = measurement.taken_from
    return (origin.label, origin.column.lower()) if origin else (None, measurement.name.lower())


def labelled_apart(
    new: Sequence[Measurement], conditions: Sequence[Condition], earlier: Sequence[Measurement]
) -> list[Measurement]:
    """Label new measurements. A table that was given before keeps its label; no other gets that."""
    taken = {one.taken_from.label for one in earlier if one.taken_from}
    labels = {}
    for condition in conditions:
        own = [one for one in new if identity(one)[0] == condition.label]
        unused = first_unused([condition.label, condition.long_label], taken)
        labels[condition.label] = _earlier_label(condition, own, earlier) or unused
        taken.add(labels[condition.label])
    return [
        replace(one, taken_from=origin._replace(label=labels[origin.label]))
        if (origin := one.taken_from)
        else one
        for one in new
    ]


def merged(measurements: Iterable[Measurement]) -> list[Measurement]:
    """Let a later measurement replace an earlier one of the same identity, and name all apart."""
    kept = {identity(one): one for one in measurements}.values()
    has_several = len({one.taken_from.label for one in kept if one.taken_from}) > 1
    taken = [one.name for one in kept if one.taken_from is None]
    result = []
    for one in kept:
        if origin := one.taken_from:
            long_name = f"{origin.column} ({origin.label})"
            taken.append(first_unused([long_name] if has_several else [one.name, long_name], taken))
        result.append(replace(one, name=taken[-1]) if origin else one)
    return result


def _earlier_label(
    condition: Condition, new: Collection[Measurement], earlier: Sequence[Measurement]
) -> str | None:
    """The label of this very table, if it was given before.

    A file is known by its path. An upload or a DataFrame has none, and is known by its values.
    """
    for old in earlier:
        origin = old.taken_from
        if origin is None or (condition.is_named and origin.label != condition.label):
            continue
        if origin.file_id and condition.file_id:
            if origin.file_id == condition.file_id:
                return origin.label
        elif any(_agree(old, one) for one in new):
            return origin.label
    return None


def _agree(old: Measurement, new: Measurement) -> bool:
    if (old.source, identity(old)[1]) != (new.source, identity(new)[1]):
        return False
    both = np.array([old.values.array, old.values.aligned(new.values)])
    shared = both[:, ~np.isnan(both).any(axis=0)]
    return shared.size > 0 and np.array_equal(*shared)
