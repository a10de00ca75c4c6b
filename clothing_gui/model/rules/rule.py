"""What every rule has, and what a limit has besides."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from clothing_gui.language.messages import say, translated
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.routes import Routes, Sums, routes_of
from clothing_gui.model.rules.sources import Source
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.study import Study
from clothing_gui.study.tables.columns import Column


class Rule(ABC):
    """A subclass's docstring starts with its inequality, in the symbols of docs/model.md."""

    name: str
    switch: Column | None = None  # the setting that turns it off
    rank: int = 100  # among remedies, the lowest is offered first

    def __repr__(self) -> str:
        return self.name

    @abstractmethod
    def add_rows(self, program: PlanProgram) -> None: ...

    def applies_to(self, problem: Problem) -> bool:
        return problem.keeps(self)

    def why_unkeepable(self, problem: Problem) -> str:
        """For when turning it off is enough to give a plan."""
        return say('The rule "{rule}" cannot be kept.', rule=self.switch.name if self.switch else self.name)


@dataclass(frozen=True)
class LimitWords:
    """Translatable. Each may use the fields `name`, of the product or material, and `currency`."""

    label: str
    eased: str  # by the field `step`
    subject: str  # at the field `now`
    finding: str  # why there is no plan, if `now` would have to be `then`
    advice: str
    guess: str = ""  # all its amounts together, where they are worth testing as a wrong guess


class Limit(Rule):
    """A rule that holds some sums to amounts which the planner enters, and can ease."""

    source: Source
    words: LimitWords
    is_least = False

    @abstractmethod
    def sums(self, routes: Routes) -> Sums:
        """One for each amount."""

    @property
    def direction(self) -> int:
        """The sign of a change that eases it."""
        return -1 if self.is_least else 1

    def read(self, study: Study) -> Floats:
        return self.source.amounts(study, blank=0.0 if self.is_least else float("inf"))

    def add_rows(self, program: PlanProgram) -> None:
        require = program.at_least if self.is_least else program.at_most
        require(self.name, self.sums(program.routes), program.routes.problem.amounts(self))

    def applies_to(self, problem: Problem) -> bool:
        return problem.keeps(self) and any(self.is_set(problem).tolist())

    def is_set(self, problem: Problem) -> Flags:
        """Which of its amounts could ever hold a plan back."""
        amounts = problem.amounts(self)
        return amounts > 0 if self.is_least else amounts < float("inf")

    def used(self, plan: Schedule) -> Floats:
        routes = routes_of(plan.problem)
        return self.sums(routes).at(routes.fractions(plan.flows))

    def size(self, problem: Problem) -> float:
        """A large amount in its unit, of which a small change is a hundredth."""
        return problem.intake

    def finding(self, problem: Problem, **fields: str) -> str:
        return translated(self.words.finding, **fields)
