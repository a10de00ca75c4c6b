"""What a kg from each supplier has really been worth, beside its price, and whether that is drifting."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.learning.worth import worths_of
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.study.records.margins import margin_factor
from clothing_gui.study.records.sorted_loads import UNDATED, sorted_loads
from clothing_gui.study.study import Study
from clothing_gui.study.tables import record_schema, schema, settings

_MONTH = 28  # days
_LOADS_FOR_A_DRIFT = 6
_CLEAR_DRIFT = 1.35  # margins. Chance passes that about once in 100, so a list of suppliers raises few false alarms
_MOST_DRAWN = 8
_BEST = translatable("{supplier} has been the best buy: a kg was worth {worth} {currency}, at a price of {price}.")
_LEAST_BAD = translatable(
    "No supplier has been worth its price. {supplier} came nearest: a kg was worth {worth} {currency}, "
    "at a price of {price}."
)


class Run(NamedTuple):
    """A supplier's loads under one method."""

    kg: Floats
    worths: Floats  # of a kg
    days: Indices


class History(NamedTuple):
    supplier: str
    price: float
    loads: Run  # each method's worths are moved to the common mean, so that a change of method is no drift
    worth: float
    margin: float
    drift: float  # of the worth, in four weeks. NaN with too few dated loads
    is_drifting: bool


def has_supplier_records(study: Study) -> bool:
    records = study[record_schema.SORTING_RECORDS]
    return any(records.cells(record_schema.RECORD_SUPPLIER)) or (
        any(records.cells(record_schema.RECORD_BATCH)) and any(study[schema.BATCHES].cells(schema.BATCH_SUPPLIER))
    )


def suppliers(sweep: Sweep) -> Finding:
    title, currency, histories = say("Supplier worth"), sweep.base.study.currency, histories_of(sweep.base)
    if not histories:
        return Finding(title, say("No sorting record names a supplier yet."))
    columns = [
        Heading(say("Supplier")),
        Heading(say("Loads"), Format.WHOLE),
        *(Heading(name, Format.DECIMAL) for name in (say("Worth"), say("Margin (±)"), say("Price"))),
        Heading(say("Profit"), Format.DECIMAL_CHANGE),
        Heading(say("Quality")),
    ]
    rows = [
        (each.supplier, len(each.loads.kg), each.worth, each.margin, each.price, each.worth - each.price, _trend(each))
        for each in histories
    ]
    note = say(
        "Figures are in {currency} for a kg. Worth is what the recorded piles earn where today's plan sends them, "
        "with the subsidy, and after processing, sorting, making and disposal. It is before overtime and holding, "
        "and all that is made counts as sold. It is an average: "
        "one more load may be worth less, once hours or markets are full.",
        currency=currency,
    )
    table, charts = ResultTable.of(title, columns, rows), _charts(histories, currency)
    as_sorted = say("Each load counts as it was sorted then. Buying says what more is worth under today's plan.")
    notes = [sentences(note, as_sorted if len(sweep.base.study[schema.METHODS]) > 1 else "")]
    return Finding(title, _sentence(histories, currency), [table], charts, notes)


def histories_of(comparison: Comparison) -> list[History]:
    """The supplier that gains the plant most comes first."""
    study, piles, runs = comparison.study, worths_of(comparison).piles, defaultdict[str, list[Run]](list)
    methods, priced = study[schema.METHODS], study[schema.SUPPLIERS]
    sorting_costs = dict(zip(methods.names(), methods.numbers(schema.SORTING_COST).tolist(), strict=True))
    prices = dict(zip(priced.names(), priced.numbers(schema.PURCHASE_PRICE).tolist(), strict=True))
    handling = study.number(settings.PROCESSING_COST) - study.number(settings.SUBSIDY)
    for loads in sorted_loads(study):
        worths = loads.shares @ piles[loads.piles] - handling - sorting_costs[loads.method]
        for place, name in enumerate(loads.suppliers):
            own = loads.supplier == place
            runs[name].append(Run(loads.totals[own], worths[own], loads.days[own]))
    # Where the others have a price, one that is missing is not known, and the supplier would pass for a bargain.
    histories = [_history(name, prices.get(name, math.nan if prices else 0), own) for name, own in runs.items() if name]
    return sorted(histories, key=lambda each: math.inf if math.isnan(each.price) else each.price - each.worth)


def _history(name: str, price: float, runs: list[Run]) -> History:
    kg, worths, days = (np.concatenate(each) for each in zip(*runs, strict=True))
    worth, freedom = float(kg @ worths / kg.sum()), len(kg) - len(runs)
    gaps = np.concatenate([run.worths - run.kg @ run.worths / run.kg.sum() for run in runs])
    error = math.sqrt(((kg * gaps) ** 2).sum() * len(kg) / freedom) / kg.sum() if freedom > 2 else math.nan
    return History(name, price, Run(kg, worth + gaps, days), worth, margin_factor(freedom) * error, *_drift(runs))


def _drift(runs: list[Run]) -> tuple[float, bool]:
    """The least-squares slope within each method, and whether chance hardly explains it."""
    dated = [(run.days[own] / _MONTH, run.worths[own]) for run in runs if (own := run.days != UNDATED).any()]
    if sum(len(months) for months, _ in dated) < max(_LOADS_FOR_A_DRIFT, len(dated) + 2):
        return math.nan, False
    months, worths = (np.concatenate([each - each.mean() for each in part]) for part in zip(*dated, strict=True))
    if (spread := float(months @ months)) < 1e-9:
        return math.nan, False
    slope, freedom = float(months @ worths) / spread, len(months) - len(dated) - 1
    error = math.sqrt(((worths - slope * months) ** 2).sum() / freedom / spread)
    return slope, abs(slope) > _CLEAR_DRIFT * margin_factor(freedom) * error + 1e-9


def _trend(history: History) -> str:
    if not history.is_drifting:
        return say("Too few loads") if math.isnan(history.drift) else say("No clear drift")
    change = f"{abs(history.drift):.3f}"
    if history.drift < 0:
        return say("Falling {change} in 4 weeks", change=change)
    return say("Rising {change} in 4 weeks", change=change)


def _sentence(histories: list[History], currency: str) -> str:
    best = histories[0]
    losing = [each.supplier for each in reversed(histories) if each.worth < each.price]
    falling, rising = (
        [each.supplier for each in histories if each.is_drifting and sign * each.drift > 0] for sign in (-1, 1)
    )
    unpriced = [each.supplier for each in histories if math.isnan(each.price)]
    best_buy = translated(
        _BEST if best.worth >= best.price else _LEAST_BAD,
        supplier=best.supplier,
        worth=Format.DECIMAL.show(best.worth),
        price=Format.DECIMAL.show(best.price),
        currency=currency,
    )
    return sentences(
        best_buy if len(unpriced) < len(histories) else "",
        say("To compare {suppliers} too, enter a price in Suppliers.", suppliers=listed(unpriced)) if unpriced else "",
        say("Worth less than the price: {suppliers}.", suppliers=listed(losing))
        if losing and best.worth >= best.price
        else "",
        say("Quality is falling at {suppliers}.", suppliers=listed(falling)) if falling else "",
        say("Quality is rising at {suppliers}.", suppliers=listed(rising)) if rising else "",
    )


def _charts(histories: list[History], currency: str) -> list[Chart]:
    largest = {each.supplier for each in sorted(histories, key=lambda each: -each.loads.kg.sum())[:_MOST_DRAWN]}
    drawn, unit = [each for each in histories if each.supplier in largest], say("{currency}/kg", currency=currency)
    bars = [
        Series(say("Worth"), palette.LOWER, [each.worth for each in drawn]),
        Series(say("Price"), palette.HIGHER, [each.price for each in drawn]),
    ]
    names = [each.supplier for each in drawn]
    charts = [Chart(ChartKind.COLUMNS, say("Worth beside price"), say("Supplier"), unit, bars, names, Format.DECIMAL)]
    newest = max(int(each.loads.days.max()) for each in histories)
    judged = sorted((each for each in histories if not math.isnan(each.drift)), key=lambda each: not each.is_drifting)
    if lines := [_line(each, place, newest) for place, each in enumerate(judged[:_MOST_DRAWN])]:
        weeks = say("Weeks from the newest record")
        charts.append(Chart(ChartKind.LINES, say("Worth over time"), weeks, unit, lines, y_format=Format.DECIMAL))
    return charts


def _line(history: History, place: int, newest: int) -> Series:
    kg, worths, days = (each[history.loads.days != UNDATED] for each in history.loads)
    months, month = np.unique(-((newest - days) // _MONTH), return_inverse=True)
    means = np.bincount(month, kg * worths) / np.bincount(month, kg)
    return Series(history.supplier, palette.product_colour(place), means.tolist(), (4.0 * months).tolist(), False, True)
