"""Which offers to buy, and what a load is worth: the highest price per kg at which more of it still pays."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.questions.sweep import Sweep, choices_held
from clothing_gui.analysis.questions.tied_worths import TiedWorths, highest_worths
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.allotment import bought_of, offer_decision
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import amount, price_per_kg
from clothing_gui.language.lists import either, listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.model.loads import NO_SUPPLIER, Loads, loads_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.margins import Margins
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study import features
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema

_MOST_CHARTED = 12
_SAME_PRICE = 5e-4  # as far as the table shows it


class _Offer(NamedTuple):
    batch: str
    supplier: str
    period: str
    decision: str
    offered: float
    bought: float
    price: float
    worth: float


def has_buying(study: Study) -> bool:
    return features.SUPPLIERS in features.features_in_use(study)


def buying(sweep: Sweep, method: int | None = None) -> Finding:
    """For one method; by default the winner."""
    base, title = sweep.base, say("Buying")
    outcome = (base.winner or base.nearest_to_a_plan) if method is None else base.outcomes[method]
    if outcome.plan is None:
        return Finding(title, why_no_plan(outcome))
    loads, currency = loads_of(base.study), base.study.currency
    flags = base.study[schema.BATCHES].cells(schema.OFFER)
    offered = [load for load, row in enumerate(loads.rows.tolist()) if flags[row] is True]
    first = NO_SUPPLIER if len(loads.suppliers) == 1 or NO_SUPPLIER in loads.supplier else NO_SUPPLIER + 1
    suppliers, periods = range(first, len(loads.suppliers)), range(len(base.periods))
    places = [(period, heap) for period in periods for heap in suppliers]
    places = list(dict.fromkeys(places + [(int(loads.periods[each]), int(loads.heap_of[each])) for each in offered]))
    figures = [partial(Margins.of_load, period=period, heap=heap) for period, heap in places]
    tied = highest_worths(base, outcome, lambda each: np.array(sweep.margins(each, figures, for_loads=True)))
    found = tied.figures.tolist()
    worth = dict(zip(places, found, strict=True))

    offers = _offers(loads, outcome.plan, offered, worth)
    rows = [
        [_name(loads, each), float(loads.prices[each]), *(worth[period, each] for period in periods)]
        for each in suppliers
    ]
    price = Heading(say("Price ({currency}/kg)", currency=currency), Format.PRICE)
    columns = [headings.supplier(), price, *(Heading(name, Format.PRICE, Term.WORTH) for name in base.periods)]
    tables = [_offer_table(offers, price, currency, len(periods) > 1)] if offers else []
    tables.append(ResultTable.of(say("What a load is worth"), columns, rows))
    may_mislead = outcome.floor_follows_best_rate and any(map(math.isfinite, found))
    advice = _at_the_best_rate() if may_mislead else _best_buy(loads, places, tied, base.periods, currency)
    sentence = sentences(_offer_sentence(offers, outcome), advice)
    notes = [*_notes(outcome, found, offers), *tied.notes, *_on_own_mixes(loads)]
    return Finding(title, sentence, tables, [_chart(rows, currency)], notes)


def _name(loads: Loads, supplier: int) -> str:
    return loads.suppliers[supplier] or say("(no supplier)")


def _offers(loads: Loads, plan: Schedule, offered: list[int], worth: dict[tuple[int, int], float]) -> list[_Offer]:
    names, bought, offers = loads.study[schema.BATCHES].names(), bought_of(loads, plan), []
    for load in sorted(offered, key=lambda each: loads.periods[each]):
        period, supplier, kg = int(loads.periods[load]), int(loads.supplier[load]), float(loads.weights[load])
        decision = offer_decision(bought[load], kg)
        who = (names[loads.rows[load]], _name(loads, supplier), plan.problem.periods[period])
        figures = (kg, float(bought[load]), float(loads.prices[supplier]), worth[period, int(loads.heap_of[load])])
        offers.append(_Offer(*who, decision, *figures))
    return offers


def _offer_table(offers: list[_Offer], price: Heading, currency: str, has_periods: bool) -> ResultTable:
    columns = [headings.batch(), headings.supplier(), headings.period(), Heading(say("Decision"))]
    columns += [Heading(say("Offered (kg)"), Format.WHOLE), Heading(say("Buy (kg)"), Format.WHOLE), price]
    columns.append(Heading(say("Worth ({currency}/kg)", currency=currency), Format.PRICE, Term.WORTH))
    table = ResultTable.of(say("Offers"), columns, offers)
    return table if has_periods else table.without_column(2)


def _only_offer(offer: _Offer) -> str:
    if not offer.bought:
        return say("Decline the offer {batch}.", batch=quoted(offer.batch))
    if offer.bought == offer.offered:
        return say("Buy all of the offer {batch}.", batch=quoted(offer.batch))
    return say("Buy {weight} kg of the offer {batch}.", weight=amount(offer.bought), batch=quoted(offer.batch))


def _offer_sentence(offers: list[_Offer], outcome: Outcome) -> str:
    if not offers:
        return ""
    if not outcome.problem.goal.is_profit_first:
        return say("Under Rate first every offer counts as bought. Set the goal to Profit first to choose among them.")
    if len(offers) == 1:
        return _only_offer(offers[0])
    declined, whole = sum(not each.bought for each in offers), sum(0 < each.bought == each.offered for each in offers)
    if whole == len(offers):
        return say("Buy every offer whole.")
    if declined == len(offers):
        return say("Decline every offer.")
    decisions = (
        (translatable("buy {count} whole"), whole),
        (translatable("buy {count} in part"), len(offers) - whole - declined),
        (translatable("decline {count}"), declined),
    )
    steps = [translated(words, count=f"{count:,}") for words, count in decisions if count]
    return say_counted("Of {count} offer, {steps}.", "Of {count} offers, {steps}.", len(offers), steps=listed(steps))


def _at_the_best_rate() -> str:
    """A kg that lets such a plan ease off elsewhere seems to be worth a fortune, which the goal would never take."""
    return say(
        "The plan aims at the best recycle rate, which more clothes would move. "
        "What a load is worth is worked out at today's rate, so it may earn far less."
    )


def _best_buy(
    loads: Loads, places: list[tuple[int, int]], worths: TiedWorths, periods: Sequence[str], currency: str
) -> str:
    """`places` are the period and the heap of each worth."""
    prices = loads.heap_prices[[heap for _, heap in places]]
    gains = (worths.figures - prices).round(4)
    if np.isnan(gains).all():
        return say("No more can be taken from any supplier without breaking a limit or lowering the rate.")
    best = int(np.nanargmax(gains))
    if gains[best] <= 0:
        return say("At today's prices, no more from any supplier would pay.")
    period, heap = places[best]
    fields = {"worth": price_per_kg(worths.figures[best], currency), "price": price_per_kg(prices[best], currency)}
    if heap >= len(loads.suppliers):
        own = loads.rows[(loads.heap_of == heap) & (loads.periods == period)][0]
        fields["batch"] = quoted(loads.study[schema.BATCHES].names()[own])
        advice = say("More clothes like {batch} would pay best: a kg is worth {worth}, and costs {price}.", **fields)
        return sentences(advice, worths.remark_on(best))
    alike = [places[place] for place in np.flatnonzero((gains == gains[best]) & (prices == prices[best]))]
    suppliers = [each for at, each in alike if at == period and each < len(loads.suppliers)]
    fields["supplier"] = either([_name(loads, each) for each in suppliers], 4)
    if len(periods) == 1:
        advice = say("More from {supplier} would pay best: a kg is worth {worth}, and costs {price}.", **fields)
    else:
        advice = say(
            "More from {supplier} in {period} would pay best: a kg is worth {worth}, and costs {price}.",
            period=periods[period],
            **fields,
        )
    return sentences(advice, worths.remark_on(best))


def _on_own_mixes(loads: Loads) -> list[str]:
    names = [_name(loads, each) for each in np.unique(loads.supplier[loads.heap_of != loads.supplier])]
    note = say(
        "Some batches from {suppliers} have their own mix. A supplier's row is for clothes of its usual mix.",
        suppliers=listed(names, 4),
    )
    return [note] if names else []


def _chart(rows: list[list[Any]], currency: str) -> Chart:
    """Each row has a supplier's name, its price, and its worth in each period."""
    rows = rows[:_MOST_CHARTED]
    means = [fmean(filter(math.isfinite, row[2:])) if any(map(math.isfinite, row[2:])) else math.nan for row in rows]
    series = [
        Series(say("Price"), palette.HIGHER, [row[1] for row in rows]),
        Series(say("Worth, on average") if len(rows[0]) > 3 else say("Worth"), palette.LOWER, means),
    ]
    unit, names = say("{currency}/kg", currency=currency), [row[0] for row in rows]
    return Chart(
        ChartKind.COLUMNS, say("Price and worth"), headings.supplier().text, unit, series, names, Format.DECIMAL
    )


def _notes(outcome: Outcome, worths: list[float], offers: list[_Offer]) -> Iterator[str]:
    yield say(
        "Worth is the highest price at which the next kg still pays, with the recycle rate kept. "
        "A whole further load may be worth less for each kg."
    )
    if any(each.bought < each.offered and abs(each.worth - each.price) < _SAME_PRICE for each in offers):
        yield say("Where the worth equals the price, buying more would gain nothing.")
    yield from choices_held(outcome.problem)
    if not all(map(math.isfinite, worths)):
        yield say("Where a worth is blank, no more can be taken without breaking a limit or lowering the rate.")
