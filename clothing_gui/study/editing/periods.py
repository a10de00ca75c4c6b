"""Add periods to the calendar, replace them or put them in order, and say what adding or removing them would do."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.messages import say
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.by_period import given_only_by_period
from clothing_gui.study.calendar import Period
from clothing_gui.study.editing.cascade import with_new_rows
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Assumed, Row
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import (
    ENDS_ON,
    HOURS,
    OVERTIME,
    PERIODS,
    PRODUCT_HOLDING_COST,
    PRODUCT_STOCK,
    WORK_CENTRES,
)
from clothing_gui.study.tables.schema import BATCHES, CAPACITY, DEMAND, MINIMUM, ORDERS, PRODUCTS
from clothing_gui.study.tables.settings import HOLDING_COST


def append_periods(study: Study, periods: Sequence[Row]) -> Study:
    had = len(study[PERIODS])
    return _with_last_figures(study, append_rows(study, PERIODS, periods), range(had, had + len(periods)))


def replace_periods(study: Study, periods: Sequence[Period]) -> Study:
    """One that ends on the same day as an old one keeps its figures."""
    places = {end: place for place, end in enumerate(study[PERIODS].cells(ENDS_ON))}
    origins = [places.get(each.ends_on) for each in periods]
    moved = with_new_rows(study, PERIODS, [tuple(each) for each in periods], origins)
    return _with_last_figures(study, moved, [row for row, origin in enumerate(origins) if origin is None])


def _with_last_figures(before: Study, after: Study, new_periods: Sequence[int]) -> Study:
    """A demand, a price or hours that are given only period by period are assumed to stay as they are in the last."""
    for spec, by_item in given_only_by_period(before).items():
        table = after[spec]
        cells = {
            (period, table.across_index(item)): Assumed(figures[-1])
            for item, figures in by_item.items()
            if np.isfinite(figures[-1])
            for period in new_periods
        }
        after = after.with_tables(table.with_cells(cells)) if cells else after
    return after


def counted_in_each_period(study: Study) -> list[Column]:
    """The figures in use that mean something else once there are periods, or periods of another length."""
    columns = {
        PRODUCTS: (MINIMUM, CAPACITY, ORDERS, DEMAND),
        WORK_CENTRES: (HOURS, OVERTIME),
        PRODUCT_STOCK: (PRODUCT_HOLDING_COST,),
    }
    in_use = [column for spec, own in columns.items() for column in own if any(study[spec].cells(column))]
    return in_use + [HOLDING_COST] * bool(study.setting(HOLDING_COST))


def in_date_order(study: Study) -> Study:
    """Each period takes its figures along. Those without a date go last."""
    table = study[PERIODS]
    ends = [end if isinstance(end, dt.date) else dt.date.max for end in table.cells(ENDS_ON)]
    order = sorted(range(len(table)), key=ends.__getitem__)
    return study if ends == sorted(ends) else with_new_rows(study, PERIODS, [table.rows[row] for row in order], order)


def loads_moved_to_first(before: Study, after: Study) -> list[str]:
    """A sentence, if the first periods were removed. Their loads stay, though they may be long sorted."""
    old, new = before[PERIODS], after[PERIODS]
    if not 0 < len(new) < len(old) or new.keys()[0] not in old.keys():
        return []
    included = before.included_batches()
    is_moved = arrival_periods(before[BATCHES], old)[included] < old.keys().index(new.keys()[0])
    kg = float(before.included_weights()[is_moved].sum())
    message = say(
        "Loads of {kg} kg will then arrive in {period}. "
        "To go on from a period that is over, choose Next period instead.",
        kg=amount(kg),
        period=new.names()[0],
    )
    return [message] if kg else []
