"""A ΔlgR baseline that follows compaction and salinity down the well."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from corecast.features._base import WellLogs
from corecast.features._ratios import lg
from corecast.physics import OVERLAY

BASELINE_NAMES = ("RT_BASE", "DT_BASE")
_LEAN_SHARE = 0.25
_KNOTS_PER_WINDOW = 4


def moving_baseline(well: WellLogs, window: float) -> Iterator[np.ndarray]:
    """The resistivity, then the sonic, of the leanest quarter of the rock around each depth.

    Lean rock is that in which the two curves separate least.
    """
    logs = np.stack([lg(well.curves["RT"]), well.curves["DT"]])
    baseline = np.full(logs.shape, np.nan)
    for start, stop in pairwise([*np.flatnonzero(well.run_starts), len(well.depth)]):
        rows = start + np.flatnonzero(~np.isnan(logs[:, start:stop]).any(axis=0))
        if len(rows):
            baseline[:, rows] = _lean_trend(well.depth[rows], logs[:, rows], window)
    yield 10 ** baseline[0]
    yield baseline[1]


def _lean_trend(depth: np.ndarray, logs: np.ndarray, window: float) -> np.ndarray:
    separation = logs[0] + OVERLAY["DT"] * logs[1]
    _, knots = np.unique(depth // (window / _KNOTS_PER_WINDOW), return_index=True)
    levels = []
    for knot in depth[knots]:
        rows = slice(*np.searchsorted(depth, [knot - window / 2, knot + window / 2]))
        lean = separation[rows] <= np.quantile(separation[rows], _LEAN_SHARE)
        levels.append(logs[:, rows][:, lean].mean(axis=1))
    return np.stack([np.interp(depth, depth[knots], level) for level in np.transpose(levels)])
