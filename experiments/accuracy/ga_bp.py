"""Does a genetic start make a better TOC network on wells that it has not seen?

    python experiments/accuracy/ga_bp.py [SET ...]

GA-BP meets one BP, and BP restarted until it has cost as much. All have the default network, and
the same folds, seeds and early-stopping wells. Cost is counted in passes of one row through one
network, with a backward pass as two, so that the number of restarts is the same on any machine.
"""

import sys
import warnings

import numpy as np
import pandas as pd
from scipy import stats
from sklearn.metrics import r2_score

from corecast.calibration import labels_from_logs
from corecast.datasets import load_dataset
from corecast.errors import CorecastWarning
from corecast.features import LogFeatures
from corecast.io import read_wells
from corecast.models import BPRegressor, GABPRegressor
from corecast.validation import make_folds
from corecast.wells import log_table

SEEDS = range(10)
CURVES = {
    "sichuan": ("GR", "RT", "DT", "RHOB", "NPHI"),
    "espirito-santo": ("GR", "RT", "DT", "RHOB"),
}


def cost(model: BPRegressor | GABPRegressor, samples: int) -> float:
    rows = samples * (1 - model.validation_fraction)
    descent = 3 * 10 * len(model.loss_history_) * min(rows, 1024)
    if isinstance(model, BPRegressor):
        return descent * model.restarts
    return descent + model.population * len(model.fitness_history_) * min(rows, 2000)


def contestants(logs: pd.DataFrame, toc: pd.Series, seed: int) -> dict[str, object]:
    single = BPRegressor(random_state=seed).fit(logs, toc)
    genetic = GABPRegressor(random_state=seed).fit(logs, toc)
    restarts = max(1, round(cost(genetic, len(toc)) / cost(single, len(toc))))
    return {
        "GA-BP": genetic,
        "one BP": single,
        "BP restarts": BPRegressor(restarts=restarts, random_state=seed).fit(logs, toc),
    }


def one_seed(logs: pd.DataFrame, toc: pd.Series, splits: list, seed: int) -> pd.DataFrame:
    """Each model's R² over all held-out samples, and its cost."""
    predicted, costs = {}, {}
    for train, test in splits:
        for name, model in contestants(logs.iloc[train], toc.iloc[train], seed).items():
            predicted.setdefault(name, np.empty(len(toc)))[test] = model.predict(logs.iloc[test])
            costs[name] = costs.get(name, 0) + cost(model, len(train))
    scores = {name: r2_score(toc, values) for name, values in predicted.items()}
    return pd.DataFrame({"r2": scores, "cost": costs})


def compare(name: str) -> None:
    settings = load_dataset(name).settings
    wells = read_wells(settings["logs"], column=settings.get("column", {}))
    toc = labels_from_logs(wells, "toc").values
    logs = LogFeatures(CURVES[name]).transform(log_table(wells)).loc[toc.index]
    folds = make_folds(toc.index, settings.get("folds"), 0)
    runs = pd.concat({seed: one_seed(logs, toc, folds.splits, seed) for seed in SEEDS})
    scores, costs = runs["r2"].unstack(), runs["cost"].unstack().mean()
    print(f"\n{name}: {len(toc)} samples, {folds.description}, {len(SEEDS)} seeds\n")
    print("| Model | R², mean ± SD | Cost | GA-BP's lead (95% interval) | Seeds that GA-BP won |")
    print("|---|---|---|---|---|")
    for model in ("GA-BP", "one BP", "BP restarts"):
        row = f"| {model} | {scores[model].mean():.3f} ± {scores[model].std():.3f} "
        row += f"| {costs[model] / costs['one BP']:.1f} |"
        if model == "GA-BP":
            print(row, "| |")
            continue
        lead = scores["GA-BP"] - scores[model]
        low, high = stats.ttest_1samp(lead, 0).confidence_interval()
        print(row, f"{lead.mean():+.3f} ({low:+.3f} to {high:+.3f}) | {(lead > 0).sum()} |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", CorecastWarning)
    for data_set in sys.argv[1:] or CURVES:
        compare(data_set)
