"""`corecast match`: tie core to log depth."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field

from corecast.calibration import (
    CONFIDENCE,
    MATCHED,
    MAX_SHIFT,
    CoreMatch,
    attach_core,
    match_core,
    shift_core,
    with_shifts,
)
from corecast.errors import InputError, warn
from corecast.io import CoreTable, expand_paths, read_core, read_wells, staged_folder, write_csv
from corecast.report import ClassTrack, CurveTrack, LogView, Page, plot_shift_search
from corecast.wells import Well, from_metres
from corecast.workflows._config import (
    ConfigPath,
    ConfigPaths,
    Names,
    PathLike,
    ReadSettings,
    load_settings,
)
from corecast.workflows._text_table import text_table

_MAX_FIGURES = 60
_LENGTHS = ["top", "base", "shift", "best_shift", "shift_low", "shift_high"]


class MatchSettings(ReadSettings):
    """The keys of a `match` config."""

    logs: ConfigPaths = Field(min_length=1)
    core: ConfigPath
    target: str = Field(min_length=1)
    curves: Names = ()
    max_shift: float = Field(MAX_SHIFT, gt=0)
    confidence: float = Field(CONFIDENCE, gt=0, lt=1)
    per_well: bool = False
    seed: int = Field(0, ge=0)
    out: ConfigPath | None = None


@dataclass(frozen=True, eq=False)
class Matching:
    """The outcome of `match`.

    Attributes
    ----------
    found : the shift of each run, in metres, and how sure it is.
    table : the core with its shifts, as it is written, in `depth_unit`.
    errors : why some log files were refused.
    """

    found: CoreMatch
    table: pd.DataFrame
    depth_unit: str
    written: tuple[Path, ...] = ()
    errors: tuple[InputError, ...] = ()

    def __str__(self) -> str:
        runs = _summary(self.found, self.depth_unit).drop(columns=["Curves", "Core"])
        lines = [text_table(runs), "", str(self.found)]
        return "\n".join(lines + [f"Wrote {path}" for path in self.written])


def match(config: PathLike | None = None, **settings: Any) -> Matching:
    """Find the depth shift that ties each core run to the logs.

    Parameters
    ----------
    config : a YAML file of settings.
    **settings : the flags of ``corecast match``: ``logs``, ``core``, ``target``, ``out``, …
    """
    chosen = load_settings(MatchSettings, config, settings)
    if chosen.out and chosen.out.suffix.lower() != ".csv":
        raise InputError("the result is a CSV file", file=chosen.out, cure="End --out in .csv.")
    files = expand_paths(chosen.logs)
    # The core often lies in the folder of the logs.
    files = [file for file in files if file.resolve() != chosen.core.resolve()] or files
    errors: list[InputError] = []
    wells = read_wells(files, on_error=errors.append, **chosen.reading())
    if not wells:
        raise errors[0]
    core = read_core(chosen.core, wells=wells, **chosen.reading())
    search = chosen.model_dump(include={"curves", "max_shift", "confidence", "per_well", "seed"})
    found = match_core(wells, core, chosen.target, **search)
    for note in found.notes:
        warn(note)
    table = with_shifts(core, found)
    written: tuple[Path, ...] = ()
    if out := chosen.out:
        report = out.with_suffix(".html")
        with staged_folder(out.parent, inputs=[*files, chosen.core]) as stage:
            write_csv(table, stage / out.name)
            _report(found, wells, core).write(stage / report.name)
        written = (out, report)
    return Matching(found, table, core.depth_unit, written, tuple(errors))


def _summary(found: CoreMatch, unit: str) -> pd.DataFrame:
    runs = found.runs.assign(**{name: from_metres(found.runs[name], unit) for name in _LENGTHS})

    def text(pattern: str, *columns: str) -> list[str]:
        rows = runs[list(columns)].to_numpy(float)
        return ["" if pd.isna(row).any() else pattern.format(*row) for row in rows]

    return pd.DataFrame(
        {
            "Well": runs["well"],
            "Run": runs["run"],
            "Core": text("{:.1f}–{:.1f}", "top", "base"),
            "Samples": runs["samples"],
            f"Shift ({unit})": text("{:+z.2f}", "shift"),
            "80% range": text("{:+z.1f} to {:+z.1f}", "shift_low", "shift_high"),
            "r before": text("{:.2f}", "correlation_before"),
            "r after": text("{:.2f}", "correlation_after"),
            "Confidence": text("{:.1%}", "confidence"),
            "Outcome": runs["status"],
            "Curves": runs["curves"],
        }
    )


def _report(found: CoreMatch, wells: list[Well], core: CoreTable) -> Page:
    source = core.source.name if core.source else "core"
    page = Page("Core depth matching", source)
    share = (found.runs["status"] == MATCHED).mean()
    page.verdict(
        [str(found), "Add each shift to the core depth, or give the table to train with --shifts."],
        "good" if share >= 0.75 else "fair" if share else "poor",
    )
    page.section("Shifts")
    page.table(
        _summary(found, core.depth_unit),
        "r is the correlation with the logs, less their long trend. Confidence is the share of "
        "random cores, as smooth as the real one, that fit less well at their own best shift.",
    )
    if found.correlations:
        page.section("The search")
        page.text("The dashed line is what chance can give, and the band is the 80% range.")
    runs = found.runs.set_index(["well", "run"], drop=False)
    for key, correlation in list(found.correlations.items())[:_MAX_FIGURES]:
        page.figure(plot_shift_search(correlation, runs.loc[key], core.depth_unit))
    if len(found.correlations) > _MAX_FIGURES:
        page.text(f"Only the first {_MAX_FIGURES} runs are drawn.")
    if views := _views(found, wells, core):
        page.section("Core beside the logs")
        page.logs(views)
    page.section("What was repaired or guessed")
    page.notes({well.name: well.notes for well in wells} | {source: core.notes})
    return page


def _views(found: CoreMatch, wells: list[Well], core: CoreTable) -> list[LogView]:
    tracks: dict[str, list[CurveTrack | ClassTrack]] = {}
    for title, table in (("as given", core), ("matched", shift_core(core, found.shifts))):
        try:
            labels = attach_core(wells, table, found.target)
        except InputError:  # At these depths all the core is off the logs.
            continue
        for name, values in labels.values.groupby(level="well"):
            heading, points = f"{found.target} {title}", values.droplevel("well")
            tracks.setdefault(name, []).append(
                ClassTrack(heading, "", points)
                if labels.is_class
                else CurveTrack(heading, (), labels.unit, points=points)
            )
    return [
        LogView(well.name, well.logs, tracks[well.name], well.depth_unit)
        for well in wells
        if well.name in tracks
    ]
