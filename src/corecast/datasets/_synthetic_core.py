"""What a laboratory and a core shed report of the synthetic rock."""

import numpy as np
import pandas as pd

from corecast.calibration import composition_name, group_minerals
from corecast.datasets._synthetic_rock import MINERALS, SLICE, Rock

_RUNS = 4
_CORED_SHARE = 0.6
_SAMPLE_SPACING = 1.5
# A sample is crushed from a piece this long, in metres, so it averages a bundle of laminae.
_SAMPLE_LENGTH = 0.3


def cut_core(
    rock: Rock, depth_error: float, rng: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The analyses (points) and the description (intervals), at driller's depths.

    Each run is off depth by its own amount, up to `depth_error` metres either way.
    """
    zoned = rock.beds[rock.beds["zone"] != ""]
    edges = np.linspace(zoned["top"].iloc[0], zoned["base"].iloc[-1], _RUNS + 1)
    room = edges[1] - edges[0]
    facies = _facies_of_beds(rock)
    analyses, descriptions = [], []
    for run, edge in enumerate(edges[:-1], start=1):
        top = edge + room * (1 - _CORED_SHARE) * rng.uniform(0.2, 0.8)
        base = top + room * _CORED_SHARE
        error = rng.uniform(-depth_error, depth_error)
        samples = _analyse(rock, top, base, rng)
        analyses.append(samples.assign(run=run, depth=samples["depth"] + error))
        beds = rock.beds.assign(facies=facies, run=run)
        beds[["top", "base"]] = beds[["top", "base"]].clip(top, base) + error
        descriptions.append(beds[beds["base"] - beds["top"] > 0.05])
    return (
        pd.concat(analyses)[["run", "depth", "TOC", *MINERALS]].round(2),
        pd.concat(descriptions)[["run", "top", "base", "facies", "texture", "bedding"]].round(2),
    )


def _analyse(rock: Rock, top: float, base: float, rng: np.random.Generator) -> pd.DataFrame:
    """TOC on every sample, and X-ray diffraction on every other one."""
    depth = np.arange(top + 0.3, base - 0.2, _SAMPLE_SPACING)
    depth += rng.uniform(-0.25, 0.25, len(depth))
    first = np.searchsorted(rock.slices.index, depth - _SAMPLE_LENGTH / 2)
    pieces = (first[:, None] + np.arange(round(_SAMPLE_LENGTH / SLICE))).clip(
        max=len(rock.slices) - 1
    )
    truth = rock.slices[["TOC", *MINERALS]].to_numpy()[pieces].mean(axis=1)
    measured = truth * rng.lognormal(0, 0.07, truth.shape)
    minerals = 100 * measured[:, 1:] / measured[:, 1:].sum(axis=1, keepdims=True)
    minerals[1::2] = np.nan
    return pd.DataFrame(minerals, columns=MINERALS).assign(depth=depth, TOC=measured[:, 0])


def _facies_of_beds(rock: Rock) -> pd.Series:
    groups = group_minerals(rock.slices.groupby("bed")[MINERALS].mean())
    names = composition_name(groups["clay"], groups["carbonate"], groups["sand"])
    return pd.Series(names, index=groups.index)
