"""Scoring the full name, from each element's held-out predictions."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corecast.calibration import Language, lithofacies_name, richness_name
from corecast.errors import InputError
from corecast.validation import Tally, make_folds, tally_classes
from corecast.workflows._learning._held_out import HeldOut
from corecast.workflows._lithofacies._core import LAMINATED
from corecast.workflows._lithofacies._names import Guess, combine

# Samples of different elements this close together, in metres, are of the same rock.
_SAME_ROCK = 0.3


@dataclass(frozen=True, eq=False)
class FullName:
    """The full name where the core gives every element.

    Attributes
    ----------
    core : the class of each element in the core.
    elements : the same, as predicted while held out.
    samples : the ``observed`` and ``predicted`` names, the stated ``confidence``, and the
        ``trivial`` guess: the commonest name in the training core.
    """

    core: pd.DataFrame
    elements: pd.DataFrame
    samples: pd.DataFrame

    def tally(self, guess: str = "predicted") -> Tally:
        return tally_classes(self.samples["observed"], self.samples[guess])


def score_full_name(
    held_out: Mapping[str, HeldOut],
    plain_texture: str | None,
    language: Language,
    seed: int,
    *,
    restrict: bool,
) -> FullName | None:
    """None if the elements were hardly ever measured on the same rock.

    With `restrict`, each fold may predict only the names of its training core.
    """
    needed = [name for name in held_out if name != "texture" or not plain_texture]
    index = min((held_out[name].samples.index for name in needed), key=len)
    nearest = {name: _nearest_sample(index, each.samples.index) for name, each in held_out.items()}
    core = pd.DataFrame(
        {name: _observed(held_out[name], at) for name, at in nearest.items()}, index
    )
    if plain_texture:
        core.loc[core["bedding"].notna() & (core["bedding"] != LAMINATED), "texture"] = (
            plain_texture
        )
    whole = core.notna().all(axis=1).to_numpy()
    core = core[whole]
    if len(core) < 5:
        return None
    try:
        splits = make_folds(core.index, None, seed).splits
    except InputError:  # They are all at one depth.
        return None
    observed = lithofacies_name(core, language=language)
    elements, samples = core.copy(), pd.DataFrame({"observed": observed})
    confidence, trivial = np.zeros(len(core)), np.empty(len(core), object)
    for train, test in splits:
        guesses = {name: _guess(held_out[name], at[whole][test]) for name, at in nearest.items()}
        allowed = core.iloc[train].drop_duplicates() if restrict else None
        names, confidence[test] = combine(guesses, plain_texture, allowed)
        elements.iloc[test] = names.to_numpy()
        trivial[test] = observed.iloc[train].mode().iloc[0]
    predicted = lithofacies_name(elements, language=language).to_numpy()
    return FullName(
        core, elements, samples.assign(predicted=predicted, confidence=confidence, trivial=trivial)
    )


def _nearest_sample(index: pd.Index, samples: pd.Index) -> np.ndarray:
    """For each entry of `index`, the position of a sample of the same rock, or -1."""
    if index.equals(samples):
        return np.arange(len(index))
    wanted, known = (
        each.to_frame(index=False).astype({"well": str}).reset_index().sort_values("depth")
        for each in (index, samples)
    )
    pairs = pd.merge_asof(
        wanted, known, on="depth", by="well", tolerance=_SAME_ROCK, direction="nearest"
    )
    return np.asarray(pairs.sort_values("index_x")["index_y"].fillna(-1), dtype=int)


def _observed(element: HeldOut, at: np.ndarray) -> np.ndarray:
    values = element.samples["observed"].to_numpy()
    names = richness_name(values) if element.probabilities is None else values.astype(object)
    return np.where(at >= 0, names[at], np.array(None))


def _guess(element: HeldOut, at: np.ndarray) -> Guess:
    if element.probabilities is None:
        return Guess.of_toc(*element.samples[["predicted", "low", "high"]].to_numpy()[at].T)
    # Only texture can lack a sample, in core that is not laminated. It then matters only if
    # bedding was mistaken, and so the name is wrong whichever texture is guessed.
    padded = np.vstack([element.probabilities, element.probabilities.mean(axis=0)])
    return Guess.of_classes(padded[at], element.problem.classes)
