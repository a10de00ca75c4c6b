"""The choices of an import. Each shows what was guessed, and changing one makes a new request."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QScrollArea, QWidget

from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.units.names import CHOICES
from clothing_gui.files.importing.layouts import has_layouts, laid_out
from clothing_gui.files.importing.mapping import Layout, Mapping, Mode
from clothing_gui.files.importing.preview import Preview, Request
from clothing_gui.files.importing.row_choices import RowChoice, turned_round
from clothing_gui.files.readers.sheet import Book, column_letters
from clothing_gui.files.sheets.layout import Header
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.study.study import Study
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.schema import BATCHES, WEIGHT
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.ui.dialogs.choices import Choice, decimal_items, encoding_choice, header_row_box
from clothing_gui.ui.plain import menu_text, plain_label
from clothing_gui.ui.theme import emphasise

_MODES = {
    Mode.REPLACE: translatable("Replace the table's rows"),
    Mode.APPEND: translatable("Append to them"),
    Mode.UPDATE: translatable("Update rows of the same name"),
}
_LAYOUTS = {
    Layout.OURS: translatable("As in our table"),
    Layout.TURNED: translatable("With rows and columns swapped"),
    Layout.LIST: translatable("A list, with one figure in each row"),
}
# As items of a list. A unit's own name is worded for the middle of a sentence.
_UNITS = {
    "kg": translatable("Kilograms"),
    "t": translatable("Tonnes"),
    "lb": translatable("Pounds"),
    "g": translatable("Grams"),
    "100kg": translatable("100 kilograms"),
    "kt": translatable("1,000 tonnes"),
    "short-ton": translatable("Short tons"),
    "long-ton": translatable("Long tons"),
    "catty": translatable("Taiwanese catties (台斤)"),
}
_DATE_ORDERS = {
    DateOrder.DMY: translatable("Day first: 25/11/26"),
    DateOrder.MDY: translatable("Month first: 11/25/26"),
    DateOrder.YMD: translatable("Year first: 26/11/25"),
}


class ImportForm(QScrollArea):
    requested = Signal(object)  # with the new request

    def __init__(self, book: Book, study: Study, spec: TableSpec) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName(say("Import choices"))
        self._study, self._request = study, Request(spec)
        self.table = Choice(say("Table"), [(each.label, each) for each in ALL_TABLES])
        self.mode = Choice(say("Replace or append"), [(translated(text), mode) for mode, text in _MODES.items()])
        self.sheet = Choice(say("Sheet"), [(name, name) for name in book.sheet_names])
        self.their_layout = Choice(say("Layout"), [(translated(text), each) for each, text in _LAYOUTS.items()])
        self.encoding = encoding_choice(book)
        self.header_row, self.two_rows = header_row_box(), QCheckBox(say("Two rows"))
        self.unit, self.decimal = Choice[str | None](say("Unit")), Choice[str | None](say("Decimal mark"))
        self.date_order = Choice[DateOrder | None](say("Order of dates"))
        self.date_order.fill([("", None)])
        self.filter_column = Choice[int | None](say("Filter column"))
        self.filter_value = Choice[str | None](say("Filter value"))
        self.columns: list[Choice[int | None]] = []
        self.tare, self.months, self.other_sheets = Choice[int | None](say("Less the tare")), QCheckBox(), QCheckBox()
        self._our_columns: tuple[Column, ...] = ()  # one for each of `columns`
        self._month_columns: tuple[int, ...] = ()
        self.table.choose(spec)
        self._lay_out(self.encoding if book.encoding else self.sheet)

        self.table.currentIndexChanged.connect(self._on_table_changed)
        self.sheet.currentIndexChanged.connect(
            lambda: self._ask(Request(self.table.value, self.mode.value, self.sheet.value))
        )
        self.their_layout.currentIndexChanged.connect(
            lambda: self._ask(
                Request(self.table.value, self.mode.value, self.sheet.value, layout=self.their_layout.value)
            )
        )
        self.header_row.valueChanged.connect(self._on_header_changed)
        self.two_rows.toggled.connect(self._on_header_changed)
        self.filter_column.currentIndexChanged.connect(lambda: self.filter_value.fill([("", None)]))
        conventions = (self.unit, self.decimal, self.date_order)
        for choice in (self.mode, *conventions, self.filter_column, self.filter_value, self.tare):
            choice.currentIndexChanged.connect(self._on_mapping_changed)
        for box in (self.months, self.other_sheets):
            box.clicked.connect(self._on_mapping_changed)

    def guess_again(self) -> None:
        self._ask(Request(self.table.value, self.mode.value))

    def turn_round(self, choice: RowChoice) -> None:
        if self._request.mapping:
            self._ask(replace(self._request, mapping=turned_round(self._request.mapping, choice)))

    def show_preview(self, preview: Preview) -> None:
        self._request = preview.request
        self.table.choose(preview.request.spec)
        self.mode.choose(preview.request.mode)
        self.sheet.choose(preview.request.sheet_name)
        self.their_layout.choose(preview.request.layout)
        self._form.setRowVisible(self.their_layout, has_layouts(preview.request.spec))
        if mapping := preview.request.mapping:
            theirs = [(f"{column_letters(column)}: {title}", column) for column, title in enumerate(preview.titles)]
            self._show_header(mapping.header)
            self._show_conventions(preview, mapping)
            self._show_extent(preview, mapping)
            self._show_filter(preview, mapping, theirs)
            self._show_columns(preview.request.spec, mapping, theirs)

    def _lay_out(self, source: QWidget) -> None:
        form = self._form = QFormLayout(controls := QWidget())
        form.setContentsMargins(0, 0, 6, 0)
        header = QHBoxLayout()
        header.addWidget(self.header_row, 1)
        header.addWidget(self.two_rows)
        form.addRow(say("Into"), self.table)
        form.addRow("", self.mode)
        form.addRow(source.accessibleName(), source)
        form.addRow(self.other_sheets)
        form.addRow(self.their_layout.accessibleName(), self.their_layout)
        form.addRow(say("Header row"), header)
        for label, choice in (
            (say("Unit"), self.unit),
            (say("Decimal mark"), self.decimal),
            (say("Order of dates"), self.date_order),
            (say("Only rows where"), self.filter_column),
            (say("is"), self.filter_value),
        ):
            form.addRow(label, choice)
        form.addRow(heading := plain_label(say("Our columns come from")))
        form.setRowVisible(self.their_layout, False)
        form.setRowVisible(self.date_order, False)
        self._column_form = QFormLayout()
        form.addRow(self._column_form)
        form.addRow(self.months)
        for box in (self.months, self.other_sheets):
            box.hide()
        self.setWidget(controls)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        emphasise(heading)

    def _ask(self, request: Request) -> None:
        self._request = request
        self._month_columns = self._month_columns if request.mapping else ()
        self.requested.emit(request)

    def _on_table_changed(self) -> None:
        if self.table.value.is_log != self._request.spec.is_log:
            self.mode.choose(Mode.APPEND if self.table.value.is_log else Mode.REPLACE)
        self.guess_again()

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
        is_wide = (
            self.months.isChecked()
            and self._month_columns
            and columns[self._study[BATCHES].index(WEIGHT)] == self._month_columns[0]
        )
        before = self._request.mapping
        changed = {index for index, (old, new) in enumerate(zip(before.columns, columns, strict=True)) if old != new}
        mapping = replace(
            before,
            columns=columns,
            chosen=before.chosen | changed,
            date_order=self.date_order.value,
            unit=self.unit.value,
            decimal_mark=self.decimal.value,
            filters=() if column is None or value is None else ((column, value),),
            tare=None if is_wide or self._request.spec is not BATCHES else self.tare.value,
            months=self._month_columns if is_wide else (),
            reads_other_sheets=self.other_sheets.isChecked(),
        )
        self._ask(replace(self._request, mode=self.mode.value, mapping=mapping, filter_column=column))

    def _show_header(self, header: Header) -> None:
        with QSignalBlocker(self.header_row), QSignalBlocker(self.two_rows):
            self.header_row.setValue(header.row + 1 if header.height else 0)
            self.two_rows.setChecked(header.height > 1)

    def _show_conventions(self, preview: Preview, mapping: Mapping) -> None:
        imported = preview.imported
        automatic = say("Choose…") if imported and imported.lacks_unit else say("As the file says")
        self.unit.fill([(automatic, None), *((translated(_UNITS[key]), key) for key in CHOICES)], mapping.unit)
        usual, *marks = decimal_items(imported.decimal_mark if imported and not mapping.decimal_mark else None)
        is_asked = imported and imported.is_ambiguous
        self.decimal.fill([(say("Choose…"), None) if is_asked else usual, *marks], mapping.decimal_mark)
        automatic = say("Choose…") if imported and imported.lacks_date_order else say("As the dates show")
        orders = [(translated(text), order) for order, text in _DATE_ORDERS.items()]
        self.date_order.fill([(automatic, None), *orders], mapping.date_order)
        ours = zip(laid_out(self._study[preview.request.spec], mapping.layout).columns, mapping.columns, strict=True)
        has_dates = any(column.kind is Kind.DATE and theirs is not None for column, theirs in ours)
        self._form.setRowVisible(self.date_order, has_dates)

    def _show_extent(self, preview: Preview, mapping: Mapping) -> None:
        """The offers to read more than one column of weights, and more than one sheet."""
        self._month_columns = mapping.months or self._month_columns
        self.months.setText(
            say_counted(
                "A batch for each cell of {count} column",
                "A batch for each cell of {count} columns",
                len(self._month_columns),
            )
        )
        self.months.setChecked(bool(mapping.months))
        self.months.setVisible(bool(self._month_columns))
        others = preview.imported.other_sheets if preview.imported else []
        self.other_sheets.setText(
            menu_text(say("Also read {sheets}", sheets=listed([name[:16] for name in others], 2)))
        )
        self.other_sheets.setChecked(mapping.reads_other_sheets)
        self.other_sheets.setVisible(bool(others) or mapping.reads_other_sheets)

    def _show_filter(self, preview: Preview, mapping: Mapping, theirs: list[tuple[str, int]]) -> None:
        self.filter_column.fill([(say("(all rows)"), None), *theirs], preview.request.filter_column)
        kept = [value for _, value in mapping.filters]
        self.filter_value.fill(
            [(say("(anything)"), None), *((value, value) for value in dict.fromkeys(preview.filter_values + kept))],
            kept[0] if kept else None,
        )
        self.filter_value.setEnabled(preview.request.filter_column is not None)

    def _show_columns(self, spec: TableSpec, mapping: Mapping, theirs: list[tuple[str, int]]) -> None:
        table = laid_out(self._study[spec], mapping.layout)
        if table.columns != self._our_columns:
            self.tare.setParent(self)  # or it would be deleted with the form's rows
            while self._column_form.rowCount():
                self._column_form.removeRow(0)
            self._our_columns, self.columns = table.columns, [Choice(column.name) for column in table.columns]
            for choice in self.columns:
                self._column_form.addRow(plain_label(choice.accessibleName()[:30], wrap=False), choice)
                choice.currentIndexChanged.connect(self._on_mapping_changed)
            if spec is BATCHES:
                self._column_form.insertRow(table.index(WEIGHT) + 1, self.tare.accessibleName(), self.tare)
                self.tare.show()
        for choice, chosen in zip((*self.columns, self.tare), (*mapping.columns, mapping.tare), strict=True):
            choice.fill([(say("(none)"), None), *theirs], chosen)
        for choice, column in zip(self.columns, table.columns, strict=True):
            choice.setEnabled(column not in mapping.read_across(spec))
            if not choice.isEnabled():
                choice.setItemText(
                    0, say_counted("{count} column across", "{count} columns across", len(mapping.piles))
                )
