"""Two factors against each other. The presets are the paper's Tables 16 and 17."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results.overview import cost_title
from clothing_gui.language.lists import listed
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, scaled

GRID_LEVELS = (0.6, 0.8, 1.0, 1.2, 1.4)
_NO_PLAN = "No plan"


@dataclass(frozen=True)
class Grid:
    title: str = "Sensitivity grid"
    down: Factor = Factor.MATERIAL_PRICE
    across: Factor = Factor.REMANUFACTURING
    down_levels: Sequence[float] = GRID_LEVELS
    across_levels: Sequence[float] = GRID_LEVELS


CHEAPER_MATERIAL = Grid("Sensitivity, cheaper material", down_levels=(0.8,), across_levels=(1.0, 1.1, 1.2, 1.3, 1.4))
DEARER_MATERIAL = Grid("Sensitivity, dearer material", down_levels=(1.2,), across_levels=(0.6, 0.7, 0.8, 0.9, 1.0))


def sensitivity(sweep: Sweep, grid: Grid) -> Finding:
    base = sweep.base
    if grid.down is grid.across:
        return Finding(grid.title, "Choose two different factors.")
    points = [(down, across) for down in grid.down_levels for across in grid.across_levels]
    solved = sweep.compare([scaled(base.study, {grid.down: down, grid.across: across}) for down, across in points])
    rows = [
        [
            down - 1,
            across - 1,
            outcome.method,
            outcome.recycle_rate,
            outcome.net_cost,
            "wins" * (outcome is comparison.winner),
        ]
        for (down, across), comparison in zip(points, solved, strict=True)
        for outcome in comparison.outcomes
    ]
    columns = [
        (grid.down.label, Format.PERCENT_CHANGE),
        (grid.across.label, Format.PERCENT_CHANGE),
        ("Method", Format.TEXT),
        ("Recycle rate", Format.PERCENT),
        (cost_title(base), Format.WHOLE),
        ("Winner", Format.TEXT),
    ]
    tables, is_series = [ResultTable.of("Every case", columns, rows)], len(grid.down_levels) == 1
    if not is_series:
        tables.insert(0, _winner_table(grid, solved))
    wins = Counter(each.winner.method if each.winner else _NO_PLAN for each in solved)
    if len(wins) == 1 and _NO_PLAN not in wins:
        sentence = (
            f"{next(iter(wins))} wins in all {len(points)} cases of {grid.down.label.lower()} "
            f"and {grid.across.label.lower()}."
        )
    else:
        parts = [
            f"no method has a plan in {count}" if name == _NO_PLAN else f"{name} wins {count}"
            for name, count in wins.most_common()
        ]
        sentence = f"Of {len(points)} cases, {listed(parts)}."
    notes = sweep.caveats()
    if base.study.optional_number(settings.BUDGET) is None and not {grid.down, grid.across} & {
        Factor.INTAKE,
        Factor.YIELD,
    }:
        notes.insert(0, "There is no budget, so no change of cost can move a method's best rate.")
    chart = _cost_lines(base, grid, solved) if is_series else _winner_squares(base, grid, points, solved)
    return Finding(grid.title, sentence, tables, [chart], notes)


def _winner_table(grid: Grid, solved: list[Comparison]) -> ResultTable:
    width = len(grid.across_levels)
    columns = [(f"{grid.down.label} (down) by {grid.across.label.lower()}", Format.PERCENT_CHANGE)]
    columns += [(f"{level - 1:+.0%}", Format.TEXT) for level in grid.across_levels]
    names = [each.winner.method if each.winner else _NO_PLAN for each in solved]
    rows = [[level - 1, *names[row * width : (row + 1) * width]] for row, level in enumerate(grid.down_levels)]
    rows.reverse()  # the highest on top, as in the chart
    colours = {
        (len(rows) - 1 - place // width, 1 + place % width): palette.tint(
            palette.method_colour(each.index_of(each.winner))
        )
        for place, each in enumerate(solved)
        if each.winner
    }
    return replace(ResultTable.of("Winner", columns, rows), colours=colours)


def _cost_lines(base: Comparison, grid: Grid, solved: list[Comparison]) -> Chart:
    changes = [level - 1 for level in grid.across_levels]
    series = [
        Series(
            outcome.method,
            palette.method_colour(index),
            [each.outcomes[index].net_cost for each in solved],
            changes,
            has_markers=True,
        )
        for index, outcome in enumerate(base.outcomes)
    ]
    title = f"{grid.down.label} {grid.down_levels[0] - 1:+.0%}"
    return Chart(ChartKind.LINES, title, grid.across.label, cost_title(base), series, x_format=Format.PERCENT_CHANGE)


def _winner_squares(base: Comparison, grid: Grid, points: list[tuple[float, float]], solved: list[Comparison]) -> Chart:
    owners: list[tuple[str | None, str]] = [
        (each.method, palette.method_colour(index)) for index, each in enumerate(base.outcomes)
    ]
    series = []
    for method, colour in [*owners, (None, palette.WASTE)]:
        won = [
            point for point, each in zip(points, solved, strict=True) if (each.winner and each.winner.method) == method
        ]
        if won:
            series.append(
                Series(method or _NO_PLAN, colour, [down - 1 for down, _ in won], [across - 1 for _, across in won])
            )
    style = Format.PERCENT_CHANGE
    return Chart(ChartKind.SQUARES, "The winning method", grid.across.label, grid.down.label, series, (), style, style)
