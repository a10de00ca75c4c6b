"""What can be done to a table's rows: add, remove, rename and order them, and give them mixes."""

from PySide6.QtCore import Signal

from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.calendar import following_period
from clothing_gui.study.checks.shares import SHARE_TABLES, rescale_shares
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.mixes import give_own_mix, give_supplier_mix
from clothing_gui.study.editing.periods import append_periods, in_date_order, loads_moved_to_first
from clothing_gui.study.editing.suppliers import loads_made_free
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.ui.asking import Answer, ask
from clothing_gui.ui.document import Document
from clothing_gui.ui.tables.grid import Grid
from clothing_gui.ui.tables.grid_actions import GridActions

_MIXES = {schema.BATCHES: schema.BATCH_MIX, schema.SUPPLIERS: schema.SUPPLIER_MIX}


class RowEditing(GridActions):
    mix_added = Signal(object)  # with its table

    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(document, grid)
        self.add = self._action(say("&Add"), self._add_row, "Ctrl++", "Ctrl+=")
        self.duplicate = self._action(say("&Duplicate"), self._duplicate_rows, "Ctrl+Shift+D")
        self.rename = self._action(say("Re&name"), self._rename)
        self.remove = self._action(say("&Remove"), self._remove_rows, "Ctrl+-")
        self.own_mix = self._action(say("Own &Mix"), self._give_own_mix)
        self.rescale = self._action(say("Re&scale to 100%"), self._rescale)
        self.put_in_order = self._action(say("&Put in Date Order"), self._put_in_order)
        for action, short in (
            (self.duplicate, say("Duplicate")),
            (self.remove, say("Remove")),
            (self.own_mix, say("Own mix")),
            (self.rescale, say("Rescale to 100%")),
            (self.put_in_order, say("Put in order")),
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
        ]
        self.sort_actions = [
            self._action(say("Sort As&cending"), lambda: self.sort(False)),
            self._action(say("Sort D&escending"), lambda: self.sort(True)),
            self._action(say("&Original Order"), lambda: self.sort(None)),
        ]
        self._model.modelReset.connect(self._show_what_applies)

    def sort(self, descending: bool | None) -> None:
        column = max(self._grid.currentIndex().column(), 0)
        self._model.set_sorting(None if descending is None else (self._model.columns[column], descending))
        self._grid.go_to(0, column)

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

    def _selected_rows(self) -> list[int]:
        order = self._model.order
        return [order[row] for row in self._grid.selected()[0] if row < len(order)]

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
            spec = self._model.page.spec
            self._edit(translatable("duplicate in {table}"), duplicate_rows(self._document.study, spec, rows))
            self._go_to_newest()
            if spec.master is plant_schema.WORK_CENTRES:
                self.remarked.emit(
                    say(
                        "Work needs hours at both centres now. "
                        "For a second line or shift, add hours to one centre instead."
                    )
                )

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
        names = listed([table.row_label(row) for row in rows[:4]] + [""] * (len(rows) - 4), 4)
        counted, lost = table.spec.words.counted.of(len(rows)), edits.values_lost(before, after, table.spec)
        losing = say("That also removes {values}. Undo brings it all back.", values=listed(lost))
        effects = [losing] * bool(lost) + loads_moved_to_first(before, after) + loads_made_free(before, after)
        question = "\n".join([say("Remove {rows} ({names})?", rows=counted, names=names), *effects])
        if not effects or ask(self._grid, question, [Answer.REMOVE, Answer.CANCEL]) is Answer.REMOVE:
            self._edit(translatable("removal of {rows} in {table}"), after, rows=counted)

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
