"""The study's problems, and the advice for a method with no plan, each a link to its cell."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QPushButton, QStyle, QVBoxLayout, QWidget

from clothing_gui.analysis.remedies import Remedy
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem, errors_in
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tables.pages import PAGES
from clothing_gui.ui.theme import emphasise

_MOST_LISTED = 200
_ICONS = (  # by rank
    QStyle.StandardPixmap.SP_MessageBoxCritical,
    QStyle.StandardPixmap.SP_MessageBoxWarning,
    QStyle.StandardPixmap.SP_MessageBoxInformation,
)


class Problems(QListWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.listed: list[InputProblem] = []
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)

    def show_problems(self, problems: list[InputProblem]) -> None:
        self.listed = problems[:_MOST_LISTED]
        self.clear()
        icons = [self.style().standardIcon(icon) for icon in _ICONS]
        for problem in self.listed:
            self.addItem(QListWidgetItem(icons[problem.rank], str(problem)))
        if len(problems) > _MOST_LISTED:
            self.addItem(say_counted("… and {count} more.", "… and {count} more.", len(problems) - _MOST_LISTED))


class ProblemList(QWidget):
    chosen = Signal(object)

    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._document, self._solving = document, solving
        self._problems: list[InputProblem] = []
        self._remedies: dict[int, Remedy] = {}
        self.heading, self.list, self.apply_button = (
            plain_label(),
            Problems(say("Problems")),
            QPushButton(say("Apply this advice")),
        )
        emphasise(self.heading)
        top = QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.apply_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.list)
        self.list.itemClicked.connect(self._follow_link)
        self.list.itemActivated.connect(self._follow_link)
        self.list.currentRowChanged.connect(self._offer_remedy)
        self.apply_button.clicked.connect(self._apply_remedy)
        document.checked.connect(self._refresh)
        solving.result_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        result = self._solving.current
        problems: list[InputProblem] = []
        self._remedies, has_plan = {}, bool(result and result.planned)
        verdict_method = result.nearest_to_a_plan.method if result else ""
        for remedy in sorted(result.remedies if result else (), key=lambda each: each.method != verdict_method):
            self._remedies[len(problems)] = remedy
            problems.append(self._advice(remedy, has_plan))
        problems += sorted(self._document.problems + self._document.file_notices, key=lambda each: each.rank)
        if problems != self._problems:
            self._problems = problems
            self.list.show_problems([_placed_on_page(problem) for problem in problems])
            self.list.setFixedHeight(self.fontMetrics().height() * min(2 + 2 * len(problems), 9))
            self.heading.setText(_heading(problems, cures=0 if has_plan else len(self._remedies)))
        self.setVisible(bool(problems))
        self._offer_remedy()

    def _advice(self, remedy: Remedy, has_plan: bool) -> InputProblem:
        what_if, first = self._solving.what_if, remedy.changes[0]
        advice = say("To give {method} a plan, {advice}.", method=remedy.method, advice=remedy.advice)
        if trial := what_if.describe():
            advice = sentences(advice, say("These figures include the what-if: {changes}.", changes=listed(trial)))
        table, position = what_if.source_of(self._document.study, first.table, first.position)
        return InputProblem(advice, table, *position, is_notice=has_plan, is_doubt=has_plan)

    def _follow_link(self) -> None:
        if 0 <= (row := self.list.currentRow()) < min(len(self._problems), _MOST_LISTED):
            self.chosen.emit(self._problems[row])

    def _offer_remedy(self) -> None:
        """Advice found under a scenario or sliders does not hold for the tables as they stand."""
        self.apply_button.setVisible(self.list.currentRow() in self._remedies and not self._solving.what_if.describe())

    def _apply_remedy(self) -> None:
        remedy = self._remedies.get(self.list.currentRow())
        if remedy and self._solving.current:
            first = remedy.changes[0]
            self._document.edit(
                say("advice for {method}", method=remedy.method),
                remedy.apply(self._document.study),
                first.table,
                first.position,
            )


def _heading(problems: list[InputProblem], cures: int) -> str:
    """The cures are listed as errors, but any one of them is enough."""
    counts = [say_counted("{count} way to get a plan", "{count} ways to get a plan", cures)] if cures else []
    if errors := len(errors_in(problems)) - cures:
        counts.append(say_counted("{count} problem", "{count} problems", errors))
    if notices := len(problems) - errors - cures:
        counts.append(say_counted("{count} notice", "{count} notices", notices))
    return say("{counts}. Click one to go to its cell.", counts=listed(counts))


def _placed_on_page(problem: InputProblem) -> InputProblem:
    """Named as the list of tables names it, unless it speaks of a place in the file."""
    page = next((page for page in PAGES if page.shows(problem.table, problem.row)), None)
    return replace(problem, place=problem.place or page.label) if page else problem
