"""Who may draw each new material, and how much of it there is."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.rules.rule import Limit, LimitWords, Rule
from clothing_gui.model.rules.sources import CellChange
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Cell, number_in


class OneProductPerMaterial(Rule):
    """at most one N_lk > 0 for each l"""

    name = "One product per material"
    rank = 50
    switch = settings.ONE_PRODUCT_PER_MATERIAL
    is_linear = False

    def add_rows(self, program: PlanProgram) -> None:
        problem = program.problem
        drawing = np.flatnonzero(program.unknowns.route_needs)
        users = [np.flatnonzero(recipe) for recipe in problem.recipes]
        program.add_switches(len(problem.products), drawing, problem.routes.product[drawing], users)

    def routes_left_by(self, plan: Schedule) -> Flags:
        return np.asarray((plan.problem.needs == 0) | plan.new_material.any(axis=0))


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
        """What is lacking joins the delivery that comes first."""
        table, rows = study[schema.DELIVERIES], study.included_batches()
        periods = arrival_periods(study[schema.BATCHES], study[plant_schema.PERIODS])
        row, column = int(rows[periods[rows].argmin()]), table.across_index(index)
        lacking = amount - float(self.amounts(study)[index])
        return CellChange(schema.DELIVERIES, (row, column), (number_in(table.rows[row][column]) or 0.0) + lacking)


class MaterialStock(Limit):
    """Σ_k N_lk so far ≤ S_l delivered so far"""

    name = translatable("Material stock")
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
    period_words = words._replace(
        finding=translatable("{change} kg more {name} is needed by the end of {period} than is delivered by then."),
        advice=translatable("have {change} kg more {name} delivered with the earliest batch"),
    )

    def sums(self, plan: Unknowns) -> Sums:
        return self._drawn_so_far(plan) + plan.problem.deliveries_to_come

    def used(self, plan: Schedule) -> Floats:
        return np.asarray(plan.drawn_by_period.cumsum(axis=0) + plan.problem.deliveries_to_come)

    def still_to_come(self, problem: Problem) -> Floats | float:
        return problem.deliveries_to_come

    def add_rows(self, program: PlanProgram) -> None:
        super().add_rows(program)
        # A larger delivery is no help before the first batch comes, so those periods have rows that are never eased.
        problem = program.problem
        has_begun = (problem.heaps.firm + problem.heaps.offered).sum(axis=1).cumsum() > 0
        if not has_begun.all():
            delivered = np.maximum(problem.amounts(self) - problem.deliveries_to_come, 0)
            most = np.where(has_begun[:, None], np.inf, delivered)
            program.at_most("Material before any batch", self._drawn_so_far(program.unknowns), most)

    def scaled(self, problem: Problem, by: float) -> Problem:
        return replace(super().scaled(problem, by), deliveries_to_come=problem.deliveries_to_come * by)

    def size(self, problem: Problem) -> float:
        return problem.intake

    def _drawn_so_far(self, plan: Unknowns) -> Sums:
        return (plan.new_material @ plan.problem.recipes.T).so_far()

    def is_set(self, problem: Problem) -> Flags:
        return np.asarray(problem.recipes.any(axis=1))


ONE_PRODUCT_PER_MATERIAL, MATERIAL_STOCK = OneProductPerMaterial(), MaterialStock()
