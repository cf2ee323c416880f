import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corecast.errors import InputError, MissingExtraError
from corecast.stratigraphy import true_dip, vertical_slowness, well_path


def test_a_steady_build_is_a_quarter_circle_also_between_stations():
    radius, angles = 400, np.arange(0, 91, 5)
    path = well_path(1000 + radius * np.radians(angles), angles, np.full(len(angles), 90))
    angle = np.radians([12.3, 47.0, 90.0])
    found = path.at(1000 + radius * angle)
    assert found["tvd"].to_numpy() == pytest.approx(1000 + radius * np.sin(angle), abs=0.001)
    assert found["x"].to_numpy() == pytest.approx(radius * (1 - np.cos(angle)), abs=0.001)
    assert found["inclination"].to_numpy() == pytest.approx(np.degrees(angle), abs=0.01)


def test_the_path_runs_straight_beyond_its_last_station():
    found = well_path([0, 100], [60, 60], [360, 360], start=(5, 0, 20)).at(300).iloc[0]
    assert found[["x", "y", "tvd"]].tolist() == pytest.approx([5, 150 * 3**0.5, 170])


def test_depths_out_of_order_are_refused():
    with pytest.raises(InputError, match="increasing"):
        well_path([0, 50, 40], [0, 1, 2], [0, 0, 0])


def test_a_missing_library_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "wellpathpy", None)
    with pytest.raises(MissingExtraError, match=r"\[correlate\]"):
        well_path([0, 50], [0, 1], [0, 0])


def test_anisotropy_by_hand():
    found = vertical_slowness(100, [0, 45, 90], epsilon=0.2, delta=0.1)
    assert found == pytest.approx([100, 107.5, 120])


def dip_of(dip, direction, inclination, azimuth, from_north=False):
    angles = (np.array([float(each)]) for each in (dip, direction, inclination, azimuth))
    return [float(each[0]) for each in true_dip(*angles, from_north=from_north)]


@given(st.floats(1, 89), st.floats(1, 359), st.floats(0, 360))
def test_a_vertical_hole_sees_the_true_dip(dip, direction, azimuth):
    assert dip_of(dip, direction, 0, azimuth, True) == pytest.approx([dip, direction])


@given(st.floats(1, 89), st.floats(0, 360))
def test_a_flat_bed_is_met_last_on_the_high_side_of_a_slanted_hole(inclination, azimuth):
    assert dip_of(inclination, 0, inclination, azimuth)[0] == pytest.approx(0, abs=1e-6)


def test_clockwise_from_the_high_side_is_to_the_right():
    # Drilling north and level, a vertical wall met last on the right strikes north-east.
    dip, azimuth = dip_of(45, 90, 90, 0)
    assert (dip, azimuth % 180) == pytest.approx((90, 135))
