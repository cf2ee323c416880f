from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.metrics import brier_score_loss
from sklearn.model_selection import cross_val_predict

from corecast.errors import InputError
from corecast.validation import WellKFold, tune

RANDOM = np.random.default_rng(0)
X = RANDOM.normal(size=(120, 4))
Y = X[:, 0] + RANDOM.normal(0, 0.3, 120)
SPLITS = list(WellKFold().split(X, groups=np.arange(120) // 30))


class Counted(Ridge):
    """Counts its fits, and is interrupted when they run out."""

    fits, budget = 0, np.inf

    def fit(self, X, y):
        Counted.fits += 1
        if Counted.fits > Counted.budget:
            raise KeyboardInterrupt
        return super().fit(X, y)


def space(trial):
    return {"alpha": 10 ** trial.suggest_float("power", -2, 4)}


def search(y=Y, **options):
    return tune(Counted(alpha=500), space, X, y, SPLITS, **{"trials": 14, **options})


def history(tuning):
    return [(trial.params, trial.state, trial.loss) for trial in tuning.trials]


def test_the_search_is_seeded_prunes_and_beats_the_start():
    tuning = search()
    assert tuning.trials[0].params == {} and tuning.best_params["alpha"] < 10
    assert "pruned" in {trial.state for trial in tuning.trials}
    assert history(tuning) == history(search()) != history(search(seed=1))


def test_an_interrupted_search_resumes_to_the_same_result(tmp_path, monkeypatch):
    storage = f"sqlite:///{tmp_path.as_posix()}/tuning.db"
    monkeypatch.setattr(Counted, "fits", 0)
    whole, needed = search(), Counted.fits
    Counted.fits = 0
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Counted, "budget", needed // 2)
        search(storage=storage)
    assert history(search(storage=storage)) == history(whole)
    assert Counted.fits <= needed + len(SPLITS)
    # Other labels under the same name are another study.
    assert history(search(2 * Y, storage=storage, trials=2)) == history(search(2 * Y, trials=2))


def test_searches_that_share_a_database_agree(tmp_path):
    storage = f"sqlite:///{tmp_path.as_posix()}/tuning.db"
    search(storage=storage, trials=1)
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(search, storage=storage, trials=8) for _ in range(2)]
    assert [history(run.result()) for run in runs] == [history(search(trials=8))] * 2


def test_classes_are_tuned_by_the_brier_score():
    y = np.where(Y > 0, "sand", "shale")
    tuning = tune(LogisticRegression(), lambda trial: {}, X, y, SPLITS, trials=1)
    shale = cross_val_predict(LogisticRegression(), X, y, cv=SPLITS, method="predict_proba")[:, 1]
    assert tuning.trials[0].loss == pytest.approx(2 * brier_score_loss(y == "shale", shale))


def test_failing_trials_are_recorded_and_the_search_goes_on():
    def signed(trial):
        return {"alpha": trial.suggest_float("alpha", -1, 1)}

    tuning = tune(Ridge(alpha=-1), signed, X, Y, SPLITS, trials=9)
    assert tuning.trials[0].state == "failed" and tuning.best_params["alpha"] >= 0
    with pytest.raises(InputError, match=r"every trial failed.*alpha"):
        tune(Ridge(alpha=-1), signed, X, Y, SPLITS, trials=1)


def test_a_bad_storage_is_explained():
    with pytest.raises(InputError, match="tuning database cannot be opened"):
        search(storage="tuning.db")
