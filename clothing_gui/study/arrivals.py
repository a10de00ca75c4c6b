"""The period in which each batch arrives."""

import datetime as dt
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.calendar import day_before
from clothing_gui.study.tables.plant_schema import ENDS_ON
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.table import Table


@lru_cache(maxsize=8)
def arrival_periods(batches: Table, periods: Table) -> NDArray[np.intp]:
    """The first that ends on or after the batch's date. After the last, it is the number of periods."""
    if not periods.rows:
        return np.zeros(len(batches), np.intp)
    # A period whose end is not a date yet takes every later batch, so that none is called late on its account.
    ends = [(cell if isinstance(cell, dt.date) else dt.date.max).toordinal() for cell in periods.cells(ENDS_ON)]
    days = [cell.toordinal() if isinstance(cell, dt.date) else 0 for cell in batches.cells(DATE)]
    return np.maximum.accumulate(ends).searchsorted(days)


def came_earlier(batches: Table, periods: Table) -> NDArray[np.bool_]:
    """Whether each is dated before the first period. None is, if that has no known start."""
    before, days = day_before(periods.rows), batches.cells(DATE)
    return np.array([before is not None and isinstance(day, dt.date) and day <= before for day in days], bool)
