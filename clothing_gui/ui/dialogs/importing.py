"""The import preview: every guess is shown, and can be changed."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from clothing_gui.analysis.finding import Format, ResultTable
from clothing_gui.files.cells.units.names import CHOICES
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Mapping, Mode
from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.preview import Preview, Request, first_preview, preview_import
from clothing_gui.files.importing.row_choices import RowChoice, turned_round
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.sheet import Book, Sheet, column_letters
from clothing_gui.files.sheets.layout import Header
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.locations import data_folder
from clothing_gui.study.checks.problems import InputError, errors_in
from clothing_gui.study.study import Study
from clothing_gui.study.tables.schema import ALL_TABLES, BATCHES, WEIGHT, TableSpec
from clothing_gui.study.tables.table import Table
from clothing_gui.ui.dialogs.choices import Choice, decimal_items, encoding_choice, header_row_box
from clothing_gui.ui.dialogs.import_notes import ImportNotes
from clothing_gui.ui.plain import menu_text, named, plain_label, warn
from clothing_gui.ui.results.table_view import ResultTableView
from clothing_gui.ui.tables.model import shown_text
from clothing_gui.ui.tasks import Task, wait_for
from clothing_gui.ui.theme import emphasise

_MOST_SHOWN = 200
_MODES = {
    "Replace the table's rows": Mode.REPLACE,
    "Append to them": Mode.APPEND,
    "Update rows of the same name": Mode.UPDATE,
}


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, path: Path, book: Book, study: Study, spec: TableSpec) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self._path, self._book, self._study = path, book, study
        self._memory = MappingMemory(data_folder() / "import mappings.json")
        self._request = Request(spec)
        self.preview: Preview | None = None
        self.table = Choice("Table", [(each.title, each) for each in ALL_TABLES])
        self.mode = Choice("Replace or append", _MODES.items())
        self.sheet = Choice("Sheet", [(name, name) for name in book.sheet_names])
        self.encoding = encoding_choice(book)
        self.header_row = header_row_box()
        self.two_rows = QCheckBox("Two rows")
        self.unit, self.decimal = Choice[str | None]("Unit"), Choice[str | None]("Decimal mark")
        self.filter_column, self.filter_value = Choice[int | None]("Filter column"), Choice[str | None]("Filter value")
        self.columns: list[Choice[int | None]] = []
        self.tare, self.months, self.other_sheets = Choice[int | None]("Less the tare"), QCheckBox(), QCheckBox()
        self._month_columns: tuple[int, ...] = ()
        self.summary, self.evidence, self.problems = plain_label("Reading…"), plain_label(), ImportNotes()
        self.rows, self.source = ResultTableView(), ResultTableView()
        self.task = Task(self)
        self.table.choose(spec)
        self._lay_out()

        self.task.finished.connect(self._show)
        self.finished.connect(self.task.abandon)
        self.table.currentIndexChanged.connect(lambda: self._ask(Request(self.table.value, self.mode.value)))
        self.sheet.currentIndexChanged.connect(
            lambda: self._ask(Request(self.table.value, self.mode.value, self.sheet.value))
        )
        self.encoding.currentIndexChanged.connect(self._decode_again)
        self.header_row.valueChanged.connect(self._on_header_changed)
        self.two_rows.toggled.connect(self._on_header_changed)
        self.filter_column.currentIndexChanged.connect(lambda: self.filter_value.fill([("", None)]))
        for choice in (self.mode, self.unit, self.decimal, self.filter_column, self.filter_value, self.tare):
            choice.currentIndexChanged.connect(self._on_mapping_changed)
        for box in (self.months, self.other_sheets):
            box.clicked.connect(self._on_mapping_changed)
        self.problems.turned.connect(self._turn_round)
        self.import_button.setEnabled(False)
        memory = self._memory
        self.task.start(lambda _: first_preview(book, study, spec, memory))

    def accept(self) -> None:
        preview = self.preview
        if preview and preview.sheet and preview.request.mapping:
            self._memory.remember(preview.sheet, self._study[preview.request.spec], preview.request.mapping)
        super().accept()

    def _lay_out(self) -> None:
        form = QFormLayout(controls := QWidget())
        form.setContentsMargins(0, 0, 6, 0)
        header = QHBoxLayout()
        header.addWidget(self.header_row, 1)
        header.addWidget(self.two_rows)
        form.addRow("Into", self.table)
        form.addRow("", self.mode)
        form.addRow(*(("Encoding", self.encoding) if self._book.encoding else ("Sheet", self.sheet)))
        form.addRow(self.other_sheets)
        form.addRow("Header row", header)
        self._column_form = QFormLayout()
        for label, choice in (
            ("Unit", self.unit),
            ("Decimal mark", self.decimal),
            ("Only rows where", self.filter_column),
            ("is", self.filter_value),
        ):
            form.addRow(label, choice)
        form.addRow(heading := plain_label("Our columns come from"))
        form.addRow(self._column_form)
        form.addRow(self.months)
        for box in (self.months, self.other_sheets):
            box.hide()
        scroll = named(QScrollArea(widgetResizable=True), "Import choices")
        scroll.setWidget(controls)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.tabs = named(QTabWidget(), "Preview")
        self.tabs.addTab(self.rows, "As it will be imported")
        self.tabs.addTab(self.source, "As it is in the file")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        emphasise(heading)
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
        both.addWidget(scroll, 2)
        both.addLayout(right, 3)
        self.import_button.setDefault(True)
        self.resize(QSize(1000, 600).boundedTo(self.screen().availableSize() * 0.92))

    def _ask(self, request: Request) -> None:
        book, study, memory = self._book, self._study, self._memory
        self._request = request
        self._month_columns = self._month_columns if request.mapping else ()
        self.import_button.setEnabled(False)
        self.task.start(lambda _: preview_import(book, study, request, memory))

    def _decode_again(self) -> None:
        path, encoding = self._path, self.encoding.value
        try:
            self._book = wait_for(self, "Reading…", lambda _: open_book(path, encoding))
        except InputError as error:
            warn(self, str(error))
            self.encoding.setCurrentIndex(0)
        self._ask(Request(self.table.value, self.mode.value))

    def _on_header_changed(self) -> None:
        row = self.header_row.value()
        header = Header(row - 1, 1 + self.two_rows.isChecked()) if row else Header(0, 0)
        self._ask(replace(self._request, header=header, mapping=None, filter_column=None))

    def _on_mapping_changed(self) -> None:
        if self._request.mapping is None:
            self._ask(replace(self._request, mode=self.mode.value))
            return
        column, value = self.filter_column.value, self.filter_value.value
        columns = tuple(choice.value for choice in self.columns)
        is_wide = self.months.isChecked() and self._month_columns and columns[1] == self._month_columns[0]
        mapping = replace(
            self._request.mapping,
            columns=columns,
            unit=self.unit.value,
            decimal_mark=self.decimal.value,
            filters=() if column is None or value is None else ((column, value),),
            tare=None if is_wide or self._request.spec is not BATCHES else self.tare.value,
            months=self._month_columns if is_wide else (),
            reads_other_sheets=self.other_sheets.isChecked(),
        )
        self._ask(replace(self._request, mode=self.mode.value, mapping=mapping, filter_column=column))

    def _turn_round(self, choice: RowChoice) -> None:
        if self._request.mapping:
            self._ask(replace(self._request, mapping=turned_round(self._request.mapping, choice)))

    def _show(self, preview: Preview) -> None:
        self.preview, self._request, imported = preview, preview.request, preview.imported
        self.table.choose(preview.request.spec)
        self.sheet.choose(preview.request.sheet_name)
        if preview.request.mapping:
            self._show_mapping(preview, preview.request.mapping)
        self.problems.show_problems(preview.problems)
        self.evidence.setText(f"Unit: {'; '.join(imported.units)}." if imported and imported.units else "")
        self.source.show_table(_source_table(preview.sheet))
        self.rows.show_table(
            _imported_table(imported.table if imported else self._study[preview.request.spec].with_rows(()))
        )
        self.tabs.setCurrentWidget(self.rows if imported else self.source)
        errors = len(errors_in(preview.problems))
        questions = [
            question
            for is_open, question in (
                (imported and imported.lacks_unit, " Choose the unit."),
                (imported and imported.is_ambiguous, " Choose the decimal mark."),
            )
            if is_open
        ]
        faults = "".join(questions) or (
            f" {counted(errors, 'problem')}: the cells come in marked, to put right in the table." * bool(errors)
        )
        self.summary.setText(
            f"{imported.summary}.{faults}" if imported and preview.study else "Nothing can be imported yet."
        )
        self.import_button.setEnabled(preview.study is not None and not questions)

    def _show_mapping(self, preview: Preview, mapping: Mapping) -> None:
        imported, ours = preview.imported, self._study[preview.request.spec].columns
        theirs = [(f"{column_letters(column)}: {title}", column) for column, title in enumerate(preview.titles)]
        with QSignalBlocker(self.header_row), QSignalBlocker(self.two_rows):
            self.header_row.setValue(mapping.header.row + 1 if mapping.header.height else 0)
            self.two_rows.setChecked(mapping.header.height > 1)
        automatic = "Choose…" if imported and imported.lacks_unit else "As the file says"
        units = [(unit.name[0].upper() + unit.name[1:], key) for key, unit in CHOICES.items()]
        self.unit.fill([(automatic, None), *units], mapping.unit)
        self._show_extent(preview, mapping)
        self.decimal.fill(
            decimal_items(imported.decimal_mark if imported and not mapping.decimal_mark else None),
            mapping.decimal_mark,
        )
        self.filter_column.fill([("(all rows)", None), *theirs], preview.request.filter_column)
        kept = [value for _, value in mapping.filters]
        self.filter_value.fill(
            [("(anything)", None), *((value, value) for value in dict.fromkeys(preview.filter_values + kept))],
            kept[0] if kept else None,
        )
        self.filter_value.setEnabled(preview.request.filter_column is not None)
        if [choice.accessibleName() for choice in self.columns] != [column.header for column in ours]:
            self.tare.setParent(self)  # or it would be deleted with the form's rows
            while self._column_form.rowCount():
                self._column_form.removeRow(0)
            self.columns = [Choice(column.header) for column in ours]
            for choice in self.columns:
                self._column_form.addRow(plain_label(choice.accessibleName()[:30], wrap=False), choice)
                choice.currentIndexChanged.connect(self._on_mapping_changed)
            if preview.request.spec is BATCHES:
                self._column_form.insertRow(ours.index(WEIGHT) + 1, self.tare.accessibleName(), self.tare)
                self.tare.show()
        for choice, chosen in zip((*self.columns, self.tare), (*mapping.columns, mapping.tare), strict=True):
            choice.fill([("(none)", None), *theirs], chosen)

    def _show_extent(self, preview: Preview, mapping: Mapping) -> None:
        """The offers to read more than one column of weights, and more than one sheet."""
        self._month_columns = mapping.months or self._month_columns
        self.months.setText(f"A batch for each cell of {len(self._month_columns):,} columns")
        self.months.setChecked(bool(mapping.months))
        self.months.setVisible(bool(self._month_columns))
        others = preview.imported.other_sheets if preview.imported else []
        self.other_sheets.setText(menu_text(f"Also read {listed([name[:16] for name in others], 2)}"))
        self.other_sheets.setChecked(mapping.reads_other_sheets)
        self.other_sheets.setVisible(bool(others) or mapping.reads_other_sheets)


def _source_table(sheet: Sheet | None) -> ResultTable:
    width = min(sheet.width, 50) if sheet else 0
    rows = [
        [number, *map(text_from, cells[:width])]
        for number, cells in enumerate(sheet.rows[:_MOST_SHOWN] if sheet else (), 1)
    ]
    return ResultTable.of(
        "The file", [("Row", Format.WHOLE), *((column_letters(column), Format.TEXT) for column in range(width))], rows
    )


def _imported_table(table: Table) -> ResultTable:
    rows = [
        [shown_text(table.column_at(row, column), cell) for column, cell in enumerate(cells)]
        for row, cells in enumerate(table.rows[:_MOST_SHOWN])
    ]
    return ResultTable.of(
        "The rows to import",
        [(each.header, Format.KG if each.is_number else Format.TEXT) for each in table.columns],
        rows,
    )
