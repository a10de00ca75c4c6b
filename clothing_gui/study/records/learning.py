"""Take a study's shares, yields and material needs from its records."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from clothing_gui.language.figures import percent
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.records.made_lots import MadeLots, made_lots
from clothing_gui.study.records.margins import within_whole
from clothing_gui.study.records.mixes import Mixes, mixes_of
from clothing_gui.study.records.sorted_loads import Floats, sorted_loads
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Row, name_key, number_in
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, RECORD_DATE, SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position

RECENT_WEEKS = (52, 26, 13, 4)  # the spans that the window offers
_DECIMALS = 12


class Figure(NamedTuple):
    table: TableSpec
    pile: int  # its row in Categories
    owner: str  # the supplier of a mix, or the product of a route
    before: float  # what the plan used
    after: float
    behind: int  # the loads or records
    margin: float  # NaN where there are too few to tell


@dataclass
class Learning:
    before: Study
    after: Study
    figures: list[Figure] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    loads: int = 0
    lots: int = 0

    @property
    def changes_nothing(self) -> bool:
        return self.before == self.after


def learn(study: Study, since: dt.date | None = None) -> Learning:
    """A figure with no records stays as it is. The study must have no errors."""
    learning = Learning(study, study, notices=list(_about_the_records(study, since)))
    for loads in sorted_loads(study, since):
        mixes = mixes_of(loads)
        learning.loads += len(loads.totals)
        _learn_usual_shares(learning, mixes)
        _learn_supplier_mixes(learning, mixes)
    _learn_routes(learning, list(made_lots(study, since)))
    return learning


def stated_mixes(study: Study, spec: TableSpec, method: str) -> dict[str, Floats]:
    """What Supplier mix or Batch mix says of a method's piles, by the owner's name key."""
    wanted = name_key(method)
    piles = [pile for owner, pile in study[schema.CATEGORIES].keys() if owner == wanted]
    places, mixes = {pile: place for place, pile in enumerate(piles)}, dict[str, Floats]()
    for (owner, of, pile), share in zip(study[spec].keys(), study[spec].numbers(schema.SHARE).tolist(), strict=True):
        if of == wanted:
            mixes.setdefault(owner, np.zeros(len(piles)))[places[pile]] = share
    return mixes


def _about_the_records(study: Study, since: dt.date | None) -> Iterator[str]:
    tables = [study[spec] for spec in (SORTING_RECORDS, MAKING_RECORDS)]
    if any(table.unmeasured_counts() for table in tables):
        yield say("Some records are marked as assumed, so what is learnt from them was never really weighed.")
    if since and (undated := sum(table.cells(RECORD_DATE).count(None) for table in tables)):
        yield say_counted(
            "{count} record has no date, so it is not taken as recent.",
            "{count} records have no date, so they are not taken as recent.",
            undated,
        )


def _adding_up(shares: Floats) -> list[float]:
    """Without binary noise, and still 100% together."""
    ends = (shares.cumsum() / shares.sum()).round(_DECIMALS)
    return np.diff(ends, prepend=0).round(_DECIMALS).tolist()  # type: ignore[no-any-return]


def _learn_usual_shares(learning: Learning, mixes: Mixes) -> None:
    table, piles = learning.after[schema.CATEGORIES], mixes.loads.piles.tolist()
    before, after = table.numbers(schema.SHARE)[piles].tolist(), _adding_up(mixes.overall)
    learning.figures += [
        Figure(schema.CATEGORIES, pile, "", old, new, sum(mixes.counts), within_whole(new, margin))
        for pile, old, new, margin in zip(piles, before, after, mixes.overall_margins.tolist(), strict=True)
    ]
    cells = {(pile, table.index(schema.SHARE)): share for pile, share in zip(piles, after, strict=True)}
    learning.after = learning.after.with_tables(table.with_cells(cells))
    names, method = table.names(), mixes.loads.method
    if unseen := [quoted(names[pile]) for pile, old, new in zip(piles, before, after, strict=True) if old and not new]:
        learning.notices.append(
            say(
                "No load of {method} had anything in {piles}, so the share becomes 0%. "
                "If it was only not weighed, add its records first.",
                method=method,
                piles=listed(unseen),
            )
        )
    if not mixes.repeats:
        learning.notices.append(
            say("No supplier has two loads of {method}, so the scatter between loads is assumed.", method=method)
        )


def _learn_supplier_mixes(learning: Learning, mixes: Mixes) -> None:
    loads, categories, table = mixes.loads, learning.before[schema.CATEGORIES], learning.after[schema.SUPPLIER_MIX]
    usual, piles = categories.numbers(schema.SHARE)[loads.piles], loads.piles.tolist()
    stated = stated_mixes(learning.before, schema.SUPPLIER_MIX, loads.method)
    places, column = {key: row for row, key in enumerate(table.keys())}, table.index(schema.SHARE)
    cells: dict[Position, Cell] = {}
    added: list[Row] = []
    for place, supplier in enumerate(loads.suppliers):
        if not (key := name_key(supplier)):
            continue
        figures = (stated.get(key, usual).tolist(), _adding_up(mixes.learnt[place]), mixes.margins[place].tolist())
        for pile, old, new, margin in zip(piles, *figures, strict=True):
            doubt = (mixes.counts[place], within_whole(new, margin))
            learning.figures.append(Figure(schema.SUPPLIER_MIX, pile, supplier, old, new, *doubt))
            if (row := places.get((key, *categories.keys()[pile]))) is None:
                added.append((supplier, *categories.rows[pile][:2], new))
            else:
                cells[row, column] = new
    if len(table) + len(added) > table.spec.most_rows:
        raise InputError([too_many_rows(len(table) + len(added), table.spec)])
    learning.after = learning.after.with_tables(table.with_rows((*table.with_cells(cells).rows, *added)))


def _learn_routes(learning: Learning, routes: list[MadeLots]) -> None:
    study = learning.before
    cells: dict[TableSpec, dict[Position, Cell]] = {schema.YIELDS: {}, schema.NEEDS: {}}
    for lots in routes:
        product, position = study[schema.YIELDS].across[lots.product], _position(study, lots)
        for spec, figure, margin in _route_figures(study, lots, learning.notices):
            old = number_in(study[spec].rows[lots.pile][position[1]])
            learning.lots += len(lots.clothes) * (spec is schema.YIELDS)
            if figure or old is not None:  # a blank need that proves to be none stays blank
                cells[spec][position] = new = round(figure, _DECIMALS)
                learning.figures.append(Figure(spec, lots.pile, product, old or 0.0, new, len(lots.clothes), margin))
    learning.after = learning.after.with_tables(*(study[spec].with_cells(own) for spec, own in cells.items() if own))


def _position(study: Study, lots: MadeLots) -> Position:
    return lots.pile, study[schema.YIELDS].across_index(lots.product)


def _route_figures(study: Study, lots: MadeLots, notices: list[str]) -> Iterator[tuple[TableSpec, float, float]]:
    """Need is new material over clothes, and yield is output less new material, over clothes."""
    yields = study[schema.YIELDS]
    route = {"pile": quoted(yields.row_label(lots.pile)), "product": quoted(yields.across[lots.product])}
    if np.isnan(yields.grid()[lots.pile, lots.product]):
        notices.append(
            say(
                "The records make {product} from {pile}, but that route is closed, and stays so. "
                "To open it, give it a yield and a remanufacturing cost, and learn again.",
                **route,
            )
        )
        return
    if not lots.clothes.any():
        notices.append(say("The records of {product} from {pile} have no clothes, so nothing is learnt.", **route))
        return
    found, margin = lots.per_kg(lots.output - lots.material)
    possible = min(max(found, 0.0), 1.0)
    if abs(found - possible) > 1e-9:
        notices.append(
            say(
                "The records of {product} from {pile} give a yield of {found}, so {possible} is used. "
                "Check the weights.",
                found=percent(found),
                possible=percent(possible),
                **route,
            )
        )
    yield schema.YIELDS, possible, within_whole(possible, margin)
    need, margin = lots.per_kg(lots.material)
    prices = study[schema.PRICES].grid()[study[schema.RECIPES].grid()[:, lots.product] > 0, lots.product]
    if need and not (len(prices) and np.isfinite(prices).all()):
        notices.append(
            say(
                "The records add new material to {product} from {pile}, but it has no recipe with prices, so the "
                "need stays as it is. Fill in Recipes and Material prices, and learn again.",
                **route,
            )
        )
    elif need > study[schema.NEEDS].column_at(*_position(study, lots)).most:
        notices.append(say("The records of {product} from {pile} have far too much new material.", **route))
    else:
        yield schema.NEEDS, need, margin
