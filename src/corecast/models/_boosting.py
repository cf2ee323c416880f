"""Gradient-boosted trees, with defaults for few wells and noisy labels."""

from typing import Any

import numpy as np

from corecast.models._base import Classifier, Learner, Regressor, Samples, Seed

_MAX_ROWS = 200_000
_SKEWED = 1.0


class _Boosting(Learner):
    def __init__(
        self,
        *,
        n_estimators: int = 150,
        learning_rate: float = 0.04,
        max_depth: int | None = None,
        min_child_weight: float | None = None,
        subsample: float = 0.7,
        colsample_bynode: float = 0.3,
        reg_lambda: float = 10.0,
        random_state: Seed = 0,
    ) -> None:
        self.n_estimators = n_estimators
        self.learning_rate = learning_rate
        self.max_depth = max_depth
        self.min_child_weight = min_child_weight
        self.subsample = subsample
        self.colsample_bynode = colsample_bynode
        self.reg_lambda = reg_lambda
        self.random_state = random_state

    def _boost(self, samples: Samples, *, curvature: float, **objective: Any) -> None:
        """``curvature`` is a typical row's Hessian, the unit in which XGBoost sizes its leaves."""
        import xgboost

        rng = self._rng()
        samples = samples.at_most(_MAX_ROWS, rng)
        leaf_weight = curvature * np.sqrt(len(samples)) / 2
        settings = {
            "eta": self.learning_rate,
            "max_depth": self.max_depth or int(np.clip(np.log10(len(samples)), 3, 5)),
            "min_child_weight": leaf_weight
            if self.min_child_weight is None
            else self.min_child_weight,
            "subsample": self.subsample,
            "colsample_bynode": self.colsample_bynode,
            "lambda": self.reg_lambda,
            "max_bin": 64,
            "seed": int(rng.integers(2**31)),
        }
        rows = xgboost.QuantileDMatrix(samples.X, samples.y, max_bin=settings["max_bin"])
        self.booster_ = xgboost.train(settings | objective, rows, self.n_estimators)


class XGBoostRegressor(_Boosting, Regressor):
    """XGBoost with shallow trees. A skewed target that is never negative gets the Tweedie loss.

    Parameters
    ----------
    n_estimators, learning_rate, subsample, colsample_bynode, reg_lambda : as in XGBoost.
    max_depth : by default 3, then 4 from 10,000 rows and 5 from 100,000.
    min_child_weight : by default, the weight of half the square root of the number of rows.
    """

    def _fit(self, samples: Samples) -> None:
        y = samples.y
        skewed = self.non_negative_ and np.mean((y - y.mean()) ** 3) > _SKEWED * y.std() ** 3 > 0
        # The Tweedie Hessian, and with it the size of a leaf, would depend on the target's unit.
        self.unit_ = float((y.mean() if skewed else y.std()) or 1.0)
        loss = {"objective": "reg:tweedie", "tweedie_variance_power": 1.3} if skewed else {}
        self._boost(Samples(samples.X, y / self.unit_), curvature=1.0, **loss)

    def _predict(self, X: np.ndarray) -> np.ndarray:
        return self.booster_.inplace_predict(X).astype(float) * self.unit_


class XGBoostClassifier(_Boosting, Classifier):
    """XGBoost with shallow trees, for any class labels. See `XGBoostRegressor` for parameters."""

    def _fit(self, samples: Samples) -> None:
        count = max(len(self.classes_), 2)
        self._boost(samples, curvature=0.2 / count, objective="multi:softprob", num_class=count)

    def _probabilities(self, X: np.ndarray) -> np.ndarray:
        shares = self.booster_.inplace_predict(X).astype(float)[:, : len(self.classes_)]
        return shares / shares.sum(axis=1, keepdims=True)
