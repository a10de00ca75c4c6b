"""The cells that are wrong in themselves, and how a cell is named in a problem."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import Fault, Plural, say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Key, as_written, is_blank
from clothing_gui.study.tables.table import VALUE_COLUMN, Table


def describe_cell(table: Table, row: int, column: int) -> str:
    """Such as `Weight (kg) of 7` or `Yield of By wear / Low wear, Rags`."""
    if table.spec is schema.SETTINGS:
        return table.column_at(row, VALUE_COLUMN).name
    name = table.columns[column].name
    if column < table.spec.key_width:
        return name
    if column >= len(table.spec.columns) and table.spec.value:
        return say("{value} of {row}, {column}", value=table.spec.value.name, row=table.row_label(row), column=name)
    return say("{column} of {row}", column=name, row=table.row_label(row))


def cell_problem(table: Table, row: int, column: int, fault: Fault, is_notice: bool = False) -> InputProblem:
    cell, subject = table.rows[row][column], describe_cell(table, row, column)
    if not is_blank(cell):
        subject = say("{cell}: {value}", cell=subject, value=quoted(as_written(cell)))
    return InputProblem(fault.about(subject), table.spec, row, column, is_notice)


def notice_of_first(table: Table, rows: Sequence[int], column: int, fault: Fault, others: Plural) -> InputProblem:
    """It names the cell of the first row, and counts the others."""
    problem, more = cell_problem(table, rows[0], column, fault, is_notice=True), len(rows) - 1
    return replace(problem, message=sentences(problem.message, others.of(more) if more else ""))


def faulty_cells(table: Table, columns: Iterable[int]) -> Iterator[InputProblem]:
    """The cells of these columns that are wrong in themselves, row by row."""
    doubtful = [
        column
        for column in columns
        if table.spec is schema.SETTINGS or not table.columns[column].accepts_all([row[column] for row in table.rows])
    ]
    for row, cells in enumerate(table.rows if doubtful else ()):
        for column in doubtful:
            if fault := table.column_at(row, column).fault(cells[column]):
                yield cell_problem(table, row, column, fault)


def cell_problems(table: Table) -> tuple[InputProblem, ...]:
    """With the names that are repeated."""
    return _cell_problems(table, language_in_use()) if table.rows else ()


@lru_cache(maxsize=40)
def _cell_problems(table: Table, language: Language) -> tuple[InputProblem, ...]:
    spec = table.spec
    problems = list(faulty_cells(table, range(spec.key_width if spec.follows else 0, len(table.columns))))
    seen: set[Key] = set()
    for row, key in enumerate(() if spec.follows or spec.is_log else table.keys()):
        if key in seen and all(key):
            fault = Fault("{subject} is repeated. Rename or remove one of the rows.")
            problems.append(cell_problem(table, row, spec.key_width - 1, fault))
        seen.add(key)
    return tuple(problems)
