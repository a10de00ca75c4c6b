"""What an import would do to the study that the planner may not mean."""

from itertools import compress, islice

import numpy as np

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.arrivals import arrival_periods, came_earlier
from clothing_gui.study.checks.blanks import blank_notices
from clothing_gui.study.checks.names import nearest_name
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.suppliers import unlisted_suppliers
from clothing_gui.study.checks.unit_slips import unit_slips
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Derived, is_blank, number_in
from clothing_gui.study.tables.plant_schema import PERIODS, PRICES_BY_PERIOD, WORK_CENTRES
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

_NAMED_ELSEWHERE = (schema.SUPPLIERS, schema.PRODUCTS, WORK_CENTRES)
_MOST_RESPELT = 10


def change_doubts(before: Study, after: Study, new: Table, mode: Mode) -> list[InputProblem]:
    """`new` are the rows that were read."""
    old, periods = before[new.spec], before[PERIODS]
    doubts = _blanked(old, after[new.spec]) if mode is Mode.UPDATE else []
    if new.spec is schema.BATCHES:
        known = set() if mode is Mode.REPLACE else set(old.keys())
        added = [row for row, key in enumerate(after[new.spec].keys()) if key not in known]
        doubts += [notice.message for notice in blank_notices(after, added)]
    if new.spec is schema.BATCHES and periods.rows:
        doubts += _dropped_loads(old, new) if mode is Mode.REPLACE else _past_loads(old, new, periods)
        doubts += [*_brought_back(old, after[new.spec]), *_stand_ins(after[new.spec], new, periods)]
    if new.spec is schema.BATCHES and mode is Mode.UPDATE:
        doubts += _left_as_offers(after[new.spec], new)
    if new.spec in _NAMED_ELSEWHERE and mode is not Mode.REPLACE:
        doubts += _respelt(old, new)
    doubts += [*_turned_prices(before, after, new.spec), *_newly_doubtful(before, after)]
    return [InputProblem.doubt(doubt) for doubt in doubts]


def _respelt(old: Table, new: Table) -> list[str]:
    """A price that goes to a second spelling leaves the old one in force."""
    known, named = set(old.keys()), set(new.keys())
    unnamed = old.with_rows(row for row, key in zip(old.rows, old.keys(), strict=True) if key not in named)
    added = [name for name, key in zip(new.names(), new.keys(), strict=True) if key not in known]
    near = ((name, nearest_name(name, unnamed)) for name in added)
    pairs = ((name, guess) for name, guess in near if guess and not name.startswith(f"{guess} ("))  # a repeat's number
    return [
        say(
            "{name} is added as a new row, beside {guess}. If they are the same, correct the name in the file.",
            name=quoted(name),
            guess=quoted(guess),
        )
        for name, guess in islice(pairs, _MOST_RESPELT)
    ]


def _turned_prices(before: Study, after: Study, spec: TableSpec) -> list[str]:
    """Price lists seldom write a minus sign."""
    old, changed, names = before[spec], after[spec], list[str]()
    if column := {schema.SUPPLIERS: schema.PURCHASE_PRICE, schema.PRODUCTS: schema.SELLING_PRICE}.get(spec):
        was = dict(zip(old.keys(), old.numbers(column).tolist(), strict=True))
        now = zip(changed.names(), changed.keys(), changed.numbers(column).tolist(), strict=True)
        names = [name for name, key, price in now if was.get(key, 0) * price < 0]
    elif spec is PRICES_BY_PERIOD:
        usual = before[schema.PRODUCTS].numbers(schema.SELLING_PRICE)
        were, are = (table.grid()[: len(before[PERIODS]), : len(usual)] for table in (old, changed))
        is_turned = np.where(np.isnan(were), usual, were) * are < 0
        names = list(compress(changed.across, map(any, is_turned.T)))
    turned = list(map(quoted, names))
    message = say(
        "The price of {names} changes its sign, so the money now goes the other way. Check who pays.",
        names=listed(turned, 3),
    )
    return [message] if turned else []


def _newly_doubtful(before: Study, after: Study) -> list[str]:
    """What would move the profit, while the file is still at hand to compare with."""
    has_prices = any(each[schema.SUPPLIERS].numbers(schema.PURCHASE_PRICE).any() for each in (before, after))
    were, are = (
        [notice.message for notice in (*(unlisted_suppliers(study) if has_prices else ()), *unit_slips(study))]
        for study in (before, after)
    )
    return [message for message in are if message not in were]


def _blanked(old: Table, updated: Table) -> list[str]:
    """In a list of changes, a blank often means "as before", not "none"."""
    cleared = [
        quoted(old.row_label(row))
        for row, (was, now) in enumerate(zip(old.rows, updated.rows, strict=False))
        if any(is_blank(other) and not is_blank(one) for one, other in zip(was, now, strict=True))
    ]
    message = say(
        "The file has blanks for {rows}, which clear what is there. Fill them in to keep it.",
        rows=listed(cleared, 3),
    )
    return [message] if cleared else []


def _brought_back(old: Table, changed: Table) -> list[str]:
    """Next period leaves a partly sorted load with less than its ticket's weight."""
    weights = dict(zip(changed.keys(), changed.cells(schema.WEIGHT), strict=True))
    raised = [
        quoted(name)
        for name, key, kg in zip(old.names(), old.keys(), old.cells(schema.WEIGHT), strict=True)
        if isinstance(kg, Derived) and (number_in(weights.get(key)) or 0) > kg
    ]
    message = say(
        "This raises the weight of {batches} above what was left unsorted. "
        "If the file gives the whole ticket, leave that row out, or its clothes are sorted twice.",
        batches=listed(raised, 3),
    )
    return [message] if raised else []


def _left_as_offers(changed: Table, new: Table) -> list[str]:
    """A weighbridge's file has no Offer column, so an offer that has been bought and weighed would stay one."""
    offers = {key for key, cell in zip(changed.keys(), changed.cells(schema.OFFER), strict=True) if cell is True}
    rows = zip(new.names(), new.keys(), new.cells(schema.OFFER), strict=True)
    names = [quoted(name) for name, key, cell in rows if key in offers and cell is not True]
    message = say(
        "Offer stays ticked for {batches}, so the plan may still decline that. Untick it once the load is bought.",
        batches=listed(names, 3),
    )
    return [message] if names else []


def _stand_ins(changed: Table, new: Table, periods: Table) -> list[str]:
    """A plant that starts from a weekly tonnage has one batch for each period, under its name."""
    filled = {periods.keys()[place] for place in set(arrival_periods(new, periods).tolist()) if place < len(periods)}
    filled -= set(new.keys())
    batches = zip(changed.names(), changed.keys(), changed.cells(schema.INCLUDE), strict=True)
    names = [quoted(name) for name, key, is_ticked in batches if key in filled and is_ticked is not False]
    message = say_counted(
        "The batch {names} may stand for all of its period's loads. Lower or untick it, or these count twice.",
        "The batches {names} may stand for all of their periods' loads. Lower or untick them, or these count twice.",
        len(names),
        names=listed(names, 3),
    )
    return [message] if names else []


def _dropped_loads(old: Table, new: Table) -> list[str]:
    """In a study with periods, a file of one week's tickets is seldom meant to replace the other weeks."""
    kept = set(new.keys())
    gone = [kg for key, kg in zip(old.keys(), old.numbers(schema.WEIGHT).tolist(), strict=True) if key not in kept]
    message = say_counted(
        "This removes {count} batch of {weight} kg, which the file lacks. Append the rows to keep it.",
        "This removes {count} batches, {weight} kg in all, which the file lacks. Append the rows to keep them.",
        len(gone),
        weight=exact_amount(sum(gone)),
    )
    return [message] if gone else []


def _past_loads(old: Table, new: Table, periods: Table) -> list[str]:
    """An export that reaches back past the first period would bring back loads that are long sorted."""
    known = set(old.keys())
    early = compress(zip(new.names(), new.keys(), strict=True), came_earlier(new, periods))
    names = [quoted(name) for name, key in early if key not in known]
    message = say_counted(
        "{count} new batch is dated before the first period, and will be planned in it. "
        "Remove {names} if it is sorted already, or is in the table under another name.",
        "{count} new batches are dated before the first period, and will be planned in it. "
        "Of {names}, remove those that are sorted already, or are in the table under another name.",
        len(names),
        names=listed(names, 3),
    )
    return [message] if names else []
