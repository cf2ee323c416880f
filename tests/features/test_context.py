import numpy as np
import pandas as pd
import pytest
from sklearn.pipeline import make_pipeline

from corecast.errors import CorecastWarning, InputError
from corecast.features import DepthContext, LogRatios


def test_windows_agree_with_pandas_and_cross_no_well_gap_or_null(two_wells):
    context = DepthContext([2.0], curves=["GR"]).fit_transform(two_wells)
    for start, stop in [(0, 240), (240, 340), (340, 400), (403, 480)]:
        stretch = context.iloc[start:stop]
        rolling = stretch["GR"].rolling(17, center=True, min_periods=1)
        np.testing.assert_allclose(stretch["GR_MEAN_2M"], rolling.mean())
        np.testing.assert_allclose(stretch["GR_STD_2M"], rolling.std(ddof=0))
        np.testing.assert_allclose(stretch["GR_GRAD"], np.gradient(stretch["GR"], 0.125))
    assert context.filter(like="GR").iloc[400:403].isna().all(axis=None)


@pytest.mark.parametrize("step", [0.05, 0.1, 0.1524])
def test_windows_are_in_metres_at_any_step(step):
    ramp = np.arange(0, 60, step)[:, None]
    middle = DepthContext([12.0], step=step, keep=False).fit_transform(ramp)[len(ramp) // 2]
    assert middle == pytest.approx([1, ramp[len(ramp) // 2, 0], 12 / np.sqrt(12)], rel=0.02)


def test_an_array_without_a_step_warns():
    with pytest.warns(CorecastWarning, match="one well"):
        DepthContext().fit_transform(np.ones((5, 1)))


@pytest.mark.filterwarnings("error")
def test_one_wells_own_logs_give_what_the_table_gives(two_wells):
    alone = DepthContext().fit_transform(two_wells.loc["B"])
    pd.testing.assert_frame_equal(alone, DepthContext().fit_transform(two_wells).loc["B"])


@pytest.mark.parametrize("order", [np.s_[::-1], np.r_[:100, 240:480, 100:240]])
def test_rows_out_of_order_are_refused(two_wells, order):
    with pytest.raises(InputError, match="shuffled"):
        DepthContext().fit_transform(two_wells.iloc[order])


def test_a_curve_that_a_new_table_lacks_gives_nan(two_wells):
    context = DepthContext().fit(two_wells)
    result = context.transform(two_wells.drop(columns="DT"))
    assert list(result) == list(context.get_feature_names_out())
    assert result.filter(like="DT").isna().all(axis=None)


def test_a_misspelt_curve_gets_a_suggestion(two_wells):
    with pytest.raises(InputError, match="Did you mean 'RHOB'"):
        DepthContext(curves=["RHO"]).fit(two_wells)


def test_transformers_chain_and_keep_the_zone(two_wells):
    pipeline = make_pipeline(LogRatios(), DepthContext([4.0], curves=["LG_RT"]))
    result = pipeline.fit_transform(two_wells)
    assert list(result) == list(pipeline.get_feature_names_out())
    assert {"zone", "LG_RT_MEAN_4M"} <= set(result)
