"""80% intervals around any model's predictions, from its errors on held-out wells."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from corecast.errors import InputError
from corecast.validation._groups import Floats, effective_size, thinned

COVERAGE = 0.8
TAIL = (1 - COVERAGE) / 2
MOST_SAMPLES = 20_000
# How the logarithm of a reach grows with the level of the prediction, below and above the
# median, and with the share of missing curves: (expected, give or take, least, most).
NON_NEGATIVE_GROWTH = (0.6, 0.4, 0.05, 1.5)
SIGNED_GROWTH = (0.0, 0.2, -0.5, 0.5)
MISSING_GROWTH = (0.6, 0.3, 0.15, 2.0)


@dataclass(frozen=True, eq=False)
class Intervals:
    """How far below and above a prediction the truth lies, four times in five.

    The two reaches are fitted as quantiles of held-out errors. Each grows with the share of
    input curves that are missing and, for a target that is never negative, with the prediction.

    Attributes
    ----------
    non_negative : no measured value was below zero, so no bound will be.
    centre, scale : place a prediction on the scale of levels.
    below, above : the logarithm of each reach at the centre, and its three rates of growth.
    """

    non_negative: bool
    centre: float
    scale: float
    below: Floats
    above: Floats

    @classmethod
    def fit(
        cls,
        observed: ArrayLike,
        predicted: ArrayLike,
        wells: ArrayLike,
        missing_share: ArrayLike | None = None,
    ) -> Self:
        """Learn from predictions of wells that the model did not see."""
        truth, guess = np.asarray(observed, dtype=float), np.asarray(predicted, dtype=float)
        rows = np.flatnonzero(np.isfinite(truth) & np.isfinite(guess))
        if not len(rows):
            raise InputError("there are no held-out predictions to calibrate the intervals on")
        non_negative = bool(truth[rows].min() >= 0)
        rows = rows[thinned(len(rows), MOST_SAMPLES)]
        missing = _shares(missing_share, len(truth))[rows]
        truth, guess, groups = truth[rows], guess[rows], np.asarray(wells)[rows]
        if non_negative:
            guess = np.maximum(guess, 0)
        scale = float(0.2 * truth.mean() if non_negative else truth.std()) or 1.0
        centre = float(np.median(guess))
        terms = _terms(guess, missing, non_negative, centre, scale)
        growth = NON_NEGATIVE_GROWTH if non_negative else SIGNED_GROWTH
        priors = np.array([growth, growth, MISSING_GROWTH])
        below, above = _fit_reaches(truth - guess, terms, groups, priors)
        return cls(non_negative, centre, scale, below, above)

    def bounds(
        self, predicted: ArrayLike, missing_share: ArrayLike | None = None
    ) -> tuple[Floats, Floats]:
        """The low and high ends for each prediction; NaN where it is NaN."""
        guess = np.asarray(predicted, dtype=float)
        if self.non_negative:
            guess = np.maximum(guess, 0)
        missing = _shares(missing_share, len(guess))
        terms = _terms(guess, missing, self.non_negative, self.centre, self.scale)
        low, high = guess - np.exp(terms @ self.below), guess + np.exp(terms @ self.above)
        return (np.maximum(low, 0) if self.non_negative else low), high


def _shares(missing_share: ArrayLike | None, count: int) -> Floats:
    shares = np.asarray(0.0 if missing_share is None else missing_share, dtype=float)
    return np.broadcast_to(shares, count)


def _terms(
    guess: Floats, missing: Floats, non_negative: bool, centre: float, scale: float
) -> Floats:
    if non_negative:
        level = np.log((guess + scale) / (centre + scale))
    else:
        level = np.clip((guess - centre) / scale, -3, 3)
    ones = np.ones(len(guess))
    return np.column_stack([ones, np.minimum(level, 0), np.maximum(level, 0), missing])


def _fit_reaches(
    error: Floats, terms: Floats, wells: ArrayLike, priors: Floats
) -> tuple[Floats, Floats]:
    """Fit the growth of each side, then stretch both until the wanted share is covered."""
    expected = np.exp(terms[:, 1:] @ priors[:, 0])
    typical = float(np.mean(np.abs(error) / expected)) or 1e-12
    relative = error / (typical * expected)
    evidence = effective_size(np.abs(relative), wells)
    sides = [
        _fit_side(sign * error / typical, terms, expected, priors, evidence) for sign in (-1, 1)
    ]
    below, above = (typical * np.exp(terms @ side) for side in sides)
    stretch = np.quantile(np.maximum(-error / below, error / above), COVERAGE, method="weibull")
    # Errors measured in a few wells are themselves uncertain, as in Student's t.
    widening = special.stdtrit(max(evidence - 1, 1), 1 - TAIL) / special.ndtri(1 - TAIL)
    for side in sides:
        side[0] += np.log(typical * max(stretch, 1e-6) * widening)
    return sides[0], sides[1]


def _fit_side(
    error: Floats, terms: Floats, expected: Floats, priors: Floats, evidence: float
) -> Floats:
    """Quantile regression of one reach, drawn towards `priors` when there is little evidence."""
    from scipy.optimize import minimize

    # The reach of a normal error is 1.6 times its mean size.
    start, give, least, most = np.vstack([(np.log(1.6), 0.5, -4.0, 3.0), priors]).T
    # The pinball loss, over its own mean for normal errors, acts as a log-likelihood.
    weight = evidence / len(error) / 0.22
    softness = 0.05

    def loss(growth: Floats) -> tuple[float, Floats]:
        reach = np.exp(terms @ growth) / expected
        beyond = error / expected - reach
        pinball = softness * np.logaddexp(0, beyond / softness) - TAIL * beyond
        slope = (TAIL - special.expit(beyond / softness)) * reach
        surprise = (growth - start) / give
        return (
            weight * pinball.sum() + surprise @ surprise / 2,
            weight * (slope @ terms) + surprise / give,
        )

    return minimize(loss, start, jac=True, method="L-BFGS-B", bounds=np.c_[least, most]).x
