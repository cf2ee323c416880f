"""How a model's errors persist along a well: a Gaussian process in depth."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from corecast.validation._groups import (
    Floats,
    Positions,
    rows_by_well,
    thinned,
    wells_and_depths,
)

# Metres over which parts of the error fade: laminae, beds, members, formations.
LENGTHS = (0.5, 3.0, 20.0, 120.0, 700.0)
# The share of the error expected of each, then of the well's offset and of pure scatter.
PRIOR_SHARES = (0.12, 0.14, 0.14, 0.1, 0.05, 0.3, 0.15)
# The prior counts for as much as this many independent sightings of each part.
PRIOR_WEIGHT = 1.0
SAMPLES_PER_WELL = 64
MOST_WELLS = 200
MOST_NEIGHBOURS = 300
ROWS_AT_ONCE = 500
MOST_CANDIDATES = 1000


@dataclass(frozen=True, eq=False)
class DepthCovariance:
    """An error as the sum of a well's offset, parts that fade with distance, and scatter.

    Attributes
    ----------
    lengths : metres over which each fading part falls by a factor of e.
    variances : of those parts.
    offset : the variance of the part that a whole well shares.
    scatter : the variance of the part that not even a repeated sample shares.
    """

    lengths: Floats
    variances: Floats
    offset: float
    scatter: float

    @classmethod
    def fit(cls, errors: Floats, index: pd.Index) -> Self:
        """The likeliest variances, given held-out errors: a row per sample, a column per output."""
        total = float(np.mean(errors**2)) if errors.size else 0.0
        shares = np.array(PRIOR_SHARES)
        if total > 0:
            shares = _likeliest_shares(*_stacked_wells(errors / np.sqrt(total), index))
        *variances, offset, scatter = shares * (total or 1e-12)
        return cls(np.array(LENGTHS), np.array(variances), float(offset), float(scatter))

    @property
    def total(self) -> float:
        return float(self.variances.sum() + self.offset + self.scatter)

    def between(self, depth: Floats, other: Floats) -> Floats:
        """The covariance of the errors of different samples at these depths."""
        distance = np.abs(depth[:, None] - other)
        covariance = np.full(distance.shape, self.offset)
        for variance, length in zip(self.variances, self.lengths, strict=True):
            covariance += variance * np.exp(distance / -length)
        return covariance

    def condition(self, depth: Floats, sampled: Floats, errors: Floats) -> tuple[Floats, Floats]:
        """The expected error at each depth given those at `sampled`, and the variance left."""
        expected = np.zeros((len(depth), errors.shape[1]))
        variance = np.full(len(depth), self.total)
        for rows, near in _neighbourhoods(depth, sampled):
            shared = self.between(depth[rows], sampled[near])
            weights = shared @ self._precision(sampled[near])
            expected[rows] = weights @ errors[near]
            variance[rows] -= np.einsum("ij,ij->i", weights, shared)
        return expected, variance

    def most_telling(self, depth: Floats, stakes: Floats, sampled: Floats, count: int) -> Floats:
        """The depths whose samples would remove most variance, weighted by `stakes`.

        Each is chosen as if those before it had been sampled, so they spread out.
        """
        rows = np.flatnonzero(np.isfinite(stakes) & np.isfinite(depth))
        rows = rows[thinned(len(rows), MOST_CANDIDATES)]
        places, stakes = depth[rows], stakes[rows]
        known = sampled[thinned(len(sampled), MOST_CANDIDATES)]
        shared = self.between(places, known)
        left = self.between(places, places) - shared @ self._precision(known) @ shared.T
        free = ~np.isin(places, sampled)
        chosen: list[float] = []
        while len(chosen) < count and free.any():
            variance = np.diag(left) + self.scatter
            best = np.argmax(np.where(free, stakes @ left**2 / variance, -1))
            chosen.append(places[best])
            free &= places != places[best]
            left = left - np.outer(left[best], left[best]) / variance[best]
        return np.array(chosen)

    def _precision(self, sampled: Floats) -> Floats:
        covariance = self.between(sampled, sampled) + self.scatter * np.eye(len(sampled))
        return np.asarray(np.linalg.inv(covariance), dtype=float)


def _neighbourhoods(depth: Floats, sampled: Floats) -> Iterator[tuple[Positions, Positions]]:
    """Groups of rows, and the samples that matter to each.

    With a long described core that is those near the rows, and a few from all over the well.
    """
    order, samples = np.argsort(depth), np.argsort(sampled)
    if len(samples) <= MOST_NEIGHBOURS:
        for start in range(0, len(order), 10 * ROWS_AT_ONCE):
            yield order[start : start + 10 * ROWS_AT_ONCE], samples
        return
    third = MOST_NEIGHBOURS // 3
    stretch = np.searchsorted(sampled[samples], depth[order]) // third
    for rows, number in zip(
        np.split(order, np.flatnonzero(np.diff(stretch)) + 1), np.unique(stretch), strict=True
    ):
        near = samples[max(number * third - third // 2, 0) : (number + 1) * third + third // 2]
        yield rows, np.union1d(near, samples[thinned(len(samples), third)])


def _stacked_wells(errors: Floats, index: pd.Index) -> tuple[Floats, Floats, Floats]:
    """Depths, errors and a mask of real samples, with every well padded to one length."""
    codes, _, depth = wells_and_depths(index)
    wells = list(rows_by_well(codes, depth))
    wells = [_clustered(wells[number]) for number in thinned(len(wells), MOST_WELLS)]
    rows = np.full((len(wells), max(map(len, wells))), -1)
    for number, well in enumerate(wells):
        rows[number, : len(well)] = well
    real = (rows >= 0).astype(float)
    return depth[rows], errors[rows] * real[..., None], real


def _clustered(rows: Positions) -> Positions:
    """Some of a well's samples, in clusters, so that both near and far pairs are among them."""
    if len(rows) <= SAMPLES_PER_WELL:
        return rows
    steps = np.array([0, 1, 4, 16] if len(rows) > 10 * SAMPLES_PER_WELL else [0, 1])
    starts = thinned(len(rows) - steps[-1], SAMPLES_PER_WELL // len(steps))
    return rows[np.unique(starts[:, None] + steps)]


def _likeliest_shares(depth: Floats, errors: Floats, real: Floats) -> Floats:
    """Variance components by minorise-maximise updates, with a prior."""
    distance = np.abs(depth[:, :, None] - depth[:, None, :])
    identity = np.broadcast_to(np.eye(depth.shape[1]), distance.shape)
    shapes = [*(np.exp(distance / -length) for length in LENGTHS), np.ones_like(distance), identity]
    parts = np.stack(shapes) * (real[:, :, None] * real[:, None, :])
    parts = parts.reshape(len(shapes), -1)
    padding = identity * (1 - real[:, :, None])
    prior = shares = np.array(PRIOR_SHARES)
    for _ in range(25):
        precision = np.linalg.inv((shares @ parts).reshape(distance.shape) + padding)
        weighted = precision @ errors
        seen = parts @ (weighted @ weighted.transpose(0, 2, 1)).ravel() / errors.shape[2]
        expected = parts @ precision.ravel()
        seen, expected = seen + PRIOR_WEIGHT * prior / shares**2, expected + PRIOR_WEIGHT / shares
        shares = shares * np.sqrt(seen / expected)
    return shares
