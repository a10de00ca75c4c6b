"""Periods that are out of order or lack a figure that the others have, and batches that come after them."""

import datetime as dt
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, say_counted, translatable, translated
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.by_period import given_only_by_period
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import is_blank
from clothing_gui.study.tables.plant_schema import DEMAND_BY_PERIOD, ENDS_ON, HOURS_BY_PERIOD, PERIODS, PRICES_BY_PERIOD
from clothing_gui.study.tables.schema import BATCHES, DATE, INCLUDE, WEIGHT
from clothing_gui.study.tables.table import Table

_MOST_NAMED = 3
_LAPSES = {
    DEMAND_BY_PERIOD: translatable(
        "No demand is given for {names} in {periods}, so any amount can be sold then. "
        "Enter it here, or a usual Demand in Products."
    ),
    PRICES_BY_PERIOD: translatable(
        "No price is given for {names} in {periods}, so it is 0 then. Enter it here, or a usual price in Products."
    ),
    HOURS_BY_PERIOD: translatable(
        "No hours are given for {names} in {periods}, so no work is done then. Enter the hours here, or 0."
    ),
}


def period_problems(study: Study) -> list[InputProblem]:
    periods = study[PERIODS]
    if not periods.rows:
        return []
    return list(_out_of_order(periods)) or [*_late_batches(study[BATCHES], periods), *_lapses(study)]


def _out_of_order(periods: Table) -> Iterator[InputProblem]:
    ends = [(row, end) for row, end in enumerate(periods.cells(ENDS_ON)) if isinstance(end, dt.date)]
    for (above, earlier), (row, end) in pairwise(ends):
        name = quoted(periods.row_label(above))
        if end == earlier:
            fault = Fault("{subject} is also the end of {period}. Enter a later date, or remove one.", period=name)
        elif end < earlier:
            fault = Fault(
                "{subject} is before the end of {period}, {date}. Correct the date, or put the periods in order.",
                period=name,
                date=earlier.isoformat(),
            )
        else:
            continue
        yield cell_problem(periods, row, periods.index(ENDS_ON), fault)


def _late_batches(batches: Table, periods: Table) -> Iterator[InputProblem]:
    include, after = batches.index(INCLUDE), np.flatnonzero(arrival_periods(batches, periods) == len(periods))
    if late := [row for row in after.tolist() if batches.rows[row][include] is not False]:
        message = say_counted(
            "{count} batch of {kg} kg comes after the last period, {period}, and is left out. Add a period to plan it.",
            "{count} batches of {kg} kg in all come after the last period, {period}, and are left out. "
            "Add periods to plan them.",
            len(late),
            kg=amount(batches.numbers(WEIGHT)[late].sum()),
            period=quoted(periods.names()[-1]),
        )
        yield InputProblem(message, BATCHES, late[0], batches.index(DATE), is_notice=True)


def _lapses(study: Study) -> Iterator[InputProblem]:
    """Those that lack their figure in the same periods share a notice."""
    periods = study[PERIODS].names()
    for spec, by_item in given_only_by_period(study).items():
        table, lacking = study[spec], dict[tuple[int, ...], list[int]]()
        for item in by_item:
            if rows := tuple(row for row in range(len(periods)) if is_blank(table.rows[row][table.across_index(item)])):
                lacking.setdefault(rows, []).append(item)
        for rows, items in lacking.items():
            message = translated(
                _LAPSES[spec],
                names=listed([quoted(table.across[item]) for item in items], _MOST_NAMED),
                periods=listed([quoted(periods[row]) for row in rows], _MOST_NAMED),
            )
            yield InputProblem(message, spec, rows[0], table.across_index(items[0]), is_notice=True)
