"""The first page of New plant: the clothes that come in, and the periods to plan them in."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QPushButton, QRadioButton, QSpinBox, QVBoxLayout

from clothing_gui.files.importing.reading import Imported
from clothing_gui.files.importing.tickets import read_tickets
from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.calendar import Length
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.intake import MOST_PERIODS, Intake, has_dates, steady_intake, ticket_intake
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.ui.asking import warn
from clothing_gui.ui.books import choose_book, read_book
from clothing_gui.ui.dialogs.choices import Choice
from clothing_gui.ui.dialogs.importing import ImportDialog
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.starting.fields import FigureField, FiguresPage, indent, remarks_box
from clothing_gui.ui.tasks import wait_for

_TONNES = Column("", Kind.NUMBER, "", least=0.001, most=1e6)
_USUAL_COUNT = 4


class ClothesPage(FiguresPage):
    def __init__(self) -> None:
        super().__init__()
        self.setTitle(say("What comes in?"))
        self.intake: Intake | None = None  # once the page is left
        self._file: tuple[Path, Book] | None = None
        self._tickets: Imported | None = None
        self.name = QLineEdit(placeholderText=say("My plant"))
        self.from_tickets = QRadioButton(say("From weighbridge &tickets"))
        self.from_tonnage = QRadioButton(say("From a &weekly tonnage"))
        self.choose_button = QPushButton(say("&Choose a File…"))
        self.preview_button = QPushButton(say("Check What Was &Read…"))
        self.read = remarks_box(say("What was read"))
        self.read.setPlainText(
            say("Or drop the file here. It needs a weight for each load, and may have its date and its supplier.")
        )
        self.tonnes = self.watched(FigureField(say("Tonnes a week"), _TONNES, typical.WEEKLY_TONNES))
        self.length = Choice(say("Plan in"), [(length.label, length) for length in Length])
        self.count = named(QSpinBox(minimum=1, maximum=MOST_PERIODS[Length.WEEK], value=_USUAL_COUNT), say("Periods"))
        self._count_label, self._fault = plain_label(wrap=False), plain_label()
        self._lay_out()

        self.faults_changed.connect(self._fault.setText)
        self.choose_button.clicked.connect(lambda: self._take(choose_book(self, say("Choose a file of tickets"))))
        self.preview_button.clicked.connect(lambda: self._file and self._keep(self._file, self._preview(*self._file)))
        self.tonnes.textEdited.connect(lambda: self.from_tonnage.setChecked(True))
        self.from_tickets.toggled.connect(self._refresh)
        self.length.currentIndexChanged.connect(self._refresh)
        self.from_tonnage.setChecked(True)
        self._refresh()

    def receive(self, path: Path) -> None:
        book = read_book(self, path)
        self._take((path, book) if book else None)

    def isComplete(self) -> bool:
        return self._tickets is not None if self.from_tickets.isChecked() else super().isComplete()

    def validatePage(self) -> bool:
        periods = (self.length.value, self.count.value(), dt.date.today())
        if self.from_tickets.isChecked() and (tickets := self._tickets):
            self.intake = wait_for(self, say("Making the periods…"), lambda _: ticket_intake(tickets.table, *periods))
        else:
            self.intake = steady_intake(self.tonnes.value or typical.WEEKLY_TONNES, *periods)
        return True

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        for button in (self.choose_button, self.preview_button):
            button.setAutoDefault(False)
            buttons.addWidget(button)
        buttons.addStretch()
        tickets = QVBoxLayout()
        tickets.addLayout(buttons)
        tickets.addWidget(self.read, 1)
        tonnage, top, periods = QFormLayout(), QFormLayout(), QFormLayout()
        tonnage.addRow(say("Tonnes a week:"), self.tonnes)
        for part in (tickets, tonnage):
            part.setContentsMargins(indent(self), 0, 0, 8)
        top.addRow(say("&Plant's name:"), named(self.name, say("Name")))
        top.setContentsMargins(0, 0, 0, 8)
        periods.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        periods.addRow(say("Plan &in:"), self.length)
        periods.addRow(self._count_label, self.count)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(self.from_tickets)
        column.addLayout(tickets, 1)
        column.addWidget(self.from_tonnage)
        column.addLayout(tonnage)
        column.addLayout(periods)
        column.addWidget(self._fault)

    def _take(self, file: tuple[Path, Book] | None) -> None:
        """A file that leaves any doubt goes through the import preview."""
        if file is None:
            return
        try:
            tickets = wait_for(self, say("Reading…"), lambda _: read_tickets(file[1]))
        except InputError:
            tickets = None
        self._keep(file, tickets if tickets and _is_beyond_doubt(tickets) else self._preview(*file))

    def _preview(self, path: Path, book: Book) -> Imported | None:
        dialog = ImportDialog(self, path, book, Study(), schema.BATCHES, is_fixed=True)
        accepted = dialog.exec()
        dialog.deleteLater()
        return dialog.preview.imported if accepted and dialog.preview else None

    def _keep(self, file: tuple[Path, Book], tickets: Imported | None) -> None:
        if tickets is None:
            return
        if not (tickets.table.numbers(schema.WEIGHT) > 0).any():
            warn(self, say("{file} has no load with a weight. Choose another file.", file=file[0].name))
            return
        self._file, self._tickets = file, tickets
        notices = (str(replace(each, flag="")) for each in tickets.problems)
        self.read.setPlainText("\n".join([_summary(file[0], tickets), *notices]))
        self.from_tickets.setChecked(True)
        self._refresh()

    def _refresh(self) -> None:
        tickets = self._tickets if self.from_tickets.isChecked() else None
        self.preview_button.setVisible(self._file is not None)
        self.count.setMaximum(MOST_PERIODS[self.length.value])
        self._count_label.setText(say("How many the tickets cover:") if tickets else say("How many:"))
        for part in (self._count_label, self.count):
            part.setVisible(not (tickets and has_dates(tickets.table)))
        self.check()


def _is_beyond_doubt(tickets: Imported) -> bool:
    asks = tickets.lacks_unit or tickets.is_ambiguous or tickets.lacks_date_order or tickets.other_sheets
    return not asks and all(each.is_notice and not each.is_doubt for each in tickets.problems)


def _summary(path: Path, tickets: Imported) -> str:
    days = [day for day in tickets.table.cells(schema.DATE) if isinstance(day, dt.date)]
    suppliers = len(set(filter(None, tickets.table.cells(schema.BATCH_SUPPLIER))))
    return sentences(
        say("{file}: {rows}.", file=path.name, rows=tickets.summary),
        say("They are dated {first} to {last}.", first=min(days).isoformat(), last=max(days).isoformat())
        if days
        else say("No dates were found."),
        say_counted("They name {count} supplier.", "They name {count} suppliers.", suppliers)
        if suppliers
        else say("No suppliers were found."),
        say("Unit: {units}.", units="; ".join(tickets.units)) if tickets.units else "",
    )
