import networkx as nx
import pytest

from divanc_cyto.analysis.measurements import join
from divanc_cyto.jobs.sources import read_sources
from divanc_cyto.options import DescribeOptions, resolve


@pytest.fixture
def matched(save, said):
    """Match a table to these nodes. Text is the content of x.csv; anything else is the source."""

    def matched(table, *wanted, nodes="ABC", key=None, group=None, **more):
        source = save(table, "x.csv") if isinstance(table, str) else table
        graph = nodes if isinstance(nodes, nx.Graph) else nx.empty_graph(nodes)
        given = {"data": source, "measurement": wanted, "data_key": key, "data_group": group}
        return read_sources(graph, resolve(DescribeOptions, given | more))

    return matched


@pytest.fixture
def joined(matched):
    """The same, as measurements."""

    def joined(*given, **options):
        sources = matched(*given, **options)
        found = join.measure(sources.graph, sources.tables, sources.options, may_be_none=False)
        return join.with_remarks(sources.tables, found)

    return joined


@pytest.fixture
def values(joined):
    """The same, as the values of each measurement."""
    return lambda *given, **options: {one.name: one.values for one in joined(*given, **options)}
