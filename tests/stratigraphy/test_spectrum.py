import numpy as np
import pandas as pd
import pytest
from scipy import ndimage, signal

from corecast.errors import InputError
from corecast.stratigraphy import (
    floating_time,
    inpefa,
    match_orbit,
    morlet,
    regular_series,
    spectrum,
    turning_points,
)
from corecast.stratigraphy._trends import burg

DEPTH = np.arange(600) * 0.25


def red_noise(seed, memory=0.8, count=600):
    white = np.random.default_rng(seed).normal(size=count + 200)
    return signal.lfilter([1], [1, -memory], white)[200:]


def wave(period):
    return np.sin(2 * np.pi * DEPTH / period)


def series(values):
    return regular_series(pd.Series(values, DEPTH[: len(values)]))


def test_power_adds_up_to_the_variance():
    white = series(np.random.default_rng(0).normal(0, 3, 600))
    found = spectrum(white, simulations=1)
    nyquist = 2.0
    assert found.power.mean() * nyquist == pytest.approx(9, rel=0.15)
    assert found.background.mean() * nyquist == pytest.approx(9, rel=0.15)


def test_a_planted_cycle_is_the_only_sure_peak():
    peaks = spectrum(series(red_noise(1) + 1.5 * wave(3.7)), simulations=199).peaks()
    assert peaks["period"].between(3.4, 4.0).sum() == 1
    assert peaks.query("overall_confidence > 0.99")["period"].tolist() == [
        pytest.approx(3.7, rel=0.01)
    ]


def test_noise_passes_the_95_percent_level_at_about_one_frequency_in_twenty():
    spectra = [spectrum(series(red_noise(seed)), simulations=1) for seed in range(20)]
    assert 0.02 < np.mean([np.mean(each.power > each.level(0.95)) for each in spectra]) < 0.06


def test_the_sedimentation_rate_of_planted_orbital_cycles_is_found():
    cycles = sum(wave(0.06 * period) for period in (405, 100, 41, 20))
    match = match_orbit(spectrum(series(red_noise(2) + cycles), simulations=199))
    assert match.rate == pytest.approx(6, rel=0.04)
    assert match.p_value <= 0.02


def test_one_strong_cycle_is_seldom_an_orbital_match():
    records = [series(red_noise(seed) + 5 * wave(6)) for seed in range(10)]
    matches = [match_orbit(spectrum(record, simulations=99)) for record in records]
    assert sum(match.p_value <= 0.05 for match in matches) <= 2


@pytest.mark.parametrize("smoothing", [1, 5], ids=["plain", "smoothed by a tool"])
def test_red_noise_is_matched_no_more_often_than_the_significance_level(smoothing):
    def p_value(seed):
        noise = ndimage.uniform_filter1d(red_noise(seed, count=256), smoothing)
        return match_orbit(spectrum(series(noise), simulations=49, seed=seed)).p_value

    assert np.mean([p_value(seed) <= 0.2 for seed in range(60)]) <= 0.2


def test_no_match_is_tried_where_the_record_is_too_short_for_the_rates():
    assert match_orbit(spectrum(series(red_noise(0)), simulations=9), rates=(500, 900)) is None


def test_uneven_sampling_keeps_the_period():
    depth = np.cumsum(np.random.default_rng(0).uniform(0.1, 0.5, 500))
    uneven = pd.Series(np.sin(2 * np.pi * depth / 7) + 0.1 * depth, depth)
    peaks = spectrum(regular_series(uneven), simulations=9).peaks()
    assert peaks["period"][peaks["power"].idxmax()] == pytest.approx(7, rel=0.02)


@pytest.mark.parametrize(
    ("values", "cause"), [(np.ones(100), "constant"), (np.arange(10.0), "too few")]
)
def test_a_series_with_no_spectrum_is_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        series(values)


def test_burg_recovers_an_autoregression():
    values = signal.lfilter([1], [1, -1.2, 0.5], np.random.default_rng(0).normal(size=20000))
    assert burg(values, 2) == pytest.approx([1, -1.2, 0.5], abs=0.02)


def test_inpefa_turns_at_the_ends_of_a_shale():
    shale = (DEPTH > 50) & (DEPTH < 100)
    trend = inpefa(series(shale + np.random.default_rng(0).normal(0, 1, 600)), order=2)
    turns = turning_points(trend, prominence=0.6)
    assert (trend.min(), trend.max()) == (-1, 1)
    assert turns["depth"].tolist() == pytest.approx([50, 100], abs=4)
    assert turns["is_maximum"].tolist() == [True, False]


def test_a_wavelet_band_returns_its_cycle_alone():
    band = morlet(series(2 * wave(10) + wave(2)), [10])[0].real
    assert band[150:450] == pytest.approx(2 * wave(10)[150:450], abs=0.05)


def test_floating_time_follows_a_change_of_rate():
    age = np.interp(DEPTH, [0, 75, 150], [0, 1600, 3000])
    found = floating_time(series(np.cos(2 * np.pi * age / 100)), thickness=5, period=100)
    assert np.diff(found.iloc[[60, 300, 540]]) == pytest.approx([1280, 1120], abs=10)
