"""From each row's probabilities to a facies log: smoothing along depth, and close calls."""

import numpy as np

from corecast.models._auto_inputs import Rows

# Metres to each side. The first wins a tie, as when the core samples lie too far apart to judge.
_REACHES = (0.25, 0.0, 0.5, 1.0, 2.0, 4.0)
_BALANCES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5)
# The class that wins a close call leads by enough to survive rounding in an output file.
_LEAD = 1.02


def smoothed(shares: np.ndarray, rows: Rows, reach: float) -> np.ndarray:
    """A moving mean within each well, whose weights fall to zero ``reach`` metres away."""
    if not reach or np.isnan(rows.depth).any():
        return shares
    result = np.empty_like(shares)
    order = np.lexsort((rows.depth, rows.wells))
    for well in np.split(order, np.flatnonzero(np.diff(rows.wells[order])) + 1):
        result[well] = _triangular_sums(shares[well], rows.depth[well], reach)
    return result / result.sum(axis=1, keepdims=True)


def _triangular_sums(values: np.ndarray, depth: np.ndarray, reach: float) -> np.ndarray:
    """A triangle is three ramps, and the sum under a ramp follows from two running sums."""
    depth = depth - depth[0]
    start = np.zeros((1, values.shape[1]))
    sums = np.vstack([start, values.cumsum(axis=0)])
    moments = np.vstack([start, (values * depth[:, None]).cumsum(axis=0)])

    def ramp(foot: np.ndarray) -> np.ndarray:
        above = np.searchsorted(depth, foot)
        return foot[:, None] * sums[above] - moments[above]

    return np.maximum(ramp(depth + reach) - 2 * ramp(depth) + ramp(depth - reach), 0)


def best_reach(shares: np.ndarray, rows: Rows, y: np.ndarray) -> float:
    """The smoothing with the least squared error in held-out probabilities."""
    if not len(y) or np.isnan(rows.depth).any():
        return 0.0
    truth = np.eye(shares.shape[1])[y]
    errors = [np.mean((smoothed(shares, rows, reach) - truth) ** 2) for reach in _REACHES]
    return _REACHES[np.argmin(np.round(errors, 7))]


def with_close_calls(shares: np.ndarray, favour: np.ndarray) -> np.ndarray:
    """Let the class with the most ``shares * favour`` lead, changing as little as possible.

    Where it leads already, nothing changes. Elsewhere it meets the leader halfway.
    """
    call = (shares * favour).argmax(axis=1)
    close = np.flatnonzero(call != shares.argmax(axis=1))
    level = (shares[close].max(axis=1) + shares[close, call[close]]) / 2
    changed = np.minimum(shares[close], level[:, None])
    changed[np.arange(len(close)), call[close]] = level * _LEAD
    result = shares.copy()
    result[close] = changed / changed.sum(axis=1, keepdims=True)
    return result


def best_favour(shares: np.ndarray, y: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """How far to favour each class for being rare, for the best kappa plus macro F1."""
    favours = [(sizes / sizes.max()) ** -balance for balance in _BALANCES]
    if not len(y):
        return favours[0]
    calls = [(shares * favour).argmax(axis=1) for favour in favours]
    # Wild guesses at a rare class raise macro F1 too, but fall short of naming the commonest.
    least = min(np.sum(calls[0] == y), np.bincount(y).max())
    merits = [_merit(y, call, len(sizes)) if np.sum(call == y) >= least else -1 for call in calls]
    return favours[np.argmax(merits)]


def _merit(y: np.ndarray, called: np.ndarray, classes: int) -> float:
    right, seen, said = (np.bincount(v, minlength=classes) for v in (y[y == called], y, called))
    chance = (seen / len(y)) @ (said / len(y))
    kappa = (right.sum() / len(y) - chance) / ((1 - chance) or 1.0)
    return float(kappa + np.mean(2 * right[seen > 0] / (seen + said)[seen > 0]))
