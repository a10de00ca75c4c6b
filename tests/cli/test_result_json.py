"""The JSON's schedule is enough to work a plan out again, batch by batch."""

import json
from collections import Counter

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.cli.result_json import as_json
from clothing_gui.study.tables import plant_schema, schema
from tests.full_plant import full_plant
from tests.plant_oracle import PlantModel
from tests.plants import random_plant


def check_schedule(study, entry):
    batches = {row[0]: row for row in study[schema.BATCHES].rows}
    ends, taken, flows = [row[1] for row in study[plant_schema.PERIODS].rows], Counter(), Counter()
    oracle, piles = PlantModel(study, ()), Counter({row[:2]: row[4] or 0 for row in study[schema.CATEGORIES].rows})
    for number, period in enumerate(entry["periods"]):
        for part in period["sorted"]:
            batch = batches[part["batch"]]
            assert not ends or batch[4] <= ends[number]
            taken[batch[0]] += part["kg"]
            piles.update({pile: part["kg"] * oracle.share(batch, pile) for pile in piles if pile[0] == part["method"]})
        for part in (*period["flows"], *period["discarded"]):
            piles[part["method"], part["category"]] -= part.get("clothes_kg") or part["kg"]
        for part in period["flows"]:
            flows[part["product"]] += part["clothes_kg"]
        assert min(piles.values()) > -1e-3
    assert max(piles.values()) < 1e-3
    for name, (_, weight, *_, is_offer) in batches.items():
        assert taken[name] == pytest.approx(weight) or (is_offer and taken[name] < weight)
    for part in entry["flows"]:
        flows[part["product"]] -= part["clothes_kg"]
    assert max(map(abs, flows.values()), default=0) < 1e-3
    assert (entry["profit"], sum(entry["clothes"].values())) == pytest.approx((-entry["net_cost"], 1))


@pytest.mark.parametrize("seed", range(16))
def test_every_batch_and_pile_is_accounted_for(seed):
    study = random_plant(seed)
    for entry in json.loads(json.dumps(as_json(solve_study(study, swarm=False)), allow_nan=False))["methods"]:
        assert ("periods" in entry) == (entry["net_cost"] is not None)
        if "periods" in entry:
            check_schedule(study, entry)


def test_only_the_last_entry_is_mixed():
    assert [entry.get("mixed") for entry in as_json(solve_study(full_plant()))["methods"]] == [None, None, True]


def test_a_study_with_no_periods_has_one(solved):
    (period,) = as_json(solved)["methods"][0]["periods"]
    assert [part["kg"] for part in period["sorted"]] == solved.study.included_weights().tolist()


@pytest.mark.parametrize(("seed", "one_product"), [(27, False), (47, False), (49, False), (28, True), (61, True)])
def test_a_plan_at_the_best_rate_holds_no_dust(seed, one_product):
    methods = as_json(solve_study(random_plant(seed, one_product=one_product), swarm=False))["methods"]
    lists = [
        period[key] for each in methods for period in each.get("periods", ()) for key in period.keys() - {"period"}
    ]
    assert min(entry.get("kg") or entry["clothes_kg"] for entries in lists for entry in entries) > 0.01
