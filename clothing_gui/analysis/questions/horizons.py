"""The methods on the first N batches or periods, for several N. The paper's Tables 9 to 14."""

from typing import NamedTuple

from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.questions.cases import (
    WinWords,
    against_first,
    columns_against_first,
    figures_of,
    first_with_a_plan,
    rate_and_cost_charts,
    shortage_note,
)
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.variants import first_batches, first_periods

_WINS = WinWords(
    wins_all=translatable("{method} wins at every horizon."),
    wins_some=translatable("{method} wins with {cases}."),
    no_plan_in_all=translatable("No method has a plan at any horizon."),
    no_plan_in_some=translatable("No method has a plan with {cases}."),
    misses_target=translatable("No method reaches the target with {cases}."),
    unsettled=translatable("With {cases}, the time ran out before the outcome was certain."),
)


class Horizons(NamedTuple):
    counted: TableSpec  # batches or periods
    counts: list[int]

    def of(self, study: Study) -> list[Study]:
        first = first_batches if self.counted is schema.BATCHES else first_periods
        return [first(study, count) for count in self.counts]

    def notes_for(self, study: Study) -> list[str]:
        note = say(
            "Horizons, under Name and notes, counts batches, so the orders of every period still apply. "
            "Clear it to count periods."
        )
        if self.counted is plant_schema.PERIODS and any(study[plant_schema.PRODUCT_STOCK].cells(plant_schema.CLOSING)):
            return [say("The closing stock is due at the end of each horizon, so a short one may have no plan.")]
        return [note] if self.counted is schema.BATCHES and len(study[plant_schema.PERIODS]) > 1 else []

    @property
    def labels(self) -> list[str]:
        return [self.counted.words.counted.of(count) for count in self.counts]


def horizons_of(study: Study) -> Horizons:
    """A plant with periods is cut by those, since its first batches alone could not fill its later orders."""
    stated, periods = stated_horizons(study), len(study[plant_schema.PERIODS])
    counted = plant_schema.PERIODS if periods > 1 and not stated else schema.BATCHES
    count = max(len(study.included_batches()), 1) if counted is schema.BATCHES else periods
    counts = stated or (round(0.4 * count), round(0.8 * count), count)
    return Horizons(counted, sorted({min(max(each, 1), count) for each in counts}))


def horizons(sweep: Sweep) -> Finding:
    base = sweep.base
    cuts, first = horizons_of(base.study), first_with_a_plan(base)
    counts, comparisons = cuts.counts, sweep.compare(cuts.of(base.study))
    rows = [
        [
            count,
            outcome.method,
            outcome.plan.intake if outcome.plan else outcome.problem.intake,
            *against_first(*figures_of(base, outcome), *figures_of(base, comparison.outcomes[first])),
        ]
        for count, comparison in zip(counts, comparisons, strict=True)
        for outcome in comparison.outcomes
    ]
    columns = [Heading(cuts.counted.label, Format.WHOLE), headings.method(), headings.clothes(Format.WHOLE)]
    title, labels = say("Horizons"), cuts.labels
    note = say("Differences are from {method}.", method=base.outcomes[first].method)
    return Finding(
        title,
        _WINS.sentence(labels, comparisons),
        [ResultTable.of(title, columns + columns_against_first(base), rows)],
        rate_and_cost_charts(base, say("Horizon"), labels, comparisons),
        [*shortage_note(sweep, labels, comparisons), note, *cuts.notes_for(base.study), *sweep.caveats()],
    )
