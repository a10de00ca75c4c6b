"""Start the program."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from clothing_gui import __version__
from clothing_gui.locations import APP_NAME, RESOURCES
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.theme import SYSTEM_THEME, apply_theme
from clothing_gui.ui.unexpected import catch_unexpected_errors
from clothing_gui.ui.window import MainWindow


def run(study: Path | None, self_check: bool = False) -> int:
    application = QApplication(qt_arguments())
    prepare(application)
    window = MainWindow()
    if sys.platform == "darwin":
        application.installEventFilter(DockDrops(window))
    window.show()
    if self_check:
        from clothing_gui.ui.self_check import SelfCheck

        check = SelfCheck(window, study)
        QTimer.singleShot(0, window, check.begin)
        return application.exec() or int(check.has_failed)
    catch_unexpected_errors(window, window.recovery)
    QTimer.singleShot(0, window, lambda: window.begin(study))
    return application.exec()


def qt_arguments() -> list[str]:
    """macOS also sends a file on the command line as an event, which Qt drops only if it knows the argument."""
    return [each.encode(errors="replace").decode() for each in sys.argv]  # a name that is not Unicode would crash Qt


def switch_seconds(platform: str) -> float:
    """Windows waits in whole milliseconds, so with less than one every waiting thread would spin."""
    return 1e-3 if platform == "win32" else 1e-4


def prepare(application: QApplication) -> None:
    application.setApplicationName(APP_NAME)
    application.setApplicationVersion(__version__)
    application.setWindowIcon(QIcon(str(RESOURCES / "icon.png")))
    if sys.platform != "darwin":
        application.setStyle("Fusion")  # the one style that is dark on every Windows
    apply_theme(Preferences().text("theme", SYSTEM_THEME))
    # Painting calls into Python once for each cell, and each call must win the interpreter from the solver.
    sys.setswitchinterval(switch_seconds(sys.platform))
    # A collection that ran on a worker would destroy widgets there, and crash.
    gc.freeze()
    gc.disable()
    collector = QTimer(application, interval=500)
    collector.timeout.connect(_collect_garbage)
    collector.start()


def _collect_garbage() -> None:
    young, middle, old = gc.get_count()
    if young > 500:
        gc.collect(2 if old >= 4 else 1 if middle >= 4 else 0)


class DockDrops(QObject):
    """macOS sends a file dropped on the app's icon as an event, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.receive_later(Path(event.file()))
        return isinstance(event, QFileOpenEvent)
