import io
import subprocess
import sys

import networkx as nx
import pytest

from divanc_cyto import DivancError, read_network
from divanc_cyto.readers import is_session

COUNTS = {
    "paper/SceDIP.txt": (4980, 22076),
    "paper/football.gml": (115, 613),
    "paper/footballTSEinput.gml": (115, 613),
    "ppi/collins2007.txt": (1622, 9074),
    "ppi/bioplex2_huttlin2017.txt": (10945, 56467),
    "large/1110504.protein.links.v11.5.txt.gz": (678, 37277),
    "large/facebook_pages_edges.csv": (22470, 170823),
    "userfiles/string_interactions.tsv": (99, 495),
    "userfiles/string_interactions_short.tsv": (99, 495),
    "userfiles/biogrid_excerpt.tab3.txt": (99, 50),
    "userfiles/intact_pubid_22094256.mitab27.txt": (74, 85),
    "userfiles/multiWordProteins.sif": (28, 29),
    "userfiles/typical_multitarget.sif": (31, 26),
    "userfiles/sample_yeast_network_cy3.xgmml": (128, 179),
    "userfiles/co_exp_result.xlsx": (197, 1122),
    "userfiles/cytoscape3_4genes.graphml": (4, 3),
    "userfiles/gal.cyjs": (331, 361),
    "userfiles/galFiltered.cys": (330, 358),
    "userfiles/galFiltered_ndex.cx2": (330, 358),
    "userfiles/wntsignaling.cx": (32, 50),
    "userfiles/STRING network default edge.csv": (89, 137),
}


@pytest.mark.parametrize("file", COUNTS)
def test_real_files_give_their_counts_whatever_they_are_called(file, data, read, said):
    graph = read((data / file).read_bytes(), "download", keep="all")
    assert type(graph) is nx.Graph
    assert (len(graph), graph.number_of_edges()) == COUNTS[file]
    assert all(isinstance(node, str) for node in graph)
    assert all(0 <= fraction <= 1 for fraction in said.fractions)
    assert [text for text in said.warnings if "'?'" not in text] == []  # gal.cyjs has a node "?"


def test_the_graph_records_where_it_came_from(save):
    path = save("TP53\tMDM2\t0.5\n", "my screen.tsv")
    assert read_network(path).graph == {
        "name": "my screen",
        "columns": ["1", "2", "3"],
        "path": str(path.resolve()),
    }


def test_a_dash_reads_standard_input(monkeypatch, pairs):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"A B\nB C\n")))
    graph = read_network("-")
    assert pairs(graph) == {"A-B", "B-C"}
    assert "path" not in graph.graph


def test_a_text_file_is_read_without_the_slow_imports(save):
    script = (
        "import sys, divanc_cyto; divanc_cyto.read_network(sys.argv[1]);"
        "print(*{'openpyxl', 'scipy', 'numba'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, save("A B\nB C\n")]
    assert subprocess.run(command, capture_output=True, check=True).stdout.strip() == b""


def test_something_that_is_no_file_is_refused(tmp_path):
    with pytest.raises(DivancError, match="no such file"):
        read_network(tmp_path / "missing.tsv")
    with pytest.raises(DivancError, match="folder"):
        read_network(tmp_path)
    with pytest.raises(DivancError, match="path or a DataFrame, not list"):
        read_network([("A", "B")])


def test_a_session_is_known_by_its_content(save, zipped, tmp_path):
    assert is_session(save(zipped({"Session/3.0.0.version": ""}), "renamed.zip"))
    assert not is_session(save(zipped({"edges.tsv": "A B"}), "other.cys"))
    assert not is_session(save("A B", "text.cys"))
    assert not is_session(tmp_path / "missing.cys")
