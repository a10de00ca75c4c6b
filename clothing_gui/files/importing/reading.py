"""Read the rows that a mapping picks, with every problem and everything left out."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import takewhile

from clothing_gui.files.importing.mapping import Mapping, Mode, column_titles, likeness
from clothing_gui.files.layout import Body, column_cells, drop_totals, find_body, header_parts, sum_among, unit_above
from clothing_gui.files.matching import header_unit
from clothing_gui.files.readers.sheet import MOST_ROWS, Sheet
from clothing_gui.files.table_reading import TableReading, apply_unit_column, read_settings, read_table
from clothing_gui.files.values import Conventions, is_empty, text_from
from clothing_gui.study import schema
from clothing_gui.study.cells import Cell, Key, Unreadable, name_key, text_of, unused_name
from clothing_gui.study.checks import cell_problem, too_many
from clothing_gui.study.phrases import amount, counted, listed, plural, quoted
from clothing_gui.study.problems import InputError, Problem
from clothing_gui.study.study import Study
from clothing_gui.study.table import Position, Table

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
    body = _chosen_rows(sheet, mapping, target)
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
    naming = [] if spec is schema.SETTINGS else _settle_names(reading, study, mode)
    imported.table = reading.table
    imported.problems = [
        *_cell_problems(reading, given),
        *naming,
        *reading.problems,
        *body.notices,
        *_unread(sheet, mapping),
    ]
    imported.problems += _doubtful_weight(sheet, mapping, target)
    if spec is schema.BATCHES and (row := sum_among(reading.table.numbers(schema.WEIGHT).tolist())) is not None:
        imported.hidden_total = body.rows[row]
        weight = amount(reading.table.numbers(schema.WEIGHT)[row])
        message = (
            f"This row, {weight} kg, equals the sum of the other {len(body.rows) - 1:,} rows, so it may be a total. "
            f"It is kept unless you leave it out (--skip-row {body.rows[row] + 1})."
        )
        imported.problems.insert(0, Problem(message, is_notice=True, place=reading.place(row, 1)))
    return imported


def filtered(sheet: Sheet, mapping: Mapping, body: Body) -> None:
    """Keep the rows that pass the filters. Several values for one column mean any of them."""
    wanted: dict[int, set[str]] = {}
    for column, value in mapping.filters:
        wanted.setdefault(column, set()).add(name_key(value))
    parts, before = header_parts(sheet, mapping.header), len(body.rows)
    for column, values in wanted.items():
        # A header that was merged across columns leaves the later ones blank in a CSV.
        spanned = [column, *takewhile(lambda other: not parts[other], range(column + 1, sheet.width))]
        matches = (
            [
                row
                for row, cell in zip(body.rows, column_cells(sheet, body.rows, each, True), strict=True)
                if name_key(text_from(cell)) in values
            ]
            for each in spanned
        )
        kept = next(filter(None, matches), None)
        if kept is None:
            seen = Counter(text_from(sheet.rows[row][column]).strip() for row in body.rows)
            asked = listed([quoted(value) for each, value in mapping.filters if each == column], last="or")
            title = quoted(column_titles(sheet, mapping.header)[column])
            raise InputError(
                f"{sheet.name}: no row has {asked} under {title}. "
                f"It holds {listed([quoted(each) for each, _ in seen.most_common()], 12)}."
            )
        body.rows = kept
    body.rows = [row for row in body.rows if row not in mapping.skipped_rows]
    if left_out := before - len(body.rows):
        body.notices.append(
            Problem(f"Left out by your filter: {counted(left_out, 'row')}.", is_notice=True, place=sheet.name)
        )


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


def _chosen_rows(sheet: Sheet, mapping: Mapping, target: Table) -> Body:
    spec = target.spec
    body = find_body(sheet, mapping.header, needs_number=spec is schema.BATCHES)
    if len(body.rows) > MOST_ROWS:
        raise InputError([replace(too_many(len(body.rows), MOST_ROWS, "rows", spec), place=sheet.name)])
    filtered(sheet, mapping, body)
    if len(body.rows) > spec.most_rows * 1.1 + 50:  # too many, whatever totals are among them
        raise InputError([replace(too_many(len(body.rows), spec.most_rows, plural(spec.noun), spec), place=sheet.name)])
    is_our_export = column_titles(sheet, mapping.header) == [column.header for column in target.columns]
    numeric = [
        theirs
        for ours, theirs in zip(target.columns, mapping.columns, strict=True)
        if ours.is_number and theirs is not None
    ]
    drop_totals(sheet, body, mapping.columns[spec.key_width - 1], numeric, only_sums=is_our_export)
    if len(body.rows) > spec.most_rows:
        raise InputError([replace(too_many(len(body.rows), spec.most_rows, plural(spec.noun), spec), place=sheet.name)])
    if not body.rows and not (is_our_export and spec.optional):
        raise InputError(
            f"{sheet.name} has no rows under its header in row {mapping.header.end}. "
            "Choose another sheet or header row."
        )
    return body


def _units(sheet: Sheet, mapping: Mapping, target: Table) -> dict[int, str]:
    titles, units = column_titles(sheet, mapping.header), {}
    for index, (ours, theirs) in enumerate(zip(target.columns, mapping.columns, strict=True)):
        if theirs is not None and ours.unit in ("kg", "¤/kg"):
            title = titles[theirs].replace(ours.header, "") if index >= len(target.spec.columns) else titles[theirs]
            units[index] = mapping.unit or header_unit(title) or unit_above(sheet, mapping.header) or "kg"
    return units


def _cell_problems(reading: TableReading, given: list[int]) -> list[Problem]:
    table = reading.table
    return [
        replace(cell_problem(table, row, column, fault), place=reading.place(row, column))
        for row, cells in enumerate(table.rows)
        for column in given
        if reading.rows[row] is not None and (fault := table.column_at(row, column).fault(cells[column]))
    ]


def _settle_names(reading: TableReading, study: Study, mode: Mode) -> list[Problem]:
    """Number the nameless rows, and tell repeats apart. Rows that follow another table must name one of its rows."""
    table, spec = reading.table, reading.table.spec
    last, existing = spec.key_width - 1, set(study[spec.master].keys())
    seen = set(existing) if mode is Mode.APPEND and not spec.follows else set()
    taken = {key[-1] for key in (*table.keys(), *existing)}
    can_rename = not spec.follows and spec is not schema.BATCH_MIX and mode is not Mode.UPDATE
    renames: dict[Position, Cell] = {}
    repeats: Counter[Key] = Counter()
    problems, nameless = [], 0
    for row, key in enumerate(table.keys()):
        fault, is_notice = None, False
        if not key[-1] and can_rename:
            renames[row, last] = unused_name(f"Row {(reading.rows[row] or 0) + 1}", taken)
            nameless += 1
        elif key in seen and can_rename:
            renames[row, last] = name = unused_name(text_of(table.rows[row][last]), taken, start=repeats[key] + 2)
            repeats[key] += 1
            fault, is_notice = f"is repeated, so this row is named {quoted(name)}.", True
        elif key in seen and all(key):
            fault = "is repeated. Remove or combine the rows."
        elif spec.follows and key not in existing and all(key):
            fault = f"is not in {spec.follows.title}. Add it there first, or correct the name."
        if fault:
            problems.append(replace(cell_problem(table, row, last, fault, is_notice), place=reading.place(row, last)))
        seen.add(key)
    if nameless:
        message = f"Numbered by their rows, having no name: {counted(nameless, 'row')}."
        problems.append(Problem(message, is_notice=True, place=reading.sheet.name))
    reading.table = table.with_cells(renames)
    return problems


def _doubtful_weight(sheet: Sheet, mapping: Mapping, target: Table) -> list[Problem]:
    column = mapping.columns[target.index(schema.WEIGHT)] if target.spec is schema.BATCHES else None
    if (
        column is None
        or mapping.unit
        or likeness(schema.WEIGHT, title := column_titles(sheet, mapping.header)[column]) > 1
    ):
        return []
    return [
        Problem(
            f"The weights are taken from {quoted(title)}. Check that it holds weights, and in which unit.",
            is_notice=True,
            place=sheet.name,
        )
    ]


def _unread(sheet: Sheet, mapping: Mapping) -> list[Problem]:
    used = {*mapping.columns, *(column for column, _ in mapping.filters)}
    titles = [
        quoted(title)
        for column, title in enumerate(column_titles(sheet, mapping.header))
        if column not in used and any(not is_empty(cells[column]) for cells in sheet.rows[mapping.header.end :][:500])
    ]
    return [Problem(f"Columns left out: {listed(titles, 8)}.", is_notice=True, place=sheet.name)] if titles else []
