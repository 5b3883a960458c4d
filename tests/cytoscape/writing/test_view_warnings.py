import pytest

import divanc_cyto as dc
from tests.samples import CLUSTERS


def test_hidden_nodes_and_edges_are_clustered_and_the_user_is_told(desktop, net):
    desktop.bypass(net, [desktop.nodes(net)["LONE"]["SUID"]], "NODE_VISIBLE", False)
    desktop.bypass(
        net, [row["SUID"] for row in desktop.rows(net, "edge")[:2]], "EDGE_VISIBLE", False
    )
    with pytest.warns(dc.DivancWarning, match="1 hidden node and 2 hidden edges.*New Network"):
        dc.annotate(subnetworks=0)
    assert desktop.clusters(net) == CLUSTERS


@pytest.mark.filterwarnings("error")
def test_what_was_not_clustered_or_not_styled_is_no_surprise(desktop, net):
    nodes = desktop.nodes(net)
    desktop.bypass(net, [nodes["LONE"]["SUID"]], "NODE_VISIBLE", False)
    desktop.bypass(net, [nodes["A1"]["SUID"]], "NODE_FILL_COLOR", "#FF0000")
    desktop.select(net, CLUSTERS[0])
    assert len(dc.annotate(selected=True, style=False, subnetworks=0).clusters) == 1


def test_only_bypassed_nodes_are_counted_among_measured_colours(desktop, net, said):
    suids = [row["SUID"] for row in desktop.nodes(net).values()]
    values = {suid: 0.137 * number - 0.9 for number, suid in enumerate(suids)}
    desktop.add_column(net, "node", "logFC", "Double", values)
    desktop.bypass(net, [max(suids)], "NODE_FILL_COLOR", "#00FF00")
    dc.annotate(measurement="logFC", subnetworks=0)
    assert "Bypasses hide the measured colours of 1 node." in said.warnings[0]
