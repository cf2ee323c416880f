"""Facies and TOC between wells, in layers that follow the tops."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from corecast.stratigraphy._surfaces import Floats, Surfaces, some_wells

_LAYER_THICKNESS = 1.0
_MOST_LAYERS = 100
_NO_FACIES = ""


@dataclass(frozen=True, eq=False)
class ZoneModel:
    """Each zone cut into layers that thicken and thin with it, and filled from the wells.

    Within a layer, each facies takes a share by inverse squared distance, and the largest share
    wins. TOC then comes from the wells that have that facies in the layer, or else in the zone.
    The deepest zone has no base, so its layers are parallel to its top.
    """

    surfaces: Surfaces
    _thickness: pd.Series
    _cells: pd.DataFrame

    @classmethod
    def fit(cls, surfaces: Surfaces, samples: pd.DataFrame) -> "ZoneModel":
        """Fit to rows of ``well, zone, x, y, FACIES, TOC``, ``below_top`` and ``thickness``.

        The last two are the sample's depth in its zone and the zone's thickness in that well, in
        metres; the thickness is NaN where the well stops short of the base.
        """
        samples = samples[samples["zone"].isin(surfaces.zones)]
        samples = samples.dropna(subset=["FACIES", "TOC"], how="all")
        by_zone = samples.groupby("zone")
        thickness = by_zone["thickness"].median().fillna(by_zone["below_top"].max())
        thickness[surfaces.zones[-1]] = by_zone["below_top"].max().get(surfaces.zones[-1], np.nan)
        thickness = thickness.clip(lower=_LAYER_THICKNESS)
        own = samples["thickness"].where(samples["zone"] != surfaces.zones[-1])
        fraction = samples["below_top"] / own.fillna(samples["zone"].map(thickness))
        cells = samples.assign(
            layer=_layer(fraction, samples["zone"].map(thickness)),
            FACIES=samples["FACIES"].astype(object).fillna(_NO_FACIES),
        ).groupby(["zone", "layer", "well", "FACIES"])
        table = cells[["x", "y", "TOC"]].mean().assign(share=cells.size())
        table["share"] /= table.groupby(["zone", "layer", "well"])["share"].transform("sum")
        return cls(surfaces, thickness, table.reset_index())

    def at(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> pd.DataFrame:
        """``zone, FACIES, FACIES_SHARE, TOC`` at each point; null outside the model."""
        east, north, depth = (np.ravel(np.asarray(each, float)) for each in (x, y, z))
        # A section repeats each place at many depths.
        places, place = np.unique(np.column_stack([east, north]), axis=0, return_inverse=True)
        tops = self.surfaces.depths(*places.T).to_numpy()[place]
        deepest = self._thickness.get(self.surfaces.zones[-1], np.nan)
        bases = np.column_stack([tops[:, 1:], tops[:, -1] + deepest])
        rank, rows = np.sum(tops <= depth[:, None], axis=1) - 1, np.arange(len(depth))
        with np.errstate(invalid="ignore", divide="ignore"):
            fraction = (depth - tops[rows, rank]) / (bases - tops)[rows, rank]
        zone = pd.Series(np.array([*self.surfaces.zones, None], object)[rank])
        points = pd.DataFrame({"x": east, "y": north, "zone": zone})
        points["layer"] = _layer(fraction, zone.map(self._thickness))
        return points[["zone"]].join(self._fill(points[(rank >= 0) & (fraction <= 1)]))

    def left_out_scores(self) -> pd.DataFrame:
        """How well each well's layers are filled from the other wells, given its true tops.

        Rows are facies agreement and the mean absolute error of TOC. ``trivial`` is the other
        wells' commonest facies, or mean TOC, in the zone.
        """
        tables = []
        for well in some_wells(self._cells["well"].unique().tolist()):
            own, others = (
                self._cells[(self._cells["well"] == well) == is_own] for is_own in (1, 0)
            )
            found = ZoneModel(self.surfaces, self._thickness, others)._fill(own)
            shares = others[others["FACIES"] != _NO_FACIES].groupby(["FACIES", "zone"])["share"]
            commonest = {zone: facies for facies, zone in shares.sum().sort_values().index}
            tables.append(
                own.join(found.add_suffix("_model")).assign(
                    FACIES_trivial=own["zone"].map(commonest),
                    TOC_trivial=own["zone"].map(others.groupby("zone")["TOC"].mean()),
                )
            )
        scores = {}
        for name, label in (("FACIES", "facies agreement"), ("TOC", "TOC mean absolute error")):
            if not tables:
                break
            table = pd.concat(tables).dropna(subset=[name, f"{name}_trivial"])
            table = table[table[name] != _NO_FACIES]
            if len(table):
                scores[label] = [_score(table, name, kind) for kind in ("model", "trivial")]
        return pd.DataFrame.from_dict(scores, orient="index", columns=["model", "trivial"])

    def _fill(self, points: pd.DataFrame) -> pd.DataFrame:
        facies = np.full(len(points), None, object)
        share, toc = np.full((2, len(points)), np.nan)
        places, layers = points[["x", "y"]].to_numpy(), points["layer"].to_numpy()
        for zone, in_zone in points.groupby("zone").indices.items():
            cells = _Cells(self._cells[self._cells["zone"] == zone])
            for layer in np.unique(layers[in_zone]):
                rows = in_zone[layers[in_zone] == layer]
                facies[rows], share[rows], toc[rows] = cells.fill(layer, places[rows])
        return pd.DataFrame({"FACIES": facies, "FACIES_SHARE": share, "TOC": toc}, points.index)


class _Cells:
    """What the wells hold in one zone: a row per layer, well and facies."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.layer, self.share, self.toc = table[["layer", "share", "TOC"]].to_numpy(float).T
        self.places = table[["x", "y"]].to_numpy(float)
        self.codes, self.names = pd.factorize(table["FACIES"].to_numpy(object))
        self.named = (table["FACIES"] != _NO_FACIES).to_numpy()

    def fill(self, layer: float, places: Floats) -> tuple[np.ndarray, Floats, Floats]:
        """The facies, its share, and the TOC."""
        facies = np.full(len(places), None, object)
        share, toc = np.full((2, len(places)), np.nan)
        winner, measured = np.full(len(places), -1), np.isfinite(self.toc)
        if self.named.any():
            rows, weights = self._weights(self.named, layer, places)
            shares = weights @ np.eye(len(self.names))[self.codes[rows]]
            winner, share = shares.argmax(axis=1), shares.max(axis=1)
            facies = self.names[winner]
        for code in np.unique(winner) if measured.any() else ():
            alike = measured & (self.codes == code)
            source = alike if alike.any() else measured
            rows, weights = self._weights(source, layer, places[winner == code])
            toc[winner == code] = weights @ self.toc[rows]
        return facies, share, toc

    def _weights(self, kind: np.ndarray, layer: float, places: Floats) -> tuple[np.ndarray, Floats]:
        """The cells of this kind in the nearest layer that has any, and each one's weight."""
        apart = np.where(kind, np.abs(self.layer - layer), np.inf)
        rows = np.flatnonzero(apart == apart.min())
        squared = np.sum((places[:, None] - self.places[rows]) ** 2, axis=2)
        weights = self.share[rows] / (squared + 1)
        return rows, weights / weights.sum(axis=1, keepdims=True)


def _layer(fraction: ArrayLike, thickness: ArrayLike) -> Floats:
    count = np.clip(np.round(np.asarray(thickness, float) / _LAYER_THICKNESS), 1, _MOST_LAYERS)
    return np.clip(np.floor(np.asarray(fraction, float) * count), 0, count - 1)


def _score(table: pd.DataFrame, name: str, kind: str) -> float:
    found = table[f"{name}_{kind}"]
    each = found == table[name] if name == "FACIES" else (found - table[name]).abs()
    return float(np.average(each, weights=table["share"]))
