"""The import preview: every guess is shown, and can be changed."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from clothing_gui.analysis.finding import Format, Heading, ResultTable
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.preview import Preview, Request, first_preview, preview_import
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.sheet import Book, Sheet, column_letters
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.locations import data_folder
from clothing_gui.study.checks.problems import InputError, errors_in
from clothing_gui.study.features import is_filled
from clothing_gui.study.study import Study
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table
from clothing_gui.ui.asking import warn
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.dialogs.import_form import ImportForm
from clothing_gui.ui.dialogs.import_notes import ImportNotes
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.results.table_view import ResultTableView
from clothing_gui.ui.tables.model import shown_text
from clothing_gui.ui.tasks import Task, wait_for
from clothing_gui.ui.theme import emphasise

_MOST_SHOWN = 200


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, path: Path, book: Book, study: Study, spec: TableSpec, is_fixed: bool = False
    ) -> None:
        """The table is guessed, with `spec` as the likeliest, unless it `is_fixed`."""
        super().__init__(parent)
        self.setWindowTitle(say("Import {file}", file=path.name))
        self._path, self._book, self._study = path, book, study
        memory = self._memory = MappingMemory(data_folder() / "import mappings.json")
        self.preview: Preview | None = None
        form = self.form = ImportForm(book, study, spec)
        self.summary, self.evidence, self.problems = plain_label(say("Reading…")), plain_label(), ImportNotes()
        self.rows, self.source = ResultTableView(), ResultTableView()
        self.task = Task(self)
        self._lay_out()

        self.task.finished.connect(self._show)
        self.finished.connect(self.task.abandon)
        form.requested.connect(self._ask)
        form.encoding.currentIndexChanged.connect(self._decode_again)
        self.problems.turned.connect(form.turn_round)
        self.import_button.setEnabled(False)
        if is_fixed:
            form.table.setEnabled(False)
            form.mode.setEnabled(False)
            self.task.start(lambda _: preview_import(book, study, Request(spec), memory))
        else:
            self.task.start(lambda _: first_preview(book, study, spec, memory))

    def accept(self) -> None:
        preview = self.preview
        if preview and preview.sheet and preview.request.mapping:
            table = self._study[preview.request.spec]
            self._memory.remember(preview.sheet, table, preview.request.mapping, preview.request.mode)
        super().accept()

    def _lay_out(self) -> None:
        self.tabs = named(QTabWidget(), say("Preview"))
        self.tabs.addTab(self.rows, say("As it will be imported"))
        self.tabs.addTab(self.source, say("As it is in the file"))
        buttons = AcceptOrCancel(self, say("Import"))
        self.import_button = buttons.accept_button
        emphasise(self.summary, 1.1)
        right = QVBoxLayout()
        for part, stretch in (
            (self.summary, 0),
            (self.evidence, 0),
            (self.tabs, 1),
            (self.problems, 1),
            (buttons, 0),
        ):
            right.addWidget(part, stretch)
        both = QHBoxLayout(self)
        both.addWidget(self.form, 2)
        both.addLayout(right, 3)
        self.import_button.setDefault(True)
        self.resize(QSize(1120, 600).boundedTo(self.screen().availableSize() * 0.92))

    def _ask(self, request: Request) -> None:
        book, study, memory = self._book, self._study, self._memory
        self.import_button.setEnabled(False)
        self.task.start(lambda _: preview_import(book, study, request, memory))

    def _decode_again(self) -> None:
        path, encoding = self._path, self.form.encoding.value
        try:
            self._book = wait_for(self, say("Reading…"), lambda _: open_book(path, encoding))
        except InputError as error:
            warn(self, str(error))
            self.form.encoding.setCurrentIndex(0)
        self.form.guess_again()

    def _show(self, preview: Preview) -> None:
        self.preview, imported = preview, preview.imported
        self.form.show_preview(preview)
        self.problems.show_problems(preview.problems)
        self.evidence.setText(
            say("Unit: {units}.", units="; ".join(imported.units)) if imported and imported.units else ""
        )
        self.source.show_table(_source_table(preview.sheet))
        self.rows.show_table(
            _imported_table(imported.table if imported else self._study[preview.request.spec].with_rows(()))
        )
        self.tabs.setCurrentWidget(self.rows if imported else self.source)
        self.summary.setText(_summary(preview))
        self.import_button.setEnabled(preview.study is not None and not _open_questions(preview))


def _open_questions(preview: Preview) -> str:
    imported = preview.imported
    return sentences(
        say("Choose the unit.") if imported and imported.lacks_unit else "",
        say("Choose the decimal mark.") if imported and imported.is_ambiguous else "",
        say("Choose the order of dates.") if imported and imported.lacks_date_order else "",
    )


def _summary(preview: Preview) -> str:
    if not (preview.imported and preview.study):
        return say("Nothing can be imported yet.")
    advice = _open_questions(preview)
    if not advice and (errors := errors_in(preview.problems)):
        advice = say_counted(
            "{count} problem: the cells come in marked, to put right in the table.",
            "{count} problems: the cells come in marked, to put right in the table.",
            len(errors),
        )
    return sentences(say("{rows}.", rows=preview.imported.summary), advice)


def _source_table(sheet: Sheet | None) -> ResultTable:
    width = min(sheet.width, 50) if sheet else 0
    rows = [
        [number, *map(text_from, cells[:width])]
        for number, cells in enumerate(sheet.rows[:_MOST_SHOWN] if sheet else (), 1)
    ]
    return ResultTable.of(
        say("The file"),
        [Heading(say("Row"), Format.WHOLE), *(Heading(column_letters(column)) for column in range(width))],
        rows,
    )


def _imported_table(table: Table) -> ResultTable:
    """Without the later formats' columns that the file has nothing for."""
    study = Study([table])
    shown = [index for index, each in enumerate(table.columns) if each.since == 1 or is_filled(study, each)]
    rows = [
        [shown_text(table.column_at(row, column), cells[column]) for column in shown]
        for row, cells in enumerate(table.rows[:_MOST_SHOWN])
    ]
    columns = [table.columns[index] for index in shown]
    headings = [Heading(each.name, Format.KG if each.is_number else Format.TEXT) for each in columns]
    return ResultTable.of(say("The rows to import"), headings, rows)
