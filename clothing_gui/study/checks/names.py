"""Names that should stand in another table, and do not."""

import difflib
import re
from collections.abc import Iterator
from functools import lru_cache

from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Row, text_of
from clothing_gui.study.tables.spec import Reference
from clothing_gui.study.tables.table import Table, key_of

_MOST_COMPARED = 200


def stray_problems(study: Study, table: Table) -> Iterator[InputProblem]:
    spec = table.spec
    if spec.follows and len(table) > len(master := study[spec.follows]):
        known = set(master.keys())
        methods = {key[0] for key in known}
        for row in range(len(master), len(table)):
            key = table.keys()[row]
            column = 0 if spec.key_width > 1 and key[0] not in methods else spec.key_width - 1
            if key in known:
                yield cell_problem(table, row, column, Fault("{subject} is repeated. Remove one of the rows."))
            elif not all(key):
                yield cell_problem(table, row, key.index(""), Fault("{subject} is blank. Enter a name."))
            else:
                yield cell_problem(table, row, column, unknown_name(text_of(table.rows[row][column]), master))
    if spec.across and len(table.across) > len(target := study[spec.across]):
        for place, name in enumerate(table.across[len(target) :], len(target)):
            is_repeated = key_of((name,)) in target.keys()
            fault = (
                Fault("{subject} is repeated. Remove one of the columns.")
                if is_repeated
                else unknown_name(name, target)
            )
            message = fault.about(say("The column {name}", name=quoted(name)))
            yield InputProblem(message, spec, None, table.across_index(place))


def reference_problems(study: Study, table: Table) -> Iterator[InputProblem]:
    for reference in table.spec.references if table.rows else ():
        if not reference.may_be_unlisted:
            yield from _unknown_names(table, reference, study[reference.target], language_in_use())


@lru_cache(maxsize=16)
def _unknown_names(table: Table, reference: Reference, target: Table, language: Language) -> tuple[InputProblem, ...]:
    span, known = reference.span, set(target.keys())
    faults = {
        names: _not_listed(names, target)
        for names in {cells[span] for cells in table.rows}
        if all(key := key_of(names)) and key not in known
    }
    return tuple(
        cell_problem(table, row, span.stop - 1, faults[cells[span]])
        for row, cells in enumerate(table.rows if faults else ())
        if cells[span] in faults
    )


def _not_listed(names: Row, target: Table) -> Fault:
    if len(names) == 1:
        return unknown_name(text_of(names[0]), target)
    return Fault(
        "{subject} is not a category of {method}. Correct the name, add it, or remove it here.",
        method=quoted(text_of(names[0])),
    )


def nearest_name(name: str, table: Table) -> str | None:
    """Never one with another number: Week 13 is spelt much like Week 1, but is not what was meant."""
    names = table.names() if len(table) <= _MOST_COMPARED else []
    near = difflib.get_close_matches(name, [each for each in names if not _differ_in_number(name, each)], 1)
    return near[0] if near and near[0] != name else None


def _differ_in_number(one: str, other: str) -> bool:
    ours, theirs = (re.findall(r"[1-9]\d*", name) for name in (one, other))
    return len(ours) == len(theirs) and ours != theirs


def unknown_name(name: str, target: Table) -> Fault:
    if guess := nearest_name(name, target):
        return Fault(
            "{subject} is not in {table}. Correct the name (perhaps {guess}), add it there, or remove it here.",
            table=target.spec.label,
            guess=quoted(guess),
        )
    return Fault(
        "{subject} is not in {table}. Correct the name, add it there, or remove it here.", table=target.spec.label
    )
