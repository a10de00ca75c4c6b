"""How sure a plan's profit is, given what its loads may turn out to hold."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.analysis.comparison import Comparison, far_apart
from clothing_gui.analysis.learning.coming_loads import ComingLoads
from clothing_gui.analysis.learning.worth import Worths, marginal_worths, pile_rows, worths_of
from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.analysis.results.allotment import Allotment, allot
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.loads import loads_of
from clothing_gui.model.problem import Floats
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.replanning import Replanned, Replanner
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.records.learning import RECENT_WEEKS
from clothing_gui.study.records.mixes import Mixes, mixes_of
from clothing_gui.study.records.sorted_loads import SortedLoads, sorted_loads, start_of_last
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings

DRAWS = 200


@dataclass(frozen=True, eq=False)
class Risk:
    outcome: Outcome
    draws: list[Replanned]
    coming: list[ComingLoads]
    worths: Worths
    has_marginal_worths: bool  # else they are averages
    is_behind_records: bool  # the study's shares are not those that its records give

    @cached_property
    def profits(self) -> Floats:
        return np.array([draw.profit for draw in self.draws])

    @property
    def profit_range(self) -> tuple[float, float]:
        """The 10th and 90th percentiles, placed so that one more draw falls between them 8 times in 10."""
        low, high = np.quantile(self.profits, (0.1, 0.9), method="weibull").tolist()
        return low, high

    @property
    def chance_kept(self) -> float:
        return sum(draw.is_kept for draw in self.draws) / len(self.draws)


def risk_of(comparison: Comparison, outcome: Outcome, control: Control | None = None, count: int = DRAWS) -> Risk:
    """The outcome must have a plan. The study's seed settles the draws. Raises `StoppedError`."""
    study, control, worths = comparison.study, control or Control(), worths_of(comparison)
    mixes, is_behind = _mixes_in_use(study)
    coming, rows = _coming_loads(study, outcome, mixes, worths), pile_rows(study, outcome.problem)
    random, draws = np.random.default_rng(int(study.number(settings.SEED))), []
    with control.stopping_on_ctrl_c():
        replanner = Replanner(outcome, Deadline.after(math.inf, control))
        for done in range(count):
            control.raise_if_stopped()
            control.report(Progress(done, count, say("Risk")))
            filled = np.zeros((len(outcome.problem.periods), len(rows)))
            for loads in coming:
                kg = loads.draw(random)
                filled[: len(kg), rows.searchsorted(loads.piles)] = kg
            try:
                draws.append(replanner.replan(filled))
            except OutOfTimeError:
                control.raise_if_stopped()
                raise InputError(sentences(say("The risk cannot be worked out."), far_apart())) from None
    gains = [draw.gains for draw in draws if draw.gains]
    is_marginal = 2 * len(gains) >= count  # a few draws that only just keep the target would overprice everything
    worths = marginal_worths(study, outcome.problem, gains) if is_marginal else worths
    return Risk(outcome, draws, coming, worths, is_marginal, is_behind)


def _mixes_in_use(study: Study) -> tuple[dict[str, Mixes], bool]:
    """From the recent records, if the study was learnt from those, and else from all."""
    usual, everything = study[schema.CATEGORIES].numbers(schema.SHARE), sorted_loads(study)

    def is_learnt(loads: SortedLoads) -> bool:
        return np.allclose(loads.kg.sum(axis=0) / loads.totals.sum(), usual[loads.piles], rtol=0, atol=1e-9)

    chosen = {loads.method: loads for loads in everything}
    for weeks in RECENT_WEEKS:
        if not all(map(is_learnt, chosen.values())):
            chosen |= {
                each.method: each for each in sorted_loads(study, start_of_last(weeks, study)) if is_learnt(each)
            }
    return {method: mixes_of(loads) for method, loads in chosen.items()}, not all(map(is_learnt, chosen.values()))


def _coming_loads(study: Study, outcome: Outcome, mixes: dict[str, Mixes], worths: Worths) -> list[ComingLoads]:
    assert outcome.plan
    loads, names = loads_of(study), study[schema.METHODS].names()
    parts = allot(loads, outcome.plan)
    return [
        ComingLoads(loads, Allotment(*(each[own] for each in parts)), names.index(name), mixes.get(name), worths.piles)
        for place, name in enumerate(outcome.problem.methods)
        if (own := parts.methods == place).any()
    ]
