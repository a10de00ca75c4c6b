"""The samples' names in the language in use. Their workbooks are English, and the catalogue does the rest."""

import re
from dataclasses import replace

from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import translatable, translated
from clothing_gui.language.wordings import wording_in
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import Cell, text_of
from clothing_gui.study.tables.columns import Kind
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import Table

# Spelt as in the workbooks, so that they reach the catalogue. The sorter's grades and outlets are in typical.py.
CASE_STUDY_NAMES = (
    translatable("Taiwan case study"),
    translatable(
        "This study began as the case of Lin et al., Symmetry 12(7) 1161, 2020, and may have been edited since. "
        "The paper gives no shares, yields, material needs, recipes or capacities, so those began as assumptions."
    ),
    *(translatable("Rags"), translatable("Handbags"), translatable("Resale")),
    *(translatable("Fabrics"), translatable("Buttons"), translatable("Printing")),
    *(translatable("By category"), translatable("By wear"), translatable("By material")),
    *(translatable("Tops"), translatable("Trousers"), translatable("Skirts")),
    *(translatable("Dresses"), translatable("Coats"), translatable("Suits")),
    *(translatable("High wear"), translatable("Medium wear"), translatable("Low wear")),
    *(translatable("Cotton"), translatable("Linen"), translatable("Wool")),
    *(translatable("Silk"), translatable("Artificial fibre")),
    *(translatable("Taiwan"), translatable("United States"), translatable("Bangladesh")),
)
SORTER_NAMES = (
    translatable("Sample sorter"),
    translatable(
        "A made-up plant. Indicative and derived figures come from public sources, which the guide lists, and all "
        "others are assumed. Sorters' wages are in each method's sorting cost, so overtime costs only its premium. "
        "The records are synthetic: they were drawn at random, and nothing was weighed."
    ),
    *(translatable("Street banks"), translatable("Door to door"), translatable("Charity shop surplus")),
    *(translatable("Recycling centres"), translatable("Retailer take-back")),
    *(translatable("Collector's spot load"), translatable("Imported original")),
    *(translatable("Wiper cutting"), translatable("Baling press")),
)
# As a product, Clothes are not the used ones that the word means everywhere else.
_SPELT_OUT = {"Clothes": translatable("Remade clothes")}
_NUMBERED = (translatable("Week {number}"), translatable("Offer {number}"), translatable("Synthetic {number}"))


def with_translated_names(sample: Study) -> Study:
    study = sample.with_tables(*(_translated_table(table) for table in sample if table.spec is not SETTINGS))
    for setting in (settings.NAME, settings.NOTES):
        if text := text_of(study.setting(setting)):
            study = study.with_setting(setting, translated_name(text))
    return study


def _translated_table(table: Table) -> Table:
    are_names = [column.kind in (Kind.NAME, Kind.TEXT) for column in table.columns]

    def translated_cell(cell: Cell, is_name: bool) -> Cell:
        return translated_name(cell) if is_name and isinstance(cell, str) else cell

    rows = tuple(tuple(map(translated_cell, row, are_names)) for row in table.rows)
    return replace(table, rows=rows, across=tuple(map(translated_name, table.across)))


def translated_name(name: str) -> str:
    if (found := re.fullmatch(r"(\D+)(\d+)", name)) and (message := found[1] + "{number}") in _NUMBERED:
        return translated(message, number=found[2])
    message = _SPELT_OUT.get(name, name)
    wording = wording_in(language_in_use(), message)
    return name if wording == message else wording
