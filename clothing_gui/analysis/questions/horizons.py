"""The methods on the first N batches, for several N. The paper's Tables 9 to 14."""

from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.questions.cases import (
    WinWords,
    against_first,
    columns_against_first,
    figures_of,
    rate_and_cost_charts,
)
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.variants import first_batches

_WINS = WinWords(
    wins_all=translatable("{method} wins at every horizon."),
    wins_some=translatable("{method} wins with {cases}."),
    no_plan_in_all=translatable("No method has a plan at any horizon."),
    no_plan_in_some=translatable("No method has a plan with {cases}."),
)


def horizons_of(study: Study) -> list[int]:
    count = max(len(study.included_batches()), 1)
    stated = stated_horizons(study)
    return sorted({min(max(each, 1), count) for each in stated or (round(0.4 * count), round(0.8 * count), count)})


def horizons(sweep: Sweep) -> Finding:
    base = sweep.base
    counts = horizons_of(base.study)
    comparisons = sweep.compare([first_batches(base.study, count) for count in counts])
    rows = [
        [
            count,
            outcome.method,
            outcome.plan.intake if outcome.plan else outcome.problem.intake,
            *against_first(*figures_of(base, outcome), *figures_of(base, first)),
        ]
        for count, comparison in zip(counts, comparisons, strict=True)
        for first in comparison.outcomes[:1]
        for outcome in comparison.outcomes
    ]
    columns = [Heading(say("Batches"), Format.WHOLE), headings.method(), headings.clothes(Format.WHOLE)]
    title, labels = say("Horizons"), [schema.BATCHES.words.counted.of(count) for count in counts]
    note = say("Differences are from the first method, {method}.", method=base.outcomes[0].method)
    return Finding(
        title,
        _WINS.sentence(labels, comparisons),
        [ResultTable.of(title, columns + columns_against_first(base), rows)],
        rate_and_cost_charts(base, say("Horizon"), labels, comparisons),
        [note, *sweep.caveats()],
    )
