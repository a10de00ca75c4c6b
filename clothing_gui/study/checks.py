"""Find every problem of a study at once."""

import difflib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from clothing_gui.study import schema, settings
from clothing_gui.study.cells import Key, is_blank, text_of
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.phrases import amount, listed, plural, quoted
from clothing_gui.study.problems import Problem
from clothing_gui.study.schema import SETTINGS, TableSpec
from clothing_gui.study.shares import share_problems
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.table import Table, key_of

_FORBIDDING = 1e5  # times the usual cost
_NEGLIGIBLE = 1e-7  # of the clothes


def find_problems(study: Study) -> list[Problem]:
    """Errors first, then notices."""
    problems = list(_size_problems(study))
    for table in study:
        problems += _cell_problems(table)
        problems += _stray_problems(study, table)
        problems += _reference_problems(study, table)
    problems += share_problems(study)
    problems += _missing_tables(study)
    problems += _product_problems(study)
    problems += _route_problems(study)
    problems += _material_problems(study)
    problems += _horizon_problems(study)
    problems += _far_apart_figures(study)
    return sorted(problems, key=lambda problem: problem.is_notice)


def describe_cell(table: Table, row: int, column: int) -> str:
    """Such as `Weight (kg) of 7` or `Yield of By wear / Low wear, Rags`."""
    if table.spec is SETTINGS:
        return table.row_label(row)
    header = table.columns[column].header
    if column < table.spec.key_width:
        return header
    if column >= len(table.spec.columns) and table.spec.value:
        return f"{table.spec.value.header} of {table.row_label(row)}, {header}"
    return f"{header} of {table.row_label(row)}"


def cell_problem(table: Table, row: int, column: int, fault: str, is_notice: bool = False) -> Problem:
    cell = table.rows[row][column]
    value = "" if is_blank(cell) else f": {quoted(text_of(cell))}"
    return Problem(f"{describe_cell(table, row, column)}{value} {fault}", table.spec, row, column, is_notice)


def too_many(count: int, most: int, what: str, spec: TableSpec) -> Problem:
    return Problem(f"There are {count:,} {what}; the limit is {most:,}. Merge some, or split the study.", spec)


def _size_problems(study: Study) -> Iterator[Problem]:
    for table in study:
        if len(table) > table.spec.most_rows:
            yield too_many(len(table), table.spec.most_rows, plural(table.spec.noun), table.spec)
    for method, count in Counter(study[schema.CATEGORIES].cells(schema.METHOD)).items():
        if count > schema.MOST_CATEGORIES_IN_A_METHOD:
            yield too_many(count, schema.MOST_CATEGORIES_IN_A_METHOD, f"categories in {method}", schema.CATEGORIES)
    routes = int(np.isfinite(study[schema.YIELDS].grid()).sum())
    if routes > schema.MOST_ROUTES:
        yield too_many(routes, schema.MOST_ROUTES, "routes", schema.YIELDS)


def faulty_cells(table: Table, columns: Iterable[int]) -> Iterator[Problem]:
    """The cells of these columns that are wrong in themselves, row by row."""
    doubtful = [
        column
        for column in columns
        if table.spec is SETTINGS or not table.columns[column].accepts_all([row[column] for row in table.rows])
    ]
    for row, cells in enumerate(table.rows if doubtful else ()):
        for column in doubtful:
            if fault := table.column_at(row, column).fault(cells[column]):
                yield cell_problem(table, row, column, fault)


@lru_cache(maxsize=24)
def _cell_problems(table: Table) -> tuple[Problem, ...]:
    spec = table.spec
    problems = list(faulty_cells(table, range(spec.key_width if spec.follows else 0, len(table.columns))))
    if not spec.follows:
        seen: set[Key] = set()
        for row, key in enumerate(table.keys()):
            if key in seen and all(key):
                fault = "is repeated. Rename or remove one of the rows."
                problems.append(cell_problem(table, row, spec.key_width - 1, fault))
            seen.add(key)
    return tuple(problems)


def _unknown(name: str, target: Table) -> str:
    """The fault and cure for a name that `target` lacks."""
    near = difflib.get_close_matches(name, target.names(), 1) if len(target) <= 200 else []
    guess = f" (perhaps {quoted(near[0])})" if near and near[0] != name else ""
    return f"is not in {target.spec.title}. Correct the name{guess}, add it there, or remove it here."


def _stray_problems(study: Study, table: Table) -> Iterator[Problem]:
    spec = table.spec
    if spec.follows and len(table) > len(master := study[spec.follows]):
        known = set(master.keys())
        methods = {key[0] for key in known}
        for row in range(len(master), len(table)):
            key, column = table.keys()[row], spec.key_width - 1
            if key in known:
                yield cell_problem(table, row, column, "is repeated. Remove one of the rows.")
            elif not all(key):
                yield cell_problem(table, row, key.index(""), "is blank. Enter a name.")
            elif spec.key_width > 1 and key[0] not in methods:
                yield cell_problem(table, row, 0, _unknown(text_of(table.rows[row][0]), master))
            else:
                yield cell_problem(table, row, column, _unknown(text_of(table.rows[row][column]), master))
    if spec.across:
        target = study[spec.across]
        for offset in range(len(target), len(table.across)):
            name = table.across[offset]
            repeated = key_of((name,)) in target.keys()
            fault = "is repeated. Remove one of the columns." if repeated else _unknown(name, target)
            yield Problem(f"The column {quoted(name)} {fault}", spec, None, len(spec.columns) + offset)


def _reference_problems(study: Study, table: Table) -> Iterator[Problem]:
    for reference in table.spec.references if table.rows else ():
        target = study[reference.target]
        known = set(target.keys())
        for row, cells in enumerate(table.rows):
            key = key_of(cells[reference.span])
            if all(key) and key not in known:
                column = reference.span.stop - 1
                fault = _unknown(text_of(cells[column]), target)
                if len(key) > 1:
                    fault = f"of {quoted(text_of(cells[reference.first]))} {fault}"
                yield cell_problem(table, row, column, fault)


def _missing_tables(study: Study) -> Iterator[Problem]:
    for spec in (schema.METHODS, schema.PRODUCTS):
        if not study[spec].rows:
            yield Problem(f"There is no {spec.noun}. Add at least one.", spec)
    sorted_by = {key[0] for key in study[schema.CATEGORIES].keys()}
    for row, (method,) in enumerate(study[schema.METHODS].keys()):
        if method and method not in sorted_by:
            yield cell_problem(study[schema.METHODS], row, 0, "has no categories. Add them in Categories.")
    if not study[schema.BATCHES].numbers(schema.WEIGHT)[study.included_batches()].any():
        message = "There are no clothes to plan. Add a batch with a weight, or tick one."
        yield Problem(message, schema.BATCHES, is_notice=True)


def _product_problems(study: Study) -> Iterator[Problem]:
    products = study[schema.PRODUCTS]
    capacity = products.numbers(schema.CAPACITY, blank=np.inf)
    for row in np.flatnonzero((products.numbers(schema.MINIMUM) > capacity) & (capacity >= 0)).tolist():
        fault = f"is above the capacity of {amount(capacity[row])} kg. Lower it, or raise the capacity."
        yield cell_problem(products, row, products.index(schema.MINIMUM), fault)


def _route_problems(study: Study) -> Iterator[Problem]:
    categories, products = study[schema.CATEGORIES], study[schema.PRODUCTS]
    yields, costs = study[schema.YIELDS], study[schema.REMANUFACTURING]
    is_open = np.isfinite(yields.grid()[: len(categories), : len(products)])
    for row, product in np.argwhere(is_open & np.isnan(costs.grid()[: len(categories), : len(products)])).tolist():
        if is_blank(costs.rows[row][2 + product]):
            fault = "is blank, but the route has a yield. Enter the cost, or 0, or clear the yield."
            yield cell_problem(costs, row, 2 + product, fault)
    for product in np.flatnonzero(~is_open.any(axis=0)).tolist() if categories.rows else ():
        message = f"{products.names()[product]} has no yield from any pile, so none can be made. Enter one."
        yield Problem(message, schema.YIELDS, 0, 2 + product, is_notice=True)
    product_columns = {key: column for column, key in enumerate(products.keys())}
    for row, current in enumerate(categories.cells(schema.CURRENT_PRODUCT)):
        column = product_columns.get(key_of((current,)))
        if products.rows and not is_open[row].any():
            fault = "has no yield for any product, so all of it is waste. Enter a yield."
            yield cell_problem(yields, row, 1, fault, is_notice=True)
        elif column is not None and not is_open[row, column]:
            fault = "has no yield, so current practice counts this pile as waste. Enter the yield."
            yield cell_problem(categories, row, categories.index(schema.CURRENT_PRODUCT), fault, is_notice=True)


def _material_problems(study: Study) -> Iterator[Problem]:
    prices, products = study[schema.PRICES], study[schema.PRODUCTS].names()
    routes = np.s_[: len(study[schema.CATEGORIES]), : len(products)]
    needed = ((study[schema.NEEDS].grid()[routes] > 0) & np.isfinite(study[schema.YIELDS].grid()[routes])).any(axis=0)
    used = study[schema.RECIPES].grid()[: len(prices), : len(products)] > 0
    for product in np.flatnonzero(needed & ~used.any(axis=0)).tolist():
        message = (
            f"The recipe of {products[product]} adds up to 0%, but Material needs adds new material to it. "
            "Enter the recipe, or set those needs to 0."
        )
        yield Problem(message, schema.RECIPES, 0 if prices.rows else None, 1 + product)
    for row, product in np.argwhere(used & needed).tolist():
        if is_blank(prices.rows[row][1 + product]):
            yield cell_problem(prices, row, 1 + product, "is blank, but the recipe uses it. Enter the price, or 0.")
    batches = study.included_batches()
    if study.is_on(settings.LIMIT_TO_STOCK) and len(batches):
        stock = np.nansum(study[schema.DELIVERIES].grid()[batches, : len(prices)], axis=0)
        if lacking := [prices.names()[row] for row in np.flatnonzero((used & needed).any(axis=1) & (stock == 0))]:
            message = (
                f"There is no stock of {listed(lacking)}, so no product can use any. "
                "Enter deliveries, or turn off Limit materials to stock."
            )
            yield Problem(message, schema.DELIVERIES, is_notice=True)


def _horizon_problems(study: Study) -> Iterator[Problem]:
    if stated_horizons(study) is None:
        fault = "is not a list of batch counts. Enter one such as 4, 8, 10."
        yield cell_problem(study[SETTINGS], *setting_position(settings.HORIZONS), fault)


def _far_apart_figures(study: Study) -> Iterator[Problem]:
    """Figures that are allowed, but are unlikely to do what was meant, and can cost a plan its proof."""
    for table in (study[schema.REMANUFACTURING], study[schema.PRICES]):
        costs = np.sort(table.grid()[table.grid() > 0])
        if len(costs) and costs[-1] > _FORBIDDING * (usual := costs[len(costs) // 4]):
            row, column = np.argwhere(table.grid() == costs[-1])[0].tolist()
            fault = (
                f"is far above the usual {amount(usual)}. A high cost does not forbid a route, since the recycle "
                "rate comes first. To close a route, leave its yield blank."
            )
            yield cell_problem(table, row, len(table.spec.columns) + column, fault, is_notice=True)
    products, intake = study[schema.PRODUCTS], study[schema.BATCHES].numbers(schema.WEIGHT)[study.included_batches()]
    for limit in (schema.MINIMUM, schema.CAPACITY):
        kg = products.numbers(limit)
        for row in np.flatnonzero((kg > 0) & (kg < _NEGLIGIBLE * intake.sum())).tolist():
            fault = f"is too small to plan exactly beside {amount(intake.sum())} kg of clothes. Check both, or enter 0."
            yield cell_problem(products, row, products.index(limit), fault, is_notice=True)
