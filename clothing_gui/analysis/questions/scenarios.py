"""The methods under each named scenario. The paper's Table 15."""

from statistics import fmean

from clothing_gui.analysis.finding import Finding, Heading, ResultTable
from clothing_gui.analysis.questions.cases import (
    WinWords,
    against_first,
    columns_against_first,
    figures_of,
    first_with_a_plan,
    rate_and_cost_charts,
    shortage_note,
)
from clothing_gui.analysis.questions.horizons import horizons_of
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.tables import schema
from clothing_gui.study.variants import under_scenario

_WINS = WinWords(
    wins_all=translatable("{method} wins in every scenario."),
    wins_some=translatable("{method} wins in {cases}."),
    no_plan_in_all=translatable("No method has a plan in any scenario."),
    no_plan_in_some=translatable("No method has a plan in {cases}."),
    misses_target=translatable("No method reaches the target in {cases}."),
    unsettled=translatable("In {cases}, the time ran out before the outcome was certain."),
)


def scenarios(sweep: Sweep) -> Finding:
    base, study, title = sweep.base, sweep.before_scenario, say("Scenario comparison")
    names, cuts = study[schema.SCENARIOS].names(), horizons_of(study)
    if not names:
        ask = say("There is no scenario yet. Add one in the Scenarios table: a name, and the factors that differ.")
        return Finding(title, ask)
    variants = [under_scenario(study, name) for name in names]
    solved = sweep.compare([*variants, *(cut for variant in variants for cut in cuts.of(variant))])
    whole, cut = solved[: len(names)], solved[len(names) :]
    rows, averages, first = [], [], first_with_a_plan(base)
    for place, (name, comparison) in enumerate(zip(names, whole, strict=True)):
        over_horizons = cut[place * len(cuts.counts) : (place + 1) * len(cuts.counts)]
        figures = [figures_of(base, outcome) for outcome in comparison.outcomes]
        means = [
            (
                fmean(each.outcomes[index].recycle_rate for each in over_horizons),
                fmean(base.bottom_line(each.outcomes[index].net_cost) for each in over_horizons),
            )
            for index in range(len(figures))
        ]
        for outcome, own, mean in zip(comparison.outcomes, figures, means, strict=True):
            rows.append([name, outcome.method, *against_first(*own, *figures[first])])
            averages.append([name, outcome.method, *against_first(*mean, *means[first])])
    columns = [Heading(say("Scenario")), headings.method(), *columns_against_first(base)]
    note = say(
        "Differences are from {method}. Averages are over the first {horizons}.",
        method=base.outcomes[first].method,
        horizons=listed(cuts.labels),
    )
    tables = [
        ResultTable.of(say("Whole study"), columns, rows),
        ResultTable.of(say("Average over the horizons"), columns, averages),
    ]
    charts = rate_and_cost_charts(base, say("Scenario"), names, whole)
    notes = [*shortage_note(sweep, names, whole), note, *cuts.notes_for(study)]
    if any(len(each.planned) < len(each.outcomes) for each in whole):
        notes.append(say("A row is blank where the method has no plan."))
    if any(len(each.planned) < len(each.outcomes) for each in cut):
        notes.append(say("An average is blank where the method has no plan at one of the horizons."))
    return Finding(title, _WINS.sentence(names, whole), tables, charts, [*notes, *sweep.caveats()])
