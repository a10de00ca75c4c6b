"""The methods under each named scenario. The paper's Table 15."""

from statistics import fmean

from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.analysis.questions.horizons import (
    against_first,
    columns_against_first,
    horizons_of,
    rate_and_cost_charts,
    winners_sentence,
)
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.lists import listed
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.variants import first_batches, under_scenario

TITLE = "Scenario comparison"


def scenarios(sweep: Sweep, study: Study | None = None) -> Finding:
    """`study` is the one that the factors apply to, when the base is itself under a scenario."""
    base, study = sweep.base, study or sweep.base.study
    names, counts = study[schema.SCENARIOS].names(), horizons_of(study)
    if not names:
        return Finding(
            TITLE, "There is no scenario yet. Add one in the Scenarios table: a name, and the factors that differ."
        )
    variants = [under_scenario(study, name) for name in names]
    solved = sweep.compare([*variants, *(first_batches(variant, count) for variant in variants for count in counts)])
    whole, cut = solved[: len(names)], solved[len(names) :]
    rows, averages = [], []
    for place, (name, comparison) in enumerate(zip(names, whole, strict=True)):
        over_horizons = cut[place * len(counts) : (place + 1) * len(counts)]
        figures = [(outcome.recycle_rate, outcome.net_cost) for outcome in comparison.outcomes]
        means = [
            (
                fmean(each.outcomes[index].recycle_rate for each in over_horizons),
                fmean(each.outcomes[index].net_cost for each in over_horizons),
            )
            for index in range(len(figures))
        ]
        for outcome, own, mean in zip(comparison.outcomes, figures, means, strict=True):
            rows.append([name, outcome.method, *against_first(*own, *figures[0])])
            averages.append([name, outcome.method, *against_first(*mean, *means[0])])
    columns = [("Scenario", Format.TEXT), ("Method", Format.TEXT), *columns_against_first(base)]
    note = (
        f"Differences are from {base.outcomes[0].method}. "
        f"Averages are over the first {listed([str(count) for count in counts])} batches."
    )
    return Finding(
        TITLE,
        winners_sentence(names, whole, "in every scenario", "in"),
        [ResultTable.of("All batches", columns, rows), ResultTable.of("Average over the horizons", columns, averages)],
        rate_and_cost_charts(base, "Scenario", names, whole),
        [note, *sweep.caveats()],
    )
