"""One sorting method of a study as arrays, with its batches pooled."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from clothing_gui.model.goal import Goal

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


class NamedRule(Protocol):
    """All that a problem knows of a rule, so that a new rule changes nothing here."""

    @property
    def name(self) -> str: ...


@dataclass(frozen=True, eq=False)
class Problem:
    """Grids are categories by products, except recipes and prices: materials by products."""

    method: str
    categories: tuple[str, ...]
    products: tuple[str, ...]
    materials: tuple[str, ...]
    supply: Floats  # kg in each category
    is_open: Flags
    yields: Floats
    needs: Floats
    remanufacturing_costs: Floats
    recipes: Floats
    material_prices: Floats
    selling_prices: Floats
    processing_cost: float
    sorting_cost: float
    disposal_cost: float
    limits: Mapping[str, Floats]  # by the name of their rule
    rules_off: tuple[str, ...]
    goal: Goal

    @cached_property
    def intake(self) -> float:
        return float(self.supply.sum())

    @cached_property
    def fingerprint(self) -> bytes:
        """Of everything but the goal, which does not move the best rate."""
        values = [getattr(self, name) for name in _FINGERPRINTED]
        arrays = [value for value in (*values, *self.limits.values()) if isinstance(value, np.ndarray)]
        others = repr([value for value in values if not isinstance(value, np.ndarray)]).encode()
        return hashlib.blake2b(b"|".join([others, *(array.tobytes() for array in arrays)])).digest()

    @property
    def all_waste_cost(self) -> float:
        return self.intake * (self.processing_cost + self.sorting_cost + self.disposal_cost)

    @property
    def has_sales(self) -> bool:
        return bool(self.selling_prices.any())

    def keeps(self, rule: NamedRule) -> bool:
        return rule.name not in self.rules_off

    def without(self, *rules: NamedRule) -> "Problem":
        return replace(self, rules_off=tuple(sorted({*self.rules_off, *(rule.name for rule in rules)})))

    def amounts(self, limit: NamedRule) -> Floats:
        return self.limits[limit.name]

    def with_amounts(self, limit: NamedRule, amounts: Floats) -> "Problem":
        return replace(self, limits={**self.limits, limit.name: amounts})


_FINGERPRINTED = [field.name for field in fields(Problem) if field.name not in ("goal", "limits")]
