import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from clothing_gui.analysis.fitting import Fit, Misfit
from clothing_gui.study.tables import settings
from clothing_gui.ui.dialogs.fitting import FitDialog


@pytest.mark.parametrize("can_wait", [False, True])
def test_enter_changes_nothing_where_the_next_loads_may_put_it_right(qtbot, taiwan, can_wait):
    eased = taiwan.with_setting(settings.BUDGET, 1e6)
    qtbot.addWidget(dialog := FitDialog(None, Misfit("No plan.", [Fit("Ease it", eased, ())], can_wait), taiwan))
    dialog.show()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.result()
    assert dialog.study is (taiwan if can_wait else eased)
