"""What is minimised, in units that suit HiGHS."""

from typing import NamedTuple

from clothing_gui.model.evaluator import valid_plan
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.program import cost_of
from clothing_gui.model.rules.hours import HOURS
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.highs.precision import WIDEST_SPREAD, typical
from clothing_gui.solver.highs.simplex import Basis


class Objective(NamedTuple):
    costs: Floats  # of the unknowns
    unit: float
    constant: float

    def value(self, scaled: float) -> float:
        """In the planner's units."""
        return self.constant + self.unit * scaled

    def at(self, values: Floats) -> float:
        return self.value(cost_of(self.costs, values))


def objective_of(total: Sums, unknowns: Unknowns) -> Objective:
    costs = total.coefficients(unknowns.size)
    unit = typical(costs)
    return Objective(costs / unit, unit, total.constant.item())


class Lowest(NamedTuple):
    plan: Schedule | None  # which the evaluator has passed
    bound: float  # on the objective. It is infinite when there is no plan
    basis: Basis | None = None


def plan_from(unknowns: Unknowns, values: Floats, rate_floor: float) -> Schedule | None:
    problem = unknowns.problem
    regular_hours = problem.amounts(HOURS).reshape(len(problem.periods), -1)
    return valid_plan(problem, unknowns.decisions(values[: unknowns.size], regular_hours), rate_floor)


def is_well_scaled(program: PlanProgram) -> bool:
    return program.spread <= WIDEST_SPREAD
