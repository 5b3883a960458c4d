"""Cluster a tiny network, so that a real run finds everything compiled and loaded."""

from divanc_cyto.data.example import example_network
from divanc_cyto.jobs.cluster import divanc
from divanc_cyto.jobs.result import scene_of


def warm_up() -> None:
    _ = scene_of(divanc(example_network())).cluster_table
