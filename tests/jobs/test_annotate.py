import zipfile

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.cytoscape.writing import push
from tests.samples import AWKWARD_NAMES, CLUSTERS, awkward_clique, three_clusters


@pytest.fixture
def edge_list(tmp_path):
    path = tmp_path / "edges.tsv"
    nx.write_edgelist(three_clusters(), path, delimiter="\t", data=["score"])
    return path


def test_a_network_without_edges_is_refused(desktop):
    net = desktop.add(nx.Graph([("a", "a"), ("b", "b")]))
    with pytest.raises(dc.DivancError, match="no edges between two nodes"):
        dc.annotate()
    assert "divanc::cluster" not in desktop.columns(net)


def test_a_file_becomes_a_new_network_laid_out_and_current(desktop, edge_list):
    desktop.add(nx.path_graph(2), "edges")
    before = desktop.everything()["edges"]
    dc.annotate(file=edge_list, weight=3, subnetworks=0)
    new = desktop.find("edges (2)")
    assert (desktop.current(), desktop.clusters(new)) == (new, CLUSTERS)
    assert desktop.columns(new, "edge")["3"] == "Double"
    assert len(set(desktop.positions(new).values())) == 13
    assert desktop.everything()["edges"] == before


@pytest.mark.parametrize("many_edges", [1, 1000])
def test_large_and_small_files_end_in_the_colours_of_their_clusters(
    desktop, edge_list, monkeypatch, many_edges
):
    monkeypatch.setattr(push, "_MANY_EDGES", many_edges)
    dc.annotate(file=edge_list, subnetworks=2)
    desktop.pause()
    assert (len(desktop.names()), desktop.current()) == (3, desktop.find("edges"))
    for network in map(desktop.find, desktop.names()):
        colors = {name: row["divanc::color"] for name, row in desktop.nodes(network).items()}
        assert desktop.look(network, "NODE_FILL_COLOR") == colors
    dc.clear()
    assert desktop.names() == ["edges"]


@pytest.mark.parametrize(("many_edges", "in_front"), [(1, False), (1000, True)])
def test_only_a_large_file_is_styled_behind_its_subnetworks(
    standin, edge_list, monkeypatch, many_edges, in_front
):
    monkeypatch.setattr(push, "_MANY_EDGES", many_edges)
    dc.annotate(file=edge_list, subnetworks=2)
    order = standin.standin.log.index
    assert (order("POST commands/vizmap/apply") < order("POST commands/network/create")) == in_front


def test_the_result_is_never_written_over_the_file_it_came_from(desktop, edge_list):
    before = edge_list.read_bytes()
    result = dc.annotate(file=edge_list, subnetworks=0)
    with pytest.raises(dc.DivancError, match="is an input"):
        dc.write(result, edge_list)
    assert edge_list.read_bytes() == before


def test_edges_keep_their_kind_of_interaction(desktop, tmp_path):
    (tmp_path / "net.sif").write_text("a pd b\nb pp c\n")
    dc.annotate(file=tmp_path / "net.sif", subnetworks=0)
    rows = desktop.rows(desktop.current(), "edge")
    assert {(row["name"], row["interaction"]) for row in rows} == {
        ("a (pd) b", "pd"),
        ("b (pp) c", "pp"),
    }


def test_a_wrong_option_leaves_no_network_behind(desktop, net, edge_list):
    with pytest.raises(dc.DivancError, match="nope"):
        dc.annotate(file=edge_list, weight="nope")
    assert (desktop.names(), desktop.current()) == (["net"], net)


def test_a_file_of_ours_keeps_its_positions_and_gets_a_new_result(desktop, result, tmp_path):
    path = dc.write(result, tmp_path / "net.cx2")
    dc.annotate(file=path, min_size=5, subnetworks=0)
    net = desktop.current()
    assert desktop.clusters(net) == CLUSTERS[:1]
    assert desktop.positions(net) == dc.read_network(path).graph["positions"]


def test_a_name_like_a_formula_stays_text_after_a_save(desktop, tmp_path):
    with pytest.warns(dc.DivancWarning, match="apostrophe"):
        dc.annotate(file=awkward_clique(), overview=True, subnetworks=0)
    desktop.reopen(tmp_path)
    expected = {"'=1+1", *AWKWARD_NAMES[1:]}
    assert {row["divanc::label"] for row in desktop.rows(desktop.find("network"))} == expected
    assert set(desktop.nodes(desktop.find("network"))) == expected
    [cluster] = desktop.rows(desktop.find("overview (network)"))
    assert set(cluster["divanc::members"]) == expected


@pytest.fixture
def saved(desktop, net, tmp_path):
    desktop.call("POST", "session", file=str(tmp_path / "in.cys"))
    desktop.new_session()
    return tmp_path / "in.cys"


def test_the_batch_job_turns_one_session_into_another(desktop, saved, tmp_path):
    original = saved.read_bytes()
    with pytest.raises(dc.DivancError, match="is an input"):
        dc.annotate(file=saved, session=saved, overwrite=True)
    dc.annotate(file=saved, session=tmp_path / "out.cys", subnetworks=1)
    desktop.get("session", file=str(tmp_path / "out.cys"))
    assert desktop.clusters(desktop.find("net")) == CLUSTERS
    assert saved.read_bytes() == original


def test_a_session_replaces_open_work_only_when_told_to(desktop, saved):
    desktop.add(nx.path_graph(2), "unsaved")
    with pytest.raises(dc.DivancError, match=r"would discard the 1 network.*--discard-open"):
        dc.annotate(file=saved)
    assert desktop.names() == ["unsaved"]
    dc.annotate(file=saved, discard_open=True, subnetworks=0)
    assert desktop.names() == ["net"]


def test_a_damaged_session_costs_nothing_that_is_open(desktop, saved):
    desktop.add(nx.path_graph(2), "unsaved")
    with zipfile.ZipFile(saved) as archive:
        largest = max(archive.infolist(), key=lambda entry: entry.compress_size)
    content = bytearray(saved.read_bytes())
    content[largest.header_offset + 200] ^= 0xFF
    saved.write_bytes(content)
    with pytest.raises(dc.DivancError, match="damaged"):
        dc.annotate(file=saved, discard_open=True)
    assert desktop.names() == ["unsaved"]


def test_the_network_that_was_asked_for_in_a_session_is_shown(desktop, net, tmp_path):
    desktop.add(nx.path_graph(2), "current when saved")
    desktop.call("POST", "session", file=str(tmp_path / "in.cys"))
    result = dc.annotate("net", file=tmp_path / "in.cys", discard_open=True, subnetworks=1)
    assert desktop.current() == desktop.find("net")
    with pytest.raises(dc.DivancError, match="is an input"):
        dc.write(result, tmp_path / "in.cys")


def test_the_graph_of_a_loaded_file_is_what_a_pull_would_give(desktop):
    graph = nx.MultiGraph(three_clusters())
    graph.add_edge("A1", "A2", interaction="binds", tags=["x", "y"], note="=1", count=3)
    graph.add_node("A1", symbol="TP53", level=1.5, known=True)
    loaded = dc.annotate(file=graph, subnetworks=0).graph
    dc.clear()
    pulled = dc.pull().graph
    assert list(loaded.nodes(data=True)) == list(pulled.nodes(data=True))
    assert list(loaded.edges(keys=True, data=True)) == list(pulled.edges(keys=True, data=True))
    assert loaded.graph == pulled.graph


def test_a_file_never_joins_a_collection_of_the_same_name(desktop, edge_list):
    renamed = desktop.add(nx.path_graph(2), "edges")
    desktop.set_cells(renamed, "network", "name", {renamed: "renamed"})
    shared = {"name": "3", "type": "Integer"}
    desktop.call("POST", f"networks/{renamed}/tables/defaultedge/columns", shared)
    dc.annotate(file=edge_list, subnetworks=0)
    assert desktop.columns(desktop.find("edges"), "edge")["3"] == "Double"


@pytest.mark.parametrize(
    "during", ["POST networks/{n}/edges", "POST commands/annotation/add%20text"]
)
def test_an_interrupted_load_leaves_nothing_that_a_rerun_does_not_remove(
    standin, edge_list, during
):
    def hang_up_from_then_on(route):
        if during in standin.standin.log:
            raise ConnectionError

    standin.standin.intercept = hang_up_from_then_on
    with pytest.raises(dc.DivancError, match="Lost the connection"):
        dc.annotate(file=edge_list, subnetworks=0, overview=True)
    standin.standin.intercept = lambda route: None
    assert "edges [unfinished, by divanc-cyto]" in standin.names()
    dc.annotate(file=edge_list, subnetworks=0)
    assert standin.names() == ["edges"]


def test_work_on_what_an_interrupted_load_left_is_kept(standin, edge_list):
    dc.annotate(file=edge_list, subnetworks=2)
    net = standin.current()
    standin.set_cells(net, "network", "name", {net: "edges [unfinished, by divanc-cyto]"})
    standin.move(standin.find("cluster 2 (edges)"), "B1", 500, 500)
    with pytest.raises(dc.DivancError, match="interrupted run"):
        dc.annotate()
    dc.annotate(file=edge_list, subnetworks=0)
    assert standin.names() == ["cluster 2 (edges)", "edges"]


def test_a_file_and_its_subnetworks_are_styled_and_framed(desktop):
    dc.annotate(file=three_clusters(), subnetworks=1)
    net = desktop.current()
    for network in (net, desktop.find("cluster 1 (net)")):
        listed = desktop.get(f"{desktop.view(network)}/network")
        view = {entry["visualProperty"]: entry["value"] for entry in listed}
        ys = [y - view["NETWORK_CENTER_Y_LOCATION"] for _, y in desktop.positions(network).values()]
        reach = 2 * max(map(abs, ys)) * view["NETWORK_SCALE_FACTOR"] / view["NETWORK_HEIGHT"]
        assert (desktop.style(network), 0.4 < reach < 1) == ("DIVANC", True)
    dc.clear()
    assert (desktop.names(), desktop.style(net)) == (["net"], "default")


def test_a_name_like_a_formula_keeps_its_measurement(desktop, said, save):
    network = save("a,b\n=1+1,B\nB,C\nC,=1+1\n", "net.csv")
    table = save("gene,logFC\n=1+1,2.5\nB,1\nC,-1\n", "values.csv")
    for file in (network, None):
        dc.annotate(file=file, data=table, subnetworks=0)
        assert desktop.nodes(desktop.current())["'=1+1"]["divanc::value logFC"] == 2.5
