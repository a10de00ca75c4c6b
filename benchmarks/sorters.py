"""Seeded synthetic sorters: suppliers, offers, hours, weeks, markets and stock, at any size."""

import datetime as dt
from collections.abc import Iterator, Sequence

import numpy as np

from benchmarks.tables import numbered, table_from
from clothing_gui.model.problem import Floats
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Cell, Row
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.table import Table

_FIRST_DAY = dt.date(2027, 1, 4)
_WEEKLY_KG = 315_000
_SUPPLIERS, _OUTLETS = 8, 30


def synthetic_sorter(
    seed: int, grades: Sequence[int] = (12, 40, 250), weeks: int = 13, loads_a_week: int = 60
) -> Study:
    """A finer sort is slower and dearer, and reaches better outlets. The hours allow a middling sort of everything."""
    random, methods = np.random.default_rng(seed), [f"{count} grades" for count in grades]
    speeds = 310 * (np.array(grades) / grades[0]) ** -0.31
    study, _ = assemble(
        [
            *_markets(random, weeks),
            *_grades(random, methods, grades),
            *_hours(random, methods, speeds, weeks),
            table_from(schema.METHODS, [(name,) for name in methods], (33 / speeds).round(2)[:, None]),
            _loads(random, weeks, loads_a_week),
        ]
    )
    chosen: dict[Column, Cell] = {
        settings.NAME: f"Synthetic sorter {seed}",
        settings.NOTES: "Synthetic: every figure is drawn at random and describes no real plant.",
        settings.CURRENCY: "EUR",
        settings.AIM: settings.PROFIT_FIRST.identifier,
        settings.MIX_METHODS: True,
        settings.TARGET_RATE: 0.8,
        settings.PROCESSING_COST: 0.05,
        settings.DISPOSAL_COST: 0.16,
        settings.SUBSIDY: 0.1,
        settings.HOLDING_COST: 0.002,
        settings.WAREHOUSE: 2.0 * _WEEKLY_KG,
        **dict.fromkeys(settings.RULES, False),
    }
    for setting, value in chosen.items():
        study = study.with_setting(setting, value)
    return study


def _by_week(weeks: int) -> list[Row]:
    return [(name,) for name in numbered("Week", weeks)]


def _loads(random: np.random.Generator, weeks: int, loads_a_week: int) -> Table:
    """Two in five are offers."""
    count, suppliers = weeks * loads_a_week, numbered("Supplier", _SUPPLIERS)
    weights = (_WEEKLY_KG / loads_a_week * random.uniform(0.5, 1.5, count)).round().tolist()
    days = [_FIRST_DAY + dt.timedelta(7 * (load // loads_a_week) + load % 5) for load in range(count)]
    sellers, are_offers = random.integers(_SUPPLIERS, size=count).tolist(), [load % 5 < 2 for load in range(count)]
    loads = enumerate(zip(weights, days, sellers, are_offers, strict=True), 1)
    rows = (
        (str(name), kg, True, None, day, suppliers[seller], is_offer) for name, (kg, day, seller, is_offer) in loads
    )
    return Table(schema.BATCHES, tuple(rows))


def _markets(random: np.random.Generator, weeks: int) -> Iterator[Table]:
    """Outlets run from the best down. The last three take any amount, and the very last burns it for a fee."""
    names, place = numbered("Outlet", _OUTLETS), np.arange(_OUTLETS)
    prices = np.where(place < _OUTLETS - 1, 4 * 0.885**place * random.uniform(0.85, 1.15, _OUTLETS), -0.05).round(3)
    demand = np.where(place < _OUTLETS - 3, _WEEKLY_KG * random.uniform(0.02, 0.09, _OUTLETS), np.nan).round()
    uses = [schema.REUSE] * 20 + [schema.RECYCLING] * (_OUTLETS - 21) + [schema.ENERGY]
    rows = zip(names, prices.tolist(), uses, demand.tolist(), strict=True)
    yield Table(
        schema.PRODUCTS,
        tuple(
            (name, None, None, price, None, use.identifier, None, kg if kg > 0 else None)
            for name, price, use, kg in rows
        ),
    )
    season = np.sin(np.arange(weeks)[:, None] / 4 + random.uniform(0, 7, _OUTLETS))
    by_week = _by_week(weeks)
    yield table_from(plant_schema.DEMAND_BY_PERIOD, by_week, (demand * (1 + 0.25 * season)).round(), names)
    yield table_from(plant_schema.PRICES_BY_PERIOD, by_week, (prices * (1 + 0.06 * season)).round(3), names)
    ends = [(*week, _FIRST_DAY + dt.timedelta(7 * number + 6)) for number, week in enumerate(by_week)]
    yield Table(plant_schema.PERIODS, tuple(ends))


def _grades(random: np.random.Generator, methods: list[str], grades: Sequence[int]) -> Iterator[Table]:
    outlets, suppliers, quality = (
        numbered("Outlet", _OUTLETS),
        numbered("Supplier", _SUPPLIERS),
        random.uniform(-1, 1, _SUPPLIERS),
    )
    piles: list[Row] = []
    shares, yields, mixes = [], [], []
    for method, count in zip(methods, grades, strict=True):
        own, rank = [(method, name) for name in numbered("Grade", count)], np.linspace(0, 1, count)
        usual = random.dirichlet(np.full(count, 4.0))
        best = (rank**0.7 * (_OUTLETS - 3) + 14 / count**0.5).astype(int)[:, None]
        below = np.arange(_OUTLETS) - np.minimum(best, _OUTLETS - 4)
        is_open = (below == 0) | ((below > 0) & (below < 5) & (random.random(below.shape) < 0.55))
        kept = np.where(is_open, random.uniform(0.8, 0.99, below.shape).round(2), np.nan)
        kept[:, -1] = 1
        for supplier, lean in zip(suppliers, quality, strict=True):
            mix = usual * np.exp(-lean * rank) * random.uniform(0.8, 1.2, count)
            mixes += [(supplier, *pile, share) for pile, share in zip(own, (mix / mix.sum()).tolist(), strict=True)]
        piles += own
        shares.append(usual)
        yields.append(kept)
    yield table_from(schema.CATEGORIES, piles, np.concatenate(shares)[:, None])
    yield table_from(schema.YIELDS, piles, np.concatenate(yields), outlets)
    yield table_from(
        schema.REMANUFACTURING, piles, random.uniform(0.02, 0.09, (len(piles), _OUTLETS)).round(3), outlets
    )
    prices = 0.36 + 0.12 * quality + random.uniform(-0.04, 0.04, _SUPPLIERS)
    yield table_from(schema.SUPPLIERS, [(name,) for name in suppliers], prices.round(2)[:, None])
    yield Table(schema.SUPPLIER_MIX, tuple(mixes))


def _hours(random: np.random.Generator, methods: list[str], speeds: Floats, weeks: int) -> Iterator[Table]:
    centres, hours = ("Sorting hall", "Baler"), np.array([0.75 * _WEEKLY_KG / speeds.min(), _WEEKLY_KG / 2_400]).round()
    by_centre = [(name,) for name in centres]
    yield table_from(plant_schema.WORK_CENTRES, by_centre, np.column_stack((hours, (0.14 * hours).round(), [9, 30])))
    yield table_from(plant_schema.SORTING_SPEEDS, by_centre[:1], speeds.round()[None], tuple(methods))
    yield table_from(
        plant_schema.MAKING_SPEEDS, by_centre[1:], np.full((1, _OUTLETS), 2_800.0), numbered("Outlet", _OUTLETS)
    )
    yield table_from(
        plant_schema.HOURS_BY_PERIOD, _by_week(weeks), (hours * random.uniform(0.85, 1, (weeks, 2))).round(), centres
    )
