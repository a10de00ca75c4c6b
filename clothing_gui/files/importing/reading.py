"""Read the rows that a mapping picks, with every problem and everything left out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from clothing_gui.files.cells.dates import AmbiguousDate
from clothing_gui.files.cells.values import AmbiguousNumber, Conventions
from clothing_gui.files.importing.dashes import dashes_for_limits, grid_without_dashes, without_dashes
from clothing_gui.files.importing.gathering import gathered
from clothing_gui.files.importing.layouts import has_layouts, laid_out
from clothing_gui.files.importing.mapping import Layout, Mapping, Mode
from clothing_gui.files.importing.naming import blaming_the_category, settle_names, with_methods
from clothing_gui.files.importing.needed_columns import can_do_without_methods, check_columns
from clothing_gui.files.importing.optional_columns import DATE_ORDER_FLAG, without_unreadable
from clothing_gui.files.importing.other_periods import refuse_other_periods
from clothing_gui.files.importing.period_dates import with_exact_dates
from clothing_gui.files.importing.reversals import flagged_rows
from clothing_gui.files.importing.row_periods import place_in_periods
from clothing_gui.files.importing.selection import chosen_rows, refuse_above
from clothing_gui.files.importing.sheet_reading import SheetReading, read_sheet
from clothing_gui.files.importing.terms_of_trade import with_offers_ticked
from clothing_gui.files.importing.withdrawn import Standing, struck_rows, without_reversals
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.files.sheets.body import left_out_notice
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.settings_reading import read_settings
from clothing_gui.files.sheets.siblings import Sibling, find_siblings
from clothing_gui.files.sheets.unit_wording import describe_units
from clothing_gui.files.workbook.titles import table_named
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.cells import faulty_cells
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.table import VALUE_COLUMN, Table

_FIRST_SETTINGS = [each for each in ALL_SETTINGS if each.since == 1]


@dataclass
class Imported:
    table: Table  # the rows read
    given: list[int]  # the table's columns that the file supplies; of Settings, its rows
    problems: list[InputProblem] = field(default_factory=list)
    units: list[str] = field(default_factory=list)  # each with its evidence
    decimal_mark: str | None = None
    is_ambiguous: bool = False  # the planner must still say which the decimal mark is
    lacks_unit: bool = False  # or which the unit is
    other_sheets: list[str] = field(default_factory=list)  # with the same headers
    lacks_date_order: bool = False  # the planner must still say whether the day or the month comes first

    @property
    def summary(self) -> str:
        spec, count = self.table.spec, len(self.table)
        rows = say_counted("{count} row", "{count} rows", count) if spec.follows else spec.words.counted.of(count)
        if spec is not schema.BATCHES:
            return rows
        return say(
            "{batches}, {weight} kg in all", batches=rows, weight=exact_amount(self.table.numbers(schema.WEIGHT).sum())
        )


def read_import(book: Book, sheet: Sheet, mapping: Mapping, study: Study, target: Table, mode: Mode) -> Imported:
    """Raises `InputError` when nothing can be read. Faulty cells are returned as problems."""
    grid, target = target, laid_out(target, mapping.layout)
    spec, lacks_methods = target.spec, can_do_without_methods(mapping, target, study, mode)
    calendar = PeriodNames(study[PERIODS])
    periods = calendar if grid.spec.follows is PERIODS else None
    if periods:
        refuse_other_periods(sheet, mapping, periods)
    check_columns(sheet, mapping, target, study, mode, [schema.METHOD] * lacks_methods)
    conventions = Conventions(
        mapping.decimal_mark,
        ambiguity_cure=say("Say which is the decimal mark."),
        date_order=mapping.date_order,
        reads_day_numbers=True,
        currency=study.currency,
    )
    if spec is schema.SETTINGS:
        return _read_settings(sheet, mapping, target, conventions)
    readings, siblings = [], _siblings(book, sheet, mapping, target)
    sheets = {sheet: mapping} | {each.sheet: _moved(mapping, each) for each in siblings if mapping.reads_other_sheets}
    for own_sheet, own_mapping in sheets.items():
        readings.append(read_sheet(own_sheet, own_mapping, target, conventions, calendar, is_first=own_sheet is sheet))
        if periods:
            place_in_periods(readings[-1], own_sheet, own_mapping, grid, periods)
    rows, origins, problems = _standing(readings, sheets, Table(spec) if mode is Mode.REPLACE else study[grid.spec])
    refuse_above(spec.most_rows, len(rows), sheet, spec)
    table = target.with_rows(rows)
    problems += dashes_for_limits(table, origins)
    table = grid_without_dashes(table) if has_layouts(grid.spec) else with_offers_ticked(without_dashes(table))
    sifted = without_unreadable(table, origins, mapping, column_titles(sheet, mapping.header))
    table = with_methods(sifted.table, study) if lacks_methods else sifted.table
    if mode is Mode.UPDATE and any(each.derived for each in readings):
        table = with_exact_dates(table, study[spec], calendar)
    left_out = sifted.left_out.union(*(each.left_out for each in readings))
    given = [
        index
        for index, (ours, theirs) in enumerate(zip(target.columns, mapping.columns, strict=True))
        if (theirs is not None and index not in left_out)
        or (lacks_methods and ours is schema.METHOD)
        or ours in mapping.read_across(spec)
        or any(index in each.derived for each in readings)
    ]
    if mapping.layout is Layout.OURS:
        table, naming = settle_names(table, origins, study, mode)
        faults = [blaming_the_category(each, table, study) if lacks_methods else each for each in _faults(table, given)]
    else:
        faults = [each for each in _faults(table, given) if each.flag or (each.column or 0) >= spec.key_width]
        table, naming = gathered(table, origins, grid, periods, mode)
        given = list(range(len(grid.columns)))
    faults = [replace(each, place=origins[each.row or 0].place(each.column or 0)) for each in faults]
    other_sheets = [each.sheet.name for each in siblings]
    problems = [*faults, *_sheets_notice(sheet, mapping, other_sheets), *naming, *sifted.notices, *problems]
    return Imported(
        table,
        given,
        problems=sorted(problems, key=lambda each: each.rank),
        units=describe_units(unit for each in readings for unit in each.units),
        decimal_mark=readings[0].converted.decimal_mark,
        is_ambiguous=any(each.converted.is_ambiguous for each in readings),
        lacks_unit=any(each.lacks_unit for each in readings),
        other_sheets=other_sheets,
        lacks_date_order=any(each.flag == DATE_ORDER_FLAG for each in (*faults, *sifted.notices)),
    )


def _standing(readings: list[SheetReading], sheets: dict[Sheet, Mapping], staying: Table) -> Standing:
    """The rows of all the sheets, less the tickets that are taken back."""
    rows, origins = [row for each in readings for row in each.rows], [one for each in readings for one in each.origins]
    problems, (first, mapping) = [each for reading in readings for each in reading.problems], next(iter(sheets.items()))
    if staying.spec is schema.BATCHES:
        flagged = {sheet: flagged_rows(sheet, own.header) for sheet, own in sheets.items()}
        rows, origins, reversals = without_reversals(rows, origins, mapping, flagged, staying)
        problems += reversals
    for sheet, own in sheets.items():
        problems += struck_rows(sheet, own, origins, is_first=sheet is first)
    return Standing(rows, origins, problems)


def _read_settings(sheet: Sheet, mapping: Mapping, target: Table, conventions: Conventions) -> Imported:
    body, problems = chosen_rows(sheet, mapping, target)
    rows = [row for row in body.rows if (sheet.name, row) not in mapping.skipped_rows]
    columns = [column or 0 for column in mapping.columns]
    reading, _, is_ambiguous = read_settings(sheet, rows, columns, conventions, _FIRST_SETTINGS)
    given = [row for row, place in enumerate(reading.rows) if place is not None]
    faults = [
        replace(each, place=reading.place(each.row, VALUE_COLUMN))
        for each in _faults(reading.table, [VALUE_COLUMN])
        if each.row in given
    ]
    # A list of settings may have a row of its own, such as a Goal in words, under a later format's name.
    own = [each for each in faults if ALL_SETTINGS[each.row or 0] not in _FIRST_SETTINGS]
    faults = [_left_as_it_is(each) if each in own else each for each in faults]
    given = [row for row in given if row not in {each.row for each in own}]
    problems += [left_out_notice(sheet, note) for note in body.notes]
    return Imported(reading.table, given, [*faults, *reading.problems, *problems], is_ambiguous=is_ambiguous)


def _left_as_it_is(fault: InputProblem) -> InputProblem:
    return replace(fault, message=sentences(fault.message, say("It is left out.")), is_notice=True)


def _faults(table: Table, columns: list[int]) -> Iterator[InputProblem]:
    for problem in faulty_cells(table, columns):
        cell = table.rows[problem.row or 0][problem.column or 0]
        if isinstance(cell, AmbiguousDate):
            yield replace(problem, flag=DATE_ORDER_FLAG)
        elif isinstance(cell, AmbiguousNumber):
            yield replace(problem, flag=say("{one} or {other}", one="--decimal .", other="--decimal ,"))
        else:
            yield problem


def _siblings(book: Book, sheet: Sheet, mapping: Mapping, target: Table) -> list[Sibling]:
    """The sheets of a study share their headers, but each is a table of its own."""
    names = [name for name in book.sheet_names if name != sheet.name and table_named(name) in (None, target.spec)]
    needed = {*mapping.columns[: target.spec.key_width], mapping.tare, *mapping.months, *dict(mapping.filters)}
    needed |= {mapping.ticket, *(each.column for each in mapping.piles)}
    pairs = zip(target.columns, mapping.columns, strict=True)
    needed |= {theirs for ours, theirs in pairs if ours.is_number and ours.since == 1}
    return list(find_siblings(book, names, sheet, mapping.header, [column for column in needed if column is not None]))


def _moved(mapping: Mapping, sibling: Sibling) -> Mapping:
    def moved(column: int | None) -> int | None:
        return None if column is None else sibling.columns[column]

    return replace(
        mapping,
        header=sibling.header,
        columns=tuple(map(moved, mapping.columns)),
        tare=moved(mapping.tare),
        months=tuple(moved(column) or 0 for column in mapping.months),
        piles=tuple(each._replace(column=moved(each.column) or 0) for each in mapping.piles),
        ticket=moved(mapping.ticket),
        filters=tuple((moved(column) or 0, value) for column, value in mapping.filters),
    )


def _sheets_notice(sheet: Sheet, mapping: Mapping, others: list[str]) -> Iterator[InputProblem]:
    names = listed([quoted(name) for name in others], 12)
    if others and mapping.reads_other_sheets:
        yield InputProblem(
            say("Read together with this sheet: {sheets}.", sheets=names), is_notice=True, place=sheet.name
        )
    elif others:
        message = say(
            "Other sheets have the same headers, and are not read: {sheets}. They can be read together.", sheets=names
        )
        yield InputProblem.doubt(message, place=sheet.name, flag="--all-sheets")
