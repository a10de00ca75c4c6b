"""Who may draw each new material, and how much of it there is."""

from collections.abc import Sequence

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.routes import Routes, Sums
from clothing_gui.model.rules.rule import Limit, LimitWords, Rule
from clothing_gui.model.rules.sources import CellChange
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Cell, number_in


class OneProductPerMaterial(Rule):
    """at most one N_lk > 0 for each l"""

    name = "One product per material"
    rank = 50
    switch = settings.ONE_PRODUCT_PER_MATERIAL

    def add_rows(self, program: PlanProgram) -> None:
        routes, problem = program.routes, program.routes.problem
        drawing = np.flatnonzero(routes.new_material)
        may_draw = program.add_switches(len(problem.products), drawing, switch_of_route=routes.product[drawing])
        for recipe in problem.recipes:
            program.allow_one_of(may_draw[recipe > 0])


class _Deliveries:
    """What came with the included batches."""

    def amounts(self, study: Study, blank: float = 0.0) -> Floats:
        delivered = study[schema.DELIVERIES].grid()[study.included_batches()]
        return np.asarray(np.where(np.isnan(delivered), 0, delivered).sum(axis=0))

    def names(self, study: Study) -> Sequence[str]:
        return study[schema.PRICES].names()

    def cells(self, study: Study) -> Sequence[Cell]:
        return [cell for row in study[schema.DELIVERIES].rows for cell in row]

    def change(self, study: Study, index: int, amount: float) -> CellChange:
        """What is lacking joins the first batch's delivery."""
        table = study[schema.DELIVERIES]
        row, column = int(study.included_batches()[0]), table.across_index(index)
        lacking = amount - float(self.amounts(study)[index])
        return CellChange(schema.DELIVERIES, (row, column), (number_in(table.rows[row][column]) or 0.0) + lacking)


class MaterialStock(Limit):
    """Σ_k N_lk ≤ S_l"""

    name = "Material stock"
    rank = 70
    switch = settings.LIMIT_TO_STOCK
    source = _Deliveries()
    words = LimitWords(
        label=translatable("{name} stock"),
        eased=translatable("{step} kg more {name} in stock"),
        subject=translatable("the stock limit of {now} kg for {name}"),
        finding=translatable("The stock of {name} is {now} kg, but {then} kg is needed."),
        advice=translatable("raise the stock of {name} to {then} kg"),
        guess=translatable("Material stock"),
    )

    def sums(self, routes: Routes) -> Sums:
        return routes.by_material(routes.new_material)

    def is_set(self, problem: Problem) -> Flags:
        return np.asarray(problem.recipes.any(axis=1))


ONE_PRODUCT_PER_MATERIAL, MATERIAL_STOCK = OneProductPerMaterial(), MaterialStock()
