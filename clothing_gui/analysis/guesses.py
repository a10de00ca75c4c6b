"""The inputs that may be wrong, each with a way to scale it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clothing_gui.solver.arrays import Arrays, Floats, category_rows
from clothing_gui.study import schema, settings
from clothing_gui.study.cells import Marked, Row
from clothing_gui.study.study import Study

_SHARES_PER_METHOD = 6


@dataclass(frozen=True)
class Guess:
    label: str
    scale: Callable[[Arrays, float], Arrays]
    is_assumed: bool
    method: int | None = None  # the only method that it touches

    def applied(self, problems: list[Arrays], by: float) -> list[Arrays]:
        return [
            self.scale(arrays, by) if self.method in (None, index) else arrays for index, arrays in enumerate(problems)
        ]


def guesses_in(study: Study, problems: list[Arrays], with_shares: bool) -> Iterator[Guess]:
    first = problems[0]
    for index, arrays in enumerate(problems):
        rows = category_rows(study, index)
        for label, spec, field in (
            ("Yields", schema.YIELDS, "yields"),
            ("Material needs", schema.NEEDS, "needs"),
            ("Remanufacturing costs", schema.REMANUFACTURING, "remanufacturing_costs"),
        ):
            if getattr(arrays, field).any():
                is_assumed = _has_mark(study[spec].rows[row] for row in rows)
                yield Guess(f"{label} of {arrays.method}", partial(_scale, field), is_assumed, index)
        if arrays.sorting_cost:
            is_assumed = _has_mark([study[schema.METHODS].rows[index]])
            yield Guess(f"Sorting cost of {arrays.method}", partial(_scale, "sorting_cost"), is_assumed, index)
        for category in np.argsort(-arrays.supply)[: _SHARES_PER_METHOD * with_shares].tolist():
            if 0 < arrays.supply[category] < arrays.intake:
                is_assumed = _has_mark([study[schema.CATEGORIES].rows[rows[category]]])
                yield Guess(
                    f"Share of {arrays.categories[category]} in {arrays.method}",
                    partial(_scale_share, category),
                    is_assumed,
                    index,
                )
    for label, field, cells in (
        ("Intake", "supply", study[schema.BATCHES].rows),
        ("Capacities", "capacities", [tuple(study[schema.PRODUCTS].cells(schema.CAPACITY))]),
        ("Material stock", "stock", study[schema.DELIVERIES].rows),
        ("Material prices", "material_prices", study[schema.PRICES].rows),
        ("Selling prices", "selling_prices", [tuple(study[schema.PRODUCTS].cells(schema.SELLING_PRICE))]),
        ("Processing cost", "processing_cost", [(study.setting(settings.PROCESSING_COST),)]),
        ("Disposal cost", "disposal_cost", [(study.setting(settings.DISPOSAL_COST),)]),
    ):
        values = np.asarray(getattr(first, field))
        if values[np.isfinite(values)].any():
            yield Guess(label, partial(_scale, field), _has_mark(cells))


def _scale(field: str, arrays: Arrays, by: float) -> Arrays:
    values = getattr(arrays, field) * by
    return replace(arrays, **{field: np.minimum(values, 1) if field == "yields" else values})


def _scale_share(category: int, arrays: Arrays, by: float) -> Arrays:
    """The other categories shrink or grow in proportion, so that the intake stays."""
    own = min(arrays.supply[category] * by, arrays.intake)
    supply: Floats = arrays.supply * (arrays.intake - own) / (arrays.intake - arrays.supply[category])
    supply[category] = own
    return replace(arrays, supply=supply)


def _has_mark(rows: Iterable[Row]) -> bool:
    return any(isinstance(cell, Marked) for row in rows for cell in row)
