import numpy as np
from pytest import approx

from corecast import physics

ISOTHERM = physics.Isotherm(volume=3, pressure=5, toc=4, temperature=60)


def test_langmuir_is_half_full_at_its_pressure_and_scales_with_toc():
    assert physics.adsorbed_gas([5, 1e9, 5], [4, 4, 2], 60, ISOTHERM) == approx([1.5, 3, 0.75])


def test_hot_rock_adsorbs_less():
    hot = physics.adsorbed_gas(5, 4, 160, ISOTHERM)
    assert hot == approx(3 * 10**-0.27 / (1 + 10**0.5))


def test_free_gas_by_hand():
    assert physics.gas_volume_factor(0.101325, 20) == approx(1)
    assert physics.gas_volume_factor(10.1325, 313.15, z=0.9) == approx(0.018)
    assert physics.free_gas(0.05, 0.4, 2.5, 0.004) == approx(3)


def test_maturity_index_skips_tight_and_wet_rock_and_ignores_thickness():
    neutron, light, water = [0.1, 0.2, 0.05, 0.2], [0.1, 0.1, 0.1, 0.1], [0.75, 0, 0.1, 0.9]
    assert physics.maturity_index(neutron, light, water) == approx((20 + 5) / 2)
    assert physics.maturity_index(neutron * 3, light * 3, water * 3) == approx(12.5)
    assert np.isnan(physics.maturity_index(0.05, 0.05, 0.1))


def test_the_weaker_value_decides_the_dingshan_class():
    toc, brittleness = [4, 4, 2.5, 4, 1, 3], [0.6, 0.45, 0.6, 0.3, 0.6, 0.6]
    assert physics.dingshan_class(toc, brittleness).tolist() == [1, 2, 2, 3, 3, 2]


def test_each_condition_of_the_gas_floor_counts():
    good, floor = np.array([1.31, 3.1, 0.031, 3.1]), np.array([1.3, 3, 0.03, 3])
    assert physics.dingshan_gas_floor(*good) == 1
    assert physics.dingshan_gas_floor(*np.where(np.eye(4), floor, good).T).tolist() == [0] * 4


def test_the_elastic_window():
    # The first has μ 14, ν 0.2, λρ 23.3 and impedance 9.66; the others are too stiff or dense.
    rock = physics.Elastic(np.array([56, 80, 56]) / 3, np.array([14, 20, 14]), [2.5, 2.5, 2.6])
    assert physics.dingshan_elastic_window(rock).tolist() == [1, 0, 0]


def test_composite_index_by_hand():
    parts = {"toc": [1, 3, 5], "breakdown_pressure": [60, 80, 40]}
    assert physics.composite_index(parts) == approx([0.25, 0.25, 1])
    assert physics.composite_index(parts, {"toc": 3, "breakdown_pressure": 1}) == approx(
        [0.125, 0.375, 1]
    )
    assert physics.composite_index(parts, {"toc": 1}, limits={"toc": (0, 4)}) == approx(
        [0.25, 0.75, 1]
    )


def test_weights_are_recovered_from_production():
    random = np.random.default_rng(0)
    parts = {name: random.random(30) for name in ("toc", "porosity", "breakdown_pressure")}
    weights = {"toc": 0.7, "porosity": 0.0, "breakdown_pressure": 0.3}
    production = 200 + 900 * physics.composite_index(parts, weights)
    assert physics.fit_index_weights(parts, production) == approx(weights, abs=1e-9)
