"""Gather the figures of a turned grid, or of a list, into the grid's own rows and columns."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from clothing_gui.files.importing.layouts import ADDING_UP
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.naming import not_in
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, say, say_counted
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.tables.cells import Cell, Unreadable, is_blank, name_key, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, Table


class _Disagreeing(Unreadable):
    """Different prices or speeds for one cell."""


class _Figure(NamedTuple):
    cell: Cell
    place: str


@dataclass
class _Gathering:
    grid: Table
    figures: dict[Position, list[_Figure]] = field(default_factory=lambda: defaultdict(list))
    left_out: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # places, by the reason

    def __post_init__(self) -> None:
        self._rows = {key[0]: row for row, key in enumerate(self.grid.keys())}
        self._columns = {name_key(name): self.grid.across_index(at) for at, name in enumerate(self.grid.across)}

    def add(self, down: Cell, across: Cell, figure: _Figure) -> None:
        row, column, spec = self._rows.get(name_key(down)), self._columns.get(name_key(across)), self.grid.spec
        if row is None:
            self.left_out[_unknown(spec.master, down)].append(figure.place)
        elif column is None:
            self.left_out[_unknown(spec.across or spec, across)].append(figure.place)
        else:
            self.figures[row, column].append(figure)


def gathered(
    read: Table, origins: Sequence[Origin], grid: Table, periods: PeriodNames | None, mode: Mode
) -> tuple[Table, list[InputProblem]]:
    """The grid's rows that get a figure. Raises `InputError` if none does."""
    gathering = _Gathering(grid)
    if read.spec.is_log:
        _add_listed(gathering, read, origins, periods)
    else:
        _add_turned(gathering, read, origins)
    problems = [_left_out(reason, places, bool(gathering.figures)) for reason, places in gathering.left_out.items()]
    if problems and not gathering.figures:
        raise InputError(problems)
    blank = grid.with_rows((row[0], *[None] * len(grid.across)) for row in grid.rows)
    cells = {position: _one_cell(each, grid.columns[-1].unit) for position, each in gathering.figures.items()}
    table = (blank if mode is Mode.REPLACE else grid).with_cells(cells)
    problems += _repeats(table, gathering.figures, is_listed=read.spec.is_log)
    return table.with_rows(table.rows[row] for row in sorted({row for row, _ in cells})), problems


def _add_turned(gathering: _Gathering, read: Table, origins: Sequence[Origin]) -> None:
    for (across, *cells), origin in zip(read.rows, origins, strict=True):
        for column, (down, cell) in enumerate(zip(read.across, cells, strict=True), 1):
            if not is_blank(cell):
                gathering.add(down, across, _Figure(cell, origin.place(column)))


def _add_listed(gathering: _Gathering, read: Table, origins: Sequence[Origin], periods: PeriodNames | None) -> None:
    """A row that names no period goes by its date."""
    days = read.cells(DATE) if periods else [None] * len(read)
    for (down, *_, across, cell), day, origin in zip(read.rows, days, origins, strict=True):
        figure = _Figure(cell, origin.place(len(read.columns) - 1))
        if is_blank(cell):
            gathering.left_out[_blank(read.columns[-1])].append(figure.place)
        elif not is_blank(down) or periods is None or origin.columns[1] is None:
            gathering.add(down, across, figure)
        elif isinstance(day, dt.date) and (period := periods.holding(day)):
            gathering.add(period, across, figure)
        else:
            gathering.left_out[_in_no_period(day, periods)].append(figure.place)


def _in_no_period(day: Cell, periods: PeriodNames) -> str:
    if is_blank(day):
        return _blank(DATE)
    if fault := DATE.fault(day):
        return fault.about(quoted(text_of(day)))
    if isinstance(day, dt.date) and periods.is_past(day):
        return say("The date is before the first period.")
    return say("The date is after the last period.")


def _blank(column: Column) -> str:
    return say("{column} is blank. Fill it in on every row.", column=column.name)


def _unknown(spec: TableSpec, name: Cell) -> str:
    return _blank(spec.columns[0]) if is_blank(name) else not_in(spec).about(quoted(text_of(name)))


def _left_out(reason: str, places: list[str], is_notice: bool) -> InputProblem:
    message = say_counted(
        "This figure is left out. {reason}",
        "{count} figures are left out, of which this is the first. {reason}",
        len(places),
        reason=reason,
    )
    return InputProblem(message, is_notice=is_notice, is_doubt=is_notice, place=places[0])


def _one_cell(figures: list[_Figure], unit: str) -> Cell:
    """A faulty figure stays in sight, and is not lost in a sum."""
    numbers = [each.cell for each in figures if isinstance(each.cell, float)]
    if len(numbers) < len(figures):
        return next(each.cell for each in figures if not isinstance(each.cell, float))
    if unit in ADDING_UP:
        return min(numbers) if min(numbers) < 0 else float(f"{sum(numbers):.15g}")
    if len(different := dict.fromkeys(numbers)) == 1:
        return numbers[0]
    places = listed([each.place for each in figures], 3)
    return _Disagreeing(
        " | ".join(map(text_of, different)),
        Fault("{subject} are different figures, from {cells}. Keep one.", cells=places),
    )


def _repeats(table: Table, figures: dict[Position, list[_Figure]], is_listed: bool) -> Iterator[InputProblem]:
    repeated = {position: each for position, each in figures.items() if len(each) > 1}
    for (row, column), each in repeated.items():
        if isinstance(cell := table.rows[row][column], _Disagreeing):
            yield InputProblem(cell_problem(table, row, column, cell.reason).message, place=each[0].place)
    if repeated and table.columns[-1].unit in ADDING_UP:
        first = next(iter(repeated.values()))
        message = say(
            "Figures that go in the same cell are added up, such as {cells}.",
            cells=listed([each.place for each in first], 3),
        )
        # Outside an order book, two rows for one name may be two measures, such as hours available and booked.
        yield InputProblem(message, is_notice=True, is_doubt=not (is_listed and table.columns[-1].unit == "kg"))
