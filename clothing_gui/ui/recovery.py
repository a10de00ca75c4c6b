"""Keep an autosave of unsaved work, and offer it back after a crash."""

import datetime as dt
import logging
import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from clothing_gui.files.saving import stamp
from clothing_gui.files.workbook.autosave import read_autosave, write_autosave
from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import say
from clothing_gui.locations import data_folder
from clothing_gui.ui.asking import Answer, ask
from clothing_gui.ui.document import Document
from clothing_gui.ui.tasks import wait_for

_DELAY_MS = 400
_log = logging.getLogger(__name__)


class Recovery(QObject):
    failing = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document, self._folder = document, data_folder() / "autosave"
        self._path = self._folder / f"{uuid.uuid4().hex}.autosave"
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._lock = _lock_of(self._path)
        self._lock.tryLock(0)
        self._writer = ThreadPoolExecutor(1)  # one thread, so that writes and removals keep their order
        self._last: Future[None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.write_now)
        document.status_changed.connect(self._schedule)

    def write_now(self) -> Future[None]:
        document = self._document
        self._timer.stop()
        if self._last and not self._last.cancel() and self._last.done() and (error := self._last.exception()):
            _log.warning("Autosave failed: %s", error)
            self.failing.emit()
        if document.is_modified:
            self._last = self._writer.submit(write_autosave, self._path, document.study, document.origin)
        else:
            self._last = self._writer.submit(self._path.unlink, missing_ok=True)
        return self._last

    def close(self) -> None:
        """The planner has saved the work, or given it up."""
        self._document.status_changed.disconnect(self._schedule)
        self._timer.stop()
        self._writer.shutdown(cancel_futures=True)
        with suppress(OSError):
            self._path.unlink(missing_ok=True)
        self._lock.unlock()

    def offer(self, window: QWidget) -> bool:
        """Returns whether work was recovered. An autosave that is still locked belongs to a running window."""
        paths = []
        with suppress(OSError):
            paths = sorted(self._folder.glob("*.autosave"), key=lambda each: stamp(each) or (0, 0), reverse=True)
        for path in paths:
            lock = _lock_of(path)
            if lock.tryLock(0) or (_has_no_owner(lock) and lock.removeStaleLockFile() and lock.tryLock(0)):
                recovered = self._offer_one(window, path)
                lock.unlock()
                if recovered:
                    return True
        return False

    def _offer_one(self, window: QWidget, path: Path) -> bool:
        try:
            study, origin = wait_for(window, say("Looking for unsaved work…"), lambda _: read_autosave(path))
        except (OSError, ValueError):
            _log.exception("An autosave cannot be read")
            return False
        when = dt.datetime.fromtimestamp(path.stat().st_mtime)
        question = say(
            "Clothing Planner did not close properly.\nRecover your unsaved work on {study}, from {date}, {time}?",
            study=origin.path.name if origin else study.name,
            date=_date_text(when),
            time=f"{when:%H:%M}",
        )
        answer = ask(window, question, [Answer.RECOVER, Answer.DISCARD, Answer.LATER])
        if answer is Answer.RECOVER:
            self._document.load(study, origin, is_saved=False)
        with suppress(OSError):  # one that a virus scanner holds is only offered again
            if answer is Answer.RECOVER:
                path.replace(self._path)
            elif answer is Answer.DISCARD:
                path.unlink()
        return answer is Answer.RECOVER

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()


def _date_text(date: dt.date) -> str:
    from babel.dates import format_date  # here, so that the window need not wait for it to open

    return format_date(date, locale=language_in_use().code)


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock


def _has_no_owner(lock: QLockFile) -> bool:
    """A power cut can leave a lock empty or zero-filled. Qt never finds that stale, nor removes one that is in use."""
    try:
        return not Path(lock.fileName()).read_bytes().partition(b"\n")[0].isdigit()
    except OSError:
        return False
