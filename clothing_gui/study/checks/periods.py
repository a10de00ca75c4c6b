"""Periods that are out of order, and batches that come after them."""

import datetime as dt
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say_counted
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS
from clothing_gui.study.tables.schema import BATCHES, DATE, INCLUDE, WEIGHT
from clothing_gui.study.tables.table import Table


def period_problems(study: Study) -> list[InputProblem]:
    periods = study[PERIODS]
    if not periods.rows:
        return []
    return list(_out_of_order(periods)) or list(_late_batches(study[BATCHES], periods))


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
