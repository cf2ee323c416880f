"""Template inversion beside a search of every node, and the memory that a large volume takes.

Both methods invert the same synthetic readings, with 1% noise, on one thread. The search is too
slow to run on them all, so it is timed on the first few and compared per point. Our time includes
building the inverter.

    python experiments/speed/template.py
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import segyio
from scipy.spatial.distance import cdist
from threadpoolctl import threadpool_limits

from corecast.physics import Template, TemplateInverter

POINTS = 4_000_000
SEARCHED = 4_000
BROADCAST = 400
VOLUME = (200, 200, 250)

# The command runs under a small parent of its own, since a child's peak starts at its parent's.
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak if sys.platform == "darwin" else peak * 1024)
"""


def readings(template: Template, *unknowns: np.ndarray) -> np.ndarray:
    rock = template.forward(*unknowns)
    return np.array([rock.p_impedance, rock.s_impedance, rock.density])


def noisy_rock(template: Template, count: int) -> tuple[np.ndarray, np.ndarray]:
    """True porosity, and readings with 1% noise."""
    random = np.random.default_rng(0)
    axes = (template.porosity, template.aspect, template.quartz)
    truth = [random.uniform(*axis, count) for axis in axes]
    return truth[0], readings(template, *truth) * random.normal(1, 0.01, (3, count))


def best_time(work: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        started = time.process_time()
        result = work()
        times.append(time.process_time() - started)
    return min(times), result


def compare(template: Template) -> None:
    truth, data = noisy_rock(template, POINTS)
    grid = template.nodes()
    nodes = np.log(readings(template, *grid)).reshape(3, -1).T.copy()
    points = np.log(data[:, :SEARCHED]).T

    ours, found = best_time(lambda: TemplateInverter(template, max_misfit=1)(*data))
    compiled, nearest = best_time(
        lambda: [cdist([point], nodes, "sqeuclidean").argmin() for point in points]
    )
    plain, _ = best_time(
        lambda: [((nodes - point) ** 2).sum(axis=1).argmin() for point in points[:BROADCAST]]
    )
    ours, compiled, plain = ours / POINTS, compiled / SEARCHED, plain / BROADCAST
    print(f"{len(nodes):,} nodes, {POINTS:,} points")
    print(f"corecast                    {1e6 * ours:9.3f} µs a point")
    print(f"every node, scipy's cdist   {1e6 * compiled:9.0f} µs a point  {compiled / ours:,.0f}×")
    print(f"every node, plain numpy     {1e6 * plain:9.0f} µs a point  {plain / ours:,.0f}×")

    node_misfit = np.sqrt(np.mean((nodes[nearest] - points) ** 2, axis=1))
    quality = {
        "corecast": (found.misfit[:SEARCHED], found.porosity[:SEARCHED]),
        "every node": (node_misfit, grid[0].ravel()[nearest]),
    }
    for name, (misfit, porosity) in quality.items():
        error = np.sqrt(np.mean((porosity - truth[:SEARCHED]) ** 2))
        print(f"{name:<12} mean misfit {misfit.mean():.4%}, porosity error {error:.5f} (RMS)")
    if quality["corecast"][0].mean() > node_misfit.mean():
        sys.exit("The inversion fits worse than the nearest node.")


def whole_volume(template: Template) -> None:
    """Peak memory of the command itself, SEG-Y in to SEG-Y and report out."""
    line = noisy_rock(template, VOLUME[1] * VOLUME[2])[1].astype(np.float32)
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder, f"{name}.sgy")) for name in ("ip", "is", "density")]
        for file, values in zip(files, line, strict=True):
            cube = np.tile(values.reshape(VOLUME[1:]), (VOLUME[0], 1, 1))
            segyio.tools.from_array3D(file, cube, format=5)
        command = [sys.executable, "-m", "corecast", "template", "--seismic", *files, "--jobs", "1"]
        started = time.perf_counter()
        peak = subprocess.check_output(
            [sys.executable, "-c", PEAK, *command, "--out", str(Path(folder, "out"))]
        )
        seconds = time.perf_counter() - started
    print(f"{np.prod(VOLUME):,} cells: {seconds:.1f} s, peak memory {int(peak) / 1e6:.0f} MB")


if __name__ == "__main__":
    with threadpool_limits(1):
        compare(Template())
    if sys.platform != "win32":
        whole_volume(Template())
