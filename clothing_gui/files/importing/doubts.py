"""Figures that are read as they stand, but may mean something else."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import DateOrder, date_readings
from clothing_gui.files.cells.matching import same_header
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.values import is_number
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.piles_across import without_unit
from clothing_gui.files.importing.weighing import is_money, names_a_mass, names_a_period, sounds_like_weight
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.unit_evidence import Evidence, Source, Surroundings
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Kind

_NEAR = (Source.CELL, Source.STATED, Source.FORMAT, Source.UNIT_COLUMN)  # evidence that the column is a weight


def weighing_notices(
    around: Surroundings, mapping: Mapping, weight: int, units: list[Evidence]
) -> Iterator[InputProblem]:
    titles, place = around.titles, around.sheet.name
    title = titles[weight]
    tares = [each for each in titles if vocabulary.TARE.appears_in(each) and each != title]
    if mapping.months:
        message = say(
            "Each cell from {first} to {last} is read as a batch.",
            first=quoted(title),
            last=quoted(titles[mapping.months[-1]]),
        )
        yield InputProblem(message, is_notice=True, is_doubt=not names_a_period(title), place=place)
    elif mapping.tare is not None:
        message = say("Each weight is {gross} less {tare}.", gross=quoted(title), tare=quoted(titles[mapping.tare]))
        yield InputProblem(message, is_notice=True, place=place)
    elif is_money(title) or not (sounds_like_weight(title) or any(each.source in _NEAR for each in units)):
        message = say("The weights are taken from {header}. Check that it holds weights.", header=quoted(title))
        yield InputProblem.doubt(message, place=place)
    elif not vocabulary.NET.appears_in(title) and (tares or vocabulary.GROSS.stands_in(title)):
        message = say(
            "The weights are taken from {header} as they are. Check that they are net of the tare.",
            header=quoted(title),
        )
        yield InputProblem.doubt(message, place=place)
    elif not (vocabulary.NET.appears_in(title) or same_header(schema.WEIGHT, title)) and (
        rivals := _rivals(titles, title)
    ):
        message = say(
            "The weights are taken from {header}, and not from {others}. Check that this is right.",
            header=quoted(title),
            others=listed(rivals, 3),
        )
        yield InputProblem.doubt(message, place=place)


def _rivals(titles: Sequence[str], chosen: str) -> list[str]:
    """Other weights, and the count of bales beside a weight that may be one bale's."""
    is_of_a_pack = names.PACKS.stands_in(chosen)
    return [
        quoted(title)
        for title in titles
        if title != chosen
        and (
            (names_a_mass(title) and not vocabulary.NOT_THE_WEIGHT.stands_in(title))
            or (is_of_a_pack and (title.casefold().endswith("s") and names.PACKS.equals(title)))
        )
    ]


def open_tickets(around: Surroundings, rows: Sequence[int], tare: int) -> Iterator[InputProblem]:
    """A weighbridge prints a tare of 0 until the lorry is weighed out."""
    untared = [str(row + 1) for row, kg in zip(rows, around.rough_numbers(rows, tare), strict=True) if kg == 0]
    if 0 < len(untared) < len(rows):
        message = say_counted(
            "The tare is 0 in row {rows}, so the whole gross weight counts. Check that the ticket is finished.",
            "The tare is 0 in rows {rows}, so the whole gross weight counts. Check that the tickets are finished.",
            len(untared),
            rows=listed(untared),
        )
        yield InputProblem.doubt(message, place=around.sheet.name)


def unread_figures(around: Surroundings, rows: Sequence[int], used: Collection[int | None]) -> Iterator[InputProblem]:
    """Where the headers are the study's own names, one that it lacks takes a whole column with it."""
    read = {without_unit(title) for column, title in enumerate(around.titles) if column in used}
    titles = [
        quoted(title)
        for column, title in enumerate(around.titles)
        if column not in used
        and not (title != without_unit(title) and without_unit(title) in read)
        and not (vocabulary.TOTAL.appears_in(title) or vocabulary.is_a_numbering(title))
        and any(is_number(around.sheet.rows[row][column]) for row in rows)
    ]
    message = say(
        "The figures under {headers} are left out, since the study has no such name.", headers=listed(titles, 5)
    )
    if titles:
        yield InputProblem.doubt(message, place=around.sheet.name)


def swapped_dates(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """Excel, opening a file from another country, turns 03/11 into the wrong date and leaves 25/11 as text."""
    for column in (each.theirs for each in fields if each.ours.kind is Kind.DATE and each.theirs is not None):
        cells = {around.sheet.rows[row][column] for row in rows}
        dates = [cell for cell in cells if isinstance(cell, dt.date)]
        if all(date.day <= 12 for date in dates) and any(date.day != date.month for date in dates):
            texts = [found for cell in cells if (found := date_readings(cell)) and None not in found]
            if texts and all(
                date.day > 12 for found in texts for order, date in found.items() if order != DateOrder.YMD
            ):
                message = say(
                    "In {header}, the dates after the 12th are text and the others are not, so Excel may have "
                    "swapped the others' day and month. Check them, or import the original file.",
                    header=quoted(around.titles[column]),
                )
                yield InputProblem.doubt(message, place=around.sheet.name)


def prices_of_lots(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """In `10, kg, 20`, the price may be of one kg or of all ten."""
    titles = around.titles
    quantities = [
        title
        for column, title in enumerate(titles)
        if column not in around.taken
        and vocabulary.QUANTITY.equals(title)
        and not set(around.rough_numbers(rows, column)) <= {None, 1}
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
        yield InputProblem.doubt(message, place=around.sheet.name)
