"""Read the rows that a mapping picks, with every problem and everything left out."""

from dataclasses import dataclass, field, replace

from clothing_gui.files import vocabulary
from clothing_gui.files.importing.mapping import Mapping, Mode, column_titles, likeness
from clothing_gui.files.importing.naming import settle_names
from clothing_gui.files.importing.selection import chosen_rows
from clothing_gui.files.layout import sum_among, unit_above
from clothing_gui.files.matching import header_unit
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.table_reading import TableReading, apply_unit_column, read_settings, read_table
from clothing_gui.files.values import Conventions, is_empty
from clothing_gui.study import schema
from clothing_gui.study.cells import Unreadable
from clothing_gui.study.checks import faulty_cells
from clothing_gui.study.phrases import amount, counted, listed, quoted
from clothing_gui.study.problems import InputError, Problem
from clothing_gui.study.study import Study
from clothing_gui.study.table import Table

_CHOOSE_A_MARK = "Say which is the decimal mark (--decimal . or --decimal ,)."


@dataclass
class Imported:
    table: Table  # the rows read
    given: list[int]  # the table's columns that the file supplies
    sheet_rows: list[int] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unit: str = "kg"
    decimal_mark: str | None = None
    hidden_total: int | None = None  # a sheet row that equals the sum of the rest

    @property
    def is_ambiguous(self) -> bool:
        """Whether the planner must still say which the decimal mark is."""
        return any(_CHOOSE_A_MARK in problem.message for problem in self.problems)

    @property
    def summary(self) -> str:
        rows = counted(len(self.table), self.table.spec.noun if not self.table.spec.follows else "row")
        if self.table.spec is not schema.BATCHES:
            return rows
        total = f"{self.table.numbers(schema.WEIGHT).sum():,.3f}".rstrip("0").rstrip(".")
        return f"{rows}, {total} kg in all"


def read_import(sheet: Sheet, mapping: Mapping, study: Study, target: Table, mode: Mode) -> Imported:
    """Raises `InputError` when nothing can be read. Faulty cells are returned as problems."""
    spec, given = target.spec, [index for index, column in enumerate(mapping.columns) if column is not None]
    _check_columns(sheet, mapping, target, mode)
    body = chosen_rows(sheet, mapping, target)
    conventions = Conventions(mapping.decimal_mark, ambiguity_cure=_CHOOSE_A_MARK)
    units = _units(sheet, mapping, target)
    if spec is schema.SETTINGS:
        reading, _ = read_settings(sheet, body.rows, [column or 0 for column in mapping.columns], conventions)
    else:
        reading = read_table(target.with_rows(()), sheet, body.rows, mapping.columns, units, conventions)
    if set(units.values()) == {"kg"} and not mapping.unit:
        apply_unit_column(reading, column_titles(sheet, mapping.header))
    imported = Imported(reading.table, given, [-1 if row is None else row for row in reading.rows])
    imported.unit, imported.decimal_mark = next(iter(units.values()), "kg"), reading.conversion.decimal_mark
    naming = [] if spec is schema.SETTINGS else settle_names(reading, study, mode)
    imported.table = reading.table
    imported.problems = [
        *_cell_problems(reading, given),
        *naming,
        *reading.problems,
        *body.notices,
        *_unread(sheet, mapping),
    ]
    if spec is schema.BATCHES:
        _point_out_doubts(imported, reading, mapping)
    return imported


def _check_columns(sheet: Sheet, mapping: Mapping, target: Table, mode: Mode) -> None:
    spec = target.spec
    may_lack = {schema.BATCH} if spec is schema.BATCHES and mode is not Mode.UPDATE else set()
    required = [
        ours.header
        for index, ours in enumerate(spec.columns)
        if mapping.columns[index] is None
        and ours not in may_lack
        and (index < spec.key_width or spec is schema.SETTINGS or (ours.required and mode is not Mode.UPDATE))
    ]
    if target.across and all(column is None for column in mapping.columns[len(spec.columns) :]):
        required.append(target.across[0])
    if not sheet.rows:
        raise InputError(f"{sheet.name} is empty. Choose another sheet or file.")
    if required:
        titles = listed([quoted(title) for title in column_titles(sheet, mapping.header)], 30)
        faults = [
            Problem(f"{quoted(cell)} {cell.reason}", place=sheet.place(row, column))
            for row, cells in enumerate(sheet.rows[:100])
            for column, cell in enumerate(cells)
            if isinstance(cell, Unreadable)
        ]
        asks = [
            Problem(
                f'Which column is "{header}"? Choose it (--column "{header}=THEIR HEADER") from {titles}.',
                place=sheet.name,
            )
            for header in required
        ]
        raise InputError(asks + faults)


def _units(sheet: Sheet, mapping: Mapping, target: Table) -> dict[int, str]:
    titles, units = column_titles(sheet, mapping.header), {}
    for index, (ours, theirs) in enumerate(zip(target.columns, mapping.columns, strict=True)):
        if theirs is not None and ours.unit in ("kg", "¤/kg"):
            title = titles[theirs].replace(ours.header, "") if index >= len(target.spec.columns) else titles[theirs]
            units[index] = mapping.unit or header_unit(title) or unit_above(sheet, mapping.header) or "kg"
    return units


def _cell_problems(reading: TableReading, given: list[int]) -> list[Problem]:
    return [
        replace(problem, place=reading.place(problem.row, problem.column))
        for problem in faulty_cells(reading.table, given)
        if reading.rows[problem.row or 0] is not None  # a setting that the file lacks is not its fault
    ]


def _point_out_doubts(imported: Imported, reading: TableReading, mapping: Mapping) -> None:
    """Batches that may be no batches, and weights that may be no weights."""
    table, column = reading.table, reading.table.index(schema.WEIGHT)
    doubts: list[tuple[str, str]] = []
    if (row := sum_among(table.numbers(schema.WEIGHT).tolist())) is not None:
        imported.hidden_total = imported.sheet_rows[row]
        message = (
            f"This row, {amount(table.numbers(schema.WEIGHT)[row])} kg, equals the sum of the other "
            f"{len(table) - 1:,} rows, so it may be a total. "
            f"It is kept unless you leave it out (--skip-row {imported.hidden_total + 1})."
        )
        doubts.append((message, reading.place(row, column)))
    for row, name in list(enumerate(table.names()))[-5:]:
        if vocabulary.AVERAGE.equals(name):
            doubts.append((f"{quoted(name)} is kept as a batch. Remove it if it is none.", reading.place(row, 0)))
    if (theirs := mapping.columns[column]) is not None and not mapping.unit:
        title = column_titles(reading.sheet, mapping.header)[theirs]
        if likeness(schema.WEIGHT, title) <= 1:
            message = f"The weights are taken from {quoted(title)}. Check that it holds weights, and in which unit."
            doubts.append((message, reading.sheet.name))
    imported.problems[:0] = [Problem(message, is_notice=True, place=place) for message, place in doubts]


def _unread(sheet: Sheet, mapping: Mapping) -> list[Problem]:
    used = {*mapping.columns, *(column for column, _ in mapping.filters)}
    titles = [
        quoted(title)
        for column, title in enumerate(column_titles(sheet, mapping.header))
        if column not in used and any(not is_empty(cells[column]) for cells in sheet.rows[mapping.header.end :][:500])
    ]
    return [Problem(f"Columns left out: {listed(titles, 8)}.", is_notice=True, place=sheet.name)] if titles else []
