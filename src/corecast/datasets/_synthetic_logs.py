"""What logging tools read in the synthetic rock: mixing laws, then blur, noise and bad hole."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from corecast.datasets._synthetic_rock import SLICE, SOLIDS, Rock, wander

STEP = 0.125
_SLICES_PER_STEP = round(STEP / SLICE)
_BIT_SIZE = 8.5
_FLUID_DENSITY, _FLUID_BULK = 0.95, 1.5
_WATER_RESISTIVITY, _FILTRATE_RESISTIVITY, _CLAY_RESISTIVITY = 0.03, 0.05, 3.5
# Pride's consolidation parameter: how much softer the pores make the frame.
_CONSOLIDATION = 9.0

# Per tool: vertical resolution in metres, then relative noise and relative error of calibration.
_TOOLS = {
    "URAN": (0.5, 0.08, 0.08),
    "THOR": (0.5, 0.05, 0.05),
    "POTA": (0.5, 0.04, 0.05),
    "DT": (0.2, 0.004, 0.01),
    "DTS": (0.4, 0.008, 0.01),
    "RHOB": (0.4, 0.005, 0.004),
    "NPHI": (0.6, 0.04, 0.06),
    "PEF": (0.3, 0.03, 0.02),
    "RT": (0.8, 0.04, 0.15),
    "RXO": (0.2, 0.08, 0.15),
}


def log_rock(rock: Rock, rng: np.random.Generator) -> pd.DataFrame:
    """The logs of one well, in standard names and units, indexed by depth."""
    slices = rock.slices
    depth = slices.index.to_numpy()
    rows = np.flatnonzero(np.round(depth / SLICE - 0.5) % _SLICES_PER_STEP == 0)
    curves = {}
    for name, truth in _responses(slices, rng).items():
        resolution, noise, miscalibration = _TOOLS[name]
        error = rng.normal(0, miscalibration) + rng.normal(0, noise, len(rows))
        curves[name] = _blur(truth, resolution)[rows] * np.exp(error)
    logs = pd.DataFrame(curves, index=np.round(depth[rows] / STEP) * STEP)
    logs["CGR"] = 4 * logs["THOR"] + 16 * logs["POTA"]
    logs["GR"] = logs["CGR"] + 8 * logs["URAN"]

    # Clay caves in, and there the pad tools read some mud.
    weakness = 4 * (_blur(slices["clay"].to_numpy(), 1.0) - 0.75) + 0.5 * wander(len(depth), 2, rng)
    washout = 2.5 * np.tanh(np.clip(weakness[rows], 0, None))
    logs["CALI"] = _BIT_SIZE + 0.1 + washout + rng.normal(0, 0.03, len(rows))
    logs["RHOB"] -= 0.06 * washout
    logs["NPHI"] += 0.015 * washout

    gap = rng.integers(len(logs))
    lost = logs.columns.get_indexer(["RHOB", "PEF"] if rng.random() < 0.5 else ["DT", "DTS"])
    logs.iloc[gap : gap + len(logs) // 80, lost] = np.nan
    return logs


def _responses(slices: pd.DataFrame, rng: np.random.Generator) -> dict[str, NDArray[np.float64]]:
    """What each tool would read if it had no size and no error."""
    density, bulk, shear, pef, neutron = SOLIDS.to_numpy()
    porosity, toc, clay, feldspar = (
        slices[name].to_numpy() for name in ("porosity", "TOC", "clay", "feldspar")
    )
    solid = slices[SOLIDS.columns].to_numpy() / density
    solid /= solid.sum(axis=1, keepdims=True)
    volumes = solid * (1 - porosity[:, None])
    bulk_density = volumes @ density + porosity * _FLUID_DENSITY
    p_modulus, s_modulus = _saturated_moduli(_hill(solid, bulk), _hill(solid, shear), porosity)
    water_saturation = 1 / (1 + 0.55 * toc)
    clay_conductivity = volumes[:, SOLIDS.columns.get_loc("clay")] / _CLAY_RESISTIVITY

    def simandoux(saturation: NDArray[np.float64], water: float) -> NDArray[np.float64]:
        return 1 / ((porosity * saturation) ** 2 / water + clay_conductivity * saturation)

    return {
        # Uranium follows organic matter only loosely in a lake.
        "URAN": (1.0 + 0.9 * toc) * np.exp(0.25 * wander(len(toc), 3.0, rng)),
        "THOR": 1.0 + 18 * clay,
        "POTA": 0.1 + 3.4 * clay + 3 * feldspar,
        "DT": 304.8 / np.sqrt(p_modulus / bulk_density),
        "DTS": 304.8 / np.sqrt(s_modulus / bulk_density),
        "RHOB": bulk_density,
        "NPHI": volumes @ neutron + porosity,
        "PEF": volumes @ (pef * density) / bulk_density,
        "RT": simandoux(water_saturation, _WATER_RESISTIVITY),
        "RXO": simandoux(water_saturation**0.7, _FILTRATE_RESISTIVITY),
    }


def _hill(volumes: NDArray[np.float64], moduli: NDArray[np.float64]) -> NDArray[np.float64]:
    return (volumes @ moduli + 1 / (volumes @ (1 / moduli))) / 2


def _saturated_moduli(
    bulk: NDArray[np.float64], shear: NDArray[np.float64], porosity: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """P-wave and shear modulus: Pride's dry frame, filled with fluid by Gassmann's equation."""
    dry = bulk * (1 - porosity) / (1 + _CONSOLIDATION * porosity)
    rigidity = shear * (1 - porosity) / (1 + 1.5 * _CONSOLIDATION * porosity)
    biot = 1 - dry / bulk
    wet = dry + biot**2 / (porosity / _FLUID_BULK + (biot - porosity) / bulk)
    return wet + 4 / 3 * rigidity, rigidity


def _blur(values: NDArray[np.float64], resolution: float) -> NDArray[np.float64]:
    """Smooth with a bell whose width at half height is `resolution`."""
    reach = round(resolution / SLICE)
    bell = np.hanning(2 * reach + 1)
    return np.convolve(np.pad(values, reach, mode="edge"), bell / bell.sum(), mode="valid")
