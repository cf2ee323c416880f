import pytest
from sklearn.utils import estimator_checks
from sklearn.utils.estimator_checks import parametrize_with_checks

from corecast.features import DepthContext, LogRatios, SawtoothFrequency, WellNormaliser

TRANSFORMERS = [
    LogRatios(),
    DepthContext(step=0.125),
    SawtoothFrequency(step=0.125),
    WellNormaliser(),
    WellNormaliser("two-point"),
]
ORDER = {"check_methods_sample_order_invariance": "a row's neighbours are its context"}
SUBSET = {"check_methods_subset_invariance": "a row's value depends on the rest of its well"}


def checks_that_need_independent_rows(transformer):
    if isinstance(transformer, LogRatios):
        return {}
    return SUBSET if isinstance(transformer, WellNormaliser) else SUBSET | ORDER


@parametrize_with_checks(
    TRANSFORMERS, expected_failed_checks=checks_that_need_independent_rows, xfail_strict=True
)
def test_scikit_learn_checks(estimator, check, monkeypatch):
    monkeypatch.setenv("SCIPY_ARRAY_API", "1")
    check(estimator)


@pytest.mark.parametrize("transformer", TRANSFORMERS, ids=repr)
@pytest.mark.parametrize(
    "check",
    [
        estimator_checks.check_transformer_get_feature_names_out,
        estimator_checks.check_get_feature_names_out_error,
        estimator_checks.check_set_output_transform,
    ],
)
def test_feature_names_and_output_settings(transformer, check):
    check(type(transformer).__name__, transformer)
