import io

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

from corecast import report
from corecast.errors import InputError
from corecast.validation import leaderboard, tally_numbers

# Drawing this as maths would raise an error.
NAME = r"$\frac$"


@pytest.fixture
def observed():
    wells = np.repeat([NAME, "_B", "C", "D"], 5)
    index = pd.MultiIndex.from_arrays([wells, np.arange(20.0)], names=["well", "depth"])
    return pd.Series(np.tile([1.0, 2, 3, 4, 5], 4), index)


def drawn(figure):
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    return figure.axes[0]


def texts(labels):
    return [label.get_text() for label in labels]


def test_logs_share_a_downward_depth_axis(make_view):
    figure = report.plot_logs(make_view(NAME, facies=(NAME, "sand"), zone=NAME, toc=NAME))
    drawn(figure)
    assert {axes.get_ylim() for axes in figure.axes} == {(1125, 1095)}
    assert texts(figure.legends[0].texts) == [NAME, "sand"]


def test_only_core_plugs_are_drawn_thicker_than_they_are():
    flags = pd.Series(["x", None, None] * 20)
    view = report.LogView("A", flags.to_frame("F"), [report.ClassTrack("F", "F", flags)])
    predicted, core = report.plot_logs(view).axes
    assert len(predicted.collections) == 1
    assert len(core.collections[1].get_segments()) == 20


def test_logs_are_drawn_between_given_depths(make_view):
    assert report.plot_logs(make_view(), top=1200, base=1250).axes[0].get_ylim() == (1250, 1200)
    with pytest.raises(InputError, match="not above"):
        report.plot_logs(make_view(), top=1250, base=1200)


def test_the_crossplot_has_measured_across_equal_axes_and_a_symbol_per_well(observed):
    figure = report.plot_crossplot(observed, 2 * observed, name="TOC", unit="wt%")
    axes = drawn(figure)
    assert axes.collections[0].get_offsets()[-1].tolist() == [5, 10]
    assert axes.get_xlabel() == "Measured TOC (wt%)"
    assert axes.get_xlim() == axes.get_ylim()
    assert texts(figure.legends[0].texts) == [NAME, "_B", "C", "D"]


def test_the_leaderboard_shows_intervals_and_keeps_a_hopeless_model_from_the_scale(observed):
    errors = {"bad": 30, NAME: 0.1, "mean": 1}
    noise = np.linspace(0, 1, 20)
    tallies = {name: tally_numbers(observed, observed + noise * e) for name, e in errors.items()}
    table = leaderboard(tallies, "r2")
    axes = drawn(report.plot_leaderboard(table.iloc[::-1]))
    assert texts(axes.get_yticklabels()) == [NAME, "mean", "bad"]
    interval = axes.collections[0].get_segments()[1][:, 0]
    assert list(interval) == list(table.loc[1, ["r2_low", "r2_high"]])
    assert axes.get_xlim()[0] > -1.3
    true_score = 1 - np.mean((30 * noise) ** 2) / 2
    assert texts(axes.child_axes[0].get_yticklabels())[2] == f"−{-true_score:.3f}"


def test_wells_that_do_worse_than_the_trivial_model_are_marked(observed):
    model = tally_numbers(observed, observed + np.repeat([0.5, 3, 0.1, 1], 5)).per_well()
    trivial = tally_numbers(observed, np.full(20, 3.0)).per_well()
    axes = drawn(report.plot_well_scores(model, trivial=trivial))
    assert texts(axes.get_yticklabels()) == ["C", NAME, "D", "_B"]
    bars = {group.get_label(): list(group.datavalues) for group in axes.containers}
    assert bars == {"model": pytest.approx([0.1, 0.5, 1]), "worse than trivial": [3]}


def test_of_many_wells_the_worst_are_named():
    axes = report.plot_well_scores(pd.DataFrame({"accuracy": np.linspace(0, 1, 130)})).axes[0]
    assert axes.get_title() == "The worst 30 of 130 wells"
    assert texts(axes.get_yticklabels())[-1] == "0"


def test_confusion_rows_are_shares_of_the_core_class():
    axes = drawn(report.plot_confusion([NAME] * 4 + ["b"], [NAME] * 3 + ["c", "b"]))
    assert axes.images[0].get_array().tolist() == [[0.75, 0, 0.25], [0, 1, 0], [0, 0, 0]]
    stripes = [to_hex(patch.get_facecolor()) for patch in axes.containers[0]]
    assert stripes == list(report.class_colours([NAME, "b", "c"]).values())


def test_calibration_compares_confidence_with_the_share_that_was_right():
    chances = pd.DataFrame([[0.95, 0.05]] * 20 + [[0.35, 0.65]] * 10, columns=["z", "a"])
    axes = drawn(report.plot_calibration(["z"] * 15 + ["a"] * 15, chances))
    np.testing.assert_allclose(axes.lines[0].get_xydata(), [[0.65, 1.0], [0.95, 0.75]])


def test_importance_is_sorted():
    table = pd.DataFrame({"importance": [0.1, 0.3], "spread": 0.01}, index=["GR", NAME])
    assert texts(drawn(report.plot_importance(table)).get_yticklabels()) == [NAME, "GR"]


def test_the_ternary_closes_rows_and_colours_them_by_class():
    minerals = pd.DataFrame([[0.9, 0, 0], [20, 20, 20], [np.nan, 1, 1]], columns=[NAME, "b", "c"])
    points = drawn(report.plot_ternary(minerals, ["shale", "marl", "sand"])).collections[0]
    np.testing.assert_allclose(points.get_offsets(), [[0, 1], [0, 1 / 3]], atol=1e-9)
    assert to_hex(points.get_facecolors()[0]) == report.class_colours(["shale"])["shale"]


@pytest.mark.parametrize(
    ("draw", "arguments", "message"),
    [
        (report.plot_crossplot, ([1, 2], [1]), "1 predictions for 2"),
        (report.plot_crossplot, ([np.nan], [1]), "no samples"),
        (report.plot_calibration, (["a"], [[0.5, 0.5]]), "column per class"),
        (report.plot_leaderboard, (pd.DataFrame({"rmse": [1]}), "rsme"), "Did you mean 'rmse'"),
        (report.plot_ternary, (pd.DataFrame({"clay": [1]}),), "3 columns"),
        (report.plot_logs, (report.LogView("A", pd.DataFrame({"X": [1]})),), "no curve"),
    ],
)
def test_bad_arguments_are_explained(draw, arguments, message):
    with pytest.raises(InputError, match=message):
        draw(*arguments)
