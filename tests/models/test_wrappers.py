import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.model_selection import GridSearchCV, GroupKFold

from corecast import models
from corecast.errors import InputError
from corecast.features import DepthContext


@pytest.fixture
def smooth(logs):
    return logs["GR"].groupby("well").transform(lambda gr: gr.rolling(17, 1, center=True).mean())


def test_features_come_from_the_rows_between_the_core_samples(logs, smooth):
    core = smooth.where(np.arange(len(logs)) % 7 == 0)
    model = models.CoredModel(LinearRegression(), DepthContext([2], curves=["GR"])).fit(logs, core)
    np.testing.assert_allclose(model.predict(logs), smooth)
    assert model.score(logs, core) == pytest.approx(1)


def test_core_may_be_given_by_depth_with_repeats(logs):
    core = pd.Series([1.0, 2.0, 9.0], index=logs.index[[5, 5, 300]])
    assert models.CoredModel(models.MeanRegressor()).fit(logs, core).estimator_.mean_ == 4


def test_core_between_rows_or_nowhere_is_refused(logs):
    model = models.CoredModel(models.MeanRegressor())
    with pytest.raises(InputError, match=r"A at 1000\.01 m"):
        model.fit(logs, pd.Series([1.0], index=pd.MultiIndex.from_tuples([("A", 1000.01)])))
    with pytest.raises(InputError, match="NaN in every row"):
        model.fit(logs, np.full(len(logs), np.nan))


def test_a_users_own_estimator_copes_with_gaps_and_absent_curves(logs):
    logs.iloc[::5, 0] = np.nan
    model = models.CoredModel(LinearRegression()).fit(logs, 2 * logs["DT"])
    np.testing.assert_allclose(model.predict(logs.drop(columns=["RT", "zone"])), 2 * logs["DT"])


def test_a_grid_search_by_well_reaches_inside(logs, smooth):
    model = models.CoredModel(models.RegressionLadder(), DepthContext(curves=["GR"]))
    search = GridSearchCV(model, {"features__windows": [[8], [2]]}, cv=GroupKFold(2))
    search.fit(logs, smooth.where(logs["DT"] > 100), groups=logs.index.get_level_values("well"))
    assert search.best_params_ == {"features__windows": [2]}


def test_each_zone_has_its_own_equation(logs):
    toc = logs["URAN"] * np.where(logs["zone"] == "upper", 0.2, 0.6) + 1
    model = models.PerZone(models.UraniumTOC()).fit(logs, toc)
    np.testing.assert_allclose(model.predict(logs), toc)
    assert model.equation().startswith("Zone upper:\n  TOC = 0.2*URAN + 1\nZone lower:\n")


@pytest.mark.parametrize("zone", ["thin", "unseen", None])
def test_other_rows_get_the_all_zone_model(logs, zone):
    logs["zone"] = np.where(np.arange(len(logs)) < 5, "thin", logs["zone"])
    model = models.PerZone(models.MeanRegressor()).fit(logs, logs["GR"])
    np.testing.assert_allclose(model.predict(logs.assign(zone=zone)), logs["GR"].mean())


@pytest.mark.parametrize("estimator", [models.FisherDiscriminant(), LogisticRegression()])
def test_probabilities_line_up_when_a_zone_lacks_a_class(logs, estimator):
    upper = (logs["zone"] == "upper").to_numpy()
    facies = np.where(logs["URAN"] > 7, "shale", np.where(upper, "chalk", "marl"))
    curves = logs[["URAN", "zone"]]
    model = models.PerZone(estimator).fit(curves, facies)
    shares = pd.DataFrame(model.predict_proba(curves), columns=model.classes_)
    assert shares["marl"][upper].max() == shares["chalk"][~upper].max() == 0
    assert (shares.idxmax(axis=1) == facies).mean() > 0.95


@pytest.mark.filterwarnings("error")
def test_a_curve_that_stops_above_one_zone_is_not_called_absent_from_the_well(logs):
    logs["URAN"] = logs["URAN"].where(logs["zone"] == "upper")
    predicted = models.PerZone(models.UraniumTOC()).fit(logs, logs["GR"]).predict(logs)
    assert predicted[-1] == pytest.approx(logs["GR"][logs["zone"] == "lower"].mean())


@pytest.mark.parametrize("gap", [None, np.nan])
@pytest.mark.parametrize("classes", [["sand", "shale"], [3, 7]])
def test_a_missing_label_never_becomes_a_class(logs, classes, gap):
    labels = [gap, *(classes[rich] for rich in (logs["GR"] > 135).tolist()[1:])]
    for model in models.CoredModel(models.FisherDiscriminant()), models.AHCClassifier():
        assert list(model.fit(logs, labels).classes_) == classes
    with pytest.raises(InputError, match="CoredModel"):
        models.FisherDiscriminant().fit(logs, labels)


def test_a_missing_number_is_refused_without_a_wrapper(logs):
    with pytest.raises(InputError, match="NaN or None"):
        models.ImprovedDeltaLogR().fit(logs, [None, *logs["URAN"].iloc[1:]])
