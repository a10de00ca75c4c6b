"""Synthetic plants whose true mixes are known, with records drawn from those."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.records.learning import stated_mixes
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed, Row, name_key
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.table import Table

METHOD, FIRST_DAY, LOAD_KG, COMING_LOADS = "Grading", dt.date(2026, 1, 5), 4_000.0, 30
UNEVEN = (1, 2, 2, 3, 3, 5, 8, 12, 20, 40)


class Regime(NamedTuple):
    loads: Sequence[int] = UNEVEN  # recorded, of each supplier
    likeness: float = 120  # the Dirichlet concentration of suppliers about the plant's mix
    steadiness: float = 60  # that of loads about their supplier's
    piles: int = 15
    size_spread: float = 0.0  # of the logarithm of a load's kg


class RecordedPlant(NamedTuple):
    study: Study
    centre: Floats  # the plant's true mix
    truth: Floats  # suppliers by piles
    kg: list[Floats]  # of each supplier, loads by piles
    coming: list[int]  # the supplier of each batch
    prices: Floats  # of each pile's one product


def recorded_plant(seed: int, regime: Regime) -> RecordedPlant:
    random, count = np.random.default_rng(seed), len(regime.loads)
    centre = random.dirichlet(np.full(regime.piles, 3.0))
    truth = random.dirichlet(centre * regime.likeness, count)
    sizes = [LOAD_KG * random.lognormal(0, regime.size_spread, (loads, 1)) for loads in regime.loads]
    kg = [
        (random.dirichlet(mix * regime.steadiness + 1e-9, len(size)) * size).round(1)
        for mix, size in zip(truth, sizes, strict=True)
    ]
    coming, prices = random.integers(count, size=COMING_LOADS).tolist(), np.geomspace(4, 0.1, regime.piles)
    piles, outlets = (tuple(f"{word} {each + 1}" for each in range(regime.piles)) for word in ("Grade", "Outlet"))
    suppliers = [f"Supplier {each + 1}" for each in range(count)]
    records = (
        (FIRST_DAY + dt.timedelta(days=day), None, supplier, METHOD, pile, weight)
        for supplier, loads in zip(suppliers, kg, strict=True)
        for day, load in enumerate(loads.tolist())
        for pile, weight in zip(piles, load, strict=True)
        if weight
    )

    def own_outlets(figure: float) -> tuple[Row, ...]:
        return tuple((METHOD, pile, *(figure if other is pile else None for other in piles)) for pile in piles)

    batches = ((str(number), LOAD_KG, True, None, None, suppliers[own], False) for number, own in enumerate(coming, 1))
    products = zip(outlets, prices.tolist(), strict=True)
    study, _ = assemble(
        [
            Table(schema.BATCHES, tuple(batches)),
            Table(schema.SUPPLIERS, tuple((name, 0.3) for name in suppliers)),
            Table(
                schema.PRODUCTS, tuple((name, None, None, price, None, None, None, None) for name, price in products)
            ),
            Table(schema.METHODS, ((METHOD, 0.0),)),
            Table(schema.CATEGORIES, tuple((METHOD, pile, Assumed(1 / len(piles)), None, None) for pile in piles)),
            Table(schema.YIELDS, own_outlets(Assumed(1.0)), outlets),
            Table(schema.REMANUFACTURING, own_outlets(0.0), outlets),
            Table(SORTING_RECORDS, tuple(records)),
        ]
    )
    for rule in settings.RULES:
        study = study.with_setting(rule, False)
    study = study.with_setting(settings.PROCESSING_COST, 0.2).with_setting(settings.DISPOSAL_COST, 0.5)
    return RecordedPlant(
        study.with_setting(settings.AIM, settings.PROFIT_FIRST.identifier), centre, truth, kg, coming, prices
    )


def squared_errors(plant: RecordedPlant, learnt: Study) -> Floats:
    """Of the learnt mixes, of each supplier's own average, and of the plant's. An average is by kg or by load."""
    mixes = stated_mixes(learnt, schema.SUPPLIER_MIX, METHOD)
    ours = np.array([mixes[name_key(name)] for name in learnt[schema.SUPPLIERS].names()])

    def error_of_averages(groups: list[Floats]) -> float:
        by_kg = np.array([kg.sum(axis=0) / kg.sum() for kg in groups])
        by_load = np.array([(kg / kg.sum(axis=1, keepdims=True)).mean(axis=0) for kg in groups])
        return min(float(((each - plant.truth) ** 2).sum()) for each in (by_kg, by_load))

    plain = map(error_of_averages, (plant.kg, [np.concatenate(plant.kg)]))
    return np.array([((ours - plant.truth) ** 2).sum(), *plain])


def ideal_error(plant: RecordedPlant, regime: Regime) -> float:
    """Of the best blend of the two averages, by one who is told the plant's true mix and both concentrations."""
    own = np.array([(kg / kg.sum(axis=1, keepdims=True)).mean(axis=0) for kg in plant.kg])
    loads = np.array(regime.loads)[:, None]
    trust = loads / (loads + regime.likeness / (regime.steadiness + 1))
    return float(((trust * own + (1 - trust) * plant.centre - plant.truth) ** 2).sum())


def true_profits(plant: RecordedPlant, regime: Regime, count: int, seed: int) -> Floats:
    """Of the coming loads, by arithmetic alone: each pile has one outlet, which takes any amount."""
    random = np.random.default_rng([seed, 1])
    loads = (random.dirichlet(plant.truth[own] * regime.steadiness + 1e-9, count) for own in plant.coming)
    return np.sum([LOAD_KG * (shares @ plant.prices - 0.3 - 0.2) for shares in loads], axis=0)
