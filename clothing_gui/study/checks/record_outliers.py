"""Sorting records that lie so far from the rest that they look mistyped. One such record can outweigh a year's."""

from collections.abc import Iterator

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.messages import Fault, Plural
from clothing_gui.study.calendar import HALF_A_YEAR
from clothing_gui.study.checks.cells import cell_problem, notice_of_first
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.records.sorted_loads import UNDATED, days_of, numbered
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import PILE_WEIGHT, RECORD_DATE
from clothing_gui.study.tables.table import Table

MORE_RECORDS = Plural("{count} more record is like it.", "{count} more records are like it.")
_ENOUGH = 8  # records, to know what is usual
_FAR_HEAVIER = 8  # times, as a slipped decimal mark makes a weight
_FEW_DAYS = 7  # of records after a long pause. With more, the plant has taken up weighing again
_MOST_NAMED = 3


def outlier_notices(records: Table) -> Iterator[InputProblem]:
    if len(records) >= _ENOUGH:
        yield from _far_heavier(records)
        yield from _far_later(records)


def _far_heavier(records: Table) -> Iterator[InputProblem]:
    """Than most records of the method's heaviest pile, since a small pile's weights vary widely and matter little."""
    kg, (method_of, methods) = records.numbers(PILE_WEIGHT), numbered(records.cells(schema.METHOD))
    pile_of, piles = numbered(zip(method_of.tolist(), records.cells(schema.CATEGORY), strict=True))
    usual = np.zeros(len(methods))
    by_pile = np.split(kg[pile_of.argsort()], np.bincount(pile_of).cumsum()[:-1])
    for (method, _), own in zip(piles, by_pile, strict=True):
        usual[method] = max(usual[method], np.quantile(own, 0.75) if len(own) >= _ENOUGH else 0)
    usual = usual[method_of]
    for row in np.flatnonzero((usual > 0) & (kg > _FAR_HEAVIER * usual))[:_MOST_NAMED].tolist():
        fault = Fault(
            "{subject} is far above the {kg} kg that most piles stay under. Check the weight and its unit.",
            kg=amount(usual[row]),
        )
        yield cell_problem(records, row, records.index(PILE_WEIGHT), fault, is_notice=True)


def _far_later(records: Table) -> Iterator[InputProblem]:
    """Learning from the last weeks counts back from the newest record."""
    days = days_of(records.cells(RECORD_DATE))
    distinct = np.unique(days[days != UNDATED])
    if len(gaps := np.diff(distinct)) < 2:
        return
    second_longest, longest = np.sort(gaps)[-2:]
    later = distinct[gaps.argmax() + 1 :]
    if longest > HALF_A_YEAR + second_longest and len(later) <= min(_FEW_DAYS, len(gaps) / 2):
        rows = np.flatnonzero(days >= later[0]).tolist()
        fault = Fault("{subject} is over half a year after most of the records. Check the year.")
        yield notice_of_first(records, rows, records.index(RECORD_DATE), fault, MORE_RECORDS)
