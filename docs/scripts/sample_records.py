"""Synthetic records for the sample sorter: the twelve weeks before its plan, drawn about its assumed figures."""

import datetime as dt
from collections.abc import Iterator

import numpy as np

from clothing_gui.study.records.learning import stated_mixes
from clothing_gui.study.starting import typical
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Assumed, Row, name_key
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, SORTING_RECORDS
from clothing_gui.study.tables.table import Table

FIRST_DAY, DAYS = dt.date(2026, 10, 5), 82
# For each supplier: its loads by the quick sort and by the fine sort, and their usual kg.
LOADS = {
    "Street banks": (16, 5, 6_000),
    "Door to door": (4, 6, 3_500),
    "Charity shop surplus": (7, 2, 4_500),
    "Recycling centres": (8, 1, 4_000),
    "Retailer take-back": (1, 2, 9_000),
    "Collector's spot load": (2, 1, 18_000),
}
WORSENING = "Street banks"  # its best piles shrink, and its waste grows
ABOUT_THE_ASSUMED, BETWEEN_LOADS = 900, 300  # Dirichlet concentrations


def with_records(study: Study) -> Study:
    random = np.random.default_rng(0)
    sorting = sorted(_sorting_records(study, random), key=lambda row: str(row[0]))
    making = sorted(_making_records(study, random), key=lambda row: str(row[0]))
    return study.with_tables(Table(SORTING_RECORDS, tuple(sorting)), Table(MAKING_RECORDS, tuple(making)))


def _sorting_records(study: Study, random: np.random.Generator) -> Iterator[Row]:
    tickets = iter(range(1, 999))
    for place, method in enumerate((typical.QUICK_SORT, typical.FINE_SORT)):
        piles = [row[1] for row in study[schema.CATEGORIES].rows if row[0] == method]
        assumed = stated_mixes(study, schema.SUPPLIER_MIX, method)
        for supplier, (*counts, usual_kg) in LOADS.items():
            truth = random.dirichlet(assumed[name_key(supplier)] * ABOUT_THE_ASSUMED + 0.1)
            for age in (np.arange(counts[place]) + random.random()) / counts[place]:
                mix = truth * np.exp(np.linspace(-1, 1, len(piles)) * (age - 0.5) * 0.7 * (supplier == WORSENING))
                kg = random.dirichlet(mix / mix.sum() * BETWEEN_LOADS) * usual_kg * random.uniform(0.8, 1.2)
                load = (_working_day(age), f"Synthetic {next(tickets)}", supplier, method)
                yield from ((*load, pile, Assumed(each)) for pile, each in zip(piles, kg.round(), strict=True) if each)


def _making_records(study: Study, random: np.random.Generator) -> Iterator[Row]:
    yields = study[schema.YIELDS]
    for outlet in (typical.WHITE_WIPERS, typical.WIPERS):
        column = yields.grid()[:, yields.across.index(outlet.name)]
        for pile in np.flatnonzero(np.isfinite(column))[:2]:
            for age in np.linspace(0.1, 0.9, 5):
                clothes = round(random.uniform(300, 900))
                output = round(clothes * column[pile] * random.normal(0.94, 0.03))
                yield _working_day(age), *yields.rows[pile][:2], outlet.name, Assumed(clothes), None, Assumed(output)


def _working_day(age: float) -> dt.date:
    day = FIRST_DAY + dt.timedelta(days=int(age * DAYS))
    return day - dt.timedelta(days=max(day.weekday() - 4, 0))
