"""Scikit-learn's own checks, with none skipped or expected to fail."""

import pytest
from sklearn.base import BaseEstimator
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.utils.estimator_checks import parametrize_with_checks

from corecast import models

# Less work than the defaults, which the checks would repeat some hundred times.
QUICK = {
    "n_estimators": 8,
    "max_steps": 30,
    "generations": 3,
    "population": 8,
    "epochs": 4,
    "learning_rate": 0.2,
    "colsample_bynode": 1.0,
}
WRAPPERS = [
    models.CoredModel(Ridge()),
    models.CoredModel(models.FisherDiscriminant()),
    models.PerZone(models.RegressionLadder()),
    models.PerZone(LogisticRegression()),
]


def plain_estimators():
    for name in models.__all__:
        kind = getattr(models, name)
        is_estimator = isinstance(kind, type) and issubclass(kind, BaseEstimator)
        if is_estimator and kind not in map(type, WRAPPERS) and not name.startswith("Auto"):
            estimator = kind()
            quick = {key: QUICK[key] for key in estimator.get_params() if key in QUICK}
            yield estimator.set_params(**quick)


@parametrize_with_checks([*plain_estimators(), *WRAPPERS])
def test_scikit_learn_checks(estimator, check, monkeypatch):
    monkeypatch.setenv("SCIPY_ARRAY_API", "1")
    check(estimator)


@pytest.mark.parametrize("estimator", list(plain_estimators()), ids=lambda e: type(e).__name__)
def test_every_estimator_takes_a_seed(estimator):
    assert estimator.get_params()["random_state"] == 0
