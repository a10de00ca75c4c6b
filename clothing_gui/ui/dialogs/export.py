"""Choose which analyses go into the report."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from clothing_gui.analysis.questions.catalogue import REPORTED, Analysis
from clothing_gui.files.report.workbook import ANALYSIS_SECONDS
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable
from clothing_gui.ui.plain import named, plain_label, spin_box
from clothing_gui.ui.theme import muted


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, trial: list[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Export the report"))
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 64)
        self.boxes = {analysis: QCheckBox(analysis.label) for analysis in REPORTED}
        for box in self.boxes.values():
            box.setChecked(True)
        self.seconds = named(
            spin_box(translatable("Spend at most {number} s on them"), 1, 3_600), say("Time for the analyses")
        )
        self.seconds.setValue(int(ANALYSIS_SECONDS))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(say("Cancel"))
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
