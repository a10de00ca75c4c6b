"""Add periods at the end of the calendar, and put them in order."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from clothing_gui.study.by_period import given_only_by_period
from clothing_gui.study.editing.cascade import with_new_rows
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Assumed, Row
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS


def append_periods(study: Study, periods: Sequence[Row]) -> Study:
    """A demand, a price or hours that are given only period by period are assumed to stay as they are in the last."""
    had, longer = len(study[PERIODS]), append_rows(study, PERIODS, periods)
    for spec, by_item in given_only_by_period(study).items():
        table = longer[spec]
        cells = {
            (period, table.across_index(item)): Assumed(figures[-1])
            for item, figures in by_item.items()
            if np.isfinite(figures[-1])
            for period in range(had, had + len(periods))
        }
        longer = longer.with_tables(table.with_cells(cells)) if cells else longer
    return longer


def in_date_order(study: Study) -> Study:
    """Each period takes its figures along. Those without a date go last."""
    table = study[PERIODS]
    ends = [end if isinstance(end, dt.date) else dt.date.max for end in table.cells(ENDS_ON)]
    order = sorted(range(len(table)), key=ends.__getitem__)
    return study if ends == sorted(ends) else with_new_rows(study, PERIODS, [table.rows[row] for row in order], order)
