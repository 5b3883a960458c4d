"""A small ontology with annotations, and a server that offers them as GO does."""

import gzip
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import networkx as nx
import numpy as np

from divanc_cyto.data.terms import GeneSet
from divanc_cyto.jobs.sources import terms_for

OBO = """\
format-version: 1.2
data-version: releases/2026-07-26

[Term]
id: GO:0000001
name: metabolism

[Term]
id: GO:0000002
name: glycolysis
alt_id: GO:0000020
is_a: GO:0000001 ! metabolism

[Term]
id: GO:0000003
name: payoff phase
relationship: part_of GO:0000002 {source="GOC"} ! glycolysis

[Term]
id: GO:0000004
name: regulation of glycolysis
relationship: regulates GO:0000002 ! glycolysis

[Term]
id: GO:0000005
name: obsolete fermentation
is_obsolete: true
replaced_by: GO:0000003

[Term]
id: GO:0000006
name: obsolete vigour
is_obsolete: true
consider: GO:0000001

[Typedef]
id: part_of
name: part of
is_a: overlaps
"""
GAF_PATH = "/annotations/gaf/YEAST-mod.gaf.gz"
OBO_PATH = "/ontology/go-basic.obo"
METADATA = {
    "/metadata/release-date.json": b'{\n    "date": "2026-08-05"\n}\n',
    "/metadata/release-archive-doi.json": b'{"doi": "10.5281/zenodo.21844811"}',
}


def row(symbol, term, *, qualifier="involved_in", synonyms="", database="SGD", accession=None):
    cells = [database, accession or f"id-{symbol}", symbol, qualifier, f"GO:{term:07}", "PMID:1"]
    cells += ["IDA", "", "P", "", synonyms, "protein", "taxon:559292", "20260101", "SGD", "", ""]
    return "\t".join(cells) + "\n"


def gaf(*rows):
    return "!gaf-version: 2.2\n" + "".join(rows)


def release():
    annotations = gaf(row("PGK1", 3), row("ENO1", 3), row("HXK1", 2))
    return {GAF_PATH: gzip.compress(annotations.encode()), OBO_PATH: OBO.encode()}


def release_for(genes):
    """A release in which the genes of each initial share a term."""
    initials = sorted({gene[0] for gene in genes})
    rows = (row(gene, 100 + initials.index(gene[0])) for gene in genes)
    terms = (f"[Term]\nid: GO:{n:07}\nname: {x} complex\n" for n, x in enumerate(initials, 100))
    return {GAF_PATH: gzip.compress(gaf(*rows).encode()), OBO_PATH: "".join(terms).encode()}


def terms_of(sources):
    return terms_for(nx.Graph(), sources, None, None)


def sets_of(annotations):
    members = np.split(annotations.members, annotations.starts[1:-1])
    genes = (frozenset(annotations.genes[gene] for gene in own.tolist()) for own in members)
    return [*map(GeneSet, annotations.names, annotations.ids, genes)]


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if (content := self.server.files.get(self.path)) is None:
            self.send_error(self.server.refusal)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[:50] if self.path == self.server.breaks_off else content)

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(files):
    """Yields a server with `url`, `files`, the paths `asked` for, and the one that `breaks_off`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.asked, server.breaks_off = files, [], None
        server.refusal = 403
        server.url = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
