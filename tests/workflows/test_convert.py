import lasio
import pandas as pd
import pytest


@pytest.fixture
def logs(tmp_path):
    path = tmp_path / "logs.csv"
    path.write_text("well,MD (ft),AC (us/m),note\nA/1,10,300,5\nA_1,10,250,wet\n../x,20,200,\n")
    return path


def test_parquet_holds_the_log_table(cli, logs):
    assert cli("convert", logs, "--out", "out/a.parquet").status == 0
    table = pd.read_parquet("out/a.parquet")
    assert list(table) == ["well", "depth", "DT", "note"]
    assert table.iloc[0, :3].tolist() == ["A/1", pytest.approx(3.048), pytest.approx(91.44)]


def test_each_well_gets_a_las_file_of_its_own(cli, logs, tmp_path):
    assert cli("convert", logs, "--out", "out").status == 0
    names = {lasio.read(file).well["WELL"].value for file in (tmp_path / "out").iterdir()}
    assert names == {"A/1", "A_1", "../x"}


def test_a_bad_file_is_reported_and_the_rest_written(cli, logs):
    outcome = cli("convert", logs, "missing.las", "--out", "a.csv")
    assert outcome.status == 2 and "missing.las" in outcome.err
    assert len(pd.read_csv("a.csv")) == 3


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--out", "logs.csv"], "overwrite"),
        (["--out", "a.xlsx"], "not written"),
        (["--out", "a.las"], "one well"),
        (["--out", "out", "--column", "toc=nite"], "Did you mean 'note'"),
    ],
)
def test_a_refusal_leaves_nothing_behind(cli, logs, tmp_path, flags, cause):
    before = logs.read_bytes()
    outcome = cli("convert", logs, *flags)
    assert outcome.status == 2 and cause in outcome.err
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [before]
