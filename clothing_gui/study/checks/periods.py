"""Periods that are out of order or lack a figure that the others have, and batches that lie outside them."""

import datetime as dt
from collections.abc import Iterator
from itertools import pairwise, takewhile
from statistics import median_low

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, Plural, say_counted, translatable, translated
from clothing_gui.study.arrivals import arrival_periods, came_earlier
from clothing_gui.study.by_period import given_only_by_period
from clothing_gui.study.calendar import HALF_A_YEAR, SHORTEST_MONTH, day_before
from clothing_gui.study.checks.cells import cell_problem, notice_of_first
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import is_blank
from clothing_gui.study.tables.plant_schema import (
    DEMAND_BY_PERIOD,
    ENDS_ON,
    HOURS,
    HOURS_BY_PERIOD,
    PERIODS,
    PRICES_BY_PERIOD,
    WORK_CENTRES,
)
from clothing_gui.study.tables.schema import BATCHES, DATE, DEMAND, INCLUDE, OFFER, PRODUCTS, WEIGHT
from clothing_gui.study.tables.table import Table

_MOST_NAMED = 3
_LONGEST_YEAR = 53 * 7  # days
_ABOUT_TWICE = 1.85  # February and March are 1.9 times January
MORE_BATCHES = Plural("{count} more batch is like it.", "{count} more batches are like it.")
_LAPSES = {
    DEMAND_BY_PERIOD: translatable(
        "No demand is given for {names} in {periods}, so any amount can be sold then. "
        "Enter it here, or a usual Demand in Products."
    ),
    PRICES_BY_PERIOD: translatable(
        "No price is given for {names} in {periods}, so it is 0 then. Enter it here, or a usual price in Products."
    ),
    HOURS_BY_PERIOD: translatable(
        "No hours are given for {names} in {periods}, so there are no regular hours then. Enter the hours here, or 0."
    ),
}


def period_problems(study: Study) -> list[InputProblem]:
    periods = study[PERIODS]
    if not periods.rows:
        return []
    batches = study[BATCHES]
    return list(_out_of_order(periods)) or [
        *(list(_year_long(periods)) or _doubled(study)),
        *_early_batches(batches, periods),
        *_past_offers(batches, periods),
        *_late_batches(batches, periods),
        *_lapses(study),
        *_hours_of_a_shorter_period(study),
    ]


def _out_of_order(periods: Table) -> Iterator[InputProblem]:
    for (above, earlier), (row, end) in pairwise(_ends(periods)):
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


def _year_long(periods: Table) -> Iterator[InputProblem]:
    """A wrong year in the first period or the last leaves them in order."""
    lengths = _lengths(periods)
    longest = HALF_A_YEAR + 2 * median_low(lengths.values()) if len(lengths) > 1 else _LONGEST_YEAR
    for row, days in lengths.items():
        if days > longest:
            fault = Fault(
                "{subject} is {days} days after the end of {period}, which is unusually long. Check the year of both.",
                days=amount(days),
                period=quoted(periods.row_label(row - 1)),
            )
            yield cell_problem(periods, row, periods.index(ENDS_ON), fault, is_notice=True)


def _doubled(study: Study) -> Iterator[InputProblem]:
    """A period that is removed leaves its loads to the next, but not its hours and its demand."""
    periods, lengths = study[PERIODS], _lengths(study[PERIODS])
    usual = [(HOURS_BY_PERIOD, study[WORK_CENTRES].cells(HOURS)), (DEMAND_BY_PERIOD, study[PRODUCTS].cells(DEMAND))]
    in_use = [study[spec] for spec, cells in usual if any(cells)]
    for row, days in lengths.items():
        beside = max(lengths.get(row - 1, 0), lengths.get(row + 1, 0))
        if 0 < beside * _ABOUT_TWICE <= days and any(all(map(is_blank, each.rows[row][1:])) for each in in_use):
            fault = Fault(
                "{subject} makes a period of {days} days, much longer than those beside it, but with the usual hours "
                "or demand. Add the period that is missing, or give this one figures of its own.",
                days=amount(days),
            )
            yield cell_problem(periods, row, periods.index(ENDS_ON), fault, is_notice=True)


def _hours_of_a_shorter_period(study: Study) -> Iterator[InputProblem]:
    """Where weeks are followed by months, the usual hours are a week's, and a month that is added gets only those."""
    table, usual = study[HOURS_BY_PERIOD], study[WORK_CENTRES].numbers(HOURS)
    months = [row for row, days in _lengths(study[PERIODS]).items() if days >= SHORTEST_MONTH]
    for centre in np.flatnonzero(usual > 0).tolist():
        hours = table.grid()[months, centre]
        given = len(list(takewhile(np.isfinite, hours)))
        if 0 < given < len(months) and hours[:given].min() >= _ABOUT_TWICE * usual[centre]:
            fault = Fault(
                "{subject} is blank, so it has the usual {usual} hours, though the period before has {before}. "
                "Enter its hours.",
                usual=amount(usual[centre]),
                before=amount(hours[given - 1]),
            )
            yield cell_problem(table, months[given], table.across_index(centre), fault, is_notice=True)


def _lengths(periods: Table) -> dict[int, int]:
    """In days, by row. The first period has no start."""
    return {row: (end - earlier).days for (_, earlier), (row, end) in pairwise(_ends(periods))}


def _ends(periods: Table) -> list[tuple[int, dt.date]]:
    return [(row, end) for row, end in enumerate(periods.cells(ENDS_ON)) if isinstance(end, dt.date)]


def _early_batches(batches: Table, periods: Table) -> Iterator[InputProblem]:
    if (start := day_before(periods.rows)) is None:
        return
    dated = enumerate(zip(batches.cells(DATE), batches.cells(INCLUDE), strict=True))
    limit = dt.date.fromordinal(max(start.toordinal() - HALF_A_YEAR, 1))
    if early := [row for row, (day, tick) in dated if isinstance(day, dt.date) and day < limit and tick is not False]:
        fault = Fault("{subject} is over half a year before the first period, and is planned in it. Check the year.")
        yield notice_of_first(batches, early, batches.index(DATE), fault, MORE_BATCHES)


def _past_offers(batches: Table, periods: Table) -> Iterator[InputProblem]:
    """A firm load from before may well be waiting still, but an offer has mostly gone."""
    include, offer = batches.index(INCLUDE), batches.index(OFFER)
    early = np.flatnonzero(came_earlier(batches, periods)).tolist() if True in batches.cells(OFFER) else []
    if past := [row for row in early if batches.rows[row][offer] is True and batches.rows[row][include] is not False]:
        fault = Fault(
            "{subject} is before the first period, but the offer may still be bought in it. "
            "Untick Include if it has gone, or Offer if you bought it."
        )
        yield notice_of_first(batches, past, batches.index(DATE), fault, MORE_BATCHES)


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
