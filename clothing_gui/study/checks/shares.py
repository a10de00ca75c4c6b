"""Groups of percentages that must add up to 100%: a method's shares, a mix, a recipe."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell, Key, text_of, times
from clothing_gui.study.tables.schema import BATCH_MIX, CATEGORIES, RECIPES, SHARE, SUPPLIER_MIX
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, Table

SHARE_TABLES = (CATEGORIES, BATCH_MIX, SUPPLIER_MIX, RECIPES)
SCALED_WITHIN = 0.005 + 1e-9
_ROUNDING = 1e-4  # closer than this to 100% is scaled without a notice


@dataclass(frozen=True)
class ShareGroup:
    label: str
    cells: dict[Position, Cell]

    @property
    def total(self) -> float:
        return sum(cell for cell in self.cells.values() if isinstance(cell, float))

    @property
    def is_nearly_whole(self) -> bool:
        return abs(self.total - 1) <= SCALED_WITHIN


def share_groups(table: Table) -> Iterator[ShareGroup]:
    if table.spec is RECIPES:
        for column, product in enumerate(table.across if table.rows else (), table.across_index(0)):
            yield ShareGroup(product, {(row, column): cells[column] for row, cells in enumerate(table.rows)})
        return
    column = table.index(SHARE)
    groups: defaultdict[Key, list[int]] = defaultdict(list)
    for row, key in enumerate(table.keys()):
        groups[key[:-1]].append(row)
    for rows in (rows for key, rows in groups.items() if all(key)):  # a blank name has its own message
        label = " / ".join(map(text_of, table.rows[rows[0]][: table.spec.key_width - 1]))
        yield ShareGroup(label, {(row, column): table.rows[row][column] for row in rows})


def share_problems(study: Study) -> Iterator[InputProblem]:
    for spec in SHARE_TABLES:
        yield from _share_problems(study[spec], language_in_use())


@lru_cache(maxsize=8)
def _share_problems(table: Table, language: Language) -> tuple[InputProblem, ...]:
    problems = []
    for group in share_groups(table):
        total = group.total
        has_bad_cell = any(isinstance(cell, str) for cell in group.cells.values())
        if has_bad_cell or abs(total - 1) <= _ROUNDING or (table.spec is RECIPES and total == 0):
            continue
        is_near = group.is_nearly_whole
        fields = {"group": group.label, "total": f"{total * 100:.6g}%"}
        if is_near:
            message = say("The shares of {group} add up to {total}. They are scaled to 100% for planning.", **fields)
        else:
            message = say("The shares of {group} add up to {total}. Correct them, or rescale them to 100%.", **fields)
        problems.append(InputProblem(message, table.spec, *next(iter(group.cells)), is_notice=is_near))
    return tuple(problems)


def rescale_shares(study: Study, spec: TableSpec) -> Study:
    changes = {
        position: times(cell, 1 / total)
        for group in share_groups(study[spec])
        if (total := group.total) > 0 and abs(total - 1) > 1e-12
        for position, cell in group.cells.items()
    }
    return study.with_tables(study[spec].with_cells(changes)) if changes else study
