"""What can be done to the selected cells. Each is one undo step."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QMenuBar, QWidget

from clothing_gui.files.cells.numbers import read_written
from clothing_gui.files.cells.pasting import Block, Target, block_text, editing_text, parse_block
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted, translatable
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.pasted_names import Pasted
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell, is_blank, times
from clothing_gui.study.tables.columns import Kind
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position
from clothing_gui.ui.asking import Answer, ask, warn
from clothing_gui.ui.document import Document
from clothing_gui.ui.tables.fallbacks import cell_in_force
from clothing_gui.ui.tables.grid import Grid
from clothing_gui.ui.tables.grid_actions import GridActions
from clothing_gui.ui.tables.typed import decimal_mark
from clothing_gui.ui.tasks import wait_for


class Editing(GridActions):
    explained = Signal(str)  # what a paste did that the cells do not show

    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(document, grid)
        self._copy = self._action(say("&Copy"), self._copy_what_has_focus, "Ctrl+C")
        self.cell_actions = [
            self._action(say("Cu&t"), self.cut, "Ctrl+X"),
            self._copy,
            self._action(say("&Paste"), self.paste, "Ctrl+V"),
            self._action(say("C&lear"), self.clear, "Del", "Backspace"),
            self._action(say("Fill &Down"), self.fill_down, "Ctrl+D"),
            self._action(say("Ad&just Selection by %…"), self.adjust, "Ctrl+J"),
        ]
        grid.tick_requested.connect(self._tick)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    def copy(self) -> None:
        study, spec, order, mark = self._document.study, self._model.page.spec, self._model.order, decimal_mark()
        shown, across = self._grid.selected()
        columns = [self._model.columns[column] for column in across]
        rows = [order[row] for row in shown if row < len(order)]
        if rows:
            text = wait_for(self._grid, say("Copying…"), lambda _: _copied(study, spec, rows, columns, mark))
            QApplication.clipboard().setText(text)

    def cut(self) -> None:
        self.copy()
        self._blank(translatable("cut in {table}"))

    def clear(self) -> None:
        self._blank(translatable("clearing in {table}"))

    def paste(self) -> None:
        text, (rows, columns) = QApplication.clipboard().text(), self._grid.selected()
        if not text or not rows:
            return
        study, order, mark = self._document.study, self._model.order, decimal_mark()
        shown = [row for row in rows if row < len(order)] or rows
        targets = [order[row] for row in shown if row < len(order)] + list(order[shown[-1] + 1 :])
        room = self._model.columns[columns[0] :]
        target = Target(self._model.page.spec, targets, room[0], len(shown), columns[-1] - columns[0] + 1, room)
        try:
            pasted = wait_for(self._grid, say("Pasting…"), lambda _: _pasted(study, target, parse_block(text), mark))
        except InputError as error:
            warn(self._grid, str(error))
            return
        if pasted.question and ask(self._grid, pasted.question, [Answer.REMOVE, Answer.CANCEL]) is not Answer.REMOVE:
            return
        added = len(pasted.study[target.spec]) - len(study[target.spec])
        self._edit(translatable("paste in {table}"), pasted.study)
        self._grid.fit()
        self.remarked.emit(say_counted("Added {count} row.", "Added {count} rows.", added) if added else "")
        self.explained.emit(sentences(*pasted.notices))

    def fill_down(self) -> None:
        """From the selection's top row, or from the row above a single selected one."""
        table, order, (rows, _) = self._model.table, self._model.order, self._grid.selected()
        if rows and (top := rows[0] - (len(rows) == 1)) >= 0:
            source, positions = order[top], self._grid.selected_positions()
            alike = [
                (row, column)
                for row, column in positions
                if table.column_at(row, column).kind is table.column_at(source, column).kind
            ]
            self._set(
                translatable("fill down in {table}"),
                {(row, column): table.rows[source][column] for row, column in alike},
            )

    def adjust(self) -> None:
        numbers = {
            position: cell
            for position in self._grid.selected_positions()
            if isinstance(cell := self._model.cell_in_force(position), float)
        }
        if not numbers:
            self.remarked.emit(say("Select the numbers to adjust first."))
            return
        text = self._ask_percentage(len(numbers))
        if text is None:
            return
        written = read_written(text.replace("%", "").replace("％", ""))
        change = written.value(written.decimal_mark or decimal_mark()) if written else None
        if change is None:
            warn(self._grid, say('"{text}" is not a number, so nothing was changed.', text=text))
            return
        adjusted = {position: times(cell, 1 + change / 100) for position, cell in numbers.items()}
        self._set(translatable("adjustment by {change} in {table}"), adjusted, change=f"{change:+g}%")

    def _follow_focus(self, _: QWidget | None, focus: QWidget | None) -> None:
        """On a result, the Edit menu copies that result and changes no cell."""
        if focus is None or isinstance(focus, QMenu | QMenuBar):
            return
        for action in self.cell_actions:
            action.setEnabled(action is self._copy or self._copy_of(focus) is None)

    def _copy_what_has_focus(self) -> None:
        if own := self._copy_of(self._grid.window().focusWidget()):
            own.trigger()
        else:
            self.copy()

    def _copy_of(self, result: QWidget | None) -> QAction | None:
        others = [each for each in result.actions() if each is not self._copy] if result else []
        return next((each for each in others if each.shortcut() == QKeySequence.StandardKey.Copy), None)

    def _ask_percentage(self, count: int) -> str | None:
        dialog = QInputDialog(self._grid)
        dialog.setWindowTitle(say("Adjust selection"))
        dialog.setLabelText(
            say_counted(
                "Change {count} number by (%), such as 10 or -5:",
                "Change {count} numbers by (%), such as 10 or -5:",
                count,
            )
        )
        dialog.setOkButtonText(Answer.OK.label)
        dialog.setCancelButtonText(Answer.CANCEL.label)
        text = dialog.textValue() if dialog.exec() else None
        dialog.deleteLater()
        return text

    def _set(self, step: str, changes: dict[Position, Cell], **fields: object) -> None:
        editable = {position: cell for position, cell in changes.items() if self._model.is_editable(position[1])}
        self._edit(step, edits.set_cells(self._document.study, self._model.page.spec, editable), **fields)

    def _blank(self, step: str) -> None:
        table = self._model.table
        blanks = {
            each: column.default if (column := table.column_at(*each)).kind is Kind.YES_NO else None
            for each in self._grid.selected_positions()
        }
        self._set(step, blanks)

    def _tick(self) -> None:
        table = self._model.table
        if current := self._model.cell_at(self._grid.currentIndex()):
            column, cell, _ = current
            ticked = (column.default if is_blank(cell) else cell) is not True
            self._set(
                translatable("ticking in {table}"),
                {
                    each: ticked
                    for each in self._grid.selected_positions()
                    if table.column_at(*each).kind is Kind.YES_NO
                },
            )


def _copied(study: Study, spec: TableSpec, rows: Sequence[int], columns: Sequence[int], mark: str) -> str:
    def text(row: int, column: int) -> str:
        return editing_text(study[spec].column_at(row, column), cell_in_force(study, spec, (row, column)), mark)

    return block_text([[text(row, column) for column in columns] for row in rows])


def _pasted(study: Study, target: Target, block: Block, mark: str) -> Pasted:
    # Imported here, so that the window opens sooner.
    from clothing_gui.files.importing.headed_pasting import paste_under_headers
    from clothing_gui.files.importing.record_pasting import paste_piles_across

    if target.spec is SORTING_RECORDS and (pasted := paste_piles_across(study, block, mark)):
        return pasted
    return paste_under_headers(study, target, block, mark)
