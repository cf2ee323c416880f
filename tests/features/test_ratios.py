import numpy as np
import pandas as pd
import pytest

from corecast.features import LogRatios

SAMPLE = {
    "GR": 120, "RT": 100, "RMED": 50, "RXO": 10, "DT": 100, "DTS": 180,
    "RHOB": 2.368, "NPHI": 0.3, "THOR": 12, "URAN": 4, "POTA": 2,
}  # fmt: skip


def test_every_ratio_by_hand():
    ratios = LogRatios([("NPHI", "POTA")], keep=False).fit_transform(pd.DataFrame([SAMPLE]))
    expected = {
        "LG_RT": 2, "LG_RMED": 1.699, "LG_RXO": 1, "LG_RT_RMED": 0.301, "LG_RT_RXO": 1,
        "THOR_URAN": 3, "THOR_POTA": 6, "URAN_POTA": 2, "GR_RHOB": 50.676, "DT_RHOB": 42.230,
        "VP_VS": 1.8, "IMPEDANCE": 7.218, "ND_SEPARATION": 0.1, "DLGR": 2, "NPHI_POTA": 0.15,
    }  # fmt: skip
    assert ratios.iloc[0].to_dict() == pytest.approx(expected, abs=5e-4)


@pytest.mark.filterwarnings("error")
def test_zero_gives_nan_not_infinity():
    ratios = LogRatios(keep=False).fit_transform(
        pd.DataFrame({"RT": [0], "THOR": [1], "URAN": [0]})
    )
    assert ratios.shape == (1, 2)
    assert ratios.isna().all(axis=None)


def test_pairs_of_an_arrays_columns():
    assert LogRatios([("x1", "x0")]).fit_transform(np.array([[2, 6]])).tolist() == [[2, 6, 3]]
