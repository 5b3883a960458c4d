"""An organism's network, identifiers and terms from STRING. No gene name is ever sent."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Self

import networkx as nx
import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.conditions import Condition, at_least
from divanc_cyto.data.graphs import STRING_SCORE, Graph, NetworkMetadata, Origin
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.organisms import Organism
from divanc_cyto.data.terms import WITH_TERMS_OF_GO, Annotations
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.building import build_graph
from divanc_cyto.readers.network import Ends, RawNetwork
from divanc_cyto.readers.request import Request, filter_edges
from divanc_cyto.readers.string.files import VERSION, download, load, path_of
from divanc_cyto.readers.string.organisms import organism_called
from divanc_cyto.runtime import without_garbage_collection

_USUAL_SCORE = 0.4  # as on STRING's website
_ADDRESS = re.compile(r"string(-physical)?:(.*)", re.IGNORECASE)


class StringNetwork(NamedTuple):
    """It is read in two steps, so that only the edges among the user's genes need be built."""

    organism: Organism
    is_physical: bool

    @classmethod
    def named_by(cls, file: object) -> Self | None:
        found = _ADDRESS.fullmatch(file) if isinstance(file, str) else None
        return cls(organism_called(found[2].strip()), bool(found[1])) if found else None

    def proteins(self) -> Graph:
        """All the nodes, without edges."""
        info = load(self.organism, "info")
        graph: Graph = nx.Graph()
        rows = zip(info["names"], info["ids"], info["descriptions"], strict=True)
        graph.add_nodes_from((name, {"string_id": id, "description": d}) for name, id, d in rows)
        name = f"STRING {self.organism.name}{' physical' * self.is_physical}"
        NetworkMetadata(name, string=self.organism).attach(graph)
        return graph

    @without_garbage_collection()
    def linked(self, proteins: Graph, keep: Sequence[Condition], least: float | None) -> Graph:
        """The network among these nodes. Any condition, or `least`, replaces the usual score."""
        if least is not None and least >= 1:
            raise DivancError(
                "STRING's scores lie between 0 and 1 here, as on its website. For 700 in its "
                f"files, give {option('min_weight', 0.7)}."
            )
        parts = load(self.organism, "physical.links" if self.is_physical else "links")
        names, links = parts["names"], parts.pop("links")
        is_chosen = least is not None
        least = least if least is not None else 0 if keep else _USUAL_SCORE
        links = links[:, links[2] >= round(1000 * least, 6)]
        is_taken = np.array([name in proteins for name in names])
        sources, targets, thousandths = links[:, is_taken[links[:2]].all(axis=0)].astype(np.int32)
        index = Ends(names, sources, targets).as_index()
        edges = pd.DataFrame({STRING_SCORE: thousandths / 1000}, index)

        kind = f"{'physical' if self.is_physical else 'functional'} network"
        what = f"the {kind} of {self.organism.species} in STRING {VERSION}"
        scores = f", with the edges that have a combined score of {least:g} or more" * (least > 0)
        feedback.note(f"Read {what}{scores}.")
        network = RawNetwork(what, dict(proteins.nodes.items()), edges)
        network, kept = filter_edges(network, Request(keep=keep))
        threshold = str(at_least(STRING_SCORE, least)) if is_chosen else None
        graph = build_graph(network, merge_edges=True)
        graph.graph.update(proteins.graph)
        rules, genes, _ = NetworkMetadata.of(proteins).origin or Origin()
        download(self.organism, "aliases")  # so that a later run with genes works offline
        source = f"The source was {what} (string-db.org; CC BY 4.0){scores}."
        origin = Origin([source, *rules], genes, self.organism.taxa[0])
        replace(kept, threshold=threshold, origin=origin).attach(graph)
        return graph


def load_aliases(organism: Organism) -> IdTable:
    return IdTable(**load(organism, "aliases"), has_only_proteins=True)


def aliases_for(graph: Graph) -> IdTable | None:
    """Those of a network from STRING. One that comes back from Cytoscape starts no download."""
    metadata = NetworkMetadata.of(graph)
    if metadata.string:
        return load_aliases(metadata.string)
    if metadata.origin and type(taxon := metadata.origin.taxon) is int:
        organism = organism_called(str(taxon))
        if path_of(organism, "aliases").is_file():
            return load_aliases(organism)
    return None


def load_terms(organism: Organism) -> Annotations:
    """STRING's copy of the Gene Ontology and of pathways."""
    source = f"the gene sets of {organism.species} in STRING {VERSION} {WITH_TERMS_OF_GO}"
    return replace(Annotations(**load(organism, "enrichment.terms")), source=source)
