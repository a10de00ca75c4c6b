"""Names that should stand in another table, and do not."""

import difflib
from collections.abc import Iterator

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.table import Table, key_of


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
                yield cell_problem(table, row, column, _unknown(text_of(table.rows[row][column]), master))
    if spec.across:
        target = study[spec.across]
        for place, name in enumerate(table.across[len(target) :], len(target)):
            is_repeated = key_of((name,)) in target.keys()
            fault = (
                Fault("{subject} is repeated. Remove one of the columns.") if is_repeated else _unknown(name, target)
            )
            message = fault.about(say("The column {name}", name=quoted(name)))
            yield InputProblem(message, spec, None, table.across_index(place))


def reference_problems(study: Study, table: Table) -> Iterator[InputProblem]:
    for reference in (each for each in table.spec.references if table.rows and not each.may_be_unlisted):
        target = study[reference.target]
        known = set(target.keys())
        for row, cells in enumerate(table.rows):
            key, column = key_of(cells[reference.span]), reference.span.stop - 1
            if not all(key) or key in known:
                continue
            if len(key) > 1:
                fault = Fault(
                    "{subject} is not a category of {method}. Correct the name, add it, or remove it here.",
                    method=quoted(text_of(cells[reference.first])),
                )
            else:
                fault = _unknown(text_of(cells[column]), target)
            yield cell_problem(table, row, column, fault)


def _unknown(name: str, target: Table) -> Fault:
    near = difflib.get_close_matches(name, target.names(), 1) if len(target) <= 200 else []
    if near and near[0] != name:
        return Fault(
            "{subject} is not in {table}. Correct the name (perhaps {guess}), add it there, or remove it here.",
            table=target.spec.label,
            guess=quoted(near[0]),
        )
    return Fault(
        "{subject} is not in {table}. Correct the name, add it there, or remove it here.", table=target.spec.label
    )
