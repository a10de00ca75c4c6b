"""Cells that say their own time: `37:30`, `40 h`, `1.2 t/h`, `€12/h`."""

import datetime as dt
import re
import unicodedata
from dataclasses import replace

from clothing_gui.files.cells.numbers import Written, read_written
from clothing_gui.files.cells.units.times import Span, split_duration, split_rate

_HOURS_IN = {Span.HOUR: 1, Span.MINUTE: 1 / 60}
_CLOCK = re.compile(r"(\d{1,5}):([0-5]\d)(?::([0-5]\d))?")


def read_timed(text: str, unit: str) -> Written | None:
    """A number for a column in `unit`, which is h, kg/h or ¤/h. None where it is no such number."""
    text = unicodedata.normalize("NFKC", text).strip()
    if unit == "h" and (clock := _CLOCK.fullmatch(text)):
        hours, minutes, seconds = map(int, clock.groups("0"))
        return Written(str(hours * 3600 + minutes * 60 + seconds), factor=1 / 3600)
    figure, span = split_duration(text) if unit == "h" else split_rate(text)
    if span is None:
        return read_written(text)
    if span not in _HOURS_IN or not (number := read_written(figure)):
        return None
    if unit == "h":
        return replace(number, factor=_HOURS_IN[span])
    if unit == "¤/h":
        return replace(number, factor=1 / _HOURS_IN[span])
    # In `300/h`, the weight's unit would be the header's, and that may be for another length of time.
    return replace(number, unit=None, factor=number.unit.kg / _HOURS_IN[span]) if number.unit else None


def hours_in(cell: dt.time | dt.timedelta) -> float:
    """Excel keeps 8:00 as a time of day, and 37:30 as a length of time."""
    if isinstance(cell, dt.time):
        cell = dt.timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    return round(cell.total_seconds()) / 3600
