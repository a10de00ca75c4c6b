import os

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CLOTHING_PLANNER_DATA", str(tmp_path / "data"))


@pytest.fixture(scope="session")
def taiwan():
    return load_study(CASE_STUDY)


@pytest.fixture(scope="session")
def solved(taiwan):
    return solve_study(taiwan)
