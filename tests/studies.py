"""Studies for the tests to solve."""

from dataclasses import replace

import numpy as np

from benchmarks.plants import synthetic_plant
from clothing_gui.model.problems import problems_of
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import schema, settings

AWKWARD_NAMES = ["=1+1", "<b>外套</b>", "NA", "Wool/silk [50:50]?", "L" * 60, "007", "<r>x</r>", "a_x000D_ & 'b'"]


def edited(study, spec, row, column, value):
    return set_cells(study, spec, {(row, column): value})


def first_problem(study):
    return next(problems_of(study))


def mixed_study(seed, grades=3, products=3):
    """A small plant with a random mix of rules, budget, goal, minimums and selling prices."""
    random = np.random.default_rng(seed)
    study = synthetic_plant(seed, grades, products, batches=3)
    intake = float(study[schema.BATCHES].numbers(schema.WEIGHT).sum())
    for rule, chance in zip(settings.RULES, (0.75, 0.4, 0.5, 0.7), strict=True):
        study = study.with_setting(rule, bool(random.random() < chance))
    for setting, least, most in (
        (settings.TARGET_RATE, 0.4, 1),
        (settings.RATE_ALLOWANCE, 0, 0.1),
        (settings.BUDGET, 6 * intake, 12 * intake),
    ):
        if random.random() < 0.35:
            study = study.with_setting(setting, random.uniform(least, most))
    for product in range(products):
        if random.random() < 0.2:
            study = edited(study, schema.PRODUCTS, product, 1, random.uniform(0, intake / products))
        if seed % 3 == 0:
            study = edited(study, schema.PRODUCTS, product, 3, random.uniform(0, 14))
    return study


def with_uneven_batches(study, random):
    """One batch gets its own mix for each method, and one may be left out."""
    for method in study[schema.METHODS].names():
        batch = str(random.integers(1, 4))
        piles = [row[:2] for row in study[schema.CATEGORIES].rows if row[0] == method][random.integers(2) :]
        shares = random.dirichlet(np.ones(len(piles))).tolist()
        mix = [(batch, *pile, share) for pile, share in zip(piles, shares, strict=True)]
        study = append_rows(study, schema.BATCH_MIX, mix)
    return edited(study, schema.BATCHES, int(random.integers(3)), 2, bool(random.random() < 0.6))


def with_awkward_names(study):
    names = iter(AWKWARD_NAMES)
    for spec, rows in (
        (schema.METHODS, 3),
        (schema.PRODUCTS, 2),
        (schema.PRICES, 1),
        (schema.BATCHES, 1),
        (schema.CATEGORIES, 1),
    ):
        for row in range(rows):
            study = edited(study, spec, row, spec.key_width - 1, next(names))
    return study.with_setting(settings.NAME, "=HYPERLINK(1)").with_setting(settings.CURRENCY, "<i>$</i>")


def with_supply(problem, kg):
    """A pooled problem whose categories get these kg."""
    heaps = problem.heaps._replace(firm=np.array([[kg.sum()]]), shares=(kg / kg.sum())[None, None])
    return replace(problem, heaps=heaps)
