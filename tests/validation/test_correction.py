import numpy as np
import pytest
from sklearn.gaussian_process import GaussianProcessRegressor, kernels

from corecast.validation import DepthCovariance, FaciesCorrection, LocalCorrection, score_numbers

DEPTH = 1000 + 2.0 * np.arange(60)
TRUE = DepthCovariance(np.array([20.0]), np.array([0.05]), offset=0.04, scatter=0.01)


def draw_errors(random, wells):
    covariance = TRUE.between(DEPTH, DEPTH) + TRUE.scatter * np.eye(len(DEPTH))
    return random.multivariate_normal(np.zeros(len(DEPTH)), covariance, wells, method="cholesky")


def toc_wells(random, wells):
    predicted = random.uniform(1, 4, (wells, len(DEPTH)))
    return predicted * np.exp(draw_errors(random, wells) - TRUE.total / 2), predicted


@pytest.fixture
def index(log_index):
    return log_index(*[len(DEPTH)] * 40, step=2.0)


@pytest.fixture
def correction(random, index):
    observed, predicted = toc_wells(random, 40)
    return LocalCorrection.fit(observed.ravel(), predicted.ravel(), index)


def test_the_covariance_is_learnt(random, index):
    learnt = DepthCovariance.fit(draw_errors(random, 40).reshape(-1, 1), index)
    lags = np.array([2.0, 10, 30, 100])
    assert learnt.between(lags, np.zeros(1)) == pytest.approx(
        TRUE.between(lags, np.zeros(1)), abs=0.015
    )


@pytest.mark.parametrize(("samples", "tolerance"), [(5, 1e-7), (700, 0.01)])
def test_conditioning_matches_scikit_learn(random, samples, tolerance):
    sampled, errors = random.uniform(1000, 1120, samples), random.normal(0, 0.3, samples)
    kernel = 0.05 * kernels.Matern(20, nu=0.5) + 0.04 + kernels.WhiteKernel(0.01)
    process = GaussianProcessRegressor(kernel, optimizer=None).fit(sampled[:, None], errors)
    mean, spread = process.predict(DEPTH[:, None], return_std=True)
    expected, variance = TRUE.condition(DEPTH, sampled, errors[:, None])
    assert expected[:, 0] == pytest.approx(mean, abs=tolerance)
    assert variance == pytest.approx(spread**2, abs=tolerance / 10)


def test_a_sample_acts_most_near_itself(correction):
    flat = np.full(len(DEPTH), 2.0)
    corrected, low, high = correction.apply(DEPTH, flat, flat - 0.8, flat + 1, DEPTH[:1], [2.6])
    assert (np.diff(corrected) < 0).all() and 2.4 < corrected[0] < 2.6 and corrected[-1] > 2.1
    assert (np.diff(high - low) > 0).all() and (high - low < 1.8).all()


def test_five_samples_improve_new_wells_and_the_interval_stays_honest(correction, random):
    observed, predicted = toc_wells(random, 150)
    taken = np.arange(len(DEPTH)) % 12 == 6
    factor = np.exp(np.array([-1.28, 1.28]) * np.sqrt(TRUE.total) - TRUE.total / 2)
    results = [
        correction.apply(DEPTH, guess, *np.outer(factor, guess), DEPTH[taken], truth[taken])
        for truth, guess in zip(observed, predicted, strict=True)
    ]
    others = observed[:, ~taken].ravel()
    after = score_numbers(others, *np.stack(results, axis=1)[..., ~taken].reshape(3, -1))
    assert after["rmse"] < 0.7 * score_numbers(others, predicted[:, ~taken].ravel())["rmse"]
    assert after["coverage"] == pytest.approx(0.8, abs=0.05)


def test_samples_quiet_a_model_whose_wiggles_are_noise(random, index):
    observed = 2 * np.exp(draw_errors(random, 40).ravel())
    noise = random.uniform(1, 3, len(observed))
    guess = noise[: len(DEPTH)]
    corrected, _, _ = LocalCorrection.fit(observed, noise, index).apply(
        DEPTH, guess, guess - 1, guess + 1, DEPTH[::12], [2.0] * 5
    )
    assert corrected.std() < 0.3 * guess.std()


def test_unusable_samples_change_nothing_and_gaps_stay_gaps(correction):
    guess = np.where(DEPTH < 1010, np.nan, 2.0)
    given = guess, guess - 1, guess + 1
    unchanged = correction.apply(DEPTH, *given, [1002, 5000, 1050], [3, 3, np.nan])
    np.testing.assert_array_equal(unchanged, given)
    corrected = np.array(correction.apply(DEPTH, *given, [1050, 1050], [0, 0]))
    assert (np.isnan(corrected) == np.isnan(guess)).all() and np.nanmin(corrected) >= 0


def test_three_signed_samples_are_enough_to_fit(log_index):
    correction = LocalCorrection.fit([-30, -10, 5], [-20, -20, 0], log_index(2, 1))
    flat = np.full(len(DEPTH), -20.0)
    corrected, low, high = correction.apply(DEPTH, flat, flat - 9, flat + 9, [1000], [-40])
    assert -40 < corrected[0] < -30 < corrected[-1] < -20
    assert (low < corrected).all() and (corrected < high).all()


def test_next_samples_spread_out_away_from_known_ones_and_prefer_rich_rock(correction):
    flat = np.full(len(DEPTH), 2.0)
    chosen = correction.next_samples(DEPTH, flat, DEPTH[:30:3], 3)
    assert chosen.min() > DEPTH[30] and np.diff(np.sort(chosen)).min() >= 10
    assert correction.next_samples(DEPTH, np.where(DEPTH < 1030, 8, 0.5), n=1)[0] < 1030
    assert correction.next_samples(DEPTH[:3], [1, np.nan, 1], DEPTH[:1]).tolist() == [DEPTH[2]]


def test_a_described_class_spreads_to_nearby_depths(random, index):
    codes = (draw_errors(random, 40) > 0).astype(int).ravel()
    correction = FaciesCorrection.fit(codes, np.full((len(codes), 2), 0.5), index)
    stated = np.tile([0.7, 0.3], (len(DEPTH), 1))
    corrected = correction.apply(DEPTH, stated, [1000, 1100], [1, -1])
    assert corrected[0, 1] > 0.6 and 0.3 < corrected[-1, 1] < 0.55
    assert (np.diff(corrected[:, 1]) < 0).all() and corrected.sum(axis=1) == pytest.approx(1)
    stated[:40] = [1, 0]
    assert correction.next_samples(DEPTH, stated, n=1)[0] >= DEPTH[40]
