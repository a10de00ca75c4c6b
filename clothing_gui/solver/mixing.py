"""A plan for one method is a plan for the mix too, so the mix is never shown as worse than one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from clothing_gui.model.evaluator import valid_plan
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import unknowns_of
from clothing_gui.model.schedule import Decisions, Schedule
from clothing_gui.solver.outcome import Outcome, Status, judged


def with_best_mix(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """A study's outcomes. Only a mix whose search ran out of time can gain."""
    *singles, mix = outcomes
    if mix.mixed and mix.status is Status.INFEASIBLE and any(each.plan for each in singles):
        return [*singles, Outcome(mix.problem, Status.UNKNOWN, is_well_scaled=False)]  # only rounding can do this
    planned = [each for each in (mix, *singles) if each.plan]
    if not mix.mixed or mix.is_proven or not planned:
        return list(outcomes)
    plans, common_floor = [each.plan for each in planned if each.plan], planned[0].common_floor
    floor = mix.problem.goal.rate_floor(max(mix.best_rate or 0, *(each.recycle_rate for each in plans)), common_floor)
    best = min((each for each in plans if each.reaches(floor)), key=lambda each: each.net_cost, default=plans[0])
    if best is mix.plan or (plan := valid_plan(mix.problem, _as_mix(best, mix.problem))) is None:
        return list(outcomes)
    cost_bound = unknowns_of(mix.problem).least_net_cost if mix.cost_bound is None else mix.cost_bound
    bounds = (1.0 if mix.rate_bound is None else mix.rate_bound, cost_bound)
    highest = mix.best_rate_plan or plan
    better = judged(mix.problem, plan, highest, *bounds, mix.swarm, common_floor, mix.is_well_scaled, mix.steps)
    return [*singles, replace(better, bases=mix.bases)]


def _as_mix(plan: Schedule, mix: Problem) -> Decisions:
    single, decided = plan.problem, plan.decisions
    own = set(zip(single.category_methods, single.categories, strict=True))
    is_own = np.array([pile in own for pile in zip(mix.category_methods, mix.categories, strict=True)])
    sent, discarded = (np.zeros((len(mix.periods), len(each))) for each in (mix.routes.category, is_own))
    sent[:, is_own[mix.routes.category]], discarded[:, is_own] = decided.sent, decided.discarded
    by_method = decided.sorted * (np.array(mix.methods) == single.method)
    return decided._replace(sorted=by_method, sent=sent, discarded=discarded)
