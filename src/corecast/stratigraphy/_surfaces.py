"""Tops between wells: kriged surfaces that never cross."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# Leaving out every well of a large field would take minutes and say no more.
_MOST_LEFT_OUT = 60


@dataclass(frozen=True, eq=False)
class Surfaces:
    """The top of each zone, from the top down.

    The best-known top is kriged in depth. The others hang from it by kriged thicknesses, so a
    top that few wells reach still follows the structure.
    """

    zones: tuple[str, ...]
    _anchor: int
    _models: tuple[Any, ...]
    _centre: Floats
    _spread: float

    @classmethod
    def fit(cls, picks: pd.DataFrame, zones: Sequence[str]) -> "Surfaces":
        """Fit to a table of ``zone, x, y, z`` (m, z downward). `zones` gives their order."""
        by_zone = dict(iter(picks.groupby("zone")))
        zones = [zone for zone in zones if zone in by_zone]
        points = picks[["x", "y"]].to_numpy(float)
        centre, spread = points.mean(axis=0), max(float(np.sqrt(points.var(axis=0).sum())), 1.0)
        places = (points - centre) / spread
        anchor = int(np.argmax([len(by_zone[zone]) for zone in zones]))
        own = {zone: (picks["zone"] == zone).to_numpy() for zone in zones}
        depth = picks["z"].to_numpy(float)
        models: list[Any] = [None] * len(zones)
        rows = own[zones[anchor]]
        models[anchor] = _krige(places[rows], depth[rows], tilted=True)
        for sign, ranks in _outward(anchor, len(zones)):
            level = models[anchor].predict(places)
            for rank in ranks:
                rows = own[zones[rank]]
                models[rank] = _krige(places[rows], sign * (depth - level)[rows], tilted=False)
                level = level + sign * np.maximum(models[rank].predict(places), 0)
        return cls(tuple(zones), anchor, tuple(models), centre, spread)

    def depths(self, x: ArrayLike, y: ArrayLike) -> pd.DataFrame:
        """The depth of every top at each point."""
        places = (np.column_stack([np.ravel(x), np.ravel(y)]) - self._centre) / self._spread
        depths = np.column_stack([model.predict(places) for model in self._models])
        for sign, ranks in _outward(self._anchor, len(self.zones)):
            for rank in ranks:
                depths[:, rank] = depths[:, rank - sign] + sign * np.maximum(depths[:, rank], 0)
        return pd.DataFrame(depths, columns=list(self.zones))


def left_out_errors(picks: pd.DataFrame, zones: Sequence[str]) -> pd.DataFrame:
    """`picks` with the ``error`` of surfaces fitted without the pick's ``well``.

    ``flat_error`` is that of the other wells' mean depth. Picks that no other well shares are
    left out, and of a large field only some wells are tried.
    """
    tables = []
    for well in some_wells(picks["well"].unique().tolist()):
        own, others = picks[picks["well"] == well], picks[picks["well"] != well]
        own = own[own["zone"].isin(others["zone"])]
        if len(own):
            depths = Surfaces.fit(others, zones).depths(own["x"], own["y"])
            found = depths.to_numpy()[np.arange(len(own)), depths.columns.get_indexer(own["zone"])]
            flat = own["zone"].map(others.groupby("zone")["z"].mean())
            tables.append(own.assign(error=found - own["z"], flat_error=flat - own["z"]))
    return pd.concat(tables) if tables else picks[:0].assign(error=0.0, flat_error=0.0)


def some_wells(wells: Sequence[Any]) -> list[Any]:
    """Every well, or an even choice of them in a large field."""
    return list(wells[:: -(-len(wells) // _MOST_LEFT_OUT) or 1])


def _outward(anchor: int, count: int) -> list[tuple[int, range]]:
    return [(1, range(anchor + 1, count)), (-1, range(anchor - 1, -1, -1))]


def _krige(places: Floats, values: Floats, *, tilted: bool) -> Any:
    """Kriging with an exponential covariance, which does not overshoot beside close wells.

    The range is fixed at a few times the field's size: a handful of wells cannot fit a variogram.
    """
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    drift = kernels.DotProduct(1.0) if tilted else kernels.ConstantKernel(1.0)
    kernel = kernels.Matern(3.0, nu=0.5) + drift
    model = GaussianProcessRegressor(kernel, alpha=1e-5, optimizer=None, normalize_y=True)
    return model.fit(places, values)
