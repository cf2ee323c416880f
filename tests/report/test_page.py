import base64
import json
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from corecast.errors import InputError
from corecast.report import MAX_VIEWS, LogView, Page
from corecast.report._tables import MAX_TABLE_ROWS, tabulate
from corecast.wells import Note


def viewer_wells(html):
    return re.findall(r'<script type="application/json">(.*?)</script>', html)


def test_a_page_with_logs_imports_no_plotting_library(tmp_path):
    script = """
import sys, pandas, corecast.report as report
page = report.Page("A")
page.logs([report.LogView("A", pandas.DataFrame({"GR": [1.0, 2.0]}))])
page.write(sys.argv[1])
print([name for name in ("matplotlib", "plotly", "sklearn", "scipy.signal") if name in sys.modules])
"""
    command = [sys.executable, "-c", script, tmp_path / "a.html"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "[]\n"


def test_a_page_without_logs_is_small_and_is_utf8(tmp_path):
    Page("马槽2").write(tmp_path / "a.html")
    assert "<h1>马槽2</h1>" in (tmp_path / "a.html").read_text("utf-8")
    assert (tmp_path / "a.html").stat().st_size < 20_000


def test_hundreds_of_long_wells_stay_small_and_the_page_says_what_it_left_out(make_view):
    page = Page("Field")
    page.logs([make_view(rows=6000)] * 500)
    html = page.html()
    assert len(html) < 18e6
    assert len(viewer_wells(html)) == MAX_VIEWS
    assert f"{MAX_VIEWS} of the 500 wells" in html


def test_packing_keeps_three_figures_over_many_decades():
    values = np.array([0.0, -3.5, 0.0123, 2.456, 99990.0, np.nan])
    page = Page("A")
    page.logs([LogView("A", pd.DataFrame({"SP": values}))])
    ((_, packed),) = json.loads(viewer_wells(page.html())[0])["curves"]
    codes = np.frombuffer(base64.b64decode(packed["codes"]), "<u2")
    read = packed["knee"] * np.sinh(packed["low"] + codes * packed["step"])
    np.testing.assert_allclose(read[:-1], values[:-1], rtol=5e-4, atol=1e-5)
    assert codes[-1] == 65535


def test_numbers_are_rounded_by_column():
    frame = pd.DataFrame(
        {
            "r2": [0.43219, -0.00001, np.nan],
            "depth": [3012.25, 3100.5, 2990.0],
            "count": [12.0, 3.0, 0.0],
            "differs": [True, False, None],
        },
        index=pd.Index(["007", "B", "C"], name="well"),
    )
    table = tabulate(frame)
    assert table.headings == ["well", "r2", "depth", "count", "differs"]
    assert table.rows[0] == ("007", "0.432", "3012.25", "12", "yes")
    assert [row[1] for row in table.rows[1:]] == ["0.000", "–"]


def test_numbers_given_as_text_are_aligned_as_numbers_but_well_names_are_not():
    frame = pd.DataFrame({"well": ["007", "12"], "r2": ["-0.43", "-"], "share": ["5%", "12.5%"]})
    assert tabulate(frame).numeric == [False, True, True]


def test_row_numbers_are_hidden_and_a_long_table_says_that_it_was_cut():
    frame = pd.DataFrame({"a": range(MAX_TABLE_ROWS + 5)})
    assert tabulate(frame.iloc[::-1]).headings == ["a"]
    page = Page("A")
    page.table(frame)
    assert f"first {MAX_TABLE_ROWS} of {MAX_TABLE_ROWS + 5} rows" in page.html()


def test_like_notes_are_listed_once_with_their_wells():
    page = Page("A")
    guess = Note("guess", "taken as µs/m", "DT")
    page.notes({"A": [guess], "B": [guess, Note("warning", "constant fill")], "C": []})
    html = page.html()
    assert html.count("taken as µs/m") == 1
    assert "<td>A, B</td>" in html
    assert html.index("constant fill") < html.index("taken as µs/m")


def test_an_unknown_tone_is_refused():
    with pytest.raises(InputError, match="Did you mean 'good'"):
        Page("A").verdict(["x"], tone="god")
