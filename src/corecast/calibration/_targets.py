"""Finding the column that the user means, and reading it as numbers or as classes."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from corecast.wells import FACIES, class_key, standard_name

#: The columns of a core table that say where a sample is, rather than what was measured on it.
PLACE_COLUMNS = ("well", "depth", "top", "base", "run")


def find_column(target: str, columns: Iterable[str]) -> str | None:
    """The column named `target`: exactly, in any letter case, or by an alias."""
    names = [name for name in columns if name not in PLACE_COLUMNS]
    if target in names:
        return target
    folded = {name.strip().casefold(): name for name in reversed(names)}
    return folded.get(target.strip().casefold()) or folded.get(standard_name(target).casefold())


def holds_classes(name: str, values: pd.Series) -> bool:
    """Facies are classes even as integer codes. In any other column, text means classes."""
    return name == FACIES or not pd.api.types.is_numeric_dtype(values.dropna().infer_objects())


def as_numbers(values: pd.Series) -> pd.Series:
    """The values as floats; NaN where there is no finite number."""
    numbers = values.astype(float)
    return numbers.where(np.isfinite(numbers))


def as_classes(values: pd.Series) -> pd.Series:
    """The values as text. ``Shale`` and ``shale`` become the commoner one, and ``1.0`` is ``1``."""
    counts = values.astype(object).value_counts()
    spelling: dict[str, str] = {}
    names = {}
    for value in counts.index:
        if text := _class_text(value):
            names[value] = spelling.setdefault(class_key(text), text)
    return values.astype(object).map(names).astype(object)


def _class_text(value: object) -> str:
    text = " ".join(str(value).split())
    whole, point, decimals = text.partition(".")
    return whole if point and whole.lstrip("-").isdigit() and not decimals.strip("0") else text
