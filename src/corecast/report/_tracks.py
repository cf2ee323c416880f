"""The tracks of a log plot, with the field's scales, for both the viewer and the figure."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corecast.report._colours import (
    BLUE,
    CURVE_COLOURS,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    class_colours,
    class_name,
    class_names,
)
from corecast.report._view import ClassTrack, CurveTrack, LogView, interval_of_interest
from corecast.wells import ZONE

# Passey's overlay: one decade of resistivity is as wide as 50 µs/ft.
_SLOWNESS_PER_DECADE = 50.0
_OVERLAY_DECADES = 3


@dataclass(frozen=True)
class Scale:
    """The values at the left and right edges of a track."""

    left: float
    right: float
    log: bool = False

    def place(self, values: np.ndarray) -> np.ndarray:
        """Where values lie across the track, from 0 to 1."""
        if not self.log:
            return (values - self.left) / (self.right - self.left)
        positive = np.where(values > 0, values, np.nan)
        return np.log(positive / self.left) / np.log(self.right / self.left)

    def grid(self) -> list[float]:
        """Where the grid lines go: at the decades, or at round steps."""
        if not self.log:
            span = abs(self.right - self.left)
            leads = {parts: float(f"{span / parts:.3e}".split("e")[0]) for parts in (5, 4, 6, 7, 3)}
            parts = next((parts for parts, lead in leads.items() if lead in (1, 2, 3, 5)), 4)
            return [part / parts for part in range(1, parts)]
        low, high = np.log10(sorted((self.left, self.right)))
        return self.place(10 ** np.arange(np.ceil(low), np.floor(high) + 1)).tolist()


@dataclass(frozen=True)
class Line:
    """One curve in a track."""

    column: str
    unit: str
    scale: Scale
    colour: str
    dashed: bool = False


@dataclass(frozen=True)
class Shade:
    """A fill wherever the `right` line lies to the right of the `left` one."""

    left: Line
    right: Line
    colour: str
    label: str = ""


@dataclass(frozen=True, eq=False)
class CurvePanel:
    """A track of lines. `scale` sets its grid and places its core points."""

    title: str
    scale: Scale
    lines: tuple[Line, ...]
    shade: Shade | None = None
    points: pd.Series | None = None
    unit: str = ""
    is_result: bool = False
    about: str = ""


@dataclass(frozen=True, eq=False)
class ClassPanel:
    """A column of beds: ``top``, ``base`` (metres) and ``name``."""

    title: str
    beds: pd.DataFrame
    classes: tuple[str, ...]
    is_zones: bool = False


Panel = CurvePanel | ClassPanel


def lay_out(view: LogView) -> list[Panel]:
    """The tracks of a thinned view, from left to right."""
    panels: list[Panel] = []
    if ZONE in view.logs and view.logs[ZONE].notna().any():
        beds = _beds(view.logs[ZONE])
        panels.append(ClassPanel("Zone", beds, tuple(beds["name"].unique()), is_zones=True))
    panels += _standard_panels(view)
    for track in view.tracks:
        if isinstance(track, ClassTrack):
            panels += _class_panels(track, view.logs)
        else:
            panels += _curve_panels(track, view.logs)
    return panels


def panel_colours(panels: Iterable[Panel], fixed: Mapping[str, str]) -> dict[str, str]:
    """A colour for every class. Tracks that have a class in common share one set of colours."""
    schemes: list[set[str]] = []
    for classes in {p.classes for p in panels if isinstance(p, ClassPanel) and not p.is_zones}:
        shared = [scheme for scheme in schemes if not scheme.isdisjoint(classes)]
        schemes = [scheme for scheme in schemes if scheme not in shared]
        schemes.append(set(classes).union(*shared))
    return {
        name: colour
        for scheme in schemes
        for name, colour in class_colours(scheme, fixed=fixed).items()
    }


def fitted_scale(values: np.ndarray, *, log: bool = False) -> Scale:
    """A scale with round ends that holds all the values."""
    values = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not len(values):
        return Scale(1, 100, log) if log else Scale(0, 1)
    low, high = float(values.min()), float(values.max())
    if log:
        last = np.ceil(np.log10(high))
        return Scale(
            10 ** float(np.clip(np.floor(np.log10(low)), last - 8, last - 1)), 10**last, log
        )
    if 0 <= low <= 0.4 * high:
        low = 0.0
    span = high - low or abs(high) or 1.0
    power = 10 ** np.floor(np.log10(span / 5))
    step = power * next(factor for factor in (1, 2, 5, 10) if factor * power >= span / 8)
    left = np.floor(low / step + 1e-6) * step
    right = max(np.ceil(high / step - 1e-6) * step, left + step)
    return Scale(float(f"{left:.8g}"), float(f"{right:.8g}"))


def _standard_panels(view: LogView) -> Iterator[CurvePanel]:
    logs = view.logs.select_dtypes("number").dropna(axis=1, how="all")
    gamma = Scale(0, next((end for end in (150, 200, 300) if _high(logs, "GR", "CGR") <= end), 500))
    tight = _high(logs, "RT", "RMED", "RXO") > 2000
    resistivity = Scale(2, 20000, log=True) if tight else Scale(0.2, 2000, log=True)
    potential = fitted_scale(logs["SP"].to_numpy()) if "SP" in logs else gamma
    density = Line("RHOB", "g/cm³", Scale(1.95, 2.95), RED)
    neutron = Line("NPHI", "v/v", Scale(0.45, -0.15), BLUE, dashed=True)
    if _high(logs, "NPHI") > 0.5:
        density = Line("RHOB", "g/cm³", Scale(1.45, 2.95), RED)
        neutron = Line("NPHI", "v/v", Scale(0.75, -0.15), BLUE, dashed=True)
    slow = _high(logs, "DT") > 140
    overlay = _overlay(view, logs)
    tracks = {
        "Gamma ray": [
            Line("GR", "API", gamma, GREEN),
            Line("CGR", "API", gamma, ORANGE),
            Line("CALI", "in", Scale(6, 26 if _high(logs, "CALI") > 16 else 16), GREY, dashed=True),
            Line("SP", "mV", potential, PURPLE, dashed=True),
        ],
        "Spectral gamma": [
            Line("URAN", "ppm", Scale(0, 30), INK),
            Line("THOR", "ppm", Scale(0, 30), BLUE),
            Line("POTA", "wt%", Scale(0, 6), RED, dashed=True),
        ],
        "Resistivity": [
            Line("RT", "ohm·m", resistivity, INK),
            Line("RMED", "ohm·m", resistivity, BLUE, dashed=True),
            Line("RXO", "ohm·m", resistivity, ORANGE, dashed=True),
        ],
        "Density, neutron": [density, neutron, Line("PEF", "b/e", Scale(0, 10), GREY)],
        "Sonic": [
            Line("DT", "µs/ft", Scale(240 if slow else 140, 40), PURPLE),
            Line("DTS", "µs/ft", Scale(540 if slow else 340, 40), GREEN, dashed=True),
        ],
    }
    if overlay and "DTS" not in logs:
        del tracks["Sonic"]
    for title, candidates in tracks.items():
        if lines := tuple(line for line in candidates if line.column in logs):
            crossed = density in lines and neutron in lines
            shade = Shade(density, neutron, "#f0e442") if crossed else None
            yield CurvePanel(title, lines[0].scale, lines, shade)
    if overlay:
        yield overlay


def _overlay(view: LogView, logs: pd.DataFrame) -> CurvePanel | None:
    """Sonic and resistivity, made to overlie in the leaner half of the interval of interest."""
    if "RT" not in logs or "DT" not in logs:
        return None
    pair = logs.loc[(logs["RT"] > 0) & logs["DT"].notna(), ["RT", "DT"]]
    if interval := interval_of_interest(view):
        inside = pair.loc[interval[1] : interval[2]]
        pair = inside if len(inside) else pair
    if pair.empty:
        return None
    baseline = np.quantile(np.log10(pair["RT"]) + pair["DT"] / _SLOWNESS_PER_DECADE, 0.25)
    left = 10 * round(float(pair["DT"].median()) / 10) + 60
    right = left - _OVERLAY_DECADES * _SLOWNESS_PER_DECADE
    if right < 0:
        left, right = left - right, 0
    lowest = float(f"{10 ** (baseline - left / _SLOWNESS_PER_DECADE):.2g}")
    sonic = Line("DT", "µs/ft", Scale(left, right), PURPLE)
    deep = Line("RT", "ohm·m", Scale(lowest, lowest * 10**_OVERLAY_DECADES, log=True), INK)
    about = (
        "In the ΔlgR overlay, aligned in this well's leaner rock, orange hints at organic matter."
    )
    shade = Shade(sonic, deep, ORANGE)
    return CurvePanel("ΔlgR overlay", deep.scale, (sonic, deep), shade, about=about)


def _high(logs: pd.DataFrame, *curves: str) -> float:
    """A high reading that is not a spike."""
    return max((np.nanquantile(logs[name], 0.97) for name in curves if name in logs), default=0.0)


def _curve_panels(track: CurveTrack, logs: pd.DataFrame) -> Iterator[CurvePanel]:
    drawn = [name for name in track.columns if name in logs and logs[name].notna().any()]
    points = _by_depth(track.points)
    if points is not None:
        points = pd.to_numeric(points, errors="coerce").astype(float)
        points = points[np.isfinite(points)]
    if not drawn and points is None:
        return
    if track.limits and track.limits[0] != track.limits[1]:
        scale = Scale(*track.limits, log=track.log and min(track.limits) > 0)
    else:
        # A few spikes may leave the track, but no core point may.
        ends = [np.nanquantile(logs[name], [0.002, 0.998]) for name in drawn]
        scale = fitted_scale(
            np.concatenate([*ends, [] if points is None else points]), log=track.log
        )
    lines = tuple(
        Line(name, track.unit, scale, CURVE_COLOURS[rank % len(CURVE_COLOURS)])
        for rank, name in enumerate(track.curves)
        if name in drawn
    )
    shade = None
    if track.band and set(track.band) <= set(drawn):
        low, high = (Line(name, track.unit, scale, BLUE) for name in track.band)
        ends_in_order = (low, high) if scale.left < scale.right else (high, low)
        shade = Shade(*ends_in_order, "#56b4e9", "interval")
    yield CurvePanel(track.title, scale, lines, shade, points, track.unit, is_result=True)


def _class_panels(track: ClassTrack, logs: pd.DataFrame) -> Iterator[ClassPanel]:
    column, points = logs.get(track.column), _by_depth(track.points)
    names = [name for part in (column, points) if part is not None for name in class_names(part)]
    classes = tuple(dict.fromkeys(names))
    if column is not None and column.notna().any():
        yield ClassPanel(track.title, _beds(column), classes)
    if points is not None:
        yield ClassPanel("Core", _beds(points, reach=_core_reach(points, logs)), classes)


def _by_depth(points: pd.Series | None) -> pd.Series | None:
    if points is None:
        return None
    points = points.set_axis(points.index.get_level_values(-1).astype(float)).dropna()
    points = points[np.isfinite(points.index)]
    return points.sort_index(kind="stable") if len(points) else None


def _core_reach(points: pd.Series, logs: pd.DataFrame) -> float:
    """How far a core label is drawn above and below its depth: half the finest sampling."""
    steps = [np.diff(np.unique(index)) for index in (points.index, logs.index)]
    return 0.55 * min([0.5, *(float(np.median(step)) for step in steps if len(step))])


def _beds(classes: pd.Series, reach: float = np.inf) -> pd.DataFrame:
    """Runs of one class. Each sample reaches halfway to the next, and no further than `reach`."""
    depth = classes.index.to_numpy(float)
    codes, names = pd.factorize(classes)
    halves = np.diff(depth) / 2
    outer = (halves[0], halves[-1]) if len(halves) and np.isinf(reach) else min(reach, 0.25)
    halves = np.pad(np.minimum(halves, reach), 1, constant_values=outer)
    top, base = depth - halves[:-1], depth + halves[1:]
    breaks = np.flatnonzero((np.diff(codes) != 0) | (top[1:] > base[:-1] + 1e-6))
    first, last = np.r_[0, breaks + 1], np.r_[breaks, len(depth) - 1]
    first, last = first[codes[first] >= 0], last[codes[first] >= 0]
    labels = np.array([class_name(name) for name in names], dtype=object)
    return pd.DataFrame({"top": top[first], "base": base[last], "name": labels[codes[first]]})
