"""What can be done to the selected cells and rows. Each is one undo step."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QMenuBar, QWidget

from clothing_gui.files.cells.numbers import read_written
from clothing_gui.files.cells.pasting import Block, Pasted, Target, block_text, editing_text, parse_block
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.study.calendar import following_period
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.checks.shares import SHARE_TABLES, rescale_shares
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.mixes import give_own_mix, give_supplier_mix
from clothing_gui.study.editing.periods import append_periods, in_date_order
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.cells import Cell, is_blank, times
from clothing_gui.study.tables.columns import Kind
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.table import Position
from clothing_gui.ui.asking import Answer, ask, warn
from clothing_gui.ui.document import Document
from clothing_gui.ui.tables.grid import Grid
from clothing_gui.ui.tables.typed import decimal_mark
from clothing_gui.ui.tasks import wait_for

_MIXES = {schema.BATCHES: schema.BATCH_MIX, schema.SUPPLIERS: schema.SUPPLIER_MIX}


class Editing(QObject):
    remarked = Signal(str)
    mix_added = Signal(object)  # with its table

    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(grid)
        self._document, self._grid, self._model = document, grid, grid.cells
        self._copy = self._action(say("&Copy"), self._copy_what_has_focus, "Ctrl+C")
        self.cell_actions = [
            self._action(say("Cu&t"), self.cut, "Ctrl+X"),
            self._copy,
            self._action(say("&Paste"), self.paste, "Ctrl+V"),
            self._action(say("C&lear"), self.clear, "Del", "Backspace"),
            self._action(say("Fill &Down"), self.fill_down, "Ctrl+D"),
            self._action(say("Ad&just Selection by %…"), self.adjust, "Ctrl+J"),
        ]
        self.add = self._action(say("&Add"), self._add_row, "Ctrl++", "Ctrl+=")
        self.duplicate = self._action(say("&Duplicate"), self._duplicate_rows, "Ctrl+Shift+D")
        self.rename = self._action(say("Re&name"), self._rename)
        self.remove = self._action(say("&Remove"), self._remove_rows, "Ctrl+-")
        self.own_mix = self._action(say("Own &Mix"), self._give_own_mix)
        self.rescale = self._action(say("Re&scale to 100%"), self._rescale)
        self.put_in_order = self._action(say("&Put in Date Order"), self._put_in_order)
        self.remove_column = self._action(say("Remove Unknown &Column"), self._remove_column)
        for action, short in (
            (self.duplicate, say("Duplicate")),
            (self.remove, say("Remove")),
            (self.own_mix, say("Own mix")),
            (self.rescale, say("Rescale to 100%")),
            (self.put_in_order, say("Put in order")),
            (self.remove_column, say("Remove Unknown Column")),
        ):
            action.setIconText(short)  # for the toolbar
        self.row_actions = [
            self.add,
            self.duplicate,
            self.rename,
            self.remove,
            self.own_mix,
            self.rescale,
            self.put_in_order,
            self.remove_column,
        ]
        self.sort_actions = [
            self._action(say("Sort As&cending"), lambda: self.sort(False)),
            self._action(say("Sort D&escending"), lambda: self.sort(True)),
            self._action(say("&Original Order"), lambda: self.sort(None)),
        ]
        grid.tick_requested.connect(self._tick)
        self._model.modelReset.connect(self._show_what_applies)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    def copy(self) -> None:
        table, order, mark = self._model.table, self._model.order, decimal_mark()
        shown, across = self._grid.selected()
        columns = [self._model.columns[column] for column in across]
        rows = [order[row] for row in shown if row < len(order)]
        if rows:
            in_force = self._model.cell_in_force
            block = [
                [editing_text(table.column_at(row, column), in_force((row, column)), mark) for column in columns]
                for row in rows
            ]
            QApplication.clipboard().setText(block_text(block))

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
        added = len(pasted.study[target.spec]) - len(study[target.spec])
        self._edit(translatable("paste in {table}"), pasted.study)
        self._grid.fit()
        growth = say_counted("Added {count} row.", "Added {count} rows.", added) if added else ""
        self.remarked.emit(sentences(growth, *pasted.notices))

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

    def sort(self, descending: bool | None) -> None:
        column = max(self._grid.currentIndex().column(), 0)
        self._model.set_sorting(None if descending is None else (self._model.columns[column], descending))
        self._grid.go_to(0, column)

    def _action(self, text: str, run: Callable[[], None], *keys: str) -> QAction:
        def trigger() -> None:
            self._grid.commit_edit()
            run()

        action = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(trigger)
        self._grid.addAction(action)
        return action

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

    def _show_what_applies(self) -> None:
        spec = self._model.page.spec
        for action in (self.add, self.duplicate, self.remove):
            action.setVisible(spec is not schema.SETTINGS)
        self.add.setText(say("&{command}", command=translated(spec.words.adding)))
        self.add.setIconText(translated(spec.words.adding))
        self.rename.setVisible(spec is not schema.SETTINGS and not spec.is_log)
        self.own_mix.setVisible(spec in _MIXES)
        self.own_mix.setToolTip(
            say("Give the selected suppliers their own shares of the categories")
            if spec is schema.SUPPLIERS
            else say("Give the selected batches their own shares of the categories")
        )
        self.rescale.setVisible(spec in SHARE_TABLES)
        self.put_in_order.setVisible(spec is plant_schema.PERIODS)
        self.remove_column.setVisible(bool(self._stray_columns()))

    def _stray_columns(self) -> range:
        table = self._model.table
        across, count = table.spec.across, len(table.columns)
        return range(table.across_index(len(self._document.study[across])) if across else count, count)

    def _edit(self, step: str, study: Study, **fields: object) -> None:
        """`step` is translatable, and has the field `table` besides `fields`."""
        here, cell = self._grid.currentIndex(), self._model.cell_at(self._grid.currentIndex())
        row, column = here.row(), here.column()
        self._document.edit(
            translated(step, table=self._model.page.label, **fields),
            study,
            self._model.page.spec,
            cell[2] if cell else None,
        )
        if not self._grid.currentIndex().isValid():
            self._grid.go_to(row, column)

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

    def _selected_rows(self) -> list[int]:
        order = self._model.order
        return [order[row] for row in self._grid.selected()[0] if row < len(order)]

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

    def _add_row(self) -> None:
        study, spec, rows = self._document.study, self._model.page.spec, self._selected_rows()
        if spec.master is plant_schema.PERIODS and (period := following_period(study[spec.master].rows)):
            study = append_periods(study, [tuple(period)])
        else:
            study = edits.add_rows(study, spec, beside=rows[-1] if rows else None)
        self._edit(translatable("new row in {table}"), study)
        self._go_to_newest()

    def _duplicate_rows(self) -> None:
        if rows := self._selected_rows():
            self._edit(
                translatable("duplicate in {table}"),
                edits.duplicate_rows(self._document.study, self._model.page.spec, rows),
            )
            self._go_to_newest()

    def _go_to_newest(self) -> None:
        self._grid.go_to(len(self._model.order) - 1, self._grid.name_columns - 1)
        self._grid.setFocus()

    def _rename(self) -> None:
        self._grid.go_to(self._grid.currentIndex().row(), self._model.page.spec.key_width - 1)
        self._grid.began_by_typing = False
        self._grid.edit(self._grid.currentIndex())

    def _remove_rows(self) -> None:
        before, table, rows = self._document.study, self._model.table, self._selected_rows()
        if not rows:
            return
        after = edits.remove_rows(before, table.spec, rows)
        names, lost = (
            listed([table.row_label(row) for row in rows[:4]] + [""] * (len(rows) - 4), 4),
            edits.values_lost(before, after, table.spec),
        )
        counted = table.spec.words.counted.of(len(rows))
        question = say(
            "Remove {rows} ({names})?\nThat also removes {values}. Undo brings it all back.",
            rows=counted,
            names=names,
            values=listed(lost),
        )
        if not lost or ask(self._grid, question, [Answer.REMOVE, Answer.CANCEL]) is Answer.REMOVE:
            self._edit(translatable("removal of {rows} in {table}"), after, rows=counted)

    def _remove_column(self) -> None:
        strays, here = self._stray_columns(), self._model.columns[self._grid.currentIndex().column()]
        self._edit(
            translatable("removal of a column in {table}"),
            edits.remove_stray_column(
                self._document.study, self._model.page.spec, here if here in strays else strays[-1]
            ),
        )

    def _give_own_mix(self) -> None:
        if rows := self._selected_rows():
            study, spec = self._document.study, self._model.page.spec
            mix = study[_MIXES[spec]]
            give = give_supplier_mix if spec is schema.SUPPLIERS else give_own_mix
            self._document.edit(say("own mix"), give(study, rows), mix.spec, (len(mix), mix.index(schema.SHARE)))
            self.mix_added.emit(mix.spec)

    def _put_in_order(self) -> None:
        ordered = in_date_order(self._document.study)
        if ordered is self._document.study:
            self.remarked.emit(say("The periods are already in order."))
        self._edit(translatable("new order in {table}"), ordered)

    def _rescale(self) -> None:
        rescaled = rescale_shares(self._document.study, self._model.page.spec)
        if rescaled is self._document.study:
            self.remarked.emit(say("The shares already add up to 100%."))
        self._edit(translatable("rescaling in {table}"), rescaled)


def _pasted(study: Study, target: Target, block: Block, mark: str) -> Pasted:
    # Imported here, so that the window opens sooner.
    from clothing_gui.files.importing.headed_pasting import paste_under_headers
    from clothing_gui.files.importing.record_pasting import paste_piles_across

    if target.spec is SORTING_RECORDS and (pasted := paste_piles_across(study, block, mark)):
        return pasted
    return paste_under_headers(study, target, block, mark)
