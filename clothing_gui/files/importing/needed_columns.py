"""The columns without which a table cannot be imported."""

from collections.abc import Iterator

from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.importing.layout_guessing import LayoutGuesser
from clothing_gui.files.importing.layouts import has_layouts
from clothing_gui.files.importing.mapping import Layout, Mapping, Mode
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.study.category_methods import sole_methods
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unreadable, name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import PERIOD
from clothing_gui.study.tables.table import Table


def check_columns(
    sheet: Sheet, mapping: Mapping, target: Table, study: Study, mode: Mode, may_lack: list[Column]
) -> None:
    if not sheet.rows:
        raise InputError(say("{sheet} is empty. Choose another sheet or file.", sheet=sheet.name))
    layout = Layout.OURS if target.spec.since > 1 or mapping.chosen else LayoutGuesser(sheet, target, study).layout()
    if layout is Layout.LIST:
        message = say(
            "{table} has a column for each of {names}, and this file lists them down one column. "
            "In Excel, turn it into columns with a PivotTable.",
            table=target.spec.label,
            names=listed([quoted(name) for name in target.across], 3),
        )
        raise InputError([InputProblem(message, place=sheet.name)])
    missing = _missing_columns(mapping, target, mode, may_lack)
    if not missing:
        return
    if layout is Layout.TURNED:
        message = say(
            "{table} has a row for each {name}, and this file has a column for each. "
            "In Excel, copy the table and paste it with Transpose.",
            table=target.spec.label,
            name=quoted(target.columns[0].name),
        )
        raise InputError([InputProblem(message, place=sheet.name)])
    problems = []
    if sheet.has_short_header:
        message = say(
            "The header has one cell fewer than the rows, and nothing shows which is missing. Add it, or give letters."
        )
        problems.append(InputProblem(message, place=sheet.name))
    if missing[0] in target.columns[target.across_index(0) :]:
        problems += _none_of_our_names(sheet, mapping, target)
    titles = listed([quoted(title) for title in column_titles(sheet, mapping.header)], 30)
    placeholder = say("THEIR HEADER")
    problems += [
        InputProblem(
            say("Which column is {name}? Choose it from {headers}.", name=quoted(ours.name), headers=titles),
            place=sheet.name,
            flag=f'--column "{ours.name}={placeholder}"',
        )
        for ours in missing
    ]
    problems += [
        InputProblem(cell.reason.about(quoted(cell)), place=sheet.place(row, column))
        for row, cells in enumerate(sheet.rows[:100])
        for column, cell in enumerate(cells)
        if isinstance(cell, Unreadable)
    ]
    raise InputError(problems)


def _none_of_our_names(sheet: Sheet, mapping: Mapping, grid: Table) -> Iterator[InputProblem]:
    """Asked only which column is Week 1, a planner might well choose that of week 32."""
    theirs = {name_key(before_brackets(title)) for title in column_titles(sheet, mapping.header)}
    if has_layouts(grid.spec) and grid.spec.across and theirs.isdisjoint(map(name_key, grid.across)):
        message = say(
            "No header is a name in {table}, which has {names}. Add the file's names there, or correct its headers. "
            "Choose a column only if it means the same.",
            table=grid.spec.across.label,
            names=listed([quoted(name) for name in grid.across], 3),
        )
        yield InputProblem(message, place=sheet.name)


def _missing_columns(mapping: Mapping, target: Table, mode: Mode, told_otherwise: list[Column]) -> list[Column]:
    if mapping.layout is Layout.LIST:
        return _missing_from_list(mapping, target)
    spec, first_across = target.spec, target.across_index(0)
    may_lack = {schema.BATCH} if spec is schema.BATCHES and mode is not Mode.UPDATE else set()
    may_lack |= {*mapping.read_across(spec), *told_otherwise}
    missing = [
        ours
        for index, ours in enumerate(spec.columns)
        if mapping.columns[index] is None
        and ours not in may_lack
        and (spec is schema.SETTINGS or (ours.required and (index < spec.key_width or mode is not Mode.UPDATE)))
    ]
    if target.across and all(column is None for column in mapping.columns[first_across:]):
        missing.append(target.columns[first_across])
    only_fills_in = (mode is Mode.UPDATE and not mapping.piles) or (spec.follows and not spec.across)
    if only_fills_in and not missing and all(column is None for column in mapping.columns[spec.key_width :]):
        missing.append(
            schema.SELLING_PRICE if spec is schema.PRODUCTS else spec.columns[spec.key_width % len(spec.columns)]
        )
    return missing


def _missing_from_list(mapping: Mapping, listing: Table) -> list[Column]:
    """A date stands in for the period."""
    missing = [ours for ours, theirs in zip(listing.columns, mapping.columns, strict=True) if theirs is None]
    dispensable = (PERIOD,) if PERIOD in missing else (schema.DATE,)
    return [ours for ours in missing if ours not in dispensable]


def can_do_without_methods(mapping: Mapping, target: Table, study: Study, mode: Mode) -> bool:
    """A sorting hall's sheet seldom names the method. It need not, if its categories tell."""
    is_a_count = target.spec is schema.CATEGORIES and mode is Mode.UPDATE
    if not (is_a_count or (target.spec.since > 1 and schema.CATEGORY in target.spec.columns)):
        return False
    return mapping.columns[target.index(schema.METHOD)] is None and (
        bool(sole_methods(study[schema.CATEGORIES])) or any(each.method for each in mapping.piles)
    )
