import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corecast.validation import Intervals


def toc_like(random, wells, rows=40):
    """Errors in proportion to the level, shared within wells, and larger with missing curves."""
    well = np.repeat(np.arange(wells), rows)
    predicted = random.lognormal(0.5, 0.7, len(well))
    missing = random.choice([0, 0.5], len(well))
    error = random.normal(0, 0.2, wells)[well] + random.normal(0, 0.3, len(well))
    return predicted * np.exp(error * (1 + missing)), predicted, well, missing


def covered(intervals, observed, predicted, _, missing):
    low, high = intervals.bounds(predicted, missing)
    return (low <= observed) & (observed <= high)


def test_new_wells_are_covered_at_every_level_and_with_missing_curves(random):
    new = toc_like(random, 400)
    inside = covered(Intervals.fit(*toc_like(random, 60)), *new)
    groups = [*np.array_split(np.argsort(new[1]), 3), new[3] == 0, new[3] > 0]
    assert [inside[rows].mean() for rows in groups] == pytest.approx([0.8] * 5, abs=0.04)


@pytest.mark.parametrize(("wells", "rows"), [(1, 6), (3, 5), (4, 40)])
def test_little_core_does_not_give_false_confidence(random, wells, rows):
    new = toc_like(random, 100)
    fits = [Intervals.fit(*toc_like(random, wells, rows)) for _ in range(25)]
    assert 0.72 <= np.mean([covered(fit, *new) for fit in fits]) <= 0.9


def test_the_width_grows_with_the_level_and_with_gaps_never_met_in_training(random):
    intervals = Intervals.fit(*toc_like(random, 10)[:3])
    levels = np.linspace(0, 40, 200)
    whole, gappy = (np.ptp(intervals.bounds(levels, share), axis=0) for share in (0, 0.4))
    assert (np.diff(whole) > 0).all() and (gappy > whole).all()


@pytest.mark.parametrize(("mean", "spread"), [(-40, 5), (2.5, 0.05), (1e6, 1e4), (0, 1e-6)])
def test_normal_errors_give_the_normal_interval_in_any_unit(random, mean, spread):
    predicted = random.normal(mean, 2 * spread, 3000)
    observed = predicted + random.normal(0, spread, 3000)
    low, high = Intervals.fit(observed, predicted, np.arange(3000) // 100).bounds([mean])
    assert (np.r_[low, high] - mean) / spread == pytest.approx([-1.28, 1.28], abs=0.17)


numbers = st.integers(-5000, 5000).map(lambda value: value / 100)


@given(
    st.lists(st.tuples(numbers, numbers, st.integers(0, 3)), min_size=1, max_size=25), st.booleans()
)
def test_bounds_are_finite_and_hold_the_prediction(samples, non_negative):
    observed, predicted, wells = np.array(samples).T
    intervals = Intervals.fit(np.abs(observed) if non_negative else observed, predicted, wells)
    new = np.array([0, 0.5, 80, np.nan])
    low, high = intervals.bounds(new)
    assert (low <= new)[:3].all() and (new <= high)[:3].all() and np.isfinite(high[:3]).all()
    assert np.isnan(low[3]) and np.isnan(high[3])
    assert not non_negative or (low[:3] >= 0).all()
