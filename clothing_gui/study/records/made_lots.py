"""The making records, gathered by route."""

import datetime as dt
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from clothing_gui.study.records.margins import margin_factor
from clothing_gui.study.records.sorted_loads import Floats, Indices, days_of, numbered
from clothing_gui.study.study import Study
from clothing_gui.study.tables import record_schema, schema
from clothing_gui.study.tables.table import key_of


class MadeLots(NamedTuple):
    """Those of one route. Each array has a figure for each record."""

    pile: int  # its row in Categories
    product: int
    days: Indices
    clothes: Floats
    material: Floats
    output: Floats

    def per_kg(self, kg: Floats) -> tuple[float, float]:
        """For each kg of clothes, with the margin of that ratio. One record gives no margin."""
        ratio, count = float(kg.sum() / self.clothes.sum()), len(kg)
        if count < 2:
            return ratio, math.nan
        error = math.sqrt(((kg - ratio * self.clothes) ** 2).sum() * count / (count - 1)) / self.clothes.sum()
        return ratio, margin_factor(count - 1) * float(error)


def made_lots(study: Study, since: dt.date | None = None) -> Iterator[MadeLots]:
    """In the order of Yields. The study must have no errors."""
    records = study[record_schema.MAKING_RECORDS]
    piles, products = (
        {key: row for row, key in enumerate(study[spec].keys())} for spec in (schema.CATEGORIES, schema.PRODUCTS)
    )
    names = (records.cells(column) for column in (schema.METHOD, schema.CATEGORY, schema.PRODUCT))
    spelling, spellings = numbered(zip(*names, strict=True))
    routes = np.array([piles[key[:2]] * len(products) + products[key[2:]] for key in map(key_of, spellings)], np.intp)
    days, route = days_of(records.cells(record_schema.RECORD_DATE)), routes[spelling]
    weights = [
        records.numbers(column)
        for column in (record_schema.CLOTHES_SENT, record_schema.MATERIAL_ADDED, record_schema.OUTPUT_MADE)
    ]
    order = route.argsort(kind="stable")
    order = order[days[order] >= (since.toordinal() if since else 0)]
    for rows in np.split(order, np.flatnonzero(np.diff(route[order])) + 1) if len(order) else ():
        yield MadeLots(*divmod(int(route[rows[0]]), len(products)), days[rows], *(each[rows] for each in weights))
