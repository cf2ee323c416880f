import pandas as pd
import pytest

from corecast.calibration import align_cores, attach_core, find_overlaps
from corecast.errors import CorecastWarning
from corecast.io import read_core, read_wells


@pytest.fixture
def tables(tmp_path, well):
    def read(*texts):
        paths = [tmp_path / f"{name}.csv" for name in "abc"[: len(texts)]]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text.replace(" ", "\n"))
        return [read_core(path, wells=[well]) for path in paths]

    return read


def test_shared_depths_are_counted_and_rounding_is_no_disagreement(well, tables):
    cores = tables(
        "depth,TOC 100,2.35 101,3.53 102,1.00 103,4.00",
        "depth,TOC 100,2.345 101.003,1.61 102,1.08 103.4,9",
    )
    with pytest.warns(CorecastWarning, match="Keep only the table that you trust") as caught:
        labels = attach_core([well], cores, "toc")
    finding = (
        "a.csv and b.csv both give TOC at 3 depths, and disagree at 2 of them, by 1 wt% on average "
        "(at worst, 3.53 against 1.61). Both tables are used, so that rock counts twice."
    )
    assert len(caught) == 1 and str(caught[0].message).startswith(finding)
    assert finding in labels.notes


def test_a_copy_is_said_to_count_twice(well, tables):
    (overlap,) = find_overlaps([well], tables(*["depth,TOC 100,1 101,2"] * 2), "toc")
    assert "at 2 depths, and agree there" in overlap.finding


def test_descriptions_overlap_wherever_their_beds_are_cut(well, tables):
    cores = tables(
        "top,base,facies 100,102,shale 102,103,sand",
        "top,base,facies 100,100.6,Shale 100.6,101.8,silt 102,102.4,sand 103,104,silt",
    )
    (overlap,) = find_overlaps([well], cores, "facies")
    assert "3 depths, and disagree at 1 of them, most often 'shale' against 'silt'" in str(overlap)


@pytest.mark.filterwarnings("error")
def test_repeats_in_one_table_and_tables_that_do_not_meet_pass_quietly(well, tables):
    cores = tables("depth,TOC 100,1 100,2", "depth,TOC 101,3", "depth,clay 100,40")
    assert attach_core([well], cores, "toc").values.tolist() == [1, 2, 3]


def test_tables_that_shifts_move_apart_are_still_warned_of(well, tables):
    cores = tables("run,depth,TOC 1,100,1", "run,depth,TOC 2,100,2")
    shifts = pd.DataFrame({"well": "W-1", "run": [1, 2], "shift": [1.0, 2.0]})
    with pytest.warns(CorecastWarning, match="at 1 depth, and disagree at 1"):
        _, notes = align_cores([well], cores, "toc", shifts=shifts)
    assert "a.csv and b.csv" in notes[-1]


def test_two_laboratory_tables_of_a_real_well(real_data):
    wells = read_wells(real_data / "well-a/log.xlsx")
    cores = [read_core(real_data / f"well-a/{name}.xls", wells=wells) for name in ("sra", "xrd")]
    (overlap,) = find_overlaps(wells, cores, "toc")
    assert "at 49 depths, and disagree at 24 of them, by 0.503 wt%" in overlap.finding
