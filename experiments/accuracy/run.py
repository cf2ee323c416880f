"""Regenerate docs/accuracy.md: every model on every public set, on held-out wells.

    python experiments/accuracy/run.py                    # whatever is not measured yet
    python experiments/accuracy/run.py wei --again        # one set, afresh
    python experiments/accuracy/run.py wei --models fisher,xgboost --page out-accuracy/try.md

Each step is kept in the cache folder as it ends, and the page is made from all that is there.
"""

import argparse
import json
import os
import platform
import tempfile
import time
import warnings
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from page import OPEN_TEST_LOG, SETS, write_page

import corecast
from corecast.datasets import load_dataset
from corecast.errors import CorecastWarning
from corecast.io import atomic_file
from corecast.validation import score_numbers

ROOT = Path(__file__).resolve().parents[2]
OTHER_ASSIGNMENTS = 3
SAMPLES, DRAWS = 5, 10

Settings = dict[str, Any]


def compare_models(name: str, settings: Settings, options: argparse.Namespace) -> dict[str, Any]:
    """The leaderboard, and the coverage in each third of each model's predictions."""
    started = time.perf_counter()
    result = corecast.benchmark(
        **settings, models=options.models, metric=SETS[name].metric, out=options.cache / name
    )
    if result.errors:
        raise result.errors[0]
    board = result.leaderboard.set_index("model")
    by_model = result.predictions.groupby("model")
    if "coverage" in board:
        board["thirds"] = pd.Series({model: coverage_by_third(own) for model, own in by_model})
    if SETS[name].open_test:
        with OPEN_TEST_LOG.open("a", encoding="utf-8") as log:
            log.write(f"{date.today()},{' '.join(board.index)}\n")
    if (by_model.size() != SETS[name].samples).any():
        raise SystemExit(f"{name} has {SETS[name].samples} samples, but scored:\n{by_model.size()}")
    return {
        "board": board.to_dict("index"),
        "failures": result.failures,
        "wells": result.predictions["well"].nunique(),
        "minutes": (time.perf_counter() - started) / 60,
        "machine": f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores",
    }


def coverage_by_third(samples: pd.DataFrame) -> list[float]:
    ordered = samples.sort_values("predicted", kind="stable")
    covered = ordered["observed"].between(ordered["low"], ordered["high"]).to_numpy()
    return [float(third.mean()) for third in np.array_split(covered, 3)]


def reassign_wells(name: str, settings: Settings, options: argparse.Namespace) -> list[float]:
    """The featured model's score when the wells are dealt into as many folds at random."""
    wells, folds = list(settings["folds"]), list(settings["folds"].values())
    scores = []
    for seed in range(1, OTHER_ASSIGNMENTS + 1):
        dealt = dict(
            zip(wells, np.random.default_rng(seed).permutation(folds).tolist(), strict=True)
        )
        board = corecast.benchmark(
            **settings | {"folds": dealt}, models=[options.feature]
        ).leaderboard
        scores.append(float(board.set_index("model").loc[options.feature, SETS[name].metric]))
    return scores


def correct_with_samples(
    name: str, settings: Settings, options: argparse.Namespace
) -> list[dict[str, float]]:
    """For each draw of a few samples from every held-out well, the scores of its other samples."""
    table = pd.read_csv(options.cache / name / "predictions.csv", dtype={"well": str})
    held_out = table[table["model"] == options.feature]
    corrections = {
        fold: learn_correction(settings, fold, options.feature)
        for fold in sorted(set(settings["folds"].values()))
    }
    wells = [
        (corrections[settings["folds"][well]], samples)
        for well, samples in held_out.groupby("well")
        if len(samples) > SAMPLES
    ]
    draws = []
    for seed in range(DRAWS):
        random = np.random.default_rng(seed)
        others = pd.concat([corrected_others(*well, random) for well in wells])
        observed = others["observed"]
        before = score_numbers(observed, others["predicted"], others["low"], others["high"])
        after = score_numbers(observed, others["new"], others["new_low"], others["new_high"])
        draws.append(
            {
                "samples": len(others),
                "r2_before": before["r2"],
                "r2_after": after["r2"],
                "coverage_before": before["coverage"],
                "coverage_after": after["coverage"],
                "width_before": (others["high"] - others["low"]).mean(),
                "width_after": (others["new_high"] - others["new_low"]).mean(),
            }
        )
    return draws


def learn_correction(settings: Settings, fold: str, model: str) -> Any:
    """Train as a user would, on a file from which the fold's wells have been removed."""
    table = pd.read_csv(settings["logs"][0], dtype=str)
    with tempfile.TemporaryDirectory() as folder:
        logs = Path(folder) / "logs.csv"
        table[table["WELL"].map(settings["folds"]) != fold].to_csv(logs, index=False)
        training = corecast.train(**settings | {"logs": logs, "folds": None}, model=model)
    return training.model.correction


def corrected_others(
    correction: Any, samples: pd.DataFrame, random: np.random.Generator
) -> pd.DataFrame:
    given = samples.sample(SAMPLES, random_state=random)
    curves = samples[["depth", "predicted", "low", "high"]].to_numpy().T
    new, low, high = correction.apply(*curves, given["depth"], given["observed"])
    return samples.assign(new=new, new_low=low, new_high=high).drop(given.index)


def steps_of(name: str) -> dict[str, Callable[[str, Settings, argparse.Namespace], Any]]:
    steps = {"models": compare_models}
    if SETS[name].sample_targets:
        steps["samples"] = correct_with_samples
    if SETS[name].reassigned:
        steps["assignments"] = reassign_wells
    return steps


def measure(name: str, options: argparse.Namespace) -> None:
    """Run the steps of one set that the cache lacks, or holds for another choice of models."""
    path = options.cache / f"{name}.json"
    asked = {"asked": [options.models, options.feature]}
    found = json.loads(path.read_text("utf-8")) if path.is_file() and not options.again else asked
    if found["asked"] != asked["asked"]:
        found = asked
    for step, run in steps_of(name).items():
        if step not in found and step not in options.skip:
            print(f"{name}: {step}", flush=True)
            settings = load_dataset(name).settings | {"track": False, "jobs": options.jobs}
            found[step] = run(name, settings, options)
            with atomic_file(path) as temporary:
                temporary.write_text(json.dumps(found, indent=1), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", nargs="*", help=f"of {', '.join(SETS)}; by default all")
    parser.add_argument("--models", help="names with commas; by default all that apply")
    parser.add_argument("--feature", default="auto", help="the model to hold to the targets")
    parser.add_argument("--skip", action="append", default=[], choices=["samples", "assignments"])
    parser.add_argument("--again", action="store_true", help="ignore what the cache holds")
    parser.add_argument("--page-only", action="store_true", help="measure nothing")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--cache", type=Path, default=ROOT / "out-accuracy")
    parser.add_argument("--page", type=Path, default=ROOT / "docs" / "accuracy.md")
    options = parser.parse_args()
    if unknown := set(options.sets) - set(SETS):
        parser.error(f"there is no set {', '.join(unknown)}")
    if options.models and options.feature not in options.models.split(","):
        options.models += f",{options.feature}"
    # Failures are on the page, and the other warnings are in each set's report.
    warnings.simplefilter("ignore", CorecastWarning)
    options.cache.mkdir(parents=True, exist_ok=True)
    for name in () if options.page_only else options.sets or SETS:
        measure(name, options)
    kept = {name: options.cache / f"{name}.json" for name in SETS}
    results = {name: json.loads(p.read_text("utf-8")) for name, p in kept.items() if p.is_file()}
    write_page(results, options.feature, options.page)
    print(f"Wrote {options.page}")


if __name__ == "__main__":
    main()
