import numpy as np
import pytest

from clothing_gui.analysis.comparison import options_of, solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.solver.contest import solve_rivals
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.replanning import Replanner
from clothing_gui.study.tables import settings
from tests.studies import mixed_study, with_supply


def test_the_planned_piles_give_the_planned_profit():
    for outcome in solve_study(load_study(SAMPLE_SORTER), swarm=False).planned:
        again = Replanner(outcome, Deadline.after(60)).replan(outcome.plan.filled)
        assert again.profit == pytest.approx(outcome.plan.profit, rel=1e-6)
        assert again.is_kept


def test_other_piles_are_planned_as_a_fresh_solve_would_and_never_dropped():
    random, kinds = np.random.default_rng(0), set()
    for seed in range(30):
        study = mixed_study(seed)
        for rule in (settings.ONE_PRODUCT_PER_CATEGORY, settings.ONE_PRODUCT_PER_MATERIAL):
            study = study.with_setting(rule, False)
        if not (outcome := solve_study(study, swarm=False).winner):
            continue
        if seed % 2:  # a budget that the plan only just keeps
            study = study.with_setting(settings.BUDGET, outcome.plan.total_cost + 1)
            outcome = solve_study(study, swarm=False).winner
        replanner = Replanner(outcome, Deadline.after(60))
        for kg in random.dirichlet(np.ones(len(outcome.problem.categories)), 3) * outcome.plan.intake:
            again = replanner.replan(kg[None])
            (fresh,) = solve_rivals([with_supply(outcome.problem, kg)], options_of(study, swarm=False), Control())
            kinds.add((bool(again.broken), again.misses_target))
            assert bool(again.broken) == (fresh.plan is None)
            assert np.isfinite(again.profit)
            if fresh.plan:
                assert again.misses_target == fresh.misses_target
                assert again.profit == pytest.approx(fresh.plan.profit, abs=1e-4 * fresh.plan.turnover)
    assert kinds >= {(False, False), (False, True), (True, False)}
