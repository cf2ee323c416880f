import pandas as pd
import pytest
import yaml

from corecast.datasets import write_synthetic_field


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "我的 field"
    write_synthetic_field(folder, wells=4, thickness=30)
    (folder / "prices.csv").write_text("item,cost\nbit,9\n")
    return folder


def test_the_config_names_each_kind_of_file_and_runs(cli, folder):
    outcome = cli("init", folder)
    assert outcome.status == 0 and "Not used: prices.csv" in outcome.out
    config = folder / "corecast.yaml"
    assert yaml.safe_load(config.read_text(encoding="utf-8")) == {
        "logs": ["logs"],
        "core": ["core.csv"],
        "tops": "tops.csv",
        "target": "toc",
        "out": "toc.model",
    }
    config.write_text(config.read_text(encoding="utf-8") + "track: false\n", encoding="utf-8")
    assert cli("train", config, "--model", "mean").status == 0
    assert (folder / "toc.model").exists()


def test_the_target_chooses_the_core_table_and_settings_are_kept(cli, folder, tmp_path):
    cli("init", folder, "--target", "lithology", "--unit", "DT=us/ft", "--out", "f.yaml")
    config = yaml.safe_load((tmp_path / "f.yaml").read_text(encoding="utf-8"))
    assert config["core"] == ["我的 field/description.csv"]
    assert (config["target"], config["unit"]) == ("facies", {"DT": "us/ft"})


def test_nothing_is_overwritten_or_written_in_vain(cli, folder):
    (folder / "corecast.yaml").write_text("mine")
    assert cli("init", folder).status == 2
    assert (folder / "corecast.yaml").read_text() == "mine"
    assert "nothing to learn from" in cli("init", folder / "logs").err
    assert not (folder / "logs" / "corecast.yaml").exists()


def test_core_tables_that_share_depths_are_flagged_by_init_and_train(cli, folder):
    again = pd.read_csv(folder / "core.csv")[["well", "run", "depth", "TOC"]].dropna().head(5)
    again["TOC"] += [0, 0, 0, 1, 2]
    again.to_csv(folder / "lab.csv", index=False)
    finding = (
        "core.csv and lab.csv both give TOC at 5 depths, and disagree at 2 of them, by 1.5 wt%"
    )
    assert finding in cli("init", folder).err
    config = folder / "corecast.yaml"
    assert f"# WARNING: {finding}" in config.read_text(encoding="utf-8").replace("\n# wt", " wt")
    outcome = cli("train", config, "--model", "mean", "--match", "--no-track")
    assert (outcome.status, outcome.err.count(finding)) == (0, 1)
    assert finding in (folder / "toc.html").read_text(encoding="utf-8")


def test_a_target_with_no_heading_comes_with_the_way_to_name_it(cli, tmp_path):
    rows = [f"A,{100 + n},,{50 + n},2.5,{'' if n % 4 else 1 + n / 10}" for n in range(60)]
    (tmp_path / "a.csv").write_text("\n".join(["well,depth,,GR,RHOB,", *rows]))
    assert "give --column toc=6." in cli("init", ".", "--target", "toc").err
    assert (
        "give --column toc=6."
        in cli("train", "--logs", "a.csv", "--target", "toc", "--out", "m").err
    )
    assert "'column: {toc: 6}' and 'target: toc'" in cli("init", ".").err
    config = tmp_path / "corecast.yaml"
    text = config.read_text(encoding="utf-8").replace("\n# column: {toc", "\ncolumn: {toc")
    config.write_text(text.replace("target: COL6", "target: toc"), encoding="utf-8")
    assert "TOC: 15 of 15" in cli("train", config, "--model", "mean", "--no-track").out
