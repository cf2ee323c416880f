import contextlib
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corecast.errors import InputError
from corecast.io import las_bytes, read_core, read_tops, read_wells

# For each curve: its usual range, its aliases, and its units with their sizes.
CURVES = {
    "GR": ((5, 300), ["GR", "gamma", "SGR"], {"API": 1}),
    "RT": ((0.2, 900), ["RT", "ILD", "rlld"], {"ohm.m": 1}),
    "DT": ((60, 100), ["DT", "AC", "DTCO"], {"us/ft": 1, "US/M": 0.3048}),
    "RHOB": ((1.9, 2.9), ["RHOB", "DEN"], {"g/cm3": 1, "K/M3": 0.001}),
    "NPHI": ((0.05, 0.45), ["NPHI", "CNL"], {"v/v": 1, "%": 0.01}),
    "SP": ((-150, 50), ["SP"], {"mV": 1}),
}
NAMES = ["007", "15/9-19 A", "牛页1", "Åsgard 1", "Южная-3", "<b>x</b>", "1.50", "A#1", "x: y"]


@st.composite
def wells(draw):
    """A well's name, its true logs, and its columns as a file might have them."""
    random = np.random.default_rng(draw(st.integers(0, 2**16)))
    rows = draw(st.integers(2, 30))
    depth = draw(st.integers(1, 5000)) + draw(st.sampled_from([0.1, 0.125, 0.5])) * np.arange(rows)
    unit, size = draw(st.sampled_from([("m", 1), ("FT", 0.3048)]))
    truth, columns = {"depth": depth * size}, {("DEPTH", unit): depth}
    for curve in draw(st.lists(st.sampled_from(list(CURVES)), min_size=1, unique=True)):
        span, aliases, units = CURVES[curve]
        truth[curve] = random.uniform(*span, rows)
        truth[curve][1:][random.random(rows - 1) < 0.2] = np.nan
        unit = draw(st.sampled_from(list(units)))
        columns[draw(st.sampled_from(aliases)), unit] = truth[curve] / units[unit]
    stored = pd.DataFrame(columns)[:: draw(st.sampled_from([1, -1]))]
    return draw(st.sampled_from(NAMES)), pd.DataFrame(truth), stored


def cells(stored, null, mark="."):
    rows = stored.to_numpy()
    return [[(f"{v:.6f}" if v == v else null).replace(".", mark) for v in row] for row in rows]


def as_las(draw, name, stored):
    version, delimiter = draw(st.sampled_from([("1.2", " "), ("2.0", "  "), ("3.0", ",")]))
    wrap = version != "3.0" and draw(st.booleans())
    well = f"WELL. WELL: {name}" if version == "1.2" else f"WELL. {name} : WELL"
    rows = cells(stored, draw(st.sampled_from(["-999.25", "-9999", "(null)"])))
    return [
        *("~Version", f"VERS. {version} :", f"WRAP. {'YES' if wrap else 'NO'} :"),
        *(["DLM. COMMA :"] if delimiter == "," else []),
        *("~Well", "NULL. -999.25 :", well, "~Curve"),
        *(f"{curve} .{unit} : a curve" for curve, unit in stored),
        "~ASCII",
        *(row[0] + ("\n" if wrap else delimiter) + delimiter.join(row[1:]) for row in rows),
    ]


def as_forward(_, name, stored):
    curves, units = (", ".join(part[1:]) for part in zip(*stored, strict=True))
    header = [f"WELLNAME = {name}", f"CURVENAME = {curves}"]
    header += [f"CURVEUNIT = {stored.columns[0][1]}, {units}", "END"]
    return ["FORWARD_TEXT_FORMAT_1.0", *header, *map("  ".join, cells(stored, "-99999.000"))]


def as_table(draw, name, stored):
    delimiter, mark = draw(st.sampled_from([",.", ";,", "\t.", "\t,", " .", "|."]))
    null = draw(st.sampled_from(["-999.25", "#N/A", "NaN", *[""] * (delimiter != " ")]))
    header = [["WELL", *(f"{curve}({unit})" for curve, unit in stored)]]
    if draw(st.booleans()):
        header = [["WELL", *(c for c, _ in stored)], ["-", *(unit for _, unit in stored)]]
    rows = draw(st.permutations([[f'"{name}"', *row] for row in cells(stored, null, mark)]))
    return [*draw(st.sampled_from([[], ["Log export", ""]])), *map(delimiter.join, header + rows)]


@st.composite
def text_files(draw):
    name, truth, stored = draw(wells())
    lines = draw(st.sampled_from([as_las, as_forward, as_table]))(draw, name, stored)
    text = "\n".join(lines).replace("\n", draw(st.sampled_from(["\n", "\r\n", "\r"])))
    legacy = {"牛": "gbk", "Ю": "cp1251"}.get(name[0], "cp1252")
    return name, truth, text.encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", legacy])))


def assert_same(path, name, truth):
    (well,) = read_wells(path)
    assert well.name == name
    np.testing.assert_allclose(well.logs.reset_index()[truth.columns], truth, rtol=1e-6, atol=1e-6)
    return well


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("any") / "file.txt"


@settings(max_examples=100)
@given(text_files(), st.booleans())
def test_any_well_in_any_text_form_reads_back_and_so_does_our_las(path, file, standard):
    name, truth, data = file
    path.write_bytes(data)
    path.write_bytes(las_bytes(assert_same(path, name, truth), standard=standard))
    assert_same(path, name, truth)


@settings(max_examples=20)
@given(wells(), st.sampled_from([".xlsx", ".parquet"]))
def test_any_well_in_a_workbook_or_parquet_reads_back(path, well, suffix):
    name, truth, stored = well
    table = stored.set_axis([f"{curve} [{unit}]" for curve, unit in stored], axis=1).assign(
        well=name
    )
    path = path.with_suffix(suffix)
    (table.to_excel if suffix == ".xlsx" else table.to_parquet)(path, index=False)
    assert_same(path, name, truth)


PIECES = [b"", b"\n", b" ", b",", b";", b"\t", b'"', b"~", b"~A\n", b"#", b".", b":", b"-", b"\0"]
PIECES += [
    b"\xff",
    b"1e999",
    b"nan",
    b"<",
    b"=",
    b"DEPTH",
    b"top",
    b"zone",
    b"\xef\xbc\x91",
    b"9" * 400,
]
SAMPLE_TABLES = [
    b"well,top,base,depth,TOC (%),facies,run\nA,1,2,,<0.1,sh,1\nA,,,2.5,1.5,s,1\nB,3,4,,2,,2\n",
    b"well;zone;top (ft);base;x;y\nA;Upper;10,5;20;5;6\nA;Lower;20;;5;6\nB;Upper;11;12;7;8\n",
]


@st.composite
def mutants(draw, originals):
    parts = re.split(rb"([\s,;.:])", draw(originals))
    for _ in range(draw(st.integers(1, 5))):
        start = draw(st.integers(0, len(parts)))
        stop = start + draw(st.sampled_from([0, 1, 1, 2, 7, 40, 9999]))
        parts[start:stop] = [draw(st.sampled_from(PIECES + parts[:30]))]
    return b"".join(parts)


@settings(max_examples=200)
@given(mutants(text_files().map(lambda file: file[2])))
def test_a_mutated_log_gives_a_sound_well_or_our_own_error(path, data):
    path.write_bytes(data)
    with contextlib.suppress(InputError):
        found = read_wells(path)
        assert found
        for well in found:
            assert well.logs.size and (np.diff(well.logs.index) > 0).all()
            assert not np.isinf(well.logs.select_dtypes("number")).any(axis=None)
            assert las_bytes(well)


@settings(max_examples=200)
@given(mutants(st.sampled_from(SAMPLE_TABLES)))
def test_mutated_core_and_tops_give_rows_or_our_own_error(path, data):
    path.write_bytes(data)
    with contextlib.suppress(InputError):
        assert np.isfinite(read_core(path).samples["depth"]).all()
    with contextlib.suppress(InputError):
        assert np.isfinite(read_tops(path)["top"]).all()
