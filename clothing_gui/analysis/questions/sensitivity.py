"""Two factors against each other. The presets are the paper's Tables 16 and 17."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison, buying_nothing
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, factors_of, scaled

_MOVING_THE_RATE = (Factor.INTAKE, Factor.YIELD, Factor.HOURS)
GRID_LEVELS = (0.6, 0.8, 1.0, 1.2, 1.4)


@dataclass(frozen=True)
class Grid:
    title: str = translatable("Sensitivity grid")
    down: Factor = Factor.MATERIAL_PRICE
    across: Factor = Factor.REMANUFACTURING
    down_levels: Sequence[float] = GRID_LEVELS
    across_levels: Sequence[float] = GRID_LEVELS


CHEAPER_MATERIAL = Grid(
    translatable("Sensitivity, cheaper material"), down_levels=(0.8,), across_levels=(1.0, 1.1, 1.2, 1.3, 1.4)
)
DEARER_MATERIAL = Grid(
    translatable("Sensitivity, dearer material"), down_levels=(1.2,), across_levels=(0.6, 0.7, 0.8, 0.9, 1.0)
)


def usual_grid(study: Study) -> Grid:
    """The paper's two factors, or for a plant that lives by trade, its two kinds of price."""
    factors = factors_of(study)
    if Factor.SELLING_PRICE in factors and Factor.PURCHASE_PRICE in factors:
        return Grid(down=Factor.SELLING_PRICE, across=Factor.PURCHASE_PRICE)
    return Grid() if Factor.MATERIAL_PRICE in factors else Grid(down=Factor.PROCESSING)


def sensitivity(sweep: Sweep, grid: Grid | None) -> Finding:
    base, grid = sweep.base, grid or usual_grid(sweep.base.study)
    title = translated(grid.title)
    if grid.down not in factors_of(base.study):
        return Finding(title, say("The study has no {factor} to vary.", factor=grid.down.noun))
    if grid.down is grid.across:
        return Finding(title, say("Choose two different factors."))
    points = [(down, across) for down in grid.down_levels for across in grid.across_levels]
    solved = sweep.compare([scaled(base.study, {grid.down: down, grid.across: across}) for down, across in points])
    rows = [
        [
            down - 1,
            across - 1,
            outcome.method,
            outcome.recycle_rate,
            base.bottom_line(outcome.net_cost),
            say("wins") * (outcome is comparison.winner and not outcome.buys_nothing),
        ]
        for (down, across), comparison in zip(points, solved, strict=True)
        for outcome in comparison.outcomes
    ]
    columns = [
        Heading(grid.down.label, Format.PERCENT_CHANGE),
        Heading(grid.across.label, Format.PERCENT_CHANGE),
        headings.method(),
        headings.recycle_rate(),
        headings.bottom_line(base),
        Heading(say("Winner")),
    ]
    tables, is_series = [ResultTable.of(say("Every case"), columns, rows)], len(grid.down_levels) == 1
    if not is_series:
        tables[:0] = _grid_tables(base, grid, solved)
    notes, moves_only_costs = sweep.caveats(), {grid.down, grid.across}.isdisjoint(_MOVING_THE_RATE)
    if moves_only_costs and not base.goal.is_profit_first and base.study.optional_number(settings.BUDGET) is None:
        notes.insert(0, say("There is no budget, so no change of cost can move a method's best rate."))
    if is_series:
        chart = _cost_lines(base, grid, solved)
    elif _only_profit_moves(solved):
        chart = _profit_lines(base, grid, solved)
    else:
        chart = _winner_squares(base, grid, points, solved)
    return Finding(title, _sentence(grid, solved), tables, [chart], notes)


def _sentence(grid: Grid, solved: list[Comparison]) -> str:
    wins = Counter(each.winning_choice for each in solved).most_common()
    if len(wins) == 1 and (method := wins[0][0]):
        return say(
            "{method} wins in all {count} cases of {down} and {across}.",
            method=method,
            count=len(solved),
            down=grid.down.noun,
            across=grid.across.noun,
        )
    shares = [
        say("{method} wins {count}", method=method, count=count)
        if method
        else say("no method has a plan in {count}", count=count)
        for method, count in wins
    ]
    return say("Of {count} cases, {shares}.", count=len(solved), shares=listed(shares))


def _only_profit_moves(solved: list[Comparison]) -> bool:
    """Where the winner never changes, its profit says more than its name."""
    first, *others = solved
    is_steady = all(each.winning_choice == first.winning_choice for each in others)
    return first.goal.is_profit_first and first.winner is not None and is_steady


def _profits(solved: list[Comparison]) -> list[float]:
    return [each.winner.profit if each.winner else math.nan for each in solved]


def _grid_tables(base: Comparison, grid: Grid, solved: list[Comparison]) -> list[ResultTable]:
    names = [each.winning_choice or say("No plan") for each in solved]
    winners = _grid_table(say("Winner"), grid, solved, names, Format.TEXT)
    if not base.goal.is_profit_first:
        return [winners]
    profits = _grid_table(headings.bottom_line(base).text, grid, solved, _profits(solved), Format.WHOLE)
    return [profits] if _only_profit_moves(solved) else [winners, profits]


def _grid_table(
    title: str, grid: Grid, solved: list[Comparison], cells: Sequence[object], style: Format
) -> ResultTable:
    width = len(grid.across_levels)
    corner = say("{down} (down) by {across}", down=grid.down.label, across=grid.across.noun)
    columns = [Heading(corner, Format.PERCENT_CHANGE)]
    columns += [Heading(f"{level - 1:+.0%}", style) for level in grid.across_levels]
    rows = [[level - 1, *cells[row * width : (row + 1) * width]] for row, level in enumerate(grid.down_levels)]
    rows.reverse()  # the highest on top, as in the chart
    colours = {
        (len(rows) - 1 - place // width, 1 + place % width): palette.tint(_colours(each)[each.winning_choice])
        for place, each in enumerate(solved)
        if each.winner
    }
    return replace(ResultTable.of(title, columns, rows), colours=colours)


def _colours(comparison: Comparison) -> dict[str | None, str]:
    """Of each winning choice."""
    methods = [(each.method, palette.method_colour(index)) for index, each in enumerate(comparison.outcomes)]
    return dict([*methods, (buying_nothing(), palette.NOTHING_BOUGHT), (None, palette.WASTE)])


def _cost_lines(base: Comparison, grid: Grid, solved: list[Comparison]) -> Chart:
    changes = [level - 1 for level in grid.across_levels]
    series = [
        Series(
            outcome.method,
            palette.method_colour(index),
            [base.bottom_line(each.outcomes[index].net_cost) for each in solved],
            changes,
            has_markers=True,
        )
        for index, outcome in enumerate(base.outcomes)
    ]
    return _lines(base, grid, _changed(grid.down, grid.down_levels[0]), series)


def _profit_lines(base: Comparison, grid: Grid, solved: list[Comparison]) -> Chart:
    changes, profits = [level - 1 for level in grid.across_levels], _profits(solved)
    series = [
        Series(
            _changed(grid.down, level),
            palette.product_colour(row),
            profits[row * len(changes) : (row + 1) * len(changes)],
            changes,
            has_markers=True,
        )
        for row, level in enumerate(grid.down_levels)
    ]
    return _lines(base, grid, headings.bottom_line_title(base), series[::-1])


def _changed(factor: Factor, level: float) -> str:
    return say("{factor} {change}", factor=factor.label, change=f"{level - 1:+.0%}")


def _lines(base: Comparison, grid: Grid, title: str, series: list[Series]) -> Chart:
    money = headings.bottom_line(base).text
    return Chart(ChartKind.LINES, title, grid.across.label, money, series, x_format=Format.PERCENT_CHANGE)


def _winner_squares(base: Comparison, grid: Grid, points: list[tuple[float, float]], solved: list[Comparison]) -> Chart:
    series = []
    for method, colour in _colours(base).items():
        won = [point for point, each in zip(points, solved, strict=True) if each.winning_choice == method]
        if won:
            series.append(
                Series(
                    method or say("No plan"), colour, [down - 1 for down, _ in won], [across - 1 for _, across in won]
                )
            )
    style = Format.PERCENT_CHANGE
    return Chart(
        ChartKind.SQUARES, say("The winning method"), grid.across.label, grid.down.label, series, (), style, style
    )
