"""`corecast cycles`: the cycles in one log, and the surfaces and time scale that they suggest."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import pandas as pd
from pydantic import AfterValidator, BeforeValidator, Field, PositiveFloat

from corecast import stratigraphy
from corecast.errors import InputError, suggest, warn
from corecast.io import read_series, staged_folder, write_csv
from corecast.stratigraphy import OrbitalMatch
from corecast.wells import Well, from_metres, standard_name, to_metres
from corecast.workflows._config import ConfigPath, PathLike, ReadSettings, load_settings

_RESISTIVITIES = ("RT", "RMED", "RXO")
# A gap longer than this share of the record is not bridged.
_LONGEST_GAP = 0.03


def _numbers(value: Any) -> Any:
    return value.replace("，", ",").split(",") if isinstance(value, str) else value


def _range(rates: tuple[float, ...]) -> tuple[float, ...]:
    if len(rates) != 2 or rates[0] >= rates[1]:
        raise ValueError("give the lowest and the highest rate, as 2,20")
    return rates


_Numbers = Annotated[tuple[PositiveFloat, ...], BeforeValidator(_numbers)]


class CycleSettings(ReadSettings):
    curve: str | None = None
    well: str | None = None
    top: float | None = None
    base: float | None = None
    heights: bool = False
    rates: Annotated[_Numbers, AfterValidator(_range)] = (0.1, 100.0)
    periods: Annotated[_Numbers, Field(min_length=2)] = stratigraphy.ORBITAL_PERIODS
    significance: float = Field(0.05, ge=0.002, lt=1)
    seed: int = Field(0, ge=0)
    out: ConfigPath | None = None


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
    _verdict: tuple[str, ...]
    _out: Path | None

    def __str__(self) -> str:
        return "\n".join([*self._verdict, *([f"Wrote {self._out}"] if self._out else [])])


def cycles(path: PathLike, **settings: Any) -> Cycles:
    """Find the cycles in a log file, or in a two-column series with no header.

    The keyword arguments are the flags of ``corecast cycles``. With no `out`, nothing is written.
    """
    chosen = load_settings(CycleSettings, None, settings)
    well = read_series(path, well=chosen.well, **chosen.reading())
    try:
        series = stratigraphy.regular_series(_readings(well, chosen))
    except InputError as error:
        raise InputError(error.cause, file=path, cure=error.cure) from None
    spectrum = stratigraphy.spectrum(series, seed=chosen.seed)
    rates = (chosen.rates[0], chosen.rates[1])
    match = stratigraphy.match_orbit(spectrum, periods=chosen.periods, rates=rates)
    peaks = _with_orbits(spectrum.peaks(), match)
    trend = stratigraphy.inpefa(series)
    turns = stratigraphy.turning_points(trend)
    bands = _bands(series, peaks, match)
    result = Cycles(
        well=well.name,
        curve=str(series.name),
        peaks=peaks,
        rate=match.rate if match else None,
        p_value=match.p_value if match else None,
        is_orbital=match is not None and match.p_value <= chosen.significance,
        tops=_tops(well, series, turns),
        curves=pd.concat([series, trend, *bands.values(), _age(series, match)], axis=1),
        _verdict=_verdict(series, peaks, match, len(turns), chosen.significance),
        _out=chosen.out,
    )
    if chosen.out is not None:
        from corecast.workflows._cycles_report import cycles_page

        page = cycles_page(result, well, spectrum, match, turns, bands, chosen.significance)
        curves = result.curves.set_axis(from_metres(series.index, well.depth_unit))
        curves = curves.reset_index(names="depth")
        curves.insert(0, "well", well.name)
        curves.insert(2, "depth_unit", well.depth_unit)
        with staged_folder(chosen.out, inputs=well.sources) as folder:
            write_csv(peaks, folder / "peaks.csv")
            write_csv(result.tops, folder / "tops.csv")
            write_csv(curves, folder / "curves.csv")
            page.write(folder / "report.html")
    return result


def _curve_name(well: Well, wanted: str | None) -> str:
    names = [str(name) for name in well.logs.select_dtypes("number")]
    if wanted is None:
        usual = [name for name in ("GR", "CGR") if name in names]
        if usual or len(names) == 1:
            return (usual or names)[0]
        raise InputError("there is no gamma ray", cure=f"Give --curve. {suggest('', names)}")
    spellings = {well.curves[name].source_name: name for name in names if name in well.curves}
    known = {key.casefold(): name for key, name in (spellings | {n: n for n in names}).items()}
    if name := known.get(wanted.casefold()) or known.get(standard_name(wanted).casefold()):
        return name
    raise InputError(f"there is no curve {wanted!r}", cure=suggest(wanted, names))


def _readings(well: Well, chosen: CycleSettings) -> pd.Series:
    """The chosen curve in the chosen interval, with depth increasing downward."""
    name = _curve_name(well, chosen.curve)
    curve = well.logs[name].dropna()
    ends = [
        end if end is None else float(to_metres(end, well.depth_unit))
        for end in (chosen.top, chosen.base)
    ]
    if chosen.heights:
        curve = curve.set_axis(-curve.index).iloc[::-1]
        ends = [end if end is None else -end for end in ends]
    if len(curve) and curve.loc[ends[0] : ends[1]].empty:
        first, last = from_metres(well.logs[name].dropna().index[[0, -1]], well.depth_unit)
        cure = f"{name} runs from {first:g} to {last:g} {well.depth_unit}."
        raise InputError("there are no readings between --top and --base", cure=cure)
    curve = curve.loc[ends[0] : ends[1]]
    if name in _RESISTIVITIES:
        curve = np.log10(curve[curve > 0]).rename(f"lg {name}")
    return _longest_stretch(curve) if len(curve) > 2 else curve


def _longest_stretch(curve: pd.Series) -> pd.Series:
    steps = np.diff(curve.index)
    gaps = steps > max(_LONGEST_GAP * steps.sum(), 5 * np.median(steps))
    stretches = [part for _, part in curve.groupby(np.r_[0, np.cumsum(gaps)])]
    longest = max(stretches, key=lambda part: part.index[-1] - part.index[0])
    if gaps.any():
        warn(
            f"{curve.name} has long gaps, so only {longest.index[0]:g} to {longest.index[-1]:g} m "
            "is analysed. Choose another stretch with --top and --base."
        )
    return longest


def _with_orbits(peaks: pd.DataFrame, match: OrbitalMatch | None) -> pd.DataFrame:
    cycle = pd.Series(np.nan, peaks.index)
    if match is not None:
        for period in match.strengths:
            band = map(match.thickness, stratigraphy.period_band(period))
            cycle[peaks["period"].between(*band)] = period
    return peaks.assign(orbital_kyr=cycle)


def _bands(
    series: pd.Series, peaks: pd.DataFrame, match: OrbitalMatch | None
) -> dict[str, pd.Series]:
    """A band for each order of cycle: the orbital ones, or else the strongest distinct peaks."""
    periods = [match.thickness(period) for period in match.strengths] if match else []
    for period in () if match else peaks.sort_values("power", ascending=False)["period"]:
        if len(periods) < 4 and all(abs(np.log2(period / other)) > 1 for other in periods):
            periods.append(period)
    periods.sort(reverse=True)
    return {
        f"{period:.3g} m": pd.Series(band.real, series.index, name=f"band_{period:.3g}_m")
        for period, band in zip(periods, stratigraphy.morlet(series, periods), strict=True)
    }


def _age(series: pd.Series, match: OrbitalMatch | None) -> pd.Series | None:
    if match is None:
        return None
    longest = max(match.strengths)
    return stratigraphy.floating_time(series, thickness=match.thickness(longest), period=longest)


def _tops(well: Well, series: pd.Series, turns: pd.DataFrame) -> pd.DataFrame:
    """A zone below each turn, and one from the top of the record."""
    maximum, minimum = "INPEFA maximum", "INPEFA minimum"
    if series.name in ("GR", "CGR"):
        maximum, minimum = "flooding surface", "sequence boundary"
    start = series.index[0] - (series.index[1] - series.index[0]) / 2
    surfaces = ["top of record", *(maximum if high else minimum for high in turns["is_maximum"])]
    return pd.DataFrame(
        {
            "well": well.name,
            "zone": [f"Unit {number:02d}" for number in range(1, len(surfaces) + 1)],
            "top": from_metres(np.r_[start, turns["depth"]], well.depth_unit).round(3),
            "depth_unit": well.depth_unit,
            "candidate": surfaces,
            "prominence": np.r_[np.nan, turns["prominence"]].round(2),
        }
    )


def _verdict(
    series: pd.Series, peaks: pd.DataFrame, match: OrbitalMatch | None, turns: int, level: float
) -> tuple[str, ...]:
    span = series.index[-1] - series.index[0]
    if match is None:
        lines = ["No orbital match was tried: at these rates the record shows too few periods."]
    else:
        rate = f"{match.rate:.2g} cm/kyr"
        cycles = ", ".join(f"{kyr:g} kyr = {match.thickness(kyr):.3g} m" for kyr in match.strengths)
        lines = [
            f"The cycles match the orbital periods at {rate} (p = {match.p_value:.2g})."
            if match.p_value <= level
            else f"No significant orbital match. The best fit is at {rate}, but red noise can "
            f"fit as well (p = {match.p_value:.2g}).",
            f"At that rate {cycles}, and the {span:.0f} m span {span / match.rate / 10:.2g} Myr. "
            f"Rates from {match.rates[0]:.2g} to {match.rates[-1]:.3g} cm/kyr were tried.",
        ]
    strongest = peaks.nlargest(5, "power").sort_index().itertuples()
    listed = ", ".join(
        f"{peak.period:.3g} m ({min(peak.confidence, 0.99):.0%})" for peak in strongest
    )
    return (
        *lines,
        f"Strongest peaks of {series.name}, with their confidence: {listed or 'none'}.",
        f"Candidate surfaces from INPEFA: {turns}.",
    )
