"""Turn a garment audit into sorting methods, in three steps."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget, QWizard

from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.messages import say
from clothing_gui.study.study import Study
from clothing_gui.ui.dialogs.audit_columns import ColumnsPage
from clothing_gui.ui.dialogs.audit_methods import MethodsPage
from clothing_gui.ui.dialogs.audit_values import ValuesPage
from clothing_gui.ui.tasks import Task


class AuditDialog(QWizard):
    def __init__(self, parent: QWidget, path: Path, book: Book, study: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Garment audit: {file}", file=path.name))
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)  # the others ignore a dark palette
        for button, text in (
            (QWizard.WizardButton.BackButton, say("< &Back")),
            (QWizard.WizardButton.NextButton, say("&Next >")),
            (QWizard.WizardButton.FinishButton, say("&Finish")),
            (QWizard.WizardButton.CancelButton, say("Cancel")),
        ):
            self.setButtonText(button, text)
        self.columns_page = ColumnsPage(path, book)
        self.values_page = ValuesPage(self.columns_page, study)
        self.methods_page = MethodsPage(self.values_page, study)
        for page in (self.columns_page, self.values_page, self.methods_page):
            self.addPage(page)
        for task in self.findChildren(Task):
            self.finished.connect(task.abandon)
        self.resize(QSize(900, 620).boundedTo(self.screen().availableSize() * 0.92))

    @property
    def study(self) -> Study | None:
        return self.methods_page.study
