"""A plan with all its figures. It is the one answer of every engine, and what every view reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clothing_gui.model.goal import FLOOR_TOLERANCE
from clothing_gui.model.problem import Floats, NamedRule, Problem


class Costs(NamedTuple):
    processing: float
    sorting: float
    remanufacturing: float
    new_material: float
    disposal: float


class Lot(NamedTuple):
    """The part of a category that takes one route, in kg."""

    category: int
    product: int | None  # None goes straight to waste
    clothes: float
    new_material: float
    output: float
    waste: float


@dataclass(frozen=True, eq=False)
class Schedule:
    problem: Problem
    flows: Floats  # kg of clothes sent, categories by products
    recovered: Floats  # the kg of those that end in the product
    output: Floats  # kg made, categories by products
    new_material: Floats  # kg, materials by products
    waste: Floats  # kg in each category
    costs: Costs
    sales: float

    @property
    def categories(self) -> tuple[str, ...]:
        return self.problem.categories

    @property
    def products(self) -> tuple[str, ...]:
        return self.problem.products

    @property
    def materials(self) -> tuple[str, ...]:
        return self.problem.materials

    @property
    def intake(self) -> float:
        return self.problem.intake

    @property
    def made(self) -> Floats:
        """The kg of each product."""
        return np.asarray(self.output.sum(axis=0))

    @property
    def drawn(self) -> Floats:
        """The kg of each new material."""
        return np.asarray(self.new_material.sum(axis=1))

    @property
    def total_waste(self) -> float:
        return float(self.waste.sum())

    @cached_property
    def recycle_rate(self) -> float:
        taken_in = self.intake + self.new_material.sum()
        return min(float(self.output.sum() / taken_in), 1.0) if taken_in else 0.0

    @property
    def clothes_recovered(self) -> float:
        return 1 - self.total_waste / self.intake if self.intake else 0.0

    @property
    def total_cost(self) -> float:
        return sum(self.costs)

    @property
    def cost_per_kg(self) -> float:
        return self.total_cost / self.intake if self.intake else 0.0

    @property
    def net_cost(self) -> float:
        return self.total_cost - self.sales

    def reaches(self, rate_floor: float) -> bool:
        return not rate_floor or self.recycle_rate >= rate_floor - FLOOR_TOLERANCE

    def lots(self) -> Iterator[Lot]:
        """Every kg of the intake, category by category."""
        for category, supply in enumerate(self.problem.supply.tolist()):
            for product in np.flatnonzero(self.flows[category]).tolist():
                sent, kept, made = (float(kg[category, product]) for kg in (self.flows, self.recovered, self.output))
                yield Lot(category, product, sent, made - kept, made, sent - kept)
            if (unsent := supply - float(self.flows[category].sum())) > 1e-9 * supply:
                yield Lot(category, None, unsent, 0.0, 0.0, unsent)

    def drawn_by(self, lot: Lot) -> Floats:
        """The kg of each new material."""
        if lot.product is None:
            return np.zeros(len(self.materials))
        return lot.new_material * self.problem.recipes[:, lot.product]

    def pile(self, category: int) -> float:
        return float(self.problem.supply[category])

    def limit(self, rule: NamedRule) -> Floats:
        """The amounts that the plan was held to."""
        return self.problem.amounts(rule)
