"""Give every imported row its full name, which is its own unless it is a record, and say so."""

from collections import Counter
from dataclasses import replace

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.overlapping_loads import overlap_doubts
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, say, say_counted
from clothing_gui.study.category_methods import sole_methods
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.names import unknown_name
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.records import question_about
from clothing_gui.study.records.unknown_names import UnknownName, unknown_names
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Key, Row, name_key, text_of, unused_name
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, Table


def with_methods(table: Table, study: Study) -> Table:
    """For a file that names only categories: each one's method, where no other method has it."""
    method, owners = table.index(schema.METHOD), sole_methods(study[schema.CATEGORIES])
    names = table.cells(schema.CATEGORY)
    found = [cells[method] or owners.get(name_key(name)) for cells, name in zip(table.rows, names, strict=True)]
    if table.spec is SORTING_RECORDS:
        found = _with_those_of_their_loads(found, [cells[:method] for cells in table.rows])
    only = methods[0] if table.spec.is_log and len(methods := study[schema.METHODS].names()) == 1 else None
    return table.with_cells({(row, method): name or only for row, name in enumerate(found)})


def blaming_the_category(fault: InputProblem, table: Table, study: Study) -> InputProblem:
    """In a file that names no methods, one is blank only because its category does not tell it."""
    row, column = fault.row or 0, table.index(schema.CATEGORY)
    if fault.column != table.index(schema.METHOD) or not (name := text_of(table.rows[row][column])):
        return fault
    if name_key(name) in map(name_key, study[schema.CATEGORIES].names()):
        cause = Fault("{subject} is a category of several methods. Give the file a column that names the method.")
    else:
        cause = unknown_name(name, study[schema.CATEGORIES])
    return cell_problem(table, row, column, cause)


def _with_those_of_their_loads(methods: list[Cell], loads: list[Row]) -> list[Cell]:
    """A pile that several methods have, or none, goes with the rest of its load."""
    of_load: dict[Row, Cell] = {}
    for load, method in zip(loads, methods, strict=True):
        if method:
            of_load[load] = method if of_load.get(load, method) == method else None
    return [method or of_load.get(load) for load, method in zip(loads, methods, strict=True)]


def _with_only(records: Table, study: Study) -> Study:
    return study.with_tables(*(Table(table.spec) for table in study if table.spec.is_log), records)


def _asked_about(name: UnknownName, origins: list[Origin], study: Study) -> InputProblem:
    _, row, column = name.first
    return InputProblem.doubt(question_about(name, study), place=origins[row].place(column))


def not_in(spec: TableSpec) -> Fault:
    return Fault("{subject} is not in {table}. Add it there first, or correct the name.", table=spec.label)


def _known_already(new: Table, existing: set[Key]) -> list[InputProblem]:
    """A price list that is appended would leave the old prices in force."""
    known = [quoted(new.row_label(row)) for row, key in enumerate(new.keys()) if key in existing]
    message = say(
        "Already in the table, and added again under a new name: {names}. To change their figures, update the rows.",
        names=listed(known, 3),
    )
    return [InputProblem.doubt(message)] if known else []


def settle_names(table: Table, origins: list[Origin], study: Study, mode: Mode) -> tuple[Table, list[InputProblem]]:
    """Number the nameless rows, and tell repeats apart. Rows that follow another table must name one of its rows."""
    spec = table.spec
    if spec.is_log:
        return table, [_asked_about(name, origins, study) for name in unknown_names(_with_only(table, study))]
    last, existing = spec.key_width - 1, set(study[spec.master].keys())
    seen = set(existing) if mode is Mode.APPEND and not spec.follows else set()
    taken = {key[-1] for key in (*table.keys(), *existing)}
    can_rename = not spec.follows and spec.names_its_rows and mode is not Mode.UPDATE
    renames: dict[Position, Cell] = {}
    repeats: Counter[Key] = Counter()
    problems, nameless = [], 0
    for row, key in enumerate(table.keys()):
        fault, is_notice = None, False
        if not key[-1] and can_rename:
            renames[row, last] = unused_name(say("Row {number}", number=origins[row].row + 1), taken)
            nameless += 1
        elif key in seen and can_rename:
            renames[row, last] = name = unused_name(text_of(table.rows[row][last]), taken, start=repeats[key] + 2)
            repeats[key] += 1
            fault, is_notice = Fault("{subject} is repeated, so this row is named {name}.", name=quoted(name)), True
        elif key in seen and all(key):
            fault = Fault("{subject} is repeated. Remove or combine the rows.")
        elif spec.follows and key not in existing and all(key):
            fault = not_in(spec.follows)
        if fault:
            problems.append(replace(cell_problem(table, row, last, fault, is_notice), place=origins[row].place(last)))
        seen.add(key)
    if nameless:
        message = say_counted(
            "Numbered by their rows, having no name: {count} row.",
            "Numbered by their rows, having no name: {count} rows.",
            nameless,
        )
        problems.append(InputProblem(message, is_notice=True, place=origins[0].sheet.name))
    if spec is schema.BATCHES:
        problems += overlap_doubts(table, origins, study[spec], mode)
    elif can_rename and mode is Mode.APPEND:
        problems += _known_already(table, existing)
    return table.with_cells(renames), problems
