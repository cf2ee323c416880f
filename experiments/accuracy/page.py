"""The targets of each public set, and the manual's page of what run.py measured."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from corecast.validation import SCORE_LABELS, higher_is_better

OPEN_TEST_LOG = Path(__file__).with_name("open_test_log.csv")
NOTES = Path(__file__).with_name("notes.md")
COVERAGE = (0.75, 0.85)

Results = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class PublicSet:
    """A set's scored samples and split, and what the default model must reach and aims for."""

    samples: int
    split: str
    metric: str
    targets: tuple[float, float]
    sample_targets: tuple[float, float] | None = None
    reassigned: bool = False
    open_test: bool = False


SETS = {
    "sichuan": PublicSet(265, "one well out at a time", "r2", (0.43, 0.55)),
    "espirito-santo": PublicSet(6_282, "5 folds by well", "r2", (0.30, 0.40), (0.55, 0.65), True),
    "ukcs-core": PublicSet(2_510, "one well out at a time", "accuracy", (0.43, 0.55)),
    "wei": PublicSet(16_781, "5 folds by well", "macro_f1", (0.68, 0.75), reassigned=True),
    "force2020": PublicSet(
        136_786, "the contest's open test", "penalty", (0.49, 0.47), open_test=True
    ),
}

INTRODUCTION = """\
# Accuracy

Every figure here is from wells that played no part in fitting, tuning or calibrating the model
that predicted them. All labelled samples are scored, also where curves are missing, and every
model has the same settings on all sets. Ranges are 95% intervals over wells.
[Scores](scores.md) defines the figures; [Data sets](datasets.md) credits the data.

The methods and their defaults were developed with these sets at hand, so expect somewhat less on
a new field. `corecast benchmark` measures it on yours.

This page is written by:

```text
python experiments/accuracy/run.py
```"""


def write_page(results: Results, feature: str, path: Path) -> None:
    """Write the page. A set that is not in `results` is shown as not measured."""
    featured = {name: found for name, found in results.items() if feature in _board(found)}
    parts = [
        INTRODUCTION,
        *_targets(featured, feature),
        *([NOTES.read_text("utf-8").strip()] if NOTES.is_file() else []),
        *_coverage(featured, feature),
        *_samples(featured, feature),
        *_assignments(featured, feature),
        "## All models",
        "The best is first. *Behind* is yes where a paired test over wells finds the gap to the "
        "best real (p < 0.05). Fit time is the mean over the folds.",
        *(part for name, found in results.items() for part in _leaderboard(name, found["models"])),
    ]
    path.write_text("\n\n".join(parts) + "\n", "utf-8", newline="\n")


def _board(found: dict[str, Any]) -> dict[str, dict[str, Any]]:
    return found["models"]["board"]


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(headings), *lines[1:]])


def _figure(value: float, digits: int = 3) -> str:
    return "–" if pd.isna(value) else f"{round(value, digits) + 0:.{digits}f}".replace("-", "−")


def _with_range(value: float, low: float, high: float) -> str:
    return f"{_figure(value)} ({_figure(low, 2)} to {_figure(high, 2)})"


def _with_interval(scores: dict[str, Any], metric: str) -> str:
    return _with_range(scores[metric], scores[f"{metric}_low"], scores[f"{metric}_high"])


def _against(targets: tuple[float, float], score: float | None, metric: str) -> list[str]:
    sign = 1 if higher_is_better(metric) else -1
    verdict = "not measured"
    if score is not None:
        passed = sum(sign * score >= sign * target for target in targets)
        verdict = ("**missed**", "target met", "aim met")[passed]
    return [*(_figure(target, 2) for target in targets), verdict]


def _targets(results: Results, feature: str) -> list[str]:
    rows = []
    for name, known in SETS.items():
        metric, label = known.metric, SCORE_LABELS[known.metric]
        if name not in results:
            rows.append([f"`{name}`", label, "–", "–", *_against(known.targets, None, metric)])
            continue
        board = _board(results[name])
        own, trivial = board[feature], board.get("mean") or board["majority"]
        figures = [_figure(trivial[metric]), _with_interval(own, metric)]
        rows.append([f"`{name}`", label, *figures, *_against(known.targets, own[metric], metric)])
        if known.sample_targets and "samples" in results[name]:
            score = pd.DataFrame(results[name]["samples"])["r2_after"].mean()
            verdict = _against(known.sample_targets, score, metric)
            rows.append([f"`{name}`, 5 samples a well", label, "–", _figure(score), *verdict])
    scorings = len(pd.read_csv(OPEN_TEST_LOG))
    return [
        f"## `{feature}` against its targets",
        _table(["Set", "Score", "Trivial model", f"`{feature}`", "Target", "Aim", "Result"], rows),
        "A lower penalty is better; the FORCE contest quoted it with a minus sign. Its open-test "
        f"wells have been scored {scorings} time{'s' * (scorings != 1)} "
        f"(`experiments/accuracy/{OPEN_TEST_LOG.name}`).",
    ]


def _coverage(results: Results, feature: str) -> list[str]:
    def share(value: float) -> str:
        return f"{value:.1%}" if COVERAGE[0] <= value <= COVERAGE[1] else f"**{value:.1%}**"

    own = {name: _board(found)[feature] for name, found in results.items()}
    rows = [
        [f"`{name}`", *map(share, [scores["coverage"], *scores["thirds"]])]
        for name, scores in own.items()
        if "thirds" in scores
    ]
    if not rows:
        return []
    return [
        "## Coverage of the 80% intervals",
        f"The share of samples inside `{feature}`'s interval, in all and in each third of its "
        "predictions. The target is 75–85% in all, and the aim is that in each third too. Figures "
        "outside that range are bold.",
        _table(["Set", "All", "Lowest third", "Middle third", "Highest third"], rows),
    ]


def _samples(results: Results, feature: str) -> list[str]:
    parts = []
    for name, found in results.items():
        if "samples" not in found:
            continue
        draws = pd.DataFrame(found["samples"])
        mean = draws.mean()
        rows = [
            [
                label,
                _with_range(*draws[f"r2_{when}"].agg(["mean", "min", "max"])),
                f"{mean[f'coverage_{when}']:.1%}",
                _figure(mean[f"width_{when}"], 2),
            ]
            for when, label in (("before", "As predicted"), ("after", "Corrected"))
        ]
        parts += [
            f"On `{name}`, five samples drawn at random from each held-out well correct "
            f"`{feature}`'s prediction, as `predict --core` does. The other {mean['samples']:,.0f} "
            "samples are scored; a well with five or fewer has none. Here the range is the lowest "
            f"to the highest of {len(draws)} draws.",
            _table(["", "R²", "Coverage", "Mean width (wt%)"], rows),
        ]
    return parts and ["## Five samples from the new well", *parts]


def _assignments(results: Results, feature: str) -> list[str]:
    rows = [
        [
            f"`{name}`",
            SCORE_LABELS[SETS[name].metric],
            ", ".join(map(_figure, found["assignments"])),
        ]
        for name, found in results.items()
        if "assignments" in found
    ]
    if not rows:
        return []
    return [
        "## Other assignments of wells to folds",
        f"A score depends on which wells share a fold. These are `{feature}`'s when the wells are "
        "dealt out at random.",
        _table(["Set", "Score", "Each assignment"], rows),
    ]


def _leaderboard(name: str, found: dict[str, Any]) -> list[str]:
    known, board = SETS[name], found["board"]
    first = next(iter(board.values()))
    others = [metric for metric in SCORE_LABELS if metric in first and metric != known.metric]
    rows = [
        [
            f"`{model}`",
            _with_interval(scores, known.metric),
            "–" if scores is first else "yes" if scores["differs"] else "no",
            *(_figure(scores[metric]) for metric in others),
            _figure(scores["fit_seconds"], 2),
        ]
        for model, scores in board.items()
    ]
    labels = [SCORE_LABELS[metric] for metric in (known.metric, *others)]
    failures = [f"- `{model}` did not run: {why}" for model, why in found["failures"].items()]
    return [
        f"### `{name}`",
        f"{known.samples:,} samples in {found['wells']} wells; {known.split}. The run took "
        f"{found['minutes']:.1f} minutes ({found['machine']}).",
        _table(["Model", labels[0], "Behind", *labels[1:], "Fit (s)"], rows),
        *(["\n".join(failures)] if failures else []),
    ]
