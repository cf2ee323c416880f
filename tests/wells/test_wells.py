import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corecast.errors import InputError
from corecast.wells import (
    Well,
    assign_zones,
    beds,
    continuous_runs,
    from_metres,
    log_table,
    match_well_names,
    nearest_names,
    sample_thickness,
    to_metres,
)


def well(name="W1"):
    return Well(name, pd.DataFrame({"GR": 50.0}, pd.Index(np.arange(10.0), name="depth")))


@pytest.mark.parametrize(
    ("name", "logged", "expected"),
    [
        ("NO 15/9-19 A", ["15_9-19A", "15_9-19B"], "15_9-19A"),
        ("牛页１井", ["牛页1"], "牛页1"),
        ("206/5a-3", ["206/05a-3"], "206/05a-3"),
        ("204193A", ["204/19-3A"], "204/19-3A"),
        ("a-1", ["a-1", "A 1"], "a-1"),
        ("a_1", ["a-1", "A 1"], None),
        ("W1-11", ["W11-1"], None),
        ("W11", ["W1-1"], None),
        ("7", ["007"], None),
    ],
)
def test_names_match_only_where_that_is_unambiguous(name, logged, expected):
    assert match_well_names([name], logged).get(name) == expected


def test_nearest_names():
    assert nearest_names("NY-12", ["Bakken", "NY-13"]) == ["NY-13"]


@given(st.integers(0, 4 * 10**8))
def test_depths_in_feet_come_back_as_they_were(whole):
    assert from_metres(to_metres(whole / 1e4, "ft"), "ft") == whole / 1e4


def test_a_coarser_stretch_is_no_gap():
    depth = [*np.arange(0, 2, 0.1), *np.arange(2, 6, 0.5), 50]
    assert continuous_runs(depth) == [slice(0, 28), slice(28, 29)]


def test_beds_end_at_gaps_and_thin_ones_join_the_thicker_neighbour():
    depth = [0, 1, 2, 3, 4, 5, 6, 20, 21]
    classes = ["a", "a", "a", "b", "c", "c", None, "c", "c"]
    assert beds(depth, classes)["name"].tolist() == ["a", "b", "c", "c"]
    rows = beds(depth, classes, min_thickness=1.5).to_numpy().tolist()
    assert rows == [[-0.5, 3.5, 4, "a"], [3.5, 5.5, 2, "c"], [19.5, 21.5, 2, "c"]]


@given(st.lists(st.sampled_from("abc"), min_size=2, max_size=60), st.integers(0, 6))
def test_joining_beds_loses_no_rock(classes, least):
    depth = np.arange(len(classes))
    table = beds(depth, classes, least)
    assert table["thickness"].sum() == sample_thickness(depth).sum() == len(classes)
    assert len(table) == 1 or table["thickness"].min() >= least


def test_a_zone_ends_at_its_base_or_the_next_top():
    tops = pd.DataFrame(
        {"well": "w-1", "zone": [*"BAC"], "top": [4, 1, 8], "base": [6, None, None]}
    )
    assert (
        "".join(assign_zones(well(), tops).logs["zone"].astype(object).fillna("-")) == "-AAABB--CC"
    )
    stranger = assign_zones(well("W2"), tops)
    assert stranger.logs["zone"].isna().all() and "nearest: w-1" in stranger.notes[0].message


def test_the_log_table_keeps_the_order_of_wells_and_refuses_twins():
    assert log_table([well("B"), well("A")]).index.unique("well").tolist() == ["B", "A"]
    with pytest.raises(InputError, match="two wells"):
        log_table([well(), well()])
