"""Plan against actual: what the study expected of the loads that were sorted, beside what was recorded."""

import datetime as dt
from calendar import monthrange
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.learning.worth import material_prices, worths_of
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.figures import amount, money
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.study.records.learning import stated_mixes
from clothing_gui.study.records.made_lots import made_lots
from clothing_gui.study.records.sorted_loads import UNDATED, SortedLoads, days_of, sorted_loads
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.cells import name_key

_MOST_ROWS = 500
_MOST_BARS = 13
_COSTLIEST = translatable("The gap that cost most is {pile}: {recorded} kg against {expected} kg, or {cost}.")
_MOST_GAINFUL = translatable("The gap that gained most is {pile}: {recorded} kg against {expected} kg, or {cost}.")


class Gap(NamedTuple):
    ends: int  # its period's last day, as an ordinal
    subject: str  # a pile, or what was made from one
    expected: float  # kg
    recorded: float
    effect: float  # on profit


def plan_against_actual(sweep: Sweep) -> Finding:
    study, title, gaps = sweep.base.study, say("Plan against actual"), gaps_of(sweep.base)
    if not gaps:
        return Finding(title, say("There are no records to compare with yet."))
    names = dict(zip(_period_ends(study).tolist(), study[plant_schema.PERIODS].names(), strict=True))

    def period(gap: Gap) -> str:
        return names.get(gap.ends) or (dt.date.fromordinal(gap.ends).isoformat() if gap.ends else say("No date"))

    overall = sorted(_summed(gaps, lambda gap: gap.subject), key=lambda gap: gap.effect)
    by_period = sorted(_summed(gaps, lambda gap: gap.ends))
    effect, when = Heading(say("Profit gap ({currency})", currency=study.currency), Format.WHOLE_CHANGE), say("Period")
    columns = [Heading(say("Pile")), *(Heading(each, Format.WHOLE) for each in (say("Expected"), say("Recorded")))]
    recent = sorted(gaps, key=lambda gap: (-gap.ends, gap.effect))[:_MOST_ROWS]
    tables = [
        ResultTable.of(say("All periods"), [*columns, effect], [gap[1:] for gap in overall]),
        ResultTable.of(
            say("By period"), [Heading(when), *columns, effect], [(period(gap), *gap[1:]) for gap in recent]
        ),
    ]
    shown = by_period[-_MOST_BARS:]
    bars = [Series(say("Profit gap"), palette.LOWER, [gap.effect for gap in shown])]
    labels = [period(gap) if gap.ends in names or not gap.ends else period(gap)[5:] for gap in shown]
    chart = Chart(ChartKind.COLUMNS, say("Recorded less expected"), when, study.currency, bars, labels)
    note = say(
        "Weights are in kg. Expected is what the study's present shares, yields and needs give for the same loads, "
        "so look here before you learn. Each kg counts at what its pile earns on average in today's plan. "
        "Where a market is full, one more kg earns less."
    )
    sentence = _sentence(overall, study.currency)
    if len(by_period) > 1:
        gap = money(by_period[-1].effect, study.currency, signed=True)
        latest = say("For the latest period alone, {period}, the gap is {gap}.", period=period(by_period[-1]), gap=gap)
        sentence = sentences(sentence, latest)
    return Finding(title, sentence, tables, [chart], [note])


def gaps_of(comparison: Comparison) -> list[Gap]:
    """For each period and pile, and each period and open route."""
    study, worths, gaps = comparison.study, worths_of(comparison), list[Gap]()
    ends_of, piles = _calendar(study), _pile_names(study)
    for loads in sorted_loads(study):
        expected = _expected_shares(study, loads) * loads.totals[:, None]
        for end, own in _by_period(loads.days, ends_of):
            kg = zip(
                loads.piles.tolist(), *(each[own].sum(axis=0).tolist() for each in (expected, loads.kg)), strict=True
            )
            gaps += [Gap(end, piles[pile], old, new, (new - old) * worths.piles[pile]) for pile, old, new in kg]
    gaps += _making_gaps(comparison, worths.recovered)
    return [gap for gap in gaps if gap.expected or gap.recorded]


def _making_gaps(comparison: Comparison, recovered: Floats) -> Iterator[Gap]:
    """The output is set against the material that was really added, so that the two gaps do not overlap."""
    study, problem = comparison.study, comparison.outcomes[0].problem
    yields, needs = study[schema.YIELDS].grid(), np.nan_to_num(study[schema.NEEDS].grid())
    products, piles, ends_of = study[schema.PRODUCTS].names(), _pile_names(study), _calendar(study)
    added = recovered - problem.disposal_cost - material_prices(problem)
    for lots in (each for each in made_lots(study) if np.isfinite(yields[each.pile, each.product])):
        route, names = (lots.pile, lots.product), {"product": products[lots.product], "pile": piles[lots.pile]}
        for end, own in _by_period(lots.days, ends_of):
            clothes, material, output = (float(kg[own].sum()) for kg in (lots.clothes, lots.material, lots.output))
            expected, needed = clothes * yields[route] + material, clothes * needs[route]
            yield Gap(
                end, say("{product} from {pile}", **names), expected, output, (output - expected) * recovered[route]
            )
            subject = say("New material in {product} from {pile}", **names)
            yield Gap(end, subject, needed, material, (material - needed) * added[route])


def _pile_names(study: Study) -> list[str]:
    categories = study[schema.CATEGORIES]
    if len(study[schema.METHODS]) == 1:
        return categories.names()
    return [say("{category} ({method})", category=row[1], method=row[0]) for row in categories.rows]


def _expected_shares(study: Study, loads: SortedLoads) -> Floats:
    """A batch's own mix comes first, then its supplier's, then the method's."""
    usual = study[schema.CATEGORIES].numbers(schema.SHARE)[loads.piles]
    by_batch, by_supplier = (
        stated_mixes(study, spec, loads.method) for spec in (schema.BATCH_MIX, schema.SUPPLIER_MIX)
    )
    theirs = [by_supplier.get(name_key(name), usual) for name in loads.suppliers]
    pairs = zip(loads.batches, loads.supplier.tolist(), strict=True)
    shares = np.array([by_batch.get(batch, theirs[supplier]) for batch, supplier in pairs])
    return np.asarray(shares / shares.sum(axis=1, keepdims=True))


def _period_ends(study: Study) -> Indices:
    return days_of(study[plant_schema.PERIODS].cells(plant_schema.ENDS_ON))


def _calendar(study: Study) -> Callable[[int], int]:
    """The last day of a day's period. Beyond the study's own, they go on as weeks, or as months."""
    ends = _period_ends(study)
    is_monthly, anchor = len(ends) > 1 and np.diff(ends).min() >= 28, int(ends[0]) if len(ends) else 0

    @cache
    def end_of(day: int) -> int:
        if day == UNDATED:
            return UNDATED
        if len(ends) and ends[0] < day <= ends[-1]:
            return int(ends[ends.searchsorted(day)])
        date = dt.date.fromordinal(day)
        last = day - date.day + monthrange(date.year, date.month)[1] if is_monthly else day + (anchor - day) % 7
        return min(last, anchor if day <= anchor else dt.date.max.toordinal())

    return end_of


def _by_period(days: Indices, end_of: Callable[[int], int]) -> Iterator[tuple[int, Indices]]:
    ends = np.array(list(map(end_of, days.tolist())))
    order = ends.argsort()
    for own in np.split(order, np.flatnonzero(np.diff(ends[order])) + 1):
        yield int(ends[own[0]]), own


def _summed(gaps: Iterable[Gap], key: Callable[[Gap], object]) -> list[Gap]:
    groups = defaultdict[object, list[Gap]](list)
    for gap in gaps:
        groups[key(gap)].append(gap)
    return [Gap(own[0].ends, own[0].subject, *np.sum([gap[2:] for gap in own], axis=0)) for own in groups.values()]


def _sentence(overall: list[Gap], currency: str) -> str:
    """Shares add up, so loads that are better than expected still fall short in some pile, which is no loss."""
    total = sum(gap.effect for gap in overall)
    if total < 0:
        whole = say("What was recorded is worth {gap} less than the study expected.", gap=money(-total, currency))
        return sentences(whole, _widest(_COSTLIEST, overall[0], currency))
    whole = say("What was recorded is worth {gap} more than the study expected.", gap=money(total, currency))
    return sentences(whole, _widest(_MOST_GAINFUL, overall[-1], currency))


def _widest(message: str, gap: Gap, currency: str) -> str:
    kg = {"recorded": amount(gap.recorded), "expected": amount(gap.expected)}
    sentence = translated(message, pile=gap.subject, cost=money(abs(gap.effect), currency), **kg)
    return sentence if abs(gap.effect) > 0.005 else ""
