import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.ndimage import gaussian_filter1d

from corecast.stratigraphy import TiedWell, carry_tops, zone_order
from corecast.stratigraphy._warping import block_means

ROCK = 80 + 60 * gaussian_filter1d(np.random.default_rng(0).normal(size=400), 2)


def well(name, tops, *, key=True, x=0.0, step=0.5, seed=0):
    """Four zones of the same rock, stretched between these three tops."""
    edges = [tops[0] - 50, *tops, tops[-1] + 50]
    depth = np.arange(edges[0], edges[-1], step)
    gamma = np.interp(np.interp(depth, edges, [0, 100, 200, 300, 399]), np.arange(400), ROCK)
    gamma += np.random.default_rng(seed).normal(0, 2, len(depth))
    known = pd.Series(tops, list("ABC"), float)
    return TiedWell(name, pd.DataFrame({"GR": gamma}, depth), known[: 3 * key], (x, 0.0))


KEYS = [well("west", [1000, 1060, 1100], x=-900, seed=1), well("east", [1010, 1050, 1110], x=900)]


def test_tops_are_found_across_a_fault_that_interpolation_misses():
    picks = carry_tops(well("new", [1080, 1145, 1190], key=False, seed=2), KEYS)
    assert picks["top"].tolist() == pytest.approx([1080, 1145, 1190], abs=1.5)
    assert picks["interpolated"].tolist() == pytest.approx([1005, 1055, 1105])
    assert picks["confidence"].min() > 0.5


def test_unrelated_logs_give_little_confidence():
    depth = np.arange(950, 1160, 0.5)
    noise = gaussian_filter1d(np.random.default_rng(5).normal(size=len(depth)), 2)
    picks = carry_tops(TiedWell("new", pd.DataFrame({"GR": noise}, depth)), KEYS)
    assert picks["confidence"].max() < 0.5


def test_with_no_curve_in_common_the_tops_are_interpolated_without_confidence():
    logs = pd.DataFrame({"DT": ROCK}, np.arange(400.0) + 900)
    picks = carry_tops(TiedWell("new", logs, position=(0.0, 0.0)), KEYS)
    assert picks["top"].tolist() == pytest.approx([1005, 1055, 1105])
    assert picks[["confidence", "votes"]].eq(0).all(axis=None)


@settings(max_examples=10)
@given(st.lists(st.permutations([1000, 1040, 1080, 1300]), min_size=1, max_size=3))
def test_tops_never_cross_even_where_the_key_wells_disagree(orders):
    keys = [
        TiedWell(str(number), KEYS[0].logs, pd.Series(order, list("ABCD"), float)[number:])
        for number, order in enumerate(orders)
    ]
    picks = carry_tops(well("new", [990, 1050, 1120], key=False), keys)
    assert picks["top"].is_monotonic_increasing
    assert picks["confidence"].between(0, 1).all()


def test_memory_grows_no_faster_than_the_well():
    def peak(scale):
        tops = np.array([1000, 1100, 1200]) * scale
        wells = well("new", tops + 20, key=False, step=0.1), [well("key", tops, step=0.1)]
        tracemalloc.start()
        carry_tops(*wells)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(32) < 2 * peak(2) < 100e6


def test_zone_order_comes_from_within_wells_and_not_from_depth():
    tops = [{"A": 3000, "B": 3100}, {"B": 900, "C": 950}, {"C": 500, "D": 600}]
    assert zone_order(map(pd.Series, tops)) == ["A", "B", "C", "D"]


def test_block_means_leave_gaps_empty():
    logs = pd.DataFrame({"GR": [1.0, 3, 5, np.nan, 9, 11]}, [0.5, 1.5, 2.5, 3.5, 10.5, 11.5])
    found = block_means(logs, np.arange(-3.0, 16, 2))[:, 0]
    np.testing.assert_array_equal(found, [np.nan, np.nan, 2, 5, *[np.nan] * 3, 10, np.nan, np.nan])
