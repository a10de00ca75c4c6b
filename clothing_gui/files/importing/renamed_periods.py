"""A calendar that calls the study's periods by other names, such as `W01` for `Week 1`."""

import datetime as dt
from itertools import pairwise

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say_counted
from clothing_gui.study.calendar import day_before
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.study import Study
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS
from clothing_gui.study.tables.table import Table


def with_periods_renamed(study: Study, new: Table) -> tuple[Study, list[str]]:
    """One with the same days is the same period, and keeps its orders and hours. A name counts first."""
    old = study[PERIODS]
    known, named = set(old.keys()), set(new.keys())
    ours = {span: row for span, row in _rows_by_span(old).items() if old.keys()[row] not in named}
    theirs = {span: row for span, row in _rows_by_span(new).items() if new.keys()[row] not in known}
    names = {ours[span]: new.names()[row] for span, row in theirs.items() if span in ours}
    if not names:
        return study, []
    row = min(names)
    notice = say_counted(
        "{old} is renamed {new}, which has the same days.",
        "{count} periods are renamed after those with the same days, such as {old} to {new}.",
        len(names),
        old=quoted(old.names()[row]),
        new=quoted(names[row]),
    )
    return set_cells(study, PERIODS, {(row, 0): name for row, name in names.items()}), [notice]


def _rows_by_span(periods: Table) -> dict[tuple[dt.date, dt.date], int]:
    spans = enumerate(pairwise([day_before(periods.rows), *periods.cells(ENDS_ON)]))
    return {
        (before, end): row for row, (before, end) in spans if isinstance(before, dt.date) and isinstance(end, dt.date)
    }
