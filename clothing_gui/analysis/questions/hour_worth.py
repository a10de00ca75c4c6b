"""What one more hour is worth, at each work centre in each period."""

from operator import methodcaller

import numpy as np

from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.questions.sweep import Sweep, choices_held
from clothing_gui.language.figures import money
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.hours import HOURS
from clothing_gui.solver.outcome import Outcome


def worth_of_an_hour(sweep: Sweep, outcome: Outcome) -> Finding:
    """It is empty where the study has no work centre."""
    plan, problem, title = outcome.plan, outcome.problem, say("One more hour")
    if plan is None or not problem.centres.names:
        return Finding(title, "")
    worth, currency = np.zeros(plan.hours.shape), sweep.base.study.currency
    full = np.flatnonzero(plan.hours.ravel() >= plan.limit(HOURS) * (1 - 1e-6)).tolist()
    worth.flat[full] = sweep.margins(outcome, [methodcaller("of_one_more", HOURS, place) for place in full])
    columns = [
        Heading(say("Work centre ({currency} for an hour)", currency=currency)),
        *(Heading(name, Format.DECIMAL) for name in problem.periods),
    ]
    rows = [[name, *worth[:, centre].tolist()] for centre, name in enumerate(problem.centres.names)]
    note = say("An hour's worth is before any wages that are not in the study's costs, and at the same rate floor.")
    notes = [sentences(note, *choices_held(problem))]
    sentence = _sentence(problem, np.nan_to_num(worth), currency)
    if outcome.floor_follows_best_rate:
        spent = say("That is at today's recycle rate. The goal would first spend the hour on raising it, if it can.")
        sentence = sentences(sentence, spent)
    return Finding(title, sentence, [ResultTable.of(title, columns, rows)], notes=notes)


def _sentence(problem: Problem, worth: Floats, currency: str) -> str:
    period, centre = divmod(int(worth.round(4).argmax()), worth.shape[1])
    fields = {"centre": problem.centres.names[centre], "worth": money(worth[period, centre], currency)}
    if worth[period, centre] < 0.005:
        return say("One more hour would earn nothing at any work centre.")
    if len(worth) == 1:
        return say("One more hour in {centre} is worth {worth}.", **fields)
    return say(
        "One more hour is worth most in {centre} in {period}: {worth}.", period=problem.periods[period], **fields
    )
