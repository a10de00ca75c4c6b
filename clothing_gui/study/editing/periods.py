"""Add periods at the end of the calendar."""

from collections.abc import Sequence

import numpy as np

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Assumed, Row
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import DEMAND_BY_PERIOD, PERIODS, PRICES_BY_PERIOD
from clothing_gui.study.tables.schema import DEMAND, PRODUCTS, SELLING_PRICE
from clothing_gui.study.tables.spec import TableSpec


def append_periods(study: Study, periods: Sequence[Row]) -> Study:
    """A demand or a price that is given only period by period is assumed to stay as it is in the last."""
    had, study = len(study[PERIODS]), append_rows(study, PERIODS, periods)
    for spec, usual in ((DEMAND_BY_PERIOD, DEMAND), (PRICES_BY_PERIOD, SELLING_PRICE)) if had else ():
        study = _with_last_repeated(study, spec, usual, had)
    return study


def _with_last_repeated(study: Study, spec: TableSpec, usual: Column, had: int) -> Study:
    table, has_usual = study[spec], np.isfinite(study[PRODUCTS].numbers(usual, blank=np.nan))
    given = table.grid()[:had, : len(has_usual)]
    cells = {
        (period, table.across_index(product)): Assumed(given[-1, product])
        for product in np.flatnonzero(np.isfinite(given).all(axis=0) & ~has_usual).tolist()
        for period in range(had, len(study[PERIODS]))
    }
    return study.with_tables(table.with_cells(cells)) if cells else study
