"""Turn an audit's piles into sorting methods, deriving their routes from a method that is known."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.checks.sizes import too_many_categories
from clothing_gui.study.editing.edits import records_lost, remove_rows, set_cells
from clothing_gui.study.editing.merging import ensure_rows
from clothing_gui.study.records.audit import FEW_GARMENTS, Audit, Pile
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Cell, Derived, Row, Unmeasured, is_blank, name_key, text_of
from clothing_gui.study.tables.schema import CATEGORIES, NEEDS, REMANUFACTURING, YIELDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, key_of

_MIXES = (schema.SUPPLIER_MIX, schema.BATCH_MIX)


@dataclass(frozen=True)
class Sort:
    """A method to make: by one attribute, or by several in turn."""

    name: str
    attributes: tuple[int, ...]
    cost_per_kg: float | None = None


@dataclass(frozen=True)
class Basis:
    """A method of the study whose categories are the values of one attribute."""

    method: str
    attribute: int


def possible_bases(study: Study, audit: Audit) -> list[Basis]:
    """The methods whose categories name some of an attribute's values, those that cover most of the sample first."""
    everything = Pile("", audit.garments, 1)
    bases = [
        Basis(method, attribute)
        for method in study[schema.METHODS].names()
        for attribute in range(len(audit.attributes))
    ]
    covered = {basis: sum(_Blender(study, basis).mix(everything).values()) for basis in bases}
    # A method whose yields are all alike tells the least about a pile.
    return sorted(
        filter(covered.get, bases), key=lambda basis: (not _Blender(study, basis).yields_differ, -covered[basis])
    )


def study_from_audit(
    study: Study, audit: Audit, sorts: Sequence[Sort], basis: Basis | None, drop_others: bool = False
) -> tuple[Study, list[InputProblem]]:
    """The study with these methods added or replaced, and what the planner must still fill in or know."""
    if len({name_key(sort.name) for sort in sorts} - {""}) < len(sorts):
        raise InputError(say("Each method needs a name of its own."))
    before, blender, problems = study, _Blender(study, basis), []
    for sort in sorts:
        piles = audit.piles(sort.attributes)
        if len(piles) > schema.MOST_CATEGORIES_IN_A_METHOD:
            raise InputError([too_many_categories(len(piles), sort.name)])
        if (name_key(sort.name),) in study[schema.METHODS].keys():
            message = say(
                "{method} is in the study already. The audit's piles and shares replace its own.", method=sort.name
            )
            problems.append(InputProblem(message, is_notice=True))
        is_basis = basis is not None and name_key(sort.name) == name_key(basis.method)
        study, rows = _with_method(study, sort, piles, keeps_unseen=is_basis)
        routes = [blender.routes(pile) for pile in piles]
        for spec in schema.ROUTE_TABLES:
            derived = {row: found[spec] for row, found in zip(rows, routes, strict=True) if found}
            study = study if is_basis and sort.attributes == (blender.attribute,) else _fill(study, spec, derived)
        problems += _remarks(study, sort, piles, rows, blender)
    made = {(name_key(sort.name),) for sort in sorts}
    others = [row for row, key in enumerate(study[schema.METHODS].keys()) if key not in made]
    if drop_others:
        study = remove_rows(study, schema.METHODS, others)
    elif others:
        names = listed([study[schema.METHODS].names()[row] for row in others])
        message = say("Not like for like: the shares of {methods} are not from this sample.", methods=names)
        problems.insert(0, InputProblem(message, is_notice=True))
    problems = [*_losses(before, study), *_overruled(study, sorts), *problems, *_costs_to_fill_in(before, study, sorts)]
    fields = {"methods": listed([sort.name for sort in sorts]), "count": amount(audit.sample_size)}
    if audit.is_by_weight:
        line = say("The shares of {methods} are by weight, from an audit of {count} garments.", **fields)
    else:
        line = say("The shares of {methods} are by count, from an audit of {count} garments.", **fields)
    return study.with_setting(settings.NOTES, f"{text_of(study.setting(settings.NOTES))}\n{line}".strip()), problems


def _losses(before: Study, after: Study) -> Iterator[InputProblem]:
    kept, piles = set(after[CATEGORIES].keys()), before[CATEGORIES]
    in_stock = sum(
        kg for key, kg in zip(piles.keys(), piles.numbers(schema.PILE_STOCK), strict=True) if key not in kept
    )
    lost = [
        *[say("{kg} kg in stock", kg=amount(in_stock))] * bool(in_stock),
        *records_lost(before, after),
        *(
            say_counted("{count} value in {table}", "{count} values in {table}", count, table=spec.label)
            for spec in _MIXES
            if (count := len(before[spec]) - len(after[spec]))
        ),
    ]
    if lost:
        message = say("The piles that are gone take with them {records}.", records=listed(lost))
        yield InputProblem(message, is_notice=True)


def _overruled(study: Study, sorts: Sequence[Sort]) -> Iterator[InputProblem]:
    for sort in sorts:
        mixes = (row for spec in _MIXES for row in study[spec].rows if name_key(row[1]) == name_key(sort.name))
        if owners := list(dict.fromkeys(quoted(text_of(row[0])) for row in mixes)):
            message = say(
                "The audit's shares of {method} do not apply to {names}, whose own mix comes first. "
                "Remove that mix to use them.",
                method=sort.name,
                names=listed(owners, 3),
            )
            yield InputProblem(message, is_notice=True)


def _costs_to_fill_in(before: Study, after: Study, sorts: Sequence[Sort]) -> Iterator[InputProblem]:
    """A second pass is never free, and nor is any sort where the study's other methods have a cost."""
    costs = dict(zip(after[schema.METHODS].keys(), after[schema.METHODS].cells(schema.SORTING_COST), strict=True))
    others_pay = any(before[schema.METHODS].cells(schema.SORTING_COST))
    costly = (sort.name for sort in sorts if others_pay or len(sort.attributes) > 1)
    if free := [name for name in costly if is_blank(costs[name_key(name),])]:
        message = say("To fill in: the sorting cost of {methods}.", methods=listed(free))
        yield InputProblem(message, schema.METHODS, is_notice=True)


class _Blender:
    def __init__(self, study: Study, basis: Basis | None) -> None:
        self.attribute = basis.attribute if basis else 0
        method = name_key(basis.method) if basis else None
        products = len(study[schema.PRODUCTS])
        self._yields, self._needs, self._costs = (
            study[spec].grid()[:, :products] for spec in (YIELDS, NEEDS, REMANUFACTURING)
        )
        self._rows = {
            key[1]: row
            for row, key in enumerate(study[CATEGORIES].keys())
            if key[0] == method and np.isfinite(self._yields[row]).any()
        }

    @property
    def yields_differ(self) -> bool:
        return len({self._yields[row].tobytes() for row in self._rows.values()}) > 1

    def mix(self, pile: Pile) -> dict[int, float]:
        """How much of the pile lies in each known category."""
        sizes: dict[int, float] = {}
        for garment in pile.garments:
            if (row := self._rows.get(name_key(garment.values[self.attribute]))) is not None:
                sizes[row] = sizes.get(row, 0) + garment.size
        return sizes

    def routes(self, pile: Pile) -> dict[TableSpec, Row] | None:
        """Garments for which a route is closed count as its waste. Cost is blended over the output."""
        sizes = self.mix(pile)
        if not sum(sizes.values()):
            return None
        rows, weights = list(sizes), np.array(list(sizes.values())) / sum(sizes.values())
        is_open = np.isfinite(self._yields[rows])
        yields, needs = np.nan_to_num(self._yields[rows]), np.nan_to_num(self._needs[rows]) * is_open
        output = weights[:, None] * (yields + needs)
        costs = (output * np.where(is_open, self._costs[rows], 0)).sum(axis=0) / np.maximum(output.sum(axis=0), 1e-12)
        blends = {YIELDS: np.minimum(weights @ yields, 1), NEEDS: weights @ needs, REMANUFACTURING: costs}
        return {
            spec: tuple(
                Derived(round(value, 12)) if ok else None
                for value, ok in zip(blend.tolist(), is_open.any(axis=0) & np.isfinite(blend), strict=True)
            )
            for spec, blend in blends.items()
        }


def _with_method(study: Study, sort: Sort, piles: list[Pile], keeps_unseen: bool) -> tuple[Study, list[int]]:
    """The known method keeps categories that the sample lacks, at 0%, since their figures are the planner's."""
    study, (method,) = ensure_rows(study, schema.METHODS, [(sort.name,)])
    cost = study[schema.METHODS].index(schema.SORTING_COST)
    if sort.cost_per_kg is not None and sort.cost_per_kg != study[schema.METHODS].rows[method][cost]:
        study = set_cells(study, schema.METHODS, {(method, cost): sort.cost_per_kg})
    names: list[Row] = [(sort.name, pile.name) for pile in piles]
    seen = set(map(key_of, names))
    unseen = [
        row for row, key in enumerate(study[CATEGORIES].keys()) if key[0] == name_key(sort.name) and key not in seen
    ]
    share = study[CATEGORIES].index(schema.SHARE)
    study = (
        set_cells(study, CATEGORIES, {(row, share): 0.0 for row in unseen})
        if keeps_unseen
        else remove_rows(study, CATEGORIES, unseen)
    )
    study, rows = ensure_rows(study, CATEGORIES, names)
    return set_cells(study, CATEGORIES, {(row, share): pile.share for row, pile in zip(rows, piles, strict=True)}), rows


def _fill(study: Study, spec: TableSpec, derived: dict[int, Row]) -> Study:
    """A row in which the planner has entered figures is left alone."""
    changes: dict[Position, Cell] = {}
    first = study[spec].across_index(0)
    for row, values in derived.items():
        if all(cell is None or isinstance(cell, Unmeasured) for cell in study[spec].rows[row][first:]):
            changes |= {(row, column): value for column, value in enumerate(values, first)}
    return set_cells(study, spec, changes)


def _remarks(study: Study, sort: Sort, piles: list[Pile], rows: list[int], blender: _Blender) -> list[InputProblem]:
    problems, partly = [], []
    for pile, row in zip(piles, rows, strict=True):
        known, whole = sum(blender.mix(pile).values()), sum(garment.size for garment in pile.garments)
        if not np.isfinite(study[YIELDS].grid()[row]).any():
            message = say(
                "To fill in: the yields, needs and costs of {method} / {pile}.", method=sort.name, pile=pile.name
            )
            problems.append(InputProblem(message, YIELDS, row, study[YIELDS].across_index(0), is_notice=True))
        elif 0 < known < whole * (1 - 1e-9):
            partly.append(f"{quoted(pile.name)} ({known / whole:.0%})")
    if partly:
        message = say(
            "{method}: derived from only the garments with known figures, for {piles}.",
            method=sort.name,
            piles=listed(partly),
        )
        problems.append(InputProblem(message, is_notice=True))
    if few := [quoted(pile.name) for pile in piles if pile.rests_on_few]:
        message = say(
            "{method}: these shares rest on fewer than {count} garments each: {piles}.",
            method=sort.name,
            count=FEW_GARMENTS,
            piles=listed(few),
        )
        problems.append(InputProblem(message, is_notice=True))
    return problems
