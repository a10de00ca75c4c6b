"""The line of totals under a table."""

import datetime as dt
from collections.abc import Callable, Iterator

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.shares import share_groups
from clothing_gui.study.editing.mixes import methods_without_usual_loads
from clothing_gui.study.features import is_filled
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.cells import is_blank, number_in
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table
from clothing_gui.ui.tables.fallbacks import USUAL_FIGURES, fallback


def totals_line(study: Study, spec: TableSpec) -> str:
    table = study[spec]
    if spec is schema.SETTINGS:
        return ""
    if table.rows:
        return _LINES.get(spec, _count)(study, table)
    if spec is schema.BATCH_MIX:
        return say("Select a batch in Batches and choose Own Mix.")
    if spec is schema.SUPPLIER_MIX:
        return say("Select a supplier in Suppliers and choose Own Mix.")
    if spec.follows in (plant_schema.PERIODS, plant_schema.WORK_CENTRES):
        return say("Fill in {table} first.", table=spec.master.label)
    return say("Type or paste into the empty row.")


def _count(_: Study, table: Table) -> str:
    return say("{rows}.", rows=table.spec.words.counted.of(len(table)))


def _batches(study: Study, table: Table) -> str:
    included = study.included_batches()
    total = say_counted(
        "Total: {kg} kg in {included} of {count} batch.",
        "Total: {kg} kg in {included} of {count} batches.",
        len(table),
        kg=amount(study.included_weights().clip(min=0).sum()),
        included=f"{len(included):,}",
    )
    return sentences(total, _firm_and_offered(study))


def _suppliers(study: Study, table: Table) -> str:
    return sentences(_count(study, table), _firm_and_offered(study))


def _firm_and_offered(study: Study) -> str:
    batches = study[schema.BATCHES]
    if not is_filled(study, schema.OFFER):
        return ""
    is_offer = np.array([cell is True for cell in batches.cells(schema.OFFER)])[study.included_batches()]
    kg = study.included_weights().clip(min=0)
    return say(
        "{firm} kg is firm and {offered} kg is on offer.",
        firm=amount(kg[~is_offer].sum()),
        offered=amount(kg[is_offer].sum()),
    )


def _deliveries(study: Study, table: Table) -> str:
    stock = np.nansum(table.grid()[study.included_batches()], axis=0)
    amounts = [
        say("{material} {kg} kg", material=name, kg=amount(kg)) for name, kg in zip(table.across, stock, strict=True)
    ]
    return (
        say("Stock: {amounts}.", amounts=listed(amounts, 4))
        if amounts
        else say("Fill in {table} first.", table=schema.PRICES.label)
    )


def _products(study: Study, table: Table) -> str:
    return sentences(_count(study, table), *_overridden(study, table))


def _overridden(study: Study, owners: Table) -> Iterator[str]:
    """Where changing the usual figure would change nothing."""
    for spec, usual in USUAL_FIGURES.items():
        if spec.across is owners.spec and (periods := len(study[plant_schema.PERIODS])):
            is_own = map(all, np.isfinite(study[spec].grid()[:periods, : len(owners)]).T)
            items = zip(owners.names(), owners.cells(usual), is_own, strict=True)
            if names := [name for name, cell, has_own in items if has_own and not is_blank(cell)]:
                yield say("For {names}, {table} overrides every period.", names=listed(names, 2), table=spec.label)


def _shares(_: Study, table: Table) -> str:
    totals = [f"{group.label} {group.total * 100:.5g}%" for group in share_groups(table)]
    return say("Totals: {totals}.", totals=listed(totals, 4))


def _categories(study: Study, table: Table) -> str:
    names = methods_without_usual_loads(study)
    unused = say(
        "No load uses the shares of {methods}: each has its supplier's mix or its own.", methods=listed(names, 3)
    )
    return sentences(_shares(study, table), unused if names else "")


def _work_centres(study: Study, table: Table) -> str:
    hours, overtime = (amount(table.numbers(column).sum()) for column in (plant_schema.HOURS, plant_schema.OVERTIME))
    total = say("In each period: {hours} h, and up to {overtime} h of overtime.", hours=hours, overtime=overtime)
    return sentences(total, *_overridden(study, table))


def _periods(study: Study, table: Table) -> str:
    ends = sorted(cell.isoformat() for cell in table.cells(plant_schema.ENDS_ON) if isinstance(cell, dt.date))
    span = say("The first ends on {first} and the last on {last}.", first=ends[0], last=ends[-1]) if ends[1:] else ""
    return sentences(_count(study, table), span)


def _orders(study: Study, table: Table) -> str:
    return say("Over all periods: {kg} kg ordered.", kg=amount(_sum_by_period(study, table)))


def _hours(study: Study, table: Table) -> str:
    return say("Over all periods: {hours} h.", hours=amount(_sum_by_period(study, table)))


def _sum_by_period(study: Study, table: Table) -> float:
    return sum(
        number_in(fallback(study, table.spec, (row, column)) if is_blank(cell) else cell) or 0.0
        for row, cells in enumerate(table.rows)
        for column, cell in enumerate(cells[1:], 1)
    )


def _product_stock(_: Study, table: Table) -> str:
    opening, closing = (amount(table.numbers(column).sum()) for column in (plant_schema.OPENING, plant_schema.CLOSING))
    return say(
        "Total: {opening} kg at the start, and at least {closing} kg at the end.", opening=opening, closing=closing
    )


_LINES: dict[TableSpec, Callable[[Study, Table], str]] = {
    schema.BATCHES: _batches,
    schema.SUPPLIERS: _suppliers,
    schema.PRODUCTS: _products,
    schema.DELIVERIES: _deliveries,
    schema.CATEGORIES: _categories,
    schema.RECIPES: _shares,
    schema.SUPPLIER_MIX: _shares,
    plant_schema.WORK_CENTRES: _work_centres,
    plant_schema.PERIODS: _periods,
    plant_schema.ORDERS_BY_PERIOD: _orders,
    plant_schema.HOURS_BY_PERIOD: _hours,
    plant_schema.PRODUCT_STOCK: _product_stock,
}
