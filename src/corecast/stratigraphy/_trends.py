"""Where in depth the cycles are: INPEFA, the wavelet transform, and a floating time scale."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import fft, signal

from corecast.stratigraphy._spectrum import Floats, sampling_step

_MORLET_WAVENUMBER = 6.0


def burg(values: Floats, order: int) -> Floats:
    """The prediction-error filter ``1, a₁ … aₙ`` of Burg's autoregressive fit."""
    taps = np.ones(1)
    forward, backward = values[1:], values[:-1]
    for _ in range(order):
        reflection = -2 * (forward @ backward) / (forward @ forward + backward @ backward)
        taps = np.r_[taps, 0] + reflection * np.r_[0, taps[::-1]]
        forward, backward = forward + reflection * backward, backward + reflection * forward
        forward, backward = forward[1:], backward[:-1]
    return taps


def inpefa(series: pd.Series, *, order: int = 10) -> pd.Series:
    """The running sum, from the bottom up, of a `regular_series`' prediction errors, within ±1.

    It rises upward wherever the log reads higher than the rock below would predict.
    """
    upward = series.to_numpy(float)[::-1]
    errors = np.convolve(upward, burg(upward, order), mode="valid")
    total = np.r_[np.zeros(order), np.cumsum(errors - errors.mean())]
    scaled = 2 * (total - total.min()) / np.ptp(total) - 1
    return pd.Series(scaled[::-1], series.index, name="INPEFA")


def turning_points(trend: pd.Series, *, prominence: float = 0.4) -> pd.DataFrame:
    """The ``depth``, ``prominence`` and sense (``is_maximum``) of each turn, from the top down."""
    rows = []
    for sign in (1, -1):
        found, shape = signal.find_peaks(sign * trend.to_numpy(), prominence=prominence)
        sizes = zip(trend.index[found], shape["prominences"], strict=True)
        rows += [(depth, size, sign > 0) for depth, size in sizes]
    return pd.DataFrame(sorted(rows), columns=["depth", "prominence", "is_maximum"])


def morlet(series: pd.Series, periods: ArrayLike) -> NDArray[np.complex128]:
    """The continuous wavelet transform of a `regular_series`, a row per period in metres.

    It is scaled so that a sinusoid keeps its amplitude: the real part of a row is that cycle's
    band of the log, and the angle is its phase.
    """
    length = fft.next_fast_len(2 * len(series))
    tuning = np.outer(np.asarray(periods, float), fft.fftfreq(length, sampling_step(series)))
    gain = 2 * np.exp(-0.5 * (_MORLET_WAVENUMBER * (tuning - 1)) ** 2)
    return fft.ifft(gain * fft.fft(series.to_numpy(float), length))[:, : len(series)]


def floating_time(series: pd.Series, *, thickness: float, period: float) -> pd.Series:
    """Age in kyr below the top, counting `period` kyr for each cycle of about `thickness` m."""
    phase = np.maximum.accumulate(np.unwrap(np.angle(morlet(series, [thickness])[0])))
    return pd.Series((phase - phase[0]) / (2 * np.pi) * period, series.index, name="age_kyr")
