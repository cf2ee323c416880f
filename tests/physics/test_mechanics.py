import numpy as np
from pytest import approx

from corecast import physics
from corecast.physics import Elastic


def test_moduli_of_a_poisson_solid():
    rock = Elastic.from_slowness(304.8 / (2 * np.sqrt(3)), 304.8 / 2, 2.5)
    assert (rock.shear, rock.poisson, rock.young, rock.lambda_rho) == approx((10, 0.25, 25, 25))
    assert (rock.p_impedance, rock.s_impedance) == approx((5 * np.sqrt(3), 5))
    assert Elastic.from_impedance(5 * np.sqrt(3), 5, 2.5).young == approx(25)


def test_a_shear_wave_as_fast_as_the_p_wave_gives_no_moduli():
    rock = Elastic.from_slowness(80, 80, 2.5)
    assert np.isnan([rock.shear, rock.poisson]).all()


def test_the_mudrock_line():
    assert 304.8 / physics.mudrock_shear_slowness(304.8 / 4) == approx(2.276)


def test_the_static_correction_ignores_gaps():
    assert physics.fit_line([20, 30, np.nan, 40], [12, 19, 5, 26]) == approx((0.7, -2))


def test_brittleness_by_hand():
    assert physics.mineral_brittleness([40, 10, 10], 40) == approx(0.6)
    assert physics.elastic_brittleness([10, 20, 50], [0.4, 0.2, 0.2]) == approx([0, 0.625, 1])
    fixed = {"young_limits": physics.RICKMAN_YOUNG, "poisson_limits": physics.RICKMAN_POISSON}
    assert physics.elastic_brittleness(4.5 * 6.894757, 0.275, **fixed) == approx(0.5)


def test_overburden_bridges_a_gap_and_stays_level_in_a_lateral():
    stress = physics.overburden([1000, 1050, 1100, 1100], [2.4, np.nan, 2.6, 2.7], density_above=2)
    assert stress == approx([19.6133, np.nan, 22.06496, 22.06496], nan_ok=True)
    assert physics.hydrostatic_pressure(1000, water_density=1) == approx(9.80665)


def test_eaton_is_hydrostatic_on_the_trend():
    assert physics.eaton_pressure(70, 30, [80, 160], 80) == approx([30, 65])
    assert physics.eaton_pressure(70, 30, 160, 80, exponent=9) == approx(70 - 40 / 512)


def test_the_trend_is_fitted_only_where_told():
    depth = np.arange(1000.0, 3000, 100)
    normal = 180 * np.exp(-3e-4 * depth)
    slowness = np.where(depth < 2500, normal, 120)
    assert physics.normal_slowness(depth, slowness, depth < 2500) == approx(normal)
    assert physics.normal_slowness([1, 2], [50, 200], [True, True]) == approx([100, 100])


def test_horizontal_stresses_by_hand():
    assert physics.horizontal_stresses(70, 40, 30, 0.25) == approx((50, 50))
    assert physics.horizontal_stresses(70, 40, 30, 0.5) == approx((70, 70))
    squeezed = physics.horizontal_stresses(70, 50, 30, 0.25, biot=0.8, strains=(1e-4, 4e-4))
    assert squeezed == approx((56.4, 63.6))


def test_breakdown_and_toughness_by_hand():
    assert physics.breakdown_pressure(50, 60, 40, 5, biot=0.5) == approx(75)
    assert physics.fracture_toughness(6.88) == approx(1)


def test_azimuths_are_averaged_as_axes():
    assert physics.stress_azimuth(fractures=[175, 15, np.nan])[0] == approx(5)
    assert physics.stress_azimuth(fast_shear=[240], breakouts=[150]) == approx((60, 0), abs=1e-5)
    assert np.isnan(physics.stress_azimuth(fractures=[0, 90])).all()
    assert np.isnan(physics.stress_azimuth()).all()
