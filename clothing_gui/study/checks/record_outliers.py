"""Records that lie so far from the rest that they look mistyped. One such record can outweigh a year's."""

from collections.abc import Iterator

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.messages import Fault, Plural
from clothing_gui.study.calendar import HALF_A_YEAR
from clothing_gui.study.checks.cells import cell_problem, notice_of_first
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.records.sorted_loads import UNDATED, Floats, Indices, days_of, numbered
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import (
    CLOTHES_SENT,
    MATERIAL_ADDED,
    OUTPUT_MADE,
    PILE_WEIGHT,
    RECORD_BATCH,
    RECORD_DATE,
    RECORD_SUPPLIER,
)
from clothing_gui.study.tables.table import Table

MORE_RECORDS = Plural("{count} more record is like it.", "{count} more records are like it.")
_ENOUGH = 8  # records, to know what is usual
_FEWEST = 3  # records of a pile, to doubt one of them at all
_FAR_HEAVIER = 8  # times, as a slipped decimal mark makes a weight
_FEW_DAYS = 7  # of records after a long pause. With more, the plant has taken up weighing again
_A_MONTH, _A_YEAR = 31, 366  # days, at most
_MOST_NAMED = 3
_FAR_OFF = 0.3  # from a route's usual yield
_FEWEST_DRAGGED = 4  # rows


def outlier_notices(records: Table) -> Iterator[InputProblem]:
    if len(records) >= _FEWEST:
        yield from _far_heavier(records)
    if len(records) >= _ENOUGH and (notice := _far_later(records) or _a_year_behind(records)):
        yield notice
    yield from _dragged(records)


def odd_yields(making: Table) -> Iterator[InputProblem]:
    made = making.numbers(OUTPUT_MADE, blank=np.nan) - making.numbers(MATERIAL_ADDED)
    clothes = making.numbers(CLOTHES_SENT) * np.isfinite(made)
    route_of, _ = numbered(row[1 : making.spec.key_width] for row in making.rows)
    odd = dict[int, float]()
    for rows in (own[clothes[own] > 0] for own in _rows_of_each(route_of)):
        if len(rows) > _FEWEST:
            usual = float(np.median(yields := made[rows] / clothes[rows]))
            off = np.abs(yields - usual)
            odd |= dict.fromkeys(rows[(off > max(_FAR_OFF, 5 * np.median(off))) & (yields <= 1)].tolist(), usual)
    if odd:
        fault = Fault(
            "{subject} gives a yield far from the {usual} that is usual for this pile and product. Check the weights.",
            usual=f"{odd[min(odd)]:.0%}",
        )
        yield notice_of_first(making, sorted(odd), making.index(OUTPUT_MADE), fault, MORE_RECORDS)


def _dragged(records: Table) -> Iterator[InputProblem]:
    """Excel's fill handle counts a number or a date up, which makes each pile of one load a load of its own."""
    batches, days, piles = (records.cells(each) for each in (RECORD_BATCH, RECORD_DATE, schema.CATEGORY))
    sources = list(zip(records.cells(schema.METHOD), records.cells(RECORD_SUPPLIER), strict=True))
    load_of, _ = numbered(zip(sources, (batch or day for batch, day in zip(batches, days, strict=True)), strict=True))
    alone = np.flatnonzero(np.bincount(load_of)[load_of] == 1).tolist()
    for first, last in zip(alone, alone[_FEWEST_DRAGGED - 1 :], strict=False):
        run = slice(first, last + 1)
        if len(set(sources[run])) == 1 and len(set(piles[run])) == last + 1 - first == _FEWEST_DRAGGED:
            fault = Fault(
                "{subject} and the rows under it each count as a whole load of one pile. "
                "If they are one load, give them the same batch and date."
            )
            column = records.index(RECORD_BATCH if batches[first] else RECORD_DATE)
            yield cell_problem(records, first, column, fault, is_notice=True)
            return


def _far_heavier(records: Table) -> Iterator[InputProblem]:
    kg, (method_of, methods) = records.numbers(PILE_WEIGHT), numbered(records.cells(schema.METHOD))
    pile_of, piles = numbered(zip(method_of.tolist(), records.cells(schema.CATEGORY), strict=True))
    by_pile = [kg[rows] for rows in _rows_of_each(pile_of)]
    by_method: list[list[Floats]] = [[] for _ in methods]
    for (method, _), own in zip(piles, by_pile, strict=True):
        by_method[method].append(own)
    usual = np.array([_usual_kg(each) for each in by_method])[method_of]
    for row in np.flatnonzero((usual > 0) & (kg > _FAR_HEAVIER * usual))[:_MOST_NAMED].tolist():
        fault = Fault(
            "{subject} is far above the {kg} kg that most piles stay under. Check the weight and its unit.",
            kg=amount(usual[row]),
        )
        yield cell_problem(records, row, records.index(PILE_WEIGHT), fault, is_notice=True)


def _rows_of_each(group_of: Indices) -> list[Indices]:
    return np.split(group_of.argsort(), np.bincount(group_of).cumsum()[:-1])


def _usual_kg(by_pile: list[Floats]) -> float:
    """What most records of the heaviest pile stay under, since a small pile's weights vary widely and matter little.

    With few records it is the second heaviest of all, so that one large load is not doubted. 0 is unknown.
    """
    if well_known := [own for own in by_pile if len(own) >= _ENOUGH]:
        return max(float(np.quantile(own, 0.75)) for own in well_known)
    return float(np.sort(np.concatenate(by_pile))[-2]) if len(max(by_pile, key=np.max)) >= _FEWEST else 0.0


def _far_later(records: Table) -> InputProblem | None:
    """Learning from the last weeks counts back from the newest record."""
    days = days_of(records.cells(RECORD_DATE))
    distinct = np.unique(days[days != UNDATED])
    if len(gaps := np.diff(distinct)) < 2:
        return None
    second_longest, longest = np.sort(gaps)[-2:]
    later = distinct[gaps.argmax() + 1 :]
    if longest > HALF_A_YEAR + second_longest and len(later) <= min(_FEW_DAYS, len(gaps) / 2):
        rows = np.flatnonzero(days >= later[0]).tolist()
        fault = Fault("{subject} is over half a year after most of the records. Check the year.")
        return notice_of_first(records, rows, records.index(RECORD_DATE), fault, MORE_RECORDS)
    return None


def _a_year_behind(records: Table) -> InputProblem | None:
    """People type the old year in January. Such a date is a likely one, so only a log in date order can show it."""
    days = days_of(records.cells(RECORD_DATE))
    behind = (np.maximum.accumulate(days) - days) * (days != UNDATED)
    rows = np.flatnonzero(behind > _A_MONTH)
    is_a_year = (behind[rows] > _A_YEAR - _A_MONTH) & (behind[rows] <= _A_YEAR)
    if is_a_year.all() and 0 < len(np.unique(days[rows])) < len(np.unique(days[days != UNDATED])) / 2:
        fault = Fault("{subject} is about a year before the records above it. Check the year.")
        return notice_of_first(records, rows.tolist(), records.index(RECORD_DATE), fault, MORE_RECORDS)
    return None
