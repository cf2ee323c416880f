import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import nnls

from corecast import physics
from corecast.errors import InputError

LEAN = {"GR": 80, "RT": 5, "DT": 70, "NPHI": 0.15, "RHOB": 2.65, "PEF": 4}


def test_gas_shale_meets_six_signs_and_lean_shale_none():
    gas = {"GR": 180, "RT": 50, "DT": 85, "NPHI": 0.2, "RHOB": 2.45, "PEF": 3}
    logs = {name: [gas[name], LEAN[name]] for name in LEAN}
    assert physics.gas_shale_signs(logs, LEAN).tolist() == [6, 0]


def test_gamma_ray_must_also_pass_100_api():
    assert physics.gas_shale_signs({"GR": [95, 105]}, {"GR": 80}).tolist() == [0, 1]


def test_a_washout_is_flagged_apart():
    assert physics.enlarged_hole([8.6, 10.0], 8.5).tolist() == [0, 1]


def test_porosities_by_hand():
    assert physics.density_porosity(2.32, 2.65) == approx(0.2)
    assert physics.sonic_porosity(82.2, 55.5) == approx(0.2)
    assert physics.neutron_density_porosity(0.28, 0.1, matrix_neutron=0.1) == approx(0.15)
    assert physics.neutron_density_porosity(0.01, 0.07, gas=True) == approx(0.05)


@given(st.floats(0, 0.3), st.floats(0, 0.3), st.floats(2.6, 2.9))
def test_the_mass_balance_gives_back_porosity_and_kerogen(porosity, kerogen, matrix):
    density = porosity * 1.0 + kerogen * 1.3 + (1 - porosity - kerogen) * matrix
    found = physics.density_porosity(density, matrix, kerogen_volume=kerogen)
    assert found == approx(porosity, abs=1e-12)
    assert physics.kerogen_volume(density, matrix, porosity) == approx(kerogen, abs=1e-12)


def test_toc_and_kerogen_by_hand():
    assert physics.toc_from_kerogen([0.12, -0.01], 2.6) == approx([5, 0])
    assert physics.kerogen_from_toc(5, 2.6) == approx(0.12)


def test_toc_from_porosity_takes_a_fraction():
    assert physics.toc_from_porosity([0, 0.05]) == approx([0.85, 0.85 - 0.99 + 3.6])


def test_refitting_the_parabola_recovers_the_preset():
    porosity = np.linspace(0.01, 0.06, 9)
    fit = physics.fit_toc_from_porosity(porosity, physics.toc_from_porosity(porosity))
    assert fit == approx((0.85, -0.198, 0.144))


def test_elements_give_the_matrix_of_calcite_and_quartz():
    density, neutron = physics.matrix_from_elements([0, 0.4674], [0.4004, 0], 0, 0)
    assert density == approx([2.711, 2.643], abs=5e-4)
    assert neutron == approx([0.002, -0.0075], abs=5e-4)


def test_iron_and_sulphur_terms():
    assert physics.matrix_from_elements(0, 0, 0.1, 0.01) == approx((2.83123, 0.38905))


def test_half_quartz_and_half_calcite_from_elements():
    elements = {"SI": 0.2337, "CA": 0.2002, "MG": 0, "AL": 0, "S": 0}
    parts, misfit = physics.invert_minerals(elements)
    assert (parts["quartz"], parts["calcite"]) == approx((0.5, 0.5), abs=1e-4)
    assert misfit < 1e-3


def test_logs_of_a_known_mix_give_it_back():
    mix = dict(zip(physics.LOG_RESPONSES, (0.4, 0.1, 0.05, 0.28, 0.02, 0.09, 0.06), strict=True))
    logs = {
        log: sum(share * physics.LOG_RESPONSES[part][log] for part, share in mix.items())
        for log in physics.LOG_ERRORS
    }
    parts, _ = physics.invert_minerals(logs)
    assert {part: float(share) for part, share in parts.items()} == approx(mix, abs=1e-3)


@given(st.integers(0, 10_000), st.integers(2, 7))
def test_inversion_fits_as_well_as_a_general_solver(seed, count):
    random = np.random.default_rng(seed)
    design, readings = random.normal(size=(5, count)), random.normal(size=(5, 20))
    names = list("vwxyz")
    responses = {f"p{i}": dict(zip(names, design[:, i], strict=True)) for i in range(count)}
    parts, misfit = physics.invert_minerals(
        dict(zip(names, readings, strict=True)), responses, dict.fromkeys(names, 1)
    )
    shares = np.array(list(parts.values()))
    assert shares.min() >= 0
    assert shares.sum(axis=0) == approx(1)
    closed = np.vstack([design, np.full(count, 1e5)])
    best = [nnls(closed, np.r_[column, 1e5])[1] / np.sqrt(5) for column in readings.T]
    assert misfit == approx(best, abs=1e-5)


def test_a_misspelt_reading_is_named():
    with pytest.raises(InputError, match="Did you mean 'RHOB'"):
        physics.invert_minerals({"RHOBB": 2.5})
