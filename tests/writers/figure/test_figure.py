"""The text of a figure is read back from its PDF, as a journal's checks would."""

import re
import subprocess
import sys
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from pdfminer.high_level import extract_pages
from pdfminer.layout import LAParams, LTChar, LTContainer, LTTextLine
from PIL import Image

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.writers.figure import fonts
from tests.samples import AWKWARD_NAMES, B, awkward_clique, three_clusters

MM = 72 / 25.4
LONG = "positive regulation of the assembly of a remarkably long-winded protein complex " * 3


class Paper(NamedTuple):
    width: float
    height: float
    lines: list[str]
    letters: list[LTChar]
    legend: str

    @property
    def text(self):
        return " ".join(self.lines)


def all_of(kind, item):
    if isinstance(item, kind):
        yield item
    elif isinstance(item, LTContainer):
        for child in item:
            yield from all_of(kind, child)


@pytest.fixture
def printed(tmp_path):
    def read(result, **options):
        path = dc.write(result, tmp_path / "figure.pdf", **options)
        [page] = extract_pages(path, laparams=LAParams(char_margin=0.3, boxes_flow=None))
        lines = [line.get_text().strip() for line in all_of(LTTextLine, page)]
        legend = (tmp_path / "figure.legend.txt").read_text(encoding="utf-8")
        return Paper(page.width, page.height, lines, [*all_of(LTChar, page)], legend)

    return read


def assert_legible(paper, width, height=170):
    assert paper.width == pytest.approx(width * MM)
    assert paper.height <= height * MM
    sizes = [one.height if one.upright else one.width for one in paper.letters]
    assert all(5 <= round(size, 3) <= 7 for size in sizes)
    boxes = np.array([letter.bbox for letter in paper.letters]).reshape(-1, 4)
    assert ((boxes >= 0) & (boxes <= [paper.width, paper.height] * 2)).all()
    lows, highs = boxes[:, :2], boxes[:, 2:]
    shared = np.minimum(highs[:, None], highs) - np.maximum(lows[:, None], lows)
    # Kerning tucks a letter under its neighbour by a fraction of its width.
    across, down = (lows[:, None, axis] == lows[:, axis] for axis in (1, 0))
    assert not np.triu((shared[..., 0] > across) & (shared[..., 1] > down), 1).any()


def discs(axes, name):
    """The centres and radii of the shapes with this name. One path may hold several."""
    boxes = np.array(
        [
            (corners.min(axis=0), corners.max(axis=0))
            for drawn in axes.collections
            if drawn.get_gid().startswith(name)
            for path in drawn.get_paths()
            for corners in path.to_polygons(drawn.get_transform() - axes.transData)
        ]
    )
    return boxes.mean(axis=1), np.ptp(boxes[:, :, 0], axis=1) / 2


def caves(count, size, name="GENE{}"):
    return nx.relabel_nodes(nx.connected_caveman_graph(count, size), name.format)


def long_winded():
    graph = caves(30, 5, "a protein with a long description for a name, number {}")
    nx.set_node_attributes(graph, {node: 1e7 * (n - 70) for n, node in enumerate(graph)}, LONG)
    sets = {f"{LONG}{'x' * 90 * (n % 2)} {n}": [*graph][5 * n : 5 * n + 5] for n in range(30)}
    return dc.divanc(graph, reference=sets, measurement=LONG)


RESULTS = {
    "no nodes": lambda: dc.divanc(nx.Graph()),
    "no clusters": lambda: dc.divanc(nx.empty_graph(5)),
    "one pair": lambda: dc.divanc(nx.path_graph(2)),
    "small": lambda: dc.divanc(three_clusters()),
    "a giant star": lambda: dc.divanc(nx.star_graph(700)),
    "long names": long_winded,
    "refined": lambda: dc.divanc(nx.powerlaw_cluster_graph(500, 3, 0.8, seed=1), refine=True),
}


@pytest.mark.filterwarnings("ignore:Cluster 1 holds")
@pytest.mark.parametrize("width", [85, 180])
@pytest.mark.parametrize("name", RESULTS)
def test_no_text_is_tiny_overlaps_or_leaves_the_page(printed, name, width):
    assert_legible(printed(RESULTS[name](), width=width), width)


@pytest.mark.parametrize(("width", "most"), [(70, 8), (85, 8), (180, 16), (400, 36)])
def test_as_many_panels_as_are_allowed_fit(printed, width, most):
    result = long_winded() if most < 30 else dc.divanc(caves(40, 4))
    paper = printed(result, width=width, panels=range(1, most + 1))
    assert_legible(paper, width)
    assert f"Cluster {most}:" in paper.text
    with pytest.raises(dc.DivancError, match=f"with {most + 1} panels, does not fit.*height.195"):
        printed(result, width=width, panels=range(1, most + 2))
    assert_legible(printed(result, width=width, height=195, panels=range(1, most + 2)), width, 195)


@pytest.mark.parametrize("width", [85, 180])
def test_a_real_network_with_names_and_a_measurement(printed, data, width):
    result = dc.divanc(
        dc.read_network(data / "userfiles/string_cystic_fibrosis.tsv"),
        refine=True,
        weight="combined_score",
        terms=data / "terms/go_human_2022.gmt.gz",
        data=data / "measurements/tcga_ovarian_edger.tsv.gz",
        measurement="logFC.mesen",
    )
    paper = printed(result, width=width)
    assert_legible(paper, width)
    assert "43 nodes, median 1.40" in paper.text
    assert "B, cluster 4: collagen-containing extracellular matrix" in paper.legend


def conditions(count):
    """Cave n is up from condition n on, and cave 0 never."""
    graph = caves(12, 5)
    table = pd.DataFrame({"gene": [f"GENE{n}" for n in range(60)]})
    for time in range(count):
        is_up = (table.index >= 5) & (table.index // 5 <= time)
        table[f"logFC {time} h"] = 2 * is_up + table.index / 100
        table[f"padj {time} h"] = np.where(is_up, 0.001, 0.8)
    terms = {
        f"term {n}{LONG[: 20 * n]}".strip(): [*table.gene[5 * n : 5 * n + 5]] for n in range(12)
    }
    return graph, table, terms


@pytest.fixture
def time_course(tmp_path, said):
    def run(count, **options):
        graph, table, terms = conditions(count)
        lines = (
            "\t".join([name, f"T{n}", *genes]) for n, (name, genes) in enumerate(terms.items())
        )
        (path := tmp_path / "terms.gmt").write_text("\n".join(lines))
        return dc.divanc(graph, overlap=False, data=table, terms=path, **options)

    return run


def test_a_time_course_has_a_heat_map_in_order_and_is_coloured_by_its_peak(printed, time_course):
    paper = printed(time_course(4))
    assert re.findall(r"\d h", " ".join(paper.lines[paper.lines.index("0 h") :]))[:4] == [
        f"{time} h" for time in range(4)
    ]
    assert paper.text.count("▲5/5") == 1 + 2 + 3
    assert any(line.startswith("logFC 3 h") for line in paper.lines)
    assert "(B) Changed clusters by condition (3 of 3)" in paper.legend
    assert "▲" not in printed(time_course(4), parts="map,panels").text


@pytest.mark.parametrize(
    ("width", "height", "parts", "count"),
    [
        (180, 170, "map,panels,changes,terms", 4),
        (85, 170, "map,panels,changes,terms", 9),
        (70, 153, "map,panels,changes,terms", 3),
        (180, 70, "changes,terms", 30),
        (70, 63, "panels,changes", 10),
        (70, 60, None, 2),
        (400, 400, None, 12),
    ],
)
def test_the_parts_fit_the_page(printed, time_course, width, height, parts, count):
    paper = printed(time_course(count, hubs="degree"), width=width, height=height, parts=parts)
    assert_legible(paper, width, height)
    for part, words in {"map": "laid out", "changes": "by condition", "terms": "A dot"}.items():
        assert (words in paper.legend) == (part in (parts or "map" + "changes" * (height > 60)))


def test_conditions_that_have_no_room_are_not_left_out_in_silence(printed, time_course, said):
    assert_legible(printed(time_course(12), width=70, parts="changes"), 70)
    assert any("room for 10 of the 12 measurements" in message for message in said.warnings)


def test_keys_that_cannot_fit_make_the_figure_higher_with_a_warning(printed):
    graph, names = caves(8, 4), [f"{word} intensity with a long name" for word in "ABC"]
    for factor, name in enumerate(names, start=1):
        nx.set_node_attributes(graph, {node: factor * n for n, node in enumerate(graph)}, name)
    result = dc.divanc(graph, measurement=names)
    with pytest.warns(dc.DivancWarning, match="more than you asked for"):
        assert_legible(printed(result, width=70, height=63, parts="changes,panels"), 70)
    assert_legible(printed(result, width=70, height=63, parts="changes"), 70, 63)


def test_the_dot_plot_shows_what_the_term_table_has(time_course):
    result = time_course(2)
    [axes] = result.plot(parts=["terms"]).axes
    columns = [t for t in axes.texts if t.get_text().isdigit()]
    rows = [t for t in axes.texts if t.get_text().startswith("term ")]
    found = {
        (
            int(min(columns, key=lambda t: abs(t.get_position()[0] - x)).get_text()),
            min(rows, key=lambda t: abs(t.get_position()[1] - y)).get_text(),
        )
        for x, y in discs(axes, "dots")[0]
    }
    table = result.term_table()
    assert len(found) == len(table) == 12
    for id, name in zip(table.cluster, table.function, strict=True):
        assert name.startswith(dict(found)[id].removesuffix("…"))


@pytest.mark.parametrize(
    ("parts", "cure"), [("changes", "data"), ("terms", "terms"), ("map,key", "map,panels,")]
)
def test_a_part_that_cannot_be_drawn_is_refused_with_the_cure(result, parts, cure):
    with pytest.raises(dc.DivancError, match=rf"(with|Add|of) \W*{cure}"):
        result.plot(parts=parts)


def test_the_key_explains_members_outside_and_chance_only_where_there_are_any(printed):
    graph = nx.compose(three_clusters(), nx.star_graph(["S", "p", "q", "r"]))
    result = dc.divanc(graph)
    paper = printed(result, panels="none")
    doubtful = {f"{cluster.id}?" for cluster in result.clusters if cluster.support <= 1}
    assert doubtful == set(re.findall(r"\d+\?", paper.text)) != set()
    assert all(words in paper.text for words in ("member outside", "cluster may be chance"))
    assert not re.search("outside|chance", printed(dc.divanc(nx.complete_graph(6))).text)


def test_the_map_numbers_the_heat_maps_rows_before_other_changes():
    graph = caves(31, 4)
    for number, node in enumerate(sorted(graph, key=lambda name: int(name[4:]))):
        early, late = (0.001, 0.9) if number < 4 else (0.9, 0.001)
        values = dict.fromkeys(["logFC a", "logFC b"], 1 + number / 100)
        graph.add_node(node, **values, **{"padj a": early, "padj b": late})
    result = dc.divanc(graph, overlap=False, measurement=["logFC a", "logFC b"])
    [alone] = (c.id for c in result.clusters if c.measurements["logFC a"].direction)
    [axes] = result.plot().axes
    assert str(alone) in [text.get_text() for text in axes.texts]


def test_ten_hubs_in_one_small_spot_are_all_labelled():
    graph = nx.disjoint_union(nx.complete_graph(12), nx.connected_caveman_graph(900, 4))
    result = dc.divanc(nx.relabel_nodes(graph, "PROTEIN{}".format), hubs="degree")
    [axes] = result.plot(width=85, parts="map").axes
    assert set(result.hub_table()["name"][:10]) <= {text.get_text() for text in axes.texts}


def test_no_label_lies_on_a_node():
    graph = nx.relabel_nodes(nx.powerlaw_cluster_graph(90, 2, 0.7, seed=2), "GENE{}".format)
    figure = dc.divanc(graph, refine=True).plot()
    [axes] = figure.axes
    centres, radii = discs(axes, "nodes")
    labels = [text for text in axes.texts if text.get_text() in graph]
    assert len(labels) > 70
    for label in labels:
        (x, y), half = label.get_position(), fonts.SMALL.width(label.get_text()) / 2
        gaps = np.abs(centres - (x, y - 1.9)) - (half, 1.9)  # capitals are 3.8 points high
        assert (np.linalg.norm(gaps.clip(0), axis=1) > radii).all()


def test_a_crowded_map_draws_every_node_and_edge():
    graph = caves(900, 4)
    [axes] = dc.divanc(graph, overlap=False).plot(parts="map").axes
    centres, radii = discs(axes, "nodes")
    assert len(np.unique(centres[radii < 2], axis=0)) == len(graph)
    edges = [drawn for drawn in axes.collections if drawn.get_gid().startswith("edges")]
    assert sum(len(path) for one in edges for path in one.get_paths()) == 2 * len(graph.edges)


def test_hubs_are_marked_and_labelled_however_crowded_the_map_and_also_in_no_cluster(printed):
    graph = caves(150, 6)
    graph.add_edges_from(("LONER", f"GENE{n}") for n in range(0, 900, 12))
    graph.add_nodes_from(range(400))
    result = dc.divanc(graph, hubs="degree", min_size=6, refine=True)
    assert not any("LONER" in cluster.members for cluster in result.clusters)
    paper = printed(result, width=85, panels="none")
    assert_legible(paper, 85)
    assert {*result.hub_table()["name"][:10], "LONER", "hub by degree"} <= set(paper.lines)


def test_a_small_network_is_labelled_whole_and_the_key_has_only_what_is_drawn(printed, result):
    paper = printed(result, panels="none")
    assert set(result.graph) <= set(paper.lines)
    assert {"around A1", "in several clusters"} <= set(paper.lines)
    assert "not measured" not in paper.text
    assert "several" not in printed(dc.divanc(nx.complete_graph(4))).text


def test_panels_are_the_best_distinct_clusters_the_extremes_or_those_asked_for(printed):
    def panels(result, **options):
        return [
            int(id) for id in re.findall(r"\w, cluster (\d+)", printed(result, **options).legend)
        ]

    refined = RESULTS["refined"]()
    shown = [refined.clusters[id - 1].members for id in panels(refined)]
    assert len(shown) > 1
    assert all(2 * len(a & b) <= min(len(a), len(b)) for a, b in combinations(shown, 2))
    graph = three_clusters()
    nx.set_node_attributes(graph, {n: -3 if n in B else 0.1 for n in graph}, "x")
    assert panels(dc.divanc(graph))[0] == 1
    assert panels(dc.divanc(graph, measurement="x"))[0] == 2
    assert not re.search("chang|differ", printed(dc.divanc(graph, measurement="x")).legend)
    assert panels(dc.divanc(graph), panels="3, 1") == [3, 1]
    assert panels(dc.divanc(graph), panels="none") == []


def test_the_exosomes_integrins_lead_and_the_copied_histones_are_not_featured(printed, data, said):
    graph = dc.read_network(data / "studies/exosome/string_interactions.tsv")
    table = data / "studies/exosome/limma_network_table.csv"
    paper = printed(dc.divanc(graph, refine=True, weight="combined_score", data=table), width=85)
    assert_legible(paper, 85)
    assert {"Cluster 4: around ITGAV", "12 of 15 significantly up"} <= set(paper.lines)
    assert not any(line.startswith("Cluster") and "H3" in line for line in paper.lines)
    assert re.search(r"changed most clearly, .*: B, cluster 4;", paper.legend)
    assert all("logFC (limma_network_table.csv)" in text for text in (paper.text, paper.legend))


def test_if_nothing_changed_the_figure_says_so(printed):
    graph = three_clusters()
    for place, node in enumerate(graph):
        graph.add_node(node, logFC=place / 500, padj=0.9)
    paper = printed(dc.divanc(graph, measurement="logFC"))
    assert {"No cluster changed in logFC", "≥ 1", "0 of 5 significant"} <= set(paper.lines)
    assert "No cluster changed in logFC: 0 of 14" in paper.legend
    assert "The best clusters by their structure" in paper.legend


@pytest.mark.parametrize("color_by", ["logFC", "cluster"])
def test_significant_nodes_have_a_thick_border_whatever_colours_them(color_by):
    graph = nx.complete_graph(5)
    for node in graph:
        graph.add_node(node, logFC=1 + node, padj=0.01 if node < 3 else 0.5)
    [axes] = dc.divanc(graph, measurement="logFC", color_by=color_by).plot().axes
    on_map, in_list, in_key, in_panel = (
        (np.array(drawn.get_linewidths()) > 0.6).sum()
        for drawn in axes.collections
        if drawn.get_gid().startswith("nodes")
    )
    assert (on_map, in_list, in_key, in_panel) == (3, 0, 1, 3)


def test_a_wrong_panel_is_refused_before_cytoscape_is_changed(standin, tmp_path):
    standin.add(three_clusters())
    before = standin.everything()
    with pytest.raises(dc.DivancError, match="no cluster 9 for --panels"):
        dc.annotate(output=tmp_path / "a.pdf", panels=9)
    assert standin.everything() == before


def test_annotate_and_show_write_the_same_figure(desktop, net, tmp_path):
    dc.annotate(output=tmp_path / "a.pdf", width=85, panels=2, subnetworks=0)
    main(["show", "-o", str(tmp_path / "b.pdf"), "--width", "85", "--panels", "2"])
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_many_unclustered_nodes_are_counted_and_not_drawn(printed):
    graph = caves(4, 8)
    graph.add_edges_from((f"a{n}", f"b{n}") for n in range(200))
    legend = printed(dc.divanc(graph, min_size=3)).legend
    assert "The 400 nodes in no cluster and their 200 edges are not drawn." in legend


def test_greek_dollars_and_backslashes_stay_text_in_embedded_fonts(printed, tmp_path):
    names = ["NF-κB", "TGFβ", "$x^2$", "a\\b", "Я"]
    assert set(names) <= set(printed(dc.divanc(nx.complete_graph(names))).lines)
    content = (tmp_path / "figure.pdf").read_bytes()
    assert (b"/FontFile2" in content, b"/Type3" in content) == (True, False)


def test_a_character_that_no_font_has_gets_a_warning(printed, monkeypatch):
    bundled = {name: file for name, file in fonts._files().items() if name == "DejaVu Sans"}
    monkeypatch.setattr(fonts, "_files", lambda: bundled)
    monkeypatch.setattr(fonts, "family_of", fonts.family_of.__wrapped__)
    monkeypatch.setattr(fonts, "_width", fonts._width.__wrapped__)
    monkeypatch.setattr(fonts, "_advance", fonts._advance.__wrapped__)
    with pytest.warns(dc.DivancWarning, match=r"蛋 \(U\+86CB\)"):
        paper = printed(dc.divanc(nx.complete_graph(["a蛋", "b", "c"])))
    assert "a\N{REPLACEMENT CHARACTER}" in paper.lines


@pytest.mark.filterwarnings("ignore:No TrueType font")
def test_an_svg_keeps_awkward_names_as_text(tmp_path):
    root = ElementTree.parse(dc.write(dc.divanc(awkward_clique()), tmp_path / "a.svg", width=85))
    assert float(root.getroot().get("width").removesuffix("pt")) == pytest.approx(85 * MM)
    texts = {text.text for text in root.iterfind(".//{*}text")}
    assert {name for name in AWKWARD_NAMES if name.isascii() and len(name) < 9} & texts


def test_a_png_records_its_resolution(result, tmp_path):
    with Image.open(dc.write(result, tmp_path / "a.png", width=85)) as picture:
        assert picture.width / picture.info["dpi"][0] * 25.4 == pytest.approx(85, abs=0.1)
        assert picture.info["dpi"][0] > 300


def test_the_legend_never_replaces_an_input(tmp_path):
    (network := tmp_path / "a.legend.txt").write_text("a b\n")
    dc.write(dc.divanc(dc.read_network(network)), tmp_path / "a.pdf")
    assert network.read_text() == "a b\n"


def test_plot_neither_follows_nor_changes_global_settings(result, tmp_path):
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "pdf.fonttype": 3}):
        before = dict(matplotlib.rcParams)
        figure = result.plot(width=85)
        figure.savefig(tmp_path / "mine.pdf")
        assert dict(matplotlib.rcParams) == before
    assert figure.get_figwidth() == pytest.approx(85 / 25.4)
    assert b"/Type3" not in (tmp_path / "mine.pdf").read_bytes()
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_other_outputs_do_not_import_matplotlib(tmp_path):
    script = (
        "import sys, networkx as nx, divanc_cyto as dc; "
        "dc.write(dc.divanc(nx.path_graph(3)), sys.argv[1]); sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "a.html"]).returncode == 0
