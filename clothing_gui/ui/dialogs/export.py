"""Choose what to export, and which analyses go into it."""

from enum import Enum

from PySide6.QtWidgets import QCheckBox, QDialog, QGroupBox, QRadioButton, QVBoxLayout, QWidget

from clothing_gui.analysis.questions.catalogue import Analysis, reported_for
from clothing_gui.files.report.workbook import ANALYSIS_SECONDS
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.study import Study
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.plain import named, plain_label, spin_box
from clothing_gui.ui.theme import muted


class Export(Enum):
    """As it is offered, and as its file is named."""

    REPORT = (translatable("The whole report, for Excel"), translatable("{study} report"))
    SUMMARY = (translatable("The summary, as a one-page PDF"), translatable("{study} summary"))
    WORK_SHEET = (translatable("The work sheet to pin up, as a one-page PDF"), translatable("{study} work sheet"))

    def file_stem(self, study: Study) -> str:
        return translated(self.value[1], study=study.name)

    def can_hold(self, analysis: Analysis) -> bool:
        return self is Export.REPORT or (self is Export.SUMMARY and bool(analysis.summary_rank))


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, study: Study, trial: list[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Export the report"))
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 64)
        self.choices = {export: QRadioButton(translated(export.value[0])) for export in Export}
        self.choices[Export.REPORT].setChecked(True)
        self.boxes = {analysis: QCheckBox(analysis.label) for analysis in reported_for(study)}
        for box in self.boxes.values():
            box.setChecked(True)
        self.seconds = named(
            spin_box(translatable("Spend at most {number} s on them"), 1, 3_600), say("Time for the analyses")
        )
        self.seconds.setValue(int(ANALYSIS_SECONDS))
        self._analyses = QGroupBox(say("Add these analyses"))
        inside = QVBoxLayout(self._analyses)
        advice = muted(plain_label(say("Any that do not fit in the time are left out, and the report says so.")))
        for part in (*self.boxes.values(), self.seconds, advice):
            inside.addWidget(part)
        buttons = AcceptOrCancel(self, say("Export…"))
        self.export_button = buttons.accept_button
        column = QVBoxLayout(self)
        for choice in self.choices.values():
            column.addWidget(choice)
            choice.toggled.connect(self._offer_analyses)
        column.addWidget(self._analyses)
        if trial:
            column.addWidget(plain_label(say("The report includes your what-if: {changes}.", changes=listed(trial, 8))))
        column.addWidget(buttons)
        self.export_button.setDefault(True)

    def export(self) -> Export:
        return next((export for export, choice in self.choices.items() if choice.isChecked()), Export.REPORT)

    def chosen(self) -> list[Analysis]:
        return [analysis for analysis, box in self.boxes.items() if box.isChecked()]

    def _offer_analyses(self) -> None:
        export = self.export()
        self._analyses.setEnabled(any(map(export.can_hold, self.boxes)))
        for analysis, box in self.boxes.items():
            box.setEnabled(export.can_hold(analysis))
