"""The columns that a mapping reads, each with the unit that it is in."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units import names
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.weighing import is_money
from clothing_gui.files.sheets.table_reading import Field, field_of, fields_of
from clothing_gui.files.sheets.unit_evidence import ColumnUnits, Source, Surroundings
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import PILE_WEIGHT
from clothing_gui.study.tables.table import Table


class MappedFields(NamedTuple):
    fields: list[Field]  # one for each of our columns
    extra: list[Field]  # later months and the tare, or else the piles and the ticket
    unknown: set[int]  # our columns that are left out, since their unit is not known


def mapped_fields(around: Surroundings, mapping: Mapping, target: Table) -> MappedFields:
    stated = names.CHOICES[mapping.unit] if mapping.unit else None
    fields = fields_of(around, target, mapping.columns, stated)
    unknown = {index for index, each in enumerate(fields) if index not in mapping.chosen and _is_dispensable(each)}
    fields = [Field(each.ours, None) if index in unknown else each for index, each in enumerate(fields)]
    extra = [
        field_of(around, schema.WEIGHT, column, stated)
        for column in (*mapping.months[1:], mapping.tare)
        if column is not None
    ]
    if target.spec is schema.BATCHES and not stated:
        _borrow_units(around, [fields[target.index(schema.WEIGHT)], *extra], mapping)
    if mapping.piles and target.spec is schema.SUPPLIER_MIX:
        extra = [Field(schema.SHARE, column) for column in (*(each.column for each in mapping.piles), mapping.ticket)]
    elif mapping.piles:
        extra = _pile_fields(around, mapping, stated)
    return MappedFields(fields, extra, unknown)


def _pile_fields(around: Surroundings, mapping: Mapping, stated: names.Unit | None) -> list[Field]:
    """Each pile's, and then the ticket's. They come off one scale, so a unit that any of them names is that of all."""
    fields = [
        field_of(around, replace(PILE_WEIGHT, header=pile.name), pile.column, stated, PILE_WEIGHT)
        for pile in mapping.piles
    ]
    fields.append(field_of(around, PILE_WEIGHT, mapping.ticket, stated))
    _share_header_unit([each.units for each in fields if each.units])
    return fields


def _is_dispensable(each: Field) -> bool:
    """A later format's column in a unit that is not known, such as orders in pieces."""
    return each.ours.since > 1 and each.units is not None and each.units.usual.unit is None


def _borrow_units(around: Surroundings, fields: list[Field], mapping: Mapping) -> None:
    """Gross, tare and net come off one scale, and months are in one unit, even where only one of them names it."""
    weights = [each.units for each in fields if each.units]
    partners = [
        field_of(around, schema.WEIGHT, column, None).units
        for column, title in enumerate(around.titles)
        if not mapping.months
        and not is_money(title)
        and (vocabulary.GROSS.appears_in(title) or vocabulary.TARE.appears_in(title))
    ]
    _share_header_unit(weights, partners)


def _share_header_unit(weights: Sequence[ColumnUnits], partners: Sequence[ColumnUnits | None] = ()) -> None:
    """Weights that have no unit take the one that the others' headers agree on."""
    found = [units.usual for units in (*weights, *partners) if units and units.usual.source is Source.HEADER]
    for units in weights:
        if units.usual.source is Source.NONE and len({each.unit for each in found}) == 1:
            units.usual = found[0]
