"""The tracks of the standard curves, on the scales that log analysts know."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from corecast.report._colours import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
)
from corecast.report._panels import CurvePanel, Line, Scale, Shade, fitted_scale
from corecast.report._view import LogView, interval_of_interest

# Passey's overlay: one decade of resistivity is as wide as 50 µs/ft.
_SLOWNESS_PER_DECADE = 50.0
_OVERLAY_DECADES = 3


def standard_panels(view: LogView) -> Iterator[CurvePanel]:
    """The tracks for whichever standard curves a thinned view has."""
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
    left = 10.0 * round(float(pair["DT"].median()) / 10) + 60
    right = left - _OVERLAY_DECADES * _SLOWNESS_PER_DECADE
    if right < 0:
        left, right = left - right, 0.0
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
