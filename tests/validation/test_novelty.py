import numpy as np
import pandas as pd
import pytest

from corecast.validation import Novelty


def logs(random, rows):
    porosity = random.normal(0.15, 0.04, rows)
    table = pd.DataFrame(
        {
            "NPHI": porosity + random.normal(0, 0.008, rows),
            "RHOB": 2.65 - 1.65 * porosity,
            "RT": random.lognormal(2, 1.5, rows),
        }
    )
    return table.mask(random.random(table.shape) < 0.1)


@pytest.mark.parametrize(("rows", "most"), [(30, 0.15), (5000, 0.01)])
def test_more_of_the_same_is_seldom_novel(random, rows, most):
    assert Novelty.fit(logs(random, rows)).flag(logs(random, 3000)).mean() < most


def test_extremes_and_strange_combinations_are_novel_but_gaps_are_not(random):
    training = logs(random, 5000)
    training.loc[0, "RHOB"] = 9.0  # One spike must not stretch the range.
    rows = {
        "usual": ([0.15, 2.40, 7], False),
        "too dense": ([np.nan, 2.95, 7], True),
        "too conductive": ([0.15, 2.40, 0.001], True),
        "porous yet dense": ([0.22, 2.52, np.nan], True),
        "one curve": ([0.22, np.nan, np.nan], False),
        "no curve": ([np.nan] * 3, False),
    }
    new = pd.DataFrame([row for row, _ in rows.values()], columns=training.columns)
    assert Novelty.fit(training).flag(new.iloc[:, ::-1]).tolist() == [n for _, n in rows.values()]


def test_constant_empty_and_absent_curves_are_borne():
    novelty = Novelty.fit(pd.DataFrame({"GR": [50.0, 60, 70], "CALI": 8.5, "DT": np.nan}))
    assert novelty.flag(pd.DataFrame({"GR": [60.0, 400], "DT": 90.0})).tolist() == [False, True]
    nothing = Novelty.fit(pd.DataFrame({"DT": [np.nan]}))
    assert not nothing.flag(pd.DataFrame({"DT": [90.0]})).any()
