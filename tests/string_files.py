"""STRING's bulk files for a small made-up network, for `ontology.serving`."""

import gzip


def path_of(taxon, kind):
    return f"/protein.{kind}.v12.0/{taxon}.protein.{kind}.v12.0.txt.gz"


def release(graph, taxon=9606, aliases=(), terms=()):
    """The nth node has the protein ENSPn, the gene ENSGn and the Entrez id 5000 + n.

    Args:
        graph: Its edges may have a `combined_score` from 0 to 1. Those above 0.8 are physical too.
        aliases: Further rows of (node, alias, source).
        terms: Rows of (node, category, term, description).
    """
    ids = {node: f"{taxon}.ENSP{number:011}" for number, node in enumerate(graph, 1)}
    aliases = [*aliases]
    for number, node in enumerate(graph, 1):
        aliases.append((node, f"ENSG{number:011}", "Ensembl_gene"))
        aliases.append((node, str(5000 + number), "Ensembl_HGNC_entrez_id"))
    scores = graph.edges(data="combined_score", default=0.9)
    links = [(ids[a], ids[b], round(1000 * x)) for u, v, x in scores for a, b in ((u, v), (v, u))]
    of_links, protein = "protein1 protein2 combined_score", "#string_protein_id"
    tables = {
        "links": (of_links, links),
        "physical.links": (of_links, [row for row in links if row[2] > 800]),
        "info": (
            f"{protein} preferred_name protein_size annotation",
            [(ids[node], node, 100, f'"Protein #{node}') for node in graph],
        ),
        "aliases": (f"{protein} alias source", [(ids[n], *rest) for n, *rest in aliases]),
        "enrichment.terms": (
            f"{protein} category term description",
            [(ids[n], *rest) for n, *rest in terms],
        ),
    }
    files = {}
    for kind, (header, rows) in tables.items():
        between = " " if "links" in kind else "\t"
        lines = (between.join(map(str, row)) + "\n" for row in [header.split(), *rows])
        files[path_of(taxon, kind)] = gzip.compress("".join(lines).encode())
    return files
