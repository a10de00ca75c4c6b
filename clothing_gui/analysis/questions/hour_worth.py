"""What one more hour is worth, at each work centre in each period."""

from dataclasses import replace
from functools import partial

import numpy as np

from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.questions.sweep import Sweep, choices_held
from clothing_gui.analysis.questions.tied_worths import TiedWorths, highest_worths
from clothing_gui.language.figures import money
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.goal import Goal
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.model.rules.hours import HOURS
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.margins import Margins
from clothing_gui.solver.outcome import Outcome

_LEAST_WORTH = 0.005


def worth_of_an_hour(sweep: Sweep, outcome: Outcome) -> Finding:
    """It is empty where the study has no work centre."""
    plan, problem, title = outcome.plan, outcome.problem, say("One more hour")
    if plan is None or not problem.centres.names:
        return Finding(title, "")
    currency, found = sweep.base.study.currency, highest_worths(sweep.base, outcome, partial(_worths, sweep))
    worth = found.figures.reshape(plan.hours.shape)
    columns = [
        Heading(say("Work centre ({currency} for an hour)", currency=currency)),
        *(Heading(name, Format.DECIMAL) for name in problem.periods),
    ]
    rows = [[name, *worth[:, centre].tolist()] for centre, name in enumerate(problem.centres.names)]
    note = say("An hour's worth is before any wages that are not in the study's costs, and at the same rate floor.")
    held = list(choices_held(problem)) if sweep.is_large else []
    sentence = _sentence(problem, found, currency, bool(held))
    if outcome.floor_follows_best_rate:
        spent = say("That is at today's recycle rate. The goal would first spend the hour on raising it, if it can.")
        sentence = sentences(sentence, spent)
    return Finding(
        title, sentence, [ResultTable.of(title, columns, rows)], notes=[sentences(note, *held), *found.notes]
    )


def _worths(sweep: Sweep, outcome: Outcome) -> Floats:
    """By periods and then work centres."""
    assert outcome.plan
    if not (sweep.is_large or is_linear(outcome.problem)):
        return _with_routes_chosen_again(sweep, outcome)
    used = outcome.plan.hours.ravel()
    worth, full = np.zeros(len(used)), np.flatnonzero(used >= outcome.plan.limit(HOURS) * (1 - 1e-6)).tolist()
    worth[full] = sweep.margins(outcome, [partial(Margins.of_one_more, limit=HOURS, place=place) for place in full])
    return worth


def _with_routes_chosen_again(sweep: Sweep, outcome: Outcome) -> Floats:
    """An hour may let a whole pile go to a better product, even where hours are to spare."""
    problem = replace(outcome.problem, goal=Goal(outcome.rate_floor or None, is_profit_first=True))
    hours = problem.amounts(HOURS)
    eased = sweep.solve([Entry(problem.with_amounts(HOURS, hours + step)) for step in np.eye(len(hours))])
    return np.maximum([outcome.net_cost - each.net_cost for each in eased], 0)


def _sentence(problem: Problem, found: TiedWorths, currency: str, are_routes_held: bool) -> str:
    worth = np.nan_to_num(found.figures)
    best = int(worth.round(4).argmax())
    if worth[best] < _LEAST_WORTH and are_routes_held:
        return say("On the plan's routes, one more hour would earn nothing at any work centre.")
    if worth[best] < _LEAST_WORTH:
        return say("One more hour would earn nothing at any work centre.")
    period, centre = divmod(best, len(problem.centres.names))
    fields = {"centre": problem.centres.names[centre], "worth": money(worth[best], currency)}
    if len(problem.periods) == 1:
        return sentences(say("One more hour in {centre} is worth {worth}.", **fields), found.remark_on(best))
    most = say(
        "One more hour is worth most in {centre} in {period}: {worth}.", period=problem.periods[period], **fields
    )
    return sentences(most, found.remark_on(best))
