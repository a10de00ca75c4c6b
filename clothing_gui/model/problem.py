"""One result to plan, as arrays: a sorting method, or the mix of them all. The paper's case has one period."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from clothing_gui.language.messages import say
from clothing_gui.model.goal import Goal

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


class NamedRule(Protocol):
    """All that a problem knows of a rule, so that a new rule changes nothing here."""

    @property
    def name(self) -> str: ...


class Heaps(NamedTuple):
    """The unsorted clothes. Batches with one price and mix wait in one heap, so a problem does not grow with them."""

    firm: Floats  # kg that arrive, periods by heaps
    offered: Floats  # kg that may be bought besides
    prices: Floats
    shares: Floats  # heaps by methods by categories


class Centres(NamedTuple):
    """The work centres, and the hours that one kg takes at each."""

    names: tuple[str, ...]
    sorting_hours: Floats  # methods by centres
    making_hours: Floats  # products by centres
    overtime_costs: Floats


class Routes(NamedTuple):
    """The open routes, category by category."""

    category: Indices
    product: Indices


@dataclass(frozen=True, eq=False)
class Problem:
    """Grids are categories by products, unless they say otherwise."""

    method: str  # the result's name
    methods: tuple[str, ...]  # that may sort
    periods: tuple[str, ...]
    categories: tuple[str, ...]  # of those methods, and any other that has clothes in stock
    category_methods: tuple[str, ...]
    products: tuple[str, ...]
    materials: tuple[str, ...]
    heaps: Heaps
    centres: Centres
    opening_piles: Floats
    opening_stock: Floats  # of each product
    is_open: Flags
    yields: Floats
    needs: Floats
    remanufacturing_costs: Floats
    recipes: Floats  # materials by products
    material_prices: Floats  # materials by products
    deliveries_to_come: Floats  # after the end of each period, by materials
    is_reused: Flags  # of each product
    is_burnt: Flags
    selling_prices: Floats  # periods by products
    product_holding_costs: Floats
    holding_cost: float
    processing_cost: float
    sorting_costs: Floats  # of each method
    disposal_cost: float
    subsidy: float
    limits: Mapping[str, Floats]  # by the name of their rule. Those that differ by period run period by period
    rules_off: tuple[str, ...]
    goal: Goal

    @property
    def is_mix(self) -> bool:
        return len(self.methods) > 1

    @cached_property
    def pile_names(self) -> tuple[str, ...]:
        """The categories, each with its method where those differ."""
        if len(set(self.category_methods)) < 2:
            return self.categories
        piles = zip(self.categories, self.category_methods, strict=True)
        return tuple(say("{category} ({method})", category=category, method=method) for category, method in piles)

    @cached_property
    def routes(self) -> Routes:
        return Routes(*self.is_open.nonzero())

    @cached_property
    def supply(self) -> Floats:
        """The most kg that can reach each category. With one method and no offer, that is what does."""
        arriving = (self.heaps.firm + self.heaps.offered).sum(axis=0)
        return np.asarray(arriving @ self.heaps.shares.sum(axis=1) + self.opening_piles)

    @cached_property
    def intake(self) -> float:
        """The most kg of clothes that a plan can have."""
        return float((self.heaps.firm + self.heaps.offered).sum() + self.opening_piles.sum())

    @property
    def firm_intake(self) -> float:
        """The kg that every plan must take."""
        return float(self.heaps.firm.sum() + self.opening_piles.sum())

    @cached_property
    def has_fixed_piles(self) -> bool:
        """Whether there is nothing to decide about buying, or about the method."""
        return not (self.is_mix or np.count_nonzero(self.heaps.offered))

    @cached_property
    def fingerprint(self) -> bytes:
        """Of everything but the goal, which does not move the best rate."""
        values = [getattr(self, name) for name in _FINGERPRINTED]
        values += (*self.heaps, *self.centres, *self.limits.values())
        others = repr([value for value in values if not isinstance(value, np.ndarray)]).encode()
        arrays = (value.tobytes() for value in values if isinstance(value, np.ndarray))
        return hashlib.blake2b(b"|".join([others, *arrays])).digest()

    @property
    def has_income(self) -> bool:
        return bool(self.subsidy or np.count_nonzero(self.selling_prices))

    def keeps(self, rule: NamedRule) -> bool:
        return rule.name not in self.rules_off

    def without(self, *rules: NamedRule) -> "Problem":
        return replace(self, rules_off=tuple(sorted({*self.rules_off, *(rule.name for rule in rules)})))

    def amounts(self, limit: NamedRule) -> Floats:
        return self.limits[limit.name]

    def with_amounts(self, limit: NamedRule, amounts: Floats) -> "Problem":
        return replace(self, limits={**self.limits, limit.name: amounts})


_FINGERPRINTED = [name for name in Problem.__annotations__ if name not in ("goal", "limits", "heaps", "centres")]
