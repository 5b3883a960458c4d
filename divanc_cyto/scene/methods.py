"""What was done, as a paragraph for a paper."""

from collections import Counter
from collections.abc import Iterator, Mapping

from divanc_cyto.data.clusters import figures_of, is_tight_pair
from divanc_cyto.data.conditions import parse_conditions
from divanc_cyto.data.findings import NO_EDGE, NOT_FOUND, Findings
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.feedback import counted
from divanc_cyto.options import as_flags, departures

CITATION = (
    "Jia, Gao, Gao, Nastos, Wen, Zhang and Wang, “Exploring triad-rich substructures by "
    "graph-theoretic characterizations in complex networks”, arXiv:1602.05286"
)
_CENTRALITIES: dict[str | None, str] = {
    "mcc": "maximal clique centrality (MCC; Chin et al., BMC Systems Biology 8, S11, 2014)",
    "betweenness": "betweenness centrality",
}


def methods(findings: Findings, count: Mapping[str, int]) -> str:
    return " ".join(
        [
            *_network(findings),
            *_clustering(findings),
            *_edges(findings),
            *_outcome(findings, count),
            *_naming(findings),
            *_measuring(findings),
            *_hubs(findings),
            *_choices(findings),
        ]
    )


def _network(findings: Findings) -> Iterator[str]:
    yield from findings.origin.sentences
    if fates := Counter(findings.fates_of_genes.values()):
        yield (
            f"Of the {counted(fates.total(), 'gene')}, {fates.total() - fates[NOT_FOUND]} were "
            f"found, {fates[NO_EDGE]} of them without an edge."
        )


def _choices(findings: Findings) -> Iterator[str]:
    if findings.options["auto"]:
        flags = as_flags(departures(findings.same_options)) or "none"
        yield f"The options were chosen with --auto, and are: {flags}"


def _clustering(findings: Findings) -> Iterator[str]:
    options = findings.options
    found = (
        f"Clusters were found with {options['method'].upper()} ({CITATION}), as implemented in "
        f"divanc-cyto {findings.version}"
    )
    if options["refine"]:
        yield (
            f"{found}, with its refinement, which is an extension of the published method: each "
            "core gave one wide cluster and any tight ones, and those that the nodes' degrees "
            f"alone do not explain were kept if they had at least {max(options['min_size'], 3)} "
            "nodes."
        )
        if pairs := sum(is_tight_pair(cluster) for cluster in findings.clusters):
            yield (
                f"It also gave {counted(pairs, 'pair')} of nodes that are each other's best "
                "partner; pairs were ranked after all other clusters."
            )
    else:
        yield (
            f"{found}, {'with' if options['overlap'] else 'without'} the 2-hop overlap step, "
            f"keeping cores of at least {options['min_size']} nodes."
        )


def _edges(findings: Findings) -> Iterator[str]:
    options = findings.options
    read_with = NetworkMetadata.of(findings.graph).kept
    kept = dict.fromkeys(parse_conditions([*read_with, *(options["keep"] or ())]))
    if kept:
        conditions = " and ".join(f"“{condition}”" for condition in kept)
        yield f"Only edges with {conditions} were used."
    if options["min_weight"] is not None:
        yield f"Edges with a weight below {options['min_weight']:g} were dropped first."
    if options["weight"] is not None:
        yield (
            f"The score of each edge was divided by the square of its weight (column "
            f"“{options['weight']}”), which is an extension of the published method."
        )


def _outcome(findings: Findings, count: Mapping[str, int]) -> Iterator[str]:
    options = findings.options
    part = (
        "selected part of the network" if NetworkMetadata.of(findings.graph).selected else "network"
    )
    nested = sum(cluster.parent is not None for cluster in findings.clusters)
    yield (
        f"The {part}, taken as a simple undirected graph, had {counted(count['nodes'], 'node')} "
        f"and {counted(count['edges'], 'edge')}. It gave {counted(count['clusters'], 'cluster')}"
        + (f" ({nested} nested in a wider one)" if nested else "")
        + f" covering {counted(count['clustered nodes'], 'node')}, {count['overlapping nodes']} of "
        f"them in more than one{' apart from nesting' if nested else ''}. Clusters were ranked by "
        f"{'support' if options['refine'] else 'density × size of the core'}."
    )
    if options["stability"]:
        noise = (
            f" and {100 * options['noise']:g}% of the edges left out" if options["noise"] else ""
        )
        yield (
            f"Stability is the mean best Jaccard overlap of a core over "
            f"{counted(options['stability'], 'rerun')} with ties broken at random{noise} "
            f"(seed {options['seed']})."
        )


def _naming(findings: Findings) -> Iterator[str]:
    options = findings.options
    if options["ids"]:
        yield f"Identifiers were translated with the table {options['ids']}."
    if options["reference"]:
        yield (
            f"Clusters were named after the reference complex ({options['reference']}) with the "
            "highest neighbourhood affinity above 0.2, and tested with the hypergeometric "
            "distribution, corrected for multiple testing."
        )
    if options["terms"]:
        yield (
            f"Cores were tested for enriched terms of {findings.term_source} with the "
            "hypergeometric distribution, against the annotated genes of the "
            f"{options['background']}, and named after terms with a Benjamini–Hochberg q-value of "
            "at most 0.05."
        )
        if any(cluster.other_terms is not None for cluster in findings.clusters):
            yield "Genes known to code for one protein were counted once."
        if by_genome := sum(map(findings.is_named_by_genome, findings.clusters)):
            yield (
                f"For {counted(by_genome, 'cluster')} that this left without a name, the "
                "background was all annotated genes; such names are marked “vs genome”."
            )


def _hubs(findings: Findings) -> Iterator[str]:
    if hubs := findings.hubs:
        measure = findings.options["hubs"]
        yield (
            f"Nodes were ranked by {_CENTRALITIES.get(measure, measure)}, without edge weights and "
            f"with ties broken by degree and then by name, and the best {len(hubs)} were taken as "
            "hubs."
        )
        if tied := findings.tied_with_hubs:
            yield f"The last of them shared its score with {counted(tied, 'further node')}."


def _measuring(findings: Findings) -> Iterator[str]:
    measurements = findings.measurements
    if not measurements:
        return
    yield f"The measurements were {'; '.join(map(_measurement, measurements))}."
    yield (
        "Members of a cluster that came from one row, or from rows with the same value and "
        "p-value, were counted once, and each cluster was summarised by its median."
    )
    tested = [one for one in measurements if one.significance]
    if any(one.source for one in measurements):
        yield "A gene with several rows in a table was given their median" + (
            ", and was significant if over half of its tested rows were so with that sign."
            if tested
            else "."
        )
    if tested:
        yield (
            "A cluster was called up if over half of its measurements, and at least two, were "
            "significantly up; down likewise; and mixed if over half were significant in the two "
            "directions together."
        )
        yield from (_verdicts(findings, one) for one in tested)
    yield (
        f"{'For ranking only, a' if tested else 'To rank the clusters, a'} cluster's measurements "
        "were compared with all others of their table by a two-sided Mann–Whitney test, if each "
        "side had three or more, with Benjamini–Hochberg correction over the clusters tested. "
        "That test is no evidence of change, as members of a complex are often correlated."
    )


def _measurement(measurement: Measurement) -> str:
    source = f" from {measurement.source}" if measurement.source else ""
    details = counted(len(measurement.values), "node")
    if tests := measurement.significance:
        adjusted = " after Benjamini–Hochberg adjustment over the table's rows"
        details += f", significant at “{tests.column}” ≤ {tests.alpha:g}"
        details += adjusted * tests.adjusted_here
    return f"“{measurement.name}”{source} ({details})"


def _verdicts(findings: Findings, measurement: Measurement) -> str:
    name = measurement.name
    found = Counter(figures_of(findings.clusters, name, "direction"))
    said = [f"{found[way]} {way}" for way in ("up", "down", "mixed") if found[way]]
    if not said:
        return f"In “{name}”, no cluster changed."
    changed = counted(len(findings.clusters) - found[None], "cluster")
    return f"In “{name}”, {changed} changed: {', '.join(said)}."
