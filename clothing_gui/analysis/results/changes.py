"""What has changed since the baseline: the inputs, the plans and their figures."""

import math
from collections.abc import Iterator
from itertools import islice
from operator import sub

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.plan_changes import Side, changed_amounts, changed_routes
from clothing_gui.analysis.terms import Term
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.editing.differences import differences
from clothing_gui.study.editing.renames import earlier_rows
from clothing_gui.study.features import features_in_use
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.schema import METHODS, SCENARIOS

_MOST_LISTED = 2_000


def baseline_outcomes(baseline: Comparison, now: Comparison) -> list[Outcome | None]:
    """The baseline's outcome for each of today's methods, and for their mix."""
    rows = earlier_rows(baseline.study, now.study, METHODS)
    mix = next((each for each in baseline.outcomes if each.mixed), None)
    singles = [None if row is None else baseline.outcomes[row] for row in rows]
    return [*singles, mix][: len(now.outcomes)]


def changes(baseline: Comparison, now: Comparison) -> Finding:
    found = differences(_planned_from(baseline.study), _planned_from(now.study))
    inputs = [(each.table, each.what, each.before, each.after) for each in islice(found, _MOST_LISTED)]
    pairs = [(old, new) for old, new in zip(baseline_outcomes(baseline, now), now.outcomes, strict=True) if old]
    plans = [(new.method, old.plan, new.plan) for old, new in pairs if old.plan and new.plan]
    then, today = Side(baseline.study, now.study), Side(now.study, now.study)
    routes = [(method, *each) for method, old, new in plans for each in changed_routes(then, old, today, new)]
    then_and_now = [Heading(say("Baseline")), Heading(say("Now"))]
    tables = [
        ResultTable.of(say("Inputs"), [Heading(say("Table")), Heading(say("Input")), *then_and_now], inputs),
        ResultTable.of(say("Routes"), [headings.method(), headings.category(), *then_and_now], routes),
        _figures_table(now, plans),
    ]
    notes = []
    if features_in_use(now.study):
        best = now.winner
        plans.sort(key=lambda each: not best or each[0] != best.method)
        amounts = [(method, *each) for method, old, new in plans for each in changed_amounts(then, old, today, new)]
        tables.append(_amounts_table(amounts))
        notes.append(say("Plans that are equally good can differ, so a small change need not come from an edit."))
    sentence = sentences(_sentence(len(inputs), len(routes)), *_turns(baseline, now, pairs))
    return Finding(say("Changes"), sentence, tables, notes=notes)


def _planned_from(study: Study) -> Study:
    """A chosen scenario is solved under another name and with no scenarios, which would pass for edits."""
    return study.with_tables(study[SCENARIOS].with_rows(())).with_setting(settings.NAME, None)


def _turns(baseline: Comparison, now: Comparison, pairs: list[tuple[Outcome, Outcome]]) -> Iterator[str]:
    """What no table shows: another winner, and a plan that is gained or lost."""
    was, winner = baseline.winner, now.winner
    is_same_method = any(old is was and new is winner for old, new in pairs)
    if was and winner and (baseline.buys_nothing != now.buys_nothing or not (is_same_method or now.buys_nothing)):
        yield say(
            "The best is now {method}; it was {earlier}.", method=now.winning_choice, earlier=baseline.winning_choice
        )
    for old, new in pairs:
        if old.plan and not new.plan:
            yield say("{method} no longer has a plan.", method=new.method)
        elif new.plan and not old.plan:
            yield say("{method} now has a plan.", method=new.method)


def _figures_table(now: Comparison, plans: list[tuple[str, Schedule, Schedule]]) -> ResultTable:
    columns = [
        headings.method(),
        Heading(say("Recycle rate (points)"), Format.DECIMAL_CHANGE, Term.RECYCLE_RATE, Term.POINT),
        Heading(say("Clothes recovered (points)"), Format.DECIMAL_CHANGE, Term.CLOTHES_RECOVERED, Term.POINT),
        headings.bottom_line(now, Format.WHOLE_CHANGE),
        headings.cost_per_kg(now.study.currency, Format.DECIMAL_CHANGE),
        headings.waste(Format.WHOLE_CHANGE),
    ]
    rows = [[method, *map(sub, _figures(now, new), _figures(now, old))] for method, old, new in plans]
    return ResultTable.of(say("Figures"), columns, rows)


def _amounts_table(rows: list[tuple[str, str, float, float, float]]) -> ResultTable:
    figures = [Heading(say("Baseline"), Format.WHOLE), Heading(say("Now"), Format.WHOLE)]
    columns = [headings.method(), Heading(say("Amount")), *figures, Heading(say("Change"), Format.WHOLE_CHANGE)]
    return ResultTable.of(say("Amounts"), columns, rows)


def _sentence(inputs: int, routes: int) -> str:
    counts = {
        "inputs": say_counted("{count} changed input", "{count} changed inputs", inputs),
        "routes": say_counted("{count} changed route", "{count} changed routes", routes),
    }
    if inputs == _MOST_LISTED:
        return say("Since the baseline: at least {inputs} and {routes}.", **counts)
    return say("Since the baseline: {inputs} and {routes}.", **counts)


def _figures(now: Comparison, plan: Schedule) -> list[float]:
    """A plan with no clothes has no rate to compare."""
    ratios = plan.recycle_rate * 100, plan.clothes_recovered * 100, plan.cost_per_kg
    rate, recovered, per_kg = ratios if plan.intake else [math.nan] * len(ratios)
    return [rate, recovered, now.bottom_line(plan.net_cost), per_kg, plan.total_waste]
