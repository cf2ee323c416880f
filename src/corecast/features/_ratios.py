"""Ratios and transforms of the curves at one depth."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from corecast.features._base import LogTransformer, WellLogs, chosen_curves
from corecast.physics import Baseline, clay_indicator, delta_log_r

RESISTIVITY_CURVES = ("RT", "RMED", "RXO")
_KM_PER_S = 304.8  # velocity times slowness in µs/ft


def lg(values: np.ndarray) -> np.ndarray:
    """The common logarithm; NaN where there is none."""
    return np.log10(np.where(values > 0, values, np.nan))


def _ratio(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    return above / np.where(below != 0, below, np.nan)


def _overlay(resistivity: np.ndarray, slowness: np.ndarray) -> np.ndarray:
    # Another baseline would only add a constant, which no learner notices.
    return delta_log_r(resistivity, slowness, baseline=Baseline(1.0, 100.0))


class Formula(NamedTuple):
    curves: tuple[str, ...]
    compute: Callable[..., np.ndarray]


LOGARITHMS = {f"LG_{curve}": Formula((curve,), lg) for curve in RESISTIVITY_CURVES}
RATIOS = {
    "LG_RT_RMED": Formula(("RT", "RMED"), lambda deep, medium: lg(deep) - lg(medium)),
    "LG_RT_RXO": Formula(("RT", "RXO"), lambda deep, shallow: lg(deep) - lg(shallow)),
    "THOR_URAN": Formula(("THOR", "URAN"), _ratio),
    "THOR_POTA": Formula(("THOR", "POTA"), _ratio),
    "URAN_POTA": Formula(("URAN", "POTA"), _ratio),
    "GR_RHOB": Formula(("GR", "RHOB"), _ratio),
    "DT_RHOB": Formula(("DT", "RHOB"), _ratio),
    "VP_VS": Formula(("DTS", "DT"), _ratio),
    "IMPEDANCE": Formula(("RHOB", "DT"), lambda rhob, dt: _KM_PER_S * _ratio(rhob, dt)),
    "ND_SEPARATION": Formula(("NPHI", "RHOB"), clay_indicator),
    "DLGR": Formula(("RT", "DT"), _overlay),
}


def possible(formulas: Mapping[str, Formula], curves: Sequence[str]) -> dict[str, Formula]:
    """The formulas whose curves are all there."""
    return {name: f for name, f in formulas.items() if set(f.curves) <= set(curves)}


def evaluate(formulas: Mapping[str, Formula], well: WellLogs) -> Iterator[np.ndarray]:
    """Each formula's curve."""
    for formula in formulas.values():
        yield formula.compute(*(well.curves[name] for name in formula.curves))


class LogRatios(LogTransformer):
    """The usual ratios and transforms, as far as the table has their curves.

    ``LG_RT``, ``LG_RMED``, ``LG_RXO``; deep over shallower resistivity in decades (``LG_RT_RMED``,
    ``LG_RT_RXO``); ``THOR_URAN``, ``THOR_POTA``, ``URAN_POTA``, ``GR_RHOB``, ``DT_RHOB``;
    ``VP_VS``; ``IMPEDANCE`` in km/s·g/cm³; ``ND_SEPARATION``, neutron less density porosity; and
    ``DLGR``, the sonic ΔlgR from 1 ohm·m and 100 µs/ft.

    Parameters
    ----------
    pairs : further ratios, each as (numerator, denominator). An array's columns are x0, x1, ...
    keep : whether the input's columns come first in the output.

    >>> import pandas as pd
    >>> LogRatios(keep=False).fit_transform(pd.DataFrame({"GR": [100.0], "RHOB": [2.5]}))
       GR_RHOB
    0     40.0
    """

    _needs_wells = False

    def __init__(self, pairs: Sequence[tuple[str, str]] = (), *, keep: bool = True) -> None:
        self.pairs = pairs
        self.keep = keep

    def _choose_curves(self, available: list[str]) -> list[str]:
        chosen_curves([name for pair in self.pairs for name in pair], available)
        used = {name for formula in self._formulas(available).values() for name in formula.curves}
        return [name for name in available if name in used]

    def _formulas(self, curves: Sequence[str]) -> dict[str, Formula]:
        own = {f"{above}_{below}": Formula((above, below), _ratio) for above, below in self.pairs}
        return possible(LOGARITHMS | RATIOS, curves) | own

    def _new_names(self, curves: Sequence[str]) -> list[str]:
        # The formulas were chosen by the names seen in `fit`, whatever the columns are called now.
        return list(self._formulas(self.curves_))

    def _derive(self, well: WellLogs) -> Iterator[np.ndarray]:
        return evaluate(self._formulas(self.curves_), well)
