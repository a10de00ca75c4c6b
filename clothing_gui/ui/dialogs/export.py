"""Choose which analyses go into the report."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QSpinBox, QVBoxLayout, QWidget

from clothing_gui.analysis.questions.catalogue import REPORTED, Analysis
from clothing_gui.files.report.workbook import ANALYSIS_SECONDS
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.theme import muted


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, trial: list[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Export the report"))
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 64)
        self.boxes = {analysis: QCheckBox(analysis.label) for analysis in REPORTED}
        for box in self.boxes.values():
            box.setChecked(True)
        before, _, after = say("Spend at most {seconds} s on them", seconds="\n").partition("\n")
        self.seconds = named(
            QSpinBox(prefix=before, suffix=after, minimum=1, maximum=3_600), say("Time for the analyses")
        )
        self.seconds.setValue(int(ANALYSIS_SECONDS))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.export_button = buttons.addButton(say("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(
            plain_label(
                say(
                    "The report holds a one-page summary, the plans, the work orders and the inputs. "
                    "Add these analyses:"
                )
            )
        )
        for part in (
            *self.boxes.values(),
            self.seconds,
            muted(plain_label(say("Any that do not fit in the time are left out, and the report says so."))),
        ):
            column.addWidget(part)
        if trial:
            column.addWidget(plain_label(say("The report includes your what-if: {changes}.", changes=listed(trial, 8))))
        column.addWidget(buttons)
        self.export_button.setDefault(True)

    def chosen(self) -> list[Analysis]:
        return [analysis for analysis, box in self.boxes.items() if box.isChecked()]
