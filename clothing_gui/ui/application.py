"""Start the program."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from clothing_gui import __version__
from clothing_gui.language.catalogue import ENGLISH_CODE
from clothing_gui.locations import APP_NAME, RESOURCES
from clothing_gui.ui.language_choice import preferred_language, speak
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.theme import SYSTEM_THEME, apply_theme
from clothing_gui.ui.unexpected import catch_unexpected_errors
from clothing_gui.ui.window import MainWindow

_SELF_CHECK_MS = 60_000
_attended: list[MainWindow] = []  # a window with no parent lives only while Python holds it


def run(study: Path | None, self_check: bool = False, language: str | None = None) -> int:
    """With `self_check`, print what opens and its verdict, and quit, to prove that a build works."""
    application = QApplication(sys.argv[:1])
    prepare(application)
    speak(language or (ENGLISH_CODE if self_check else preferred_language()))
    window = MainWindow()
    _attend(window)
    if self_check:
        window.document.checked.connect(lambda: _say_opened(window))
        window.solving.result_changed.connect(lambda: _end_self_check(window))
        QTimer.singleShot(_SELF_CHECK_MS, window, lambda: application.exit(1))
    window.show()
    QTimer.singleShot(0, window, lambda: window.begin(study))
    return application.exec()


def _attend(window: MainWindow) -> None:
    """And whichever window takes its place."""
    _attended[:] = [window]
    catch_unexpected_errors(window, window.recovery)
    if sys.platform == "darwin" and (application := QApplication.instance()):
        application.installEventFilter(DockDrops(window))
    window.succeeded.connect(_attend)


def prepare(application: QApplication) -> None:
    application.setApplicationName(APP_NAME)
    application.setApplicationVersion(__version__)
    application.setWindowIcon(QIcon(str(RESOURCES / "icon.png")))
    if sys.platform != "darwin":
        application.setStyle("Fusion")  # the one style that is dark on every Windows
    apply_theme(Preferences().text("theme", SYSTEM_THEME))
    # Painting calls into Python once for each cell, and each call must win the interpreter from the solver.
    sys.setswitchinterval(1e-4)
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


def _say_opened(window: MainWindow) -> None:
    window.repaint()
    print(f"Opened {window.document.title}.", flush=True)


def _end_self_check(window: MainWindow) -> None:
    if window.solving.current:
        print(window.results.verdict.text(), flush=True)
        QTimer.singleShot(0, window, window.close)


class DockDrops(QObject):
    """macOS sends a file dropped on the app's icon as an event, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.receive_later(Path(event.file()))
        return isinstance(event, QFileOpenEvent)
