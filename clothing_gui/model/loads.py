"""The batches that are planned, and the heaps in which they wait to be sorted."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Heaps, Indices
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.records.sorted_loads import days_of
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import name_key, text_of
from clothing_gui.study.tables.spec import TableSpec

NO_SUPPLIER = 0


@dataclass(frozen=True, eq=False)
class Loads:
    """Each array has one figure for each included batch. The study must have no errors."""

    study: Study
    rows: Indices  # in Batches
    weights: Floats
    periods: Indices
    is_offer: Flags
    supplier: Indices
    suppliers: tuple[str, ...]  # none, those in Suppliers, and then any others that batches name
    prices: Floats  # of each of those

    @cached_property
    def days(self) -> Indices:
        """As ordinals, so that the oldest batch has the least, and one with no date the least of all."""
        return days_of(self.study[schema.BATCHES].cells(schema.DATE))[self.rows]

    @cached_property
    def _supplier_places(self) -> dict[str, int]:
        return {name_key(name): place for place, name in enumerate(self.suppliers)}

    @cached_property
    def _mixes(self) -> tuple[dict[str, dict[int, Floats]], dict[str, dict[int, Floats]]]:
        """The shares of each batch, and of each supplier, that has its own. They are by method."""
        by_batch, by_supplier = {}, {}
        if self.study[schema.BATCH_MIX].rows:
            keys = self.study[schema.BATCHES].keys()
            places = {keys[row][0]: place for place, row in enumerate(self.rows.tolist())}
            by_batch = _own_shares(self.study, schema.BATCH_MIX, places)
        if self.study[schema.SUPPLIER_MIX].rows:
            by_supplier = _own_shares(self.study, schema.SUPPLIER_MIX, self._supplier_places)
        return by_batch, by_supplier

    @cached_property
    def heap_of(self) -> Indices:
        """A supplier's batches share the heap that has its number. Those with a mix of their own come after."""
        heaps, kinds = self.supplier.copy(), dict[tuple[int, bytes], int]()
        by_batch = self._mixes[0].values()
        for load in sorted({load for own in by_batch for load in own}):
            mix = b"|".join(own[load].tobytes() if load in own else b"" for own in by_batch)
            heaps[load] = kinds.setdefault((int(self.supplier[load]), mix), len(self.suppliers) + len(kinds))
        return heaps

    @cached_property
    def _heap_owners(self) -> list[tuple[int, int | None]]:
        """The supplier of each heap, and one of its batches if they have a mix of their own."""
        own = np.flatnonzero(self.heap_of >= len(self.suppliers))
        loads = own[np.unique(self.heap_of[own], return_index=True)[1]].tolist() if len(own) else []
        return [*((each, None) for each in range(len(self.suppliers))), *((self.supplier[n], n) for n in loads)]

    @cached_property
    def heap_prices(self) -> Floats:
        return self.prices[[supplier for supplier, _ in self._heap_owners]]

    def _mixes_under(self, method: int) -> tuple[dict[int, Floats], dict[int, Floats]]:
        (key,), (by_batch, by_supplier) = self.study[schema.METHODS].keys()[method], self._mixes
        return by_batch.get(key, {}), by_supplier.get(key, {})

    def shares(self, method: int) -> Floats:
        """Heaps by the method's categories. A batch's own mix comes first, then its supplier's, then the method's."""
        usual = self.study[schema.CATEGORIES].numbers(schema.SHARE)[category_rows(self.study, method)]
        usual = usual / usual.sum()
        by_batch, by_supplier = self._mixes_under(method)
        return np.array(
            [by_batch[n] if n in by_batch else by_supplier.get(supplier, usual) for supplier, n in self._heap_owners]
        )

    def sources_of_shares(self, method: int) -> Indices:
        """For each heap: 2 where they are its batches' own, 1 where its supplier's, and 0 where the method's."""
        by_batch, by_supplier = self._mixes_under(method)
        return np.array([2 if n in by_batch else supplier in by_supplier for supplier, n in self._heap_owners], np.intp)

    @cached_property
    def _arrivals(self) -> tuple[Floats, Floats, Floats]:
        shape = (len(self.study[plant_schema.PERIODS]) or 1, len(self._heap_owners))
        places = (self.is_offer * shape[0] + self.periods) * shape[1] + self.heap_of
        firm, offered = np.bincount(places, self.weights, 2 * shape[0] * shape[1]).astype(float).reshape(2, *shape)
        return firm, offered, self.heap_prices

    def heaps(self, methods: Sequence[int], rows: Indices) -> Heaps:
        """For a problem that has these rows of Categories, in ascending order."""
        shares = np.zeros((len(self._heap_owners), len(methods), len(rows)))
        for place, method in enumerate(methods):
            shares[:, place, rows.searchsorted(category_rows(self.study, method))] = self.shares(method)
        return Heaps(*self._arrivals, shares)


def loads_of(study: Study) -> Loads:
    batches, rows, listed = study[schema.BATCHES], study.included_batches(), study[schema.SUPPLIERS]
    names = {"": ""} | dict(zip((key for (key,) in listed.keys()), listed.names(), strict=True))
    supplier, is_offer = np.zeros(len(rows), np.intp), np.zeros(len(rows), bool)
    if any(named := batches.cells(schema.BATCH_SUPPLIER)):
        keys = {cell: name_key(cell) for cell in dict.fromkeys(named)}
        names |= {key: text_of(cell) for cell, key in keys.items() if key not in names}
        places = {key: place for place, key in enumerate(names)}
        supplier = np.array([places[keys[cell]] for cell in named], np.intp)[rows]
    if study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier:  # under Rate first, offers count as bought
        is_offer = np.array([cell is True for cell in batches.cells(schema.OFFER)], bool)[rows]
    prices = np.zeros(len(names))
    if listed.rows:
        prices[1 : len(listed) + 1] = listed.numbers(schema.PURCHASE_PRICE)
    periods = arrival_periods(batches, study[plant_schema.PERIODS])[rows]
    return Loads(study, rows, study.included_weights(), periods, is_offer, supplier, tuple(names.values()), prices)


def category_rows(study: Study, method: int) -> list[int]:
    """A method's rows in the Categories table and in those that follow it."""
    (wanted,) = study[schema.METHODS].keys()[method]
    return [row for row, key in enumerate(study[schema.CATEGORIES].keys()) if key[0] == wanted]


def _own_shares(study: Study, spec: TableSpec, owners: dict[str, int]) -> dict[str, dict[int, Floats]]:
    """By method and owner. Each sums to 1."""
    places: dict[str, dict[str, int]] = {}
    for method, category in study[schema.CATEGORIES].keys():
        places.setdefault(method, {})[category] = len(places.get(method, ()))
    mixes: dict[str, dict[int, Floats]] = {method: {} for method in places}
    for (owner, method, category), share in zip(study[spec].keys(), study[spec].numbers(schema.SHARE), strict=True):
        if owner in owners:
            own = mixes[method].setdefault(owners[owner], np.zeros(len(places[method])))
            own[places[method][category]] = share
    return {method: {owner: own / own.sum() for owner, own in each.items()} for method, each in mixes.items()}
