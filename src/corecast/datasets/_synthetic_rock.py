"""The geology of the synthetic field: one lake succession, a little different in each well."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

#: The rock is simulated in slices this thick, in metres: far finer than any tool sees.
SLICE = 0.025
FIELD_WIDTH = 8000.0

#: Density (g/cm³), bulk and shear modulus (GPa), photoelectric factor and neutron response.
SOLIDS = pd.DataFrame(
    {
        "quartz": (2.65, 37.0, 44.0, 1.81, -0.02),
        "feldspar": (2.63, 76.0, 26.0, 1.68, -0.01),
        "calcite": (2.71, 77.0, 32.0, 5.08, 0.0),
        "dolomite": (2.87, 95.0, 45.0, 3.14, 0.02),
        "clay": (2.60, 21.0, 7.0, 3.0, 0.30),
        "pyrite": (5.01, 147.0, 133.0, 17.0, -0.02),
        "kerogen": (1.30, 2.9, 2.7, 0.2, 0.60),
    },
    index=["density", "bulk", "shear", "pef", "neutron"],
)
MINERALS = list(SOLIDS.columns.drop("kerogen"))
_KEROGEN_PER_CARBON = 1.2


@dataclass(frozen=True)
class Zone:
    """A zone's share of the section, and how limy, silty and starved of oxygen its lake was."""

    name: str
    share: float
    lime: float
    silt: float
    anoxia: float


#: From the top down. The first is the cover, which is logged but has no top.
ZONES = (
    Zone("", 0.06, -1.5, 0.3, -1.5),
    Zone("Upper Mudstone", 0.22, -0.9, -0.4, -0.7),
    Zone("Upper Shale", 0.26, 0.1, -0.3, 0.5),
    Zone("Lower Shale", 0.28, 0.7, -0.2, 0.9),
    Zone("Basal Siltstone", 0.18, -0.3, 1.1, -1.0),
)
_BED_THICKNESS = 2.0
# Long and short eccentricity, in metres of section at 8 cm a thousand years.
_ORBITAL_PERIODS = (32.4, 8.0)


@dataclass(frozen=True, eq=False)
class Rock:
    """One well's rock.

    Attributes
    ----------
    slices : by depth, the weight fraction of each of `SOLIDS`, ``porosity``, ``TOC`` and ``bed``.
    beds : ``top, base, zone, bedding, texture``.
    """

    slices: pd.DataFrame
    beds: pd.DataFrame


def succession(thickness: float, rng: np.random.Generator) -> pd.DataFrame:
    """The beds that every well passes through, with the state of the lake as each was laid down."""
    zones = []
    for zone in ZONES:
        span = zone.share * thickness
        beds = rng.lognormal(0, 0.5, max(round(span / _BED_THICKNESS), 2))
        zones.append(pd.DataFrame({"thickness": span * beds / beds.sum(), **vars(zone)}))
    table = pd.concat(zones, ignore_index=True).rename(columns={"name": "zone"})
    middle = table["thickness"].cumsum() - table["thickness"] / 2
    long, short = (np.sin(2 * np.pi * (middle / p + rng.random())) for p in _ORBITAL_PERIODS)
    chance = rng.normal(size=(3, len(table)))
    table["lime"] += 0.45 * long + 0.45 * short + 0.45 * chance[0]
    table["silt"] += 0.3 * chance[1]
    table["anoxia"] += 0.4 * long - 0.3 * short + 0.45 * chance[2]
    return table


def rock_at(beds: pd.DataFrame, x: float, y: float, rng: np.random.Generator) -> Rock:
    """The succession at a position, in metres from the field's south-west corner."""
    beds = _vary(beds, x / FIELD_WIDTH, y / FIELD_WIDTH, rng)
    depth = np.arange(round(beds["top"].iloc[0] / SLICE), round(beds["base"].iloc[-1] / SLICE))
    depth = (depth + 0.5) * SLICE
    bed = np.searchsorted(beds["base"].to_numpy(), depth).clip(max=len(beds) - 1)
    lime, silt, anoxia = (
        beds[name].to_numpy()[bed] + 0.12 * wander(len(depth), 0.5, rng)
        for name in ("lime", "silt", "anoxia")
    )
    # Bundles of pale limy laminae alternate with dark organic ones, a few to the metre.
    contrast = beds["bedding"].map({"laminated": 0.75, "layered": 0.2, "massive": 0.0})
    phase = 2 * np.pi * (depth / 0.36 + 0.35 * wander(len(depth), 0.5, rng))
    pale = contrast.to_numpy()[bed] * np.sin(phase)
    sparry = (beds["texture"] == "sparry").to_numpy()[bed]

    toc = 9 / (1 + np.exp(1.55 - 1.15 * anoxia + 0.3 * pale))
    slices = _weights(lime + pale, silt, toc)
    slices["TOC"] = toc
    # Kerogen holds pores of its own, and calcite opens more as it recrystallises.
    pores = 0.012 + 0.03 * slices["clay"] + 0.005 * toc + 0.02 * sparry
    slices["porosity"] = pores * np.exp(0.1 * wander(len(depth), 1.0, rng))
    slices["bed"] = bed
    return Rock(slices.set_axis(depth), beds[["top", "base", "zone", "bedding", "texture"]])


def wander(size: int, length: float, rng: np.random.Generator) -> NDArray[np.float64]:
    """Noise of about unit spread on the slices, smooth over `length` metres."""
    knots = np.arange(0, size + length / SLICE, length / SLICE)
    return 1.22 * np.interp(np.arange(size), knots, rng.normal(size=len(knots)))


def _vary(beds: pd.DataFrame, east: float, north: float, rng: np.random.Generator) -> pd.DataFrame:
    """The lake deepened to the east, and a delta fed it from the north."""
    chance = rng.normal(size=(6, len(beds)))
    swell = {zone.name: rng.lognormal(0, 0.06) for zone in ZONES}
    thickness = beds["thickness"] * beds["zone"].map(swell) * np.exp(0.15 * chance[0])
    thickness *= 0.88 + 0.24 * east
    start = 2800 + 220 * east + 35 * np.sin(4 * north)
    edges = np.round(start + np.r_[0, thickness.cumsum()], 2)
    lime = beds["lime"] + 0.2 * chance[1] - 0.3 * (north - 0.5)
    silt = beds["silt"] + 0.15 * chance[2] + 0.4 * (north - 0.5)
    anoxia = beds["anoxia"] + 0.25 * chance[3] + 0.5 * (east - 0.5)
    # Laminae survive where there was too little oxygen for burrowers.
    calm = anoxia + 0.35 * chance[4]
    bedding = np.select([calm > 0.35, calm > -0.8], ["laminated", "layered"], "massive")
    sparry = (bedding == "laminated") & (lime + 0.35 * chance[5] > 0.45)
    return beds.assign(
        top=edges[:-1],
        base=edges[1:],
        lime=lime,
        silt=silt,
        anoxia=anoxia,
        bedding=bedding,
        texture=np.where(sparry, "sparry", "cryptocrystalline"),
    )


def _weights(
    lime: NDArray[np.float64], silt: NDArray[np.float64], toc: NDArray[np.float64]
) -> pd.DataFrame:
    kerogen, pyrite = _KEROGEN_PER_CARBON * toc / 100, 0.005 + 0.005 * toc
    parts = np.array([np.exp(-0.4 * lime), np.exp(0.7 * lime), 0.55 * np.exp(1.2 * silt)])
    clay, carbonate, sand = parts / parts.sum(axis=0) * (1 - kerogen - pyrite)
    return pd.DataFrame(
        {
            "quartz": 0.8 * sand,
            "feldspar": 0.2 * sand,
            "calcite": 0.85 * carbonate,
            "dolomite": 0.15 * carbonate,
            "clay": clay,
            "pyrite": pyrite,
            "kerogen": kerogen,
        }
    )
