"""Read one table from a sheet, once it is known which column is which."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from clothing_gui.files import vocabulary
from clothing_gui.files.layout import column_cells
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.values import Conventions, Converted, RawColumn, convert, is_empty, text_from
from clothing_gui.study import settings
from clothing_gui.study.cells import Cell, Unreadable, name_key, text_of, times
from clothing_gui.study.columns import Column, Kind
from clothing_gui.study.phrases import quoted
from clothing_gui.study.problems import Problem
from clothing_gui.study.schema import BATCHES, SETTINGS, WEIGHT
from clothing_gui.study.settings import ALL_SETTINGS
from clothing_gui.study.study import Study
from clothing_gui.study.table import Position, Table

FORMAT_SETTING = "Format version"
_SETTING_SPELLINGS = {
    settings.TIME_LIMIT: ("time limit", "time limit seconds"),
    settings.TARGET_RATE: ("target rate", "target"),
    settings.PROCESSING_COST: ("processing cost",),
    settings.DISPOSAL_COST: ("disposal cost",),
    settings.OWN_LEARNING: ("c1", "learning factor 1", "cognitive factor"),
    settings.SWARM_LEARNING: ("c2", "learning factor 2", "social factor"),
    settings.FIRST_INERTIA: ("inertia max", "max inertia", "w max"),
    settings.LAST_INERTIA: ("inertia min", "min inertia", "w min"),
    settings.SEED: ("random seed",),
}


@dataclass
class TableReading:
    """A table, and the place on the sheet of each of its rows and columns."""

    table: Table
    sheet: Sheet
    rows: Sequence[int | None]
    columns: Sequence[int | None]
    problems: list[Problem] = field(default_factory=list)
    conversion: Converted = field(default_factory=Converted)
    header_row: int = 0

    def place(self, row: int | None, column: int | None) -> str:
        return self.sheet.place(
            None if row is None else self.rows[row], None if column is None else self.columns[column]
        )


def bare_key(header: str) -> str:
    """A header's key without punctuation."""
    return "".join(char for char in name_key(header) if char.isalnum())


def number_columns(table: Table, columns: Sequence[int | None]) -> list[int]:
    """The sheet's columns from which the table's numbers come."""
    return [
        theirs for ours, theirs in zip(table.columns, columns, strict=True) if ours.is_number and theirs is not None
    ]


def read_table(
    empty: Table,
    sheet: Sheet,
    rows: Sequence[int],
    columns: Sequence[int | None],
    units: Mapping[int, str],
    conventions: Conventions,
) -> TableReading:
    """`columns` gives the sheet's column for each of the empty table's; `units` goes by the latter."""
    blank: list[Raw] = [""] * len(rows)
    raw = [
        RawColumn(ours, blank if theirs is None else _raw_cells(sheet, rows, theirs, ours), units.get(index, "kg"))
        for index, (ours, theirs) in enumerate(zip(empty.columns, columns, strict=True))
    ]
    converted = convert(raw, conventions)
    reading = TableReading(empty.with_rows(zip(*converted.columns, strict=True)), sheet, rows, columns, [], converted)
    if converted.read_as_percent:
        message = "Numbers without a % sign are read as percentages: 85 is 85%."
        reading.problems.append(Problem(message, is_notice=True, place=sheet.name))
    return reading


def _raw_cells(sheet: Sheet, rows: Sequence[int], theirs: int, ours: Column) -> list[Raw]:
    cells = column_cells(sheet, rows, theirs, fill_merged=ours.unit != "kg")
    if ours.kind is Kind.NAME and sheet.pads_with_zeros:
        first = next((row for row, cell in zip(rows, cells, strict=True) if isinstance(cell, float)), None)
        if first is not None and set(zeros := sheet.number_format(first, theirs)) == {"0"}:
            return [text_from(cell).zfill(len(zeros)) if isinstance(cell, float) else cell for cell in cells]
    return cells


def apply_unit_column(reading: TableReading, titles: Sequence[str]) -> None:
    """Convert each batch's weight by the unit beside it, where the sheet has a column of units."""
    sheet, table = reading.sheet, reading.table
    column = next(
        (
            column
            for column, title in enumerate(titles)
            if vocabulary.UNIT.stands_in(title) and column not in reading.columns
        ),
        None,
    )
    if table.spec is not BATCHES or column is None:
        return
    names = [text_from(sheet.rows[row or 0][column]).strip() for row in reading.rows]
    if not any(map(vocabulary.mass_unit, set(names))):
        return
    weights: dict[Position, Cell] = {}
    for row, (name, weight) in enumerate(zip(names, table.cells(WEIGHT), strict=True)):
        unit = vocabulary.mass_unit(name)
        unknown = Unreadable(f"{text_of(weight)} {name}".strip(), "is not in kg, tonnes or pounds. Correct its unit.")
        weights[row, table.index(WEIGHT)] = times(weight, vocabulary.KG_PER_UNIT[unit]) if unit else unknown
    reading.table = table.with_cells(weights)
    reading.problems.append(
        Problem(f"Each weight is converted by its {quoted(titles[column])}.", is_notice=True, place=sheet.name)
    )


def read_settings(
    sheet: Sheet, rows: Sequence[int], columns: Sequence[int], conventions: Conventions
) -> tuple[TableReading, list[str]]:
    """The settings, each at its default unless given, and the names that are not settings."""
    places: list[int | None] = [None] * len(ALL_SETTINGS)
    values: dict[tuple[int, int], Cell] = {}
    problems, unknown = [], []
    for row in rows:
        name, raw = text_from(sheet.rows[row][columns[0]]), sheet.rows[row][columns[1]]
        setting = _setting_named(name)
        if setting is None:
            if bare_key(name) != bare_key(FORMAT_SETTING):
                unknown.append(name)
                problems.append(replace(_unknown_setting(name, raw), place=sheet.place(row, columns[0])))
            continue
        index = ALL_SETTINGS.index(setting)
        if places[index] is not None:
            message = f"The setting {quoted(name)} is repeated. Remove one of the rows."
            problems.append(Problem(message, place=sheet.place(row, columns[0])))
            continue
        places[index] = row
        if setting is settings.RATE_ALLOWANCE and raw in (1, "1") and "%" not in sheet.number_format(row, columns[1]):
            raw = Unreadable("1", "could be 1% or 100%. Write it with a % sign.")
        values[index, 1] = convert([RawColumn(setting, [raw])], conventions).columns[0][0]
    return TableReading(Study()[SETTINGS].with_cells(values), sheet, places, columns, problems), unknown


def _setting_named(name: str) -> Column | None:
    key = bare_key(name)
    short = bare_key(name.partition("(")[0]).removeprefix("swarm")
    for setting in ALL_SETTINGS:
        spellings = [bare_key(each) for each in (setting.header, *_SETTING_SPELLINGS.get(setting, ()))]
        is_in_kg = vocabulary.mass_unit_in(name) in (None, "kg")
        if key in spellings or (is_in_kg and short in (each.removeprefix("swarm") for each in spellings)):
            return setting
    return None


def _unknown_setting(name: str, value: Raw) -> Problem:
    """A misspelt setting would silently fall back to its default, so it is an error."""
    known = {bare_key(setting.header): setting.header for setting in ALL_SETTINGS}
    near = difflib.get_close_matches(bare_key(name), known, 1, cutoff=0.8)
    if near and not is_empty(value):
        return Problem(f"{quoted(name)} is not a setting. Correct it to {quoted(known[near[0]])}, or remove the row.")
    return Problem(f"{quoted(name)} is not a setting, so it is not used.", is_notice=True)
