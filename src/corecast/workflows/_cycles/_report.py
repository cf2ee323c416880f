"""The report of `corecast cycles`."""

from corecast.report import Page
from corecast.wells import Well
from corecast.workflows._cycles._result import Cycles


def cycles_page(result: Cycles, well: Well) -> Page:
    curves, match, figures = result.curves, result._analysis.match, result.figures()
    span = f"{curves.index[0]:.1f} to {curves.index[-1]:.1f} m"
    page = Page(f"Cycles in {well.name}", f"{result.curve}, {span}")
    page.verdict(result._verdict, tone="good" if result.is_orbital else "fair")

    page.section("Spectrum")
    page.figure(
        figures["spectrum"],
        "Shaded bands are where the orbital cycles fall at the best-fitting rate." if match else "",
    )
    page.text(
        "A peak's confidence holds for a period that you chose beforehand: any spectrum has a few "
        "peaks above 90% by chance. Its overall confidence allows for the search."
    )
    headings = ["Period (m)", "Power", "Confidence", "Overall confidence", "Orbital cycle (kyr)"]
    page.table(result.peaks.set_axis(headings, axis=1), "Peaks", collapsed=len(result.peaks) > 12)

    if match is not None:
        page.section("Sedimentation rate and time")
        if not result.is_orbital:
            page.text("The match is not significant. Use this time scale only if dates support it.")
        page.figure(figures["rates"], "Other high points are rival rates.")
        page.figure(
            figures["time"],
            f"Counted in {max(match.strengths):g} kyr cycles. It assumes no hiatus.",
        )

    page.section("Cycles in depth")
    page.figure(
        figures["depth"],
        "Blue lines are INPEFA maxima and red lines are minima: on gamma ray, candidate flooding "
        "surfaces and sequence boundaries. The pale parts of the scalogram are too near the ends.",
    )
    page.table(result.tops.drop(columns="well"), "Candidate surfaces (tops.csv)")

    page.section("Reading the file")
    curve = result.curve.removeprefix("lg ")
    page.notes({well.name: [note for note in well.notes if note.curve in (None, curve)]})
    return page
