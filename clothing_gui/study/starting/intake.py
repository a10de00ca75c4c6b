"""A new plant's batches, periods and suppliers, from its tickets or from a weekly tonnage."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.calendar import Length, Period, periods_for, periods_from, start_of
from clothing_gui.study.starting.sorting import Record, table_of
from clothing_gui.study.tables.cells import Cell, name_key, text_of, times, unused_name
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import BATCH, BATCH_SUPPLIER, BATCHES, DATE, INCLUDE, NOTE, SUPPLIERS, WEIGHT
from clothing_gui.study.tables.table import Table

MOST_PERIODS = {Length.WEEK: 53, Length.MONTH: 36}  # so that the first plan comes at once
_MOST_SUPPLIERS_TIMES_PERIODS = 2_000
_HEAVIEST_TICKET = 1e9  # kg. More is a misread, and its hours would not fit a cell


class Intake(NamedTuple):
    batches: Table
    periods: list[Period]
    length: Length
    suppliers: list[str]
    remarks: list[str]  # on what was assumed or left out


def has_dates(tickets: Table) -> bool:
    return any(isinstance(cell, dt.date) for cell in tickets.cells(DATE))


def steady_intake(weekly_tonnes: float, length: Length, count: int, today: dt.date) -> Intake:
    """One batch in each period, beginning with the next."""
    periods, supplier = periods_from(today, count + 1, length)[1:], say("Collections")
    kg = times(weekly_tonnes, 1000 * length.weeks)
    rows = [{BATCH: each.name, WEIGHT: kg, DATE: start_of(each, length), BATCH_SUPPLIER: supplier} for each in periods]
    remark = say("{tonnes} t of clothes arrive in every week, from one supplier.", tonnes=amount(weekly_tonnes))
    return Intake(table_of(BATCHES, rows), periods, length, [supplier], [remark])


def ticket_intake(tickets: Table, length: Length, count: int, today: dt.date) -> Intake:
    """Tickets with no dates at all are spread over `count` periods. Every ticket stays, if only unticked."""
    rows = [dict(zip(BATCHES.columns, row, strict=True)) for row in tickets.rows]
    remarks = _set_faults_aside(rows)
    days = [day for row in rows if isinstance(day := row[DATE], dt.date) and row[INCLUDE] is not False]
    if periods := periods_for(days, length, MOST_PERIODS[length]):
        remarks += _untick_outside(rows, periods, length)
    else:
        periods = periods_from(today, count + 1, length)[1:]
        remarks += _spread(rows, periods, length)
    suppliers, on_suppliers = _name_suppliers(
        rows, min(_MOST_SUPPLIERS_TIMES_PERIODS // len(periods), SUPPLIERS.most_rows)
    )
    return Intake(table_of(BATCHES, rows), periods, length, suppliers, remarks + on_suppliers)


def _note(row: Record, text: str) -> None:
    row[NOTE] = sentences(text_of(row[NOTE]), text)


def _is_unusable(column: Column, cell: Cell) -> bool:
    return bool(column.fault(cell)) or (isinstance(cell, float) and cell > _HEAVIEST_TICKET)


def _set_faults_aside(rows: Sequence[Record]) -> list[str]:
    faulty, names = 0, set[str]()
    for number, row in enumerate(rows, 1):
        row[BATCH] = unused_name(text_of(row[BATCH]).strip() or str(number), names)
        if columns := [column for column, cell in row.items() if _is_unusable(column, cell)]:
            faulty += 1
            notes = [say('{column} was "{text}".', column=each.name, text=text_of(row[each])) for each in columns]
            row |= {column: 0.0 if column is WEIGHT else column.default for column in columns} | {INCLUDE: False}
            _note(row, sentences(*notes))
    remark = say_counted(
        "{count} ticket has a value that cannot be used. It is unticked in Batches, with a note.",
        "{count} tickets have a value that cannot be used. They are unticked in Batches, with a note.",
        faulty,
    )
    return [remark] if faulty else []


def _untick_outside(rows: Sequence[Record], periods: Sequence[Period], length: Length) -> list[str]:
    first, last = start_of(periods[0], length), periods[-1].ends_on
    ticked = [row for row in rows if row[INCLUDE] is not False]
    outside = [row for row in ticked if isinstance(day := row[DATE], dt.date) and not first <= day <= last]
    for row in outside:
        row[INCLUDE] = False
    undated = sum(row[DATE] is None for row in ticked)
    left_out = say_counted(
        "The plan runs from {first} to {last}. {count} ticket is from another time, and is unticked in Batches.",
        "The plan runs from {first} to {last}. {count} tickets are from other times, and are unticked in Batches.",
        len(outside),
        first=first.isoformat(),
        last=last.isoformat(),
    )
    at_the_start = say_counted(
        "{count} ticket has no date, so it arrives in {period}.",
        "{count} tickets have no date, so they arrive in {period}.",
        undated,
        period=periods[0].name,
    )
    return [left_out] * bool(outside) + [at_the_start] * bool(undated)


def _spread(rows: Sequence[Record], periods: Sequence[Period], length: Length) -> list[str]:
    ticked = [row for row in rows if row[INCLUDE] is not False]
    for place, row in enumerate(ticked):
        row[DATE] = start_of(periods[place * len(periods) // len(ticked)], length)
        _note(row, say("The date is assumed."))
    remark = say_counted(
        "The tickets have no dates, so they all arrive in {first}.",
        "The tickets have no dates, so they are spread in their order over {count} periods, from {first}.",
        len(periods),
        first=periods[0].name,
    )
    return [remark]


def _name_suppliers(rows: Sequence[Record], most: int) -> tuple[list[str], list[str]]:
    """The suppliers, largest first, and the remarks. A ticket with none would be free, so it is given one."""
    unnamed, spelt, kg = 0, dict[str, str](), Counter[str]()
    for row in rows:
        if not name_key(row[BATCH_SUPPLIER]):
            row[BATCH_SUPPLIER], unnamed = say("Collections"), unnamed + 1
        name = row[BATCH_SUPPLIER] = spelt.setdefault(name_key(row[BATCH_SUPPLIER]), text_of(row[BATCH_SUPPLIER]))
        kg[name] += round(weight) if isinstance(weight := row[WEIGHT], float) and row[INCLUDE] is not False else 0
    names = [name for name, _ in kg.most_common()]
    remark = say_counted(
        "{count} ticket names no supplier, and is listed under {name}.",
        "{count} tickets name no supplier, and are listed under {name}.",
        unnamed,
        name=say("Collections"),
    )
    remarks = [remark] * bool(unnamed)
    if len(names) <= most:
        return names, remarks
    small, others = set(names[most - 1 :]), unused_name(say("Other suppliers"), set(spelt))
    for row in (each for each in rows if each[BATCH_SUPPLIER] in small):
        _note(row, say("From {supplier}.", supplier=row[BATCH_SUPPLIER]))
        row[BATCH_SUPPLIER] = others
    remark = say(
        "The {count} smallest suppliers are listed together as {name}. Each ticket's note has its own.",
        count=f"{len(small):,}",
        name=others,
    )
    return [*names[: most - 1], others], [*remarks, remark]
