"""Tops between wells: kriged surfaces that never cross."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.spatial.distance import cdist

Floats = NDArray[np.float64]

# Leaving out every well of a large field would take minutes and say no more.
_MOST_LEFT_OUT = 60
# Sidetracks share their upper picks, and wells of one pad nearly so. In metres.
_SAME_HOLE = 50.0


@dataclass(frozen=True, eq=False)
class Surfaces:
    """The top of each zone, from the top down.

    The best-known top is kriged in depth. Each of the others hangs by a kriged thickness from the
    nearest better-known one, so a top that few wells reach still follows the structure.
    """

    zones: tuple[str, ...]
    # By rank in `zones`, the best-known first.
    _models: dict[int, Any]
    _centre: Floats
    _spread: float

    @classmethod
    def fit(cls, picks: pd.DataFrame, zones: Sequence[str]) -> "Surfaces":
        """Fit to a table of ``zone, x, y, z`` (m, z downward). `zones` gives their order."""
        rows = picks.groupby("zone").indices
        zones = [zone for zone in zones if zone in rows]
        points, depth = picks[["x", "y"]].to_numpy(float), picks["z"].to_numpy(float)
        centre, spread = points.mean(axis=0), max(float(np.sqrt(points.var(axis=0).sum())), 1.0)
        places = (points - centre) / spread
        models: dict[int, Any] = {}
        levels: dict[int, Floats] = {}
        for rank in sorted(range(len(zones)), key=lambda rank: -len(rows[zones[rank]])):
            own = rows[zones[rank]]
            models[rank] = _krige(places[own], (depth - _parent(rank, levels))[own])
            levels[rank] = _hung(rank, models[rank].predict(places), levels)
        return cls(tuple(zones), models, centre, spread)

    def depths(self, x: ArrayLike, y: ArrayLike) -> pd.DataFrame:
        """The depth of every top at each point."""
        places = (np.column_stack([np.ravel(x), np.ravel(y)]) - self._centre) / self._spread
        levels: dict[int, Floats] = {}
        for rank, model in self._models.items():
            levels[rank] = _hung(
                rank, model.predict(places) if len(places) else places[:, 0], levels
            )
        return pd.DataFrame({zone: levels[rank] for rank, zone in enumerate(self.zones)})


def left_out_errors(picks: pd.DataFrame, zones: Sequence[str]) -> pd.DataFrame:
    """`picks` with the ``error`` of surfaces fitted without the pick's ``well``.

    Other wells' picks within 50 m of its own are left out with it. ``flat_error`` is that of the
    remaining picks' mean depth. A top that none of them has gets no error, and of a large field
    only some wells are tried.
    """
    tables = []
    for well in some_wells(picks["well"].unique().tolist()):
        own, others = picks[picks["well"] == well], picks[picks["well"] != well]
        apart = cdist(others[["x", "y"]], own[["x", "y"]])
        others = others[apart.min(axis=1, initial=np.inf) > _SAME_HOLE]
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


def _parent(rank: int, levels: dict[int, Floats]) -> Floats | float:
    return levels[min(levels, key=lambda other: abs(other - rank))] if levels else 0.0


def _hung(rank: int, offset: Floats, levels: dict[int, Floats]) -> Floats:
    """A surface at `offset` from its parent, kept between the ones above and below it."""
    above = levels.get(max((other for other in levels if other < rank), default=-1), -np.inf)
    below = levels.get(min((other for other in levels if other > rank), default=-1), np.inf)
    return np.clip(_parent(rank, levels) + offset, above, below)


def _krige(places: Floats, values: Floats) -> Any:
    """Kriging with a planar drift and an exponential covariance, which does not overshoot.

    The range is fixed at a few times the field's size: a handful of wells cannot fit a variogram.
    """
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    kernel = kernels.Matern(3.0, nu=0.5) + kernels.DotProduct(1.0)
    model = GaussianProcessRegressor(kernel, alpha=1e-5, optimizer=None, normalize_y=True)
    return model.fit(places, values)
