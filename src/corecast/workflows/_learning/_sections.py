"""The parts that the reports of `train` and `benchmark` share."""

from typing import Any

import pandas as pd

from corecast import report
from corecast.report import MAX_VIEWS, ClassTrack, CurveTrack, LogView, Page
from corecast.validation import SCORE_LABELS
from corecast.workflows._learning._held_out import HeldOut
from corecast.workflows._learning._inputs import Inputs
from corecast.workflows._learning._problem import Problem
from corecast.workflows._learning._verdict import judge, main_scores, shown


def add_verdict(page: Page, model: HeldOut, trivial: HeldOut, more: list[str]) -> None:
    """The opening: the verdict, the lines in `more`, and the headline scores."""
    verdict = judge(model, trivial)
    page.verdict([*verdict.lines, *more], verdict.tone)
    scores = {SCORE_LABELS[key]: shown(key, model.scores[key]) for key in main_scores(model)[:3]}
    wells = model.samples.index.unique("well")
    page.key_figures(
        scores | {"samples scored": f"{len(model.samples):,}", "wells": str(len(wells))}
    )


def add_logs(page: Page, model: HeldOut) -> None:
    """Each cored well, with the prediction of the model that did not see it."""
    names = set(model.samples.index.unique("well"))
    wells = [well for well in model.problem.wells if well.name in names]
    labels = model.problem.labels
    views = []
    for well in wells[:MAX_VIEWS]:
        predicted, core = model.curves.loc[well.name], labels.values.loc[well.name]
        track: CurveTrack | ClassTrack = ClassTrack(labels.name, "predicted", core)
        if not labels.is_class:
            track = CurveTrack(
                labels.name, ("predicted",), labels.unit, band=("low", "high"), points=core
            )
        logs = well.logs.drop(columns=list(predicted), errors="ignore").join(predicted)
        views.append(LogView(well.name, logs, [track], well.depth_unit))
    page.section("Logs and held-out predictions")
    page.text(
        f"Each prediction comes from a fit of {model.name} that had not seen the core beside it."
    )
    page.logs(views, total=len(wells))


def add_errors(page: Page, model: HeldOut, trivial: HeldOut) -> None:
    """Predicted against measured, overall and well by well."""
    labels, observed = model.problem.labels, model.samples["observed"]
    page.section(f"Errors of {model.name}")
    if model.probabilities is None:
        figure = report.plot_crossplot(
            observed, model.samples["predicted"], name=labels.name, unit=labels.unit
        )
        page.figure(figure, "Held-out predictions against core.")
    else:
        page.figure(
            report.plot_confusion(observed, model.samples["predicted"]),
            "What each class was taken for.",
        )
        figure = report.plot_calibration(
            observed, model.probabilities, classes=model.problem.classes
        )
        page.figure(figure, "On the diagonal, a stated probability can be taken at its word.")
    per_well = model.tally.per_well()
    if len(per_well) > 1:
        figure = report.plot_well_scores(per_well, trivial=trivial.tally.per_well())
        page.figure(figure, "The score in each held-out well.")
    table = per_well[["samples", *main_scores(model)]].rename(columns=SCORE_LABELS).reset_index()
    page.table(table, "Scores per well", collapsed=len(table) > 15)


def add_model(
    page: Page, problem: Problem, estimator: Any, importance: pd.DataFrame | None
) -> None:
    """What the model relies on, and its equation or inner workings."""
    page.section("The model")
    if importance is not None:
        figure = report.plot_importance(importance, score="Accuracy" if problem.classes else "R²")
        page.figure(
            figure,
            "The score lost in held-out wells when a curve is shuffled. "
            "Curves that say the same hide each other.",
        )
    for figure, caption in report.model_figures(estimator):
        page.figure(figure, caption)
    if equation := equation_of(estimator):
        page.code(equation)
    if hasattr(estimator, "describe"):
        page.table(estimator.describe(), "What the model is made of")
    page.text(f"Input curves: {', '.join(problem.curves)}.")


def add_data(page: Page, problem: Problem, inputs: Inputs) -> None:
    """The account of the core, and every repair."""
    page.section("The data")
    page.bullets([line.strip() for line in data_lines(problem, inputs)])
    page.bullets(f"Not read: {error}" for error in inputs.errors)
    page.notes(inputs.notes())


def data_lines(problem: Problem, inputs: Inputs) -> list[str]:
    """What the scores rest on."""
    lines = [*str(problem.labels).splitlines(), *problem.labels.notes, *inputs.caveats]
    if not problem.continuous:
        lines.append("The logs are at the sample depths only, so depth context is left out.")
    return [*lines, f"Scored with {problem.folds.description}."]


def equation_of(estimator: Any) -> str:
    """The fitted equation, if the model is one."""
    return str(estimator.equation()) if hasattr(estimator, "equation") else ""
