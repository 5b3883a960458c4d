from collections import Counter

import pytest

from divanc_cyto.jobs.files import cluster_file
from divanc_cyto.scene import cache, columns, scene


@pytest.mark.parametrize(
    ("module", "name"),
    [
        (cache, "color_clusters"),
        (cache, "network_layout"),
        (scene, "network_layout"),  # a figure's is another, as it keeps no room for captions
        (columns, "node_columns"),
    ],
)
def test_several_outputs_work_a_thing_out_once(tmp_path, monkeypatch, module, name):
    calls, work = Counter(), getattr(module, name)
    monkeypatch.setattr(module, name, lambda *a, **k: calls.update([name]) or work(*a, **k))
    (tmp_path / "net.tsv").write_text("a\tb\nb\tc\nc\ta\n")
    outputs = [tmp_path / file for file in ("a.cys", "b.svg", "c.html", "d.pdf")]
    cluster_file(str(tmp_path / "net.tsv"), output=outputs)
    assert calls[name] == 1
