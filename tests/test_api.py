import re
import shutil
from pathlib import Path

from clothing_gui.api import load_study, solve_study
from clothing_gui.locations import SAMPLE_SORTER, SAMPLES


def test_the_documented_example_runs(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parent.parent / "docs" / "formats.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    shutil.copytree(SAMPLES, tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    exec(example, {})
    assert "By wear optimal 92.16% 137,732" in capsys.readouterr().out
    assert (tmp_path / "report.xlsx").exists()


def test_a_plant_has_its_profit_and_its_mix():
    result = solve_study(load_study(SAMPLE_SORTER))
    assert [outcome.mixed for outcome in result.outcomes] == [False, False, True]
    assert result.winner.profit == -result.winner.net_cost == max(outcome.profit for outcome in result.outcomes)
