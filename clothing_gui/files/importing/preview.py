"""Everything that the import dialog shows, worked out in one go from what has been chosen so far."""

from collections import Counter
from dataclasses import dataclass, field, replace

from clothing_gui.files.cells.header_words import WEIGHBRIDGE
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.layout_guessing import LayoutGuesser
from clothing_gui.files.importing.layouts import has_layouts
from clothing_gui.files.importing.mapping import (
    Layout,
    Mapping,
    Mode,
    guess_mapping,
    guess_sheet,
    sample_of,
)
from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.optional_columns import DATE_ORDER_FLAG
from clothing_gui.files.importing.piles_across import PileNames, known_piles
from clothing_gui.files.importing.reading import Imported, read_import
from clothing_gui.files.importing.selection import has_our_headers
from clothing_gui.files.importing.weighing import sounds_like_weight
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.language.lists import either
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.schema import BATCHES, DATE, PRICES, SUPPLIER_MIX, WEIGHT
from clothing_gui.study.tables.spec import TableSpec

_MOST_FILTER_VALUES = 300


@dataclass(frozen=True)
class Request:
    """Whatever is None is to be guessed."""

    spec: TableSpec
    mode: Mode = Mode.REPLACE
    sheet_name: str | None = None
    header: Header | None = None
    mapping: Mapping | None = None
    filter_column: int | None = None  # whose values are to be offered
    layout: Layout | None = None


@dataclass
class Preview:
    request: Request  # with the guesses filled in
    sheet: Sheet | None = None
    titles: list[str] = field(default_factory=list)
    filter_values: list[str] = field(default_factory=list)
    imported: Imported | None = None
    study: Study | None = None  # as it would be
    problems: list[InputProblem] = field(default_factory=list)


def first_preview(book: Book, study: Study, shown: TableSpec, memory: MappingMemory) -> Preview:
    """Into the table on screen, unless the file fits only another one. It is added as the last such file was."""
    preview = _into_likeliest_table(book, study, shown, memory)
    table = study[preview.request.spec]
    mode = memory.recall_mode(preview.sheet, table) if preview.sheet and table.rows else None
    if mode is None or mode is preview.request.mode:
        return preview
    return preview_import(book, study, Request(table.spec, mode), memory)


def _into_likeliest_table(book: Book, study: Study, shown: TableSpec, memory: MappingMemory) -> Preview:
    first = preview_import(book, study, _first_request(shown), memory)
    exact = [table.spec for table in study if has_our_headers(table, first.titles)]
    if shown in exact:
        return first
    if not exact and (meant := _plainly_meant(first, study)):
        return first if meant == _first_request(shown) else preview_import(book, study, meant, memory)
    has_weighings = sum(map(sounds_like_weight, first.titles)) > 1  # such as 1st weight and 2nd weight
    for spec in (each for each in (*exact, BATCHES, *[PRICES] * (not has_weighings)) if each is not shown):
        other = preview_import(book, study, _first_request(spec), memory)
        # An order book would pass for tickets too.
        if other.imported and (exact or not has_layouts(shown) or any(map(WEIGHBRIDGE.appears_in, other.titles))):
            return replace(other, problems=[*_of_several(exact), *other.problems])
    return first


def _plainly_meant(first: Preview, study: Study) -> Request | None:
    shown = first.request.spec
    if shown not in (SORTING_RECORDS, SUPPLIER_MIX) and not has_layouts(shown) and _has_piles_across(first, study):
        return _first_request(SORTING_RECORDS)
    if first.imported and first.request.layout is Layout.OURS and not _is_tickets(first, study):
        return _first_request(shown)
    return Request(shown, Mode.UPDATE) if not has_layouts(shown) and _names_its_rows(first, study) else None


def _of_several(exact: list[TableSpec]) -> list[InputProblem]:
    message = say(
        "These headers fit {tables}. Check the choice under Into.", tables=either([each.label for each in exact])
    )
    return [InputProblem.doubt(message)] if len(exact) > 1 else []


def _first_request(spec: TableSpec) -> Request:
    """Records are added to week by week."""
    return Request(spec, Mode.APPEND if spec.is_log else Mode.REPLACE)


def _names_its_rows(preview: Preview, study: Study) -> bool:
    """Such as a stock count, which lacks the columns that would replace the table, and would pass for tickets."""
    sheet, mapping, table = preview.sheet, preview.request.mapping, study[preview.request.spec]
    if preview.imported or sheet is None or mapping is None or not table.spec.names_its_rows:
        return False
    column = mapping.columns[table.spec.key_width - 1]
    if column is None or set(mapping.columns[table.spec.key_width :]) <= {None}:
        return False
    names = {name_key(text_from(cell)) for cell in sample_of(sheet, mapping.header, column)}
    return 2 * len(names.intersection(map(name_key, table.names()))) > len(names)


def _has_piles_across(preview: Preview, study: Study) -> bool:
    """Such a sheet would pass for tickets too, and replace the batches. A product may be named like a pile."""
    if not (preview.sheet and preview.request.header and study[SORTING_RECORDS].rows):
        return False
    others = {name_key(name) for table in study for name in table.across}
    piles = known_piles(preview.sheet, preview.request.header, PileNames(study))
    return sum(name_key(pile.name) not in others for pile in piles) > 1


def _is_tickets(preview: Preview, study: Study) -> bool:
    """Dated weights would pass for a bare list of suppliers, periods or products, with no figure of that table's."""
    sheet, mapping, table = preview.sheet, preview.request.mapping, study[preview.request.spec]
    if sheet is None or mapping is None or mapping.piles:
        return False
    if any(ours.is_number and theirs is not None for ours, theirs in zip(table.columns, mapping.columns, strict=True)):
        return False
    batches = study[BATCHES]
    columns = guess_mapping(sheet, mapping.header, batches).columns
    weight, date = (columns[batches.index(each)] for each in (WEIGHT, DATE))
    return date is not None and weight is not None and sounds_like_weight(preview.titles[weight])


def _asking_once_for_date_order(problems: list[InputProblem]) -> list[InputProblem]:
    """One choice settles every date, and a week of records has hundreds."""
    unordered = [each for each in problems if each.flag == DATE_ORDER_FLAG and not each.is_notice]
    if len(unordered) < 2:
        return problems
    message = say("Nothing shows the order of day, month and year in these dates. Choose it under Order of dates.")
    others = [each for each in problems if each.flag != DATE_ORDER_FLAG or each.is_notice]
    return [InputProblem(message, place=unordered[0].place), *others]


def preview_import(book: Book, study: Study, request: Request, memory: MappingMemory) -> Preview:
    preview, target = Preview(request), study[request.spec]
    try:
        name = request.sheet_name or guess_sheet(book, target)
        preview.request = replace(request, sheet_name=name)
        sheet = preview.sheet = book.load(name)
        mapping, guesser = request.mapping, LayoutGuesser(sheet, target, study)
        is_untold = mapping is None and request.header is None and request.layout is None
        if is_untold and (mapping := memory.recall(sheet, target)):
            preview.problems.append(
                InputProblem(say("The choices are those of the last file with these headers."), is_notice=True)
            )
            # The study's piles may have changed since.
            across = guesser.mapping(mapping.header, mapping.layout, dict(enumerate(mapping.columns)))
            mapping = replace(mapping, piles=across.piles, heading=across.heading, ticket=across.ticket)
        if mapping is None:
            layout = request.layout or guesser.readable_layout()
            mapping = guesser.mapping(request.header or guesser.header(layout), layout, {})
        column = mapping.filters[0][0] if mapping.filters else request.filter_column
        preview.request = replace(
            preview.request, header=mapping.header, mapping=mapping, filter_column=column, layout=mapping.layout
        )
        preview.titles = column_titles(sheet, mapping.header)
        if column is not None:
            seen = Counter(text_from(cells[column]).strip() for cells in sheet.rows[mapping.header.end :])
            preview.filter_values = sorted(value for value, _ in seen.most_common(_MOST_FILTER_VALUES) if value)
        preview.imported = read_import(book, sheet, mapping, study, target, request.mode)
        preview.problems += preview.imported.problems
        preview.study, consequences = apply_import(study, preview.imported, request.mode)
        preview.problems = consequences + preview.problems
    except InputError as error:
        preview.problems += error.problems
    preview.problems = _asking_once_for_date_order(preview.problems)
    # The hints at command-line flags mean nothing beside the dialog's own controls.
    preview.problems = [replace(each, flag="") if each.flag else each for each in preview.problems]
    preview.problems.sort(key=lambda problem: problem.rank)
    return preview
