"""Start the next period: drop the first, add one at the end, and carry forward what the plan leaves on hand."""

import datetime as dt
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.recorded_sorting import RecordedSorting
from clothing_gui.analysis.results.allotment import allot, bought_of
from clothing_gui.analysis.results.period_rates import first_period_shortfalls
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.sales import ORDERS
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.calendar import Period, day_before, following_period
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import append_rows, remove_rows
from clothing_gui.study.editing.periods import append_periods
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Derived, name_key, unused_name
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import ENDS_ON, OPENING, PERIODS, PRODUCT_STOCK
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, key_of

_DUST = 5e-5  # kg, which a cell would show as 0


class NextPeriod(NamedTuple):
    study: Study
    by_records: Study | None  # with the loads that the records leave unsorted, where the plan leaves others
    heading: str
    carried: list[str]  # a line for each kind of stock
    deals: str  # what the dropped period is taken to have bought, declined and shipped
    warning: str  # of records that contradict it, and promises that the dropped period fell short of


def next_period(result: Comparison) -> NextPeriod:
    """As if the winner's plan for the first period had been followed. Raises `InputError` if there is none."""
    study, winner = result.study, result.winner
    if (following := following_period(study[PERIODS].rows)) is None:
        raise InputError(say("There is no next period. Give the study its weeks or months, under Add to this study."))
    if winner is None or (plan := winner.plan) is None:
        raise InputError(say("There is no plan to carry stock forward from. Follow the advice under the table first."))
    loads, ended = loads_of(study), study[PERIODS].names()[0]
    unsorted = _unsorted(loads, plan)
    recorded = RecordedSorting(loads, bought_of(loads, plan), unsorted, *_first_span(study, following))
    conflicts = list(recorded.differences())
    waiting = list(filter(None, map(_carried, unsorted[loads.periods == 0])))
    heading = say(
        "{ended} is dropped, and {added} is added, which ends on {end}. "
        'By the plan of "{method}", this is carried forward:',
        ended=ended,
        added=following.name,
        end=following.ends_on.isoformat(),
        method=winner.method,
    )
    carried = [
        say_counted(
            "{kg} kg unsorted, in {count} batch",
            "{kg} kg unsorted, in {count} batches",
            len(waiting),
            kg=amount(sum(waiting)),
        )
        if waiting
        else say("No unsorted clothes"),
        say("{kg} kg in sorted piles", kg=amount(plan.stocks.piles[0].sum())),
        say("{kg} kg of products", kg=amount(plan.stocks.products[0].sum())),
    ]
    if any(materials := _materials(loads, plan)):
        carried.append(say("{kg} kg of new material", kg=amount(sum(filter(None, materials)))))
    shortfalls = first_period_shortfalls(winner)
    forgotten = say("That shortfall is not carried forward. If it comes every period, aim higher in Goal and rules.")
    choice = say(
        "Start by the Records carries forward the loads that they leave unsorted. "
        "Piles and products still follow the plan, so correct those too."
    )
    return NextPeriod(
        _rolled(loads, plan, unsorted, following),
        _rolled(loads, plan, recorded.unsorted, following) if conflicts else None,
        heading,
        carried,
        sentences(_offers_taken(loads, plan), _orders_shipped(plan), recorded.sample_remark()),
        sentences(*conflicts, choice if conflicts else "", *shortfalls, forgotten if shortfalls else ""),
    )


def _first_span(study: Study, following: Period) -> tuple[dt.date, dt.date]:
    """The day before the first period, and its last. A lone one is taken to be as long as the next."""
    end = study[PERIODS].cells(ENDS_ON)[0]
    assert isinstance(end, dt.date)
    return day_before(study[PERIODS].rows) or end - (following.ends_on - end), end


def _rolled(loads: Loads, plan: Schedule, unsorted: Floats, following: Period) -> Study:
    first = loads.periods == 0
    left = dict(zip(loads.rows[first].tolist(), map(_carried, unsorted[first]), strict=True))
    study = _with_materials(_with_unsorted(loads.study, left), _materials(loads, plan))
    study = _with_column(study, schema.CATEGORIES, schema.PILE_STOCK, _piles(study, plan))
    study = _with_column(study, PRODUCT_STOCK, OPENING, dict(enumerate(map(_carried, plan.stocks.products[0]))))
    return remove_rows(append_periods(study, [tuple(following)]), PERIODS, [0])


def _materials(loads: Loads, plan: Schedule) -> list[float | None]:
    delivered = np.nansum(loads.study[schema.DELIVERIES].grid()[loads.rows[loads.periods == 0]], axis=0)
    return [_carried(kg) for kg in delivered - plan.drawn_by_period[0]]


def _carried(kg: float) -> float | None:
    """With nearly all its digits, since fewer could break a limit that the plan meets exactly."""
    return Derived(f"{kg:.12g}") if kg > _DUST else None


def _unsorted(loads: Loads, plan: Schedule) -> Floats:
    """The kg of each included batch that the plan sorts after the first period."""
    parts = allot(loads, plan)
    return np.bincount(parts.batches, parts.kg * (parts.periods > 0), len(loads.rows)).astype(float)


def _offers_taken(loads: Loads, plan: Schedule) -> str:
    """An edit since the work sheet was printed can have changed these."""
    names, bought = loads.study[schema.BATCHES].names(), bought_of(loads, plan).tolist()
    offers = [
        (quoted(names[loads.rows[load]]), bought[load])
        for load in np.flatnonzero(loads.is_offer & (loads.periods == 0))
    ]
    taken = [say("{batch} ({kg} kg)", batch=name, kg=amount(kg)) for name, kg in offers if kg]
    declined = [name for name, kg in offers if not kg]
    return sentences(
        say("Offers that count as bought: {offers}.", offers=listed(taken)) if taken else "",
        say("Offers that count as declined: {offers}.", offers=listed(declined)) if declined else "",
    )


def _orders_shipped(plan: Schedule) -> str:
    ordered = float(plan.limit(ORDERS)[: len(plan.products)].sum())
    message = say(
        "Orders of {kg} kg count as shipped. Add any that are still due to Orders by period.", kg=amount(ordered)
    )
    return message if ordered else ""


def _with_unsorted(study: Study, unsorted: Mapping[int, float | None]) -> Study:
    """What was bought of an offer is now firm. Batches that were sorted in full, or declined, go."""
    batches, deliveries = study[schema.BATCHES], study[schema.DELIVERIES]
    weights, weight, offer = batches.numbers(schema.WEIGHT), batches.index(schema.WEIGHT), batches.index(schema.OFFER)
    left = {row: kg for row, kg in unsorted.items() if kg}
    cells: dict[Position, Cell] = {(row, offer): False for row in left}
    cells |= {(row, weight): kg for row, kg in left.items() if abs(kg - weights[row]) > _DUST}
    counted = {(row, deliveries.across_index(each)): None for row in left for each in range(len(deliveries.across))}
    study = study.with_tables(batches.with_cells(cells), deliveries.with_cells(counted))
    return remove_rows(study, schema.BATCHES, unsorted.keys() - left.keys())


def _with_materials(study: Study, materials: list[float | None]) -> Study:
    """New material comes only with a batch, so what is left gets one that holds no clothes."""
    if not any(materials):
        return study
    ended = study[PERIODS].names()[0]
    name = unused_name(
        say("Material left from {period}", period=ended), set(map(name_key, study[schema.BATCHES].names()))
    )
    study = append_rows(study, schema.BATCHES, [(name, 0.0, *(each.default for each in schema.BATCHES.columns[2:]))])
    table = study[schema.DELIVERIES]
    return study.with_tables(table.with_rows([*table.rows[:-1], (name, *materials)]))


def _piles(study: Study, plan: Schedule) -> dict[int, float | None]:
    names = zip(plan.problem.category_methods, plan.categories, strict=True)
    held = dict(zip(map(key_of, names), plan.stocks.piles[0], strict=True))
    return {row: _carried(held.get(key, 0)) for row, key in enumerate(study[schema.CATEGORIES].keys())}


def _with_column(study: Study, spec: TableSpec, column: Column, cells: Mapping[int, Cell]) -> Study:
    index = study[spec].index(column)
    return study.with_tables(study[spec].with_cells({(row, index): cell for row, cell in cells.items()}))
