import pytest

from divanc_cyto.data.measurements import Measurement
from divanc_cyto.scene.heat_map import headings


@pytest.mark.parametrize(
    ("names", "shared", "own"),
    [
        (["logFC (2 h)", "logFC (24 h)"], "logFC", ["2 h", "24 h"]),
        (["logFC (results_leaf)", "logFC (results_ear)"], "logFC", ["leaf", "ear"]),
        (["logFC.mesen", "logFC.immuno"], "logFC", ["mesen", "immuno"]),
        (["LFQ (raw) liver", "LFQ (raw) lung"], "LFQ (raw)", ["liver", "lung"]),
        (["gal1RGexp", "gal4RGexp"], "", ["gal1RGexp", "gal4RGexp"]),
        (["logFC", "logFC (2)"], "", ["logFC", "logFC (2)"]),
    ],
)
def test_headings_leave_out_the_words_that_all_names_start_with(names, shared, own):
    assert headings([Measurement(name, {}, is_signed=True) for name in names]) == (shared, own)
