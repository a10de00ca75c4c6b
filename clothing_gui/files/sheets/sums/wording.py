"""What is said of a row that is a sum, or may be one. `rows` are the sheet's, for the places in a run."""

from collections.abc import Sequence

from clothing_gui.files.sheets.sums.clues import Clue
from clothing_gui.files.sheets.sums.runs import Run
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted


def describe_sum(rows: Sequence[int], run: Run | None, clue: Clue | None, is_total: bool) -> str:
    """The field `label` is empty, or the row's own words in brackets after a space."""
    label = f" ({quoted(clue.label)})" if clue and clue.label else ""
    if run is None and clue and clue.is_carried:
        return say(
            "This row{label} is a sum brought forward from elsewhere, so the file's total is checked without it.",
            label=label,
        )
    if run is None and is_total:
        return say("This row is a totals row{label}.", label=label)
    if run is None:
        return say("This row is a figure about the others{label}.", label=label)
    if run.is_average:
        return say("This row{label} is the average of {rows}.", label=label, rows=_span(rows, run))
    return say("This row is a totals row{label}, and agrees with {rows}.", label=label, rows=_span(rows, run))


def describe_doubt(rows: Sequence[int], place: int, run: Run | None, clue: Clue | None) -> str:
    if run is None and clue and clue.label:
        return say(
            "{label} sounds like a total or an average, but does not match the rows around it.",
            label=quoted(clue.label),
        )
    if run is None:
        return say("This row is set off like a total, or stands under one, but does not match the rows around it.")
    if run.is_average:
        return say("This row equals the average of {rows}, so it may be no batch.", rows=_span(rows, run))
    if run.covers(place):
        return say_counted(
            "This row equals the sum of the other {count} row, so it may be a total.",
            "This row equals the sum of the other {count} rows, so it may be a total.",
            run.count,
        )
    return say("This row equals the sum of {rows}, so it may be a total.", rows=_span(rows, run))


def describe_misfit(stated_kg: float, added_kg: float) -> str:
    """Of a subtotal."""
    return say(
        "It says {total} kg, but its rows come to {added} kg, a difference of {difference} kg.",
        **_figures(stated_kg, added_kg),
    )


def describe_wrong_total(stated_kg: float, added_kg: float) -> str:
    if added_kg < stated_kg:
        return say(
            "The file's own total is {total} kg, but the rows read come to {added} kg, which is {difference} kg less. "
            "Check the rows and the total.",
            **_figures(stated_kg, added_kg),
        )
    return say(
        "The file's own total is {total} kg, but the rows read come to {added} kg, which is {difference} kg more. "
        "Check the rows and the total.",
        **_figures(stated_kg, added_kg),
    )


def _figures(stated_kg: float, added_kg: float) -> dict[str, str]:
    return {
        "total": exact_amount(stated_kg),
        "added": exact_amount(added_kg),
        "difference": exact_amount(abs(stated_kg - added_kg)),
    }


def _span(rows: Sequence[int], run: Run) -> str:
    first, last = rows[run.first] + 1, rows[run.last] + 1
    return say("row {row}", row=first) if first == last else say("rows {first} to {last}", first=first, last=last)
