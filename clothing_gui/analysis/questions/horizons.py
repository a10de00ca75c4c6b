"""The methods on the first N batches, for several N. The paper's Tables 9 to 14."""

import math
from collections.abc import Callable, Sequence

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results.overview import cost_title
from clothing_gui.analysis.results.verdict import cost_noun
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.study import Study
from clothing_gui.study.variants import first_batches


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
            outcome.problem.intake,
            *against_first(outcome.recycle_rate, outcome.net_cost, first.recycle_rate, first.net_cost),
        ]
        for count, comparison in zip(counts, comparisons, strict=True)
        for first in comparison.outcomes[:1]
        for outcome in comparison.outcomes
    ]
    columns = [
        ("Batches", Format.WHOLE),
        ("Method", Format.TEXT),
        ("Clothes (kg)", Format.WHOLE),
        *columns_against_first(base),
    ]
    labels = [counted(count, "batch") for count in counts]
    return Finding(
        "Horizons",
        winners_sentence(labels, comparisons, "at every horizon", "with"),
        [ResultTable.of("Horizons", columns, rows)],
        rate_and_cost_charts(base, "Horizon", labels, comparisons),
        [f"Differences are from the first method, {base.outcomes[0].method}.", *sweep.caveats()],
    )


def columns_against_first(base: Comparison) -> list[tuple[str, Format]]:
    return [
        ("Recycle rate", Format.PERCENT),
        (cost_title(base), Format.WHOLE),
        ("Rate difference (points)", Format.DECIMAL_CHANGE),
        (f"Cost difference ({base.study.currency})", Format.WHOLE_CHANGE),
        ("Cost difference", Format.PERCENT_CHANGE),
    ]


def against_first(rate: float, cost: float, first_rate: float, first_cost: float) -> list[float]:
    return [
        rate,
        cost,
        (rate - first_rate) * 100,
        cost - first_cost,
        (cost - first_cost) / (abs(first_cost) or math.nan),
    ]


def rate_and_cost_charts(
    base: Comparison, x_title: str, labels: Sequence[str], comparisons: Sequence[Comparison]
) -> list[Chart]:
    def series(figure: Callable[[Outcome], float]) -> list[Series]:
        return [
            Series(outcome.method, method_colour(index), [figure(each.outcomes[index]) for each in comparisons])
            for index, outcome in enumerate(base.outcomes)
        ]

    rates, costs = series(lambda outcome: outcome.recycle_rate), series(lambda outcome: outcome.net_cost)
    return [
        Chart(ChartKind.COLUMNS, "Recycle rate", x_title, "Recycle rate", rates, labels, Format.PERCENT),
        Chart(ChartKind.COLUMNS, cost_noun(base).capitalize(), x_title, cost_title(base), costs, labels),
    ]


def winners_sentence(
    labels: Sequence[str], comparisons: Sequence[Comparison], everywhere: str, preposition: str
) -> str:
    wins: dict[str, list[str]] = {}
    for label, comparison in zip(labels, comparisons, strict=True):
        wins.setdefault(f"{comparison.winner.method} wins" if comparison.winner else "No method has a plan", []).append(
            label
        )
    if len(wins) == 1:
        return f"{next(iter(wins))} {everywhere}."
    return " ".join(f"{who} {preposition} {listed(where)}." for who, where in wins.items())
