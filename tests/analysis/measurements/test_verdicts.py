"""Which clusters changed, on real studies. pandas works out each answer from the study's table."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import divanc_cyto as dc
from divanc_cyto.analysis.measurements.verdicts import headline, leading_clusters, verdict
from divanc_cyto.jobs.result import findings_of, scene_of


def found_in(result):
    """The counts of each cluster, and the first line."""
    (measurement,) = findings_of(result).measurements
    changes = [cluster.measurements[measurement.name] for cluster in result.clusters]
    counts = [(one.distinct, one.significant_up, one.significant_down) for one in changes]
    return counts, headline(result.clusters, measurement)


def counted_by_pandas(result, table, value, p_value):
    counts = []
    for cluster in result.clusters:
        rows = table[table.index.isin(cluster.members)].drop_duplicates([value, p_value])
        hits = rows.loc[rows[p_value] <= 0.05, value]
        counts.append((len(rows), (hits > 0).sum(), (hits < 0).sum()))
    return counts


def cliques(*sizes):
    graph = nx.disjoint_union_all(map(nx.complete_graph, sizes))
    return nx.relabel_nodes(graph, "g{}".format)


@pytest.fixture
def maize(data, said):
    """A tissue's result and its table, both by the accessions in the network's STRING ids."""
    folder = data / "studies/maize"
    edges = pd.read_csv(folder / "string_interactions_short.tsv", sep="\t")
    graph = nx.from_pandas_edgelist(edges, "node1_string_id", "node2_string_id")
    graph = nx.relabel_nodes(graph, lambda node: node.removeprefix("4577."))
    ids = pd.read_csv(folder / "mart_export.txt", sep="\t", index_col=0)["UniProtKB/TrEMBL ID"]

    def maize(tissue):
        path = folder / f"DESeq2_results_{tissue}.csv"
        table = pd.read_csv(path, index_col=0).join(ids).set_index(ids.name)
        return dc.divanc(graph, data=path, ids=folder / "mart_export.txt"), table

    return maize


@pytest.fixture
def exosome(data, said):
    graph = dc.read_network(data / "studies/exosome/string_interactions.tsv")
    path = data / "studies/exosome/limma_network_table.csv"
    return dc.divanc(graph, refine=True, weight="combined_score", data=path), path


def test_in_maize_leaf_all_genes_are_significant_and_so_the_clusters_changed(maize):
    result, table = maize("leaf")
    counts, line = found_in(result)
    assert counts == counted_by_pandas(result, table, "log2FoldChange", "padj")
    assert all(distinct == up + down for distinct, up, down in counts)
    assert len(findings_of(result).measurements[0].significant) == 35
    assert line.startswith(f"{len(counts)} of {len(counts)} clusters changed in log2FoldChange: ")


def test_in_maize_tassel_nothing_changed(maize):
    result, table = maize("tassel")
    counts, line = found_in(result)
    assert counts == counted_by_pandas(result, table, "log2FoldChange", "padj")
    assert line == "No cluster changed in log2FoldChange: 0 of 35 measured nodes are significant."
    assert "In “log2FoldChange”, no cluster changed." in scene_of(result).methods


def test_in_exosomes_the_integrins_lead(exosome):
    result, path = exosome
    counts, line = found_in(result)
    table = pd.read_csv(path, index_col="Symbol")
    assert counts == counted_by_pandas(result, table, "logFC", "adj.P.Val")
    first = leading_clusters(result.clusters, findings_of(result).colored_by)[0]
    assert {"ITGA2", "ITGA3", "ITGA6", "ITGAV", "ITGB1", "ITGB4"} < first.members
    assert f": cluster {first.id} (12 of 15 significantly up), " in line


def test_in_exosomes_22_histone_genes_are_two_proteins(exosome):
    (histones,) = [cluster for cluster in exosome[0].clusters if len(cluster.members) == 22]
    change = histones.measurements["logFC"]
    assert (verdict(change), change.direction, change.q_value) == ("1 of 2 significant", None, None)


def test_on_bioplex_real_tumour_types_differ_and_random_halves_do_not(data, said):
    graph = dc.read_network(data / "ppi/bioplex2_huttlin2017.txt")
    table = pd.read_csv(data / "measurements/tcga_ovarian_edger.tsv.gz", sep="\t", index_col=0)
    table = table.loc[table.index.isin(graph), ["logFC.mesen", "FDR.mesen"]]
    result = dc.divanc(graph, refine=True, min_size=3, data=table)
    counts, line = found_in(result)
    assert counts == counted_by_pandas(result, table, "logFC.mesen", "FDR.mesen")
    changed = sum(2 * (up + down) > distinct and up + down > 1 for distinct, up, down in counts)
    assert changed > 0
    assert line.startswith(f"{changed} of ")

    # Simulated like samples, in which a cluster's members rise and fall together.
    random, nodes = np.random.default_rng(0), [*graph]
    shared = random.normal(size=(len(result.clusters) + 1, 12))
    homes = result.node_table()["cluster"].fillna(0)[nodes].to_numpy(int)
    samples = random.normal(size=(len(nodes), 12)) + shared[homes] * (homes > 0)[:, None]
    splits = {}
    for split in "abcd":
        one, other = np.split(random.permutation(samples, axis=1), 2, axis=1)
        change, p_value = (one - other).mean(axis=1), stats.ttest_ind(one, other, axis=1).pvalue
        splits[split] = pd.DataFrame({"logFC": change, "PValue": p_value}, index=nodes)
    clusters = dc.divanc(graph, refine=True, min_size=3, data=splits).cluster_table()
    assert clusters.filter(like="_direction").isna().sum().tolist() == [len(clusters)] * 4
    assert (clusters.filter(like="_q_value") <= 0.05).any().all()  # the rank test is fooled


def test_a_large_majority_comes_first_and_mixed_clusters_last():
    signs = [1] * 12 + [0] * 3 + [1, 1, 1, -1, -1, -1] + [0] * 4 + [-1, -1, 0]
    rows = [(f"g{n}", (sign or 1) * (n + 1), 1 - abs(sign)) for n, sign in enumerate(signs)]
    table = pd.DataFrame(rows, columns=["gene", "logFC", "padj"])
    result = dc.divanc(cliques(15, 6, 4, 3), data=table)
    leading = leading_clusters(result.clusters, findings_of(result).colored_by)
    assert [verdict(cluster.measurements["logFC"]) for cluster in leading] == [
        "12 of 15 significantly up",
        "2 of 3 significantly down",
        "6 of 6 significant: 3 up, 3 down",
    ]


def test_without_p_values_clusters_are_highest_or_lowest(said):
    graph = cliques(5, 4, 3)
    nx.set_node_attributes(graph, {f"g{n}": 12 - n for n in range(12)}, "logFC")
    dc.divanc(graph, measurement="logFC")
    assert said.notes[-1] == (
        "logFC has no p-values, so clusters are only ranked. Highest: cluster 1 (median 10). "
        "Lowest: cluster 3 (median 2), cluster 2 (median 5.5)."
    )
