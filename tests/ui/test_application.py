import subprocess
import sys

import pytest

from clothing_gui.files.workbook.autosave import write_autosave
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import data_folder
from clothing_gui.study.tables import schema
from clothing_gui.ui.application import qt_arguments, switch_seconds
from clothing_gui.ui.preferences import Preferences
from tests.studies import edited

START = """
from PySide6.QtWidgets import QApplication
from clothing_gui.ui.application import run

code = run(None, self_check=True)
print(code, QApplication.palette().base().color().name())
"""


def test_it_starts_in_the_remembered_theme_solves_the_case_study_and_ends(taiwan):
    write_autosave(lost := data_folder() / "autosave" / "lost.autosave", taiwan, None)
    Preferences().set_text("theme", "Dark")
    ended = subprocess.run([sys.executable, "-c", START], capture_output=True, text=True, timeout=120, check=True)
    assert ended.stdout.splitlines()[-3:] == [
        "Opened Taiwan case study.",
        "By wear wins on both rate and cost, with a recycle rate of 92.16% at a cost of 137,732 TWD.",
        "0 #161719",
    ]
    assert "Platform: offscreen. Working: PDF, SVG, Chinese." in ended.stderr
    assert lost.exists()  # a self-check neither asks about it nor takes it


@pytest.mark.parametrize(("name", "cause"), [("missing.xlsx", "was not found"), ("faulty.xlsx", "-5")])
def test_a_self_check_fails_where_it_would_wait_for_someone(taiwan, tmp_path, name, cause):
    save_study(edited(taiwan, schema.BATCHES, 0, 1, -5.0), tmp_path / "faulty.xlsx")
    command = [sys.executable, "-m", "clothing_gui", "--self-check", tmp_path / name]
    ended = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)
    assert ended.returncode == 1
    assert cause in ended.stderr.partition("Self-check failed: ")[2].splitlines()[0]


def test_qt_is_told_of_the_study_as_it_was_typed(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["planner", "./舊衣.xlsx", "\udcff.xlsx"])
    assert qt_arguments() == ["planner", "./舊衣.xlsx", "?.xlsx"]


def test_threads_on_windows_wait_at_least_a_whole_millisecond():
    assert int(switch_seconds("win32") * 1000) >= 1 > switch_seconds("linux") * 1000
