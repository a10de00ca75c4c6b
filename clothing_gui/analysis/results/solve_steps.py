"""The three steps of a solve in words: how long each took, and what it reached."""

import math

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.language.figures import percent, rounded_up
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, Outcome, Status
from clothing_gui.solver.steps import Step

_TITLES = {
    Step.RATE: translatable("1. Simplex"),
    Step.SWARM: translatable("2. Swarm"),
    Step.PROOF: translatable("3. Proof"),
}


def step_title(step: Step) -> str:
    return translated(_TITLES[step])


def duration(seconds: float) -> str:
    if seconds >= 1:
        return say("{seconds} s", seconds=f"{seconds:,.1f}")
    return say("{milliseconds} ms", milliseconds=f"{seconds * 1000:.{1 if seconds < 0.01 else 0}f}")


def step_result(outcome: Outcome, step: Step, is_running: bool = False) -> str:
    """While the outcome is still being solved, nothing is said of a step that has yet to give anything."""
    reached = {Step.RATE: _best_rate, Step.SWARM: _swarm, Step.PROOF: _proof}[step](outcome)
    return reached or ("…" if is_running else _why_nothing(outcome, step))


def steps_table(comparison: Comparison) -> ResultTable:
    columns = [
        headings.method(),
        Heading(say("Step")),
        Heading(say("Time (ms)"), Format.DECIMAL),
        Heading(say("What it reached")),
    ]
    rows = [
        [outcome.method, step_title(step), _milliseconds(outcome, step), step_result(outcome, step)]
        for outcome in comparison.outcomes
        for step in Step
    ]
    return ResultTable.of(say("The three steps"), columns, rows)


def _milliseconds(outcome: Outcome, step: Step) -> float:
    seconds = outcome.steps.seconds_in(step)
    return math.nan if seconds is None else seconds * 1000


def _best_rate(outcome: Outcome) -> str:
    if outcome.best_rate is None:
        return say("Best rate not needed") if outcome.plan else ""
    if outcome.rate_gap <= RATE_TOLERANCE:
        return say("Best rate {rate}, proven", rate=percent(outcome.best_rate))
    return say("Rate {rate}, at most {bound}", rate=percent(outcome.best_rate), bound=percent(outcome.rate_bound or 1))


def _swarm(outcome: Outcome) -> str:
    if is_linear(outcome.problem) and not outcome.swarm:
        return say("Nothing to choose")
    if not (outcome.swarm and outcome.swarm.trace):
        return ""
    if outcome.swarm.found_at is None:
        return say("No valid plan found")
    return say("Its best at iteration {iteration}", iteration=f"{outcome.swarm.found_at:,}")


def _proof(outcome: Outcome) -> str:
    if outcome.status is Status.INFEASIBLE:
        return say("Proven to have no plan")
    if not (outcome.plan and outcome.steps.net_costs):
        return ""
    if outcome.cost_gap <= COST_TOLERANCE:
        return say("Gap closed")
    return say("Gap of {gap} left", gap=percent(rounded_up(outcome.cost_gap)))


def _why_nothing(outcome: Outcome, step: Step) -> str:
    if not outcome.steps.of(step):
        return say("Not run")
    is_late = step is Step.SWARM and outcome.status is not Status.INFEASIBLE
    return say("Out of time") if is_late else say("No valid plan found")
