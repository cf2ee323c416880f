"""Sliding one run of core along the logs: the correlation at each shift, and what chance gives.

Core and logs are compared as cosine series along the run. That makes it simple to drop the long
trend, which fits at any shift, and to make random core that is exactly as smooth as the real one.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Changes over more than this many metres say nothing about a shift of a few.
_TREND = 40.0
# A shift must keep this share of the samples on the logs.
_OVERLAP = 0.7
_SURROGATES = 999
_RESAMPLES = 200


@dataclass(frozen=True, eq=False)
class Slide:
    """One run against the logs at every shift.

    Attributes
    ----------
    shifts : those that keep the run on the logs, in metres.
    core : terms × columns. One column for a number, or one per class.
    logs : shifts × terms × curves, each of unit length.
    dropped : how many of the lowest terms were left out.
    """

    shifts: Floats
    core: pd.DataFrame
    logs: Floats
    curves: tuple[str, ...]
    dropped: int

    def signature(self, at: int) -> pd.DataFrame:
        """How each curve reads with each core column at one shift: a correlation, by name."""
        core = self.core.to_numpy()
        return pd.DataFrame(_unit(core).T @ self.logs[at], self.core.columns, list(self.curves))


def slide(depth: Floats, core: pd.DataFrame, logs: pd.DataFrame, shifts: Floats) -> Slide | None:
    """Read `logs` under the core at each shift. None if no shift keeps the core on them.

    `logs` has NaN rows in its gaps, and `depth` is increasing.
    """
    from scipy.fft import dct

    moved = depth + shifts[:, None]
    # Ranks, since a spike or a skewed scale would otherwise decide the match.
    ranks = logs.rank(pct=True)
    read = np.stack(
        [np.interp(moved, logs.index, ranks[name], np.nan, np.nan) for name in logs], axis=-1
    )
    missing = np.isnan(read)
    usable = (~missing).any(axis=2).mean(axis=1) >= _OVERLAP
    if not usable.any():
        return None
    read, missing = np.nan_to_num(read[usable]), missing[usable]
    mean = read.sum(axis=1, keepdims=True) / np.maximum((~missing).sum(axis=1, keepdims=True), 1)
    cored = np.minimum(np.diff(depth), _TREND / 2).sum()
    dropped = 1 + min(int(2 * cored / _TREND), len(depth) // 4)
    log_terms = dct(np.where(missing, mean, read), axis=1, norm="ortho")[:, dropped:]
    core_terms = dct(core.to_numpy(float), axis=0, norm="ortho")[dropped:]
    return Slide(
        shifts[usable],
        pd.DataFrame(core_terms, columns=core.columns),
        _unit(log_terms),
        tuple(logs.columns),
        dropped,
    )


@dataclass(frozen=True, eq=False)
class Correlogram:
    """The correlation at each shift, as a sum over terms so that terms can be altered.

    `products` is shifts × parts × terms. With a known direction there is one part. Without,
    there is one per curve and core column, and their root mean square is the correlation.
    """

    products: Floats
    directed: bool

    @classmethod
    def of(cls, run: Slide, expected: pd.DataFrame | None) -> "Correlogram":
        """`expected` is how each curve should read with each core column, if that is known."""
        core = run.core.to_numpy()
        if expected is not None:
            weights = expected.reindex(index=run.core.columns, columns=list(run.curves)).fillna(0)
            mimic = _unit(core) @ weights.to_numpy()
            if size := np.linalg.norm(mimic, axis=0).sum():
                return cls((run.logs * mimic / size).sum(axis=2)[:, None, :], directed=True)
        basis, strength, _ = np.linalg.svd(core, full_matrices=False)
        basis = basis[:, strength > 1e-9 * strength[0]]
        products = np.einsum("stc,tk->sckt", run.logs, basis) / np.sqrt(len(run.curves))
        return cls(products.reshape(len(run.shifts), -1, len(core)), directed=False)

    def values(self, signs: Floats | None = None) -> Floats:
        """The correlation by shift; or by shift and trial, with the terms' `signs` changed."""
        parts = self.products.sum(axis=2) if signs is None else self.products @ signs
        return parts[:, 0] if self.directed else np.sqrt(np.square(parts).sum(axis=1))

    def best_by_chance(self, rng: np.random.Generator) -> Floats:
        """The best correlation, over all the shifts, of each of many random cores.

        Flipping the signs of the cosine terms keeps the core's autocorrelation and loses its beds.
        """
        signs = rng.choice([-1.0, 1.0], size=(self.products.shape[2], _SURROGATES))
        batches = np.array_split(signs, self.products.shape[1], axis=1)
        return np.concatenate([self.values(batch).max(axis=0) for batch in batches])

    def best_when_resampled(self, rng: np.random.Generator) -> NDArray[np.intp]:
        """The best shift's position when the terms are given random weights (a bootstrap)."""
        weights = rng.exponential(size=(self.products.shape[2], _RESAMPLES))
        return self.values(weights).argmax(axis=0)


def _unit(terms: Floats) -> Floats:
    """Scaled to length 1 along the terms; a constant curve stays zero."""
    length = np.linalg.norm(terms, axis=-2, keepdims=True)
    return terms / np.where(length > 1e-9, length, np.inf)
