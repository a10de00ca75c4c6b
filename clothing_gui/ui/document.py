"""The open study, its history, its problems and the parts of it that are shown."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from clothing_gui.files.workbook.autosave import Origin
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position
from clothing_gui.ui.shown_parts import ShownParts
from clothing_gui.ui.tasks import Task


@dataclass(frozen=True)
class Step:
    label: str
    before: Study
    after: Study
    table: TableSpec
    position: Position | None


class Document(QObject):
    changed = Signal()  # the study
    replaced = Signal()  # by another study, just before `changed`
    status_changed = Signal()  # its file, its history or whether it is modified
    checked = Signal()
    revisited = Signal(object)  # with the step that was undone or redone

    def __init__(self, study: Study, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.study = study
        self.shown = ShownParts(study, self)
        self.origin: Origin | None = None
        self.problems: list[InputProblem] = []
        self.file_notices: list[InputProblem] = []  # what reading its file left out or converted
        self.done: list[Step] = []
        self.undone: list[Step] = []
        self._saved: Study | None = study
        self._checking = Task(self)
        self._checking.finished.connect(self._on_checked)

    @property
    def is_modified(self) -> bool:
        return self.study is not self._saved

    @property
    def title(self) -> str:
        return self.origin.path.name if self.origin else self.study.name

    def load(
        self, study: Study, origin: Origin | None, is_saved: bool = True, file_problems: Sequence[InputProblem] = ()
    ) -> None:
        self.file_notices = [replace(problem, is_notice=True) for problem in file_problems]
        self.origin, self._saved = origin, study if is_saved else None
        self.study, self.done, self.undone, self.problems = study, [], [], []
        self.shown.start_with(study)
        self.replaced.emit()
        self._become(study)

    def take_over(self, other: "Document") -> None:
        """Its study, its file and its history."""
        self.load(other.study, other.origin, file_problems=other.file_notices)
        self.done, self.undone, self._saved = other.done, other.undone, other._saved
        self.shown.add(other.shown.features)
        self.status_changed.emit()

    def note_saved(self, study: Study, origin: Origin) -> None:
        self.origin, self._saved = origin, study
        self.status_changed.emit()

    def edit(self, label: str, study: Study, table: TableSpec, position: Position | None = None) -> None:
        """One undo step, however much it changes."""
        if study is not self.study:
            self.done.append(Step(label, self.study, study, table, position))
            self.undone.clear()
            self._become(study)

    def undo(self) -> None:
        if self.done:
            self.undone.append(step := self.done.pop())
            self._become(step.before)
            self.revisited.emit(step)

    def redo(self) -> None:
        if self.undone:
            self.done.append(step := self.undone.pop())
            self._become(step.after)
            self.revisited.emit(step)

    def _become(self, study: Study) -> None:
        self.study = study
        self.shown.follow(study)
        self.changed.emit()
        self.status_changed.emit()
        self._checking.start(lambda _: find_problems(study))

    def _on_checked(self, problems: list[InputProblem]) -> None:
        self.problems = problems
        self.shown.reveal({(each.table, each.row, each.column) for each in problems})
        self.checked.emit()
