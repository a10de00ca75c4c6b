from dataclasses import replace

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing import edits
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, scaled
from tests.studies import edited, mixed_study


def check_every_remedy(study):
    result = solve_study(study, swarm=False)
    for index, outcome in enumerate(result.outcomes):
        remedies = [remedy for remedy in result.remedies if remedy.method == outcome.method]
        assert bool(remedies) == (outcome.status is Status.INFEASIBLE)
        for remedy in remedies:
            assert solve_study(remedy.apply(study), swarm=False).outcomes[index].plan, remedy.advice
    return result


def test_a_minimum_out_of_reach_is_explained_with_numbers(taiwan):
    result = check_every_remedy(edited(taiwan, schema.PRODUCTS, 3, 1, 5500.0))
    assert result.outcomes[1].reason.startswith("The minimum for Resale is 5,500 kg, but at most 4,960 kg can be made.")
    assert (result.remedies[0].changes[0].table, result.remedies[0].changes[0].position) == (schema.PRODUCTS, (3, 1))


def test_a_small_budget_is_told_the_cheapest_plan(taiwan):
    cheapest = solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.0), swarm=False).outcomes[1].net_cost
    reason = check_every_remedy(taiwan.with_setting(settings.BUDGET, 1000.0)).outcomes[1].reason
    assert f"the cheapest plan costs {int(cheapest) + 1:,} TWD" in reason


def test_a_pile_with_no_route_is_named(taiwan):
    study = edits.set_cells(taiwan, schema.YIELDS, {(6, column): None for column in range(2, 6)})
    assert "the waste of High wear" in check_every_remedy(study).outcomes[1].reason


@pytest.mark.parametrize("seed", range(20))
def test_the_advice_gives_a_plan_for_any_mix_of_rules(seed):
    study = scaled(mixed_study(seed, 5, 4), {Factor.INTAKE: 4, Factor.YIELD: 0.7}).with_setting(
        settings.WASTE_BELOW_OUTPUT, True
    )
    assert check_every_remedy(study).remedies


def test_limits_that_fail_together_claim_no_single_figure(taiwan):
    study = edited(taiwan, schema.PRODUCTS, 3, 1, 5900.0).with_setting(settings.BUDGET, 60_000.0)
    assert (
        check_every_remedy(study)
        .outcomes[1]
        .reason.startswith("No plan can keep the minimum of 5,900 kg for Resale and the budget of 60,000 TWD.")
    )


def test_a_cure_that_is_not_proven_least_is_not_called_the_cheapest_plan(taiwan, monkeypatch):
    def cut_short(*arguments, **options):
        return replace(branch_and_cut(*arguments, **options), is_complete=False)

    monkeypatch.setattr("clothing_gui.solver.easing.branch_and_cut", cut_short)
    reason = check_every_remedy(taiwan.with_setting(settings.BUDGET, 1000.0)).outcomes[1].reason
    assert reason.startswith("No plan can keep the budget of 1,000 TWD. To get a plan, raise the budget to ")
