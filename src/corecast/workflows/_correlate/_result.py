"""What `corecast correlate` returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from corecast.errors import InputError
from corecast.stratigraphy import TiedWell, ZoneModel
from corecast.workflows._correlate._picks import named_wells

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_MAPS = 8
_SECTION_WELLS = 10


@dataclass(frozen=True, eq=False)
class Correlation:
    """The result of a correlation. Lengths are in metres; ``z`` is vertical depth below the datum.

    Attributes
    ----------
    tops : ``well, zone, top`` (measured depth), ``source`` (given or carried), ``confidence``
        and ``x, y, z``.
    pick_errors : each key well's tops as picked from the other key wells, less the given ones,
        beside the error of plain interpolation.
    map_errors : each given top as mapped without its well, less the given one.
    fill_scores : facies agreement and TOC error in wells filled from the others, beside the
        trivial model's. Empty where the wells have neither.
    lateral : the model along the planned well, if there is one.
    vertical_sonic : ``DT`` as a vertical well would read it, for each well with a survey.
    errors : the log files that could not be read.
    """

    tops: pd.DataFrame
    pick_errors: pd.DataFrame
    map_errors: pd.DataFrame
    fill_scores: pd.DataFrame
    lateral: pd.DataFrame | None
    vertical_sonic: dict[str, pd.Series]
    errors: tuple[InputError, ...]
    _model: ZoneModel | None
    _mapped: pd.DataFrame
    _section: list[TiedWell]
    _zones: Sequence[str]
    _verdict: tuple[str, ...]
    _out: Path | None

    def figures(self) -> dict[str, Figure]:
        """The report's figures: the ``section``, each ``map of ZONE`` and any ``lateral``.

        The eight best-known tops are mapped.
        """
        from corecast.report import _correlation_figures as draw

        carried = self.tops[self.tops["source"] == "carried"].set_index("zone")
        confidence = {well: own["confidence"] for well, own in carried.groupby("well")}
        shown = [zone for zone in self._zones if any(zone in well.tops for well in self._section)]
        figures = {"section": draw.plot_section(self._section, confidence, shown)}
        if self._model is None:
            return figures
        surfaces, best_known = self._model.surfaces, self._mapped["zone"].value_counts().index
        for zone in surfaces.zones:
            if zone in best_known[:MOST_MAPS]:
                figure = draw.plot_top_map(surfaces, zone, self._mapped, self.lateral)
                figures[f"map of {zone}"] = figure
        if self.lateral is not None:
            figures["lateral"] = draw.plot_lateral(self._model, self.lateral)
        return figures

    def __str__(self) -> str:
        return "\n".join([*self._verdict, *([f"Wrote {self._out}"] if self._out else [])])


def section_wells(
    tied: Sequence[TiedWell], tops: pd.DataFrame, wanted: Sequence[str]
) -> list[TiedWell]:
    """The wells named, or else an even choice along the field's long axis."""
    first = tops.drop_duplicates(["well", "zone"]).set_index(["well", "zone"])["z"]
    wells = {w.name: replace(w, tops=first[w.name]) for w in tied if w.name in first}
    if wanted:
        return [wells[name] for name in named_wells(wanted, list(wells), "section")]
    line = [well for well in wells.values() if not well.logs.empty] or list(wells.values())
    if all(well.position for well in line):
        places = np.array([well.position for well in line])
        places -= places.mean(axis=0)
        axis = np.linalg.svd(places, full_matrices=False)[2][0]
        line = [line[at] for at in np.argsort(places @ axis * (np.sign(axis[0]) or 1))]
    chosen = np.unique(np.linspace(0, len(line) - 1, _SECTION_WELLS).round().astype(int))
    return [line[at] for at in chosen]
