"""The audit's first step: which columns describe a garment, and which weighs it."""

import math
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFormLayout, QListWidget, QListWidgetItem, QWizardPage

from clothing_gui.files.cells.values import Conventions
from clothing_gui.files.importing.audit_sheet import AuditColumns, guess_audit_columns, read_audit
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.sheet import Book
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.records.audit import Audit
from clothing_gui.ui.dialogs.choices import Choice, decimal_items, encoding_choice, header_row_box
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.tables.problem_list import Problems
from clothing_gui.ui.tasks import Task


class ColumnsPage(QWizardPage):
    def __init__(self, path: Path, book: Book) -> None:
        super().__init__(title=say("1. Which columns could you sort by?"))
        self._path, self._book = path, book
        self.audit: Audit | None = None
        self.sheet, self.encoding = (
            Choice(say("Sheet"), [(name, name) for name in book.sheet_names]),
            encoding_choice(book),
        )
        self.header_row = header_row_box()
        self.attributes = named(QListWidget(), say("Columns to sort by"))
        self.weight, self.count = Choice[int | None](say("Shares")), Choice[int | None](say("Garments in a row"))
        self.decimal = Choice(say("Decimal mark"), decimal_items())
        self.summary, self.problems = plain_label(), Problems(say("Problems and notices"))
        self._header = Header(0)
        form = QFormLayout(self)
        form.addRow(*((say("Encoding"), self.encoding) if book.encoding else (say("Sheet"), self.sheet)))
        form.addRow(say("Header row"), self.header_row)
        form.addRow(say("Sort by"), self.attributes)
        for choice in (self.weight, self.count, self.decimal):
            form.addRow(choice.accessibleName(), choice)
            choice.currentIndexChanged.connect(self._read)
        form.addRow(self.summary)
        form.addRow(self.problems)
        self._guessing, self._reading = Task(self), Task(self)
        self._guessing.finished.connect(self._show_guess)
        self._reading.finished.connect(lambda result: self._show_audit(*result))
        for task in (self._guessing, self._reading):
            task.refused.connect(self._show_refusal)
        self.sheet.currentIndexChanged.connect(lambda: self._guess(None))
        self.encoding.currentIndexChanged.connect(lambda: self._guess(None))
        self.header_row.valueChanged.connect(lambda row: self._guess(Header(row - 1) if row else Header(0, 0)))
        self.attributes.itemChanged.connect(self._read)
        self._guess(None)

    def isComplete(self) -> bool:
        return self.audit is not None

    def _guess(self, header: Header | None) -> None:
        path, book, name, encoding = self._path, self._book, self.sheet.value, self.encoding.value

        def guess(_: object) -> tuple[Book, list[str], AuditColumns]:
            decoded = open_book(path, encoding) if book.encoding else book
            columns = guess_audit_columns(decoded.load(name), header)
            return decoded, column_titles(decoded.load(name), columns.header), columns

        self._show_audit(None, [])
        self._guessing.start(guess)

    def _show_guess(self, guess: tuple[Book, list[str], AuditColumns]) -> None:
        self._book, titles, columns = guess
        self._header = columns.header
        with QSignalBlocker(self.attributes), QSignalBlocker(self.header_row):
            self.header_row.setValue(columns.header.row + 1 if columns.header.height else 0)
            self.attributes.clear()
            for column, title in enumerate(titles):
                QListWidgetItem(title, self.attributes).setCheckState(
                    Qt.CheckState.Checked if column in columns.attributes else Qt.CheckState.Unchecked
                )
        self.weight.fill(
            [
                (say("By count"), None),
                *((say("By weight, from {column}", column=title), column) for column, title in enumerate(titles)),
            ],
            columns.weight,
        )
        self.count.fill(
            [
                (say("One"), None),
                *((say("From {column}", column=title), column) for column, title in enumerate(titles)),
            ],
            columns.count,
        )
        self._read()

    def _read(self) -> None:
        ticked = [
            row
            for row in range(self.attributes.count())
            if self.attributes.item(row).checkState() == Qt.CheckState.Checked
        ]
        columns = AuditColumns(self._header, tuple(ticked), self.weight.value, self.count.value)
        book, name, conventions = (
            self._book,
            self.sheet.value,
            Conventions(self.decimal.value, ambiguity_cure=say("Choose the decimal mark.")),
        )
        self._show_audit(None, [])
        self._reading.start(lambda _: read_audit(book.load(name), columns, conventions))

    def _show_refusal(self, error: InputError) -> None:
        self._show_audit(None, error.problems)

    def _show_audit(self, audit: Audit | None, problems: list[InputProblem]) -> None:
        self.audit = audit
        self.summary.setText(_summary(audit) if audit else "")
        self.problems.show_problems(problems)
        self.problems.setVisible(bool(problems))
        self.completeChanged.emit()


def _summary(audit: Audit) -> str:
    size = audit.sample_size  # a count in the file need not be whole
    return sentences(
        say_counted(
            "The sample is {size} garment.", "The sample is {size} garments.", math.ceil(size), size=amount(size)
        ),
        say("Shares are by weight.") if audit.is_by_weight else say("Shares are by count."),
    )
