"""Figures that are read as they stand, but may mean something else."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.numbers import rough_number
from clothing_gui.files.cells.units import names
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.unit_evidence import Source, Surroundings
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem


def open_tickets(around: Surroundings, rows: Sequence[int], tare: int) -> Iterator[InputProblem]:
    """A weighbridge prints a tare of 0 until the lorry is weighed out."""
    untared = [str(row + 1) for row in rows if rough_number(around.sheet.rows[row][tare], ".") == 0]
    if 0 < len(untared) < len(rows):
        message = say_counted(
            "The tare is 0 in row {rows}, so the whole gross weight counts. Check that the ticket is finished.",
            "The tare is 0 in rows {rows}, so the whole gross weight counts. Check that the tickets are finished.",
            len(untared),
            rows=listed(untared),
        )
        yield InputProblem(message, is_notice=True, is_doubt=True, place=around.sheet.name)


def prices_of_lots(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """In `10, kg, 20`, the price may be of one kg or of all ten."""
    titles = around.titles
    quantities = [
        title
        for column, title in enumerate(titles)
        if column not in around.taken
        and vocabulary.QUANTITY.equals(title)
        and any(rough_number(around.sheet.rows[row][column], ".") not in (None, 1) for row in rows)
    ]
    prices = [
        titles[each.theirs]
        for each in fields
        if each.theirs is not None
        and each.units
        and each.units.is_price
        and any(evidence.source is Source.UNIT_COLUMN for evidence in each.units.used_in(rows))
        and not (vocabulary.UNIT.appears_in(titles[each.theirs]) or names.FIRM_PER.stands_in(titles[each.theirs]))
    ]
    if quantities and prices:
        message = say(
            "{price} is read as the price of one unit. Check that it is not the price of the whole {quantity}.",
            price=quoted(prices[0]),
            quantity=quoted(quantities[0]),
        )
        yield InputProblem(message, is_notice=True, is_doubt=True, place=around.sheet.name)
