"""Paste a block whose header row names other columns than those that it would land on."""

from dataclasses import replace

from clothing_gui.files.cells.dates import read_dates
from clothing_gui.files.cells.matching import bare_key, same_header
from clothing_gui.files.cells.pasting import Block, Pasted, Target, paste
from clothing_gui.files.cells.values import is_number
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.language.wordings import wordings
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.study import Study
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS


def paste_under_headers(study: Study, target: Target, block: Block, usual_mark: str) -> Pasted:
    """As `paste`, but each column goes where its header says, even to one that is not shown."""
    places = _named_places(study, target, block)
    if places is None:
        return paste(study, target, block, usual_mark)
    columns = sorted(places)
    body = [[row[places[column]] for column in columns] for row in block[1:]]
    pasted = paste(study, Target(target.spec, target.rows, columns[0], columns=columns), body, usual_mark)
    return replace(pasted, notices=[say("Columns were matched by their headers."), *pasted.notices])


def _named_places(study: Study, target: Target, block: Block) -> dict[int, int] | None:
    """The block's column for each of the table's, or None where the block is to go as it stands."""
    spec, headers = target.spec, block[0]
    if spec is SETTINGS or spec.across or len(block) < 2 or any(map(is_number, headers)) or read_dates(headers):
        return None
    under = dict(enumerate(target.columns_in(study[spec])))
    named = {
        place: index
        for place, header in enumerate(headers)
        for index, column in enumerate(spec.columns)
        if _names(header, column, study.currency)
    }
    if all(under.get(place) == index for place, index in named.items()):
        return None
    # A lone column of figures may well be meant for another one, as minimums for capacities.
    if len(headers) == 1 and (spec.columns[named[0]].is_number and spec.columns[target.column].is_number):
        return None
    places: dict[int, int] = {}
    homeless = []
    for place, header in enumerate(headers):
        # A column of names may be called anything, such as Ticket.
        index = named.get(place, under[place] if under.get(place, spec.key_width) < spec.key_width else None)
        if index is not None and index not in places:
            places[index] = place
        elif any(row[place].strip() for row in block):
            homeless.append(quoted(header))
    if homeless:
        raise InputError(
            say(
                "Nothing was pasted: there is no column here for {headers}. "
                "Give each column one of this table's headers, or use Import.",
                headers=listed(homeless),
            )
        )
    return places


def _names(header: str, column: Column, currency: str) -> bool:
    """A column of figures must be named to the letter, since a paste converts no unit."""
    spellings = (
        *column.headers(like=header),
        *wordings(column.bare_name, like=header),
        column.name,
        column.label(currency),
    )
    is_exact = bare_key(header) in {bare_key(spelling) for spelling in spellings if spelling}
    return is_exact or (not column.is_number and not any(map(str.isdigit, header)) and same_header(column, header))
