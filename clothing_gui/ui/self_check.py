"""`--self-check`: open a study, print its verdict and quit, to prove that a build works. Nobody is there to ask."""

import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QBuffer, QLibraryInfo, QObject, QTimer, QTranslator
from PySide6.QtGui import QIcon, QImage, QPdfWriter, QTextDocument
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox, QProgressDialog

from clothing_gui.locations import CASE_STUDY, RESOURCES
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.ui.window import MainWindow

_PATIENCE_MS = 60_000
_WATCH_MS = 100


class SelfCheck(QObject):
    """It leaves the planner's autosaves and recent files alone. Its words are for the build, and stay English."""

    def __init__(self, window: MainWindow, study: Path | None) -> None:
        super().__init__(window)
        self._window, self._study = window, study or CASE_STUDY
        self.has_failed = False
        sys.excepthook = self._fail_on_error
        window.document.checked.connect(self._say_opened)
        window.solving.result_changed.connect(self._say_verdict)
        self._watch = QTimer(self, interval=_WATCH_MS)
        self._watch.timeout.connect(self._end_if_stuck)
        self._watch.start()
        QTimer.singleShot(_PATIENCE_MS, self, lambda: self._fail("there was no result in time."))

    def begin(self) -> None:
        self._window.files.open(self._study, as_copy=True)

    def _say_opened(self) -> None:
        self._window.repaint()
        print(f"Opened {self._window.document.title}.", flush=True)
        if errors := errors_in(self._window.document.problems):
            self._fail(str(errors[0]))

    def _say_verdict(self) -> None:
        if self._window.solving.current:
            print(self._window.results.verdict.text(), flush=True)
            QTimer.singleShot(0, self, self._end)

    def _end(self) -> None:
        print(f"Platform: {QApplication.platformName()}. Working: {', '.join(_working_parts())}.", file=sys.stderr)
        self._window.close()

    def _end_if_stuck(self) -> None:
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QDialog) and not isinstance(dialog, QProgressDialog):
            self._fail(dialog.text() if isinstance(dialog, QMessageBox) else dialog.windowTitle())
            dialog.reject()
        elif self.has_failed:
            self._window.close()

    def _fail_on_error(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        sys.__excepthook__(kind, error, trace)
        self._fail("an unexpected error.")

    def _fail(self, cause: str) -> None:
        print(f"Self-check failed: {cause}", file=sys.stderr)
        self.has_failed = True


def _working_parts() -> list[str]:
    """Of those that are loaded only on demand, and that a frozen app could so lack unnoticed."""
    checks = {"PDF": _writes_pdf, "SVG": _draws_svg, "Chinese": _knows_chinese}
    return [name for name, works in checks.items() if works()]


def _writes_pdf() -> bool:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    QTextDocument("Clothing Planner").print_(QPdfWriter(buffer))
    return b"/FontFile" in bytes(buffer.data().data())


def _draws_svg() -> bool:
    path = str(RESOURCES / "icon.svg")
    return QSvgRenderer(path).isValid() and not QImage(path).isNull() and not QIcon(path).pixmap(16).isNull()


def _knows_chinese() -> bool:
    from babel.lists import format_list  # here, so that the window need not wait for it to open

    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    return QTranslator().load("qtbase_zh_TW", folder) and "、" in format_list(["a", "b", "c"], locale="zh_TW")
