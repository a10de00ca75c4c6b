"""What the swarm found, beside the final plan and its bound."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.convergence_charts import distance_chart, particle_chart, proof_chart
from clothing_gui.analysis.results.solve_steps import steps_table
from clothing_gui.analysis.results.swarm_course import Course, census, course_of
from clothing_gui.analysis.results.verdict import status_label
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import percent
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.solver.steps import Step


def convergence(comparison: Comparison) -> Finding:
    courses = {outcome: course for outcome in comparison.outcomes if (course := course_of(outcome))}
    tables, charts, notes = [_table(comparison), steps_table(comparison)], [], []
    winner = comparison.winner
    if courses:
        tables.append(_particle_table(courses))
        charts.append(distance_chart(comparison, courses))
        notes += swarm_notes()
    if winner and winner.swarm and winner.swarm.frames:
        charts.append(particle_chart(comparison, winner, winner.swarm.frames[-1]))
    if winner and winner.steps.net_costs:
        charts.append(proof_chart(comparison, winner))
    if any(not outcome.steps.of(Step.SWARM) for outcome in courses):
        notes.append(say("The swarm flew after these plans were found, for this report, and did not change them."))
    return Finding(say("Convergence"), convergence_sentence(comparison), tables, charts, notes)


def swarm_notes() -> list[str]:
    return [
        say(
            "A particle stands at its own best plan since the last restart, as simplex solved it. "
            "Many can stand on one spot. "
            "One that has no solved plan yet is only bounded: no valid plan on its routes does better than its dash, "
            "its rate is unknown, and it is left out of the median and the middle half."
        ),
        say(
            "A plan is not valid if it breaks a limit or misses the floor. "
            "It can then seem better than the bound, so distance counts on either side."
        ),
    ]


def _particle_table(courses: dict[Outcome, Course]) -> ResultTable:
    counts = (say("Solved, valid"), say("Solved, not valid"), say("Only bounded"), say("Restarts"))
    distances = (say("Median distance"), say("Middle half from"), say("Middle half to"))
    columns = [
        headings.method(),
        *(Heading(text, Format.WHOLE) for text in counts),
        *(Heading(text, Format.PERCENT) for text in distances),
    ]
    rows = [
        [
            outcome.method,
            *census(outcome.swarm.frames[-1]),
            len(course.restarts),
            *(float(line[-1]) for line in (course.median, course.low, course.high)),
        ]
        for outcome, course in courses.items()
        if outcome.swarm
    ]
    return ResultTable.of(say("The last particles"), columns, rows)


def _table(comparison: Comparison) -> ResultTable:
    currency = comparison.study.currency
    columns = [
        headings.method(),
        Heading(say("Swarm's best ({currency})", currency=currency), Format.WHOLE, Term.SWARM),
        Heading(say("Final plan ({currency})", currency=currency), Format.WHOLE),
        Heading(say("Proven bound ({currency})", currency=currency), Format.WHOLE, Term.BOUND),
        Heading(say("Swarm above final"), Format.PERCENT, Term.SWARM),
        Heading(say("Found at iteration"), Format.WHOLE),
        headings.status(),
    ]
    rows = [
        [
            each.method,
            each.swarm and each.swarm.plan and comparison.bottom_line(each.swarm.plan.net_cost),
            comparison.bottom_line(each.net_cost),
            None if each.cost_bound is None else comparison.bottom_line(each.cost_bound),
            each.swarm_gap,
            each.swarm and each.swarm.found_at,
            status_label(each),
        ]
        for each in comparison.outcomes
    ]
    return ResultTable.of(say("Swarm"), columns, rows)


def convergence_sentence(comparison: Comparison) -> str:
    flown = [outcome for outcome in comparison.outcomes if outcome.swarm]
    if comparison.is_impossible:
        return say("No plan is possible, so there is nothing to converge on.")
    if not flown and all(is_linear(outcome.problem) for outcome in comparison.outcomes):
        return say(
            "With both one-product rules off the swarm has nothing to choose: simplex gives the plan and its proof."
        )
    if not flown:
        return say("The swarm did not fly for this result, which came from simplex and the proof alone.")
    if lost := [outcome.method for outcome in flown if outcome.swarm_gap is None]:
        return say(
            "The swarm has found no valid plan for {methods}, so that plan comes from simplex and branching.",
            methods=listed(lost),
        )
    gap = max(outcome.swarm_gap or 0 for outcome in flown)
    if gap < 1e-6 and all(outcome.status is Status.OPTIMAL for outcome in flown):
        if comparison.goal.is_profit_first:
            return say("The swarm reached the proven best profit for every method with a plan.")
        return say("The swarm reached the proven least cost for every method with a plan.")
    if comparison.goal.is_profit_first:
        return say("The swarm's own plans earn at most {gap} less than the best plans found.", gap=percent(gap))
    return say("The swarm's own plans cost at most {gap} more than the best plans found.", gap=percent(gap))
