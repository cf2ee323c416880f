import numpy as np
import pytest
from pytest import approx

from corecast import physics
from corecast.errors import InputError

T2 = np.geomspace(1, 3000, 40)
TIMES = 0.6 * np.arange(1, 801)
DECAY = 0.06 * np.exp(-TIMES / 8) + 0.04 * np.exp(-TIMES / 200)


def test_clean_echoes_give_back_both_pore_sizes():
    found = physics.invert_echoes(DECAY, TIMES, T2)
    assert found.sum() == approx(0.10, abs=5e-4)
    assert physics.porosity_above(found, T2, 33) == approx(0.04, abs=5e-4)
    assert physics.t2_log_mean(found, T2) == approx(8**0.6 * 200**0.4, rel=0.02)


def test_noisy_echoes_give_porosity_within_half_a_unit():
    trains = DECAY + np.random.default_rng(0).normal(0, 0.005, (60, len(TIMES)))
    found = physics.invert_echoes(trains, TIMES, T2)
    assert found.min() >= 0
    assert np.abs(found.sum(axis=1) - 0.10).mean() < 0.005


def test_the_unit_of_the_echoes_does_not_matter():
    noisy = DECAY + np.random.default_rng(1).normal(0, 0.005, len(TIMES))
    percent = physics.invert_echoes(100 * noisy, TIMES, T2)
    assert percent == approx(100 * physics.invert_echoes(noisy, TIMES, T2), abs=1e-8)


def test_a_train_with_a_gap_has_no_distribution():
    trains = np.array([DECAY, DECAY])
    trains[0, 7] = np.nan
    assert np.isnan(physics.invert_echoes(trains, TIMES, T2)).all(axis=1).tolist() == [True, False]


def test_cutoffs_by_hand():
    bins, rows = [1, 10, 100], [[0.01, 0.02, 0.04]] * 3
    assert physics.porosity_above(rows, bins, [0, 10, 1e4]) == approx([0.07, 0.05, 0])
    assert physics.t2_log_mean([1, 0, 1], bins) == approx(10)


def test_variable_cutoff_by_hand():
    assert physics.variable_t2_cutoff(3, [150, 50]) == approx([1.917, 2.647])


def test_a_map_splits_into_six_fluids():
    t1, t2 = [1, 10, 100, 1000], [0.5, 5, 50]
    cells = np.zeros((1, 4, 3))
    cells[0, [1, 2, 3, 0, 1, 2], [0, 1, 2, 0, 1, 2]] = 1, 2, 3, 4, 5, 6
    volumes, oil = physics.split_t1_t2(cells, t1, t2)
    assert {name: volume[0] for name, volume in volumes.items()} == {
        "bitumen": 1,
        "bound_oil": 2,
        "movable_oil": 3,
        "clay_water": 4,
        "capillary_water": 5,
        "movable_water": 6,
    }
    assert oil == approx([0.25])


def test_overlapping_regions_are_refused():
    everything = physics.FluidRegion((0, 100), (0, 100))
    with pytest.raises(InputError, match="overlap"):
        physics.split_t1_t2(np.ones((2, 2)), [1, 2], [1, 2], {"oil": everything, "w": everything})


def test_permeability_by_hand():
    assert physics.sdr_permeability(0.1, 100) == approx(4)
    assert physics.coates_permeability(0.1, 0.05) == approx(1)
    assert physics.coates_permeability(0.1, 0.1) == approx(25)
    assert physics.capillary_pressure(10, constant=50) == approx(5)
    assert physics.mobility(3, 2) == approx(1.5)
