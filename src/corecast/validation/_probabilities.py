"""Class probabilities that mean what they say, and the cheapest class to call."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from corecast.validation._groups import Floats, Positions, effective_size, thinned

MOST_SAMPLES = 50_000
# A model that says "never" has only not seen it yet.
FLOOR = 1e-4


@dataclass(frozen=True)
class ProbabilityCalibration:
    """Softens or sharpens a model's probabilities. The order of the classes never changes.

    Attributes
    ----------
    power : the probabilities are raised to it; below 1 it softens them.
    doubt : the share that is then spread evenly, for the times when the model is plain wrong.
    """

    power: float = 1.0
    doubt: float = 0.0

    @classmethod
    def fit(cls, observed_codes: ArrayLike, probabilities: ArrayLike, wells: ArrayLike) -> Self:
        """Maximise the likelihood of held-out core.

        `observed_codes` are column numbers, or -1 for a class that the model does not know.
        """
        from scipy.optimize import minimize

        codes, stated = np.asarray(observed_codes), np.asarray(probabilities, dtype=float)
        rows = np.flatnonzero((codes >= 0) & np.isfinite(stated).all(axis=1))
        if not len(rows):
            return cls()
        rows = rows[thinned(len(rows), MOST_SAMPLES)]
        codes, stated = codes[rows], stated[rows]
        right = (stated.argmax(axis=1) == codes).astype(float)
        evidence = effective_size(right, np.asarray(wells)[rows])

        def loss(point: Floats) -> float:
            calibrated = cls(np.exp(point[0]), point[1]).apply(stated)
            surprise = -np.log(calibrated[np.arange(len(codes)), codes]).mean()
            # With little evidence, stay near the model's own probabilities.
            return float(surprise + (point[0] ** 2 / 2 + 2 * point[1]) / evidence)

        # A run of right answers in a few samples does not prove that there are no wrong ones.
        least_doubt = 1 / (len(codes) + 2)
        best = minimize(loss, [0.0, 0.05], bounds=[(-4.0, 1.5), (least_doubt, 0.95)]).x
        return cls(float(np.exp(best[0])), float(best[1]))

    def apply(self, probabilities: ArrayLike) -> Floats:
        """Calibrated probabilities, a row per sample."""
        raised = (np.asarray(probabilities, dtype=float) + FLOOR) ** self.power
        raised *= (1 - self.doubt) / raised.sum(axis=1, keepdims=True)
        return raised + self.doubt / raised.shape[1]


def least_cost(probabilities: ArrayLike, penalty: ArrayLike) -> Positions:
    """The column of the class with the least expected penalty.

    ``penalty[i, j]`` is the cost of calling class ``i`` class ``j``.

    >>> least_cost([[0.7, 0.3]], [[0, 1], [5, 0]])
    array([1])
    """
    expected = np.asarray(probabilities, dtype=float) @ np.asarray(penalty, dtype=float)
    return expected.argmin(axis=1)
