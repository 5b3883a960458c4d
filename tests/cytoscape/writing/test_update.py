"""`show` names a stored result."""

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from tests.cytoscape.test_stored import store
from tests.samples import STAR, A, B


@pytest.fixture
def terms(tmp_path):
    sets = {"ay": A, "star": STAR} | {f"{n}": [f"G{n}-{k}" for k in range(50)] for n in range(9)}
    path = tmp_path / "terms.gmt"
    path.write_text("".join("\t".join([name, "", *genes]) + "\n" for name, genes in sets.items()))
    return {"terms": path, "background": "genome"}


def test_names_reach_all_that_is_still_ours(desktop, net, terms):
    dc.annotate(layout=True, overview=True)
    desktop.move(desktop.find("cluster 3 (net)"), "HUB", 500, 500)
    positions, fingerprint = desktop.positions(net), dc.status().fingerprint
    dc.show(**terms)

    assert desktop.nodes(net)["A2"]["divanc::function"] == "ay"
    assert [[term.name for term in c.terms] for c in dc.show().clusters] == [["ay"], [], ["star"]]
    assert desktop.names()[:3] == ["cluster 1: ay (net)", "cluster 2 (net)", "cluster 3 (net)"]
    assert desktop.nodes(desktop.find("cluster 1: ay (net)"))["A2"]["divanc::function"] == "ay"
    assert desktop.look(desktop.find("overview (net)"), "NODE_LABEL")["cluster 1: ay"] == "1\nay"
    assert desktop.texts(net) == ["1: ay", "2: B1", "3: star", "in 2", "may be chance"]
    assert (desktop.positions(net), desktop.current()) == (positions, net)
    assert dc.status().fingerprint != fingerprint

    dc.clear()
    assert desktop.names() == ["cluster 3 (net)", "net"]
    assert (desktop.annotate("list", net), "divanc" in str(desktop.columns(net))) == ([], False)


def test_new_names_replace_those_of_their_kind_only(desktop, net, terms):
    dc.annotate(subnetworks=0, reference={"Bee": B}, **terms)
    dc.show(3, reference={"Sun": STAR})
    nodes = desktop.nodes(net)
    assert [nodes[name].get("divanc::complex") for name in ("B4", "HUB")] == [None, "Sun"]
    assert nodes["A2"]["divanc::function"] == "ay"
    dc.clear(net)
    assert desktop.names() == ["net"]


def test_format_1_can_be_named(desktop, net, terms):
    store(desktop, net)
    dc.show(**terms)
    table = dc.show().cluster_table()
    assert (table["function"][0], table["complex"][1]) == ("ay", "Bee")
    assert table["support"].notna().all()


def test_a_column_of_the_users_is_not_taken_for_names(desktop, net, terms):
    dc.annotate(subnetworks=0)
    desktop.add_column(net, "node", "divanc::function", "String", {})
    with pytest.raises(dc.DivancError, match="already has divanc::function"):
        dc.show(**terms)


@pytest.mark.parametrize("as_copies", [False, True])
def test_values_that_regroup_the_nodes_shade_the_edges_as_a_new_run_would(desktop, as_copies):
    graph = nx.les_miserables_graph()
    net, up = desktop.add(graph), {"Cosette", "Javert", "Toussaint", "Valjean", "Woman2"}
    rows = [(name, 2.0, 1e-6) if name in up else (name, 0.0, 0.9) for name in graph]
    data = pd.DataFrame(rows, columns=["gene", "logFC", "padj"])
    data["logFC"] += data.index / 1000
    if as_copies:
        desktop.group(net, ["Napoleon"])
    options = {"refine": True, "layout": True, "subnetworks": 11}

    def together():
        tables = (desktop.rows(desktop.find(name), "edge") for name in desktop.names())
        return sorted(sum(row["divanc::together"] for row in table) for table in tables)

    dc.annotate(**options)
    without = together()
    dc.show(data=data)
    shown = together()
    dc.annotate(net, data=data, **options)
    assert (shown, len(shown)) == (together(), 12)
    assert shown[-1] != without[-1]
    assert shown[:-1] != without[:-1]
