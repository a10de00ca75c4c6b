"""Suppliers that have no price, and offers that are not weighed up."""

from collections.abc import Iterator
from functools import lru_cache

from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.names import nearest_name
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import Unreadable, is_blank, name_key, text_of
from clothing_gui.study.tables.schema import (
    BATCH_SUPPLIER,
    BATCHES,
    OFFER,
    PURCHASE_PRICE,
    SUPPLIER_MIX,
    SUPPLIERS,
)
from clothing_gui.study.tables.table import Table

_MOST_NAMED = 25


def supplier_notices(study: Study) -> Iterator[InputProblem]:
    yield from unlisted_suppliers(study)
    yield from _unpriced(study)
    if study.setting(settings.AIM) == settings.RATE_FIRST.identifier:
        yield from _offers_bought(study)


def unlisted_suppliers(study: Study) -> tuple[InputProblem, ...]:
    return _unlisted(study[SUPPLIERS], (study[BATCHES], study[SUPPLIER_MIX]), language_in_use())


def _unpriced(study: Study) -> Iterator[InputProblem]:
    """Under Rate first, a study may well name its suppliers and price none of them."""
    suppliers, is_for_profit = study[SUPPLIERS], study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier
    blanks = [row for row, price in enumerate(suppliers.cells(PURCHASE_PRICE)) if is_blank(price)]
    if not blanks or (len(blanks) == len(suppliers) and not is_for_profit):
        return
    named = study[BATCHES].cells(BATCH_SUPPLIER)
    delivering = set(map(name_key, {named[row] for row in study.included_batches().tolist()})) - {""}
    if rows := [row for row in blanks if suppliers.keys()[row][0] in delivering]:
        message = say(
            "There is no price for {suppliers}, so those clothes are free. Enter the price, or 0.",
            suppliers=listed([quoted(suppliers.row_label(row)) for row in rows], 3),
        )
        yield InputProblem(message, SUPPLIERS, rows[0], suppliers.index(PURCHASE_PRICE), is_notice=True)


def _offers_bought(study: Study) -> Iterator[InputProblem]:
    batches, column = study[BATCHES], study[BATCHES].index(OFFER)
    if offers := [row for row in study.included_batches().tolist() if batches.rows[row][column] is True]:
        message = say_counted(
            "Under Rate first, {count} offer counts as bought. Set Goal to Profit first to let the plan decline it.",
            "Under Rate first, {count} offers count as bought. Set Goal to Profit first to let the plan decline them.",
            len(offers),
        )
        yield InputProblem(message, BATCHES, offers[0], column, is_notice=True)


@lru_cache(maxsize=4)
def _unlisted(suppliers: Table, users: tuple[Table, ...], language: Language) -> tuple[InputProblem, ...]:
    """Each once, where it is first named. Past records may name anyone, since they cost nothing."""
    known = {"", *map(name_key, suppliers.names())}
    firsts: list[tuple[Table, int, int]] = []
    for table in users:
        column = next(each.first for each in table.spec.references if each.target is SUPPLIERS)
        rows = {table.rows[row][column]: row for row in reversed(range(len(table)))}
        for name, row in sorted(rows.items(), key=lambda pair: pair[1]):
            if name_key(name) not in known and not isinstance(name, Unreadable):
                known.add(name_key(name))
                firsts.append((table, row, column))
    notices = [
        InputProblem(
            _effect(table, text_of(table.rows[row][column]), suppliers), table.spec, row, column, is_notice=True
        )
        for table, row, column in firsts[:_MOST_NAMED]
    ]
    if more := len(firsts) - len(notices):
        message = say_counted(
            "{count} more supplier has no row in Suppliers, so its clothes are free.",
            "{count} more suppliers have no row in Suppliers, so their clothes are free.",
            more,
        )
        table, row, column = firsts[_MOST_NAMED]
        notices.append(InputProblem(message, table.spec, row, column, is_notice=True))
    return tuple(notices)


def _effect(named_in: Table, name: str, suppliers: Table) -> str:
    return _is_free(name, suppliers) if named_in.spec is BATCHES else _mix_is_unused(name, suppliers)


def _is_free(name: str, suppliers: Table) -> str:
    if guess := nearest_name(name, suppliers):
        return say(
            "The supplier {name} has no row in Suppliers, so its clothes are free. "
            "Correct the name (perhaps {guess}), or add it there with its price.",
            name=quoted(name),
            guess=quoted(guess),
        )
    return say(
        "The supplier {name} has no row in Suppliers, so its clothes are free. Add it there with its price.",
        name=quoted(name),
    )


def _mix_is_unused(name: str, suppliers: Table) -> str:
    guess = nearest_name(name, suppliers)
    return sentences(
        say("The supplier {name} has no row in Suppliers and no batch, so this mix is not used.", name=quoted(name)),
        say("Correct the name (perhaps {guess}).", guess=quoted(guess)) if guess else "",
    )
