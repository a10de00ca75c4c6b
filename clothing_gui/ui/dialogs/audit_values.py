"""The audit's second step: merge and rename its values."""

from PySide6.QtCore import QAbstractItemModel, Qt
from PySide6.QtWidgets import (
    QCompleter,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
    QWizardPage,
)

from clothing_gui.language.figures import amount, percent
from clothing_gui.language.lists import either
from clothing_gui.language.messages import say
from clothing_gui.study.records.audit import Audit, Pile
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.ui.dialogs.audit_columns import ColumnsPage
from clothing_gui.ui.plain import menu_text, named, plain_label
from clothing_gui.ui.tables.model import RIGHT, Index

OLD_NAME, GARMENTS, SHARE, NEW_NAME = range(4)


class ValuesPage(QWizardPage):
    def __init__(self, columns: ColumnsPage, study: Study) -> None:
        super().__init__(title=say("2. Merge or rename the values"))
        self._columns = columns
        self._known = list(dict.fromkeys(study[schema.CATEGORIES].names()))
        self.tables: list[QTableWidget] = []
        self.tabs = named(QTabWidget(), say("Columns of the audit"))
        column = QVBoxLayout(self)
        advice = say(
            "Select one or more cells under New name, and type. Values with the same name merge. "
            "To use figures that the study already has, give a value one of its names: {names}.",
            names=either(self._known, 14),
        )
        column.addWidget(plain_label(advice))
        column.addWidget(self.tabs)

    def initializePage(self) -> None:
        audit = self._columns.audit
        assert audit
        for table in self.tables:
            table.deleteLater()
        self.tabs.clear()
        self.tables = [self._table(name, audit.piles([index])) for index, name in enumerate(audit.attributes)]
        for table, name in zip(self.tables, audit.attributes, strict=True):
            self.tabs.addTab(table, menu_text(name))

    def audit(self) -> Audit:
        audit = self._columns.audit
        assert audit
        for index, table in enumerate(self.tables):
            names = {_text(table, row, OLD_NAME): _text(table, row, NEW_NAME) for row in range(table.rowCount())}
            audit = audit.renamed(index, {old: new for old, new in names.items() if new.strip()})
        return audit

    def _table(self, name: str, piles: list[Pile]) -> QTableWidget:
        table = named(QTableWidget(len(piles), 4), say("Values of {column}", column=name))
        table.setHorizontalHeaderLabels([say("In the file"), say("Garments"), say("Share"), say("New name")])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.setItemDelegateForColumn(NEW_NAME, _NameDelegate(table, self._known + [pile.name for pile in piles]))
        for row, pile in enumerate(piles):
            count = say("(few) {count}", count=amount(pile.count)) if pile.rests_on_few else amount(pile.count)
            for column, text in enumerate((pile.name, count, percent(pile.share), pile.name)):
                table.setItem(row, column, item := QTableWidgetItem(text))
                if column != NEW_NAME:
                    item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                if column in (GARMENTS, SHARE):
                    item.setTextAlignment(RIGHT)
        return table


class _NameDelegate(QStyledItemDelegate):
    """Offers the known names, gives the typed one to every selected row, and moves down."""

    def __init__(self, table: QTableWidget, names: list[str]) -> None:
        super().__init__(table)
        self._table, self._names = table, list(dict.fromkeys(names))
        self.closeEditor.connect(self._move_down)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = named(QLineEdit(parent), say("New name"))
        completer = QCompleter(self._names, editor)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        editor.setCompleter(completer)
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.text() != index.data():
            for row in {index.row(), *(each.row() for each in self._table.selectedIndexes())}:
                model.setData(model.index(row, NEW_NAME), editor.text())

    def _move_down(self, _: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache:  # Enter
            self._table.setCurrentCell(min(self._table.currentRow() + 1, self._table.rowCount() - 1), NEW_NAME)


def _text(table: QTableWidget, row: int, column: int) -> str:
    item = table.item(row, column)
    return item.text() if item else ""
