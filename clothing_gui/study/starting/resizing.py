"""Make a study's assumed limits, its calendar and its materials fit a new intake. Entered limits are left alone."""

import datetime as dt
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.calendar import Length, Period, following_period, following_periods, periods_for, start_of
from clothing_gui.study.editing.periods import append_periods, counted_in_each_period, replace_periods
from clothing_gui.study.rhythm import month_end
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Cell, Key, Row, Unmeasured
from clothing_gui.study.tables.columns import LARGEST_NUMBER, Column
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position


class Resized(NamedTuple):
    study: Study
    changes: tuple[str, ...] = ()  # a sentence for each

    def then(self, change: Callable[[Study], "Resized"]) -> "Resized":
        study, changes = change(self.study)
        return Resized(study, self.changes + changes)


class _Limits(NamedTuple):
    noun: str  # translatable
    table: TableSpec
    column: Column
    by_period: TableSpec | None = None

    def assumed_in(self, study: Study) -> Iterator[tuple[TableSpec, Position, float]]:
        table = study[self.table]
        if self.table is schema.SETTINGS:
            places = [(table, setting_position(self.column))]
        else:
            places = [(table, (row, table.index(self.column))) for row in range(len(table))]
        if self.by_period:
            grid = study[self.by_period]
            places += [(grid, (row, grid.across_index(item))) for row, item in np.ndindex(len(grid), len(grid.across))]
        for owner, (row, column) in places:
            if isinstance(cell := owner.rows[row][column], Unmeasured) and cell > 0:
                yield owner.spec, (row, column), cell


_CEILINGS = (
    _Limits(translatable("capacities"), schema.PRODUCTS, schema.CAPACITY),
    _Limits(translatable("demand"), schema.PRODUCTS, schema.DEMAND, plant_schema.DEMAND_BY_PERIOD),
    _Limits(translatable("room for products"), plant_schema.PRODUCT_STOCK, plant_schema.MOST_STOCK),
    _Limits(translatable("warehouse"), schema.SETTINGS, settings.WAREHOUSE),
)
_BUDGET = _Limits(translatable("budget"), schema.SETTINGS, settings.BUDGET)
_HOURS = (
    _Limits(translatable("hours"), plant_schema.WORK_CENTRES, plant_schema.HOURS, plant_schema.HOURS_BY_PERIOD),
    _Limits(translatable("overtime"), plant_schema.WORK_CENTRES, plant_schema.OVERTIME),
)
_FLOORS = (
    _Limits(translatable("minimums"), schema.PRODUCTS, schema.MINIMUM),
    _Limits(translatable("orders"), schema.PRODUCTS, schema.ORDERS, plant_schema.ORDERS_BY_PERIOD),
    _Limits(translatable("closing stock"), plant_schema.PRODUCT_STOCK, plant_schema.CLOSING),
)
_SHORTEST_MONTH = dt.timedelta(days=28)
_MOST_STEPS = 500  # of a calendar, toward dates that are years ahead


def period_count(study: Study) -> int:
    return len(study[PERIODS]) or 1


def intake_per_period(study: Study) -> float:
    """Up to the last period with a load, since one that has just been added has none yet."""
    arrivals = arrival_periods(study[schema.BATCHES], study[PERIODS])[study.included_batches()]
    return float(study.included_weights().sum() / (arrivals.max(initial=0) + 1))


def has_assumed_ceilings(study: Study) -> bool:
    return any(any(each.assumed_in(study)) for each in (*_CEILINGS, _BUDGET, *_HOURS))


def has_assumed_deliveries(study: Study) -> bool:
    """That hold the plan back, as the template's does."""
    table = study[schema.DELIVERIES]
    cells = (cell for row in study.included_batches().tolist() for cell in table.rows[row][1:])
    return study.is_on(settings.LIMIT_TO_STOCK) and any(isinstance(cell, Assumed) and cell > 0 for cell in cells)


def scale_assumed(study: Study, before: Study) -> Resized:
    """In step with the intake: up, what holds it back, and down, what calls for more of it."""
    if not intake_per_period(before):
        return Resized(study)
    ratio = intake_per_period(study) / intake_per_period(before)
    resized = _scaled(study, (*_CEILINGS, *_HOURS) if ratio > 1 else _FLOORS, ratio)
    in_all = float(study.included_weights().sum() / before.included_weights().sum())  # a budget is for all periods
    return resized.then(lambda each: _scaled(each, (_BUDGET,), max(in_all, 1)))


def lift_assumed(study: Study, before: Study) -> Resized:
    """Hours cannot be left blank, so they grow with the intake."""
    ratio = intake_per_period(study) / (intake_per_period(before) or np.inf)
    study, nouns = _changed(study, (*_CEILINGS, _BUDGET, *(_FLOORS if ratio <= 1 else ())), lambda _: None)
    resized = Resized(study, (say("Remove the assumed {limits}.", limits=nouns),) if nouns else ())
    return resized.then(lambda each: _scaled(each, _HOURS, max(ratio, 1)))


def buy_as_needed(study: Study, before: Study) -> Resized:
    """Where the batches bring less new material for each kg than they did."""
    uses_any = study.is_on(settings.LIMIT_TO_STOCK) and bool((study[schema.NEEDS].grid() > 0).any())
    if not uses_any or 0 < _delivered_per_kg(study) >= _delivered_per_kg(before):
        return Resized(study)
    change = say('Buy new material as needed, by turning off "{rule}".', rule=settings.LIMIT_TO_STOCK.name)
    return Resized(study.with_setting(settings.LIMIT_TO_STOCK, False), (change,))


def follow_dates(study: Study, before: Study) -> Resized:
    """Add periods for the batches that come after the last. If most are from another time, plan that time instead.

    Loads that were waiting already keep their old dates, so they alone do not move the calendar back.
    """
    ends = [end for end in study[PERIODS].cells(ENDS_ON) if isinstance(end, dt.date)]
    tickets = _tickets(study)
    days, new_days = (sorted(day for _, day in each) for each in (tickets, tickets - _tickets(before)))
    if not (ends and days and (following := following_period(study[PERIODS].rows))):
        return Resized(study)
    step = following.ends_on - ends[-1]
    are_past = all(each and ends[0] - each[len(each) // 2] > step + dt.timedelta(days=3) for each in (days, new_days))
    if days[0] > ends[-1] or are_past:
        length = Length.WEEK if step < _SHORTEST_MONTH else Length.MONTH
        usual = periods_for(days, length, PERIODS.most_rows)
        if not usual or _is_as_long(following, step, length):
            return _moved(study, usual)
        held = [day for day in days if start_of(usual[0], length) <= day <= usual[-1].ends_on]
        if held[0] > ends[-1] and (own := _walked_on(study, held)):
            return _moved(study, own)
        return _moved(study, usual).then(_on_other_length)
    return _extended(study, days)


def _is_as_long(following: Period, step: dt.timedelta, length: Length) -> bool:
    """Four weeks are no month, unless they are February."""
    is_a_month = 28 < step.days <= 31 or (step.days == 28 and following.ends_on == month_end(following.ends_on))
    return step.days == 7 if length is Length.WEEK else is_a_month


def _walked_on(study: Study, days: list[dt.date]) -> list[Period]:
    """The plant's own periods that hold these later days, as of a fortnight or a quarter. Empty if there are none."""
    rows: list[Row] = list(study[PERIODS].rows)
    found: list[Period] = []
    for _ in range(_MOST_STEPS):
        if (period := following_period(rows[-PERIODS.most_rows :])) is None or len(found) == PERIODS.most_rows:
            break
        rows.append(tuple(period))
        found += [period] * (period.ends_on >= days[0])
        if period.ends_on >= days[-1]:
            return found
    return []


def _on_other_length(study: Study) -> Resized:
    names = [quoted(column.name) for column in counted_in_each_period(study)]
    caution = say("Their length differs from the old ones', so correct {figures}.", figures=listed(names, 9))
    return Resized(study, (caution,) if names else ())


def _tickets(study: Study) -> set[tuple[Key, dt.date]]:
    batches = study[schema.BATCHES]
    cells = zip(batches.keys(), batches.cells(schema.DATE), batches.cells(schema.INCLUDE), strict=True)
    return {(key, day) for key, day, is_ticked in cells if isinstance(day, dt.date) and is_ticked is not False}


def _moved(study: Study, periods: list[Period]) -> Resized:
    if not periods:
        return Resized(study)
    change = say_counted(
        "Plan {first} instead, which ends on {end}. The figures of the periods that go are dropped.",
        "Plan {count} periods instead, from {first} until {end}. The figures of the periods that go are dropped.",
        len(periods),
        first=periods[0].name,
        end=periods[-1].ends_on.isoformat(),
    )
    return Resized(replace_periods(study, periods), (change,))


def _extended(study: Study, days: list[dt.date]) -> Resized:
    """As far as the last batch that there is room for."""
    rows: list[Row] = list(study[PERIODS].rows)
    had = needed = len(rows)
    last = max(end for _, end in rows if isinstance(end, dt.date))
    for period in following_periods(study[PERIODS].rows):
        if last >= days[-1] or len(rows) >= PERIODS.most_rows:
            break
        rows.append(tuple(period))
        needed = len(rows) if any(last < day <= period.ends_on for day in days) else needed
        last = period.ends_on
    if needed == had:
        return Resized(study)
    change = say_counted(
        "Add {count} period, {last}, for the batches that come later.",
        "Add {count} periods, up to {last}, for the batches that come later.",
        needed - had,
        last=rows[needed - 1][0],
    )
    return Resized(append_periods(study, rows[had:needed]), (change,))


def _delivered_per_kg(study: Study) -> float:
    delivered = np.nansum(study[schema.DELIVERIES].grid()[study.included_batches()])
    return float(delivered / (study.included_weights().sum() or np.inf))


def _scaled(study: Study, kinds: tuple[_Limits, ...], ratio: float) -> Resized:
    """By a ratio of two figures, rounded so that it errs on the side of having a plan."""
    if not ratio or abs(ratio - 1) < 1e-3:
        return Resized(study)
    unit = 10 ** (np.floor(np.log10(ratio)) - 1)
    by = float((np.ceil if ratio > 1 else np.floor)(round(ratio / unit, 6)) * unit)
    study, nouns = _changed(study, kinds, lambda cell: Assumed(min(float(f"{cell * by:.12g}"), LARGEST_NUMBER)))
    change = say("Multiply the assumed {limits} by {factor}.", limits=nouns, factor=f"{by:,.6g}")
    return Resized(study, (change,) if nouns else ())


def _changed(study: Study, kinds: tuple[_Limits, ...], change: Callable[[float], Cell]) -> tuple[Study, str]:
    """With the kinds that it had, as a list in words."""
    cells: dict[TableSpec, dict[Position, Cell]] = {}
    nouns: dict[str, None] = {}
    for kind in kinds:
        for spec, position, cell in kind.assumed_in(study):
            cells.setdefault(spec, {})[position] = change(cell)
            nouns[translated(kind.noun)] = None
    tables = [study[spec].with_cells(changes) for spec, changes in cells.items()]
    return study.with_tables(*tables) if tables else study, listed(list(nouns), most=9)
