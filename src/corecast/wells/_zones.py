"""Zones from a table of tops."""

from dataclasses import replace

import numpy as np
import pandas as pd

from corecast.wells._names import match_well_names, nearest_names
from corecast.wells._table import ZONE
from corecast.wells._units import FOOT
from corecast.wells._well import Curve, Note, Well

#: Set in the `attrs` of tops that state no unit and were read before their wells.
UNIT_ASSUMED = "unit_assumed"
# Depths that went through a change of unit are not exactly equal to the tops.
_TOLERANCE = 1e-6


def assign_zones(well: Well, tops: pd.DataFrame) -> Well:
    """The well with a categorical ``zone`` column.

    Parameters
    ----------
    tops : ``well, zone, top`` and perhaps ``base``, in metres, as `corecast.io.read_tops` gives.
        A zone with no base ends at the next top. Where zones overlap, the deeper top wins.
        A well that is not in the table keeps any zones of its own, and gets a warning note.
    """
    names = [str(name) for name in tops["well"].unique()]
    exact = [well.name] if well.name in names else []
    own = tops[tops["well"].astype(str).isin(exact or [*match_well_names(names, [well.name])])]
    if own.empty:
        return _without_tops(well, nearest_names(well.name, names))
    notes = well.notes
    if tops.attrs.get(UNIT_ASSUMED) and tops_unit(own["top"].to_numpy(), well) == "ft":
        own = own.assign(**{name: own[name] * FOOT for name in ("top", "base") if name in own})
        notes += (Note("guess", "the tops have no unit, and were taken to be in feet"),)
    zones = _zone_at(well.logs.index.to_numpy(), own)
    if pd.isna(zones).all():
        notes += (Note("warning", "no zone lies within its logs; check the unit of the tops"),)
    curves = {**well.curves, ZONE: Curve("", ZONE)}
    return replace(well, logs=well.logs.assign(**{ZONE: zones}), curves=curves, notes=notes)


def tops_unit(top: np.ndarray, well: Well) -> str:
    """The unit of tops that state none: that of a well in feet, unless metres fit it better."""
    first, last = well.logs.index[[0, -1]]
    feet, metres = (((each >= first) & (each <= last)).sum() for each in (top * FOOT, top))
    return "ft" if well.depth_unit != "m" and feet >= metres else "m"


def _zone_at(depth: np.ndarray, tops: pd.DataFrame) -> pd.Categorical:
    tops = tops.sort_values("top", kind="stable")
    top = tops["top"].to_numpy(dtype=float)
    base = np.append(top[1:], np.inf)
    if "base" in tops:
        base = np.where(tops["base"].notna(), tops["base"].to_numpy(dtype=float), base)
    zone_codes, names = pd.factorize(tops["zone"])
    codes = np.full(len(depth), -1)
    starts, stops = np.searchsorted(depth, [top - _TOLERANCE, base - _TOLERANCE])
    for code, start, stop in zip(zone_codes, starts, stops, strict=True):
        codes[start:stop] = code
    return pd.Categorical.from_codes(codes, categories=list(names))


def _without_tops(well: Well, nearest: list[str]) -> Well:
    hint = f" (nearest: {', '.join(nearest)})" if nearest else ""
    notes = (*well.notes, Note("warning", f"the tops table has no well of this name{hint}"))
    if ZONE in well.logs:
        return replace(well, notes=notes)
    empty = pd.Categorical([None] * len(well.logs), categories=pd.Index([], dtype=str))
    return replace(well, logs=well.logs.assign(**{ZONE: empty}), notes=notes)
