"""What is added to clusters once they are found: labels, names, hubs and measurements."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, cast

from divanc_cyto.advice import option
from divanc_cyto.analysis import labels
from divanc_cyto.analysis.hubs import with_hubs
from divanc_cyto.analysis.matching import symbols_of
from divanc_cyto.analysis.measurements import join
from divanc_cyto.analysis.measurements.changes import with_changes
from divanc_cyto.analysis.measurements.conditions import identity, labelled_apart, merged
from divanc_cyto.analysis.measurements.verdicts import headline
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.disk import full_path
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.jobs.naming import prepare_naming
from divanc_cyto.jobs.sources import Sources, source_files
from divanc_cyto.options import DEFAULT_ALPHA, ClusterOptions, DescribeOptions, LookOptions
from divanc_cyto.runtime import without_garbage_collection

_BY_CLUSTER = "cluster"
_OF_THE_TABLES = ("data_key", "data_group")


@without_garbage_collection()
def prepare_describing(
    graph: Graph,
    options: DescribeOptions,
    sources: Sources,
    earlier: Sequence[Measurement] = (),
    *,
    is_rerun: bool = False,
) -> Callable[[Findings], Findings]:
    """Return the step that follows the clustering. A wrong source is refused now, before the work.

    Args:
        earlier: The measurements of a stored result, which are kept.
        is_rerun: The clusters are new. A measurement that renews an earlier one takes no colours.
    """
    new = _measure(graph, options, sources, earlier)
    known = {*map(identity, earlier)} if is_rerun else set()
    may_color = {*map(identity, new)} - known
    asked = labels.labels_from(graph, options["label"]) if options["label"] is not None else None
    symbols = {node: symbol for one in sources.tables for node, symbol in one.symbols().items()}
    name, ids = prepare_naming(graph, options, sources), sources.ids
    files = [full_path(one) for one in source_files(options) if isinstance(one, str | os.PathLike)]
    recorded, reports_all = _recorded(options), is_rerun or options["alpha"] is not None

    @without_garbage_collection()
    def describe(findings: Findings) -> Findings:
        if asked is not None:
            findings = _labelled(findings, options["label"], asked)
        findings = labels.with_symbols_of_columns(findings)
        findings = labels.with_symbols(findings, "your table", lambda: symbols)
        if ids:
            findings = labels.with_symbols(findings, ids.source, partial(symbols_of, graph, ids))
        findings = _with_options(replace(name(findings), sources=files), recorded)
        if options["hubs"] or options.get("auto"):
            findings = with_hubs(findings, options["hubs"])
        measurements = [*earlier, *new]
        findings = _measured(findings, measurements, measurements if reports_all else new)
        candidates = [one for one in findings.measurements if identity(one) in may_color]
        shown = findings.most_changed(candidates) or findings.colored_by
        return _colored(replace(findings, colored_by=shown), options, new)

    return describe


def with_look(findings: Findings, options: LookOptions) -> Findings:
    """The findings with the colours and labels that one destination is to show."""
    if (label := options["label"]) is not None:
        findings = _labelled(findings, label, labels.labels_from(findings.graph, label))
    if column := _unmeasured(options["color_by"], findings.measurements):
        new = join.measure_column(findings.graph, [], column)
        findings = _measured(findings, [*findings.measurements, *new], new)
    return _colored(findings, options)


def _measure(
    graph: Graph, options: DescribeOptions, sources: Sources, earlier: Sequence[Measurement]
) -> list[Measurement]:
    """The measurements that the options ask for, with the one that `color_by` names."""
    for keyword in _OF_THE_TABLES:
        if not sources.conditions and cast(Mapping[str, Any], options)[keyword] is not None:
            raise DivancError(
                f"{option(keyword)} names a column of a table. Give that with {option('data')}."
            )
    tables, color_by = sources.tables, options["color_by"]
    names_a_column = (color_by or _BY_CLUSTER).lower() != _BY_CLUSTER
    new = join.measure(graph, tables, options, may_be_none=names_a_column)
    labelled = labelled_apart(new, sources.conditions, earlier)
    if column := _unmeasured(color_by, merged([*earlier, *labelled])):
        new = [*new, *join.measure_column(graph, tables, column)]
    return labelled_apart(join.with_remarks(tables, new), sources.conditions, earlier)


def _recorded(options: DescribeOptions) -> dict[str, Any]:
    """The options for measuring that replace those of an earlier run."""
    given = cast(Mapping[str, Any], options)
    recorded = {keyword: given[keyword] for keyword in _OF_THE_TABLES if options["data"]}
    return recorded | {key: given[key] for key in ("alpha", "significance") if given[key]}


def _unmeasured(color_by: str | None, known: Sequence[Measurement]) -> str | None:
    """The column to colour by, if that has yet to be measured."""
    is_new = color_by and color_by.lower() != _BY_CLUSTER and not _called(color_by, known)
    return color_by if is_new else None


def _called(name: str, known: Sequence[Measurement]) -> Measurement | None:
    """The measurement of that name in any case, else the first group or table of such a column."""
    same = (one for one in known if one.name.lower() == name.lower())
    groups = (one for one in known if one.name.lower().startswith(f"{name.lower()} ("))
    return next(chain(same, groups), None)


def _with_options(findings: Findings, changed: Mapping[str, Any]) -> Findings:
    return replace(findings, options=cast(ClusterOptions, {**findings.options, **changed}))


def _labelled(findings: Findings, column: str | None, texts: labels.Labels) -> Findings:
    return _with_options(replace(findings, labels=texts), {"label": column})


def _measured(
    findings: Findings, measurements: list[Measurement], to_report: Sequence[Measurement]
) -> Findings:
    """Sum up these measurements in each cluster, and say what some of them show."""
    if not measurements:
        return findings
    alpha = findings.options["alpha"] or DEFAULT_ALPHA
    measurements = [one.at_level(alpha) for one in merged(measurements)]
    by_identity = {identity(one): one for one in measurements}
    findings = replace(
        findings,
        clusters=with_changes(findings.clusters, measurements),
        measurements=measurements,
        colored_by=findings.colored_by and by_identity[identity(findings.colored_by)],
    )
    for key in dict.fromkeys(map(identity, to_report)):
        note(headline(findings.clusters, by_identity[key]))
    tables = dict.fromkeys(one.taken_from.file for one in measurements if one.taken_from)
    names = [one.name for one in measurements]
    return _with_options(findings, {"measurement": names, "data": [*tables] or None})


def _colored(findings: Findings, options: LookOptions, new: Sequence[Measurement] = ()) -> Findings:
    """Apply `color_by` and `color_limit`. A name that fits several measurements means a new one."""
    if color_by := options["color_by"]:
        are_new = {*map(identity, new)}
        known = sorted(findings.measurements, key=lambda one: identity(one) not in are_new)
        is_by_cluster = color_by.lower() == _BY_CLUSTER
        findings = replace(findings, colored_by=None if is_by_cluster else _called(color_by, known))
    if findings.colored_by:
        color_by = findings.colored_by.name
    elif findings.measurements:
        color_by = _BY_CLUSTER
    limit = options["color_limit"] or findings.color_limit
    return _with_options(findings, {"color_by": color_by, "color_limit": limit})
