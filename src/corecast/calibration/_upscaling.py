"""Averaging core to the scale that a logging tool sees."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from corecast.calibration._placement import Placement

# The thickness that a point sample stands for, in metres: the width of a plug.
_PLUG = 0.025


def at_log_step(samples: pd.DataFrame, placed: Placement, *, is_class: bool) -> pd.Series:
    """Labels by log row. Points from several depths on one row become one; repeats stay apart."""
    pairs = samples.iloc[placed.samples].assign(row=placed.rows).reset_index(drop=True)
    points = pairs[placed.from_point]
    crowded = points[points.groupby("row")["depth"].transform("nunique") > 1]
    labels = pairs.drop(crowded.index).set_index("row")["value"]
    if len(crowded):
        merged = _commonest(crowded) if is_class else crowded.groupby("row")["value"].mean()
        labels = pd.concat([labels, merged])
    return labels.sort_index(kind="stable")


def at_resolution(
    labels: pd.Series,
    depth: NDArray[np.float64],
    samples: pd.DataFrame,
    resolution: float,
    *,
    is_class: bool,
) -> pd.Series:
    """One label per labelled row, from all the core in a window of `resolution` around it.

    Numbers are averaged by thickness. The class is the thickest one; a tie keeps the row's own.
    """
    own = labels[~labels.index.duplicated()]
    is_interval = samples["base"] > samples["top"]
    top = samples["top"].where(is_interval, samples["depth"] - _PLUG / 2).to_numpy(float)
    base = samples["base"].where(is_interval, samples["depth"] + _PLUG / 2).to_numpy(float)
    centres = depth[own.index]

    def in_window(weight: NDArray[np.generic]) -> NDArray[np.float64]:
        below, above = (
            _ramp_sum(top, weight, edge) - _ramp_sum(base, weight, edge)
            for edge in (centres + resolution / 2, centres - resolution / 2)
        )
        return below - above

    values = samples["value"].to_numpy()
    if is_class:
        classes = np.unique(values)
        thickness = [in_window(values == name) + 1e-5 * (own == name) for name in classes]
        return pd.Series(classes[np.argmax(thickness, axis=0)], index=own.index)
    cored = in_window(np.ones(len(values)))
    seen = cored > _PLUG / 10
    return own.mask(seen, in_window(values) / np.where(seen, cored, 1.0))


def _ramp_sum(
    start: NDArray[np.float64], weight: NDArray[np.generic], depth: NDArray[np.float64]
) -> NDArray[np.float64]:
    """``Σ weight · max(depth − start, 0)`` at each depth, without a depths × samples matrix."""
    order = np.argsort(start)
    origin = start[order[0]]
    weights = weight[order].astype(float)
    passed = np.searchsorted(start[order], depth)
    total = np.r_[0.0, np.cumsum(weights)][passed]
    moment = np.r_[0.0, np.cumsum(weights * (start[order] - origin))][passed]
    return total * (depth - origin) - moment


def _commonest(pairs: pd.DataFrame) -> pd.Series:
    counts = pairs.groupby(["row", "value"], sort=False).size().rename("count").reset_index()
    best = counts.sort_values("count", ascending=False, kind="stable").drop_duplicates("row")
    return best.set_index("row")["value"]
