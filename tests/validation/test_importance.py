import numpy as np
import pandas as pd
import pytest

from corecast.validation import curve_importance


@pytest.fixture
def logs(log_index, random):
    return pd.DataFrame(random.normal(size=(4000, 3)), log_index(2000, 2000), ["GR", "DT", "SP"])


def test_the_loss_of_r2_is_twice_the_curves_share_of_the_variance(logs):
    def predict(table):
        return 2 * table["DT"] + table["GR"]

    table = curve_importance(predict, logs, predict(logs).iloc[[0, *range(0, 4000, 2)]], list(logs))
    assert table.index.tolist() == ["DT", "GR", "SP"]
    assert table["importance"].tolist() == pytest.approx([1.6, 0.4, 0], rel=0.1)


def test_derived_features_are_shuffled_with_their_curve_and_gaps_stay(logs):
    logs.iloc[:500, 0] = np.nan

    def predict(table):
        assert table["GR"].isna().equals(logs["GR"].isna())
        return np.where(table["GR"].fillna(0).diff() > 0, "rising", "falling")

    observed = pd.Series(predict(logs), logs.index).iloc[500:]
    importance = curve_importance(predict, logs, observed, ["GR", "DT"])["importance"]
    assert importance.tolist() == pytest.approx([0.5, 0], abs=0.04)
