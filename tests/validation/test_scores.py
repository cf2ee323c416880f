import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from corecast.errors import InputError
from corecast.validation import (
    confusion,
    leaderboard,
    score_classes,
    score_numbers,
    tally_classes,
    tally_numbers,
)


def test_number_scores_match_scikit_learn_pooled_and_per_well(log_index, random):
    observed = pd.Series(1e7 + random.normal(size=90), log_index(20, 30, 40))
    predicted = observed + random.normal(0.2, 0.5, 90)
    tally = tally_numbers(observed, predicted)
    for scores, rows in ((tally.scores(), slice(90)), (tally.per_well().iloc[1], slice(20, 50))):
        pair = observed.iloc[rows], predicted.iloc[rows]
        assert scores["r2"] == pytest.approx(metrics.r2_score(*pair))
        assert scores["rmse"] == pytest.approx(metrics.root_mean_squared_error(*pair))
        assert scores["mae"] == pytest.approx(metrics.mean_absolute_error(*pair))
    assert tally.per_well()["samples"].to_dict() == {"W000": 20, "W001": 30, "W002": 40}


def test_relative_error_bias_and_coverage_by_hand():
    scores = score_numbers([1.232, 3.232], [1.792, 3.792], low=[1.232, 3.5], high=[2, 4])
    assert scores["relative_error"] == pytest.approx(0.251, abs=5e-4)
    assert scores["bias"] == pytest.approx(0.56)
    assert scores["coverage"] == 0.5


def test_r2_of_a_well_without_variation_is_undefined(log_index):
    observed = pd.Series([0.1, 0.1, 0.1, 5.0, 7.0], log_index(3, 2))
    assert tally_numbers(observed, observed + 1).per_well()["r2"].isna().tolist() == [True, False]


def test_a_missing_prediction_is_never_skipped():
    with pytest.raises(InputError, match="1 of the 2 predicted values"):
        score_numbers([1.0, 2.0], [1.0, np.nan])
    with pytest.raises(InputError, match="lack a class"):
        score_classes(["a", "b"], ["a", None])


def test_class_scores_match_scikit_learn(log_index, random):
    observed = pd.Series(random.choice(["泥岩", "sand", "coal"], 200), log_index(80, 120))
    predicted = random.choice(["泥岩", "sand", "salt"], 200)
    scores = score_classes(observed, predicted)
    assert scores["accuracy"] == pytest.approx(metrics.accuracy_score(observed, predicted))
    assert scores["macro_f1"] == pytest.approx(
        metrics.f1_score(observed, predicted, average="macro")
    )
    assert scores["recall:sand"] == pytest.approx(np.mean(predicted[observed == "sand"] == "sand"))
    assert "recall:salt" not in scores
    assert (confusion(observed, predicted) == metrics.confusion_matrix(observed, predicted)).all(
        axis=None
    )


def test_the_penalty_has_the_truth_in_rows():
    costs = pd.DataFrame([[0, 1], [5, 0]], index=["b", "a"], columns=["b", "a"])
    observed, predicted = ["a", "a", "a", "b"], ["b", "b", "a", "a"]
    for given in ({"penalty": costs}, {"penalty": costs.to_numpy(), "classes": ["b", "a"]}):
        assert score_classes(observed, predicted, **given)["penalty"] == 11 / 4
    with pytest.raises(InputError, match="lacks costs for 'c'"):
        score_classes(["a", "c"], ["a", "b"], penalty=costs)


def test_calibration_error_by_hand():
    # Said 90% and right half the time; said 65% and always right.
    probabilities = [[0.1, 0.9], [0.1, 0.9], [0.65, 0.35], [0.65, 0.35]]
    scores = score_classes(
        list("abbb"), list("aabb"), probabilities=probabilities, classes=["b", "a"]
    )
    assert scores["calibration_error"] == pytest.approx((0.4 + 0.35) / 2)


@pytest.mark.parametrize(
    ("predicted", "metres"),
    [
        ("aaaaabbbbb", 0),
        ("aaaaaaabbb", 1),
        ("aaaaaaaaaa", 2.25),
        ("abaaabbbbb", (0.25 + 0.75) / 4),
    ],
)
def test_boundary_error_by_hand(log_index, predicted, metres):
    scores = score_classes(list("aaaaabbbbb"), list(predicted), index=log_index(10, step=0.5))
    assert scores["boundary_error"] == pytest.approx(metres)


def test_no_boundary_lies_between_wells_or_in_a_gap(log_index):
    index = log_index(100, 3)[[0, 1, 2, 97, 98, 99, 100, 101, 102]]
    observed = pd.Series(list("aaabbbccc"), index)
    assert np.isnan(score_classes(observed, ["a"] * 9)["boundary_error"])


def test_score_intervals_cover_the_truth_when_wells_err_together(log_index, random):
    observed = pd.Series(random.normal(size=160), log_index(*[20] * 8))
    covered = []
    for _ in range(150):
        error = np.repeat(random.normal(size=8), 20) + 0.2 * random.normal(size=160)
        low, high = tally_numbers(observed, observed + error).intervals()["bias"]
        covered.append(low <= 0 <= high)
    assert 0.89 <= np.mean(covered) <= 0.99


def test_one_well_is_resampled_in_blocks_but_reported_whole(log_index, random):
    observed = pd.Series(random.normal(size=80), log_index(80))
    tally = tally_numbers(observed, observed + random.normal(size=80))
    low, high = tally.intervals()["rmse"]
    assert low < tally.scores()["rmse"] < high
    assert tally.per_well()["samples"].to_dict() == {"W000": 80}


def test_the_paired_test_is_students_where_that_applies(log_index, random):
    from scipy.stats import ttest_rel

    observed = pd.Series(random.normal(size=60), log_index(*[10] * 6))
    errors = {"worse": random.normal(0, 1.3, 60), "better": random.normal(0, 1, 60)}
    board = leaderboard(
        {k: tally_numbers(observed, observed + e) for k, e in errors.items()}, "mae"
    )
    per_well = [np.abs(error).reshape(6, 10).mean(axis=1) for error in errors.values()]
    assert board["mae"].is_monotonic_increasing
    assert board["p_value"].tolist() == pytest.approx([1, ttest_rel(*per_well).pvalue])


def test_only_a_gap_that_holds_across_wells_is_real(log_index):
    observed = pd.Series(["a"] * 120, log_index(*[20] * 6))
    wrong = {"steady": np.arange(120) % 20 < 2, "one bad well": np.arange(120) < 20}
    wrong["leader"] = np.zeros(120, dtype=bool)
    tallies = {name: tally_classes(observed, np.where(w, "b", "a")) for name, w in wrong.items()}
    board = leaderboard(tallies, "accuracy").set_index("model")
    assert board["differs"].to_dict() == {"leader": False, "steady": True, "one bad well": False}
    assert board["behind"].tolist() == pytest.approx([0, 0.1, 1 / 6])
