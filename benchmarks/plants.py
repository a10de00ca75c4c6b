"""Seeded synthetic plants of any size."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Row, times
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def synthetic_plant(
    seed: int, grades: int | list[int], products: int, batches: int, materials: int | None = None
) -> Study:
    """One method for each count in `grades`. Capacities and stock are both tight enough to bind."""
    random = np.random.default_rng(seed)
    counts = [grades] if isinstance(grades, int) else grades
    materials = materials or max(3, products * 2 // 3)
    product_names, material_names = _names("Product", products), _names("Material", materials)
    by_product, by_material = [(name,) for name in product_names], [(name,) for name in material_names]
    by_batch = [(str(number + 1),) for number in range(batches)]
    by_method = [(name,) for name in _names("Method", len(counts))]
    by_grade = [
        (*method, name) for method, count in zip(by_method, counts, strict=True) for name in _names("Grade", count)
    ]

    weights = random.integers(400, 4500, batches).astype(float)
    deliveries = weights[:, None] * random.uniform(0.1, 0.5, (batches, materials)) / materials
    capacities = weights.sum() / products * random.uniform(1.1, 2, products)
    recipes = np.zeros((materials, products))
    for product in range(1, products):
        share = round(random.uniform(0.1, 0.9), 2)
        recipes[random.choice(materials, 2, replace=False), product] = share, round(1 - share, 2)
    shares = np.concatenate([random.dirichlet(np.full(count, 2.0)) for count in counts])
    shape = (len(by_grade), products)
    is_closed = (random.random(shape) < 0.25) & (np.arange(products) > 0)
    yields = np.where(is_closed, np.nan, random.uniform(0.55, 0.98, shape).round(2))
    needs = random.uniform(0, 0.8, shape).round(2) * (random.random(shape) < 0.6) * recipes.any(axis=0)

    study, _ = assemble(
        [
            Table(
                schema.BATCHES,
                tuple(
                    (*name, float(kg), True, None, None, None, False)
                    for name, kg in zip(by_batch, weights, strict=True)
                ),
            ),
            _table(schema.DELIVERIES, by_batch, deliveries.round(), material_names),
            _table(schema.PRODUCTS, by_product, _padded(capacities.round(), before=1, after=2)),
            _table(schema.PRICES, by_material, random.uniform(1, 5, recipes.shape).round(1), product_names),
            _table(schema.RECIPES, by_material, recipes, product_names),
            _table(schema.METHODS, by_method, random.uniform(0, 1, (len(counts), 1)).round(1)),
            _table(schema.CATEGORIES, by_grade, _padded(shares, before=0, after=1)),
            _table(schema.REMANUFACTURING, by_grade, random.uniform(2, 10, shape).round(1), product_names),
            _table(schema.YIELDS, by_grade, yields, product_names),
            _table(schema.NEEDS, by_grade, needs, product_names),
        ]
    )
    study = study.with_setting(settings.NAME, f"Synthetic plant {seed}")
    study = study.with_setting(
        settings.NOTES, "Synthetic: every figure is drawn at random and describes no real plant."
    )
    return study.with_setting(settings.PROCESSING_COST, 3.0).with_setting(settings.DISPOSAL_COST, 0.5)


def assignment_plant(seed: int, grades: int, products: int, kind: str = "C") -> Study:
    """A generalised assignment problem of type C or D in the literature. Its least cost is the net cost over 100."""
    random, shape = np.random.default_rng(seed), (grades, products)
    if kind == "C":
        sizes, costs = random.integers(5, 26, shape), random.integers(10, 51, shape)
    else:  # what is cheap is bulky, which makes it far harder
        sizes = random.integers(1, 101, shape)
        costs = 111 - sizes + random.integers(-10, 11, shape)
    capacities = np.array(100 * np.floor(0.8 * sizes.sum(axis=0) / products), dtype=np.float64)
    base, names = synthetic_plant(seed, grades, products, batches=1, materials=2), _names("Product", products)
    by_grade, by_product = [row[:2] for row in base[schema.CATEGORIES].rows], [(name,) for name in names]
    by_material = [row[:1] for row in base[schema.PRICES].rows]
    study = base.with_tables(
        base[schema.BATCHES].with_cells({(0, 1): 100.0 * grades}),
        base[schema.METHODS].with_cells({(0, 1): 0.0}),
        _table(schema.PRODUCTS, by_product, _padded(capacities, 1, 2)),
        _table(schema.PRICES, by_material, np.zeros((2, products)), names),
        _table(schema.RECIPES, by_material, np.full((2, products), 0.5), names),
        _table(schema.CATEGORIES, by_grade, _padded(np.full(grades, 1 / grades), 0, 1)),
        _table(schema.REMANUFACTURING, by_grade, costs / sizes, names),
        _table(schema.YIELDS, by_grade, np.ones(sizes.shape), names),
        _table(schema.NEEDS, by_grade, sizes - 1.0, names),
    )
    study = study.with_setting(settings.WASTE_BELOW_OUTPUT, False).with_setting(settings.LIMIT_TO_STOCK, False)
    return study.with_setting(settings.PROCESSING_COST, 0.0).with_setting(settings.DISPOSAL_COST, 0.0)


def split_batches(study: Study, pieces: int) -> Study:
    """The same clothes and stock, in that many times the batches."""
    return study.with_tables(
        *(
            table.with_rows(
                (f"{row[0]}.{piece}", *(times(cell, 1 / pieces) for cell in row[1:]))
                for row in table.rows
                for piece in range(pieces)
            )
            for table in (study[schema.BATCHES], study[schema.DELIVERIES])
        )
    )


def _names(noun: str, count: int) -> tuple[str, ...]:
    return tuple(f"{noun} {number + 1}" for number in range(count))


def _padded(column: NDArray[np.float64], before: int, after: int) -> NDArray[np.float64]:
    return np.pad(column[:, None], ((0, 0), (before, after)), constant_values=np.nan)


def _table(spec: TableSpec, names: Sequence[Row], grid: NDArray[Any], across: tuple[str, ...] = ()) -> Table:
    rows = (
        (*name, *(None if math.isnan(cell) else cell for cell in cells))
        for name, cells in zip(names, grid.tolist(), strict=True)
    )
    return Table(spec, tuple(row + (None,) * (len(spec.columns) - len(row)) for row in rows), across)
