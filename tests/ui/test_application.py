import subprocess
import sys

from clothing_gui.ui.preferences import Preferences

START = """
from PySide6.QtWidgets import QApplication
from clothing_gui.ui.application import run

code = run(None, self_check=True)
print(code, QApplication.palette().base().color().name())
"""


def test_it_starts_in_the_remembered_theme_solves_the_case_study_and_ends():
    Preferences().set_text("theme", "Dark")
    ended = subprocess.run([sys.executable, "-c", START], capture_output=True, text=True, timeout=120, check=True)
    assert ended.stdout.splitlines()[-3:] == [
        "Opened Taiwan case study.",
        "By wear wins on both rate and cost, with a recycle rate of 92.16% at a cost of 137,732 TWD.",
        "0 #161719",
    ]
