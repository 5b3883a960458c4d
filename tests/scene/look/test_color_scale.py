import math

import numpy as np
import pytest

from divanc_cyto.data.measurements import Measurement, NodeValues
from divanc_cyto.scene.look import color_distance
from divanc_cyto.scene.look.color_scale import UNMEASURED, color_scales
from tests.scene.look.test_colors import contrast_with_black

RED, BLUE = "#E8542B", "#3A87CE"


def measured(name, values):
    is_fold = name.startswith("logFC")
    by_node = NodeValues({node: node for node in range(len(values))}, np.array(values, float))
    return Measurement(name, by_node, is_fold or min(values) < 0, None, is_fold)


def scale_of(values, name="x", limit=None):
    return color_scales([measured(name, values)], limit)[name]


def ends_of(columns, limit=None):
    scales = color_scales([measured(*column) for column in columns.items()], limit)
    return [(scale.low, scale.high) for scale in scales.values()]


def test_a_signed_scale_is_white_at_zero_and_the_same_both_ways():
    scale = scale_of([-0.5, 1, 2, 2])
    assert scale.colors_of([0, None]) == ["#FFFFFF", UNMEASURED]
    assert [*scale.steps] == ["≥ 2", "1", "0", "\N{MINUS SIGN}1", "≤ \N{MINUS SIGN}2"]


def test_fold_changes_that_all_went_up_are_red_and_noise_is_pale():
    assert scale_of([2.1, 4.2, 4.2], "logFC").colors_of([2.1]) == ["#FBB98C"]
    assert scale_of([0.02, -0.01, 0.02], "logFC").colors_of([0.02]) == ["#FFFCFA"]


def test_conditions_share_a_scale_and_other_quantities_do_not():
    columns = {"logFC (leaf)": [3, 3], "logFC.tassel": [0.1, 0.1]}
    columns |= {"LFQ liver": [10, 10], "LFQ kidney": [40, 40], "stat": [-9, 9]}
    assert ends_of(columns) == [(-3, 3), (-3, 3), (10, 40), (10, 40), (-9, 9)]
    assert ends_of(columns, 0.5) == [(-0.5, 0.5), (-0.5, 0.5), (10, 40), (10, 40), (-9, 9)]


def test_without_fold_changes_the_limit_ends_any_scale():
    assert ends_of({"a": [1, 1, 9], "b": [7, 8], "c": [-1, 1]}, 5) == [(1, 5), (0, 5), (-5, 5)]


def test_an_infinite_value_gets_the_end_and_does_not_move_it():
    scale = scale_of([2, 2, math.inf, -math.inf], "logFC")
    assert (scale.high, scale.colors_of([math.inf, -math.inf])) == (2, [RED, BLUE])
    assert scale_of([math.inf], "logFC").high == 1
    assert scale_of([3, math.inf]).colors_of([math.inf]) == [scale_of([0, 1]).colors[-1]]


@pytest.mark.parametrize("values", [[-2, -1, 1, 2], [1, 2, 3, 4, 5], [-1, 0, 0, 0, 0, 0, 0, 1]])
def test_one_outlier_does_not_flatten_it(values):
    assert scale_of([*values, 1e6]).high == max(values)


@pytest.mark.parametrize("value", [0, 3, -3])
def test_a_constant_column_has_a_colour_that_the_key_shows(value):
    scale = scale_of([value] * 5)
    [color] = set(scale.colors_of([value] * 5))
    assert color in scale.steps.values()


def test_close_values_are_told_apart_in_the_key():
    assert len(scale_of([1000.01, 1000.02]).steps) == 5


@pytest.mark.parametrize("values", [[-1, 1], [0, 1]])
def test_every_eye_tells_the_steps_and_the_unmeasured_apart(values):
    scale = scale_of(values)
    steps = color_distance.from_hex([*scale.steps.values(), UNMEASURED])
    assert color_distance.distances(steps, steps)[np.triu_indices(len(steps), 1)].min() > 0.05
    between = color_distance.from_hex(scale.colors_of(np.linspace(*values, 101)))
    assert color_distance.distances(between, color_distance.from_hex([UNMEASURED])).min() > 0.05
    assert contrast_with_black(between).min() > 4.5
