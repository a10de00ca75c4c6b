"""The winner's first period on one page, for the foreman. It names no price."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.allotment import allot, bought_of, offer_decision
from clothing_gui.language.figures import amount, hours
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import Plural, say
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS

# The rows that stay legible on one page: the piles down one half, and the other tables down the other.
_MOST_PILES, _MOST_BATCHES, _MOST_OFFERS, _MOST_PRODUCTS, _MOST_OTHERS = 56, 20, 12, 16, 5
_DUST = 1e-3  # kg or hours
_OTHERS = Plural("{count} other", "{count} others")

Row = list[Any]


class _Part(NamedTuple):
    title: str
    columns: list[Heading]
    rows: list[Row]
    most_rows: int
    has_total: bool = True


def work_sheet(comparison: Comparison) -> Finding:
    """Its last table is that of the piles, which is the longest."""
    winner, periods = comparison.winner, comparison.periods
    title = say("Work sheet for {period}", period=periods[0]) if len(periods) > 1 else say("Work sheet")
    if winner is None or winner.plan is None:
        return Finding(title, say("No method has a plan, so there is no work to hand out."))
    plan, loads = winner.plan, loads_of(comparison.study)
    parts = [_offers(loads, plan), _batches(loads, plan), _products(plan), _hours(plan), _materials(plan), _piles(plan)]
    parts = [part for part in parts if part.rows]
    note = say("Only the largest rows fit on this page. The Excel report and the window have them all.")
    is_cut = any(len(part.rows) > part.most_rows for part in parts)
    ends = [say("The period ends on {date}.", date=text_of(end)) for end in loads.study[PERIODS].cells(ENDS_ON)[:1]]
    return Finding(title, sentences(*ends, _sentence(plan)), [_table(part) for part in parts], notes=[note] * is_cut)


def _sentence(plan: Schedule) -> str:
    by_method = zip(plan.problem.methods, plan.decisions.sorted[0].sum(axis=0).tolist(), strict=True)
    parts = [say("{kg} kg ({method})", kg=amount(kg), method=method) for method, kg in by_method if kg > _DUST]
    shipped, overtime = float(plan.decisions.sold[0].sum()), float(plan.decisions.overtime[0].sum())
    waste = plan.during(0).total_waste
    return sentences(
        say("Sort {parts}.", parts=listed(parts)) if parts else say("There is nothing to sort."),
        say("Ship {kg} kg.", kg=amount(shipped)) if shipped > _DUST else "",
        say("Expect {kg} kg of waste.", kg=amount(waste)) if waste > _DUST else "",
        say("Overtime comes to {hours}.", hours=hours(overtime)) if overtime > _DUST else "",
    )


def _kg(text: str) -> Heading:
    return Heading(text, Format.WHOLE)


def _who(loads: Loads) -> list[tuple[str, str]]:
    """The name and the supplier of each included batch."""
    names = loads.study[schema.BATCHES].names()
    return [
        (names[row], loads.suppliers[supplier])
        for row, supplier in zip(loads.rows.tolist(), loads.supplier.tolist(), strict=True)
    ]


def _offers(loads: Loads, plan: Schedule) -> _Part:
    who, bought, rows = _who(loads), bought_of(loads, plan), []
    for load in np.flatnonzero(loads.is_offer & (loads.periods == 0)).tolist():
        kg = float(bought[load])
        rows.append([*who[load], offer_decision(kg, loads.weights[load]), kg])
    columns = [headings.batch(), headings.supplier(), Heading(say("Decision")), _kg(say("Take (kg)"))]
    return _Part(say("Offers"), columns, _by_supplier(rows, _MOST_OFFERS), _MOST_OFFERS, has_total=False)


def _batches(loads: Loads, plan: Schedule) -> _Part:
    who, waiting, rows = _who(loads), bought_of(loads, plan) * (loads.periods == 0), []
    for batch, period, method, kg in zip(*(each.tolist() for each in allot(loads, plan)), strict=True):
        if period == 0 and kg > _DUST:
            rows.append([*who[batch], plan.problem.methods[method], kg])
            waiting[batch] -= kg
    rows.sort(key=lambda row: plan.problem.methods.index(row[2]))
    rows += [[*who[batch], say("Keep unsorted"), float(waiting[batch])] for batch in np.flatnonzero(waiting > _DUST)]
    columns = [headings.batch(), headings.supplier(), headings.method(), headings.clothes(Format.WHOLE)]
    rows = _by_supplier(rows, _MOST_BATCHES)
    if not loads.supplier.any():
        del columns[1]
        rows = [[row[0], *row[2:]] for row in rows]
    # With batches that wait among the rows, a total would not be the kg to sort.
    return _Part(say("Sort"), columns, rows, _MOST_BATCHES, has_total=not (waiting > _DUST).any())


def _by_supplier(rows: list[Row], most: int) -> list[Row]:
    """Where batches are too many to name, a supplier's that are treated alike share a row."""
    if len(rows) <= most:
        return rows
    groups: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        groups.setdefault((row[1], row[2]), []).append(row)
    counted = schema.BATCHES.words.counted
    return [
        group[0] if len(group) == 1 else [counted.of(len(group)), *key, sum(row[-1] for row in group)]
        for key, group in groups.items()
    ]


def _piles(plan: Schedule) -> _Part:
    lots = [
        (lot.category, say("Discard as waste") if lot.product is None else plan.products[lot.product], lot.clothes)
        for lot in plan.during(0).lots()
    ]
    lots += [(pile, say("Keep in stock"), kg) for pile, kg in enumerate(plan.stocks.piles[0].tolist())]
    names = plan.problem.pile_names
    rows = [[names[pile], end, kg] for pile, end, kg in sorted(lots, key=lambda lot: lot[0]) if kg > _DUST]
    columns = [headings.category(), Heading(say("Goes to")), headings.clothes(Format.WHOLE)]
    return _Part(say("Piles"), columns, rows, _MOST_PILES)


def _products(plan: Schedule) -> _Part:
    figures = {say("Make (kg)"): plan.made_by_period[0], say("Ship (kg)"): plan.decisions.sold[0]}
    if (kept := plan.stocks.products[0]).max(initial=0) > _DUST:
        figures[say("Keep (kg)")] = kept
    rows = list(_rows(plan.products, *figures.values()))
    return _Part(say("Make and ship"), [headings.product(), *map(_kg, figures)], rows, _MOST_PRODUCTS)


def _hours(plan: Schedule) -> _Part:
    overtime = plan.decisions.overtime[0]
    texts = (say("Regular hours"), say("Overtime"))
    columns = [Heading(say("Work centre")), *(Heading(text, Format.KG) for text in texts)]
    rows = list(_rows(plan.problem.centres.names, plan.hours[0] - overtime, overtime))
    return _Part(say("Hours to work"), columns, rows, _MOST_OTHERS, has_total=False)


def _materials(plan: Schedule) -> _Part:
    rows = list(_rows(plan.materials, plan.drawn_by_period[0]))
    columns = [Heading(say("Material")), _kg(say("Draw (kg)"))]
    return _Part(say("New material"), columns, rows, _MOST_OTHERS, has_total=False)


def _rows(names: Sequence[str], *figures: Any) -> Iterator[Row]:
    for name, *values in zip(names, *(each.tolist() for each in figures), strict=True):
        if max(values) > _DUST:
            yield [name, *values]


def _table(part: _Part) -> ResultTable:
    rows = part.rows if len(part.rows) <= part.most_rows else _largest(part)
    return (ResultTable.with_total if part.has_total else ResultTable.of)(part.title, part.columns, rows)


def _largest(part: _Part) -> list[Row]:
    """In their own order, and then the rest as one row, so that the total stays true."""
    figures = [place for place, column in enumerate(part.columns) if column.style is not Format.TEXT]
    sizes = np.array([max(row[place] for place in figures) for row in part.rows])
    kept = set(np.argsort(-sizes, kind="stable")[: part.most_rows - 1].tolist())
    rest = [row for index, row in enumerate(part.rows) if index not in kept]
    sums = [sum(row[place] for row in rest) if place in figures else "" for place in range(1, len(part.columns))]
    return [*(part.rows[index] for index in sorted(kept)), [_OTHERS.of(len(rest)), *sums]]
