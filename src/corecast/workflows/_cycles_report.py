"""The report of `corecast cycles`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import pandas as pd

from corecast.report import Page
from corecast.report import _cycle_figures as figures
from corecast.stratigraphy import OrbitalMatch, Spectrum
from corecast.wells import Well

if TYPE_CHECKING:
    from corecast.workflows._cycles import Cycles


def cycles_page(
    result: Cycles,
    well: Well,
    spectrum: Spectrum,
    match: OrbitalMatch | None,
    turns: pd.DataFrame,
    bands: Mapping[str, pd.Series],
    significance: float,
) -> Page:
    curves = result.curves
    span = f"{curves.index[0]:.1f} to {curves.index[-1]:.1f} m"
    page = Page(f"Cycles in {well.name}", f"{result.curve}, {span}")
    page.verdict(result._verdict, tone="good" if result.is_orbital else "fair")

    page.section("Spectrum")
    page.figure(
        figures.plot_spectrum(spectrum, result.peaks, match),
        "Shaded bands are where the orbital cycles fall at the best-fitting rate." if match else "",
    )
    page.text(
        "A peak's confidence holds for a period that you chose beforehand: any spectrum has a few "
        "peaks above 90% by chance. Its overall confidence allows for the search."
    )
    headings = ["Period (m)", "Power", "Confidence", "Overall confidence", "Orbital cycle (kyr)"]
    page.table(result.peaks.set_axis(headings, axis=1), "Peaks", collapsed=len(result.peaks) > 12)

    if match is not None:
        page.section("Sedimentation rate and time")
        if not result.is_orbital:
            page.text("The match is not significant. Use this time scale only if dates support it.")
        page.figure(figures.plot_rates(match, significance), "Other high points are rival rates.")
        page.figure(
            figures.plot_time_scale(curves["age_kyr"]),
            f"Counted in {max(match.strengths):g} kyr cycles. It assumes no hiatus.",
        )

    page.section("Cycles in depth")
    periods = (1 / spectrum.frequency[-1], 1 / spectrum.frequency[0])
    page.figure(
        figures.plot_cycles_in_depth(curves[result.curve], curves["INPEFA"], turns, bands, periods),
        "Blue lines are INPEFA maxima and red lines are minima: on gamma ray, candidate flooding "
        "surfaces and sequence boundaries. The pale parts of the scalogram are too near the ends.",
    )
    page.table(result.tops.drop(columns="well"), "Candidate surfaces (tops.csv)")

    page.section("Reading the file")
    curve = result.curve.removeprefix("lg ")
    page.notes({well.name: [note for note in well.notes if note.curve in (None, curve)]})
    return page
