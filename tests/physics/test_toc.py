import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corecast import physics
from corecast.errors import InputError

# DT 100 µs/ft, R 10 ohm·m, CNL 25%, ρ 2.4 g/cm³.
SHALE = {"DT": 100.0, "RT": 10.0, "NPHI": 0.25, "RHOB": 2.4, "GR": 70.0}


@pytest.mark.parametrize(
    ("overlay", "reading", "lean", "expected"),
    [
        ("DT", 125, 100, 1.5),
        ("RHOB", 2.3, 2.5, 1.5),
        ("NPHI", 0.35, 0.25, 1.4),
        (0.01, 125, 100, 1.25),
    ],
)
def test_delta_log_r_of_each_porosity_log(overlay, reading, lean, expected):
    baseline = physics.Baseline(2.0, lean)
    assert physics.delta_log_r(20, reading, baseline=baseline, overlay=overlay) == pytest.approx(
        expected
    )


def test_an_unknown_porosity_log_is_refused():
    with pytest.raises(InputError, match="NPHI"):
        physics.delta_log_r(1, 1, baseline=physics.Baseline(1, 1), overlay="NPH")


def test_passey_toc_by_hand():
    # 10^(2.297 − 1.688) = 4.0644
    assert physics.passey_toc(0.5, maturity=10, background=0.8) == pytest.approx(2.8322, abs=1e-4)


def test_maturity_from_reflectance():
    assert physics.maturity_from_reflectance([1, np.e]) == pytest.approx([10.59, 15.13])


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("shanan-ed3", (20.6 + 3.795 - 17.645) / 2.4),
        ("shanan-es1+2", (32.5 + 6.94 - 30.115) / 2.4),
        ("shanan-es3", (21.5 + 7.648 - 19.825) / 2.4),
    ],
)
def test_improved_delta_log_r_presets(zone, expected):
    toc = physics.improved_delta_log_r(10, 100, 2.4, fit=physics.DELTA_LOG_R_PRESETS[zone])
    assert toc == pytest.approx(expected)


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("shanan-ed3", (21.4 + 0.91 - 0.183 * 25 - 5.928) / 2.4 - 2.414),
        ("shanan-es1+2", (33.5 + 9.42 - 0.067 * 25 - 36.258) / 2.4 + 2.992),
        ("shanan-es3", (24.3 + 4.89 - 0.068 * 25 - 20.204) / 2.4 + 0.77),
    ],
)
def test_four_parameter_presets_take_neutron_as_a_fraction(zone, expected):
    toc = physics.four_parameter_toc(100, 10, 0.25, 2.4, fit=physics.FOUR_PARAMETER_PRESETS[zone])
    assert toc == pytest.approx(expected)


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("shanan-ed3", [1.972, 2.071, 2.404]),
        ("shanan-es1+2", [2.616, 4.916, 4.986]),
        ("shanan-es3", [3.037, 2.894, 3.727]),
    ],
)
def test_regression_presets(zone, expected):
    ladder = physics.REGRESSION_PRESETS[zone]
    assert [physics.linear_toc(SHALE, fit=ladder[n]) for n in (1, 2, 3)] == pytest.approx(expected)


def test_mineral_preset_before_closing():
    contents = {name: fit.apply(SHALE) for name, fit in physics.MINERAL_PRESETS["dongying"].items()}
    assert contents == pytest.approx({"carbonate": 50.7964, "sand": 21.4186, "clay": 19.5776})


def test_texture_preset_at_the_papers_own_logs():
    logs = {"GR": 70, "DT": 97, "RHOB": 2.4}
    scores = {name: fit.apply(logs) for name, fit in physics.TEXTURE_PRESETS["dongying"].items()}
    assert scores == pytest.approx({"sparry": 205.0378, "cryptocrystalline": 181.4436})


def test_a_linear_fit_names_the_curve_that_it_lacks():
    with pytest.raises(InputError, match="RHOB"):
        physics.TEXTURE_PRESETS["dongying"]["sparry"].apply({"GR": 1, "DT": 1})


def test_schmoker_is_zero_in_dense_shale():
    assert physics.schmoker_toc([2.4, 154.497 / 57.261, 2.8]) == pytest.approx([7.11275, 0, 0])


def test_schmoker_organic_volume_takes_the_size_of_the_slope():
    volume = physics.schmoker_organic_volume([237.8, 50], lean_gamma_ray=100, slope=-1000)
    assert volume == pytest.approx([0.1, 0])


def test_uranium_toc():
    assert physics.uranium_toc([0, 10], slope=0.3, intercept=-0.5) == pytest.approx([0, 2.5])


def test_the_clay_indicator_is_zero_in_clean_wet_limestone():
    assert physics.clay_indicator(0.2, 0.8 * 2.71 + 0.2) == pytest.approx(0)


def test_clay_indicator_toc_counts_only_gamma_ray_beyond_clay():
    fit = physics.ClayIndicatorFit(gain=400, shift=20, slope=0.05, background=0.5)
    assert physics.clay_indicator_toc([100, 160], 0.2, fit=fit) == pytest.approx([0.5, 3.5])


@given(st.floats(1e-2, 1e5), st.floats(40, 200), st.floats(1, 3.2))
def test_toc_is_never_negative_and_rises_with_resistivity(resistivity, slowness, density):
    for fit in physics.DELTA_LOG_R_PRESETS.values():
        low, high = physics.improved_delta_log_r(
            [resistivity, 2 * resistivity], slowness, density, fit=fit
        )
        assert 0 <= low <= high


@pytest.mark.filterwarnings("error")
def test_impossible_readings_give_nan():
    fit = physics.DELTA_LOG_R_PRESETS["shanan-es3"]
    toc = physics.improved_delta_log_r([0, -1, np.nan, 10], 100, [2.4, 2.4, 2.4, 0], fit=fit)
    assert np.isnan(toc).all()


def test_each_grade_starts_at_its_limit():
    grades = physics.source_rock_grade([0.499, 0.5, 0.999, 1, 1.999, 2, 2.999, 3])
    assert list(grades) == ["none", "poor", "poor", "fair", "fair", "good", "good", "excellent"]


def test_the_published_thickness_table():
    [zone] = physics.source_rock_thickness([0.2, 1.5, 2.5, 4], [27, 12, 76, 168]).to_dict("records")
    assert (zone["thickness"], zone["poor"], zone["source_rock"]) == (283, 0, 256)
    assert zone["source_rock_pct"] == pytest.approx(90.46, abs=0.005)
    assert zone["good_or_better_pct"] == pytest.approx(86.22, abs=0.005)
    assert zone["good_or_better_pct_of_source"] == pytest.approx(95.31, abs=0.005)


def test_thickness_keeps_zones_in_order_and_loses_no_row():
    table = physics.source_rock_thickness([4, np.nan, 0.1, 1.2], 0.5, ["Z", "Z", None, "A"])
    assert table["zone"].tolist() == ["Z", "unzoned", "A"]
    assert table["thickness"].tolist() == [1, 0.5, 0.5]
    assert table["ungraded"].tolist() == [0.5, 0, 0]
    assert table["excellent_pct"].tolist() == [50, 0, 0]
