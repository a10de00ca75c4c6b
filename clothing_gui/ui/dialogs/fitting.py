"""Ask how a study should be made to fit its new batches."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QLayout, QRadioButton, QVBoxLayout, QWidget

from clothing_gui.analysis.fitting import Fit, Misfit
from clothing_gui.language.messages import say
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.study import Study
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.tasks import wait_for
from clothing_gui.ui.theme import emphasise


class FitDialog(QDialog):
    def __init__(self, parent: QWidget, misfit: Misfit, as_it_is: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Make the study fit"))
        fits = [*misfit.fits, Fit(say("Change nothing else"), as_it_is, (say("You can put it right in the tables."),))]
        self.choices = {QRadioButton(fit.title): fit for fit in fits}
        self.finding = plain_label(misfit.finding)
        self.finding.setFixedWidth(self.fontMetrics().averageCharWidth() * 90)
        column = QVBoxLayout(self)
        column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        column.addWidget(self.finding)
        for button, fit in self.choices.items():
            changes = plain_label("\n".join(fit.changes))
            changes.setIndent(self.fontMetrics().height() + 6)
            button.setAccessibleDescription(changes.text())
            emphasise(button)
            column.addSpacing(6)
            column.addWidget(button)
            column.addWidget(changes)
        buttons = AcceptOrCancel(self)
        buttons.accept_button.setDefault(True)
        column.addWidget(buttons)
        harmless = [button for button, fit in self.choices.items() if not fit.cuts_own_orders]
        harmless[-1 if misfit.can_wait else 0].setChecked(True)

    @property
    def study(self) -> Study:
        return next(fit.study for button, fit in self.choices.items() if button.isChecked())


def fitted(parent: QWidget, after: Study, check: Callable[[Control], Misfit | None]) -> Study | None:
    """`after`, with whatever the planner chose to make it fit. None if they call the whole change off."""
    try:
        misfit = wait_for(parent, say("Checking that there is a plan…"), check, can_stop=True)
    except StoppedError:
        return after
    if misfit is None:
        return after
    dialog = FitDialog(parent, misfit, after)
    study = dialog.study if dialog.exec() else None
    dialog.deleteLater()
    return study
