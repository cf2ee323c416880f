from pathlib import Path

import pytest

from corecast.errors import InputError
from corecast.workflows._config import load_settings
from corecast.workflows._train import TrainSettings


def settings_of(tmp_path, text, encoding="utf-8", **flags):
    path = tmp_path / "study" / "train.yaml"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return load_settings(TrainSettings, path, flags)


def test_paths_in_a_config_are_relative_to_it_and_those_in_flags_are_not(tmp_path):
    found = settings_of(tmp_path, "logs: [a, b/*.las]\nfolds: f.csv\ntarget: toc", core="c.csv")
    assert found.logs == (tmp_path / "study/a", tmp_path / "study/b/*.las")
    assert found.folds == tmp_path / "study/f.csv"
    assert found.core == (Path("c.csv"),)


def test_a_flag_overrides_only_its_own_entry(tmp_path):
    text = "logs: a\ntarget: toc\nseed: 1\ncolumn: {toc: 9, depth: MD}"
    found = settings_of(tmp_path, text, seed=2, column=["toc=8"])
    assert (found.seed, found.column) == (2, {"toc": "8", "depth": "MD"})


def test_well_names_in_a_config_stay_text(tmp_path):
    found = settings_of(tmp_path, "logs: 007\ntarget: toc\nfolds: {007: 1, NO: 2}")
    assert list(found.folds) == ["007", "NO"]
    assert found.logs[0].name == "007"


@pytest.mark.parametrize("encoding", ["gbk", "utf-8-sig", "utf-16"])
def test_a_config_saved_on_windows_is_read(tmp_path, encoding):
    found = settings_of(tmp_path, "# 测井数据\r\nlogs: 测井\r\ntarget: 岩性\r\n", encoding)
    assert (found.logs[0].name, found.target) == ("测井", "岩性")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("logs: a\ntarjet: toc", "unknown setting 'tarjet'. Did you mean 'target'"),
        ("logs: a", "'target' is missing. Give it with --target"),
        ("logs: a\ntarget: toc\ntune: many", "tune: input should be a valid integer"),
        ("logs: a\ntarget: toc\ntarget: facies", "line 3: .*'target' is given twice"),
        ('logs: "C:\\wells"', "Windows paths without double quotes"),
        ("- a\n- b", "holds no settings"),
        ("logs: a\ntarget: toc\ncolumn: [toc]", "not of the form KEY=VALUE"),
        ("logs: a\ntarget: toc\nmatch: true", "give --core"),
        ("logs: a\ntarget: toc\njobs: 0", "1 or more"),
    ],
)
def test_a_faulty_config_is_explained(tmp_path, text, message):
    with pytest.raises(InputError, match=f"train.yaml.*{message}"):
        settings_of(tmp_path, text)
