"""Carrying tops from key wells to another well."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import isotonic_regression

from corecast.stratigraphy._warping import Floats, block_means, warp

# A difference that means about as much in each curve. Resistivity is in decades.
_CONTRASTS = {"DT": 15.0, "RHOB": 0.12, "NPHI": 0.08, "RT": 0.35}
CORRELATION_CURVES = ("GR", *_CONTRASTS)
# Logs are averaged into about this many cells, so a long well needs no larger cost matrix.
_CELLS = 1000
_WIDEST_BAND = 700.0
# These three are in cells.
_TREND, _NEARBY, _AGREEMENT = 13, 10, 4


@dataclass(frozen=True, eq=False)
class TiedWell:
    """A well as correlation sees it.

    Attributes
    ----------
    logs : the curves to match, indexed by increasing vertical depth below a common datum, in m.
    tops : vertical depth by zone name. Empty where they are still to be picked.
    position : easting and northing in metres, if known.
    """

    name: str
    logs: pd.DataFrame
    tops: pd.Series = field(default_factory=lambda: pd.Series(dtype=float))
    position: tuple[float, float] | None = None

    @cached_property
    def _scaled(self) -> pd.DataFrame:
        """Curves on one scale. Those that are not calibrated between wells use their own spread."""
        logs = self.logs.astype(float)
        if "RT" in logs:
            logs = logs.assign(RT=np.log10(logs["RT"].where(logs["RT"] > 0)))
        for name in logs:
            low, middle, high = logs[name].quantile([0.1, 0.5, 0.9])
            if name in _CONTRASTS:
                logs[name] /= _CONTRASTS[name]
            else:
                logs[name] = 2.4 * (logs[name] - middle) / ((high - low) or np.nan)
        return logs.dropna(axis=1, how="all").dropna(how="all")

    @property
    def _span(self) -> float:
        depth = self._scaled.index
        return float(depth[-1] - depth[0]) if len(depth) > _NEARBY else 0.0


def zone_order(tops: Iterable[pd.Series]) -> list[str]:
    """Zones from the top down, given each well's depths. Where wells differ, most of them win."""
    depths = pd.DataFrame([well.to_dict() for well in tops])
    depths = depths[depths.median().sort_values().index]
    values = depths.to_numpy()
    votes = np.sum(values[:, :, None] < values[:, None, :], axis=0)
    above = votes > votes.T
    left, order = list(range(values.shape[1])), []
    while left:
        order.append(left.pop(int(np.argmin(above[np.ix_(left, left)].sum(axis=0)))))
    return list(depths.columns[order])


def interpolate_tops(
    well: TiedWell, keys: Sequence[TiedWell], *, neighbours: int = 6
) -> pd.DataFrame:
    """Each top from its depth in the nearest wells that have it, by inverse distance cubed."""
    depths = pd.DataFrame([key.tops.to_dict() for key in keys])
    nearness = pd.Series(_distances(well, keys) ** -3.0)
    rows = {}
    for zone in zone_order(key.tops for key in keys):
        weights = nearness[depths[zone].notna()].nlargest(neighbours)
        rows[zone] = (np.average(depths[zone][weights.index], weights=weights), weights.sum())
    return pd.DataFrame.from_dict(rows, orient="index", columns=["top", "weight"])


def carry_tops(
    well: TiedWell, keys: Sequence[TiedWell], *, neighbours: int = 6, band: float | None = None
) -> pd.DataFrame:
    """Pick the tops of `keys` in `well`, by warping each nearby key well's logs onto its own.

    Parameters
    ----------
    neighbours : how many key wells vote.
    band : how far, in metres, a top may lie from its interpolated depth. By default the length
        of the key wells' logs, plus what it takes to reach this well's; 700 m at most.

    Returns
    -------
    A row per zone from the top down, in which depths never decrease: ``top``; ``confidence``,
    from 0 to 1; ``votes``, the number of key wells behind it; and ``interpolated``, the depth
    without the logs. A top with no vote is the interpolated one, with no confidence.
    """
    plain = interpolate_tops(well, keys, neighbours=neighbours)
    expected = _in_order(plain["top"], plain["weight"])
    picks = pd.DataFrame({"top": expected, "confidence": 0.0, "votes": 0})
    spans = [key._span for key in keys if key._span]
    if well._span and spans:
        cell = max(float(np.median(spans)), well._span / 1.5) / _CELLS
        cell = max(cell, float(np.median(np.diff(well._scaled.index))))
        band = band or min(_WIDEST_BAND, float(np.median(spans)) + _overshoot(well, keys, expected))
        cell = max(cell, band / _CELLS)
        voters = _voters(well, keys, expected, band)[:neighbours]
        for zone, ballots in _ballots(well, voters, cell, band).groupby("zone"):
            top, confidence = _count(ballots, cell)
            picks.loc[zone] = (top, confidence * _presence(zone, voters, expected), len(ballots))
    ordered = _in_order(picks["top"], picks["confidence"] ** 3 + 1e-9)
    if picks["votes"].any():
        # A pick that had to give way to its neighbour is no longer where the logs put it.
        picks["confidence"] /= 1 + ((ordered - picks["top"]) / (_AGREEMENT * cell)) ** 2
    return picks.assign(top=ordered, interpolated=plain["top"]).rename_axis("zone")


@dataclass(frozen=True)
class _Voter:
    """A key well, with the depths in the other well at which its tops start the warping."""

    key: TiedWell
    distance: float
    tops: pd.Series
    start: pd.Series


def _distances(well: TiedWell, keys: Sequence[TiedWell]) -> Floats:
    """In metres. A well with no position counts as the farthest."""
    nowhere = (np.nan, np.nan)
    offsets = np.array([key.position or nowhere for key in keys]) - (well.position or nowhere)
    distances = np.hypot(*offsets.T) + 1
    return np.nan_to_num(distances, nan=np.nanmax([*distances, 1.0]))


def _in_order(depths: pd.Series, weights: pd.Series) -> pd.Series:
    ordered = isotonic_regression(depths.to_numpy(), weights=weights.to_numpy()).x
    return pd.Series(ordered, depths.index)


def _overshoot(well: TiedWell, keys: Sequence[TiedWell], expected: pd.Series) -> float:
    """How far outside the well's logs the tops that the key wells logged are expected.

    Where only the target was logged, the relief between wells can exceed the logs' length.
    """
    logged = [
        zone
        for key in keys
        if key._span
        for zone in key.tops.index[key.tops.between(*key._scaled.index[[0, -1]])]
    ]
    depths, (first, last) = expected[logged].to_numpy(), well._scaled.index[[0, -1]]
    return float(np.max(np.maximum(first - depths, depths - last), initial=0))


def _voters(
    well: TiedWell, keys: Sequence[TiedWell], expected: pd.Series, band: float
) -> list[_Voter]:
    """The key wells that have logs and a top within reach of this well's logs, nearest first."""
    depth = well._scaled.index
    voters = []
    for key, distance in zip(keys, _distances(well, keys), strict=True):
        if key.tops.empty or not key._span or not set(key._scaled) & set(well._scaled):
            continue
        tops = key.tops.sort_values()
        shift = expected[tops.index] - tops
        # Not all the way to the expected thicknesses, which can be zero.
        start = (tops + 0.75 * shift + 0.25 * shift.median()).cummax() + 0.01 * tops.rank()
        if start.between(depth[0] - band, depth[-1] + band).any():
            voters.append(_Voter(key, distance, tops, start))
    return sorted(voters, key=lambda voter: voter.distance)


def _ballots(well: TiedWell, voters: Sequence[_Voter], cell: float, band: float) -> pd.DataFrame:
    """Where each voter puts each of its tops, and how badly the logs match there."""
    rows = []
    if voters:
        depth = np.arange(well._scaled.index[0], well._scaled.index[-1] + 1.5 * cell, cell)
        slack = max(round(band / cell), 1)
        wide = depth[0] + cell * np.arange(-slack, len(depth) + slack)
        target, references = _comparable(well, voters, wide, slack)
        for voter, reference in zip(voters, references, strict=False):
            match, misfit = warp(reference, target, penalty=np.sqrt(target.shape[1] / 5))
            matched = wide[0] + cell * match + 1e-6 * np.arange(len(depth))
            misfit = gaussian_filter1d(misfit / target.shape[1], _NEARBY)
            likeness = _likeness(target, reference, match)
            tops = _mapped(voter.start.to_numpy(), matched, depth)
            logged = voter.key._scaled.index
            seen = voter.tops.between(logged[0], logged[-1]) & (tops > depth[0])
            seen &= tops < depth[-1]
            for zone, top in zip(voter.tops.index, tops, strict=True):
                there = (np.interp(top, depth, curve) for curve in (misfit, likeness))
                rows.append((zone, top, *there, voter.distance, seen[zone]))
    return pd.DataFrame(rows, columns=["zone", "top", "misfit", "likeness", "distance", "seen"])


def _likeness(target: Floats, reference: Floats, match: Floats) -> Floats:
    """The local correlation of shapes under a smooth stretch. Free warping can match anything."""
    rows = np.arange(len(match))
    smooth = rows + gaussian_filter1d(match - rows, 2 * _TREND, mode="nearest")
    shapes = slice(target.shape[1] // 2, None)
    ours, theirs = target[:, shapes], reference[np.rint(smooth).astype(int), shapes]
    both, first, second = (
        gaussian_filter1d(np.sum(a * b, axis=1), 4 * _TREND)
        for a, b in ((ours, theirs), (ours, ours), (theirs, theirs))
    )
    # Somewhere in the band, one curve correlates about this well by chance; several seldom do.
    chance = 0.5 / ours.shape[1]
    return np.clip((both / np.sqrt(first * second + 1e-12) - chance) / (1 - chance), 0, 1)


def _comparable(
    well: TiedWell, voters: Sequence[_Voter], wide: Floats, slack: int
) -> tuple[Floats, list[Floats]]:
    """The well's logs and each voter's on one grid, with holes filled from all the voters."""
    target = block_means(well._scaled, wide[slack:-slack])
    stack = np.array(
        [
            block_means(
                voter.key._scaled.reindex(columns=well._scaled.columns),
                _mapped(wide, voter.start.to_numpy(), voter.tops.to_numpy()),
            )
            for voter in voters
        ]
    )
    weights = np.isfinite(stack) / np.array([voter.distance for voter in voters])[:, None, None]
    with np.errstate(invalid="ignore"):
        type_log = np.nansum(stack * weights, axis=0) / weights.sum(axis=0)
    type_log = pd.DataFrame(type_log).interpolate(limit_direction="both").to_numpy()
    usable = (np.isfinite(target).mean(axis=0) > 0.3) & np.isfinite(type_log[0])
    if not usable.any():
        return target, []
    target = np.where(np.isfinite(target), target, type_log[slack:-slack])
    stack = np.where(np.isfinite(stack), stack, type_log)
    return _with_shape(target[:, usable]), [_with_shape(logs[:, usable]) for logs in stack]


def _with_shape(logs: Floats) -> Floats:
    """Level tells one thick unit from another; shape survives compaction and tool offsets."""
    shape = logs - gaussian_filter1d(logs, _TREND, axis=0, mode="nearest")
    return np.hstack([0.7 * logs, np.clip(shape, -3, 3)])


def _mapped(depth: Floats, here: Floats, there: Floats) -> Floats:
    """Stretch between tie points; beyond the last one, only shift."""
    return depth + np.interp(depth, here, there - here)


def _count(ballots: pd.DataFrame, cell: float) -> tuple[float, float]:
    """The depth that most of the weight agrees on, and the confidence in it."""
    tops, misfit, seen = (ballots[name].to_numpy(float) for name in ("top", "misfit", "seen"))
    weights = (0.1 + 0.9 * seen) / ballots["distance"].to_numpy() / (misfit + 0.1) ** 2
    weights /= weights.sum()
    apart = np.abs(tops[:, None] - tops) / (_AGREEMENT * cell)
    agrees = np.exp(-0.5 * apart[np.argmin(np.log1p(apart) @ weights)] ** 2)
    # One key well always agrees with itself, so a lone vote must rest on a close match.
    doubt = np.prod(1 - 0.9 * agrees * seen * ballots["likeness"].to_numpy())
    confidence = np.sqrt(weights @ agrees * (1 - doubt))
    return np.average(tops, weights=weights * agrees), float(confidence)


def _presence(zone: str, voters: Sequence[_Voter], expected: pd.Series) -> float:
    """The share of the voters that have `zone`, among those that drilled through its place."""
    rank = expected.index.get_loc(zone)
    has = through = 0.0
    for voter in voters:
        ranks = expected.index.get_indexer(voter.tops.index)
        has += (rank in ranks) / voter.distance
        through += (ranks.min() <= rank <= ranks.max()) / voter.distance
    return has / through
