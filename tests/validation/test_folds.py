import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import Ridge
from sklearn.model_selection import GridSearchCV, LeaveOneGroupOut, cross_val_score

from corecast.errors import InputError
from corecast.validation import DepthBlockKFold, WellKFold, make_folds, shuffled_folds


def held_out_wells(index, splits):
    return [set(index[test].get_level_values("well")) for _, test in splits]


def test_every_well_is_held_out_once_and_whole(log_index, random):
    index = log_index(*random.integers(1, 60, 23))
    splits = list(WellKFold(5).split(pd.DataFrame(index=index)))
    assert sorted(np.concatenate([test for _, test in splits])) == list(range(len(index)))
    for (train, _), wells in zip(splits, held_out_wells(index, splits), strict=True):
        assert len(wells) in (4, 5)
        assert wells.isdisjoint(index[train].get_level_values("well"))


def test_the_seed_decides_the_folds_and_the_row_order_does_not(log_index):
    index = log_index(*range(5, 25))

    def folds(rows, seed):
        return held_out_wells(rows, make_folds(rows, 4, seed).splits)

    assert folds(index, 1) == folds(index[::-1], 1) != folds(index, 2)


def test_it_works_in_scikit_learn_with_groups_or_an_index(log_index, random):
    X = pd.DataFrame(random.normal(size=(60, 2)), index=log_index(10, 20, 30))
    y, groups = X[0] + random.normal(size=60), X.index.get_level_values("well")
    expected = cross_val_score(Ridge(), X, y, groups=groups, cv=LeaveOneGroupOut())
    by_groups = cross_val_score(Ridge(), X.to_numpy(), y, groups=groups, cv=WellKFold())
    search = GridSearchCV(Ridge(), {"alpha": [1.0]}, cv=WellKFold()).fit(X, y)
    assert by_groups == pytest.approx(expected)
    assert search.best_score_ == pytest.approx(expected.mean())


def test_rows_without_wells_are_refused():
    with pytest.raises(InputError, match="Pass groups"):
        list(WellKFold(2).split(np.zeros((9, 1))))


def test_depth_blocks_keep_their_gap(log_index):
    index = log_index(100, step=0.5)[::-1]
    depth = index.get_level_values("depth").to_numpy()
    splits = list(DepthBlockKFold(4, gap=3).split(pd.DataFrame(index=index)))
    assert [len(test) for _, test in splits] == [25] * 4
    for train, test in splits:
        assert np.abs(depth[train][:, None] - depth[test]).min() == 3.5


@pytest.mark.parametrize(("wells", "asked", "made"), [(15, None, 15), (16, None, 5), (3, 5, 3)])
def test_the_number_of_folds(log_index, wells, asked, made):
    folds = make_folds(log_index(*[3] * wells), asked)
    assert len(folds.splits) == len(folds.names) == made
    assert folds.by_well


@pytest.mark.parametrize("samples", [2, 3, 7, 200])
def test_one_well_is_split_into_blocks_and_says_so(log_index, samples):
    index = log_index(samples, step=0.1).repeat(2)
    folds = make_folds(index)
    assert not folds.by_well and "depth blocks" in folds.description
    assert sum(len(test) for _, test in folds.splits) == len(index)
    for train, test in folds.splits:
        assert len(train) and set(index[train]).isdisjoint(index[test])


def test_wells_with_an_empty_fold_are_only_trained_on(log_index):
    index = log_index(2, 2, 2, 2)
    folds = make_folds(index, {"W000": 1, "w 001": 1.0, "W002": None, "W003": np.nan, "other": 2})
    assert [(list(train), list(test)) for train, test in folds.splits] == [
        ([4, 5, 6, 7], [0, 1, 2, 3])
    ]
    assert folds.description == "2 wells held out in 1 given fold, 2 more only trained on"


@pytest.mark.parametrize(
    ("folds", "cause"),
    [
        (1, "too few"),
        ({"W000": 1}, "leave out 1 of the cored wells: W001"),
        ({"W000": 1, "W001": 1}, "no wells to train on"),
        ({"W000": "", "W001": None}, "hold out no well"),
    ],
)
def test_unusable_folds_are_refused(log_index, folds, cause):
    with pytest.raises(InputError, match=cause):
        make_folds(log_index(3, 3), folds)


def test_shuffled_folds_score_every_row_once():
    tests = [test for _, test in shuffled_folds(23).splits]
    assert sorted(np.concatenate(tests)) == list(range(23))
    assert np.ptp(tests[0]) > len(tests[0])
