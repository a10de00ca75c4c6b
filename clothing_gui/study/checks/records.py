"""Records that cannot be what was weighed."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

import numpy as np

from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import Fault, say, say_counted
from clothing_gui.study.arrivals import came_earlier
from clothing_gui.study.calendar import day_before
from clothing_gui.study.checks.cells import notice_of_first
from clothing_gui.study.checks.names import nearest_name
from clothing_gui.study.checks.periods import MORE_BATCHES
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.record_outliers import MORE_RECORDS, odd_yields, outlier_notices
from clothing_gui.study.records.sorted_loads import batches_lending_suppliers, days_of
from clothing_gui.study.records.unknown_names import UnknownName, unknown_names
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Derived, name_key, text_of
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.record_schema import (
    CLOTHES_SENT,
    MAKING_RECORDS,
    MATERIAL_ADDED,
    OUTPUT_MADE,
    PILE_WEIGHT,
    RECORD_BATCH,
    RECORD_DATE,
    RECORD_SUPPLIER,
    SORTING_RECORDS,
)
from clothing_gui.study.tables.table import Table

Thing = TypeVar("Thing")
_READ = (SORTING_RECORDS, MAKING_RECORDS, schema.BATCHES, schema.SUPPLIERS, schema.SUPPLIER_MIX, PERIODS)
TICKET_TOLERANCE = 0.02  # for damp, dust and two scales
_MOST_NAMED = 10


def record_notices(study: Study) -> Iterator[InputProblem]:
    """An unknown pile or product is an error, as in any table."""
    yield from _cached_notices(tuple(study[spec] for spec in _READ), language_in_use())


@lru_cache(maxsize=4)
def _cached_notices(tables: tuple[Table, ...], language: Language) -> tuple[InputProblem, ...]:
    study = Study(tables)
    own = _of_records_alone(study[SORTING_RECORDS], language)
    against_batches = (*ticket_notices(study), *_before_their_batches(study), *_sorted_earlier(study))
    return (
        *_unknown_suppliers(study),
        *own,
        *against_batches,
        *_too_much_output(study),
        *odd_yields(study[MAKING_RECORDS]),
    )


@lru_cache(maxsize=2)
def _of_records_alone(records: Table, language: Language) -> tuple[InputProblem, ...]:
    return (*stray_notices(records), *outlier_notices(records))


def question_about(name: UnknownName, study: Study) -> str:
    question = say_counted(
        "{name}, in {count} record, is not in {table}.",
        "{name}, in {count} records, is not in {table}.",
        name.records,
        name=quoted(name.label),
        table=name.target.label,
    )
    guess = nearest_name(text_of(name.cells[-1]), study[name.target])
    return sentences(
        question, say("Is it {guess}?", guess=quoted(guess)) if guess else "", say("Correct the name, or add it there.")
    )


def stray_notices(records: Table) -> Iterator[InputProblem]:
    """Of sorting records that seem to go on with the load above, but leave blank what tells which load that is."""
    loads = zip(
        *(records.cells(each) for each in (RECORD_BATCH, RECORD_DATE, RECORD_SUPPLIER, schema.METHOD)), strict=True
    )
    strays: list[int] = []
    named: tuple[Cell, ...] = (None,) * 4
    for row, load in enumerate(loads):
        if load != named and not load[0] and all(not own or own == its for own, its in zip(load, named, strict=True)):
            strays.append(row)
        else:
            named = load
    if len(strays) > 1:  # one may well be a loose weighing
        message = say(
            "{count} records do not say which load they are from, unlike a row above, so they are not learnt with "
            "that load. Enter the batch, or the date and supplier, on every row.",
            count=f"{len(strays):,}",
        )
        yield InputProblem(message, SORTING_RECORDS, strays[0], records.index(RECORD_BATCH), is_notice=True)


def ticket_notices(study: Study, among: Collection[str] | None = None) -> Iterator[InputProblem]:
    """Of the recorded loads that are in Batches. One that is sorted whole by each of two methods is a trial."""
    records, batches = study[SORTING_RECORDS], study[schema.BATCHES]
    weighed = zip(batches.keys(), batches.cells(schema.WEIGHT), batches.numbers(schema.WEIGHT).tolist(), strict=True)
    # The weight of a load that an earlier period began on is what that left unsorted, and no ticket's.
    begun = {batches.keys()[row][0] for row in _recorded_earlier(records, batches, study[PERIODS])}
    tickets = {key: kg for (key,), cell, kg in weighed if not isinstance(cell, Derived) and key not in begun}
    column, method = records.index(RECORD_BATCH), records.index(schema.METHOD)
    sums, firsts = defaultdict[str, dict[str, float]](dict), dict[str, int]()
    for row, (cells, kg) in enumerate(zip(records.rows, records.numbers(PILE_WEIGHT).tolist(), strict=True)):
        if cells[column] and tickets.get(batch := name_key(cells[column])) and (among is None or batch in among):
            own = sums[batch]
            own[name_key(cells[method])] = own.get(name_key(cells[method]), 0) + kg
            firsts.setdefault(batch, row)
    unequal = [
        (firsts[batch], total, tickets[batch])
        for batch, own in sums.items()
        if is_off_ticket(total := sum(own.values()), tickets[batch])
        and any(is_off_ticket(kg, tickets[batch]) for kg in own.values())
    ]
    for (row, total, ticket), more in the_first_few(unequal):
        message = off_ticket(total, ticket, more, text_of(records.rows[row][column]))
        yield InputProblem(message, SORTING_RECORDS, row, column, is_notice=True)


@lru_cache(maxsize=2)
def _recorded_earlier(records: Table, batches: Table, periods: Table) -> Mapping[int, float]:
    """The kg that were sorted before the first period, by the rows of Batches that had come by then."""
    before = day_before(periods.rows)
    early = np.flatnonzero(came_earlier(batches, periods)).tolist() if records.rows else []
    if before is None or not early:
        return {}
    rows, recorded = {batches.keys()[row][0]: row for row in early}, defaultdict[int, float](float)
    arrivals, days = days_of(batches.cells(schema.DATE)), days_of(records.cells(RECORD_DATE))
    for batch, day, kg in zip(records.cells(RECORD_BATCH), days, records.numbers(PILE_WEIGHT).tolist(), strict=True):
        if (row := rows.get(name_key(batch))) is not None and arrivals[row] <= day <= before.toordinal():
            recorded[row] += kg
    return recorded


def _sorted_earlier(study: Study) -> Iterator[InputProblem]:
    """As when an export that reaches back brings in tickets that Next period had taken away."""
    batches = study[schema.BATCHES]
    recorded = _recorded_earlier(study[SORTING_RECORDS], batches, study[PERIODS])
    weights, ticks = batches.cells(schema.WEIGHT), batches.cells(schema.INCLUDE)
    if rows := [row for row in sorted(recorded) if ticks[row] is not False and not isinstance(weights[row], Derived)]:
        fault = Fault(
            "{subject} is all planned, though the records show {kg} kg of that load as sorted before the first period. "
            "Take that off, unless the weight is only what is left.",
            kg=exact_amount(recorded[rows[0]]),
        )
        yield notice_of_first(batches, rows, batches.index(schema.WEIGHT), fault, MORE_BATCHES)


def is_off_ticket(piles: float, ticket: float) -> bool:
    return abs(piles - ticket) > TICKET_TOLERANCE * ticket


def off_ticket(piles: float, ticket: float, more: int, batch: str = "") -> str:
    kg = {"piles": exact_amount(piles), "ticket": exact_amount(ticket)}
    return sentences(
        say(
            "The piles of batch {batch} add up to {piles} kg, but its ticket says {ticket} kg.",
            batch=quoted(batch),
            **kg,
        )
        if batch
        else say("The piles of this load add up to {piles} kg, but its ticket says {ticket} kg.", **kg),
        say("Look for a pile that is missing or mistyped, unless the load is only partly sorted.")
        if piles < ticket
        else say("Look for a pile that is mistyped or entered twice."),
        say_counted("{count} more load is like it.", "{count} more loads are like it.", more) if more else "",
    )


def the_first_few(things: Sequence[Thing]) -> Iterator[tuple[Thing, int]]:
    """The last of them comes with the number of those that are left unnamed."""
    for place, thing in enumerate(things[:_MOST_NAMED], 1):
        yield thing, (len(things) - place) * (place == _MOST_NAMED)


def _unknown_suppliers(study: Study) -> Iterator[InputProblem]:
    for name, more in the_first_few([name for name in unknown_names(study) if name.target is schema.SUPPLIERS]):
        others = say_counted("{count} more supplier is like it.", "{count} more suppliers are like it.", more)
        yield InputProblem(sentences(question_about(name, study), others if more else ""), *name.first, is_notice=True)


def _before_their_batches(study: Study) -> Iterator[InputProblem]:
    """Where ticket numbers start again, an old record would take the supplier of the new load of its name."""
    records, batches = study[SORTING_RECORDS], study[schema.BATCHES]
    arrivals = {row: day for row, day in enumerate(batches.cells(schema.DATE)) if isinstance(day, dt.date)}
    lenders, days = batches_lending_suppliers(records, batches, arrivals), records.cells(RECORD_DATE)
    rows = [row for row, batch in lenders.items() if isinstance(day := days[row], dt.date) and day < arrivals[batch]]
    if rows:
        batch = lenders[rows[0]]
        fault = Fault(
            "{subject} is before its batch arrives from {supplier}, on {day}. "
            "If it is of an earlier load with that name, enter its supplier. Or else correct the date.",
            supplier=quoted(text_of(batches.cells(schema.BATCH_SUPPLIER)[batch])),
            day=arrivals[batch].isoformat(),
        )
        yield notice_of_first(records, rows, records.index(RECORD_DATE), fault, MORE_RECORDS)


def _too_much_output(study: Study) -> Iterator[InputProblem]:
    """Only a notice: damp and two scales can explain a little, and no plan rests on a record directly."""
    records = study[MAKING_RECORDS]
    went_in = records.numbers(CLOTHES_SENT, blank=np.inf) + records.numbers(MATERIAL_ADDED)
    if rows := np.flatnonzero(records.numbers(OUTPUT_MADE) > went_in * (1 + 1e-9)).tolist():
        fault = Fault(
            "{subject} is above the {kg} kg of clothes and new material that went in. Check the weights.",
            kg=exact_amount(went_in[rows[0]]),
        )
        yield notice_of_first(records, rows, records.index(OUTPUT_MADE), fault, MORE_RECORDS)
