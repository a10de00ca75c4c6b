import re

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.records.audit import Audit, Garment
from clothing_gui.study.records.blending import Basis, Sort, possible_bases, study_from_audit
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Derived
from tests.full_plant import full_plant

WEAR = Basis("By wear", 1)
TALLY = Audit(
    ("Type", "State"),
    (
        Garment(("Jeans", "bad"), 1),
        Garment(("Jeans", "Très bon"), 1),
        Garment(("Jeans", "Neuf"), 2),
        Garment(("Hats", "Unknown"), 4, 30),
    ),
).renamed(1, {"bad": "High wear", "très  BON": "Low wear", "Neuf": "Low wear"})


def routes_of(study, spec, name):
    return next(row[2:] for row in study[spec].rows if row[:2] == ("By type", name))


def test_renamed_values_merge_into_shares():
    assert [(pile.name, pile.share, pile.rests_on_few) for pile in TALLY.piles([1])] == [
        ("Unknown", 0.5, False),
        ("Low wear", 0.375, True),
        ("High wear", 0.125, True),
    ]


def test_routes_are_blended_marked_and_gaps_listed(taiwan):
    assert possible_bases(taiwan, TALLY) == [WEAR]
    study, problems = study_from_audit(taiwan, TALLY, [Sort("By type", (0,), 0.4)], WEAR)
    yields = routes_of(study, schema.YIELDS, "Jeans")
    assert yields == pytest.approx(
        (0.25 * 0.9 + 0.75 * 0.75, 0.25 * 0.65 + 0.75 * 0.85, 0.25 * 0.55 + 0.75 * 0.95, 0.75)
    )
    assert all(isinstance(cell, Derived) for cell in yields)
    assert routes_of(study, schema.REMANUFACTURING, "Jeans")[0] == pytest.approx((0.225 * 3.6 + 0.5625 * 7.3) / 0.7875)
    assert routes_of(study, schema.YIELDS, "Hats") == (None,) * 4
    assert "To fill in: the yields, needs and costs of By type / Hats." in [problem.message for problem in problems]
    assert all(problem.is_notice for problem in find_problems(study))


def test_the_known_method_keeps_its_figures(taiwan):
    study, _ = study_from_audit(taiwan, TALLY, [Sort("By wear", (1,))], WEAR)
    assert study[schema.YIELDS].rows[:14] == taiwan[schema.YIELDS].rows
    assert study[schema.CATEGORIES].numbers(schema.SHARE)[[6, 7, 8, 14]].tolist() == [0.125, 0, 0.375, 0.5]


@pytest.mark.parametrize("seed", range(8))
def test_a_finer_sort_never_has_a_lower_best_rate(taiwan, seed):
    random = np.random.default_rng(seed)
    garments = [
        Garment(
            (f"Type {random.integers(4)}", f"{random.choice(['High', 'Medium', 'Low'])} wear"), random.uniform(0.1, 1)
        )
        for _ in range(40)
    ]
    study = taiwan.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False).with_setting(
        settings.WASTE_BELOW_OUTPUT, False
    )
    sorts = [Sort("By wear", (1,)), Sort("By type", (0,)), Sort("Both", (0, 1), 1.0)]
    study, _ = study_from_audit(study, Audit(("Type", "Wear"), tuple(garments)), sorts, WEAR)
    rates = {outcome.method: outcome.best_rate for outcome in solve_study(study, swarm=False).outcomes}
    assert rates["Both"] >= max(rates["By wear"], rates["By type"]) - 1e-7


def audited(method, *piles):
    audit = Audit(("Grade",), tuple(Garment((pile,), 1) for pile in piles))
    return " ".join(each.message for each in study_from_audit(full_plant(), audit, [Sort(method, (0,))], None)[1])


def test_a_plant_is_told_what_overrules_the_audit_what_it_loses_and_what_is_free():
    assert 'do not apply to "Shops"' in audited("Quick", "Good", "Worn")
    assert re.search("250 kg in stock, .* and 1 value in Supplier mix", audited("Quick", "Worn", "Wet"))
    assert "To fill in: the sorting cost of Third" in audited("Third", "Good", "Worn")
    assert not re.search("do not apply|are gone|sorting cost", audited("Fine", "Cream", "Rest"))
