import os
import sys
from pathlib import Path

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if sys.platform == "win32":  # there the offscreen platform finds no fonts by itself
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"]) / "Fonts"))


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CLOTHING_PLANNER_DATA", str(tmp_path / "data"))


@pytest.fixture(autouse=True)
def failed_analyses_raise(monkeypatch):
    """A report only logs an analysis that crashes, which would hide it from the tests."""

    def raise_again(*_):
        raise sys.exception()

    monkeypatch.setattr("clothing_gui.analysis.questions.catalogue._log.exception", raise_again)


@pytest.fixture(scope="session")
def taiwan():
    return load_study(CASE_STUDY)


@pytest.fixture(scope="session")
def solved(taiwan):
    return solve_study(taiwan)


@pytest.fixture(params=["branching", "plant-sized", "general"])
def each_way(request, monkeypatch):
    """Send a small study down each of the solver's paths in turn."""
    if request.param == "plant-sized":
        monkeypatch.setattr("clothing_gui.solver.options._PAPER_SIZE", 0)
        monkeypatch.setattr("clothing_gui.solver.pooled.improvement._SMALL_ENOUGH", 0)
    if request.param == "general":
        monkeypatch.setattr("clothing_gui.solver.pooled.run._OWN_RULES", ())
    return request.param
