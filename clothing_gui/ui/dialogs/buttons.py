"""The two buttons that close a dialog."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox

from clothing_gui.ui.asking import Answer


class AcceptOrCancel(QDialogButtonBox):
    def __init__(self, dialog: QDialog, label: str = "") -> None:
        """The button that accepts says OK, unless it has a `label`."""
        super().__init__()
        self.accept_button = self.addButton(label or Answer.OK.label, QDialogButtonBox.ButtonRole.AcceptRole)
        self.addButton(Answer.CANCEL.label, QDialogButtonBox.ButtonRole.RejectRole)
        self.accepted.connect(dialog.accept)
        self.rejected.connect(dialog.reject)
