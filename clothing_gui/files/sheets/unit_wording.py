"""What is said of a unit and its evidence, with a message for each place where evidence is found."""

from collections.abc import Iterable

from clothing_gui.files.cells.numbers import read_written
from clothing_gui.files.cells.units.names import Unit
from clothing_gui.files.sheets.unit_evidence import ColumnUnits, Evidence, Source
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import Fault, say, translatable, translated

_READINGS = {
    Source.CELL: translatable("{unit}, from the cells themselves"),
    Source.STATED: translatable("{unit}, from your choice"),
    Source.FORMAT: translatable("{unit}, from the cells' format {text}"),
    Source.UNIT_COLUMN: translatable("{unit}, from the column {text}"),
    Source.HEADER: translatable("{unit}, from the header {text}"),
    Source.TITLE: translatable("{unit}, from the title {text}"),
    Source.FOOTNOTE: translatable("{unit}, from the footnote {text}"),
    Source.NONE: translatable("{unit}, where the header names only the money"),
}
_CONFLICTS = {
    Source.FORMAT: translatable("These are read as {reading}, but the cells' format {text} says {unit}."),
    Source.UNIT_COLUMN: translatable("These are read as {reading}, but the column {text} says {unit}."),
    Source.HEADER: translatable("These are read as {reading}, but the header {text} says {unit}."),
    Source.TITLE: translatable("These are read as {reading}, but the title {text} says {unit}."),
    Source.FOOTNOTE: translatable("These are read as {reading}, but the footnote {text} says {unit}."),
}
_UNKNOWN = {
    Source.HEADER: translatable("The unit {unit}, in the header {text}, is not known."),
    Source.TITLE: translatable("The unit {unit}, in the title {text}, is not known."),
    Source.FOOTNOTE: translatable("The unit {unit}, in the footnote {text}, is not known."),
}


def describe_units(used: Iterable[tuple[ColumnUnits, Evidence]]) -> list[str]:
    """Such as `tonnes, from the header "Net (t)"`."""
    texts: dict[tuple[str, Source], dict[str, None]] = {}
    for units, evidence in used:
        if evidence.unit and (evidence.source is not Source.NONE or evidence.unit.money != 1):
            texts.setdefault((_name(units, evidence.unit), evidence.source), {})[evidence.text] = None
    return [
        translated(_READINGS[source], unit=name, text=listed([quoted(text) for text in found if text], 3))
        for (name, source), found in texts.items()
    ]


def describe_conflict(units: ColumnUnits, followed: Evidence, other: Evidence) -> str:
    """Of two pieces of evidence that each name a known unit."""
    (reading,), unit = describe_units([(units, followed)]), other.unit and _name(units, other.unit)
    fact = translated(_CONFLICTS[other.source], reading=reading, text=quoted(other.text), unit=unit)
    return sentences(fact, say("Check which is right."))


def describe_unknown_unit(evidence: Evidence) -> str:
    """Of a whole column."""
    if not evidence.text:
        return say("The unit {unit}, in the header, is not known.", unit=quoted(evidence.unknown))
    return translated(_UNKNOWN[evidence.source], unit=quoted(evidence.unknown), text=quoted(evidence.text))


def unit_fault(evidence: Evidence) -> Fault:
    """Of one cell, whose format or column of units gives none that is known."""
    unit, text = quoted(evidence.unknown), quoted(evidence.text)
    if not evidence.unknown:
        return Fault("{subject} has no unit in the column {text}. Enter one.", text=text)
    if (number := read_written(evidence.unknown)) and number.is_ambiguous:
        low, high = number.readings
        return Fault(
            "{subject} goes with {count} in the column {text}, which could be {one} or {other}. "
            "Write that without a thousands separator, or with one more decimal.",
            count=unit,
            text=text,
            one=f"{low:g}",
            other=f"{high:g}",
        )
    if number and evidence.source is Source.UNIT_COLUMN:
        return Fault(
            "{subject} goes with {count} in the column {text}, which does not fit its unit. Correct one of the two.",
            count=unit,
            text=text,
        )
    if evidence.source is Source.FORMAT:
        return Fault(
            "{subject} is in {unit}, which is not a known unit. Correct the cells' format {text}, or convert it.",
            unit=unit,
            text=text,
        )
    return Fault(
        "{subject} is in {unit}, which is not a known unit. Correct the column {text}, or convert it.",
        unit=unit,
        text=text,
    )


def _name(units: ColumnUnits, unit: Unit) -> str:
    return say("prices per {unit}", unit=unit.name_of_one) if units.is_price else unit.name
