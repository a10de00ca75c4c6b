"""The sample sorter: a quarter at a made-up plant of some 3,600 t a year, built on the typical figures."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from clothing_gui.study.calendar import Length, periods_from
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.sorting import (
    grid_of,
    sorter_study,
    sorting_hall,
    table_of,
    typical_sorting,
    with_settings,
)
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Cell, Indicative, Row
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.table import Table
from docs.scripts.sample_records import with_records

PERIODS = periods_from(dt.date(2027, 1, 4), 13, Length.WEEK)
CUTTING, PRESS = "Wiper cutting", "Baling press"
NOTES = (
    "A made-up plant. Indicative and derived figures come from public sources, which the guide lists, and all others "
    "are assumed. Sorters' wages are in each method's sorting cost, so overtime costs only its premium. "
    "The records are synthetic: they were drawn at random, and nothing was weighed."
)


class Source(NamedTuple):
    name: str
    price: float
    waste: float  # published for door to door, 1 to 2%, and for street banks, 9 to 15%
    richness: float  # how much more of the best grades it holds than the usual load
    load_kg: float
    loads_a_week: int = 0
    offered_in: tuple[int, ...] = ()  # weeks


SOURCES = (
    Source("Street banks", 0.28, 0.12, 1.0, 6_000, loads_a_week=5),
    Source("Door to door", 0.40, 0.015, 1.5, 3_500, loads_a_week=3),
    Source("Charity shop surplus", 0.15, 0.04, 0.3, 4_500, loads_a_week=2),
    Source("Recycling centres", -0.02, 0.25, 0.4, 4_000, loads_a_week=2),
    Source("Retailer take-back", 0.38, 0.02, 1.3, 9_000, offered_in=(1, 3, 5, 7, 9, 11)),
    Source("Collector's spot load", 0.39, 0.09, 0.9, 18_000, offered_in=(1, 2, 4, 6, 8, 10, 12, 13)),
    Source("Imported original", 0.62, 0.07, 1.1, 20_000, offered_in=(1, 5, 10)),
)
WEEKLY_DEMAND = {
    typical.VINTAGE: 1_500,
    typical.EUROPE: 8_500,
    typical.AFRICA: 18_000,
    typical.UNGRADED: 22_000,
    typical.PAIRED_SHOES: 4_000,
    typical.WHITE_WIPERS: 1_200,
    typical.WIPERS: 5_000,
    typical.SPINNING: 3_000,
}


def sample_sorter() -> Study:
    wipers = (typical.WHITE_WIPERS, typical.WIPERS)
    baled = {typical.AFRICA: 600, typical.PAKISTAN: 1_500, typical.UNGRADED: 1_500, typical.SHODDY: 2_000}
    speeds: dict[tuple[str, ...], dict[str, float]] = {
        (CUTTING,): {outlet.name: Assumed(45) for outlet in wipers},
        (PRESS,): {outlet.name: Assumed(speed) for outlet, speed in baled.items()},
    }
    hall = sorting_hall(Assumed(640), Assumed(160), typical.WAGE)
    centres = (tuple(hall.values()), _assumed(CUTTING, 120, 16, 10), _assumed(PRESS, 60, 10, 12))
    orders = {("Week 6",): {typical.UNGRADED.name: 20_000}, ("Week 9",): {typical.PAKISTAN.name: 18_000}}
    stock = (
        _assumed(typical.PAKISTAN.name, 6_000, 4_000, None, None),
        _assumed(typical.WIPERS.name, 3_000, 2_000, 8_000, None),
    )
    study = sorter_study(
        typical_sorting(),
        typical.WAGE,
        [
            table_of(schema.BATCHES, _loads()),
            Table(schema.SUPPLIERS, tuple(_assumed(each.name, each.price) for each in SOURCES)),
            Table(schema.SUPPLIER_MIX, tuple(row for each in SOURCES for row in _mix(each))),
            Table(plant_schema.PERIODS, tuple(tuple(each) for each in PERIODS)),
            Table(plant_schema.WORK_CENTRES, centres),
            grid_of(plant_schema.MAKING_SPEEDS, speeds),
            grid_of(
                plant_schema.HOURS_BY_PERIOD,
                {(week,): {typical.SORTING_HALL: Assumed(512)} for week in ("Week 1", "Week 7")},
            ),
            grid_of(
                plant_schema.ORDERS_BY_PERIOD,
                {week: {name: Assumed(kg) for name, kg in each.items()} for week, each in orders.items()},
            ),
            Table(plant_schema.PRODUCT_STOCK, stock),
        ],
    )
    return with_settings(
        with_records(_with_markets(study)),
        {
            settings.NAME: "Sample sorter",
            settings.CURRENCY: typical.CURRENCY,
            settings.NOTES: NOTES,
            settings.PROCESSING_COST: typical.PROCESSING_COST,
            settings.DISPOSAL_COST: typical.DISPOSAL_COST,
            settings.HOLDING_COST: typical.HOLDING_COST,
            settings.SUBSIDY: Indicative(0.125),
            settings.WAREHOUSE: Assumed(60_000),
            settings.TARGET_RATE: Assumed(0.8),
            settings.LEAST_REUSE: Assumed(0.55),
        },
    )


def _assumed(name: str, *figures: float | None) -> Row:
    return (name, *(None if figure is None else Assumed(figure) for figure in figures))


def _loads() -> Iterator[dict[Column, Cell]]:
    random, tickets, offers = np.random.default_rng(0), iter(range(4101, 9999)), iter(range(1, 99))
    for week, period in enumerate(PERIODS, 1):
        season = 1 + 0.12 * np.cos((week - 1) * np.pi / 6)  # wardrobes are cleared at New Year, and in spring
        firm = [(int(random.integers(5)), each) for each in SOURCES for _ in range(each.loads_a_week)]
        for weekday, source in [*sorted(firm), *((4, each) for each in SOURCES if week in each.offered_in)]:
            is_offer = bool(source.offered_in)
            kg = source.load_kg if is_offer else round(source.load_kg * season * random.uniform(0.8, 1.2), -1)
            yield {
                schema.BATCH: f"Offer {next(offers)}" if is_offer else str(next(tickets)),
                schema.WEIGHT: Assumed(kg),
                schema.DATE: period.ends_on - dt.timedelta(days=6 - weekday),
                schema.BATCH_SUPPLIER: source.name,
                schema.OFFER: is_offer,
            }


def _mix(source: Source) -> Iterator[Row]:
    """Each pile of the quick sort is the sum of its fine grades, so that both sorts see the same clothes."""
    tilts = {typical.VINTAGE: 1.5, typical.EUROPE: 1.0, typical.PAIRED_SHOES: 0.5, typical.AFRICA: 0.2}
    fine = [grade for grades in typical.GRADES.values() for grade in grades]
    weights = np.array([grade.share * source.richness ** tilts.get(grade.outlets[0], 0) for grade in fine])
    is_waste = np.array([grade.outlets[0] is typical.FUEL for grade in fine])
    for part, share in ((is_waste, source.waste), (~is_waste, 1 - source.waste)):
        weights[part] *= share / weights[part].sum()
    thousandths = dict(zip(fine, np.diff(np.round(weights.cumsum() * 1000), prepend=0).tolist(), strict=True))
    for pile, grades in typical.GRADES.items():
        yield source.name, typical.QUICK_SORT, pile.name, Assumed(sum(thousandths[each] for each in grades) / 1000)
    for grade in fine:
        yield source.name, typical.FINE_SORT, grade.name, Assumed(thousandths[grade] / 1000)


def _with_markets(study: Study) -> Study:
    products = study[schema.PRODUCTS]
    cells = {
        (typical.OUTLETS.index(outlet), products.index(schema.DEMAND)): Assumed(kg)
        for outlet, kg in WEEKLY_DEMAND.items()
    }
    cells[typical.OUTLETS.index(typical.WIPERS), products.index(schema.ORDERS)] = Assumed(2_000)
    return study.with_tables(products.with_cells(cells))
