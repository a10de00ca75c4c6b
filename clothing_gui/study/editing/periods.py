"""Add periods at the end of the calendar."""

from collections.abc import Sequence

import numpy as np

from clothing_gui.study.by_period import given_only_by_period
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Assumed, Row
from clothing_gui.study.tables.plant_schema import PERIODS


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
