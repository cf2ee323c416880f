"""What a planned well would meet in the model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corecast.errors import InputError, suggest, warn
from corecast.io import read_surveys, read_wellheads
from corecast.stratigraphy import ZoneModel
from corecast.wells import class_key, match_well_names
from corecast.workflows._correlate._holes import Hole, survey_path
from corecast.workflows._correlate._settings import CorrelateSettings, Lateral

# The lateral starts where the plan first reaches this inclination.
_LANDED = 80.0
_MOST_SAMPLES = 10_000


@dataclass(frozen=True, eq=False)
class Forecast:
    """The rock along a lateral, about a row per metre, and that in a few sentences."""

    samples: pd.DataFrame
    lines: tuple[str, ...]


def forecast(
    model: ZoneModel,
    plan: Lateral,
    holes: Sequence[Hole],
    settings: CorrelateSettings,
    errors: pd.DataFrame,
) -> Forecast:
    """Sample the model along the plan. `errors` are those of the surfaces at wells left out."""
    path = _along_points(plan) if plan.points else _along_survey(plan, holes, settings)
    length = len(path) * (path["md"].iloc[1] - path["md"].iloc[0])
    rock = model.at(path["x"], path["y"], path["z"])
    _check_target(plan, model)
    if rock["zone"].isna().all():
        warn("The whole lateral lies above the first top. Check its position and its datum.")
    lines = [f"The lateral is {length:,.0f} m long: {_shares(rock['zone'], 'above the tops')}."]
    if rock["FACIES"].notna().any():
        lines.append(f"Its facies: {_shares(rock['FACIES'], 'unknown')}.")
    if rock["TOC"].notna().any():
        lines.append(f"Its mean TOC is {rock['TOC'].mean():.2f} wt%.")
    if plan.zone or plan.facies or plan.min_toc is not None:
        rock["in_target"] = _in_target(rock, plan)
        line = f"{rock['in_target'].mean():.0%} of it is in the target"
        near = errors[errors["zone"].isin(rock["zone"])]
        if len(near):
            error = near["error"].abs().median()
            shares = [
                _in_target(model.at(path["x"], path["y"], path["z"] + shift), plan).mean()
                for shift in np.linspace(-error, error, 9)
            ]
            line += (
                f"; {min(shares):.0%} to {max(shares):.0%} if the beds lie up to {error:.1f} m "
                "higher or lower, which is the maps' median error"
            )
        lines.append(f"{line}.")
    return Forecast(path.join(rock), tuple(lines))


def _middles(start: float, stop: float) -> np.ndarray:
    edges = np.linspace(start, stop, int(np.clip(round(stop - start), 2, _MOST_SAMPLES)) + 1)
    return (edges[1:] + edges[:-1]) / 2


def _along_points(plan: Lateral) -> pd.DataFrame:
    points = np.array(plan.points)
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))]
    md = _middles(0, along[-1])
    place = {
        name: np.interp(md, along, values) for name, values in zip("xyz", points.T, strict=True)
    }
    return pd.DataFrame({"md": md, **place})


def _along_survey(
    plan: Lateral, holes: Sequence[Hole], settings: CorrelateSettings
) -> pd.DataFrame:
    assert plan.survey is not None
    (name, stations), *others = read_surveys(plan.survey, **settings.reading()).items()
    if others:
        raise InputError("it holds several wells", file=plan.survey, cure="Keep only the plan.")
    heads = pd.DataFrame({hole.name: hole.head for hole in holes}).T
    usual = heads["elevation"].median()
    if settings.wellheads is not None:
        heads = read_wellheads(settings.wellheads, **settings.reading()).combine_first(heads)
    own = match_well_names([name], list(heads.index)).get(name)
    head = heads.reindex([own], columns=["x", "y", "elevation"]).iloc[0]
    head = head.fillna({"elevation": stations["elevation"].iloc[0]})
    if np.isnan(head["elevation"]) and usual:
        warn(f"No elevation for the plan {name}: {usual:g} m was used. Give --wellheads.")
    path, head = survey_path(stations, head.fillna({"elevation": usual}))
    if np.isnan(head["x"]):
        cure = f"Add its map x and y as columns, or a row for {name} to --wellheads."
        raise InputError("the plan has no position", file=plan.survey, cure=cure)
    whole = path.at(_middles(path.md[0], path.md[-1]))
    landed = whole.index[whole["inclination"] >= _LANDED]
    lateral = path.at(_middles(landed[0] if len(landed) else path.md[0], path.md[-1]))
    return lateral.assign(z=lateral["tvd"] - head["elevation"])[["x", "y", "z"]].reset_index()


def _check_target(plan: Lateral, model: ZoneModel) -> None:
    choices = {
        "zone": ([plan.zone] if plan.zone else [], model.surfaces.zones),
        "facies": (plan.facies, model.facies),
    }
    for kind, (wanted, known) in choices.items():
        for name in wanted:
            if class_key(name) not in map(class_key, known):
                cure = suggest(name, known) if known else "Give facies with --core or in the logs."
                raise InputError(f"the model has no {kind} {name!r}", place="lateral", cure=cure)
    if plan.min_toc is not None and not model.has_toc:
        cure = "Give TOC with --core or in the logs."
        raise InputError("the model has no TOC", place="lateral.min_toc", cure=cure)


def _in_target(rock: pd.DataFrame, plan: Lateral) -> pd.Series:
    inside = rock["zone"].notna()
    for column, wanted in (("zone", [plan.zone] if plan.zone else []), ("FACIES", plan.facies)):
        if wanted:
            keys = rock[column].dropna().map(class_key).reindex(rock.index)
            inside &= keys.isin([class_key(name) for name in wanted])
    return inside if plan.min_toc is None else inside & (rock["TOC"] >= plan.min_toc)


def _shares(classes: pd.Series, blank: str) -> str:
    shares = classes.astype(object).fillna(blank).value_counts(normalize=True)
    return ", ".join(f"{share:.0%} {name}" for name, share in shares.items() if share >= 0.005)
