"""One page of the study as a Qt table. Sorting, filtering and hiding change the view, never the study."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont

from clothing_gui.files.cells.currencies import currency_warnings
from clothing_gui.files.cells.pasting import editing_text
from clothing_gui.language.messages import say, translated
from clothing_gui.study.checks.cells import describe_cell
from clothing_gui.study.editing.edits import add_rows, set_cells
from clothing_gui.study.tables.cells import Cell, Unmeasured, is_blank
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.schema import SETTINGS, SUPPLIERS
from clothing_gui.study.tables.table import VALUE_COLUMN, Position, Table
from clothing_gui.ui import theme
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.tables.fallbacks import cell_in_force, fallback
from clothing_gui.ui.tables.pages import PAGES, Page, help_in, shown_columns
from clothing_gui.ui.tables.row_order import rows_holding, sorted_rows
from clothing_gui.ui.tables.typed import decimal_mark, typed_cell

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_TICKABLE = _EDITABLE | Qt.ItemFlag.ItemIsUserCheckable
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def shown_text(column: Column, cell: Cell) -> str:
    """Rounded for reading, with separators. A small number keeps its leading digits."""
    if not isinstance(cell, float):
        return column.shown_exactly(cell)
    number = cell * 100 if column.kind is Kind.PERCENT else cell
    text = f"{number:.3g}" if 0 < abs(number) < 0.01 else f"{number:,.4f}".rstrip("0").rstrip(".")
    return (text.translate(str.maketrans(".,", ",.")) if decimal_mark() == "," else text) + "%" * (
        column.kind is Kind.PERCENT
    )


class StudyTableModel(QAbstractTableModel):
    remarked = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self.page = document, PAGES[0]
        self.table: Table = document.study[self.page.spec]
        self.order: Sequence[int] = range(len(self.table))  # the table's row for each row shown
        self.columns = shown_columns(self.table, document.shown.hidden)  # the table's column for each one shown
        self.sorting: tuple[int, bool] | None = None  # the table's column, and whether it descends
        self._filter = ""
        self._faults: dict[Position, str] = {}
        self._italic = QFont()
        self._italic.setItalic(True)
        self._roles = {
            _Role.DisplayRole: self._display,
            _Role.EditRole: lambda column, cell, _: editing_text(column, cell, decimal_mark()),
            _Role.TextAlignmentRole: lambda column, cell, _: RIGHT if column.is_number else LEFT,
            _Role.BackgroundRole: self._background,
            _Role.ForegroundRole: self._foreground,
            _Role.FontRole: lambda column, cell, _: self._italic if isinstance(cell, Unmeasured) else None,
            _Role.CheckStateRole: self._check_state,
            _Role.ToolTipRole: lambda *cell: tooltip(self.explain(*cell)),
            _Role.AccessibleDescriptionRole: self.explain,
        }
        document.changed.connect(self._follow_study)
        document.shown.changed.connect(self._follow_shown_parts)

    @property
    def has_spare_row(self) -> bool:
        """An empty last row, where typing adds one."""
        return self.page.spec is not SETTINGS

    def show_page(self, page: Page) -> None:
        self.page, self.sorting, self._filter = page, None, ""
        self._rebuild()
        self.refresh_faults()

    def cell_in_force(self, position: Position) -> Cell:
        return cell_in_force(self._document.study, self.page.spec, position)

    def set_filter(self, text: str) -> None:
        self._filter = text.strip()
        self._rebuild()

    def set_sorting(self, sorting: tuple[int, bool] | None) -> None:
        self.sorting = sorting
        self._rebuild()

    def refresh_faults(self) -> None:
        self._faults = {
            (problem.row, problem.column): problem.message
            for problem in self._document.problems
            if problem.table is self.page.spec
            and problem.row is not None
            and problem.column is not None
            and not problem.is_notice
        }

    def cell_at(self, index: Index) -> tuple[Column, Cell, Position] | None:
        shown = index.row()
        if not 0 <= shown < len(self.order):
            return None
        row, column = self.order[shown], self.columns[index.column()]
        return self.table.column_at(row, column), self.table.rows[row][column], (row, column)

    def entries_for(self, index: Index) -> list[str]:
        """What the cell's drop-down list offers, if it has one."""
        found, column = self.cell_at(index), self.columns[index.column()]
        if any(each.target is SUPPLIERS and each.first == column for each in self.page.spec.references):
            # Sorted, so that a name is never completed to a longer one that begins with it.
            return sorted(filter(None, self._document.study[SUPPLIERS].names()), key=str.casefold)
        return [choice.label for choice in (found[0] if found else self.table.columns[column]).choices]

    def has_choices(self, index: Index) -> bool:
        return bool((found := self.cell_at(index)) and found[0].choices)

    def is_editable(self, column: int) -> bool:
        return self.page.spec is not SETTINGS or column == VALUE_COLUMN

    def explain(self, column: Column, cell: Cell, position: Position) -> str:
        if self.page.spec is SETTINGS:
            column = self.table.column_at(position[0], VALUE_COLUMN)
        fault = self._faults.get(position)
        if not fault and column.is_number and (usual := self._fallback(cell, position)) is not None:
            return say(
                "This cell is blank, so the usual {figure} holds. Type another figure to replace it here.",
                figure=shown_text(column, usual),
            )
        return fault or (
            translated(cell.meaning) if isinstance(cell, Unmeasured) else help_in(self._document.study, column)
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order) + self.has_spare_row

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not self.is_editable(index.column()):
            return _READ_ONLY
        cell = self.cell_at(index)
        return _TICKABLE if cell and cell[0].kind is Kind.YES_NO else _EDITABLE

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        answer = self._roles.get(role)  # type: ignore[call-overload]
        return answer(*cell) if answer and (cell := self.cell_at(index)) else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role != _Role.DisplayRole:
                return None
            return (
                "+" if section >= len(self.order) else str(section + 1 if self.page.rows else self.order[section] + 1)
            )
        if section >= len(self.columns):
            return None
        column = self.table.columns[place := self.columns[section]]
        if role == _Role.DisplayRole:
            arrow = "" if not self.sorting or self.sorting[0] != place else " ▼" if self.sorting[1] else " ▲"
            return column.label(self._document.study.currency) + arrow
        if role == _Role.TextAlignmentRole:
            return RIGHT if column.is_number else LEFT
        return tooltip(translated(column.help)) if role == _Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        study, spec, found = self._document.study, self.page.spec, self.cell_at(index)
        if found is None:
            if not str(value).strip():
                return False
            position = (len(study[spec.master]), self.columns[index.column()])
            study = add_rows(study, spec, beside=self.order[-1] if self.order else None)
        else:
            position = found[2]
        column = study[spec].column_at(*position)
        is_tick = role == _Role.CheckStateRole
        cell = Qt.CheckState(value) == Qt.CheckState.Checked if is_tick else typed_cell(str(value), column)
        label = say("edit of {cell}", cell=describe_cell(study[spec], *position)[:50])
        self._document.edit(label, set_cells(study, spec, {position: cell}), spec, position)
        for warning in currency_warnings([str(value)], study.currency) if column.is_money else ():
            self.remarked.emit(warning)
        return True

    def _display(self, column: Column, cell: Cell, position: Position) -> str:
        if self.page.spec is not SETTINGS:
            if (usual := self._fallback(cell, position)) is None:
                return shown_text(column, cell)
            return f"({shown_text(column, usual)})" if column.choices else shown_text(column, usual)
        if position[1] != VALUE_COLUMN:
            return self.table.column_at(position[0], VALUE_COLUMN).label(self._document.study.currency)
        return (
            shown_text(column, cell)
            if not is_blank(cell) or column.default is None
            else f"({shown_text(column, column.default)})"
        )

    def _fallback(self, cell: Cell, position: Position) -> Cell:
        return fallback(self._document.study, self.page.spec, position) if is_blank(cell) else None

    def _foreground(self, _: Column, cell: Cell, position: Position) -> QColor | None:
        return None if self._fallback(cell, position) is None else theme.fallback_colour()

    def _background(self, column: Column, cell: Cell, position: Position) -> Any:
        if position in self._faults or column.fault(cell):
            return theme.faulty_colour()
        return theme.unmeasured_colour() if isinstance(cell, Unmeasured) else None

    def _check_state(self, column: Column, cell: Cell, _: Position) -> Qt.CheckState | None:
        if column.kind is not Kind.YES_NO:
            return None
        return (
            Qt.CheckState.Checked if (column.default if is_blank(cell) else cell) is True else Qt.CheckState.Unchecked
        )

    def _follow_study(self) -> None:
        """An edited row stays where it is shown, as in Excel, and added rows show despite a filter."""
        old, new = self.table, self._document.study[self.page.spec]
        if len(new) < len(old) or len(new.columns) != len(old.columns):
            self._rebuild()
            return
        if len(new) > len(old):
            # The spare row becomes the first new one, so that a cursor in it stays with what was typed.
            self.beginInsertRows(ROOT, len(self.order) + 1, len(self.order) + len(new) - len(old))
            self.table, self.order = new, [*self.order, *range(len(old), len(new))]
            self.endInsertRows()
        self.table = new
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, len(self.columns) - 1))

    def _follow_shown_parts(self) -> None:
        if self.page.rows or shown_columns(self.table, self._document.shown.hidden) != self.columns:
            self._rebuild()

    def _rebuild(self) -> None:
        self.beginResetModel()
        table = self.table = self._document.study[self.page.spec]
        hidden = self._document.shown.hidden
        self.columns = shown_columns(table, hidden)
        order: Sequence[int] = self.page.shown_settings(hidden) if self.page.rows else range(len(table))
        if self._filter:
            order = rows_holding(self._filter, table, order, self.columns)
        if self.sorting and self.sorting[0] < len(table.columns):
            order = sorted_rows(table, order, *self.sorting)
        self.order = order
        self.endResetModel()
