import pytest

from divanc_cyto import DivancError
from divanc_cyto.readers.network import Candidate, NetworkBuilder, choose, sized


def build(nodes, edges=()):
    builder = NetworkBuilder("a test")
    for node_id, attributes in nodes:
        builder.add_node(node_id, attributes)
    for source, target in edges:
        builder.add_edge(source, target, {})
    return builder.build(None, {})


def test_names_are_the_keys_when_they_are_all_different():
    network = build([(1, {"name": "A"}), (2, {})], [(1, 2)])
    assert list(network.edges.index) == [("A", "2")]


def test_nodes_that_share_a_name_stay_apart():
    assert build([(1, {"name": "A"}), (2, {"name": "A"})]).nodes == {
        "1": {"name": "A"},
        "2": {"name": "A"},
    }


def test_bookkeeping_is_left_out_and_symbols_become_labels():
    row = {"SUID": 5, "selected": True, "__x": 1, "shared name": "YDL194W", "Gene Symbol": "SNF3"}
    assert build([(5, row)]).nodes == {
        "YDL194W": {"name": "YDL194W", "Gene Symbol": "SNF3", "display name": "SNF3"}
    }


@pytest.mark.parametrize(
    ("nodes", "edges", "cause"),
    [
        ([(1, {}), (1, {})], [], "two nodes have the id '1'"),
        ([(None, {})], [], "has no id"),
        ([(1, {})], [(1, 2)], "an edge ends at '2'"),
    ],
)
def test_ids_must_add_up(nodes, edges, cause):
    with pytest.raises(DivancError, match=cause):
        build(nodes, edges)


def test_a_dash_is_no_label():
    assert "display name" not in build([(1, {"name": "BAIT", "Gene Symbol": "-"})]).nodes["BAIT"]


def test_a_list_of_networks_gives_their_sizes():
    candidates = [Candidate("big", list, "7", size=sized(3, 1)), Candidate("other", list)]
    with pytest.raises(DivancError, match=r"'big' \(id 7; 3 nodes, 1 edge\), 'other'"):
        choose(candidates, None)


def test_networks_of_one_name_are_told_apart_by_id():
    twins = [Candidate("net", list, "7"), Candidate("net", list, "8")]
    assert choose(twins, 8) is twins[1]
    with pytest.raises(DivancError, match=r"several networks called 'net'.*\(id 7\).*\(id 8\)"):
        choose(twins, "net")
