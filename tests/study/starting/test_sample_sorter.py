import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.model.rules.hours import HOURS
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unmeasured
from docs.scripts.sample_sorter import sample_sorter


@pytest.fixture(scope="module")
def sorter():
    return load_study(SAMPLE_SORTER)


def test_the_file_is_what_its_script_makes_with_no_notice_and_no_figure_passed_off_as_measured(sorter):
    assert sorter == sample_sorter()
    assert find_problems(sorter) == []
    cells = [cell for table in sorter if table.spec is not schema.SETTINGS for row in table.rows for cell in row]
    assert all(isinstance(cell, Unmeasured) for cell in cells if isinstance(cell, float))


def test_each_method_has_a_plan_and_mixing_pays(sorter):
    result = solve_study(sorter, swarm=False)
    quick, fine, mix = (outcome.plan for outcome in result.outcomes)
    assert result.winner.plan is mix
    assert mix.profit > 1.05 * max(quick.profit, fine.profit) > 0
    assert (mix.hours.ravel() > mix.limit(HOURS) + 1).any()
    offered = mix.problem.heaps.offered
    parts = mix.decisions.bought[offered > 0] / offered[offered > 0]
    assert set(np.digitize(parts, [0.01, 0.99])) == {0, 1, 2}  # declined, in part and whole
