"""Matching a spectrum to the orbital periods, for a sedimentation rate."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from corecast.stratigraphy._spectrum import Floats, Spectrum

#: Long and short eccentricity, obliquity and precession, in kyr.
ORBITAL_PERIODS = (405.0, 100.0, 41.0, 20.0)
# No rate is quite steady.
_TOLERANCE = 1.06
# The "100 kyr" cycle is a cluster of periods between these.
_SHORT_ECCENTRICITY = (95.0, 125.0)
# No one cycle may count for more standard deviations than this: one peak is not a ratio.
_STRONGEST = 2.5
# The noise model is itself fitted to the record. On simulated noise, the plain count of better
# fits came out up to this factor too small.
_CAUTION = 2.0


@dataclass(frozen=True, eq=False)
class OrbitalMatch:
    """The sedimentation rate at which a spectrum best fits the orbital periods.

    Attributes
    ----------
    rate : cm/kyr, of the compacted rock.
    p_value : at most how often red noise fits as well, at any of the rates tried.
    strengths : for each period that the record can show (kyr), the power at it, in standard
        deviations above red noise.
    rates, scores : every rate tried, and its fit.
    """

    rate: float
    p_value: float
    strengths: dict[float, float]
    rates: Floats
    scores: Floats
    _chance: Floats

    def needed_score(self, significance: float) -> float:
        """The score at which the p-value reaches `significance`."""
        return float(np.quantile(self._chance, 1 - significance / _CAUTION))

    def thickness(self, period: float) -> float:
        """Metres laid down in `period` kyr."""
        return self.rate * period / 100


def period_band(period: float) -> tuple[float, float]:
    """The shortest and longest periods that count as this orbital cycle."""
    shortest, longest = _SHORT_ECCENTRICITY
    if not shortest <= period <= longest:
        shortest = longest = period
    return shortest / _TOLERANCE, longest * _TOLERANCE


def match_orbit(
    spectrum: Spectrum,
    *,
    periods: Sequence[float] = ORBITAL_PERIODS,
    rates: tuple[float, float] = (0.1, 100.0),
) -> OrbitalMatch | None:
    """Try each rate between `rates` (cm/kyr), and test the best against red noise.

    Only the rates at which the record could show the most periods are tried, since three peaks
    fit too many of them. Returns None if that is fewer than three (or both, of two).
    """
    trials = np.geomspace(*rates, max(round(np.log(rates[1] / rates[0]) / 0.01), 2))
    bands = 100 / (trials[:, None, None] * np.array([period_band(period) for period in periods]))
    visible = (bands[..., 1] >= spectrum.frequency[0]) & (bands[..., 0] <= spectrum.frequency[-1])
    shown = visible.sum(axis=1)
    if shown.max() < min(3, len(periods)):
        return None
    enough = shown == shown.max()
    trials, bands, visible = trials[enough], bands[enough], visible[enough]
    ratios = np.vstack([spectrum.line_power / spectrum.background, spectrum.chance])
    strengths = _band_strengths(ratios, spectrum.frequency, bands) * visible
    scores = np.minimum(strengths, _STRONGEST).sum(axis=2) / np.sqrt(shown.max())
    best, chance = _middle_of_the_top(scores[0]), scores[1:].max(axis=1)
    as_good = (1 + np.sum(chance >= scores[0].max())) / (1 + len(chance))
    seen = zip(periods, strengths[0, best], visible[best], strict=True)
    return OrbitalMatch(
        rate=float(trials[best]),
        p_value=min(_CAUTION * float(as_good), 1.0),
        strengths={period: float(strength) for period, strength, shown in seen if shown},
        rates=trials,
        scores=scores[0],
        _chance=chance,
    )


def _middle_of_the_top(scores: Floats) -> int:
    """Strong cycles fit equally well over the whole width of their bands."""
    highest = int(np.argmax(scores))
    stretches, _ = ndimage.label(scores > scores[highest] - 0.1)
    return round(np.median(np.flatnonzero(stretches == stretches[highest])))


def _band_strengths(ratios: np.ndarray, frequency: Floats, bands: Floats) -> Floats:
    """The mean power in each band of frequencies, as a standard score among all the rows."""
    first = np.minimum(np.searchsorted(frequency, bands[..., 1]), len(frequency) - 1)
    last = np.maximum(np.searchsorted(frequency, bands[..., 0]), first + 1)
    sums = np.pad(np.cumsum(ratios, axis=1, dtype=float), ((0, 0), (1, 0)))
    # The cube root of a chi-squared variable is very nearly normal.
    means = np.cbrt((sums[:, last] - sums[:, first]) / (last - first))
    return (means - means.mean(axis=0)) / means.std(axis=0)
