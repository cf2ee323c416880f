"""The models that ignore the logs. Every other model has to beat them."""

import numpy as np
from sklearn.utils import Tags

from corecast.models._base import Classifier, Regressor, Samples, Seed


class MeanRegressor(Regressor):
    """Always the mean of the training samples."""

    def __init__(self, *, random_state: Seed = 0) -> None:
        self.random_state = random_state

    def _fit(self, samples: Samples) -> None:
        self.mean_ = float(samples.y.mean())

    def _predict(self, X: np.ndarray) -> np.ndarray:
        return np.full(len(X), self.mean_)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.regressor_tags.poor_score = True
        return tags


class MajorityClassifier(Classifier):
    """Always the commonest class. Its probabilities are the classes' shares."""

    def __init__(self, *, random_state: Seed = 0) -> None:
        self.random_state = random_state

    def _fit(self, samples: Samples) -> None:
        self.shares_ = np.bincount(samples.y) / len(samples)

    def _probabilities(self, X: np.ndarray) -> np.ndarray:
        return np.tile(self.shares_, (len(X), 1))

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.poor_score = True
        return tags
