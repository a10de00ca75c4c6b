"""The two things that the solver minimises, each as a score with a linear estimate."""

from dataclasses import dataclass
from typing import Protocol

from clothing_gui.solver.arrays import Floats
from clothing_gui.solver.formulation import Formulation, typical


@dataclass(frozen=True, eq=False)
class Estimate:
    """A linear function that is below `anchor` exactly where the score is, and no higher there."""

    costs: Floats
    offset: float
    unit: float
    anchor: float

    def bound(self, value: float) -> float:
        """No plan whose `costs` add up to `value` or more scores below this."""
        return value if value == float("inf") else min(self.anchor, self.offset + self.unit * value)


class Goal(Protocol):
    @property
    def form(self) -> Formulation: ...

    @property
    def is_linear(self) -> bool: ...

    def score(self, fractions: Floats) -> float: ...

    def first_bound(self) -> float: ...

    def estimate(self, anchor: float) -> Estimate: ...

    def tolerance(self, score: float) -> float:
        """The least improvement that is worth searching for."""


@dataclass(frozen=True)
class BestRate:
    """The rate is a ratio. Dinkelbach's form is linear, and exact at its anchor."""

    form: Formulation
    is_linear: bool = False

    def score(self, fractions: Floats) -> float:
        return -self.form.rate(fractions)

    def first_bound(self) -> float:
        return -1.0

    def estimate(self, anchor: float) -> Estimate:
        form, rate = self.form, -min(anchor, 0)
        scale = 100 * form.category_count
        costs = (rate * form.new_material - form.output) * (scale / (form.arrays.intake or 1))
        return Estimate(costs, 0.0, 1 / scale, -rate)

    def tolerance(self, score: float) -> float:
        return 2e-8


@dataclass(frozen=True)
class LeastCost:
    form: Formulation
    is_linear: bool = True

    def score(self, fractions: Floats) -> float:
        return self.form.base_cost + float(self.form.added_net_cost @ fractions)

    def first_bound(self) -> float:
        cheapest = self.form.as_grid(self.form.added_net_cost, 0).min(axis=1, initial=0)
        return self.form.base_cost + float(cheapest.sum())

    def estimate(self, anchor: float) -> Estimate:
        costs = self.form.added_net_cost
        # HiGHS ends sooner when it can see that the costs are whole numbers.
        unit = 1.0 if self.form.is_all_or_nothing and 1 < typical(costs) < 1e5 else typical(costs)
        return Estimate(costs / unit, self.form.base_cost, unit, float("inf"))

    def tolerance(self, score: float) -> float:
        return max(1e-6 * abs(score), 1e-9 * typical(self.form.added_net_cost))
