"""Zones from a table of tops."""

from dataclasses import replace

import numpy as np
import pandas as pd

from corecast.wells._names import match_well_names, nearest_names
from corecast.wells._table import ZONE
from corecast.wells._well import Curve, Note, Well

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
    zones = _zone_at(well.logs.index.to_numpy(), own)
    notes = well.notes
    if pd.isna(zones).all():
        notes += (Note("warning", "no zone lies within its logs; check the unit of the tops"),)
    curves = {**well.curves, ZONE: Curve("", ZONE)}
    return replace(well, logs=well.logs.assign(**{ZONE: zones}), curves=curves, notes=notes)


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
