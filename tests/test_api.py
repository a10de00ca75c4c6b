import pickle
import re
import shutil
from pathlib import Path

import pytest

from clothing_gui.api import load_study, solve_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import SAMPLE_SORTER, SAMPLES
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.studies import edited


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


def test_notices_are_logged(tmp_path, caplog):
    save_study(edited(full_plant(), schema.BATCHES, 0, 5, "Bnaks"), tmp_path / "a.xlsx")
    load_study(tmp_path / "a.xlsx")
    assert [each.levelname for each in caplog.records if "Bnaks" in each.message] == ["WARNING"]


def test_a_plants_result_can_be_sent_to_another_process():
    result = solve_study(full_plant())
    assert pickle.loads(pickle.dumps(result)).winner.profit == result.winner.profit


def test_a_path_is_no_study():
    with pytest.raises(TypeError, match="load_study"):
        solve_study(SAMPLE_SORTER)
