import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.study.tables import settings


def test_the_lots_account_for_every_kg(taiwan):
    plan = solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.7), swarm=False).outcomes[0].plan
    lots = list(plan.lots())
    assert any(lot.product is None for lot in lots)
    assert sum(lot.clothes for lot in lots) == pytest.approx(16_535)
    assert sum(lot.waste for lot in lots) == pytest.approx(plan.total_waste)
    assert sum(map(plan.drawn_by, lots)) == pytest.approx(plan.drawn)
    assert [lot.clothes + lot.new_material for lot in lots] == pytest.approx([lot.output + lot.waste for lot in lots])
