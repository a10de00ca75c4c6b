"""Ask what is meant by the names in the records that match nothing."""

from PySide6.QtWidgets import QDialog, QFormLayout, QScrollArea, QVBoxLayout, QWidget

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.records.unknown_names import (
    Answer,
    UnknownName,
    candidates,
    label_of,
    unknown_names,
    with_answers,
)
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Row
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.dialogs.choices import Choice
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.tasks import wait_for

_MOST_ASKED = 40  # at a time


class NamesDialog(QDialog):
    def __init__(self, parent: QWidget, questions: dict[UnknownName, list[Row]]) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Names that match nothing"))
        self.choices = {name: Choice(name.label, _answers(name, meant)) for name, meant in questions.items()}
        form = QFormLayout(content := QWidget())
        form.setContentsMargins(0, 0, 6, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for name, choice in self.choices.items():
            text = say_counted(
                "{name}, in {count} record", "{name}, in {count} records", name.records, name=quoted(name.label, 40)
            )
            form.addRow(plain_label(text, wrap=False), choice)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        scroller.setAccessibleName(self.windowTitle())
        scroller.setWidget(content)
        buttons = AcceptOrCancel(self)
        self.ok_button = buttons.accept_button
        column = QVBoxLayout(self)
        column.addWidget(plain_label(say("The study has no pile, product or supplier of these names. What are they?")))
        column.addWidget(scroller, 1)
        column.addWidget(buttons)
        self.ok_button.setDefault(True)
        self.resize(700, min(content.sizeHint().height() + 7 * self.fontMetrics().height(), 520))


def with_names_settled(parent: QWidget, study: Study) -> Study | None:
    """None if the planner calls the whole thing off."""
    questions = wait_for(
        parent,
        say("Checking the records…"),
        lambda _: {name: candidates(study, name) for name in unknown_names(study)[:_MOST_ASKED]},
    )
    if not questions:
        return study
    dialog = NamesDialog(parent, questions)
    accepted, answers = dialog.exec(), {name: choice.value for name, choice in dialog.choices.items()}
    dialog.deleteLater()
    return wait_for(parent, say("Correcting the names…"), lambda _: with_answers(study, answers)) if accepted else None


def _answers(name: UnknownName, meant: list[Row]) -> list[tuple[str, Row | Answer]]:
    return [
        (say("Keep the name for now"), Answer.LATER),
        *[(say("A new supplier: add it to Suppliers"), Answer.ADD)] * (name.target is schema.SUPPLIERS),
        (say("Remove its records"), Answer.REMOVE),
        *((say("It is {name}", name=label_of(cells)), cells) for cells in meant),
    ]
