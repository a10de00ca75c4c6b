"""What every rule has, and what a limit has besides."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from clothing_gui.language.figures import amount, exact_amount, percent
from clothing_gui.language.messages import say, translated
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.rules.sources import Source
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.study import Study
from clothing_gui.study.tables.columns import Column


class Rule(ABC):
    """A subclass's docstring starts with its inequality, in the symbols of docs/model.md."""

    name: str
    switch: Column | None = None  # the setting that turns it off
    is_linear = True  # else it chooses among routes, with switches
    rank: int = 100  # among remedies, the lowest is offered first

    def __repr__(self) -> str:
        return self.name

    @abstractmethod
    def add_rows(self, program: PlanProgram) -> None: ...

    def applies_to(self, problem: Problem) -> bool:
        return problem.keeps(self)

    def routes_left_by(self, plan: Schedule) -> Flags:
        """Those that the plan's choices leave open, where the rule has choices."""
        return plan.problem.is_open

    def why_unkeepable(self, problem: Problem) -> str:
        """For when turning it off is enough to give a plan."""
        return say('The rule "{rule}" cannot be kept.', rule=self.switch.name if self.switch else self.name)


class LimitWords(NamedTuple):
    """Translatable. Each may use the fields `name`, of the product, material or work centre, and `currency`."""

    label: str
    eased: str  # by the field `step`
    subject: str  # at the field `now`
    finding: str  # why there is no plan, if `now` would have to be `then`, which is `change` away
    advice: str
    guess: str = ""  # all its amounts together, where they are worth testing as a wrong guess


class Limit(Rule):
    """A rule that holds some sums to amounts which the planner enters, and can ease.

    It has an amount for each item in each period, or one for each item that holds in every period.
    """

    source: Source
    words: LimitWords
    period_words: LimitWords | None = None  # for a study with several periods. These also have the field `period`
    lasting_words: LimitWords | None = None  # where one change to all periods is a remedy in its own right
    spread_finding = ""  # translatable, where it would mislead to name one of the periods that fall short together
    is_least = False
    is_share = False  # of the clothes

    @abstractmethod
    def sums(self, plan: Unknowns) -> Sums: ...

    @abstractmethod
    def used(self, plan: Schedule) -> Floats:
        """In the shape of the sums."""

    def still_to_come(self, problem: Problem) -> Floats | float:
        """The part of an amount that a period cannot use yet. The sums and `used` count it as used."""
        return 0.0

    @property
    def direction(self) -> int:
        """The sign of a change that eases it."""
        return -1 if self.is_least else 1

    def read(self, study: Study) -> Floats:
        return self.source.amounts(study, blank=0.0 if self.is_least else math.inf)

    def add_rows(self, program: PlanProgram) -> None:
        sums, problem = self.sums(program.unknowns), program.problem
        amounts = problem.amounts(self).reshape(-1, sums.shape[1])
        if self.is_share:
            sums, amounts = sums - program.unknowns.clothes * amounts, 0 * amounts
        require = program.at_least if self.is_least else program.at_most
        require(
            self.name, sums, np.where(self.is_set(problem).reshape(amounts.shape), amounts, self.direction * np.inf)
        )

    def applies_to(self, problem: Problem) -> bool:
        return problem.keeps(self) and any(self.is_set(problem).tolist())

    def is_set(self, problem: Problem) -> Flags:
        """Which of its amounts could ever hold a plan back."""
        amounts = problem.amounts(self)
        return amounts > 0 if self.is_least else amounts < math.inf

    def is_easable(self, problem: Problem) -> Flags:
        """Which of them it would be sensible advice to change."""
        return self.is_set(problem)

    def stakes(self, problem: Problem) -> Floats:
        """For each item, from 0 to 1. Of equally small cures, the one with the least at stake is offered."""
        return np.zeros(1)

    def scaled(self, problem: Problem, by: float) -> Problem:
        return problem.with_amounts(self, problem.amounts(self) * by)

    def size(self, problem: Problem) -> float:
        """A large amount in its unit, of which a small change is a hundredth."""
        return problem.intake / len(problem.periods)

    def show(self, figure: float) -> str:
        return percent(figure) if self.is_share else amount(figure)

    def show_change(self, change: float) -> str:
        """Rounded up, since it is added to a figure as it is printed."""
        return percent(change) if self.is_share else exact_amount(math.ceil(change * 100 - 1e-6) / 100)

    def words_for(self, problem: Problem) -> LimitWords:
        return (len(problem.periods) > 1 and self.period_words) or self.words

    def finding(self, problem: Problem, **fields: str) -> str:
        return translated(self.words_for(problem).finding, **fields)
