"""The layout of formats 1 to 3, which stored no digest of it: it is made again to compare with."""

from collections import Counter
from dataclasses import replace
from functools import cached_property

from divanc_cyto.scene.cache import SceneCache
from divanc_cyto.scene.layout.groups import Groups, by_tight_cluster
from divanc_cyto.scene.scene import Scene

_MOST_CAPTIONS = 24


def as_format3(scene: Scene) -> Scene:
    return replace(scene, cache=_Format3Cache(scene.findings))


class _Format3Cache(SceneCache):
    @cached_property
    def groups(self) -> Groups:
        """Each node lay in its best cluster, and the best groups were outlined."""
        ids = self.findings.outer_clusters
        homes = {node: ids[node][0] for node in self.findings.ordered(ids)}
        paths, sizes = by_tight_cluster(self.findings, homes), Counter(homes.values())
        outer = sorted([id for id in sizes if sizes[id] > 2] or sizes)[:_MOST_CAPTIONS]
        inner = {path[1]: path for path in paths.values() if path[1:] and path[0] in outer}
        outlined = {id: (id,) for id in outer} | dict(sorted(inner.items())[:_MOST_CAPTIONS])
        return Groups(paths, outlined, of_format3=True)
