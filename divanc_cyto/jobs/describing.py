"""What is added to clusters once they are found: labels, names and the user's measurements."""

import os
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from divanc_cyto.advice import option
from divanc_cyto.analysis import labels, run_messages
from divanc_cyto.analysis.matching import symbols_of
from divanc_cyto.analysis.measurements.changes import with_changes
from divanc_cyto.analysis.measurements.choice import choose, node_columns
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.disk import full_path
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.naming import prepare_naming
from divanc_cyto.jobs.sources import Sources, source_files
from divanc_cyto.options import ClusterOptions, DescribeOptions, LookOptions, checks

_BY_CLUSTER = "cluster"


def prepare_describing(
    graph: Graph, options: DescribeOptions, sources: Sources, measured: Sequence[Measurement] = ()
) -> Callable[[Findings], Findings]:
    """Match the sources now, so that a wrong one is refused before the work. Give the last step.

    Args:
        measured: What the findings will hold already, as a stored result may.
    """
    ids = sources.ids
    new, symbols = _measurements(graph, options, sources, {one.name for one in measured})
    asked = labels.labels_from(graph, options["label"]) if options["label"] is not None else None
    name = prepare_naming(graph, options, sources)
    files = [full_path(one) for one in source_files(options) if isinstance(one, str | os.PathLike)]

    def describe(findings: Findings) -> Findings:
        if asked is not None:
            findings = _labelled(findings, options["label"], asked)
        findings = labels.with_symbols_of_columns(findings)
        findings = labels.with_symbols(findings, "your table", lambda: symbols)
        if ids:
            findings = labels.with_symbols(findings, ids.source, partial(symbols_of, graph, ids))
        findings = replace(_measured(name(findings), new), sources=files)
        if options["data"] is not None:
            table: ClusterOptions = {
                "data": next((one.source for one in new if one.source), None),
                "data_key": options["data_key"],
                "data_group": options["data_group"],
            }
            findings = replace(findings, options=findings.options | table)
        findings = _limited(findings, options["color_limit"])
        return _colored(findings, options["color_by"] or (new[0].name if new else None))

    return describe


def with_look(findings: Findings, options: LookOptions) -> Findings:
    """The findings with the colours and labels that one destination is to show."""
    label, color_by = options["label"], options["color_by"]
    if label is not None:
        findings = _labelled(findings, label, labels.labels_from(findings.graph, label))
    if wanted := _unmeasured(color_by, {one.name for one in findings.measurements}):
        findings = _measured(findings, choose(wanted, node_columns(findings.graph)))
    return _colored(_limited(findings, options["color_limit"]), color_by)


def with_earlier(
    findings: Findings, earlier: list[Measurement], shown: Measurement | None
) -> Findings:
    """Add the measurements of the last result. Only a new one takes the colours."""
    if not earlier:
        return findings
    own = {one.name.lower(): one for one in findings.measurements}
    kept = [own.pop(one.name.lower(), one) for one in earlier] + [*own.values()]
    color_by = next(iter(own.values()), shown)
    findings = _measured(replace(findings, measurements=[]), kept, said=findings.measurements)
    return _colored(findings, color_by.name if color_by else _BY_CLUSTER)


def _measurements(
    graph: Graph, options: DescribeOptions, sources: Sources, known: Collection[str]
) -> tuple[list[Measurement], labels.Labels]:
    """The measurements that the options ask for, and the gene symbols that their table has."""
    wanted = checks.texts(options["measurement"] or [])
    wanted += _unmeasured(options["color_by"], {*known, *wanted})
    key, group = options["data_key"], options["data_group"]
    if sources.data is not None:
        from divanc_cyto.analysis.measurements.join import join

        return join(graph, sources.data, wanted, key=key, group=group, ids=sources.ids)
    if key is not None or group is not None:
        given = option("data_key" if key is not None else "data_group")
        raise DivancError(f"{given} names a column of a table. Give that with {option('data')}.")
    return choose(wanted, node_columns(graph)) if wanted else [], {}


def _unmeasured(color_by: str | None, known: Collection[str]) -> list[str]:
    """The column to colour by, if that has yet to be measured."""
    is_new = color_by and color_by.lower() != _BY_CLUSTER and not _called(color_by, known)
    return [color_by] if color_by and is_new else []


def _called(name: str, known: Collection[str]) -> str | None:
    """The measurement of that name in any case, else the first group of such a column."""
    same = (one for one in known if one.lower() == name.lower())
    groups = (one for one in known if one.lower().startswith(f"{name.lower()} ("))
    return next(chain(same, groups), None)


def _labelled(findings: Findings, column: str | None, texts: labels.Labels) -> Findings:
    return replace(findings, labels=texts, options=findings.options | {"label": column})


def _measured(
    findings: Findings, new: list[Measurement], said: Sequence[Measurement] = ()
) -> Findings:
    """Add measurements. One replaces any of its name, in whatever case, as a column would."""
    if not new:
        return findings
    measurements = [*{one.name.lower(): one for one in [*findings.measurements, *new]}.values()]
    findings = replace(
        findings,
        clusters=with_changes(findings.clusters, measurements),
        measurements=measurements,
        options=findings.options | {"measurement": [one.name for one in measurements]},
    )
    for one in measurements:
        if one in new and one not in said:
            run_messages.note_the_changes(findings, one.name)
    return findings


def _limited(findings: Findings, limit: float | None) -> Findings:
    if limit is None:
        return findings
    return replace(findings, options=findings.options | {"color_limit": limit})


def _colored(findings: Findings, color_by: str | None) -> Findings:
    if color_by is None:
        return findings
    by_name = {one.name: one for one in findings.measurements}
    name = None if color_by.lower() == _BY_CLUSTER else _called(color_by, by_name)
    options = findings.options | {"color_by": color_by}
    return replace(findings, colored_by=by_name[name] if name else None, options=options)
