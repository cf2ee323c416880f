import lasio
import numpy as np
import pandas as pd
import pytest

from corecast.datasets import write_synthetic_field
from corecast.errors import InputError
from corecast.io import read_wells
from corecast.wells import log_table


@pytest.fixture(scope="module")
def field(tmp_path_factory):
    return write_synthetic_field(tmp_path_factory.mktemp("field"), wells=4, depth_error=0)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.rglob("*.*")}


def test_the_seed_decides_the_files(tmp_path):
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        write_synthetic_field(tmp_path / name, seed=seed, wells=2, thickness=30)
    assert contents(tmp_path / "a") == contents(tmp_path / "b") != contents(tmp_path / "c")


def test_every_file_says_that_it_is_synthetic(field):
    files = contents(field.core.parent)
    assert len(files) == 7
    assert all(b"synthetic" in text.lower() for text in files.values())


def test_some_wells_are_uncored_and_one_lacks_a_curve(field):
    wells = read_wells(field.logs)
    assert set(pd.read_csv(field.core)["well"]) == {"SYN-01", "SYN-02", "SYN-03"}
    assert [well.logs.shape[1] for well in wells] == [13, 13, 13, 12]
    assert all(well.location and well.logs.isna().any(axis=None) for well in wells)


def test_both_contractors_logs_read_as_a_shale(field):
    medians = log_table(read_wells(field.logs)).groupby("well").median()
    assert medians["DT"].between(65, 90).all()
    assert medians["RHOB"].between(2.4, 2.65).all()
    assert medians["NPHI"].dropna().between(0.1, 0.3).all()
    assert (medians["DTS"] / medians["DT"]).between(1.6, 2.2).all()


def test_logs_follow_the_core_as_physics_says(field):
    logs = lasio.read(field.logs / "SYN-01.las").df()
    core = pd.read_csv(field.core).query("well == 'SYN-01'")
    at_core = logs.reindex(core["depth"], method="nearest").set_axis(core.index)
    assert at_core["RHOB"].corr(core["TOC"]) < -0.6
    assert np.log(at_core["RT"]).corr(core["TOC"]) > 0.6
    assert at_core["CGR"].corr(core["clay"]) > 0.8
    assert at_core["PEF"].corr(core["calcite"]) > 0.7


def test_laminated_beds_make_the_sonic_log_jagged(field):
    jumps = lasio.read(field.logs / "SYN-01.las").df()["DTCO"].diff().abs()
    beds = pd.read_csv(field.description).query("well == 'SYN-01'")
    beds["jump"] = [jumps.loc[bed.top : bed.base].median() for bed in beds.itertuples()]
    jump = beds.groupby("bedding")["jump"].median()
    assert jump["laminated"] > 1.5 * jump["layered"] > 1.5 * jump["massive"]


def test_an_impossible_field_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot make"):
        write_synthetic_field(tmp_path / "field", wells=2, cored=3)
    assert not (tmp_path / "field").exists()
