import numpy as np
import pytest

from corecast.validation import ProbabilityCalibration, least_cost


@pytest.mark.parametrize("distortion", [0.5, 1, 3])
def test_true_probabilities_are_recovered_and_the_order_kept(random, distortion):
    true = random.dirichlet([2, 2, 2], 4000)
    codes = random.multinomial(1, true).argmax(axis=1)
    stated = true**distortion / np.sum(true**distortion, axis=1, keepdims=True)
    calibrated = ProbabilityCalibration.fit(codes, stated, np.arange(4000) // 200).apply(stated)
    assert np.abs(calibrated - true).mean() < 0.015
    assert (calibrated.argsort(axis=1) == stated.argsort(axis=1)).all()
    assert calibrated.sum(axis=1) == pytest.approx(1)


def test_a_certain_model_gets_its_accuracy_as_confidence(random):
    codes = (random.random(2000) < 0.3).astype(int)
    stated = np.tile([1.0, 0.0], (2000, 1))
    calibration = ProbabilityCalibration.fit(codes, stated, np.arange(2000) % 10)
    assert calibration.apply(stated)[0] == pytest.approx([0.7, 0.3], abs=0.03)


def test_a_few_right_answers_do_not_make_certainty():
    calibration = ProbabilityCalibration.fit([0, 1, 0, -1], np.eye(2)[[0, 1, 0, 0]], list("aabb"))
    assert 0.5 < calibration.apply([[1.0, 0.0]])[0, 0] < 0.95


def test_least_cost_can_be_a_class_that_is_never_likeliest():
    steps_apart = np.abs(np.subtract.outer(range(3), range(3)))
    assert least_cost([[0.45, 0.15, 0.4], [0.6, 0.2, 0.2]], steps_apart).tolist() == [1, 0]
