"""The second page of New plant: typical grades, or the plant's own."""

from pathlib import Path

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QRadioButton, QVBoxLayout, QWizardPage

from clothing_gui.analysis.finding import Format, Heading, ResultTable
from clothing_gui.files.importing.grade_list import read_grades
from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.starting.own_grades import own_sorting
from clothing_gui.study.starting.sorting import Sorting, typical_sorting
from clothing_gui.study.tables import schema
from clothing_gui.ui.asking import warn
from clothing_gui.ui.books import choose_book, read_book
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.results.table_view import ResultTableView
from clothing_gui.ui.tables.model import shown_text
from clothing_gui.ui.tasks import wait_for
from clothing_gui.ui.theme import muted


class GradesPage(QWizardPage):
    def __init__(self) -> None:
        super().__init__()
        self.setTitle(say("What do you sort it into?"))
        self._typical = typical_sorting()
        self._own: Sorting | None = None
        self._money_signs: list[str] = []
        self.typical = QRadioButton(say("&Typical grades, shares and outlets: a quick sort and a fine one"))
        self.own = QRadioButton(say("My &own grades"))
        self.choose_button = QPushButton(say("&Choose a File…"), autoDefault=False)
        self.grades, self.note = ResultTableView(), muted(plain_label())
        own = QHBoxLayout()
        own.addWidget(self.own)
        own.addWidget(self.choose_button)
        own.addStretch()
        column = QVBoxLayout(self)
        column.addWidget(self.typical)
        column.addLayout(own)
        column.addWidget(self.grades, 1)
        column.addWidget(self.note)

        self.choose_button.clicked.connect(self._choose)
        self.typical.toggled.connect(self._show)
        self.typical.setChecked(True)

    @property
    def sorting(self) -> Sorting | None:
        return self._typical if self.typical.isChecked() else self._own

    @property
    def money_signs(self) -> list[str]:
        """Those of the prices in use."""
        return [] if self.typical.isChecked() else self._money_signs

    def receive(self, path: Path) -> None:
        if book := read_book(self, path):
            self._take(book)

    def isComplete(self) -> bool:
        return self.sorting is not None

    def _choose(self) -> None:
        if file := choose_book(self, say("Choose a list of grades")):
            self._take(file[1])

    def _take(self, book: Book) -> None:
        try:
            grades, notices, signs = wait_for(self, say("Reading…"), lambda _: read_grades(book))
            sorting = own_sorting(grades)
        except InputError as error:
            warn(self, str(error))
            return
        self._own = sorting._replace(remarks=(*map(str, notices), *sorting.remarks))
        self._money_signs = signs
        self.own.setChecked(True)
        self._show()

    def _show(self) -> None:
        sorting = self.sorting
        rows = [
            [sort.name, grade.name, shown_text(schema.SHARE, grade.share), " / ".join(to.name for to in grade.outlets)]
            for sort in (sorting.sorts if sorting else ())
            for grade in sort.grades
        ]
        headings = [
            Heading(schema.METHOD.name),
            Heading(say("Grade")),
            Heading(schema.SHARE.name, Format.KG),
            Heading(say("Outlets")),
        ]
        self.grades.show_table(ResultTable.of(say("Grades"), headings, rows))
        self.note.setText(
            sentences(*sorting.remarks[-3:], say("You can change any of this later."))
            if sorting
            else say('Choose or drop a file with the columns "Grade" and "Share", and if you like "Selling price".')
        )
        self.completeChanged.emit()
