"""The audit's last step: which methods to make, and where their figures come from."""

from itertools import combinations

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWizardPage,
)

from clothing_gui.files.cells.values import typed_value
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.records.audit import Audit
from clothing_gui.study.records.blending import Basis, Sort, possible_bases, study_from_audit
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import number_in, text_of
from clothing_gui.ui.dialogs.audit_values import ValuesPage
from clothing_gui.ui.dialogs.choices import Choice
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.tables.problem_list import Problems
from clothing_gui.ui.tables.typed import decimal_mark
from clothing_gui.ui.tasks import Task

NAME, PILES, COST = range(3)


class MethodsPage(QWizardPage):
    def __init__(self, values: ValuesPage, study: Study) -> None:
        super().__init__(title=say("3. Choose the sorting methods to compare"))
        self._values, self._before = values, study
        self._audit = Audit((), ())
        self._sorts: list[tuple[int, ...]] = []
        self.study: Study | None = None
        self.basis = Choice[Basis | None](say("Derive yields, needs and costs from"))
        self.table = named(QTableWidget(0, 3), say("Methods to make"))
        self.table.setHorizontalHeaderLabels(
            [schema.METHOD.name, say("Piles"), schema.SORTING_COST.label(study.currency)]
        )
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.problems = Problems(say("What is left to do"))
        self.drop_others = QCheckBox(say("Remove the study's other methods, whose shares are not from this sample"))
        form = QFormLayout()
        form.addRow(self.basis.accessibleName(), self.basis)
        column = QVBoxLayout(self)
        column.addLayout(form)
        column.addWidget(
            plain_label(
                say(
                    "Sorting twice gives finer piles, but costs more. "
                    "Tick those sorts too, with their costs, to see whether it pays."
                )
            )
        )
        column.addWidget(self.table, 3)
        column.addWidget(self.drop_others)
        column.addWidget(self.problems, 2)
        self.drop_others.toggled.connect(self._build)
        self.task = Task(self)
        self.task.finished.connect(lambda result: self._show(*result))
        self.task.refused.connect(lambda error: self._show(None, error.problems))
        self.basis.currentIndexChanged.connect(self._list_sorts)
        self.table.itemChanged.connect(self._build)

    def initializePage(self) -> None:
        audit = self._audit = self._values.audit()
        bases = [
            (
                say("{method}, by the column {column}", method=basis.method, column=audit.attributes[basis.attribute]),
                basis,
            )
            for basis in possible_bases(self._before, audit)
        ]
        self.basis.fill([*bases, (say("Nothing: I will fill them in"), None)], bases[0][1] if bases else None)
        self._list_sorts()

    def isComplete(self) -> bool:
        return self.study is not None

    def _list_sorts(self) -> None:
        audit, basis = self._audit, self.basis.value
        self._sorts = [each for size in (1, 2) for each in combinations(range(len(audit.attributes)), size)]
        with QSignalBlocker(self.table):
            self.table.setRowCount(len(self._sorts))
            for row, sort in enumerate(self._sorts):
                name = _method_name(audit, sort, basis)
                items = [QTableWidgetItem(text) for text in (name, str(len(audit.piles(sort))), "")]
                items[NAME].setCheckState(Qt.CheckState.Checked if len(sort) == 1 else Qt.CheckState.Unchecked)
                items[PILES].setFlags(Qt.ItemFlag.ItemIsEnabled)
                for column, item in enumerate(items):
                    self.table.setItem(row, column, item)
        self._build()

    def _build(self) -> None:
        study, audit, basis = self._before, self._audit, self.basis.value
        drop_others = self.drop_others.isChecked()
        self.task.abandon()
        try:
            sorts = self._chosen_sorts()
        except InputError as error:
            self._show(None, error.problems)
            return
        self._show(None, [])
        self.task.start(lambda _: study_from_audit(study, audit, sorts, basis, drop_others))

    def _chosen_sorts(self) -> list[Sort]:
        sorts = []
        for row, attributes in enumerate(self._sorts):
            name, cost_item = self.table.item(row, NAME), self.table.item(row, COST)
            if name and cost_item and name.checkState() == Qt.CheckState.Checked:
                cost = typed_value(cost_item.text(), schema.SORTING_COST, decimal_mark())
                if fault := schema.SORTING_COST.fault(cost):
                    raise InputError(fault.about(say("The sorting cost {value}", value=quoted(text_of(cost)))))
                sorts.append(Sort(name.text().strip(), attributes, number_in(cost)))
        if not sorts:
            raise InputError(say("Tick at least one method."))
        return sorts

    def _show(self, study: Study | None, problems: list[InputProblem]) -> None:
        self.study = study
        self.problems.show_problems(problems)
        self.completeChanged.emit()


def _method_name(audit: Audit, sort: tuple[int, ...], basis: Basis | None) -> str:
    """The known method keeps its name, and the others are named after the file's columns."""
    if basis and sort == (basis.attribute,):
        return basis.method
    first, *rest = (audit.attributes[each].lower() for each in sort)
    return say("By {first}, then {second}", first=first, second=rest[0]) if rest else say("By {column}", column=first)
