"""The dip of bedding in an unwrapped borehole image, and the image with that dip taken out.

A plane cuts the wall along ``a cos θ + b sin θ``. Here a and b are in rows of the image.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import fft
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

Floats = NDArray[np.float64]

# More columns than this add time, and no precision, to the search.
_SEARCH_COLUMNS = 48
_LEAST_COVER = 0.25
# In rows. Thin laminae need the sharp image; in thick beds, the noise of each row would mislead it.
_BLURS = (1, 4)


def flatten(image: np.ndarray, rows: np.ndarray, sinusoid: Floats, columns: np.ndarray) -> Floats:
    """Read `columns` of the image along a sinusoid (one, or one per row) centred on each row."""
    shift = np.atleast_2d(sinusoid) @ _basis(columns, image.shape[1])
    where = rows[:, None] + shift
    upper = np.clip(np.floor(where).astype(int), 0, len(image) - 2)
    part = where - upper
    values = (1 - part) * image[upper, columns] + part * image[upper + 1, columns]
    return np.where((part >= 0) & (part <= 1), values, np.nan)


def fit_sinusoid(image: np.ndarray, rows: np.ndarray, smallest: float) -> tuple[Floats, float]:
    """The sinusoid along which `rows` of the image are most alike, and their correlation on it.

    One with an amplitude below `smallest` is returned only if no other was found.
    """
    if np.isfinite(image[rows]).mean() < _LEAST_COVER:
        return np.zeros(2), 0.0
    columns = np.unique(np.linspace(0, image.shape[1], _SEARCH_COLUMNS, endpoint=False).astype(int))
    sinusoids = [_search(image, rows, columns, blur) for blur in _BLURS]
    fits = [(each, _coherence(_detail(flatten(image, rows, each, columns)))) for each in sinusoids]
    return max(fits, key=lambda fit: (np.hypot(*fit[0]) >= smallest, fit[1]))


def _search(image: np.ndarray, rows: np.ndarray, columns: np.ndarray, blur: int) -> Floats:
    """Close columns are compared first: they are little offset, so a coarse search covers every
    dip. Each later round compares columns twice as far apart, in a search half as wide.
    """
    basis = _basis(columns, image.shape[1])
    sinusoid, reach, apart = np.zeros(2), len(rows) / 2, 1
    while apart <= len(columns) // 2:
        offsets = np.roll(basis, -apart, axis=1) - basis
        # This much amplitude moves a pair of columns by the blur.
        unit = blur / np.abs(offsets).max()
        spacing = (0.7 if apart == 1 else 0.3) * unit
        steps = np.arange(-np.ceil(reach / spacing), np.ceil(reach / spacing) + 1) * spacing
        trials = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        # Nearest first, so that a blank image leaves the dip where it was.
        trials = trials[np.argsort(np.hypot(*trials.T), kind="stable")]
        detail = _detail(flatten(image, rows, sinusoid, columns))
        if blur > 1:
            detail = gaussian_filter1d(detail, blur, axis=0)
        sinusoid = sinusoid + trials[np.argmax(_likeness(detail, apart, trials @ offsets))]
        reach, apart = min(2.5 * unit, reach), 2 * apart
    return sinusoid


def _basis(columns: np.ndarray, width: int) -> Floats:
    angle = 2 * np.pi * (columns + 0.5) / width
    return np.array([np.cos(angle), np.sin(angle)])


def _detail(window: Floats) -> Floats:
    """The window less its slow changes with depth, and zero in the gaps."""
    known = np.isfinite(window)
    values, size = np.where(known, window, 0), len(window) // 4
    share = uniform_filter1d(known.astype(float), size, axis=0)
    return known * (values - uniform_filter1d(values, size, axis=0) / np.maximum(share, 1e-6))


def _likeness(detail: Floats, apart: int, lags: Floats) -> Floats:
    """For each row of `lags`, the summed correlation of each column with the one `apart` on."""
    length = 2 * len(detail)
    spectra = fft.rfft(detail, length, axis=0)
    correlation = fft.irfft(spectra.conj() * np.roll(spectra, -apart, axis=1), length, axis=0)
    # Linear interpolation would favour whole rows, so the table is refined by a parabola.
    whole = np.rint(lags).astype(int)
    part, pair = lags - whole, np.arange(detail.shape[1])
    before, at, after = (correlation[(whole + step) % length, pair] for step in (-1, 0, 1))
    return np.sum(at + part * (after - before) / 2 + part**2 * (after + before - 2 * at) / 2, 1)


def _coherence(detail: Floats) -> float:
    """The mean correlation between columns an eighth of the wall or more apart.

    Closer ones are alike in any rock, since the tool smears them together.
    """
    width = detail.shape[1]
    products = detail.T @ detail
    apart = np.abs(np.subtract.outer(np.arange(width), np.arange(width)))
    far = np.minimum(apart, width - apart) >= width / 8
    size = np.sqrt(np.diag(products))
    possible = np.outer(size, size)[far].sum()
    return float(products[far].sum() / possible) if possible > 1e-9 else 0.0
