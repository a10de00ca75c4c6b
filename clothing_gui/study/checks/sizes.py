"""The limits on a study's size, and the tables that may not be empty."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.plant_schema import OPENING, PERIODS, PRODUCT_STOCK
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, MOST_RECORDS, SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec


def too_many_rows(count: int, spec: TableSpec) -> InputProblem:
    fields = {"rows": spec.words.counted.of(count), "most": f"{spec.most_rows:,}"}
    if spec.is_log:
        message = say("There are {rows}; the limit is {most}. Remove the oldest.", **fields)
    else:
        message = say("There are {rows}; the limit is {most}. Merge some, or split the study.", **fields)
    return InputProblem(message, spec)


def too_many_categories(count: int, method: str) -> InputProblem:
    message = say(
        "There are {count} categories in {method}; the limit is {most}. Merge some, or split the study.",
        count=f"{count:,}",
        method=method,
        most=f"{schema.MOST_CATEGORIES_IN_A_METHOD:,}",
    )
    return InputProblem(message, schema.CATEGORIES)


def size_problems(study: Study) -> Iterator[InputProblem]:
    for table in study:
        if len(table.rows) > table.spec.most_rows:
            yield too_many_rows(len(table), table.spec)
    for method, count in Counter(study[schema.CATEGORIES].cells(schema.METHOD)).items():
        if count > schema.MOST_CATEGORIES_IN_A_METHOD:
            yield too_many_categories(count, text_of(method))
    if (routes := int(np.isfinite(study[schema.YIELDS].grid()).sum())) > schema.MOST_ROUTES:
        message = say(
            "There are {count} routes; the limit is {most}. Close some, or split the study.",
            count=f"{routes:,}",
            most=f"{schema.MOST_ROUTES:,}",
        )
        yield InputProblem(message, schema.YIELDS)
    elif routes * (periods := len(study[PERIODS])) > schema.MOST_ROUTES_TIMES_PERIODS:
        message = say(
            "There are {routes} routes in each of {periods} periods; the limit is {most} routes times periods. "
            "Close some routes, or plan fewer or longer periods.",
            routes=f"{routes:,}",
            periods=periods,
            most=f"{schema.MOST_ROUTES_TIMES_PERIODS:,}",
        )
        yield InputProblem(message, PERIODS)
    yield from _too_many_together(study)


def _too_many_together(study: Study) -> Iterator[InputProblem]:
    """The limits that two tables share, where neither is past it alone."""
    records = [len(study[SORTING_RECORDS]), len(study[MAKING_RECORDS])]
    if max(records) <= MOST_RECORDS < sum(records):
        yield too_many_rows(sum(records), SORTING_RECORDS)
    suppliers, mixes = study[schema.SUPPLIERS], study[schema.SUPPLIER_MIX]
    if len(suppliers) <= suppliers.spec.most_rows < len(suppliers) + len(mixes):
        count = len({key[0] for key in (*suppliers.keys(), *mixes.keys())})
        if count > suppliers.spec.most_rows:
            yield replace(too_many_rows(count, suppliers.spec), table=mixes.spec)


def empty_table_problems(study: Study) -> Iterator[InputProblem]:
    if not study[schema.METHODS].rows:
        yield InputProblem(say("There is no method. Add at least one."), schema.METHODS)
    if not study[schema.PRODUCTS].rows:
        yield InputProblem(say("There is no product. Add at least one."), schema.PRODUCTS)
    sorted_by = {key[0] for key in study[schema.CATEGORIES].keys()}
    for row, (method,) in enumerate(study[schema.METHODS].keys()):
        if method and method not in sorted_by:
            yield cell_problem(
                study[schema.METHODS], row, 0, Fault("{subject} has no categories. Add them in Categories.")
            )
    if not study.included_weights().any() and not _has_opening_stock(study):
        message = say("There are no clothes to plan. Add a batch with a weight, or tick one.")
        yield InputProblem(message, schema.BATCHES, is_notice=True)


def _has_opening_stock(study: Study) -> bool:
    return bool(
        study[schema.CATEGORIES].numbers(schema.PILE_STOCK).any() or study[PRODUCT_STOCK].numbers(OPENING).any()
    )
