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
