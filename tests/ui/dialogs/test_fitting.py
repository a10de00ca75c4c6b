import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from clothing_gui.analysis.fitting import Fit, Misfit, misfit_of
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.template import new_study
from clothing_gui.ui.dialogs.fitting import FitDialog
from tests.studies import edited


@pytest.mark.parametrize("can_wait", [False, True])
def test_enter_changes_nothing_where_the_next_loads_may_put_it_right(qtbot, taiwan, can_wait):
    eased = taiwan.with_setting(settings.BUDGET, 1e6)
    qtbot.addWidget(dialog := FitDialog(None, Misfit("No plan.", [Fit("Ease it", eased, ())], can_wait), taiwan))
    dialog.show()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.result()
    assert dialog.study is (taiwan if can_wait else eased)


def test_a_cut_in_the_planners_own_orders_is_not_chosen_for_them(qtbot):
    before = edited(new_study(), schema.PRODUCTS, 0, schema.PRODUCTS.columns.index(schema.ORDERS), 700.0)
    after = edited(before, schema.BATCHES, 0, 1, 500.0)
    misfit = misfit_of(before, after)
    qtbot.addWidget(dialog := FitDialog(None, misfit, after))
    assert "order" in misfit.fits[0].changes[-1]
    assert dialog.study is after
