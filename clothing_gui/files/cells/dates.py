"""Read a column of dates, which has one order. Whether the day or the month comes first is never guessed."""

import datetime as dt
import re
from collections.abc import Sequence

from clothing_gui.files.cells.date_forms import DateOrder, Readings, date_readings
from clothing_gui.files.readers.sheet import Raw
from clothing_gui.language.lists import either
from clothing_gui.language.messages import Fault
from clothing_gui.study.tables.cells import Cell, Unreadable

_OUTVOTES = 10  # dates that prove an order, for each one that is written against it
_A_YEAR = dt.timedelta(days=360)
_EXCEL_DAY_0 = dt.date(1899, 12, 30)
_DAY_NUMBERS = range(36_526, 58_441)  # the years 2000 to 2059
_DAY_NUMBER = re.compile(r"\s*(\d{5})(?:[.,]\d*)?\s*")


class AmbiguousDate(Unreadable):
    """Such as 03/04/2026, which can be read once the order is stated."""


def read_dates(cells: Sequence[Raw], stated: DateOrder | None = None) -> dict[Raw, Cell]:
    """What each cell that holds a date means. 03/04/2026 takes the order that others prove, as 25/04/2026 does."""
    readings = {cell: found for cell in set(cells) if (found := date_readings(cell))}
    orders = [stated] if stated else _possible_orders([found for found in readings.values() if None not in found])
    return {cell: found.get(None) or _settled(cell, found, orders) for cell, found in readings.items()}


def read_day_numbers(cells: Sequence[Raw]) -> dict[Raw, dt.date]:
    """Excel's dates without their format. None at all where some other number shows that they are something else."""
    days = {}
    for cell in set(cells):
        if (found := _DAY_NUMBER.fullmatch(str(cell))) and int(found[1]) in _DAY_NUMBERS:
            days[cell] = _EXCEL_DAY_0 + dt.timedelta(days=int(found[1]))
        elif str(cell).replace(".", "", 1).isdigit():
            return {}
    return days


def _possible_orders(readings: list[Readings]) -> list[DateOrder]:
    """Those that fit the most dates, and any that does nearly as well where none fits them all."""
    fitting = {order: [found[order] for found in readings if order in found] for order in DateOrder}
    best = max(map(len, fitting.values()))
    margin = (len(readings) - best) * _OUTVOTES
    orders = [order for order, dates in fitting.items() if dates and best - len(dates) <= margin]
    if DateOrder.YMD not in orders or len(orders) == 1 or margin:
        return orders
    # 24/11/26, 25/11/26 and 26/11/26 are three days running, and not one day in each of three years.
    spans = {order: max(fitting[order]) - min(fitting[order]) for order in orders}
    year_first = spans.pop(DateOrder.YMD)
    if year_first > max(_A_YEAR, 8 * min(spans.values())):
        return list(spans)
    return [DateOrder.YMD] if min(spans.values()) > max(_A_YEAR, 8 * year_first) else orders


def _settled(cell: Raw, readings: Readings, orders: list[DateOrder]) -> Cell:
    dates = sorted({readings[order] for order in orders if order in readings})
    if len(dates) > 1:
        fault = Fault(
            "{subject} could be {dates}. Write it as one of those, with the year first.",
            dates=either([date.isoformat() for date in dates]),
        )
        return AmbiguousDate(str(cell), fault)
    if dates and all(order in readings for order in orders):
        return dates[0]
    fault = Fault("{subject} does not fit the column's order of day and month. Write it with the year first.")
    return (AmbiguousDate if len(orders) > 1 else Unreadable)(str(cell), fault)
