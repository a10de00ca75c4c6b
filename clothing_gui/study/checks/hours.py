"""Work centres and speeds that are allowed, but look unfinished."""

from collections.abc import Iterator

import numpy as np

from clothing_gui.language.lists import listed
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import is_blank
from clothing_gui.study.tables.plant_schema import (
    HOURS,
    HOURS_BY_PERIOD,
    MAKING_SPEEDS,
    OVERTIME,
    OVERTIME_COST,
    SORTING_SPEEDS,
    WORK_CENTRES,
)
from clothing_gui.study.tables.schema import METHODS


def hours_notices(study: Study) -> Iterator[InputProblem]:
    centres, methods, speeds = study[WORK_CENTRES], study[METHODS].names(), study[SORTING_SPEEDS]
    for row, name in enumerate(centres.names()):
        if all(map(is_blank, speeds.rows[row][1:] + study[MAKING_SPEEDS].rows[row][1:])):
            message = say(
                "Nothing uses the hours of {centre}. Give it a speed in Sorting speeds or Making speeds.", centre=name
            )
            yield InputProblem(message, WORK_CENTRES, row, 0, is_notice=True)
    for row in np.flatnonzero(centres.numbers(OVERTIME) > 0).tolist():
        if is_blank(centres.rows[row][column := centres.index(OVERTIME_COST)]):
            fault = Fault("{subject} is blank, so its overtime is free. Enter the cost, or 0.")
            yield cell_problem(centres, row, column, fault, is_notice=True)
    yield from _never_open(study)
    yield from _worked_though_closed(study)
    columns = {speeds.across_index(place): name for place, name in enumerate(methods)}
    untimed = [column for column in columns if all(is_blank(row[column]) for row in speeds.rows)]
    for column in untimed if len(untimed) < len(methods) else ():
        message = say(
            "{method} has no sorting speed, so it takes no hours, unlike the other methods. Enter its speed.",
            method=columns[column],
        )
        yield InputProblem(message, SORTING_SPEEDS, 0, column, is_notice=True)


def _never_open(study: Study) -> Iterator[InputProblem]:
    """Offers are then declined, and products left unmade, as if they did not pay."""
    centres = study[WORK_CENTRES]
    has_hours = (study[HOURS_BY_PERIOD].grid()[:, : len(centres)] > 0).any(axis=0) | (centres.numbers(OVERTIME) > 0)
    for row in np.flatnonzero(~has_hours).tolist():
        if centres.rows[row][column := centres.index(HOURS)] == 0:
            fault = Fault("{subject} stops all work at this centre, in every period. Enter its hours.")
            yield cell_problem(centres, row, column, fault, is_notice=True)


def _worked_though_closed(study: Study) -> Iterator[InputProblem]:
    """A planner types 0 for a holiday, but overtime is the same in every period."""
    centres, by_period = study[WORK_CENTRES], study[HOURS_BY_PERIOD]
    is_closed = by_period.grid()[:, : len(centres)] == 0
    if closed := np.argwhere(is_closed & (centres.numbers(OVERTIME) > 0)).tolist():
        row, centre = closed[0]
        fault = Fault(
            "{subject} stops only the regular hours, so the plan may still use overtime in {periods}. "
            "To close it fully, put the 0 under a second work centre with the same speeds, ample hours and "
            "no overtime.",
            periods=listed([by_period.row_label(each) for each in dict.fromkeys(row for row, _ in closed)], 3),
        )
        yield cell_problem(by_period, row, by_period.across_index(centre), fault, is_notice=True)
