"""New, Open and Save, without ever losing the planner's work."""

from concurrent import futures
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui.files.saving import resolved, stamp
from clothing_gui.files.workbook.autosave import Origin
from clothing_gui.files.workbook.reader import open_study, own_work_in
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.lists import listed
from clothing_gui.study.checks.problems import InputError, errors_in
from clothing_gui.study.template import new_study
from clothing_gui.ui.document import Document
from clothing_gui.ui.file_choice import SAVE_AS, choose_to_open, choose_to_save, keep_trying
from clothing_gui.ui.plain import CANCEL, ask, warn
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.recovery import Recovery
from clothing_gui.ui.tasks import wait_for

SAVE, DONT_SAVE, OVERWRITE, RELOAD = "Save", "Don't Save", "Overwrite", "Reload"
_STUDIES = "Study workbook (*.xlsx *.xlsm *.xls *.xlsb *.ods);;All files (*)"


class StudyFiles:
    def __init__(self, window: QWidget, document: Document, recovery: Recovery) -> None:
        self._window, self._document, self._recovery = window, document, recovery
        self._declined_stamp: tuple[int, int] | None = None

    def new(self) -> None:
        if self.may_close():
            self._document.load(new_study(), None)

    def open(self, path: Path | None = None, as_copy: bool = False) -> bool:
        """A sample opens `as_copy`, so that saving never writes over it."""
        if not self.may_close():
            return False
        path = path or choose_to_open(self._window, "Open a study", _STUDIES)
        return path is not None and self._load(path, as_copy)

    def save(self) -> bool:
        origin = self._document.origin
        if origin is None:
            return self.save_as()
        if origin.extras:
            text = (
                f"{origin.path.name} holds {listed(origin.extras, 4)}, which a saved study would not keep. "
                "Save under a new name, to leave that file as it is."
            )
            return (
                ask(self._window, text, [SAVE_AS, CANCEL], QMessageBox.Icon.Information) == SAVE_AS and self.save_as()
            )
        if stamp(origin.path) in (origin.stamp, None):
            return self._write(origin.path)
        text = (
            f"{origin.path.name} has changed on disk since you opened it.\nOverwrite loses those changes. "
            "Reload loses yours."
        )
        answer = ask(self._window, text, [SAVE_AS, OVERWRITE, RELOAD, CANCEL], QMessageBox.Icon.Warning)
        if answer == RELOAD:
            return self._load(origin.path)
        if answer == OVERWRITE and self._may_replace(origin.path):
            return self._write(origin.path)
        return answer != CANCEL and self.save_as()

    def save_as(self) -> bool:
        return self._write(self._choose_name())

    def may_close(self) -> bool:
        if not self._document.is_modified:
            return True
        answer = ask(self._window, f"Save your changes to {self._document.title}?", [SAVE, DONT_SAVE, CANCEL])
        return answer == DONT_SAVE or (answer == SAVE and self.save())

    def offer_reload(self) -> None:
        """For when the planner comes back from editing the file in Excel."""
        origin = self._document.origin
        if origin is None or (now := stamp(origin.path)) in (origin.stamp, self._declined_stamp, None):
            return
        self._declined_stamp = now
        loss = " Reloading loses your unsaved changes here." * self._document.is_modified
        if ask(self._window, f"{origin.path.name} has changed on disk.{loss}", [RELOAD, "Keep Mine"]) == RELOAD:
            self._load(origin.path)

    def _load(self, path: Path, as_copy: bool = False) -> bool:
        when = stamp(path)
        try:
            opened = wait_for(self._window, f"Opening {path.name}…", lambda _: open_study(path))
        except InputError as error:
            warn(self._window, str(error))
            return False
        extras = opened.extras + ["cells that could not be read"] * bool(errors_in(opened.file_problems))
        self._document.load(
            opened.study,
            None if as_copy else Origin(resolved(path), when, tuple(extras)),
            file_problems=opened.file_problems,
        )
        if not as_copy:
            Preferences().add_recent(path)
        if errors := errors_in(opened.file_problems):
            warn(
                self._window,
                "\n".join([f"{path.name} was opened, but not all of it could be read:", *map(str, errors)]),
            )
        return True

    def _choose_name(self) -> Path | None:
        origin = self._document.origin
        stem = self._document.study.name if origin is None else origin.path.stem + " study" * bool(origin.extras)
        while (path := choose_to_save(self._window, "Save the study", stem)) and not self._may_replace(path):
            pass
        return path

    def _may_replace(self, path: Path) -> bool:
        extras = wait_for(self._window, f"Checking {path.name}…", lambda _: own_work_in(path)) if stamp(path) else []
        if extras:
            warn(
                self._window,
                f"{path.name} holds {listed(extras, 4)}, which a saved study would not keep. Choose another name.",
            )
        return not extras

    def _write(self, path: Path | None) -> bool:
        study = self._document.study
        autosave = self._recovery.write_now()

        def save(path: Path) -> None:
            futures.wait([autosave])  # so that a crash in mid-save loses nothing
            save_study(study, path)

        def write(path: Path) -> None:
            wait_for(self._window, f"Saving {path.name}…", lambda _: save(path))

        path = keep_trying(self._window, path, write, self._choose_name)
        if path:
            self._document.note_saved(study, Origin(resolved(path), stamp(path)))
            self._recovery.write_now()
            Preferences().add_recent(path)
        return path is not None
