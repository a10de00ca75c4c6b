"""Every method's plan and work orders, in tables that can be filtered."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.analysis.results.work_orders import MOST_CELLS, work_orders
from clothing_gui.files.report.blocks import Block, Charts, Listing, Page, Table, Text, Voice, notes
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome


def plan_pages(comparison: Comparison) -> Iterator[Page]:
    plans = {each.method: plan_finding(each) for each in _winner_first(comparison)}
    if not plans:
        return
    routes, products, *materials = _listings(plans)
    blocks = _opening(comparison, say("Plans"), routes)
    for plan in plans.values():
        blocks += [Text(plan.title, Voice.HEADING), Text(plan.sentence), Charts(plan.charts)]
    blocks += notes([why_no_plan(each) for each in comparison.outcomes if not each.plan])
    if len(routes.table.frame):
        yield Page(say("Plans"), blocks)
    name = say("Products made")
    yield Page(name, [*_opening(comparison, name, products), *(Table(each.table, True) for each in materials)])


def order_pages(comparison: Comparison) -> Iterator[Page]:
    planned = _winner_first(comparison)
    orders = {
        each.method: work_orders(comparison, comparison.index_of(each), most_cells=MOST_CELLS // len(planned))
        for each in planned
    }
    # A mix has orders to sort and to make, even where a single method has them batch by batch.
    for count in sorted({len(finding.tables) for finding in orders.values()}, reverse=True):
        alike = {method: finding for method, finding in orders.items() if len(finding.tables) == count}
        names = [say("Sorting orders"), say("Making orders")] if count > 1 else [say("Work orders")]
        # They say where orders were left out, which must be read before the totals.
        remarks = dict.fromkeys(each.sentence for each in alike.values())
        remarks |= dict.fromkeys(note for each in alike.values() for note in each.notes)
        for name, listing in zip(names, _listings(alike), strict=True):
            if len(listing.table.frame):
                yield Page(name, _opening(comparison, name, _of_winner(comparison, listing), sentences(*remarks)))


def _of_winner(comparison: Comparison, listing: Listing) -> Listing:
    """Orders are printed to be followed, and only one plan can be."""
    winner, methods = comparison.winner, _methods_in(listing)
    return replace(listing, chosen=winner.method) if winner and {winner.method} < methods else listing


def _methods_in(listing: Listing) -> set[str]:
    return set(listing.table.frame.iloc[:, 0])


def _winner_first(comparison: Comparison) -> list[Outcome]:
    winner = comparison.winner
    return sorted(comparison.planned, key=lambda outcome: outcome is not winner)


def _opening(comparison: Comparison, title: str, listing: Listing, note: str = "") -> list[Block]:
    blocks: list[Block] = [Text(title, Voice.TITLE)]
    if len(comparison.planned) > 1 and (winner := comparison.winner):
        best = say("The plans are alternatives, and the best is {method}.", method=winner.method)
        methods = _methods_in(listing)
        elsewhere = say("Its orders are on another sheet.") if methods and winner.method not in methods else ""
        how = say("Only that one is shown; the Plan column's filter has the others.")
        how = how if listing.chosen else say("Filter the Plan column to see one.") * (len(methods) > 1)
        blocks.append(Text(sentences(best, elsewhere, how)))
    return [*blocks, *notes([note]), listing]


def _listings(findings: dict[str, Finding]) -> list[Listing]:
    """The methods' first tables as one, their second tables as one, and so on."""
    tables = zip(*(finding.tables for finding in findings.values()), strict=True)
    return [_joined(dict(zip(findings, alike, strict=True))) for alike in tables]


def _joined(tables: dict[str, ResultTable]) -> Listing:
    """Methods may differ in their columns, such as the materials that they draw."""
    keyed = {method: _keys(table.headings) for method, table in tables.items()}
    columns = {
        key: each for method, keys in keyed.items() for key, each in zip(keys, tables[method].headings, strict=True)
    }
    rows, totals = [], []
    for method, table in tables.items():
        places = [keyed[method].index(key) if key in keyed[method] else None for key in columns]
        own = [[method, *(None if place is None else row[place] for place in places)] for row in table.rows()]
        if table.has_total:
            totals.append(own.pop())
        rows += own
    title, headings = next(iter(tables.values())).title, [Heading(say("Plan")), *columns.values()]
    joined = ResultTable.of(title, headings, rows)
    return Listing(joined, ResultTable.of(title, headings, totals) if totals else None)


def _keys(headings: Sequence[Heading]) -> list[tuple[str, Format]]:
    return [(heading.text, heading.style) for heading in headings]
