"""What a row holds when it is added or copied."""

from collections.abc import Sequence
from itertools import count, islice

from clothing_gui.language.messages import say, translated
from clothing_gui.study.calendar import following_periods
from clothing_gui.study.study import Study
from clothing_gui.study.tables.catalogue import references_to
from clothing_gui.study.tables.cells import Cell, Row, name_key, text_of, unused_name
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import METHODS
from clothing_gui.study.tables.spec import TableSpec


def new_rows(study: Study, spec: TableSpec, how_many: int, beside: int | None) -> list[Row]:
    """A category or a mix row joins the group of the row `beside`. A record starts blank."""
    table, width = study[spec], spec.key_width
    defaults = tuple(column.default for column in table.columns)
    if spec.is_log:
        return [defaults] * how_many
    if spec is PERIODS and (periods := _next_periods(table.rows, how_many)):
        return periods
    neighbour = table.rows[beside] if beside is not None and beside < len(table) else None
    group = (neighbour or (table.rows[-1] if table.rows else _first_group(study, spec)))[: width - 1]
    names: Sequence[Cell] = _fresh_names(study, spec, how_many) if spec.names_its_rows else [None] * how_many
    return [(*group, name, *defaults[width:]) for name in names]


def copied_rows(study: Study, spec: TableSpec, rows: Sequence[int]) -> list[Row]:
    """The copy of a period comes after the last one, since no two may end on one day."""
    table, last = study[spec], spec.key_width - 1
    if spec is PERIODS and (periods := _next_periods(table.rows, len(rows))):
        return periods
    copies = [table.rows[row] for row in rows]
    if not spec.names_its_rows:
        return copies
    taken = _names_in_use(study, spec)
    return [
        (*row[:last], unused_name(say("{name} copy", name=text_of(row[last])), taken), *row[last + 1 :])
        for row in copies
    ]


def _next_periods(periods: Sequence[Row], how_many: int) -> list[Row]:
    """None at all, unless the last ones show how to go on."""
    rows: list[Row] = [tuple(period) for period in islice(following_periods(periods), how_many)]
    return rows if len(rows) == how_many else []


def _first_group(study: Study, spec: TableSpec) -> Row:
    owners = [METHODS] if spec.names_its_rows else [spec.references[0].target, METHODS]
    return tuple(study[owner].rows[0][0] if study[owner].rows else None for owner in owners)


def _fresh_names(study: Study, spec: TableSpec, how_many: int) -> list[str]:
    taken = _names_in_use(study, spec)
    numbered = (translated(spec.words.new_name, number=number) for number in count(len(study[spec]) + 1))
    return list(islice((name for name in numbered if name_key(name) not in taken), how_many))


def _names_in_use(study: Study, spec: TableSpec) -> set[str]:
    """With the unlisted suppliers, whose batches a new row of that name would take over."""
    names: set[Cell] = set(study[spec].names())
    for other, reference in references_to(spec):
        names.update(row[reference.first] for row in (study[other].rows if reference.may_be_unlisted else ()))
    return set(map(name_key, names))
