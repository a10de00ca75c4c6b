"""What can be done to a column that a workbook brought in under an unknown or repeated name."""

import difflib

from PySide6.QtWidgets import QDialog, QVBoxLayout

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, translatable
from clothing_gui.locations import APP_NAME
from clothing_gui.study.editing.stray_columns import (
    is_in_doubt,
    remove_column,
    rename_column,
    stray_columns,
    unfilled_names,
)
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.dialogs.choices import Choice
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.tables.grid import Grid
from clothing_gui.ui.tables.grid_actions import GridActions


class ColumnEditing(GridActions):
    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(document, grid)
        self.rename = self._action(say("Rename Unknown Co&lumn…"), self._rename)
        self.remove = self._action(say("Remove Unknown &Column"), self._remove)
        self.rename.setIconText(say("Rename column"))
        self.remove.setIconText(say("Remove column"))
        self.column_actions = [self.rename, self.remove]
        self._model.modelReset.connect(self._show_what_applies)

    def _show_what_applies(self) -> None:
        study, spec = self._document.study, self._model.page.spec
        has_strays = bool(stray_columns(study, spec))
        self.remove.setVisible(has_strays)
        self.rename.setVisible(has_strays and bool(unfilled_names(study, spec)))

    @property
    def _here(self) -> int:
        return self._model.columns[self._grid.currentIndex().column()]

    def _remove(self) -> None:
        study, spec = self._document.study, self._model.page.spec
        column = self._here if is_in_doubt(study, spec, self._here) else stray_columns(study, spec)[-1]
        self._edit(translatable("removal of a column in {table}"), remove_column(study, spec, column))

    def _rename(self) -> None:
        study, spec = self._document.study, self._model.page.spec
        strays = stray_columns(study, spec)
        column = self._here if self._here in strays else strays[-1]
        if name := self._ask_for_name(study[spec].columns[column].header, unfilled_names(study, spec)):
            self._edit(translatable("renaming of a column in {table}"), rename_column(study, spec, column, name))

    def _ask_for_name(self, header: str, names: list[str]) -> str:
        dialog, choice = QDialog(self._grid), Choice(say("Name"), zip(names, names, strict=True))
        choice.choose(difflib.get_close_matches(header, names, 1, cutoff=0)[0])
        buttons = AcceptOrCancel(dialog)
        dialog.setWindowTitle(APP_NAME)
        layout = QVBoxLayout(dialog)
        for part in (
            plain_label(say("Which name should the column {name} have?", name=quoted(header))),
            choice,
            buttons,
        ):
            layout.addWidget(part)
        dialog.setMinimumWidth(360)
        name = choice.value if dialog.exec() else ""
        dialog.deleteLater()
        return name
