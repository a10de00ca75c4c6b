"""Read one sheet of a study workbook, telling our columns from the planner's own."""

import difflib

from clothing_gui.files import vocabulary
from clothing_gui.files.layout import drop_totals, find_body, find_header, header_parts, sum_among, unit_above
from clothing_gui.files.matching import header_unit, same_header, spellings
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Sheet, column_letters
from clothing_gui.files.table_reading import TableReading, apply_unit_column, number_columns, read_table
from clothing_gui.files.values import Conventions, is_empty, is_number, text_from
from clothing_gui.study import schema
from clothing_gui.study.cells import name_key
from clothing_gui.study.checks import too_many
from clothing_gui.study.phrases import plural, quoted
from clothing_gui.study.problems import InputError, Problem
from clothing_gui.study.schema import TableSpec
from clothing_gui.study.table import Table


class StudySheet:
    def __init__(self, spec: TableSpec, sheet: Sheet, across: list[str], listed: list[str]) -> None:
        """`across` are the names of its product or material columns, and `listed` those of its master's rows."""
        self._listed = set(map(name_key, listed))
        self._spec, self._sheet, self._across = spec, sheet, across
        known = {name_key(name) for name in across}
        self._header = find_header(
            sheet,
            lambda text: name_key(text) in known or any(same_header(column, text) for column in spec.columns),
            prefer_words=False,
        )
        self._parts = header_parts(sheet, self._header)
        self._body = find_body(sheet, self._header, needs_number=spec is schema.BATCHES)
        self._problems: list[Problem] = []
        self.extras: list[str] = []  # what saving the study would drop from this sheet

    def read(self) -> TableReading:
        spec, sheet, body = self._spec, self._sheet, self._body
        if len(body.rows) > spec.most_rows + ROWS_AROUND_A_TABLE:
            raise InputError([too_many(len(body.rows), spec.most_rows, plural(spec.noun), spec)])
        columns = [self._find_fixed(index) for index in range(len(spec.columns))]
        if any(not problem.is_notice for problem in self._problems) and None in columns[: spec.key_width]:
            self.extras.append(f"the unread sheet {sheet.name}")
            return TableReading(Table(spec), sheet, [], columns, self._problems)
        named = self._other_columns(set(columns))
        columns += named
        empty = Table(spec, across=tuple(named.values()))
        before = len(body.rows)
        body.rows = [
            row for row in body.rows if any(not is_empty(sheet.rows[row][each]) for each in columns if each is not None)
        ]
        self._drop_totals(empty, columns)
        above = any(not is_empty(cell) for cells in sheet.rows[: self._header.row] for cell in cells)
        if above or body.notices or len(body.rows) < before or self._header.height > 1:
            self.extras.append(f"your own titles, totals or notes in {sheet.name}")
        units = self._units(empty, columns)
        reading = read_table(empty, sheet, body.rows, columns, units, Conventions())
        if not units:
            apply_unit_column(reading, [" ".join(parts) for parts in self._parts])
        reading.problems += self._problems + body.notices + self._hidden_total(reading)
        reading.header_row = self._header.end - 1
        return reading

    def _drop_totals(self, table: Table, columns: list[int | None]) -> None:
        """A row named Total is still data if its Include cell is filled, or its master table lists it."""
        spec, cells, rows = self._spec, self._sheet.rows, self._body.rows
        name = columns[spec.key_width - 1]
        include = columns[table.index(schema.INCLUDE)] if spec is schema.BATCHES else None
        if name is None or spec in (schema.SCENARIOS, schema.METHODS, schema.PRICES):
            return

        def is_data(row: int) -> bool:
            own_name = text_from(cells[row][name])
            if include is not None:
                return not is_empty(cells[row][include])
            is_ordinary = bool(own_name.strip()) and not vocabulary.mentions_total(own_name)
            return is_ordinary or name_key(own_name) in self._listed

        certain = set(filter(is_data, rows))
        drop_totals(self._sheet, self._body, name, number_columns(table, columns), spec is not schema.BATCHES, certain)

    def _find_fixed(self, index: int) -> int | None:
        ours = self._spec.columns[index]
        found = [
            column
            for column, parts in enumerate(self._parts)
            if any(same_header(ours, text) for text in spellings(parts))
        ]
        exact = [column for column in found if name_key(self._parts[column][-1]) == name_key(ours.header)]
        found = exact or found
        if len(found) > 1 and not (self._spec.across and any(same_header(ours, name) for name in self._across)):
            self._note(f"The column {quoted(ours.header)} is repeated. Remove or rename one.", found[1])
        if (
            not found
            and ours.required
            and (self._body.rows or not self._spec.optional)
            and (self._body.rows or any(self._parts))
        ):
            message = f"The column {quoted(ours.header)} is missing. Add it, or correct its header."
            self._problems.append(Problem(message, self._spec, place=self._sheet.place(self._header.end - 1)))
        return found[0] if found else None

    def _other_columns(self, taken: set[int | None]) -> dict[int, str]:
        """The product or material columns by name, misspelt ones too. The rest are the planner's own."""
        known = {name_key(name) for name in self._across}
        named: dict[int, str] = {}
        for column, parts in enumerate(self._parts):
            if column in taken:
                continue
            if name := next((text for text in spellings(parts) if name_key(text) in known), None):
                named[column] = name
                continue
            cells = [cell for row in self._body.rows if not is_empty(cell := self._sheet.rows[row][column])]
            title = " ".join(parts)
            is_own = (
                column in self._sheet.formula_columns
                or vocabulary.TOTAL.stands_in(title)
                or vocabulary.HEADERS["Note"].stands_in(title)
            )
            if self._spec.across and any(map(is_number, cells)) and not is_own and parts:
                named[column] = title
            elif parts or cells:
                self._leave_column(column, title, len(cells), taken)
        return named

    def _leave_column(self, column: int, title: str, filled: int, taken: set[int | None]) -> None:
        label = quoted(title) if title else column_letters(column)
        self.extras.append(f"the column {label} in {self._sheet.name}")
        absent = {name_key(ours.header): ours.header for ours in self._spec.columns} if None in taken else {}
        for each in taken - {None}:
            absent.pop(name_key(" ".join(self._parts[each or 0])), None)
        if filled and (near := difflib.get_close_matches(name_key(title), absent, 1, cutoff=0.8)):
            self._note(
                f"The column {label} is not known. Correct it to {quoted(absent[near[0]])}, or rename it.", column
            )
        elif filled:
            self._note(f"The column {label} is not part of a study, so it is not used.", column, is_notice=True)

    def _units(self, empty: Table, columns: list[int | None]) -> dict[int, str]:
        units = {}
        for index, (ours, theirs) in enumerate(zip(empty.columns, columns, strict=True)):
            if theirs is None or ours.unit not in ("kg", "¤/kg"):
                continue
            title = " ".join(self._parts[theirs])
            if index >= len(self._spec.columns):
                title = title.replace(ours.header, "")
            try:
                unit = header_unit(title) or (unit_above(self._sheet, self._header) if ours.unit == "kg" else None)
            except InputError as error:
                self._note(str(error), theirs)
                continue
            if unit not in (None, "kg"):
                units[index] = unit
                self._note(f"{ours.header} is converted from {vocabulary.UNIT_NAMES[unit]}.", theirs, is_notice=True)
        return units

    def _hidden_total(self, reading: TableReading) -> list[Problem]:
        if self._spec is not schema.BATCHES or len(reading.table) < 4:
            return []
        row = sum_among(reading.table.numbers(schema.WEIGHT).tolist())
        message = "This batch weighs as much as all the others together. If it is a total, remove it."
        return [] if row is None else [Problem(message, is_notice=True, place=reading.place(row, 1))]

    def _note(self, message: str, column: int, is_notice: bool = False) -> None:
        place = self._sheet.place(self._header.end - 1, column)
        self._problems.append(Problem(message, is_notice=is_notice, place=place))
