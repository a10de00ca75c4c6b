import io
import sys
import threading

import pytest

from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.cli import progress
from clothing_gui.cli.progress import terminal_progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self._changed = threading.Condition()

    def isatty(self):
        return True

    def flush(self):
        with self._changed:
            self._changed.notify_all()

    def comes_to_show(self, text):
        with self._changed:
            return self._changed.wait_for(lambda: text in self.getvalue(), timeout=30)


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(progress, "_EVERY_SECONDS", 0.001)


def test_a_terminal_shows_the_latest_news_and_is_wiped_afterwards(monkeypatch, solved):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with terminal_progress() as control:
        assert terminal.comes_to_show(" s  Working")
        control.report(solved.winner)
        assert terminal.comes_to_show("By wear: 92.")
        control.report(Progress(1, 5, "Limits"))
        assert terminal.comes_to_show("Analysis 2 of 5: Limits")
    assert terminal.getvalue().split("\r")[-2].isspace()


def test_a_pipe_gets_no_progress(capsys, solved):
    with terminal_progress() as control:
        control.report(solved.winner)
    assert capsys.readouterr() == ("", "")
