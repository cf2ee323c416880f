import pytest

from corecast.io import read_core, read_tops, read_wells


def test_sichuan_sonics_all_come_out_in_one_unit(real_data):
    wells = read_wells(real_data / "sichuan" / "toc.xlsx", column={"toc": 9})
    cored = [well.logs["TOC"].count() for well in wells if "TOC" in well.logs]
    assert (len(wells), len(cored), sum(cored)) == (44, 12, 265)
    sonics = [well.logs["DT"].dropna() for well in wells if "DT" in well.logs]
    assert all(40 < sonic.quantile(0.05) < sonic.quantile(0.9) < 100 for sonic in sonics)
    changed = {w.name for w in wells if any("unit changes" in note.message for note in w.notes)}
    assert changed == {"马槽2", "门南1"}


def test_shallow_mud_stays_in_feet(real_data):
    (well,) = read_wells(real_data / "force2020" / "wells" / "7-1-1.parquet")
    assert 140 < well.logs["DT"].median() < 190
    assert {"FACIES", "zone"} <= set(well.logs) and well.location


@pytest.mark.parametrize(
    ("logs", "core", "column", "samples"),
    [
        ("well-a/log.xlsx", "well-a/sra.xls", "TOC", 68),
        ("well-a/log.xlsx", "well-a/xrd.xls", "CWQTZ", 51),
        ("wei/curves", "wei/litho-seg.csv", "FACIES", 874),
        ("volve/15_9-19.csv", "volve/15_9-19A-CORE.csv", "run", 728),
    ],
)
def test_every_core_sample_finds_its_well(real_data, logs, core, column, samples):
    wells = read_wells(real_data / logs)
    table = read_core(real_data / core, wells=wells).samples
    assert table[column].count() == samples
    assert set(table["well"]) <= {well.name for well in wells}


def test_five_files_in_feet_make_one_well_with_its_tops(real_data):
    (well,) = read_wells(real_data / "bakken" / "logs")
    assert (well.depth_unit, len(well.logs)) == ("ft", (10539 - 2062) * 2 + 1)
    assert well.logs["POTA"].median() > 0.3
    tops = read_tops(real_data / "bakken" / "Well Tops (Core).xlsx", wells=[well])
    assert tops.iloc[0, :3].tolist() == ["Bakken", "Upper Bakken", pytest.approx(3069.8, abs=0.01)]


def test_forward_and_dlis_exports(real_data):
    (forward,) = read_wells(real_data / "formats" / "forward")
    assert forward.name == "木100-6" and 60 < forward.logs["DT"].median() < 100
    (dlis,) = read_wells(real_data / "formats" / "dlis")
    assert dlis.name == "206/05a-3" and 2100 < dlis.logs.index[0] < dlis.logs.index[-1] < 2300
