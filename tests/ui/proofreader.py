"""Read every text that a widget shows, and note those that did not go through a message."""

import html
import re
from string import ascii_uppercase

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QGroupBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QProgressBar,
    QSpinBox,
    QTabBar,
    QTableView,
    QWidget,
    QWizardPage,
)

from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.encoding import ENCODINGS
from clothing_gui.locations import APP_NAME
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import VALUE_COLUMN
from clothing_gui.ui.results.chart_view import ChartView
from clothing_gui.ui.results.flow_view import FlowView
from tests.pseudo_language import untranslated
from tests.ui.planner import click

_Role = Qt.ItemDataRole
ROLES = (_Role.DisplayRole, _Role.ToolTipRole, _Role.AccessibleDescriptionRole)
QTS_OWN = {"ScrollLeftButton", "ScrollRightButton", "qt_wizard_commit"}  # which Qt's own catalogues translate
GETTERS = {
    QWidget: ("windowTitle", "toolTip", "accessibleName", "accessibleDescription"),
    QLabel: ("text",),
    QAbstractButton: ("text",),
    QGroupBox: ("title",),
    QLineEdit: ("placeholderText",),
    QSpinBox: ("text", "specialValueText"),
    QWizardPage: ("title",),
}


def texts_of(widget):
    for kind, getters in GETTERS.items():
        if isinstance(widget, kind):
            yield from (getattr(widget, getter)() for getter in getters)
    for action in widget.actions():
        yield from (action.text(), action.iconText(), action.toolTip())
    if isinstance(widget, QComboBox):
        yield from map(widget.itemText, range(widget.count()))
    elif isinstance(widget, QTabBar):
        yield from map(widget.tabText, range(widget.count()))
    elif isinstance(widget, QProgressBar):
        yield re.sub("%[pvm]", "", widget.format())
    elif isinstance(widget, QListWidget):
        yield from (widget.item(row).data(role) for row in range(widget.count()) for role in ROLES)
    elif isinstance(widget, QTableView):
        yield from texts_of_table(widget.model())
    elif isinstance(widget, ChartView) and (chart := widget.chart):
        yield from (chart.x_title, chart.y_title, *chart.labels)
    elif isinstance(widget, FlowView):
        yield from (name for stream in widget.streams for name in (stream.source, stream.target))


def texts_of_table(model):
    for column in range(model.columnCount()):
        for role in ROLES:
            yield model.headerData(column, Qt.Orientation.Horizontal, role)
            yield from (model.index(row, column).data(role) for row in range(min(model.rowCount(), 40)))


class Proofreader:
    def __init__(self):
        self.names, self._missed = {APP_NAME, "English", *ENCODINGS.values()}, set()

    def allow_study(self, study):
        for table in study:
            first = VALUE_COLUMN if table.spec is schema.SETTINGS else 0
            self.names |= {cell for row in table.rows for cell in row[first:] if isinstance(cell, str)}

    def allow_file(self, path):
        book = open_book(path)
        self.names |= {*book.sheet_names, *ascii_uppercase}
        for name in book.sheet_names:
            self.names.update(untranslated(" ".join(str(cell) for row in book.load(name).rows for cell in row)))

    def read(self, widget, place=None):
        place = place or type(widget).__name__
        if widget.objectName() in QTS_OWN:
            return
        self.read_texts(place, *texts_of(widget))
        for child in widget.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            self.read(child)

    def read_texts(self, place, *texts):
        for text in filter(None, set(texts)):
            if untranslated(html.unescape(re.sub("<[^<>]*>", " ", text)).replace("\xa0", " "), self.names):
                self._missed.add((place, text))

    def answering(self, answer, place=None):
        def reply(box):
            self.read(box, place)
            click(next(button for button in box.buttons() if button.text() == answer.label))

        return reply

    def cancelling(self, dialog):
        self.read(dialog)
        dialog.reject()

    @property
    def missed(self):
        return sorted(self._missed)
