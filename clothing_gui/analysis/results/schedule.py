"""One method's plan with the periods across: what is bought, sorted, made, sold and held, and the hours it takes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.period_rates import first_period_shortfalls, rates_table
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.language.figures import amount, hours
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.loads import loads_of
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.rules.stock import WAREHOUSE
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.arrivals import came_earlier
from clothing_gui.study.study import Study
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import BATCHES

_MOST_CHARTED_CENTRES = 4
_FULL = 1 - 1e-6


class _Line(NamedTuple):
    label: str
    values: Floats  # one for each period
    adds_up: bool = True


def has_schedule(comparison: Comparison) -> bool:
    """Whether it would say anything that the plan does not."""
    problem = comparison.outcomes[0].problem
    return len(problem.periods) > 1 or bool(problem.centres.names) or comparison.outcomes[-1].mixed


def schedule(comparison: Comparison, method: int) -> Finding:
    outcome = comparison.outcomes[method]
    plan, title = outcome.plan, say("Schedule")
    if plan is None:
        return Finding(title, why_no_plan(outcome))
    centres = np.argsort(-plan.hours.sum(axis=0) / np.maximum(_hours(plan).sum(axis=0), 1), kind="stable").tolist()
    charts = [_sorting_chart(comparison, plan), _sales_chart(plan)]
    charts += [_hours_chart(plan, centre) for centre in centres[:_MOST_CHARTED_CENTRES]]
    charts += [_stock_chart(plan)] * bool(plan.held.any())
    tables = [
        _grid(title, say("Figure"), plan, [*_clothes_lines(plan), *_hours_lines(plan), *_stock_lines(plan)]),
        _product_grid(say("Made"), plan, plan.made_by_period),
        _product_grid(say("Sold"), plan, plan.decisions.sold),
    ]
    tables += [_product_grid(say("Held"), plan, plan.stocks.products, adds_up=False)] * bool(plan.stocks.products.any())
    tables += [rates_table(plan)] * (len(plan.problem.periods) > 1)
    sentence = sentences(_sorting_sentence(plan), *_tight_spots(plan, centres), *first_period_shortfalls(outcome))
    return Finding(title, sentence, tables, charts, notes=list(_bought_earlier(comparison.study)))


def _bought(plan: Schedule) -> Floats:
    return np.asarray((plan.problem.heaps.firm + plan.decisions.bought).sum(axis=1))


def _bought_earlier(study: Study) -> Iterator[str]:
    """Such as what Next period carries forward, which nobody should go out and buy again."""
    if not (is_early := came_earlier(study[BATCHES], study[PERIODS])).any():
        return
    loads = loads_of(study)
    if kg := float(loads.weights[is_early[loads.rows] & ~loads.is_offer].sum()):
        yield say(
            "What is bought in {period} includes {kg} kg that came before it. The plan's cost counts their price.",
            period=study[PERIODS].names()[0],
            kg=amount(kg),
        )


def _by_method(plan: Schedule) -> list[tuple[str, Floats]]:
    return list(zip(plan.problem.methods, plan.decisions.sorted.sum(axis=1).T, strict=True))


def _hours(plan: Schedule) -> Floats:
    """Those that there are, without overtime."""
    return plan.limit(HOURS).reshape(plan.hours.shape)


def _warehouse(plan: Schedule) -> Floats:
    return plan.limit(WAREHOUSE).repeat(len(plan.held))


def _sorting_sentence(plan: Schedule) -> str:
    total, method = float(plan.decisions.sorted.sum()), plan.problem.method
    if not (plan.problem.is_mix and total):
        return say("{method} sorts {kg} kg.", method=method, kg=amount(total))
    parts = [
        say("{share} by {method}", share=f"{kg.sum() / total:.0%}", method=name)
        for name, kg in _by_method(plan)
        if kg.any()
    ]
    return say("{method} sorts {kg} kg: {parts}.", method=method, kg=amount(total), parts=listed(parts))


def _tight_spots(plan: Schedule, centres: list[int]) -> Iterator[str]:
    periods, full = len(plan.held), ((plan.hours >= _hours(plan) * _FULL) & (plan.hours > 0)).sum(axis=0)
    for centre in (each for each in centres[:2] if full[each]):
        yield say_counted(
            "{centre} uses all its hours.",
            "{centre} uses all its hours in {full} of {count} periods.",
            periods,
            centre=plan.problem.centres.names[centre],
            full=int(full[centre]),
        )
    if overtime := float(plan.decisions.overtime.sum()):
        yield say("Overtime comes to {hours}.", hours=hours(overtime))
    if crowded := [plan.problem.periods[each] for each in np.flatnonzero(plan.held >= _warehouse(plan) * _FULL)]:
        yield say("The warehouse is full at the end of {periods}.", periods=listed(crowded, 3))


def _clothes_lines(plan: Schedule) -> Iterator[_Line]:
    yield _Line(say("Bought (kg)"), _bought(plan))
    yield from (_Line(say("Sorted, {method} (kg)", method=name), kg) for name, kg in _by_method(plan))
    yield _Line(say("Made (kg)"), plan.made_by_period.sum(axis=1))
    yield _Line(say("Sold (kg)"), plan.decisions.sold.sum(axis=1))
    yield _Line(say("Waste (kg)"), np.array([plan.during(period).total_waste for period in range(len(plan.held))]))


def _hours_lines(plan: Schedule) -> Iterator[_Line]:
    for centre, name in enumerate(plan.problem.centres.names):
        yield _Line(say("{centre}: hours worked", centre=name), plan.hours[:, centre])
        yield _Line(say("{centre}: regular hours", centre=name), _hours(plan)[:, centre])
        if plan.limit(OVERTIME)[centre]:
            yield _Line(say("{centre}: overtime", centre=name), plan.decisions.overtime[:, centre])


def _stock_lines(plan: Schedule) -> Iterator[_Line]:
    if plan.held.any():
        labels = (say("Unsorted clothes held (kg)"), say("Piles held (kg)"), say("Products held (kg)"))
        yield from (_Line(label, kg.sum(axis=1), adds_up=False) for label, kg in zip(labels, plan.stocks, strict=True))
    if WAREHOUSE.applies_to(plan.problem):
        yield _Line(say("Warehouse limit (kg)"), _warehouse(plan), adds_up=False)


def _grid(title: str, corner: str, plan: Schedule, lines: list[_Line]) -> ResultTable:
    periods = plan.problem.periods
    columns = [Heading(corner), *(Heading(name, Format.WHOLE) for name in (*periods, say("Total")))]
    rows = [[line.label, *line.values.tolist(), float(line.values.sum()) if line.adds_up else None] for line in lines]
    table = ResultTable.of(title, columns, rows)
    return replace(table, has_total_column=True) if len(periods) > 1 else table.without_column(len(columns) - 1)


def _product_grid(title: str, plan: Schedule, kg: Floats, adds_up: bool = True) -> ResultTable:
    lines = [_Line(name, own, adds_up) for name, own in zip(plan.products, kg.T, strict=True) if own.any()]
    return _grid(title, say("Product (kg)"), plan, lines)


def _chart(plan: Schedule, title: str, unit: str, parts: list[tuple[str, str, Floats]], line: _Line) -> Chart:
    series = [Series(name, colour, values.tolist()) for name, colour, values in parts if values.any()]
    if np.isfinite(line.values).all():
        series.append(Series(line.label, palette.LIMIT, line.values.tolist(), is_bound=True))
    return Chart(ChartKind.STACKED, title, headings.period().text, unit, series, plan.problem.periods)


def _sorting_chart(comparison: Comparison, plan: Schedule) -> Chart:
    names = [outcome.method for outcome in comparison.outcomes]
    parts = [(name, palette.method_colour(names.index(name)), kg) for name, kg in _by_method(plan)]
    return _chart(plan, say("Sorting"), headings.clothes().text, parts, _Line(say("Bought"), _bought(plan)))


def _sales_chart(plan: Schedule) -> Chart:
    problem, sold = plan.problem, plan.decisions.sold
    parts = [
        (say("Sold for reuse"), palette.REUSED, sold @ problem.is_reused),
        (say("Sold for recycling"), palette.RECYCLED, sold @ ~(problem.is_reused | problem.is_burnt)),
        (say("Sent to be burnt"), palette.BURNT, sold @ problem.is_burnt),
    ]
    return _chart(plan, say("Sales"), say("Products (kg)"), parts, _Line(say("Made"), plan.made_by_period.sum(axis=1)))


def _hours_chart(plan: Schedule, centre: int) -> Chart:
    overtime = plan.decisions.overtime[:, centre]
    parts = [
        (say("Worked"), palette.LOWER, plan.hours[:, centre] - overtime),
        (say("Overtime"), palette.HIGHER, overtime),
    ]
    title = say("Hours: {centre}", centre=plan.problem.centres.names[centre])
    return _chart(plan, title, say("Hours"), parts, _Line(say("Regular hours"), _hours(plan)[:, centre]))


def _stock_chart(plan: Schedule) -> Chart:
    names = (say("Unsorted clothes"), say("Piles"), say("Products"))
    parts = [(name, palette.product_colour(place), plan.stocks[place].sum(axis=1)) for place, name in enumerate(names)]
    return _chart(plan, say("Stock"), say("Held at the end (kg)"), parts, _Line(say("Warehouse"), _warehouse(plan)))
