"""A synthetic borehole image with known laminae, for trying the count. It is no real rock."""

import numpy as np
import pandas as pd

from corecast.stratigraphy._dips import Floats


def synthetic_image(
    thicknesses: Floats,
    *,
    dip: float = 0.0,
    direction: float = 0.0,
    noise: float = 0.0,
    gaps: float = 0.0,
    step: float = 0.0025,
    seed: int = 0,
) -> pd.DataFrame:
    """Alternate high and low bands of these true thicknesses (m), in an 8.5 in hole from 2000 m.

    Neighbouring bands differ by 1 on average, and `noise` is the standard deviation of a pixel.
    `gaps` is the share of the wall that four pads miss; they turn slowly with depth.
    """
    random = np.random.default_rng(seed)
    tilt, columns = np.radians(dip), 96
    edges = np.r_[0, np.cumsum(thicknesses)] / np.cos(tilt)
    levels = (-1) ** np.arange(len(thicknesses)) * random.uniform(0.3, 0.7, len(thicknesses))
    depth = np.arange(0, edges[-1], step)
    edges[[0, -1]] += (-10, 10)  # The first and last bands fill the corners.
    angle = 2 * np.pi * (np.arange(columns) + 0.5) / columns
    centre = depth[:, None] - 0.108 * np.tan(tilt) * np.cos(angle - np.radians(direction))
    # Each pixel is the mean over its height, as a button would read it.
    total = np.r_[0, np.cumsum(levels * np.diff(edges))]
    upper, lower = (np.interp(centre + side * step / 2, edges, total) for side in (-1, 1))
    image = (lower - upper) / step + random.normal(0, noise, centre.shape)
    image += random.normal(0, noise / 2, columns)
    image[(4 * angle / (2 * np.pi) + depth[:, None] / 10) % 1 < gaps] = np.nan
    return pd.DataFrame(image, pd.Index(2000 + depth, name="depth"))
