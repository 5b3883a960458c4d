import random

import pytest

from divanc_cyto import DivancError, DivancWarning, annotate, divanc, read_network, write
from divanc_cyto.jobs.read import read_for_clustering
from tests.samples import three_clusters


@pytest.fixture
def links(tmp_path):
    """With parallel edges that differ, self-loops, and nodes that have only weak edges."""
    draw = random.Random(0).randrange
    rows = [f"P{draw(60)} P{draw(60)} {draw(150, 1000)}\n" for _ in range(300)]
    path = tmp_path / "links.txt"
    path.write_text("".join(["protein1 protein2 combined_score\n", *rows]))
    return path


@pytest.mark.parametrize("weight", ["combined_score", 3])
def test_dropping_weak_rows_early_changes_nothing_in_the_result(weight, links):
    options = {"weight": weight, "min_weight": 800}
    small, whole = (
        read_for_clustering(links, None, options, every_edge=False).graph,
        read_network(links),
    )
    assert small.number_of_edges() < whole.number_of_edges() / 3
    early, late = divanc(small, **options), divanc(whole, **options)
    assert early.clusters == late.clusters
    assert early.node_table().equals(late.node_table())


def test_weak_edges_stay_for_a_destination_that_shows_them(links):
    options = {"weight": 3, "min_weight": 800}
    assert read_for_clustering(links, None, options, every_edge=True).graph.number_of_edges() == 300


@pytest.mark.parametrize(("threshold", "effect"), [(0.7, "nothing"), (7000, "every edge")])
def test_an_idle_threshold_is_still_warned_of(threshold, effect, links):
    options = {"weight": 3, "min_weight": threshold}
    with pytest.warns(DivancWarning, match=f"drops {effect}"):
        divanc(read_for_clustering(links, None, options, every_edge=False).graph, **options)


def test_a_missing_weight_is_still_refused(links):
    links.write_text(links.read_text() + "X Y NA\n")
    options = {"weight": 3, "min_weight": 800}
    with pytest.raises(DivancError, match="1 missing"):
        divanc(read_for_clustering(links, None, options, every_edge=False).graph, **options)


def test_annotate_loads_only_the_rows_that_pass(links, desktop):
    options = {"keep": "combined_score>=900", "subnetworks": 0}
    kept = read_network(links, keep=options["keep"], merge_edges=False)
    result = annotate(file=links, **options)
    assert (len(result.graph), result.graph.size()) == (len(kept), kept.size())
    assert len(result.clusters) == len(divanc(kept).clusters)


def test_in_cytoscape_the_edges_that_fail_stay_and_join_nothing(net):
    result = annotate(keep="score>0.85", subnetworks=0)
    assert result.graph.size() == three_clusters().size()
    assert sorted(len(cluster.members) for cluster in result.clusters) == [4, 5]


def test_a_session_keeps_the_edges_that_fail(result, tmp_path):
    session, options = write(result, tmp_path / "net.cys"), {"keep": ["score>0.85"]}
    assert len(read_for_clustering(session, None, options, every_edge=True).graph) == 14
    assert len(read_network(session, **options)) == 10  # two cliques, and LONE, which lost nothing
