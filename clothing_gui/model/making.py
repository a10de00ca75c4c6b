"""What becomes of the piles, in one period or in all."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Problem


class Lot(NamedTuple):
    """The part of a category that takes one route, in kg."""

    category: int
    product: int | None  # None goes straight to waste
    clothes: float
    new_material: float
    output: float
    waste: float


@dataclass(frozen=True, eq=False)
class Making:
    problem: Problem
    flows: Floats  # kg of clothes sent, categories by products
    discarded: Floats  # kg of each category
    recovered: Floats  # the kg of the flows that end in the product
    output: Floats  # kg made, categories by products
    made: Floats  # kg of each product
    new_material: Floats  # kg, materials by products
    waste: Floats  # kg in each category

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
    def piles(self) -> Floats:
        """The kg that leave each category."""
        return np.asarray(self.flows.sum(axis=1) + self.discarded)

    @property
    def drawn(self) -> Floats:
        """The kg of each new material."""
        return np.asarray(self.new_material.sum(axis=1))

    @property
    def total_waste(self) -> float:
        return float(self.waste.sum())

    def lots(self) -> Iterator[Lot]:
        """Every kg that leaves a pile, category by category."""
        for category, (pile, unsent) in enumerate(zip(self.piles.tolist(), self.discarded.tolist(), strict=True)):
            for product in np.flatnonzero(self.flows[category]).tolist():
                sent, kept, made = (float(kg[category, product]) for kg in (self.flows, self.recovered, self.output))
                yield Lot(category, product, sent, made - kept, made, sent - kept)
            if unsent > 1e-9 * pile:
                yield Lot(category, None, unsent, 0.0, 0.0, unsent)

    def drawn_by(self, lot: Lot) -> Floats:
        """The kg of each new material."""
        if lot.product is None:
            return np.zeros(len(self.materials))
        return lot.new_material * self.problem.recipes[:, lot.product]


def making_of(problem: Problem, sent: Floats, discarded: Floats) -> Making:
    """From the kg sent along each open route, and those discarded from each pile."""
    flows = np.zeros(problem.is_open.shape)
    flows[problem.is_open] = sent
    recovered, added = flows * problem.yields, flows * problem.needs
    output, waste = recovered + added, (flows - recovered).sum(axis=1) + discarded
    return Making(
        problem, flows, discarded, recovered, output, output.sum(axis=0), problem.recipes * added.sum(axis=0), waste
    )
