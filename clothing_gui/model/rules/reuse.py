"""The part of the clothes that is promised to reuse."""

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import InSetting
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.tables import settings


class LeastReuse(Limit):
    """Σ f_jk y_jk into Reuse products ≥ least reuse × clothes"""

    name = translatable("Least reuse")
    rank = 15
    is_least = is_share = True
    source = InSetting(settings.LEAST_REUSE)
    words = LimitWords(
        label=translatable("Least reuse"),
        eased=translatable("a least reuse that is {step} lower"),
        subject=translatable("the least reuse of {now}"),
        finding=translatable("The least reuse is {now}, but at most {then} of the clothes can be reused."),
        advice=translatable("lower the least reuse to {then}"),
    )

    def sums(self, plan: Unknowns) -> Sums:
        return ((plan.made - plan.new_material) * plan.problem.is_reused).total()

    def used(self, plan: Schedule) -> Floats:
        return np.array([[plan.fates.reused]])

    def size(self, problem: Problem) -> float:
        return 1.0


LEAST_REUSE = LeastReuse()
