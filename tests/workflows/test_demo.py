import re
from pathlib import Path


def test_the_demo_writes_reports_that_say_the_wells_are_synthetic(cli):
    outcome = cli("demo")
    assert outcome.status == 0
    listed = outcome.out.partition("Open these reports in a browser:")[2]
    reports = [Path(path) for path in re.findall(r":\s+(\S.*\.html)", listed)]
    assert len(reports) == 4
    assert all("These wells are synthetic" in path.read_text("utf-8") for path in reports)
    assert len(list(Path("corecast-demo/toc").glob("*.las"))) == 8
