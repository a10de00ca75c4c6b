"""The audit's second step: merge and rename its values."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
    QWizardPage,
)

from clothing_gui.study import schema
from clothing_gui.study.audit import Audit, Pile
from clothing_gui.study.phrases import amount, percent
from clothing_gui.study.study import Study
from clothing_gui.ui.dialogs.audit_columns import ColumnsPage
from clothing_gui.ui.plain import menu_text, named, plain_label
from clothing_gui.ui.tables.model import RIGHT, Index

NEW_NAME = 3


class ValuesPage(QWizardPage):
    def __init__(self, columns: ColumnsPage, study: Study) -> None:
        super().__init__(title="2. Merge or rename the values")
        self._columns = columns
        self._known = list(dict.fromkeys(study[schema.CATEGORIES].names()))
        self.tables: list[QTableWidget] = []
        self.tabs = named(QTabWidget(), "Columns of the audit")
        column = QVBoxLayout(self)
        column.addWidget(
            plain_label(
                "Values with the same new name merge. To use figures that the study already has, such "
                "as the yields of Low wear, choose that category's name."
            )
        )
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
            names = {_text(table, row, 0): _text(table, row, NEW_NAME) for row in range(table.rowCount())}
            audit = audit.renamed(index, {old: new for old, new in names.items() if new.strip()})
        return audit

    def _table(self, name: str, piles: list[Pile]) -> QTableWidget:
        table = named(QTableWidget(len(piles), 4), f"Values of {name}")
        table.setHorizontalHeaderLabels(["In the file", "Garments", "Share", "New name (type, or choose)"])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.setItemDelegateForColumn(NEW_NAME, _NameDelegate(table, self._known + [pile.name for pile in piles]))
        table.setEditTriggers(QTableWidget.EditTrigger.AllEditTriggers)
        for row, pile in enumerate(piles):
            count = f"{'(few) ' * pile.rests_on_few}{amount(pile.count)}"
            for column, text in enumerate((pile.name, count, percent(pile.share), pile.name)):
                table.setItem(row, column, item := QTableWidgetItem(text))
                if column != NEW_NAME:
                    item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                if column in (1, 2):
                    item.setTextAlignment(RIGHT)
        return table


class _NameDelegate(QStyledItemDelegate):
    def __init__(self, parent: QWidget, names: list[str]) -> None:
        super().__init__(parent)
        self._names = list(dict.fromkeys(names))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = named(QComboBox(parent, editable=True), "New name")
        editor.addItems(self._names)
        editor.setCompleter(None)  # type: ignore[arg-type]
        editor.currentTextChanged.connect(lambda: self.commitData.emit(editor) if editor.isVisible() else None)
        return editor


def _text(table: QTableWidget, row: int, column: int) -> str:
    item = table.item(row, column)
    return item.text() if item else ""
