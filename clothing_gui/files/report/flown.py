"""The convergence of a result that was solved without the swarm, as a live one is."""

import math
from dataclasses import replace

from clothing_gui.analysis.comparison import Comparison, solve_study
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome
from clothing_gui.study.tables import settings


def convergence_with_swarm(comparison: Comparison, seconds: float, control: Control) -> Finding:
    """Solves again if need be, in about that many seconds for all methods together."""
    if any(each.swarm for each in comparison.outcomes) or all(is_linear(each.problem) for each in comparison.planned):
        return convergence(comparison)
    study = comparison.study
    limit = min(study.number(settings.TIME_LIMIT), seconds / len(comparison.outcomes))
    study = study.with_setting(settings.TIME_LIMIT, max(limit, settings.TIME_LIMIT.least))
    again = solve_study(study, control=control.reporting_to(None), earlier=comparison)
    control.raise_if_stopped()
    finding = convergence(again)
    pairs = zip(comparison.outcomes, again.outcomes, strict=True)
    if differing := [first.method for first, second in pairs if not _agree(first, second)]:
        warning = say(
            "This sheet shows a second solve, with the swarm. Its figures for {methods} differ from the rest of "
            "the report, which keeps the first.",
            methods=listed(differing),
        )
        return replace(finding, sentence=sentences(warning, finding.sentence))
    note = say("This sheet shows a second solve, with the swarm, which came to the same figures as the first.")
    return replace(finding, notes=[*finding.notes, note])


def _agree(first: Outcome, second: Outcome) -> bool:
    if first.status is not second.status or not (first.plan and second.plan):
        return first.status is second.status
    figures = [(first.net_cost, second.net_cost), (first.cost_bound or 0, second.cost_bound or 0)]
    return abs(first.recycle_rate - second.recycle_rate) <= RATE_TOLERANCE and all(
        math.isclose(*pair, rel_tol=0, abs_tol=0.005) for pair in figures
    )
