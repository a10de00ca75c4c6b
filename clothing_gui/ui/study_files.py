"""New, Open and Save, without ever losing the planner's work."""

from collections.abc import Sequence
from concurrent import futures
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui.files.readers.book import LockedError
from clothing_gui.files.saving import resolved, stamp
from clothing_gui.files.workbook.autosave import Origin
from clothing_gui.files.workbook.reader import open_study, own_work_in
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.checks.problems import InputError, errors_in
from clothing_gui.study.template import new_study
from clothing_gui.ui.asking import Answer, ask, warn
from clothing_gui.ui.document import Document
from clothing_gui.ui.file_choice import FileType, choose_to_open, choose_to_save, keep_trying
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.recovery import Recovery
from clothing_gui.ui.tasks import wait_for

_STUDIES = FileType(translatable("Study workbook"), (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"))


class StudyFiles:
    def __init__(self, window: QWidget, document: Document, recovery: Recovery) -> None:
        self._window, self._document, self._recovery = window, document, recovery
        self._declined_stamp: tuple[int, int] | None = None

    def new(self) -> None:
        if self.may_close():
            self._document.load(new_study(), None)

    def new_plant(self) -> None:
        from clothing_gui.ui.starting.wizard import NewPlantWizard  # here, so that the window opens sooner

        if not self.may_close():
            return
        wizard = NewPlantWizard(self._window)
        if wizard.exec() and wizard.study:
            self._document.load(wizard.study, None, is_saved=False)
        wizard.deleteLater()

    def open(self, path: Path | None = None, as_copy: bool = False) -> bool:
        """A sample opens `as_copy`, so that saving never writes over it."""
        if not self.may_close():
            return False
        path = path or choose_to_open(self._window, say("Open a study"), _STUDIES)
        return path is not None and self._load(path, as_copy)

    def save(self) -> bool:
        origin = self._document.origin
        if origin is None:
            return self.save_as()
        if origin.extras:
            text = sentences(
                _would_lose(origin.path, origin.extras), say("Save under a new name, to leave that file as it is.")
            )
            answer = ask(self._window, text, [Answer.SAVE_AS, Answer.CANCEL], QMessageBox.Icon.Information)
            return answer is Answer.SAVE_AS and self.save_as()
        if stamp(origin.path) in (origin.stamp, None):
            return self._write(origin.path)
        text = say(
            "{file} has changed on disk since you opened it.\nOverwrite loses those changes. Reload loses yours.",
            file=origin.path.name,
        )
        answer = ask(
            self._window,
            text,
            [Answer.SAVE_AS, Answer.OVERWRITE, Answer.RELOAD, Answer.CANCEL],
            QMessageBox.Icon.Warning,
        )
        if answer is Answer.RELOAD:
            return self._load(origin.path)
        if answer is Answer.OVERWRITE and self._may_replace(origin.path):
            return self._write(origin.path)
        return answer is not Answer.CANCEL and self.save_as()

    def save_as(self) -> bool:
        return self._write(self._choose_name())

    def may_close(self) -> bool:
        if not self._document.is_modified:
            return True
        question = say("Save your changes to {study}?", study=self._document.title)
        answer = ask(self._window, question, [Answer.SAVE, Answer.DONT_SAVE, Answer.CANCEL])
        return answer is Answer.DONT_SAVE or (answer is Answer.SAVE and self.save())

    def offer_reload(self) -> None:
        """For when the planner comes back from editing the file in Excel."""
        origin = self._document.origin
        if origin is None or (now := stamp(origin.path)) in (origin.stamp, self._declined_stamp, None):
            return
        self._declined_stamp = now
        text = sentences(
            say("{file} has changed on disk.", file=origin.path.name),
            say("Reloading loses your unsaved changes here.") if self._document.is_modified else "",
        )
        if ask(self._window, text, [Answer.RELOAD, Answer.KEEP_MINE]) is Answer.RELOAD:
            self._load(origin.path)

    def _load(self, path: Path, as_copy: bool = False) -> bool:
        when = stamp(path)
        try:
            opened = wait_for(self._window, say("Opening {file}…", file=path.name), lambda _: open_study(path))
        except InputError as error:
            warn(self._window, str(error))
            return False
        errors = errors_in(opened.file_problems)
        extras = [*opened.extras, say("cells that could not be read")] if errors else opened.extras
        self._document.load(
            opened.study,
            None if as_copy else Origin(resolved(path), when, tuple(extras)),
            file_problems=opened.file_problems,
        )
        if not as_copy:
            Preferences().add_recent(path)
        if errors:
            heading = say("{file} was opened, but not all of it could be read:", file=path.name)
            warn(self._window, "\n".join([heading, *map(str, errors)]))
        return True

    def _choose_name(self) -> Path | None:
        origin = self._document.origin
        stem = self._document.study.name if origin is None else origin.path.stem
        if origin and origin.extras:
            stem = say("{file} study", file=stem)
        while (path := choose_to_save(self._window, say("Save the study"), stem)) and not self._may_replace(path):
            pass
        return path

    def _may_replace(self, path: Path) -> bool:
        if not stamp(path):
            return True
        try:
            extras = wait_for(self._window, say("Checking {file}…", file=path.name), lambda _: own_work_in(path))
        except LockedError as error:
            answer = ask(self._window, str(error), [Answer.RETRY, Answer.SAVE_AS], QMessageBox.Icon.Warning)
            return answer is Answer.RETRY and self._may_replace(path)
        if extras:
            warn(self._window, sentences(_would_lose(path, extras), say("Choose another name.")))
        return not extras

    def _write(self, path: Path | None) -> bool:
        study = self._document.study
        autosave = self._recovery.write_now()

        def save(path: Path) -> None:
            futures.wait([autosave])  # so that a crash in mid-save loses nothing
            save_study(study, path)

        def write(path: Path) -> None:
            wait_for(self._window, say("Saving {file}…", file=path.name), lambda _: save(path))

        path = keep_trying(self._window, path, write, self._choose_name)
        if path:
            self._document.note_saved(study, Origin(resolved(path), stamp(path)))
            self._recovery.write_now()
            Preferences().add_recent(path)
        return path is not None


def _would_lose(path: Path, extras: Sequence[str]) -> str:
    return say("{file} holds {extras}, which a saved study would not keep.", file=path.name, extras=listed(extras, 4))
