"""Seeded synthetic plants of any size."""

import numpy as np

from benchmarks.tables import numbered, padded, table_from
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import times
from clothing_gui.study.tables.table import Table


def synthetic_plant(
    seed: int, grades: int | list[int], products: int, batches: int, materials: int | None = None
) -> Study:
    """One method for each count in `grades`. Capacities and stock are both tight enough to bind."""
    random = np.random.default_rng(seed)
    counts = [grades] if isinstance(grades, int) else grades
    materials = materials or max(3, products * 2 // 3)
    product_names, material_names = numbered("Product", products), numbered("Material", materials)
    by_product, by_material = [(name,) for name in product_names], [(name,) for name in material_names]
    by_batch = [(str(number + 1),) for number in range(batches)]
    by_method = [(name,) for name in numbered("Method", len(counts))]
    by_grade = [
        (*method, name) for method, count in zip(by_method, counts, strict=True) for name in numbered("Grade", count)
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
            table_from(schema.DELIVERIES, by_batch, deliveries.round(), material_names),
            table_from(schema.PRODUCTS, by_product, padded(capacities.round(), before=1, after=2)),
            table_from(schema.PRICES, by_material, random.uniform(1, 5, recipes.shape).round(1), product_names),
            table_from(schema.RECIPES, by_material, recipes, product_names),
            table_from(schema.METHODS, by_method, random.uniform(0, 1, (len(counts), 1)).round(1)),
            table_from(schema.CATEGORIES, by_grade, padded(shares, before=0, after=1)),
            table_from(schema.REMANUFACTURING, by_grade, random.uniform(2, 10, shape).round(1), product_names),
            table_from(schema.YIELDS, by_grade, yields, product_names),
            table_from(schema.NEEDS, by_grade, needs, product_names),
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
    base, names = synthetic_plant(seed, grades, products, batches=1, materials=2), numbered("Product", products)
    by_grade, by_product = [row[:2] for row in base[schema.CATEGORIES].rows], [(name,) for name in names]
    by_material = [row[:1] for row in base[schema.PRICES].rows]
    study = base.with_tables(
        base[schema.BATCHES].with_cells({(0, 1): 100.0 * grades}),
        base[schema.METHODS].with_cells({(0, 1): 0.0}),
        table_from(schema.PRODUCTS, by_product, padded(capacities, 1, 2)),
        table_from(schema.PRICES, by_material, np.zeros((2, products)), names),
        table_from(schema.RECIPES, by_material, np.full((2, products), 0.5), names),
        table_from(schema.CATEGORIES, by_grade, padded(np.full(grades, 1 / grades), 0, 1)),
        table_from(schema.REMANUFACTURING, by_grade, costs / sizes, names),
        table_from(schema.YIELDS, by_grade, np.ones(sizes.shape), names),
        table_from(schema.NEEDS, by_grade, sizes - 1.0, names),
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
