"""What `corecast cycles` returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from corecast.stratigraphy import OrbitalMatch, Spectrum

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Analysis:
    """The working behind a result, which its figures show."""

    spectrum: Spectrum
    match: OrbitalMatch | None
    turns: pd.DataFrame
    bands: Mapping[str, pd.Series]
    significance: float


@dataclass(frozen=True, eq=False)
class Cycles:
    """The cycles of one curve.

    Attributes
    ----------
    peaks : ``period`` (m), ``power``, ``confidence``, ``overall_confidence`` and, for those in
        a band of the best orbital fit, ``orbital_kyr``.
    rate : the sedimentation rate that best fits the orbital periods, cm/kyr; None if the record
        is too short or too coarse to try any.
    p_value : at most how often red noise fits the orbital periods as well.
    is_orbital : whether `p_value` is within the significance level.
    tops : the turns of INPEFA, as a table of tops in the file's depth unit.
    curves : the detrended log, INPEFA, the bands and the floating age, indexed by depth (m).
    """

    well: str
    curve: str
    peaks: pd.DataFrame
    rate: float | None
    p_value: float | None
    is_orbital: bool
    tops: pd.DataFrame
    curves: pd.DataFrame
    _analysis: Analysis
    _verdict: tuple[str, ...]
    _out: Path | None

    def figures(self) -> dict[str, Figure]:
        """The report's figures: ``spectrum``, ``depth``, and with a rate ``rates`` and ``time``."""
        from corecast.report import _cycle_figures as draw

        found, curves = self._analysis, self.curves
        periods = (1 / found.spectrum.frequency[-1], 1 / found.spectrum.frequency[0])
        figures = {
            "spectrum": draw.plot_spectrum(found.spectrum, self.peaks, found.match),
            "depth": draw.plot_cycles_in_depth(
                curves[self.curve], curves["INPEFA"], found.turns, found.bands, periods
            ),
        }
        if found.match is not None:
            figures["rates"] = draw.plot_rates(found.match, found.significance)
            figures["time"] = draw.plot_time_scale(curves["age_kyr"])
        return figures

    def __str__(self) -> str:
        return "\n".join([*self._verdict, *([f"Wrote {self._out}"] if self._out else [])])
