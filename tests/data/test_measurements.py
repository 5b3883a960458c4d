from math import inf, nan

import numpy as np
import pytest

from divanc_cyto.data.measurements import NodeValues

VALUES = NodeValues({"A": 0, "B": 1, "C": 2}, np.array([0, nan, -inf]))


def test_a_node_without_a_number_is_absent():
    assert (dict(VALUES), [*VALUES.values()], len(VALUES)) == ({"A": 0, "C": -inf}, [0, -inf], 2)
    assert ("B" in VALUES, VALUES.get("B"), VALUES.get("Z")) == (False, None, None)


def test_an_unknown_node_takes_no_others_place():
    assert VALUES.at("ZCA").tolist() == pytest.approx([nan, -inf, 0], nan_ok=True)
    assert VALUES.aligned({"B": 1, "Z": 2}).tolist() == pytest.approx([nan, 1, nan], nan_ok=True)
