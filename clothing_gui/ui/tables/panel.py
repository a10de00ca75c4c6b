"""The left half of the window: the list of pages, the chosen table, its problems and the sliders."""

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QMenu,
    QPushButton,
    QScrollArea,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from clothing_gui.language.lists import either, sentences
from clothing_gui.language.messages import say, translated
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.ui.document import Document, Step
from clothing_gui.ui.lettering import line_height
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tables.adding import AddMenu, Start
from clothing_gui.ui.tables.column_editing import ColumnEditing
from clothing_gui.ui.tables.editing import Editing
from clothing_gui.ui.tables.grid import Bookmark, Grid
from clothing_gui.ui.tables.model import StudyTableModel
from clothing_gui.ui.tables.page_list import PageList
from clothing_gui.ui.tables.pages import PAGES, Page, help_in
from clothing_gui.ui.tables.problem_list import ProblemList
from clothing_gui.ui.tables.row_editing import RowEditing
from clothing_gui.ui.tables.totals import totals_line
from clothing_gui.ui.theme import emphasise, muted
from clothing_gui.ui.what_if_panel import WhatIfPanel


class InputsPanel(QWidget):
    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._document = document
        self._bookmarks: dict[Page, Bookmark | None] = {}
        self.model = StudyTableModel(document)
        self.grid = Grid(self.model)
        self.editing = Editing(document, self.grid)
        self.row_editing = RowEditing(document, self.grid)
        self.column_editing = ColumnEditing(document, self.grid)
        self._table_actions = [*self.row_editing.row_actions, *self.column_editing.column_actions]
        self.pages = PageList(document)
        self.add_menu = AddMenu(document, self)
        self.add_button = QPushButton(say("Add to this study"))
        self.add_button.setMenu(self.add_menu)
        self.advice = plain_label()  # on what to enter after something is added, or on how a paste was read
        self.title, self.help, self.totals, self.cell_note = (
            plain_label(),
            plain_label(),
            plain_label(),
            muted(plain_label()),
        )
        self.filter = named(QLineEdit(placeholderText=say("Filter rows"), clearButtonEnabled=True), say("Filter rows"))
        self.problems = ProblemList(document, solving)
        self.what_if = WhatIfPanel(document, solving)
        self.table_menu = QMenu(say("&Table"), self)
        self.table_menu.addActions(self._table_actions)
        self.table_menu.addSeparator()
        self.table_menu.addActions(self.row_editing.sort_actions)
        self.table_menu.addSeparator()
        self.table_menu.addMenu(self.add_menu)
        self._lay_out()

        self.pages.chosen.connect(self.show_page)
        self.add_menu.aboutToShow.connect(self.grid.commit_edit)
        self.add_menu.added.connect(self._show_start)
        self.filter.textChanged.connect(self.model.set_filter)
        self.grid.selectionModel().currentChanged.connect(self._explain_cell)
        self.grid.horizontalHeader().sectionDoubleClicked.connect(self._toggle_sorting)
        self.problems.chosen.connect(self._show_problem)
        self.editing.explained.connect(self._advise)
        self.row_editing.mix_added.connect(self._show_newest_mix)
        document.replaced.connect(self._start_afresh)
        document.checked.connect(self._on_checked)
        document.revisited.connect(self._show_step)
        self._start_afresh()

    @property
    def page(self) -> Page:
        return self.model.page

    def show_page(self, page: Page) -> None:
        self.grid.commit_edit()
        self._bookmarks[self.page] = self.grid.bookmark()
        self._open(page)

    def turn_page(self, step: int) -> None:
        pages = self.pages.shown_pages
        self.show_page(pages[(pages.index(self.page) + step) % len(pages)])

    def show_cell(self, spec: TableSpec | None, row: int | None = None, column: int | None = None) -> None:
        page = (
            self.page if self.page.shows(spec, row) else next((each for each in PAGES if each.shows(spec, row)), None)
        )
        if page is None:
            return
        self._document.shown.reveal([(spec, row, column)])
        if page is not self.page or (row not in self.model.order and self.filter.text()):
            self.show_page(page)
        order, columns = self.model.order, self.model.columns
        self.grid.fit()
        self.grid.go_to(
            order.index(row) if row in order else len(order) * bool(row),
            columns.index(column) if column in columns else self._first_column(),
        )
        self.grid.setFocus()

    def show_sliders(self, shown: bool) -> None:
        self.what_if.setVisible(shown)
        if shown:
            QTimer.singleShot(50, self, lambda: self._scroll.ensureWidgetVisible(self.what_if))

    def _start_afresh(self) -> None:
        self._bookmarks.clear()
        self._open(PAGES[0])

    def _open(self, page: Page) -> None:
        with QSignalBlocker(self.filter):
            self.filter.clear()
        self.pages.mark_current(page)
        self.model.show_page(page)
        self.title.setText(page.label)
        self.advice.hide()
        self.grid.setAccessibleName(page.label)
        self.filter.setVisible(page.rows is None)
        self.grid.horizontalHeader().setStretchLastSection(page.rows is not None)
        self.grid.horizontalScrollBar().setValue(0)
        self.grid.go_to(0, self._first_column())
        if bookmark := self._bookmarks.get(page):
            self.grid.return_to(bookmark)
        self._describe_page()

    def _first_column(self) -> int:
        """The first figure, or in an empty table the first name."""
        return self.grid.name_columns if self.model.order else 0

    def _lay_out(self) -> None:
        emphasise(self.title, 1.15)
        self.advice.setForegroundRole(QPalette.ColorRole.Link)
        tools = named(QToolBar(), say("Table tools"))
        tools.addActions([action for action in self._table_actions if action is not self.row_editing.rename])
        self.filter.setMaximumWidth(self.fontMetrics().averageCharWidth() * 24)
        self.cell_note.setFixedHeight(line_height(self.fontMetrics(), self.add_button.text()) * 2 + 2)
        self.cell_note.setAlignment(Qt.AlignmentFlag.AlignTop)
        for widget in (self.grid, self.grid.horizontalHeader(), self.grid.verticalHeader()):
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            widget.customContextMenuRequested.connect(self._show_menu)
        top = QHBoxLayout()
        top.addWidget(self.title, 1)
        top.addWidget(self.filter)
        # It scrolls on a small screen, where the table, the problems and the sliders do not all fit.
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setWidget(content := QWidget())
        self.grid.setMinimumHeight(self.fontMetrics().height() * 9)
        column = QVBoxLayout(content)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(top)
        for part in (
            self.help,
            self.advice,
            tools,
            self.grid,
            self.totals,
            self.cell_note,
            self.problems,
            self.what_if,
        ):
            column.addWidget(part, part is self.grid)
        self.what_if.hide()
        side = QVBoxLayout()
        side.setSpacing(3)
        side.addWidget(self.pages, 1)
        side.addWidget(self.add_button)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 4, 0)
        row.addLayout(side)
        row.addWidget(self._scroll, 1)

    def _show_menu(self, point: QPoint) -> None:
        sender = self.sender()
        if (
            sender is self.grid.horizontalHeader()
            and (column := self.grid.columnAt(point.x() - self.grid.shift_at(point.x()))) not in self.grid.selected()[1]
        ):
            self.grid.selectColumn(column)
        elif (
            sender is self.grid.verticalHeader() and (row := self.grid.rowAt(point.y())) not in self.grid.selected()[0]
        ):
            self.grid.selectRow(row)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for actions in (self.editing.cell_actions, self._table_actions, self.row_editing.sort_actions):
            menu.addActions(actions)
            menu.addSeparator()
        menu.popup((sender if isinstance(sender, QHeaderView) else self.grid.viewport()).mapToGlobal(point))

    def _toggle_sorting(self, column: int) -> None:
        self.grid.go_to(0, column)
        self.row_editing.sort(descending=self.model.sorting == (self.model.columns[column], False))

    def _on_checked(self) -> None:
        self.model.refresh_faults()
        self.grid.viewport().update()
        self._describe_page()
        self._explain_cell()

    def _describe_page(self) -> None:
        self.help.setText(help_in(self._document.study, self.page))
        provenances = [translated(each) for each in self.model.table.unmeasured_counts() if self.page.rows is None]
        shaded = say("Shaded values are {provenances}.", provenances=either(provenances)) if provenances else ""
        self.totals.setText(sentences(totals_line(self._document.study, self.page.spec), shaded))

    def _explain_cell(self) -> None:
        cell = self.model.cell_at(self.grid.currentIndex())
        self.cell_note.setText(self.model.explain(*cell) if cell else say("Type or paste here to add a row."))

    def _show_start(self, start: Start) -> None:
        self.show_cell(start.table, *start.position)
        self._advise(translated(start.advice))

    def _advise(self, text: str) -> None:
        self.advice.setText(text)
        self.advice.setVisible(bool(text))

    def _show_newest_mix(self, spec: TableSpec) -> None:
        mix = self._document.study[spec]
        self.show_cell(mix.spec, len(mix) - 1, mix.index(schema.SHARE))

    def _show_problem(self, problem: InputProblem) -> None:
        self.show_cell(problem.table, problem.row, problem.column)

    def _show_step(self, step: Step) -> None:
        self.advice.hide()
        self.show_cell(step.table, *(step.position or (None, None)))
