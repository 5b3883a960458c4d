from dataclasses import replace

import pytest

from divanc_cyto.data.drawings import Box, Subnetwork
from divanc_cyto.data.tables import NETWORK, Column
from divanc_cyto.stored.fingerprints import Contents, Fingerprint, fingerprint, new_subnetwork
from divanc_cyto.stored.user_edits import Generated, edits_to

PARENT = Contents(
    nodes=[1, 2, 3],
    edges=[4, 5],
    node_cells={"name": {1: "a", 2: "b", 3: "c"}, "note": {1: "x"}, "tags": {1: [], 2: ["p\nq"]}},
    edge_cells={"name": {4: "a-b", 5: "b-c"}, "score": {4: 1.0, 5: 0.5}},
    network_cells={"name": {NETWORK: "net"}, "organism": {NETWORK: "yeast"}},
    bypasses={"NODE_SIZE": {1: "80.0", 3: "9.0"}},
)
ROLES = [Column("divanc::role", "String", {1: "core", 2: "attached"})]
POSITIONS = {1: (0, 0), 2: (50.25, 0)}
PART = Subnetwork("cluster 1 (net)", "cluster 1", [1, 2], [4], ROLES, POSITIONS, Box(0, 0, 99, 46))
MADE = new_subnetwork(PART, PARENT, "DIVANC")


def having(contents, table, name, cells):
    return replace(contents, **{table: {**getattr(contents, table), name: cells}})


def changed(table, name, cells):
    return replace(MADE, contents=having(MADE.contents, table, name, cells))


def work(now, parent=PARENT):
    stored = fingerprint(MADE).as_json()
    return edits_to({1: Generated("cluster 1", now, Fingerprint.parse(stored))}, lambda: parent)[1]


@pytest.mark.parametrize(
    ("now", "what"),
    [
        (replace(MADE, name="Figure 3B"), "renamed"),
        (replace(MADE, annotations=1), "annotated"),
        (replace(MADE, positions={1: (0, 0), 2: (50.5, 0)}), "rearranged"),
        (replace(MADE, positions={2: (0, 0), 1: (50.25, 0)}), "rearranged"),
        (replace(MADE, style="Ripple"), "restyled"),
        (changed("bypasses", "NODE_SIZE", {1: "81.0"}), "restyled"),
        (changed("node_cells", "mine", {}), "given a column"),
        (changed("node_cells", "note", {1: "y"}), "edited"),
        (changed("network_cells", "organism", {NETWORK: "mouse"}), "edited"),
        (replace(MADE, contents=replace(MADE.contents, edges=[])), "changed in its nodes or edges"),
        (replace(MADE, contents=replace(MADE.contents, groups=[9])), "given a group"),
        (replace(MADE, views=2), "given another view"),
    ],
)
def test_each_kind_of_work_is_seen_and_named(now, what):
    assert work(now) == [what]


def test_new_ids_and_the_values_of_a_reopened_session_are_no_work():
    contents = Contents(
        nodes=[12, 11],
        edges=[14],
        node_cells={
            "name": {11: "a", 12: "b", 99: "a ghost"},
            "note": {11: "x", 12: ""},
            "tags": {11: [""], 12: ["p", "q"]},
            "divanc::role": {11: "core", 12: "attached"},
            "selected": {11: True},
        },
        edge_cells={"name": {14: "a-b"}, "score": {14: 1}},
        network_cells={"organism": {NETWORK: ""}, "__Annotations": {NETWORK: [""]}},
        bypasses={"NODE_SIZE": {11: "80.0"}},
    )
    now = replace(MADE, contents=contents, positions={11: (-0.0, 0), 12: (50.25000001, 0)})
    assert work(now, Contents()) == []


def test_edits_to_the_parent_is_none_on_the_subnetwork():
    parent = having(PARENT, "node_cells", "note", {1: "edited in the parent"})
    parent = having(replace(parent, bypasses={}), "node_cells", "shared", {1: 1.5, 3: 2.5})
    assert work(changed("node_cells", "shared", {1: 1.5}), parent) == []
    assert work(changed("node_cells", "shared", {1: 7.5}), parent) == ["given a column"]


def test_without_a_fingerprint_it_is_kept():
    child = Generated("cluster 1", MADE, Fingerprint.parse("{}"))
    assert edits_to({1: child}, lambda: PARENT) == {1: ["perhaps worked on"]}


# The parent is of an older version of the app, which did not write a `type`.
OF_PARENT = {"lowest": 0.4, "database": "db", "organism": "yeast", "version": "11", "about": "all"}
OF_APP = {"lowest": 1.0, "database": "db", "organism": "yeast", "version": "12", "type": "x"}


def with_row(contents, row):
    cells = {name: {} if value is None else {NETWORK: value} for name, value in row.items()}
    return replace(contents, network_cells=cells)


@pytest.mark.parametrize(
    ("rows", "kept"),
    [
        ([OF_APP, OF_APP, {}], []),
        ([OF_APP | {"type": None}], []),
        ([OF_APP | {"empty column": None}] * 2, []),
        ([OF_APP], [0]),  # nothing tells that `type` is the app's
        ([OF_APP, OF_APP | {"about": "for figure 3"}], [1]),
        ([OF_APP, OF_APP | {"about": "a"}], [1]),  # the name of a node
        ([OF_APP, OF_APP | {"organism": "mouse"}], [1]),
        ([OF_APP, OF_APP | {"lowest": 0.9}], [1]),
        ([OF_APP, OF_APP | {"seen": "yes"}, OF_APP | {"seen": "yes"}], [1, 2]),
        ([OF_APP | {"seen": "no"}, OF_APP | {"seen": "yes"}], [0, 1]),
        ([{"seen": "yes"}, {"seen": "yes"}], [0, 1]),
        ([{"about": "a"}], [0]),
        ([{"organism": "yeast", "about": "mine"}], [0]),
    ],
)
def test_late_cells_of_an_app_are_no_work_and_those_of_the_user_are(rows, kept):
    parent = with_row(PARENT, OF_PARENT)
    made = new_subnetwork(PART, parent, "DIVANC")
    children = {
        number: Generated(
            "cluster", replace(made, contents=with_row(made.contents, row)), fingerprint(made)
        )
        for number, row in enumerate(rows)
    }
    assert [number for number, done in edits_to(children, lambda: parent).items() if done] == kept
