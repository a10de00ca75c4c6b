"""Paste a block that may have a header row: each column goes where its header says."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from clothing_gui.files.cells.currencies import currency_warnings
from clothing_gui.files.cells.dates import read_dates
from clothing_gui.files.cells.matching import bare_key, same_header
from clothing_gui.files.cells.pasting import Block, Pasted, Target, paste
from clothing_gui.files.cells.units.phrases import mass_in_header, names_money, price_basis
from clothing_gui.files.cells.values import is_number
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.language.wordings import wordings
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import Table

Places = dict[int, int]  # the table's column for each of the block's


def paste_under_headers(study: Study, target: Target, block: Block, usual_mark: str) -> Pasted:
    """As `paste`, but a column goes where its header says, even to one that is not shown."""
    table, currency, headers = study[target.spec], study.currency, block[0]
    under = dict(zip(range(len(headers)), target.columns_in(table), strict=False))
    named = _named_places(table, headers, under, currency) if len(block) > 1 else {}
    if not named:
        return paste(study, target, block, usual_mark)
    if target.spec is SETTINGS:
        return _after([say("The header row was left out.")], paste(study, target, block[1:], usual_mark))
    places = _places(table, block, under, named)
    headed = {place: table.columns[column] for place, column in places.items()}
    _require_kg(headers, headed)
    order = sorted(places, key=places.__getitem__)
    body, columns = [[row[place] for place in order] for row in block[1:]], sorted(places.values())
    if places.items() <= under.items() and columns == list(under.values())[: len(columns)]:
        notices = [say("The header row was left out.")]
    else:
        notices = [say("Columns were matched by their headers.")]
        target = Target(target.spec, target.rows, columns[0], columns=columns)
    notices += [
        say("{header} was taken as {column}.", header=quoted(headers[place]), column=quoted(column.label(currency)))
        for place, column in headed.items()
        if column.is_number and named.get(place) != places[place] and headers[place].strip()
    ]
    money = (_beyond_name(headers[place], column) for place, column in headed.items() if column.is_money)
    return _after(notices + currency_warnings(money, currency), paste(study, target, body, usual_mark))


def _after(notices: list[str], pasted: Pasted) -> Pasted:
    return replace(pasted, notices=list(dict.fromkeys(notices + pasted.notices)))


def _named_places(table: Table, cells: Sequence[str], under: Places, currency: str) -> Places:
    """Empty where the cells are data, and no headers."""
    named = {}
    for place, cell in enumerate(cells):
        if columns := _columns_named(table, cell, currency):
            named[place] = under[place] if under.get(place) in columns else columns[0]
    others = [cell for place, cell in enumerate(cells) if place not in named]
    in_words = [place for place in named if any(map(str.isalpha, cells[place]))]
    # A row may bear a column's name, and is then no header.
    is_a_row = in_words == [0] and under.get(0) == 0 and table.spec is not SETTINGS and _has_row(table, cells[0])
    return {} if not in_words or is_a_row or any(map(is_number, others)) or read_dates(others) else named


def _has_row(table: Table, name: str) -> bool:
    return any(row[0] == name for row in table.rows)


def _columns_named(table: Table, header: str, currency: str) -> list[int]:
    """To the letter if any is, since a planner's A and A+ differ only by a sign."""
    if not header.strip():
        return []
    spelt = [_spellings(column, header, currency) for column in table.columns]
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
        return same_header(column, header) and _beyond_name(header, column) != header
    return same_header(column, header) and (column.is_number or not any(map(str.isdigit, header)))


def _places(table: Table, block: Block, under: Places, named: Places) -> Places:
    """Raises `InputError` rather than put figures where their header does not say."""
    headers, width = block[0], table.spec.key_width
    # A lone column of figures may well be meant for another one, as minimums for capacities.
    if len(headers) == 1 and not table.across and all(table.columns[each[0]].is_number for each in (named, under)):
        return under
    places, homeless = Places(), []
    for place, header in enumerate(headers):
        if not any(row[place].strip() for row in block):
            continue
        column = named.get(place)
        if column is None and place < width and (under.get(place) == place or (table.across and not header.strip())):
            column = place  # a column of names may be called anything, such as Ticket
        elif column is None and named.items() <= under.items() and place in under:
            column = under[place] if _may_stand_in(table, headers, place, under) else None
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


def _may_stand_in(table: Table, headers: Sequence[str], place: int, under: Places) -> bool:
    """Whether a header of the planner's own can only mean the column that it lands on."""
    column, figures = table.columns[under[place]], sum(table.columns[each].is_number for each in under.values())
    if not column.is_number:
        return True
    return not column.is_named_by_planner and figures == 1 and (column.is_money or not names_money(headers[place]))


def _require_kg(headers: Sequence[str], columns: Mapping[int, Column]) -> None:
    if odd := [quoted(headers[place]) for place, column in columns.items() if _has_other_unit(headers[place], column)]:
        raise InputError(
            say(
                "Nothing was pasted: the figures under {headers} are not in kg or per kg. "
                "Use Import, which converts them.",
                headers=listed(odd),
            )
        )


def _has_other_unit(header: str, column: Column) -> bool:
    if column.unit not in ("kg", "kg/h", "¤/kg"):
        return False
    stated = (price_basis if column.is_money else mass_in_header)(_beyond_name(header, column))
    return bool(stated.unknown or stated.scale != 1 or (stated.unit and stated.unit.kg != 1))


def _beyond_name(header: str, column: Column) -> str:
    """A product that is called `Bales (45 kg)` states no unit."""
    name = r"\s*".join(map(re.escape, column.header.split()))
    return re.sub(name, "", header, count=1, flags=re.IGNORECASE) if column.is_named_by_planner else header
