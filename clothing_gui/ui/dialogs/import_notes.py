"""The import preview's problems, doubts and notices. A tick box puts a row back, or leaves it out."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtWidgets import QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

from clothing_gui.files.importing.row_choices import RowChoice
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.tables.problem_list import Problems
from clothing_gui.ui.theme import with_clear_outlines


class _NoteDelegate(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        option.palette = with_clear_outlines(option.palette)

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        """A line with Chinese in it is taller, and Qt would cut the text short for want of a pixel."""
        return super().sizeHint(option, index) + QSize(0, 4)


class ImportNotes(Problems):
    turned = Signal(object)  # with the choice

    def __init__(self) -> None:
        super().__init__(say("Problems and notices"))
        self._choices: dict[int, RowChoice] = {}
        self.setItemDelegate(_NoteDelegate(self))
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
