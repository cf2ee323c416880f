"""Read and write a LAS file of 2 to 3 MB, beside lasio, and check that the values are equal.

    python experiments/speed/las_files.py [FILE.las ...]

With no file, a synthetic one is made. Times are the least CPU time of several runs, in one thread.
corecast reads with every check on: nulls, units, impossible values and flat runs.
"""

import logging
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import lasio
import numpy as np

from corecast.io import read_wells, write_las

CURVES = {
    "GR": ("GAPI", 80, 20),
    "CALI": ("IN", 9, 0.3),
    "SP": ("MV", -20, 15),
    "DT": ("US/F", 85, 8),
    "DTS": ("US/F", 150, 15),
    "RHOB": ("G/C3", 2.45, 0.08),
    "DRHO": ("G/C3", 0.01, 0.02),
    "NPHI": ("V/V", 0.25, 0.05),
    "PEF": ("B/E", 3.2, 0.4),
    "ILD": ("OHMM", 30, 4),
    "ILM": ("OHMM", 25, 4),
    "TENS": ("LBF", 4000, 200),
}


def write_synthetic(path: Path, rows: int = 17_500) -> Path:
    """Twelve curves with four decimals, each starting with a stretch of nulls."""
    random = np.random.default_rng(0)
    las = lasio.LASFile()
    las.well["WELL"].value, las.well["NULL"].value = "SYNTHETIC-1", -999.25
    las.append_curve("DEPT", 500 + 0.1524 * np.arange(rows), unit="M")
    for name, (unit, mean, spread) in CURVES.items():
        values = random.normal(mean, spread, rows)
        values[: random.integers(rows // 5)] = np.nan
        las.append_curve(name, values, unit=unit)
    las.write(str(path), version=2.0, fmt="%.4f")
    return path


def least_times(tasks: list[Callable[[], object]], rounds: int = 7) -> list[float]:
    """The tasks take turns, so that a busy spell of the machine slows them alike."""
    times = np.empty((rounds, len(tasks)))
    for turn in np.ndindex(times.shape):
        start = time.process_time()
        tasks[turn[1]]()
        times[turn] = time.process_time() - start
    return times.min(axis=0).tolist()


def compare(path: Path, folder: Path) -> None:
    """Print both ratios for one file."""
    (well,), las = read_wells(path), lasio.read(path)
    ours, theirs = folder / "corecast.las", folder / "lasio.las"
    times = least_times(
        [
            lambda: read_wells(path),
            lambda: lasio.read(path),
            lambda: write_las(well, ours),
            lambda: las.write(str(theirs), version=2.0),
        ]
    )
    # One comparison covers both: what lasio reads from our copy is what it reads from the file.
    np.testing.assert_allclose(lasio.read(ours).data, las.data[np.argsort(las.index)], rtol=1e-12)
    size = f"{path.stat().st_size / 1e6:.1f} MB, {las.data.shape[0]:,} rows"
    print(f"{path.name} ({size}, {las.data.shape[1]} curves): the values equal lasio's")
    for work, own, peer in (("read", *times[:2]), ("write", *times[2:])):
        both = f"corecast {own * 1e3:6.1f} ms  lasio {peer * 1e3:6.1f} ms"
        print(f"  {work:<5}  {both}  {peer / own:5.1f}×")


def main() -> None:
    """Compare on each file given, or on a synthetic one."""
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in map(Path, sys.argv[1:] or [write_synthetic(folder / "synthetic.las")]):
            compare(path, folder)


if __name__ == "__main__":
    main()
