"""A stored result is still shown and saved after the user has deleted nodes from the network."""

import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from tests.samples import lump_and_nest

FORMATS = ["html", "pdf", "svg", "xlsx", "tsv", "txt", "gmt", "cx2", "graphml"]
NODES = sorted(lump_and_nest())
DELETED = {
    "a tight cluster": [node for node in NODES if node[0] == "A"],
    "a wide cluster": [node for node in NODES if node[0] in "AB"],
    "all but one of a cluster": ["C1", "C2", "C3"],
    "all but one of a wide cluster": [node for node in NODES if node[0] in "AB"][1:],
    "all that were measured": [node for node in NODES if node[0] in "ACD"],
    "all but one": NODES[1:],
    "all": NODES,
}


@pytest.mark.parametrize(
    ("deleted", "refine"), [*((name, True) for name in DELETED), ("a wide cluster", False)]
)
def test_every_output_is_written(standin, page, tmp_path, said, refine, deleted):
    net = standin.add(lump_and_nest())
    table = tmp_path / "table.csv"
    rows = "".join(f"{node},2.{node[1]},0.001\n" for node in NODES if node[0] in "ACD")
    table.write_text(f"gene,logFC,padj\n{rows}")
    dc.annotate(refine=refine, weight="combined_score", data=table, subnetworks=0)
    nodes = standin.nodes(net)
    for name in DELETED[deleted]:
        standin.call("DELETE", f"networks/{net}/nodes/{nodes[name]['SUID']}")

    files = [tmp_path / f"result.{extension}" for extension in FORMATS]
    result = dc.show(output=files, panels=[1, 2], layout=True, overview=True, images=tmp_path / "i")
    assert all(file.exists() for file in files)
    assert any("has been edited" in warning for warning in said.warnings)
    assert set().union(*(cluster.members for cluster in result.clusters)) <= set(result.graph)
    assert main(["show", "--network", "net"]) == 0
    assert "cover" in result._repr_html_()

    page.goto(files[0].as_uri())
    for row in page.locator("#list tbody tr").all():
        row.click()
        cluster = result.clusters[int(page.inner_text("#detail h2").split()[1].strip(":")) - 1]
        assert page.locator(".node").count() == len(cluster.members)
