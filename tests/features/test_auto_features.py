import numpy as np
import pandas as pd
import pytest

from corecast.errors import InputError
from corecast.features import AutoFeatures


def table(depth, well="A", **curves):
    index = pd.MultiIndex.from_product([[well], depth], names=["well", "depth"])
    return pd.DataFrame(curves, index=index)


def noisy(well, seed):
    rng = np.random.default_rng(seed)
    curves = {"GR": rng.normal(90, 20, 300), "RT": rng.lognormal(2, 1, 300), "DT": 80.0}
    return table(np.arange(300) / 8, well, **curves)


def test_a_wells_features_depend_on_that_well_alone():
    features = AutoFeatures(["GR", "RT", "DT"])
    together = features.transform(pd.concat([noisy("A", 0), noisy("B", 1)]))
    pd.testing.assert_frame_equal(together.loc[["B"]], features.transform(noisy("B", 1)))


def test_window_means_agree_with_pandas():
    logs = noisy("A", 0)
    features = AutoFeatures(["GR"]).transform(logs)
    bedset = logs.GR.rolling(81, center=True, min_periods=1).mean()
    once = logs.GR.rolling(21, center=True, min_periods=1).mean()
    np.testing.assert_allclose(features["GR|bedset"], bedset, rtol=1e-5)
    np.testing.assert_allclose(
        features["GR|bed"], once.rolling(21, center=True, min_periods=1).mean(), rtol=1e-5
    )


def test_only_the_means_feel_a_tools_gain_and_offset():
    logs, features = noisy("A", 0), AutoFeatures(["GR"])
    change = (features.transform(logs * 1.3 + 20) - features.transform(logs)).abs().max()
    assert list(change[change > 1e-4].index) == ["GR", "GR|bed", "GR|bedset"]


@pytest.mark.parametrize("gap", ["depth", "null"])
def test_windows_stop_at_a_gap(gap):
    logs = table(np.arange(45) / 8, GR=[10.0] * 20 + [np.nan] * 5 + [90.0] * 20)
    logs = logs.dropna() if gap == "depth" else logs
    features = AutoFeatures(["GR"]).transform(logs)
    np.testing.assert_allclose(features["GR|bedset"], logs.GR)


def test_position_runs_from_the_top_of_each_zone_to_its_base():
    zone = pd.Categorical(["a", "a", "a", None, "b", "b"])
    logs = table([1.0, 2.0, 3.0, 4.0, 5.0, 6.0], GR=50.0, zone=zone)
    features = AutoFeatures(["GR"], zoned=True).transform(logs)
    np.testing.assert_allclose(features["zone|position"], [0, 0.5, 1, np.nan, 0, 1])


def test_logs_at_sample_depths_get_no_context_and_absent_curves_are_null():
    logs = noisy("A", 0).assign(WELL_X=1.0, WELL_Y=2.0, zone="a")
    transformer = AutoFeatures(["RT", "DT", "PEF"], continuous=False)
    features = transformer.transform(logs)
    assert list(features) == ["LG_RT", "DT", "PEF", "DLGR", "WELL_X", "WELL_Y"]
    assert list(features) == list(transformer.get_feature_names_out(logs.columns))
    assert features.PEF.isna().all()


def test_shuffled_rows_are_refused():
    with pytest.raises(InputError, match="depth does not increase"):
        AutoFeatures(["GR"]).transform(noisy("A", 0).sample(frac=1, random_state=0))
