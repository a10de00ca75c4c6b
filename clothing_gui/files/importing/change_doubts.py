"""What an import would do to the study that the planner may not mean."""

import datetime as dt

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.blanks import blank_notices
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Derived, is_blank, number_in
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS
from clothing_gui.study.tables.table import Table


def change_doubts(before: Study, after: Study, new: Table, mode: Mode) -> list[InputProblem]:
    """`new` are the rows that were read."""
    old, periods = before[new.spec], before[PERIODS]
    doubts = _blanked(old, after[new.spec]) if mode is Mode.UPDATE else []
    if new.spec is schema.BATCHES:
        doubts += [notice.message for notice in blank_notices(before, new)]
    if new.spec is schema.BATCHES and periods.rows:
        doubts += _dropped_loads(old, new) if mode is Mode.REPLACE else _past_loads(old, new, periods)
        doubts += _brought_back(old, after[new.spec])
    return [InputProblem(doubt, is_notice=True, is_doubt=True) for doubt in doubts]


def _blanked(old: Table, updated: Table) -> list[str]:
    """In a list of changes, a blank often means "as before", not "none"."""
    cleared = [
        quoted(old.row_label(row))
        for row, (was, now) in enumerate(zip(old.rows, updated.rows, strict=False))
        if any(isinstance(one, float) and is_blank(other) for one, other in zip(was, now, strict=True))
    ]
    message = say(
        "The file has blanks for {rows}, which clear the figures that are there. Fill them in to keep those.",
        rows=listed(cleared, 3),
    )
    return [message] if cleared else []


def _brought_back(old: Table, changed: Table) -> list[str]:
    """Next period leaves a partly sorted load with less than its ticket's weight."""
    weights = dict(zip(changed.keys(), changed.cells(schema.WEIGHT), strict=True))
    raised = [
        quoted(name)
        for name, key, kg in zip(old.names(), old.keys(), old.cells(schema.WEIGHT), strict=True)
        if isinstance(kg, Derived) and (number_in(weights.get(key)) or 0) > kg
    ]
    message = say(
        "This raises the weight of {batches} above what was left unsorted. "
        "If the file gives the whole ticket, leave that row out, or its clothes are sorted twice.",
        batches=listed(raised, 3),
    )
    return [message] if raised else []


def _dropped_loads(old: Table, new: Table) -> list[str]:
    """In a study with periods, a file of one week's tickets is seldom meant to replace the other weeks."""
    kept = set(new.keys())
    gone = [kg for key, kg in zip(old.keys(), old.numbers(schema.WEIGHT).tolist(), strict=True) if key not in kept]
    message = say_counted(
        "This removes {count} batch of {weight} kg, which the file lacks. Append the rows to keep it.",
        "This removes {count} batches, {weight} kg in all, which the file lacks. Append the rows to keep them.",
        len(gone),
        weight=exact_amount(sum(gone)),
    )
    return [message] if gone else []


def _past_loads(old: Table, new: Table, periods: Table) -> list[str]:
    """An export that reaches back past the first period would bring back loads that are long sorted."""
    ends, known = [end for end in periods.cells(ENDS_ON)[:2] if isinstance(end, dt.date)], set(old.keys())
    if len(ends) < 2:
        return []
    before = ends[0] - (ends[1] - ends[0]) - dt.timedelta(3 * ((ends[1] - ends[0]).days > 27))  # months differ
    dated = zip(new.keys(), new.cells(schema.DATE), strict=True)
    count = sum(key not in known and isinstance(day, dt.date) and day <= before for key, day in dated)
    message = say_counted(
        "{count} new batch is dated before the first period, and will be planned in it. "
        "Remove it if it is sorted already.",
        "{count} new batches are dated before the first period, and will be planned in it. "
        "Remove those that are sorted already.",
        count,
    )
    return [message] if count else []
