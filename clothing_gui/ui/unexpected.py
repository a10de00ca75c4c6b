"""An unexpected error is logged and shown, and the planner's work stays open."""

import logging
import sys
import threading
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui import __version__
from clothing_gui.language.messages import say
from clothing_gui.locations import data_folder
from clothing_gui.ui.asking import Answer, ask
from clothing_gui.ui.recovery import Recovery

_log = logging.getLogger("clothing_gui")


def log_path() -> Path:
    return data_folder() / "errors.log"


def catch_unexpected_errors(window: QWidget, recovery: Recovery) -> None:
    """A later window takes over from an earlier one."""
    for earlier in _log.handlers[:]:
        _log.removeHandler(earlier)
        earlier.close()
    with suppress(OSError):
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), maxBytes=1_000_000, backupCount=1, encoding="utf-8", delay=True)
        handler.setFormatter(logging.Formatter(f"%(asctime)s version {__version__} %(message)s"))
        _log.addHandler(handler)
    showing = threading.Lock()  # an error in painting would otherwise pile up dialogs

    def handle(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        _log.error("Unexpected error", exc_info=(kind, error, trace))
        if window.isVisible() and showing.acquire(blocking=False):
            recovery.write_now()
            text = say(
                "Something went wrong: {kind}: {error}\nYour study is still open, with all of your edits.\n"
                "The details are in {log}",
                kind=kind.__name__,
                error=error,
                log=log_path(),
            )
            ask(window, text, [Answer.OK], QMessageBox.Icon.Critical)
            showing.release()

    sys.excepthook = handle
