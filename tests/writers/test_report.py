import json
import math
import re

import networkx as nx
import pandas as pd
import pytest
from playwright.sync_api import expect

import divanc_cyto as dc
from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.look.color_scale import UNMEASURED
from tests.samples import AWKWARD_NAMES, A, B, awkward_clique, lump_and_nest, three_clusters

# Where on the screen each text of the map was last written.
RECORD_TEXTS = """
drawn = new Map();
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const at = this.getTransform().transformPoint({x, y});
  const density = this.canvas.width / this.canvas.clientWidth;
  drawn.set(text, {x: at.x / density, y: at.y / density});
};
"""


@pytest.fixture
def open_report(page, tmp_path):
    def open_it(result):
        address, requested = dc.write(result, tmp_path / "report.html").as_uri(), []
        page.on("request", lambda request: requested.append(request.url))
        page.goto(address)
        assert requested == [address]
        return page

    return open_it


def ids(page):
    return page.locator(".rows td:first-child > .swatch + span").all_inner_texts()


def cells(page, table):
    """The words of each row of a table of genes."""
    rows = page.locator(f"{table} tr:has(td)").all()
    return [" ".join(row.locator(":not(:has(*))").all_inner_texts()).split() for row in rows]


def test_it_has_a_summary_and_the_methods(open_report, result):
    page = open_report(result)
    assert page.locator(".counts b").all_inner_texts() == ["14", "24", "3", "13", "1"]
    assert [text.split() for text in page.locator(".sizes > div").all_inner_texts()][-2:] == [
        ["1", "4"],
        ["2", "5"],
    ]
    assert "Exploring triad-rich substructures" in page.inner_text("#methods")


def test_the_table_sorts_both_ways(open_report, result):
    page = open_report(result)
    page.click("th >> text=density")
    assert ids(page) == ["1", "2", "3"]
    page.click("th >> text=density")
    assert ids(page) == ["3", "2", "1"]


def listed(page):
    """The list from top to bottom: the ids, and the headings between them."""
    return page.locator(".rows td:first-child > .swatch + span, .group").all_inner_texts()


@pytest.mark.parametrize(
    ("query", "answer", "rows", "opened"),
    [
        ("a1", "A1 is in 2 clusters.", ["1", "2"], "1"),
        (
            "LONE",
            "LONE is in no cluster.",
            ["1 cluster with “LONE” in the name of a complex or term", "2"],
            "1",
        ),
        (
            "S1",
            "S1 is in 1 cluster.",
            ["3", "1 cluster with “S1” in the name of a complex or term", "2"],
            "3",
        ),
        (
            "hu",
            "No gene “hu” is in the clustered network.",
            ["1 cluster with “hu” in another gene\u2019s name", "3"],
            "1",
        ),
        (
            "hub, B2 constructor",
            "HUB is in 1 cluster. B2 is in 1 cluster. "
            "No gene “constructor” is in the clustered network.",
            ["2", "3"],
            "2",
        ),
        ("B1;B2;B3;B4;LONE;b1", "In a cluster: 4 of 5 genes.", ["2"], "2"),
        ("cluster 3", "By number: cluster 3.", ["3"], "3"),
    ],
)
def test_search_says_first_what_is_true_of_the_genes(open_report, query, answer, rows, opened):
    page = open_report(dc.divanc(three_clusters(), reference={"Cyclones1 complex": B}))
    page.fill("input", query)
    page.keyboard.press("Enter")
    assert page.inner_text(".answer > b") == answer
    assert listed(page) == rows
    assert page.inner_text("tr.chosen td" if opened in rows else "#detail h2").endswith(opened)


def test_a_gene_of_a_protein_group_is_found(open_report):
    page = open_report(dc.divanc(nx.relabel_nodes(three_clusters(), {"B2": "SMN1; SMN2"})))
    page.fill("input", "smn2")
    assert page.inner_text(".answer > b") == "SMN1; SMN2 is in 1 cluster."


def test_hubs_are_listed_and_named_however_small_and_baits_are_marked(page, open_report):
    graph = nx.union(three_clusters(), nx.caveman_graph(200, 2))
    graph.nodes["A2"]["bait"] = True
    nx.set_node_attributes(graph, {node: len(graph[node]) for node in graph}, "partners")
    result = dc.divanc(graph, hubs="degree", measurement="partners")
    best = list(result.hub_table()["name"][:10])
    page.add_init_script(RECORD_TEXTS)
    open_report(result)
    page.wait_for_function("best => best.every(hub => drawn.has(hub))", arg=best)
    shapes = [one.get_attribute("points").split() for one in page.locator("polygon").all()]
    assert sorted(map(len, shapes)) == [4, 6, 6, 6, 6]

    page.click("#hubs summary")
    rows = cells(page, "#hubs")
    assert [row[0] for row in rows] == best
    partners = str(len(graph["A1"]))
    assert rows[0] == ["A1", "hub", "1", "degree", partners, "1", "2", partners]
    assert rows[best.index("A2")][1] == "bait"
    page.click("#hubs button:text-is('2') >> nth=0")
    assert page.inner_text("#detail h2") == "Cluster 2"


def test_the_chosen_cluster_is_drawn_with_its_overlaps(open_report, result):
    page = open_report(result)
    page.click("tbody tr >> nth=1")
    assert page.locator("svg text").all_text_contents() == ["B1", "B2", "B3", "B4", "A1"]
    slices = [path.get_attribute("fill") for path in page.locator(".node path").all()]
    assert slices == list(result.cluster_table()["color"][:2])
    page.click(".overlap button")
    assert page.inner_text("#detail h2") == "Cluster 1"


def test_names_stay_text(open_report):
    graph = awkward_clique()
    graph.name = AWKWARD_NAMES[1]
    page = open_report(dc.divanc(graph, reference={AWKWARD_NAMES[-1]: AWKWARD_NAMES}))
    assert sorted(page.locator("svg text").all_text_contents()) == sorted(AWKWARD_NAMES)
    assert page.inner_text("h1") == f"Clusters of {graph.name}"
    assert page.locator("img").count() == 0


def test_thousands_of_clusters_are_listed_a_page_at_a_time(open_report):
    page = open_report(dc.divanc(nx.caveman_graph(2000, 3)))
    assert len(ids(page)) == 100
    page.click("text=Show more")
    assert len(ids(page)) == 600
    page.fill("input", "5999")
    assert ids(page) == ["2000"]
    page.fill("input", "7")  # a node, and a cluster
    assert ids(page)[:2] == ["3", "7"]


def test_no_clusters_is_said_in_words(open_report):
    assert "No cluster was found" in open_report(dc.divanc(nx.empty_graph(3))).inner_text("body")


def on_the_map(page, x, y):
    """Where a point of the layout is on the canvas, before any zoom."""
    frame = Box(*json.loads(page.text_content("#data"))["map"]["frame"])
    box = page.locator("canvas").bounding_box()
    scale = min(frame.zoom_to_fit(box["width"], box["height"]), 1.2)
    return {
        "x": box["width"] / 2 + scale * (x - frame.centre[0]),
        "y": box["height"] / 2 + scale * (y - frame.centre[1]),
    }


def click_on_the_map(page, label):
    nodes = json.loads(page.text_content("#data"))["nodes"]
    place = nodes["label"].index(label)
    page.click("canvas", position=on_the_map(page, nodes["x"][place], nodes["y"][place]))


def test_a_click_on_the_map_picks_the_cluster(open_report, result):
    page = open_report(result)
    for label, heading in [("S2", "Cluster 3"), ("LONE", "Cluster 3"), ("B4", "Cluster 2")]:
        click_on_the_map(page, label)
        assert page.inner_text("#detail h2") == heading
    assert page.inner_text("tr.chosen td") == "2"


def test_a_tight_cluster_leads_to_its_wide_one_and_is_no_overlap(open_report):
    result = dc.divanc(lump_and_nest(), weight="combined_score", refine=True)
    tight = next(one for one in result.clusters if "A1" in one.members and one.parent)
    page = open_report(result)
    click_on_the_map(page, "A1")
    assert page.inner_text("#detail h2") == f"Cluster {tight.parent}"
    click_on_the_map(page, "A1")
    assert page.inner_text("tr.nested.chosen td") == str(tight.id)
    assert page.locator(".overlap, .node path").count() == 0
    page.click(".nesting button")
    assert page.inner_text("#detail h2") == f"Cluster {tight.parent}"
    assert f"cluster {tight.id}" in page.locator(".nesting button").all_inner_texts()


def test_a_click_on_a_caption_opens_its_cluster_whatever_lies_under_it(page, open_report):
    page.add_init_script(RECORD_TEXTS)
    open_report(dc.divanc(nx.caveman_graph(600, 4)))
    page.wait_for_function("() => drawn.size")
    captions = {text: at for text, at in page.evaluate("[...drawn]") if ": " in text}
    assert len(captions) > 5
    for text, at in captions.items():
        page.click("canvas", position=at)
        assert page.inner_text("#detail h2") == f"Cluster {text.split(':')[0]}"


def test_the_first_screen_has_the_finding_the_search_and_the_list(open_report, result):
    page = open_report(result)
    assert page.inner_text("#finding").startswith("13 of 14 nodes are in 3 clusters. Best: ")
    page.fill("input", "B2")
    for part in ("#finding", "input", ".answer", ".rows tbody tr", "canvas"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)


def test_the_address_remembers_the_cluster(open_report, result):
    page = open_report(result)
    page.click(".rows tbody tr >> nth=2")
    assert page.url.endswith("report.html#cluster-3")
    page.reload()
    assert page.inner_text("#detail h2") == "Cluster 3"
    page.goto(page.url.replace("#cluster-3", "#cluster-2"))
    expect(page.locator("#detail h2")).to_have_text("Cluster 2")


def test_the_genes_and_the_methods_are_copied(open_report, result):
    page = open_report(result)
    page.evaluate("document.body.append(document.createElement('textarea'))")
    for button, text in [
        ("#detail .copy", "A1\nA2\nA3\nA4\nA5"),
        ("footer .copy", page.inner_text("#methods")),
    ]:
        page.click(button)
        assert page.inner_text(button) == "Copied"
        page.fill("textarea", "")
        page.keyboard.press("ControlOrMeta+v")
        assert page.input_value("textarea") == text


def test_our_words_are_explained_where_they_appear(open_report):
    page = open_report(dc.divanc(nx.wheel_graph(6)))
    for part, words in [("#list", {"support", "score", "coterie"}), ("#detail", {"coterie"})]:
        page.click(f"{part} .meanings summary")
        meanings = page.locator(f"{part} .meanings p:visible").all_inner_texts()
        assert {text.split(":")[0] for text in meanings} >= words


def test_arrows_move_through_the_list_and_enter_leads_to_the_details(open_report):
    page = open_report(dc.divanc(nx.caveman_graph(101, 3)))
    page.focus("input")
    for key, id in [("ArrowDown", 1), ("ArrowDown", 2), ("ArrowDown", 3), ("ArrowUp", 2)]:
        page.keyboard.press(key)
        assert page.inner_text("#detail h2") == f"Cluster {id}"
    page.keyboard.press("Enter")
    expect(page.locator("#detail")).to_be_focused()
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(page.get_by_text("Show more")).to_be_focused()
    page.click(".rows tbody tr >> nth=99")
    page.keyboard.press("ArrowDown")
    assert page.inner_text("tr:focus td") == "101"


def test_a_large_clusters_labels_are_readable_and_all_show_on_zooming(open_report):
    graph = nx.relabel_nodes(nx.complete_graph(80), "PROTEIN{}".format)
    with pytest.warns(dc.DivancWarning, match="80 of the 80"):
        page = open_report(dc.divanc(graph))
    assert page.locator("svg text:visible").first.bounding_box()["height"] >= 10
    assert page.locator("svg text:visible").count() < 80
    page.focus("svg")
    page.keyboard.type("+++")
    expect(page.locator("svg text:visible")).to_have_count(80)


def test_keys_and_the_mouse_move_the_map(page, open_report, result):
    page.add_init_script(RECORD_TEXTS)
    open_report(result)
    x = page.wait_for_function("() => drawn.get('HUB')").json_value()["x"]
    page.press("canvas", "ArrowLeft")
    page.wait_for_function("x => Math.abs(drawn.get('HUB').x - x) < 1", arg=x + 60)
    start = page.evaluate("drawn.get('HUB')")
    end = start | {"x": start["x"] - 40}
    page.drag_and_drop("canvas", "canvas", source_position=start, target_position=end)
    page.wait_for_function("x => Math.abs(drawn.get('HUB').x - x) < 2", arg=x + 20)
    assert page.inner_text("#detail h2") == "Cluster 1"  # a drag is no click


def test_on_a_phone_it_fits_and_fingers_pick_move_and_zoom(browser, tmp_path):
    result = dc.divanc(three_clusters(), reference={"The complex with a very long name": B})
    with browser.new_page(viewport={"width": 390, "height": 700}, has_touch=True) as page:
        page.add_init_script(RECORD_TEXTS)
        page.goto(dc.write(result, tmp_path / "report.html").as_uri())
        assert page.locator(".caption").bounding_box()["width"] > 300
        assert page.evaluate("document.querySelector('.rows').scrollWidth") < 390
        page.tap(".caption")
        expect(page.locator("#detail h2")).to_be_in_viewport()
        assert page.evaluate("document.documentElement.scrollWidth") == 390

        page.get_by_text("+").first.tap()
        page.locator("canvas").scroll_into_view_if_needed()
        box, screen = page.locator("canvas").bounding_box(), page.context.new_cdp_session(page)

        def swipe(*steps):
            """Each step has the x of each finger. Gives the distance of two labels, and an x."""
            for kind, xs in zip(("Start", "Move", "Move", "End"), [*steps, []], strict=True):
                fingers = [{"x": x, "y": box["y"] + box["height"] / 2} for x in xs]
                event = {"type": f"touch{kind}", "touchPoints": fingers}
                screen.send("Input.dispatchTouchEvent", event)
            page.evaluate("() => new Promise(requestAnimationFrame)")
            first, second = page.evaluate("['A2', 'B2'].map(gene => drawn.get(gene))")
            return math.dist(first.values(), second.values()), first["x"]

        distance, x = swipe([100], [120], [130])
        assert swipe([200], [180], [170]) == pytest.approx((distance, x - 30), abs=2)
        assert swipe([95, 295], [80, 310], [75, 315])[0] > 1.1 * distance


def test_paper_has_every_row_and_the_screen_is_as_before(open_report):
    page = open_report(dc.divanc(nx.caveman_graph(150, 3)))
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(ids(page)) == 150
    assert page.locator("details:not([open])").count() == 0
    scrolls = "all => all.some(one => (one.scrollTop = 1) && one.scrollTop)"
    assert not page.locator("body *").evaluate_all(scrolls)
    expect(page.locator(".swatch").first).to_have_css("print-color-adjust", "exact")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator("main .rows tbody tr").count() == 100


def test_terms_and_genes_link_to_their_pages_and_go_is_credited(open_report, tmp_path):
    renamed = {"A2": "P04637", "A3": "a&b=<c>", "A4": "P2RX7"}
    graph = nx.relabel_nodes(three_clusters(), renamed)
    nx.set_node_attributes(graph, 9606, "taxon")
    genes = {renamed.get(gene, gene) for gene in A}
    lines = [["alpha (GO:0000007)", "", *genes], ["rest (GO:0000008)", "", *set(graph) - genes]]
    (tmp_path / "go.gmt").write_text("".join("\t".join(line) + "\n" for line in lines))
    page = open_report(dc.divanc(graph, terms=tmp_path / "go.gmt"))
    links = {a.inner_text(): a.get_attribute("href") for a in page.locator("#detail a").all()}
    assert links.keys() == {"alpha", "A1", "A5", "P04637", "P2RX7"}
    assert links["alpha"] == "https://amigo.geneontology.org/amigo/term/GO:0000007"
    assert links["P04637"] == "https://www.uniprot.org/uniprotkb/P04637"
    assert links["P2RX7"].endswith("?term=%22P2RX7%22%20AND%20%22Homo%20sapiens%22%5Borgn%5D")
    assert "Gene Ontology Consortium" in page.inner_text("#credit")


def measured(*names, **options):
    """A goes up and B down in the first measurement, and the other way in the next. S2 has none."""
    graph = three_clusters()
    for turn, name in enumerate(names):
        values = {node: 0.01 * place for place, node in enumerate(sorted(set(graph) - {"S2"}))}
        for node in A | B:
            values[node] += (-1) ** turn * (2 + turn) * (1 if node in A - B else -1)
        nx.set_node_attributes(graph, values, name)
    return dc.divanc(graph, measurement=list(names), **options)


def fills(page):
    """The colour of each node in the drawing, by its tooltip."""
    found = {}
    for node in page.locator(".node").all():
        found[node.locator("title").text_content()] = node.locator("rect").get_attribute("fill")
    return found


def test_nodes_have_the_colours_of_every_other_output_until_clusters_are_asked_for(open_report):
    result = measured("change")
    page, colors = open_report(result), result.node_table().set_index("name")["color"]
    drawn = {}
    for label in ("S2", "B4"):
        click_on_the_map(page, label)
        drawn |= fills(page)
    assert drawn["S2, change: not measured"] == UNMEASURED
    assert drawn == {tip: colors[tip.split(",")[0]] for tip in drawn}
    assert page.locator(".node path").count() == 0
    assert "not measured" in page.inner_text("#coloring .scale")

    page.check("#coloring label input")
    assert page.locator(".node path").count() == 2
    assert page.locator(".scale").count() == 0


def test_a_tight_cluster_that_changed_is_not_buried_under_its_wide_one(open_report):
    graph = lump_and_nest()
    plain = dc.divanc(graph, weight="combined_score", refine=True)
    tight = next(one for one in plain.clusters if "A1" in one.members and one.parent)
    values = {
        node: 99 if node in tight.members else place % 7 - 3 for place, node in enumerate(graph)
    }
    nx.set_node_attributes(graph, values, "change")
    page = open_report(dc.divanc(graph, weight="combined_score", refine=True, measurement="change"))
    page.click("#list th >> text=median")
    assert page.locator("#list td >> nth=0 >> span").all_inner_texts()[1:] == [
        str(tight.id),
        f"in {tight.parent}",
    ]


def test_a_cell_of_the_heat_map_shows_its_cluster_in_its_condition(open_report):
    page = open_report(measured("log2FC (early)", "log2FC (late)"))
    assert page.locator("th.heat").all_inner_texts() == ["early", "late"]
    page.click("#list tr:has-text('B1') .heat >> nth=1")
    assert page.inner_text("#detail h2") == "Cluster 2"
    assert page.input_value("#coloring select") == "log2FC (late)"
    assert page.inner_text(".figures .listed").startswith("log2FC (late)\t\t5\t3.06\t0.138")


def conditions(**changes):
    """Each condition has these fold changes, which are significant. All others are noise."""
    graph, tables = three_clusters(), {}
    for name, own in changes.items():
        rows = [
            (node, own.get(node, 0) + (place + 1) / 1000, 0.001 if node in own else 0.8)
            for place, node in enumerate(sorted(graph))
        ]
        tables[name] = pd.DataFrame(rows, columns=["gene", "logFC", "padj"])
    return dc.divanc(graph, data=tables)


def test_what_changed_leads_the_page_the_lists_and_the_marks(open_report):
    mixed = {"B1": 3, "B2": 3, "B3": -3}
    page = open_report(
        conditions(leaf={"HUB": 2, "S1": 2, "S2": 2}, ear=dict.fromkeys(A, -2) | mixed, tassel={})
    )
    page.select_option("#coloring select", "logFC (leaf)")
    page.click("#list tr:has-text('HUB') .wide")
    first, _, last = page.locator("h1 + #finding p").all_inner_texts()
    assert first == "1 of 3 clusters changed in logFC (leaf): cluster 3 (3 of 4 significantly up)."
    assert last.startswith("No cluster changed in logFC (tassel)")
    assert ids(page) == ["3", "1", "2"]
    marks = [text[0] for text in page.locator("td.heat").all_inner_texts()]
    assert "".join(marks) == "▲00" + "0▼0" + "0◆0"
    assert page.locator("#list .scale").count() == 1
    assert page.locator("#list .mark").all_inner_texts() == ["?", "", ""]
    thick = page.locator(".node:has(rect[stroke-width='3.5']) text").all_text_contents()
    assert thick == ["HUB", "S1", "S2"]

    assert "Changed clusters come first" in page.inner_text("#list")
    page.click("th >> text=size")
    assert "come first" not in page.inner_text("#list")

    page.click("text=Changes")
    assert page.locator("#list td.verdict").all_inner_texts() == [
        *("3 of 4 significantly up", "0 of 5 significant", "0 of 5 significant")
    ]
    page.select_option("#coloring select", "logFC (tassel)")
    assert page.inner_text("#finding p") == last
    assert page.locator("#list .sure, rect[stroke-width='3.5']").count() == 0


def test_members_and_found_genes_have_their_values_and_are_marked(page, open_report):
    page.add_init_script(RECORD_TEXTS)
    open_report(conditions(leaf={"A1": 2, "A2": -1}))
    rows = {row[0]: row[1:] for row in cells(page, "#detail .gene-table")}
    assert rows.keys() == A
    assert rows["A1"] == ["1", "2", "▲", "2", "p", "0.001"]
    assert rows["A2"] == ["1", "▼", "\u22120.998", "p", "0.001"]
    assert rows["A3"] == ["1", "0.003", "p", "0.800"]

    page.fill("input[type=search]", "A2 LONE")
    assert [row[:2] for row in cells(page, ".answer")] == [["A2", "1"], ["LONE", "none"]]
    assert page.locator(".node:has(.found) text").all_text_contents() == ["A2"]
    page.wait_for_function("() => drawn.has('LONE')")


def test_the_maps_captions_follow_the_chosen_condition(page, open_report):
    page.add_init_script(RECORD_TEXTS)
    open_report(conditions(leaf=dict.fromkeys(A, 2), ear=dict.fromkeys(A, -2)))
    page.wait_for_function("() => drawn.has('5 of 5 significantly up')")
    page.evaluate("drawn.clear()")
    page.select_option("#coloring select", "logFC (ear)")
    page.wait_for_function("() => drawn.has('5 of 5 significantly down')")
    assert not page.evaluate("drawn.has('5 of 5 significantly up')")


def test_without_p_values_nothing_is_said_to_change_or_differ(open_report):
    page = open_report(measured("early", "late"))
    for tab in ("Heat map", "Highest and lowest"):
        page.click(f".tabs >> text={tab}")
        assert not re.search("chang|differ|significant|[▲▼*]", page.inner_text("main"), re.I)
    assert "Highest: cluster 1" in page.inner_text("#finding")


def test_an_infinite_fold_change_has_the_colour_of_the_scales_end(open_report):
    page = open_report(conditions(leaf=dict.fromkeys(A, 2) | {"A2": math.inf}))
    assert fills(page)["A2, logFC (leaf): ∞, significant"] == "#E8542B"


def test_the_name_of_a_measurement_is_only_text(open_report):
    names = ["__proto__", "<img src=x onerror=alert(1)>\"'</script>", "function", "q value", "id"]
    result = measured(*names)
    page = open_report(result)
    assert page.locator("th.heat").all_inner_texts() == names
    assert page.locator(".figures tr + tr th").all_inner_texts() == names
    assert page.locator("img").count() == 0
    assert "function q value" not in json.loads(page.text_content("#data"))["columns"]
    assert "<img" not in result._repr_html_()


def test_a_constant_measurement_has_a_colour(open_report):
    graph = three_clusters()
    nx.set_node_attributes(graph, 7, "same")
    page = open_report(dc.divanc(graph, measurement="same"))
    assert set(fills(page).values()) == {"#FEC13F"}


def test_a_notebook_has_the_medians_and_q_values_of_the_first_measurements(page):
    result = measured(*"abcde")
    page.set_content(result._repr_html_())
    change = result.clusters[0].measurements["a"]
    cells = page.locator("tbody tr >> nth=0 >> td").all_inner_texts()
    assert cells[4:6] == [f"{change.median:.3g}", f"{change.q_value:.3g}"]
    assert len(cells) == page.locator("thead tr >> nth=1 >> th").count() == 13
    assert "all 5 measurements" in page.inner_text("p >> nth=1")
