import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial import KDTree

from corecast import physics
from corecast.errors import InputError
from corecast.physics import MATERIALS, Material, Template, TemplateInverter

QUARTZ = physics.mix_minerals([(MATERIALS["quartz"], 1)])
WATER = Material(1.0, 2.25)
RICH = Template(
    porosity=(0.01, 0.15),
    aspect=(0.001, 0.03),
    quartz=(0.1, 0.55),
    minerals={"dolomite": 0.1, "kerogen": 0.3},
    crack_share=0.03,
    fluid=MATERIALS["oil"],
)


@pytest.fixture(scope="module")
def invert():
    return TemplateInverter()


def random_rock(template, count, seed=0):
    random = np.random.default_rng(seed)
    truth = [random.uniform(*axis, count) for axis in axes(template)]
    return truth, template.forward(*truth)


def axes(template):
    return template.porosity, template.aspect, template.quartz


def readings(rock):
    return np.array([rock.p_impedance, rock.s_impedance, rock.density])


@pytest.mark.parametrize(
    ("frequency", "moduli"), [("high", (31.4258, 31.2552)), ("low", (26.6565, 28.8809))]
)
def test_eias_reference_values(frequency, moduli):
    rock = physics.eias(QUARTZ, WATER, 0.08, 0.005, crack_share=0.05, frequency=frequency)
    assert (rock.bulk, rock.shear) == approx(moduli, abs=5e-5)


@given(st.floats(0.005, 0.3), st.floats(1e-4, 0.1), st.floats(0, 1))
def test_low_frequency_is_gassmann_on_the_dry_frame(porosity, aspect, share):
    dry, wet = (
        physics.eias(QUARTZ, fluid, porosity, aspect, crack_share=share)
        for fluid in (Material(0.001, 0), WATER)
    )
    compliance = porosity / 2.25 + (1 - porosity) / 37 - dry.bulk / 37**2
    assert wet.bulk == approx(dry.bulk + (1 - dry.bulk / 37) ** 2 / compliance)
    assert wet.shear == approx(dry.shear)


@given(st.floats(0, 0.4), st.sampled_from(["low", "high"]))
def test_without_cracks_it_is_the_hashin_shtrikman_upper_bound(porosity, frequency):
    rock = physics.eias(QUARTZ, WATER, porosity, 0.01, crack_share=0, frequency=frequency)
    solid, modulus = 1 - porosity, 37 + 4 / 3 * 44
    assert rock.bulk == approx(37 + porosity / (1 / (2.25 - 37) + solid / modulus))
    assert rock.shear == approx(44 + porosity / (-1 / 44 + 2 * solid * 125 / (5 * 44 * modulus)))


def test_hill_average_by_hand():
    mix = physics.mix_minerals([(Material(2, 10, 30), 0.5), (Material(3, 30, 30), 0.5)])
    assert (mix.bulk, mix.shear, mix.density) == approx((17.5, 30, 2.5))


def test_template_reference_values():
    rock = Template().forward(0.04, 0.003, 0.5)
    assert rock.shear == approx(18.715, abs=5e-4)
    assert rock.lambda_rho == approx(31.93, abs=5e-3)
    assert (rock.density, rock.poisson) == approx((2.4708, 0.2042), abs=5e-5)


@pytest.mark.parametrize("template", [Template(), Template(frequency="high"), RICH])
def test_forward_then_inverse_returns_the_input(template):
    (porosity, aspect, quartz), rock = random_rock(template, 20_000)
    found = TemplateInverter(template)(*readings(rock))
    assert np.abs(found.porosity - porosity).max() < 2e-4
    assert np.abs(found.quartz - quartz).max() < 2e-3
    assert np.quantile(np.abs(found.aspect / aspect - 1), 0.99) < 0.01
    assert found.misfit.max() < 2e-4


def test_the_corners_are_on_the_template(invert):
    corners = Template().nodes((2, 2, 2))
    found = invert(*readings(Template().forward(*corners)))
    assert found.porosity == approx(corners[0], abs=1e-4)
    assert found.quartz == approx(corners[2], abs=1e-3)


@pytest.mark.parametrize("template", [Template(), RICH])
def test_noisy_points_fit_at_least_as_well_as_the_nearest_node(template):
    noisy = readings(random_rock(template, 3000)[1])
    noisy *= np.random.default_rng(1).normal(1, 0.015, noisy.shape)
    nodes = np.log(readings(template.forward(*template.nodes()))).reshape(3, -1)
    nearest = KDTree(nodes.T).query(np.log(noisy).T)[0] / np.sqrt(3)
    misfit = TemplateInverter(template)(*noisy).misfit
    assert misfit.mean() < nearest.mean()
    assert np.quantile(misfit - nearest, 0.99) < 5e-4


def test_the_stated_uncertainty_is_the_scatter_that_noise_causes():
    exact = readings(Template().forward(0.035, 0.002, 0.45))
    noisy = exact[:, None] * np.random.default_rng(0).normal(1, 0.001, (3, 5000))
    found = TemplateInverter(noise=0.001)(*noisy)
    for name in ("porosity", "aspect", "quartz"):
        assert getattr(found, f"{name}_error").mean() == approx(getattr(found, name).std(), rel=0.1)


def test_one_percent_noise_scatters_porosity_by_about_a_hundredth(invert):
    found = invert(*readings(Template().forward(0.035, 0.003, 0.45)))
    assert found.porosity_error == approx(0.01, abs=0.003)


@pytest.mark.filterwarnings("error")
def test_far_points_are_null_and_flagged_and_missing_ones_are_not_flagged(invert):
    found = invert([17, 10, np.nan, 0, 1e6], [9, 6.3, 6, 6, 1e-3], [2.71, 2.47, 2.5, 2.5, 2.5])
    assert found.off_template == approx([1, 0, np.nan, np.nan, 1], nan_ok=True)
    assert np.isnan(found.porosity).tolist() == [True, False, True, True, True]


def test_calibration_covers_a_rich_shale_that_it_has_not_seen(invert):
    (porosity, *_), rock = random_rock(RICH, 150)
    (unseen_porosity, *_), unseen = random_rock(RICH, 500, seed=1)
    assert invert(*readings(unseen)).off_template.mean() > 0.9
    found = TemplateInverter(physics.calibrate_template(rock, porosity=porosity))(*readings(unseen))
    assert found.off_template.mean() < 0.03
    assert np.nanmean(np.abs(found.porosity - unseen_porosity)) < 0.01


def test_calibration_keeps_a_given_kerogen_and_leaves_a_fitting_template_alone():
    rock = random_rock(Template(), 60)[1]
    assert physics.calibrate_template(rock, kerogen=0.05).minerals["kerogen"] == approx(0.05, 1e-3)
    same = physics.calibrate_template(rock)
    assert same.minerals == approx(Template().minerals, abs=0.01)


def test_calibration_needs_enough_depths():
    with pytest.raises(InputError, match="needs 10 depths"):
        physics.calibrate_template(random_rock(Template(), 5)[1])
