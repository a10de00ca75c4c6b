"""The import preview's problems, doubts and notices. A tick box puts a row back, or leaves it out."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidgetItem

from clothing_gui.files.importing.row_choices import RowChoice
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.tables.problem_list import Problems


class ImportNotes(Problems):
    turned = Signal(object)  # with the choice

    def __init__(self) -> None:
        super().__init__(say("Problems and notices"))
        self._choices: dict[int, RowChoice] = {}
        self.itemChanged.connect(self._on_ticked)

    def show_problems(self, problems: list[InputProblem]) -> None:
        scrolled = self.verticalScrollBar().value()
        with QSignalBlocker(self):
            super().show_problems(problems)
            self._choices = {row: each for row, each in enumerate(self.listed) if isinstance(each, RowChoice)}
            for row, choice in self._choices.items():
                self.item(row).setCheckState(Qt.CheckState.Unchecked if choice.is_left_out else Qt.CheckState.Checked)
                self.item(row).setToolTip(tooltip(say("Ticked rows are imported.")))
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _on_ticked(self, item: QListWidgetItem) -> None:
        self.turned.emit(self._choices[self.row(item)])
