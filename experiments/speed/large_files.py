"""Time and memory of reading a usual file and one ten times its size, and files past each limit.

    python experiments/speed/large_files.py

Every file is synthetic, and is read in a new process whose memory is capped, which needs Linux.
Times are CPU times. Memory is the growth of the peak over that of reading a tiny file.
"""

import multiprocessing
import resource
import tempfile
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import openpyxl

from corecast.errors import InputError
from corecast.io import read_wells

CAP = 10**9
USUAL_ROWS = 17_500
MEANS = {"GR": 80, "CALI": 9, "SP": -20, "DT": 85, "DTS": 150, "RHOB": 2.45, "NPHI": 0.25}
MEANS |= {"PEF": 3.2, "ILD": 30, "ILM": 25, "DRHO": 0.01, "TENS": 4000}


def las_header(curves: list[str]) -> str:
    lines = "".join(f"{name}. :\n" for name in curves)
    return f"~V\nVERS. 2.0 :\nWRAP. NO :\n~W\nWELL. SYNTHETIC-1 :\n~C\nDEPT.M :\n{lines}~A\n"


def write_log(path: Path, rows: int) -> Path:
    """Twelve curves as LAS or CSV, a block at a time, so that this process stays small."""
    random, is_las = np.random.default_rng(0), path.suffix == ".las"
    with path.open("w", encoding="ascii") as file:
        file.write(las_header([*MEANS]) if is_las else f"DEPTH,{','.join(MEANS)}\n")
        for numbers in np.array_split(np.arange(rows), rows // 5000 + 1):
            values = random.normal(1, 0.03, (len(numbers), len(MEANS))) * [*MEANS.values()]
            table = np.column_stack([500 + 0.025 * numbers, values])
            np.savetxt(file, table, "%10.4f" if is_las else "%.4f", " " if is_las else ",")
    return path


def past_limits(folder: Path) -> Iterator[Path]:
    """One file just past each default limit."""
    with write_log(path := folder / "size.las", 10).open("r+b") as file:
        file.truncate(2 * 10**9 + 1)
    yield path
    path = folder / "curves.las"
    path.write_text(las_header([f"C{n}" for n in range(5000)]) + "1 " * 5001, encoding="ascii")
    yield path
    with (path := folder / "rows.las").open("w", encoding="ascii") as file:
        file.write(las_header(["GR"]))
        file.writelines("1 1\n" * 100_000 for _ in range(501))
    yield path
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "depth", 1
    book.save(path := folder / "stray-cell.xlsx")
    yield path


def measure(path: Path, tiny: Path) -> str:
    """Read one file under the cap. The tiny one takes the cost of the first imports."""
    resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))
    warnings.simplefilter("ignore")
    read_wells(tiny)
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    try:
        outcome = f"{len(read_wells(path)[0].logs):,} rows"
    except InputError as error:
        outcome = f"refused: {error.cause}"
    seconds = time.process_time() - start
    growth = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) * 1024
    size = path.stat().st_size
    return f"{path.name:<16}{size / 1e6:9.1f}{seconds:8.2f}{growth / 1e6:11.0f}  {outcome}"


def main() -> None:
    print(f"Memory is capped at {CAP / 1e9:g} GB.")
    print(f"{'file':<16}{'size MB':>9}{'CPU s':>8}{'memory MB':>11}")
    spawn = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory() as name,
        ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as pool,
    ):
        folder = Path(name)
        for suffix in (".las", ".csv"):
            tiny = write_log(folder / f"tiny{suffix}", 50)
            for stem, times in (("usual", 1), ("tenfold", 10)):
                path = write_log(folder / f"{stem}{suffix}", USUAL_ROWS * times)
                print(pool.submit(measure, path, tiny).result())
        for path in past_limits(folder):
            print(pool.submit(measure, path, folder / "tiny.las").result())


if __name__ == "__main__":
    main()
