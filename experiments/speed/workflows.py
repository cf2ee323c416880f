"""Whole commands, each in a new process beside its peer, on a synthetic field.

    python experiments/speed/workflows.py [start] [predict] [scale] [tracking] [cluster]

Start-up is included. But for `scale`, times are wall times, so run it on a quiet machine.
"""

import filecmp
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, chdir
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import psutil

import corecast
from corecast.datasets import load_dataset, write_synthetic_field

CORECAST = [sys.executable, "-m", "corecast"]
PEER = [sys.executable, str(Path(__file__).with_name("plain_predict.py"))]
ONE_THREAD = os.environ | dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
WELLS = 300
_DISTINCT = 20


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(*command: object, env: dict[str, str] | None = ONE_THREAD) -> Cost:
    """Run a command."""
    started = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, env=env)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return Cost(
        time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    )


def prepare() -> None:
    """Write the field and train the model, in the current folder."""
    field = write_synthetic_field("field", wells=_DISTINCT, cored=6)
    cored = sorted(field.logs.iterdir())[:6]
    corecast.train(
        logs=cored, core=field.core, target="toc", model="xgboost", out="toc.model", track=False
    )


def start() -> None:
    ours, peer = (
        min(measure(*command)[0] for _ in range(10))
        for command in ([*CORECAST, "--help"], [sys.executable, "-c", "import pandas"])
    )
    print(f"--help {ours:.3f} s, import pandas {peer:.3f} s: {peer / ours:.1f}x")


def predict() -> None:
    model = corecast.load_model("toc.model")
    model.estimator.booster_.save_model("booster.json")
    Path("features.txt").write_text("\n".join(model.features.get_feature_names_out()), "utf-8")
    for name, thickness in (("short", 240), ("usual", 2100)):
        # The plain script knows no aliases or units, so both get files in the standard ones.
        field = write_synthetic_field(f"raw-{name}", wells=_DISTINCT, cored=1, thickness=thickness)
        corecast.convert(field.logs, out=f"standard-{name}")
        logs = copies(WELLS, Path(f"standard-{name}"))
        size = sum(path.stat().st_size for path in logs.iterdir()) / WELLS / 1e6
        ours, *_ = measure(*CORECAST, "predict", "toc.model", logs, "--out", "ours", "--jobs", 1)
        peer, *_ = measure(
            *PEER, "booster.json", "features.txt", model.estimator.unit_, logs, "peer"
        )
        mine, theirs = (
            pd.read_csv(f"{out}/predictions.csv")["TOC_PRED"] for out in ("ours", "peer")
        )
        close = np.isclose(mine, theirs, atol=0.01)[mine.notna()].mean()
        print(
            f"{WELLS} wells of {size:.1f} MB, one core: {ours:.1f} s, plain script {peer:.1f} s: "
            f"{peer / ours:.1f}x; {close:.1%} of the predictions agree within 0.01 wt%"
        )
        for folder in (logs, "ours", "peer"):
            shutil.rmtree(folder)


def copies(count: int, source: Path = Path("field/logs")) -> Path:
    """A folder of `count` wells: those of `source`, again and again under new names."""
    folder = Path(f"{source.name}-{count}")
    if not folder.exists():
        folder.mkdir()
        files = sorted(source.glob("*.las"))
        for number in range(count):
            text = files[number % len(files)].read_bytes()
            renamed = text.replace(b"SYN-", f"{number // len(files):03}-".encode())
            (folder / f"{number:05}.las").write_bytes(renamed)
    return folder


def scale() -> None:
    for command in (["predict", "toc.model"], ["evaluate", "--logs"]):
        for count in (WELLS, 10 * WELLS):
            _, seconds, memory = measure(
                *CORECAST, *command, copies(count), "--out", "big", "--jobs", 1
            )
            report = Path("big/report.html").stat().st_size / 1e6
            print(
                f"{command[0]}, {count} wells: {seconds:.0f} CPU s, "
                f"{1000 * seconds / count:.0f} ms a well, "
                f"peak {memory:.0f} MB, report {report:.0f} MB"
            )
            shutil.rmtree("big")


def tracking() -> None:
    """A default benchmark on all cores, with a new MLflow database and with no tracking."""
    field = write_synthetic_field("small")
    synthetic = {"logs": field.logs, "core": field.core, "target": "toc"}
    sets = {name: load_dataset(name).settings for name in ("sichuan", "espirito-santo")}
    for name, settings in ({"synthetic": synthetic} | sets).items():
        Path("config.yaml").write_text(json.dumps(settings, default=str), "utf-8")
        command = [*CORECAST, "benchmark", "config.yaml", "--out", "compared"]
        seconds: dict[str, list[float]] = {"--track": [], "--no-track": []}
        for flag in [*seconds] * 3:
            Path("mlflow.db").unlink(missing_ok=True)
            seconds[flag].append(measure(*command, flag, env=None).seconds)
            shutil.rmtree("compared")
        tracked, plain = map(min, seconds.values())
        print(f"{name}: {tracked:.1f} s tracked, {plain:.1f} s not: {1 - plain / tracked:.1%}")


def cluster() -> None:
    from distributed import Client

    address, seconds = "tcp://127.0.0.1:18786", []
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def serve(*words: str) -> None:
            command = [sys.executable, "-m", "dask", *words, *local]
            stack.callback(psutil.Popen(command, stderr=subprocess.DEVNULL, env=ONE_THREAD).kill)

        serve("scheduler", "--port", address.rpartition(":")[2])
        for workers in (1, 2):
            serve("worker", address, "--nthreads", "1", "--no-nanny")
            with Client(address) as client:
                client.wait_for_workers(workers)
            command = [*CORECAST, "predict", "toc.model", "--scheduler", address]
            measure(*command, copies(16), "--out", "warm")  # Lets the workers import corecast.
            seconds.append(measure(*command, copies(4 * WELLS), "--out", f"on-{workers}")[0])
    same = filecmp.cmp("on-1/predictions.csv", "on-2/predictions.csv", shallow=False)
    print(
        f"{4 * WELLS} wells: one worker {seconds[0]:.0f} s, two {seconds[1]:.0f} s: "
        f"{seconds[0] / seconds[1]:.2f}x; the same results: {same}"
    )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (start, predict, scale, tracking, cluster)}
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        prepare()
        for name in sys.argv[1:] or parts:
            parts[name]()
