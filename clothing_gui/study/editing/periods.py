"""Add periods at the end of the calendar."""

from collections.abc import Sequence

import numpy as np

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Assumed, Row
from clothing_gui.study.tables.plant_schema import (
    DEMAND_BY_PERIOD,
    HOURS,
    HOURS_BY_PERIOD,
    PERIODS,
    PRICES_BY_PERIOD,
    WORK_CENTRES,
)
from clothing_gui.study.tables.schema import DEMAND, PRODUCTS, SELLING_PRICE


def append_periods(study: Study, periods: Sequence[Row]) -> Study:
    """A demand, a price or hours that are given only period by period are assumed to stay as they are in the last."""
    had, study = len(study[PERIODS]), append_rows(study, PERIODS, periods)
    if not had:
        return study
    products, centres = study[PRODUCTS], study[WORK_CENTRES]
    # A limit in some periods only is an exception, whereas a price of 0 is no price.
    is_always_limited = np.isfinite(study[DEMAND_BY_PERIOD].grid()[:had, : len(products)]).all(axis=0)
    for spec, lacks_usual in (
        (DEMAND_BY_PERIOD, np.isinf(products.numbers(DEMAND, blank=np.inf)) & is_always_limited),
        (PRICES_BY_PERIOD, np.isinf(products.numbers(SELLING_PRICE, blank=np.inf))),
        (HOURS_BY_PERIOD, centres.numbers(HOURS) == 0),
    ):
        table = study[spec]
        last = table.grid()[had - 1, : len(lacks_usual)]
        cells = {
            (period, table.across_index(item)): Assumed(last[item])
            for item in np.flatnonzero(np.isfinite(last) & lacks_usual).tolist()
            for period in range(had, had + len(periods))
        }
        study = study.with_tables(table.with_cells(cells)) if cells else study
    return study
