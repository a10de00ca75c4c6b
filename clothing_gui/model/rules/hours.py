"""The hours of each work centre, and its overtime."""

import numpy as np

from clothing_gui.language.messages import say, translatable
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import ByPeriod, InColumn
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema


class Hours(Limit):
    """Σ kg / speed ≤ hours + overtime, at each work centre in each period"""

    name = translatable("Hours")
    rank = 4
    source = ByPeriod(plant_schema.HOURS_BY_PERIOD, plant_schema.HOURS)
    words = LimitWords(
        label=translatable("{name} hours"),
        eased=translatable("{step} h more in {name}"),
        subject=translatable("the {now} hours of {name}"),
        finding=translatable("The plan needs {change} in {name}."),
        advice=translatable("raise the hours of {name} to {then}"),
        guess=translatable("Hours"),
    )
    period_words = LimitWords(
        label=translatable("{name} hours"),
        eased=translatable("{step} h more in {name} in each period"),
        subject=translatable("the {now} hours of {name} in {period}"),
        finding=translatable("{period} needs {change} in {name}."),
        advice=translatable("raise the hours of {name} in {period} to {then}"),
    )
    lasting_words = words._replace(
        subject=translatable("the hours of {name}"),
        finding=translatable("{name} needs {change} in every period."),
        advice=translatable("give {name} {change} in every period"),
    )

    def sums(self, plan: Unknowns) -> Sums:
        return plan.hours - plan.overtime

    def used(self, plan: Schedule) -> Floats:
        return plan.hours - plan.decisions.overtime

    def show_change(self, change: float) -> str:
        hours = super().show_change(change)
        return say("1 more hour") if hours == "1" else say("{hours} more hours", hours=hours)

    def size(self, problem: Problem) -> float:
        return 100.0  # so that a small change is one hour


class Overtime(Limit):
    """overtime ≤ overtime hours, at each work centre in each period"""

    name = translatable("Overtime")
    rank = 25
    source = InColumn(plant_schema.WORK_CENTRES, plant_schema.OVERTIME)
    words = LimitWords(
        label=translatable("{name} overtime"),
        eased=translatable("{step} h more overtime in {name}"),
        subject=translatable("the {now} hours of overtime in {name}"),
        finding=translatable("{name} may work {now} hours of overtime, but {then} are needed."),
        advice=translatable("allow {then} hours of overtime in {name}"),
    )
    period_words = LimitWords(
        label=translatable("{name} overtime"),
        eased=translatable("{step} h more overtime in {name} in each period"),
        subject=translatable("the {now} hours of overtime in {name}"),
        finding=translatable("{name} may work {now} hours of overtime, but {period} needs {then}."),
        advice=translatable("allow {then} hours of overtime in {name} in each period"),
    )

    def read(self, study: Study) -> Floats:
        return self.source.amounts(study, blank=0.0)

    def sums(self, plan: Unknowns) -> Sums:
        return plan.overtime

    def used(self, plan: Schedule) -> Floats:
        return plan.decisions.overtime

    def is_easable(self, problem: Problem) -> Flags:
        """Overtime that has no price has not been thought about, and would pass for free hours."""
        return np.asarray((problem.amounts(self) > 0) | (problem.centres.overtime_costs > 0))

    def size(self, problem: Problem) -> float:
        return HOURS.size(problem)


HOURS, OVERTIME = Hours(), Overtime()
