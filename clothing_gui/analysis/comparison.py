"""Solve every sorting method of a study, and name the winner."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import starmap

from clothing_gui.analysis.remedies import Remedy, explain_no_plan
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.goal import Goal
from clothing_gui.model.problems import problems_of
from clothing_gui.solver.contest import solve_rivals
from clothing_gui.solver.control import Control
from clothing_gui.solver.engines import fly_swarm
from clothing_gui.solver.options import Options, is_small
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome, Status, cost_scale
from clothing_gui.solver.swarm.flight import SwarmSettings
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import raise_errors
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings

_MIXING_NOISE, _ROUNDING = 2e-6, 1e-9  # of a plan's cost


@dataclass(frozen=True, eq=False)
class Comparison:
    study: Study
    outcomes: tuple[Outcome, ...]  # in the study's order of methods, and then their mix
    solve_seconds: float = 0.0
    remedies: tuple[Remedy, ...] = ()  # for the methods that have no plan

    @property
    def goal(self) -> Goal:
        return self.outcomes[0].problem.goal

    @property
    def intake(self) -> float:
        return self.outcomes[0].problem.intake

    @property
    def periods(self) -> tuple[str, ...]:
        return self.outcomes[0].problem.periods

    @property
    def has_income(self) -> bool:
        return self.outcomes[0].problem.has_income or self.goal.is_profit_first

    @property
    def planned(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.plan]

    @property
    def is_impossible(self) -> bool:
        """Whether every method is proven to have no plan."""
        return all(outcome.status is Status.INFEASIBLE for outcome in self.outcomes)

    @property
    def winner(self) -> Outcome | None:
        return self.best_of(self.planned)

    @property
    def buys_nothing(self) -> bool:
        """The methods then tie, and the first is the winner only by its place."""
        return bool(self.winner and self.winner.buys_nothing)

    @property
    def winning_choice(self) -> str | None:
        """What to name as the winner."""
        return buying_nothing() if self.buys_nothing else self.winner.method if self.winner else None

    @property
    def nearest_to_a_plan(self) -> Outcome:
        """Of the methods that have none, that with the smallest remedy."""
        remedy = min(self.remedies, key=lambda each: each.size, default=None)
        return next(outcome for outcome in self.outcomes if remedy is None or outcome.method == remedy.method)

    @property
    def best_single(self) -> Outcome | None:
        """The winner, were the methods not mixed."""
        return self.best_of([outcome for outcome in self.planned if not outcome.mixed])

    @property
    def is_settled(self) -> bool:
        """Whether more time could change neither the winner, nor whether it reaches the target."""
        winner = self.winner
        return all(each.is_proven or (winner and not _may_overtake(each, winner)) for each in self.outcomes)

    def best_of(self, planned: Sequence[Outcome]) -> Outcome | None:
        """The goal applied across methods: the cheapest of those that reach the rate floor, and the first in a tie."""
        if not planned:
            return None
        common = next((outcome.common_floor for outcome in planned if outcome.common_floor), None)
        best_rate = max(each.best_rate or max(each.recycle_rate, each.rate_floor) for each in planned)
        floor = common.rate if common else self.goal.rate_floor(best_rate)
        contenders = [each for each in planned if each.plan and each.plan.reaches(max(floor - RATE_TOLERANCE, 0))]
        contenders = contenders or [max(planned, key=lambda outcome: outcome.recycle_rate)]
        least = min(map(_cost_in_a_tie, contenders))
        return next(each for each in contenders if _cost_in_a_tie(each) <= least + _rounding_in(each))

    def bottom_line(self, net_cost: float) -> float:
        """A net cost, or a change in one, in the goal's terms: as profit where that is the goal."""
        return 0 - net_cost if self.goal.is_profit_first else net_cost

    @property
    def is_quick(self) -> bool:
        """Whether every method is small enough to be proven at once."""
        return all(is_small(outcome.problem) for outcome in self.outcomes)

    def index_of(self, outcome: Outcome) -> int:
        return self.outcomes.index(outcome)


def _may_overtake(outcome: Outcome, winner: Outcome) -> bool:
    if outcome.plan is None:
        return True
    reach, target = outcome.recycle_rate + outcome.rate_doubt, winner.problem.goal.target_rate
    if outcome is winner:
        return winner.misses_target and reach >= (target or 0)
    is_rate_met = winner.problem.goal.known_floor is not None and not winner.misses_target
    if not is_rate_met and outcome.rate_doubt > 0 and reach > winner.recycle_rate + RATE_TOLERANCE:
        return True
    return reach >= winner.rate_floor - RATE_TOLERANCE and outcome.net_cost - outcome.cost_doubt < winner.net_cost


def _cost_in_a_tie(outcome: Outcome) -> float:
    """The mix must gain more than the solver's tolerances can."""
    handicap = _MIXING_NOISE * cost_scale(outcome.plan) if outcome.plan and outcome.mixed else 0
    return outcome.net_cost + handicap


def _rounding_in(outcome: Outcome) -> float:
    return _ROUNDING * cost_scale(outcome.plan) if outcome.plan else 0


def solve_study(
    study: Study, *, swarm: bool = True, control: Control | None = None, earlier: Comparison | None = None
) -> Comparison:
    """Compare the study's methods. Raises `InputError` if the study has errors.

    The result of an `earlier` state of the study makes a large one far quicker to solve.
    Progress is an empty `Comparison`, and then an `Outcome` whenever a method has moved on.
    """
    raise_errors(find_problems(study))
    control = control or Control()
    with control.stopping_on_ctrl_c():
        return _compare(study, options_of(study, swarm, earlier), control)


def _compare(study: Study, options: Options, control: Control) -> Comparison:
    started = time.perf_counter()
    problems = list(problems_of(study))
    waiting = (Outcome(problem, Status.UNKNOWN, reason=say("It is still being solved.")) for problem in problems)
    control.report(Comparison(study, tuple(waiting)))
    solved = solve_rivals(problems, options, control)
    seconds = time.perf_counter() - started
    return _explained(Comparison(study, tuple(solved), seconds), options, control)


def reworded(comparison: Comparison) -> Comparison:
    """The same result, with its reasons and the names that are ours in the language now in use."""
    outcomes = (
        replace(outcome, problem=problem)
        for outcome, problem in zip(comparison.outcomes, problems_of(comparison.study), strict=True)
    )
    return _explained(replace(comparison, outcomes=tuple(outcomes)), options_of(comparison.study, False), Control())


def _explained(comparison: Comparison, options: Options, control: Control) -> Comparison:
    study, outcomes, remedies = comparison.study, [], []
    for outcome in comparison.outcomes:
        reason = ""
        if outcome.status is Status.INFEASIBLE:
            reason, found = explain_no_plan(study, outcome.problem, control)
            remedies += found
        elif outcome.status is Status.UNKNOWN:
            reason = stopped_early() if control.is_stopped else _why_unknown(outcome, options)
        outcomes.append(replace(outcome, reason=reason) if reason else outcome)
    return replace(comparison, outcomes=tuple(outcomes), remedies=tuple(remedies))


def with_swarm(shown: Comparison, control: Control, seconds: float = math.inf) -> Comparison:
    """The same plans, with the flight that a live solve left out. All methods share the seconds."""
    if any(outcome.swarm for outcome in shown.outcomes):
        return shown
    options = options_of(shown.study, swarm=True)
    options = replace(options, time_limit=min(options.time_limit, seconds / len(shown.outcomes)))
    if shown.is_quick and all(outcome.is_proven for outcome in shown.outcomes):  # so a second solve must agree
        pairs = zip(shown.outcomes, _compare(shown.study, options, control).outcomes, strict=True)
        return replace(shown, outcomes=tuple(starmap(_with_course_of, pairs)))
    options = replace(options, bases={each.method: each.bases for each in shown.outcomes})
    flown = (replace(outcome, swarm=fly_swarm(outcome, options, control)) for outcome in shown.outcomes)
    return replace(shown, outcomes=tuple(flown))


def keeping_proven(shown: Comparison, again: Comparison) -> Comparison:
    """A second solve of the same study can only swap a proven plan for another that is as good."""

    def kept(old: Outcome, new: Outcome) -> Outcome:
        if old.status is not Status.OPTIMAL:
            return new
        return _with_course_of(old, new) if new.is_proven or new.swarm else old

    return replace(again, outcomes=tuple(starmap(kept, zip(shown.outcomes, again.outcomes, strict=True))))


def _with_course_of(outcome: Outcome, again: Outcome) -> Outcome:
    return replace(outcome, swarm=again.swarm, steps=again.steps)


def buying_nothing() -> str:
    return say("Buying nothing")


def stopped_early() -> str:
    return say("Solving was stopped before a plan was found.")


def far_apart() -> str:
    return say(
        "Its figures are too far apart for exact arithmetic. Check the largest and smallest costs, weights and limits; "
        "to close a route, leave its yield blank."
    )


def _why_unknown(outcome: Outcome, options: Options) -> str:
    if not outcome.is_well_scaled:
        return sentences(say("No plan was found."), far_apart())
    seconds = f"{options.time_limit:g}"
    return say("No plan was found within the time limit of {seconds} s. Raise the limit.", seconds=seconds)


def options_of(study: Study, swarm: bool, earlier: Comparison | None = None) -> Options:
    number = study.number
    parameters = SwarmSettings(
        particles=int(number(settings.PARTICLES)),
        iterations=int(number(settings.ITERATIONS)),
        own_learning=number(settings.OWN_LEARNING),
        swarm_learning=number(settings.SWARM_LEARNING),
        first_inertia=number(settings.FIRST_INERTIA),
        last_inertia=number(settings.LAST_INERTIA),
    )
    bases = {each.method: each.bases for each in earlier.outcomes} if earlier else {}
    return Options(number(settings.TIME_LIMIT), int(number(settings.SEED)), parameters if swarm else None, bases=bases)
