import gc

import pytest
from PySide6.QtWidgets import QFileDialog

from clothing_gui.ui.window import MainWindow
from tests.ui.planner import Dialogs, Planner


@pytest.fixture(scope="session", autouse=True)
def spare_the_collector():
    """Otherwise each test's collection walks every module and every collected test."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def collect_on_the_windows_thread():
    """As the application does: a collection on a worker would destroy widgets there."""
    gc.disable()
    yield
    gc.collect()
    gc.enable()


@pytest.fixture
def dialogs(qapp, monkeypatch):
    dialogs = Dialogs()
    for chooser in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, chooser, lambda *_: (str(dialogs.files.pop(0)), ""))
    yield dialogs
    dialogs.check()


@pytest.fixture
def planner(qtbot, dialogs):
    """Someone at a window that shows the case study, solved."""
    window = MainWindow()
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.show()
    window.begin()
    planner = Planner(qtbot, window)
    planner.wait_for_result()
    yield planner
    window.files.may_close = lambda: True
    window.close()
    window.deleteLater()
