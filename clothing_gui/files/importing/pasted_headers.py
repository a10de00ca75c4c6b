"""Whether a pasted block has a header row, and which of a table's columns each header means."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.dates import read_dates
from clothing_gui.files.cells.matching import bare_key, same_header
from clothing_gui.files.cells.pasting import Block
from clothing_gui.files.cells.units.phrases import names_money
from clothing_gui.files.cells.values import is_number
from clothing_gui.files.importing.likeness import likeness
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.language.wordings import wordings
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import Table

Places = dict[int, int]  # the table's column for each of the block's
_LIKELY = 2  # as `likeness` counts


def is_turned(table: Table, block: Block) -> bool:
    """Such as orders with the weeks across and the products down."""
    if not table.across or table.spec.key_width > 1:
        return False
    rows, columns = set(map(name_key, table.names())), set(map(name_key, table.across))
    down, across = {name_key(row[0]) for row in block[1:]}, set(map(name_key, block[0][1:]))
    return bool((down & columns) - rows and (across & rows) - columns)


def header_places(table: Table, block: Block, under: Places, currency: str) -> tuple[Places, list[str]]:
    """With remarks. `under` is where the columns would land as they stand. Empty where the first row is data.

    Raises `InputError` rather than put figures where their header does not say.
    """
    if len(block) < 2:
        return {}, []
    headers, named = block[0], _named(table, block[0], under, currency)
    likely = _likely(table, block, named)
    if not _is_header(table, block, under, named, likely):
        return {}, []
    places = _with_the_rest(table, block, under, named | likely)
    as_they_stand = places.items() <= under.items()
    usual = say("The header row was left out.") if as_they_stand else say("Columns were matched by their headers.")
    guesses = [
        say("{header} was taken as {column}.", header=quoted(headers[place]), column=quoted(column.label(currency)))
        for place, index in places.items()
        if place not in named and index >= table.spec.key_width and (column := table.columns[index])
    ]
    return places, [*guesses, usual]


def _is_header(table: Table, block: Block, under: Places, named: Places, likely: Places) -> bool:
    cells = block[0]
    others = [cell for place, cell in enumerate(cells) if place not in named]
    if any(map(is_number, others)) or read_dates(others):
        return False
    in_words = [place for place in named if any(map(str.isalpha, cells[place]))]
    # A row may bear a column's name, and is then no header.
    is_a_row = in_words == [0] and under.get(0) == 0 and table.spec is not SETTINGS and cells[0] in table.names()
    over_figures = (table.columns[column].is_number and is_number(block[1][place]) for place, column in likely.items())
    return bool(in_words and not is_a_row) or any(over_figures)


def _named(table: Table, headers: Sequence[str], under: Places, currency: str) -> Places:
    return {
        place: under[place] if under.get(place) in columns else columns[0]
        for place, header in enumerate(headers)
        if header.strip() and (columns := _columns_named(table, header, currency))
    }


def _columns_named(table: Table, header: str, currency: str) -> list[int]:
    """To the letter if any is, since a planner's A and A+ differ only by a sign."""
    spelt = [list(_spellings(column, header, currency)) for column in table.columns]
    for key in (name_key, bare_key):
        if found := [index for index, spellings in enumerate(spelt) if key(header) in map(key, spellings)]:
            return found
    return [index for index, column in enumerate(table.columns) if _is_alike(header, column)]


def _spellings(column: Column, like: str, currency: str) -> Iterator[str]:
    yield from column.headers(like)
    if not column.is_named_by_planner:
        yield from filter(None, (*wordings(column.bare_name, like), column.name, column.label(currency)))


def _is_alike(header: str, column: Column) -> bool:
    """`Rags (kg)` is the planner's Rags, but `Rags (white)` is not `Rags (blue)`, and `Supplier (1)` is a name."""
    if column.is_named_by_planner:
        return same_header(column, header) and name_key(header).startswith(name_key(column.header))
    return same_header(column, header) and (column.is_number or not any(map(str.isdigit, header)))


def _likely(table: Table, block: Block, named: Places) -> Places:
    """Other people's words, such as Ticket or Net, where one header suggests one column and no other does."""
    pairs = [
        (place, index)
        for place, header in enumerate(block[0])
        for index, column in enumerate(table.spec.columns)
        if place not in named and index not in named.values() and likeness(column, header) >= _LIKELY
        if not _is_something_else(header, column)
    ]
    places, columns = [place for place, _ in pairs], [index for _, index in pairs]
    return {place: index for place, index in pairs if places.count(place) == columns.count(index) == 1}


def _is_something_else(header: str, column: Column) -> bool:
    is_lorry = vocabulary.GROSS.appears_in(header) or vocabulary.TARE.appears_in(header)
    return column.is_number and not column.is_money and (is_lorry or names_money(header))


def _with_the_rest(table: Table, block: Block, under: Places, known: Places) -> Places:
    places, homeless = Places(), []
    for place, header in enumerate(block[0]):
        if place not in known and (vocabulary.TOTAL.equals(header) or not any(row[place].strip() for row in block)):
            continue
        column = known[place] if place in known else _by_its_place(table, header, place, under, known)
        if column is None or column in places.values():
            homeless.append(quoted(header))
        else:
            places[place] = column
    if homeless:
        raise InputError(
            say(
                "Nothing was pasted: there is no column here for {headers}. "
                "Give each column one of this table's headers, or use Import.",
                headers=listed(homeless),
            )
        )
    return places


def _by_its_place(table: Table, header: str, place: int, under: Places, known: Places) -> int | None:
    """For a header that says nothing, where the column that it lands on leaves no doubt."""
    if place < table.spec.key_width and (under.get(place) == place or (table.across and not header.strip())):
        return place  # a column of names may be called anything
    if place not in under or not known.items() <= under.items():
        return None
    column, figures = table.columns[under[place]], sum(table.columns[each].is_number for each in under.values())
    is_lone_figure = column.is_number and figures == 1 and not _is_something_else(header, column)
    fits = column.kind in (Kind.NAME, Kind.TEXT) or (is_lone_figure and not column.is_named_by_planner)
    return under[place] if fits else None
