import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_wine
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from corecast.models import FisherDiscriminant


@pytest.mark.parametrize("classes", [2, 3])
def test_it_agrees_with_scikit_learn(classes):
    X, y = load_wine(return_X_y=True)
    X, y = X[y < classes, :4], y[y < classes]
    ours, theirs = FisherDiscriminant().fit(X, y), LinearDiscriminantAnalysis("lsqr").fit(X, y)
    np.testing.assert_allclose(ours.predict_proba(X), theirs.predict_proba(X), atol=1e-8)


def test_equal_priors_put_the_boundary_midway():
    model = FisherDiscriminant(priors="equal").fit([[0], [2], [0], [2], [8], [10]], list("aaaabb"))
    assert model.predict_proba([[5]])[0] == pytest.approx([0.5, 0.5])


def test_the_printed_functions_classify_as_the_model_does(logs, paste):
    texture = pd.cut(logs["DT"] - logs["CGR"], 3, labels=["a", "b", "c"])
    model = FisherDiscriminant().fit(logs, texture)
    scores = np.array([paste(line, logs) for line in model.equation().splitlines()])
    np.testing.assert_array_equal(model.classes_[scores.argmax(axis=0)], model.predict(logs))


def test_the_preset_calls_the_papers_own_log_values_sparry():
    X = [[70, 97, 2.2], [70, 97, 2.6], [20, 50, 2.7]]
    model = FisherDiscriminant(preset="dongying").fit(X, ["sparry"] * 3)
    assert model.predict(X).tolist() == ["sparry", "sparry", "cryptocrystalline"]


def test_a_copied_curve_changes_nothing():
    X, y = load_wine(return_X_y=True)
    doubled = X[:, [0, 1, 1]]
    expected = FisherDiscriminant().fit(X[:, :2], y).predict_proba(X[:, :2])
    np.testing.assert_allclose(
        FisherDiscriminant().fit(doubled, y).predict_proba(doubled), expected, atol=1e-6
    )
