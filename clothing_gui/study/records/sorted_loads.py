"""The sorting records, gathered into loads."""

import datetime as dt
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.study import Study
from clothing_gui.study.tables import record_schema, schema
from clothing_gui.study.tables.cells import Cell, name_key, text_of
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, RECORD_DATE, SORTING_RECORDS
from clothing_gui.study.tables.table import Table

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Thing = TypeVar("Thing", bound=Hashable)

UNDATED = 0


@dataclass(frozen=True, eq=False)
class SortedLoads:
    """Those of one method."""

    method: str
    piles: Indices  # their rows in Categories
    kg: Floats  # loads by piles
    days: Indices  # the last of each load, as an ordinal
    batches: list[str]  # as name keys
    supplier: Indices
    suppliers: list[str]  # a blank stands for the loads that name none

    @cached_property
    def totals(self) -> Floats:
        return np.asarray(self.kg.sum(axis=1))

    @cached_property
    def shares(self) -> Floats:
        return self.kg / self.totals[:, None]


def sorted_loads(study: Study, since: dt.date | None = None) -> list[SortedLoads]:
    """Rows of one batch, or else of one date and supplier, are one load. The study must have no errors."""
    records, categories = study[SORTING_RECORDS], study[schema.CATEGORIES]
    batches, methods, piles = (
        _keys(records.cells(column)) for column in (record_schema.RECORD_BATCH, schema.METHOD, schema.CATEGORY)
    )
    suppliers, days = _suppliers(study, batches), days_of(records.cells(RECORD_DATE))
    load_of, loads = numbered(
        (method, supplier, batch, UNDATED if batch else day)
        for method, supplier, batch, day in zip(methods, suppliers, batches, days.tolist(), strict=True)
    )
    places = {key: row for row, key in enumerate(categories.keys())}
    pile_of = np.array([places[key] for key in zip(methods, piles, strict=True)], np.intp)
    weights, last_days = records.numbers(record_schema.PILE_WEIGHT), np.zeros(len(loads), np.intp)
    np.maximum.at(last_days, load_of, days)
    is_wanted = (np.bincount(load_of, weights, len(loads)) > 0) & (last_days >= (since.toordinal() if since else 0))
    spelt, found = _spellings(study), []
    for method in study[schema.METHODS].names():
        key = name_key(method)
        rows = np.array([row for (owner, _), row in places.items() if owner == key], np.intp)
        is_own = is_wanted & np.array([load[0] == key for load in loads], bool)
        own, kept = np.flatnonzero(is_own), is_own[load_of]
        if len(own):
            cells = own.searchsorted(load_of[kept]) * len(rows) + rows.searchsorted(pile_of[kept])
            kg = np.bincount(cells, weights[kept], len(own) * len(rows)).astype(float).reshape(len(own), -1)
            supplier, names = numbered(spelt[loads[load][1]] for load in own.tolist())
            own_batches = [loads[load][2] for load in own.tolist()]
            found.append(SortedLoads(method, rows, kg, last_days[own], own_batches, supplier, names))
    return found


def recorded_suppliers(records: Table) -> dict[str, str]:
    """Of each batch whose sorting records name one, as name keys. That counts before the one in Batches."""
    batches = _keys(records.cells(record_schema.RECORD_BATCH))
    named = _keys(records.cells(record_schema.RECORD_SUPPLIER))
    return {batch: name for batch, name in zip(batches, named, strict=True) if batch and name}


def batches_lending_suppliers(records: Table, batches: Table, among: Iterable[int]) -> dict[int, int]:
    """For each record that takes its supplier from one of these rows of Batches, that row."""
    keys, suppliers = batches.keys(), batches.cells(schema.BATCH_SUPPLIER)
    rows = {key: row for row in among if (key := keys[row][0]) and suppliers[row]}
    if not rows:
        return {}
    recorded, loads = recorded_suppliers(records), _keys(records.cells(record_schema.RECORD_BATCH))
    return {record: rows[load] for record, load in enumerate(loads) if load in rows and load not in recorded}


def has_records(study: Study) -> bool:
    return bool(study[SORTING_RECORDS].rows or study[MAKING_RECORDS].rows)


def day_of_newest_record(study: Study) -> dt.date | None:
    cells = {cell for spec in (SORTING_RECORDS, MAKING_RECORDS) for cell in study[spec].cells(RECORD_DATE)}
    return max((cell for cell in cells if isinstance(cell, dt.date)), default=None)


def start_of_last(weeks: int | None, study: Study) -> dt.date | None:
    """Counted back from the newest record. None is all records."""
    newest = day_of_newest_record(study)
    return dt.date.fromordinal(max(newest.toordinal() - 7 * weeks + 1, 1)) if weeks and newest else None


def days_of(cells: Iterable[Cell]) -> Indices:
    return np.array([cell.toordinal() if isinstance(cell, dt.date) else UNDATED for cell in cells], np.intp)


def numbered(things: Iterable[Thing]) -> tuple[Indices, list[Thing]]:
    """Each one's place among the distinct ones, and those."""
    places: dict[Thing, int] = {}
    return np.array([places.setdefault(each, len(places)) for each in things], np.intp), list(places)


def _keys(cells: list[Cell]) -> list[str]:
    keys = {cell: name_key(cell) for cell in set(cells)}
    return [keys[cell] for cell in cells]


def _suppliers(study: Study, batches: list[str]) -> list[str]:
    """A row that names none takes that of its batch, from the batch's other rows or else from Batches."""
    named, listed = _keys(study[SORTING_RECORDS].cells(record_schema.RECORD_SUPPLIER)), study[schema.BATCHES]
    of_batch = dict(zip(_keys(listed.cells(schema.BATCH)), _keys(listed.cells(schema.BATCH_SUPPLIER)), strict=True))
    of_batch |= recorded_suppliers(study[SORTING_RECORDS])
    return [name or of_batch.get(batch, "") for batch, name in zip(batches, named, strict=True)]


def _spellings(study: Study) -> dict[str, str]:
    """That of Suppliers comes first."""
    cells = (
        *study[schema.SUPPLIERS].cells(schema.SUPPLIER),
        *study[schema.BATCHES].cells(schema.BATCH_SUPPLIER),
        *study[SORTING_RECORDS].cells(record_schema.RECORD_SUPPLIER),
    )
    return {name_key(cell): text_of(cell) for cell in reversed(dict.fromkeys(cells))} | {"": ""}
