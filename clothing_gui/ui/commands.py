"""Every user action, once, for the menus, the toolbar and the shortcuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QMainWindow, QMenu, QWidget

from clothing_gui.language.messages import say, translated
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.study import features
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.variants import Factor
from clothing_gui.ui.dialogs.help import GuideWindow, show_about
from clothing_gui.ui.document import Document
from clothing_gui.ui.exchange import Exchange
from clothing_gui.ui.plain import menu_text, named, tooltip
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.results.panel import ResultsPanel
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.split import Split
from clothing_gui.ui.study_files import StudyFiles
from clothing_gui.ui.tables.panel import InputsPanel
from clothing_gui.ui.theme import SYSTEM_THEME, THEMES, apply_theme
from clothing_gui.ui.toolbar import Look, Toolbar

_Key = QKeySequence.StandardKey  # Qt turns Ctrl into Cmd on macOS


class Commands(QObject):
    def __init__(
        self,
        window: QMainWindow,
        *,
        document: Document,
        solving: Solving,
        files: StudyFiles,
        exchange: Exchange,
        inputs: InputsPanel,
        results: ResultsPanel,
        split: Split,
        scenario: QComboBox,
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._solving = window, document, solving
        self._files, self._exchange, self._split = files, exchange, split
        self._inputs, self._results, self._scenario = inputs, results, scenario
        self.guide: GuideWindow | None = None
        bar = window.menuBar()
        self._add_file_menu(bar.addMenu(say("&File")))
        self._add_edit_menu(bar.addMenu(say("&Edit")))
        bar.addMenu(self._inputs.table_menu)
        self._add_plan_menu(bar.addMenu(say("&Plan")))
        self.view_menu = bar.addMenu(say("&View"))
        self._add_view_menu(self.view_menu)
        self._add_help_menu(bar.addMenu(say("&Help")))
        self._add_toolbar()
        self._document.status_changed.connect(self._show_history)
        self._document.changed.connect(self._offer_next_period)
        self._document.shown.changed.connect(self._offer_learning)
        self._solving.state_changed.connect(self._show_solving)
        self._solving.result_changed.connect(self._show_solving)
        self._results.analysing_changed.connect(self._show_solving)
        self._show_history()
        self._offer_next_period()
        self._offer_learning()
        self._show_solving()

    def _add(
        self, menu: QMenu, text: str, run: Callable[[], object], *keys: str | _Key, short: str = "", tip: str = ""
    ) -> QAction:
        def trigger() -> None:
            self._inputs.grid.commit_edit()  # a half-typed value counts, as in Excel
            run()

        action = menu.addAction(text)
        bindings = [
            each
            for key in keys
            for each in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
        ]
        action.setShortcuts(list({each.toString(): each for each in bindings}.values()))
        action.setMenuRole(QAction.MenuRole.NoRole)
        if short:  # for the toolbar
            action.setIconText(short)
            shown = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(tooltip(say("{tip} ({keys})", tip=tip or short, keys=shown) if shown else tip or short))
        action.triggered.connect(trigger)
        return action

    def _add_file_menu(self, menu: QMenu) -> None:
        files, exchange, inputs = self._files, self._exchange, self._inputs
        self.new_plant = self._add(menu, say("New P&lant…"), files.new_plant, "Ctrl+Shift+N")
        self.new = self._add(menu, say("&New"), files.new, _Key.New)
        self.open = self._add(menu, say("&Open…"), files.open, _Key.Open, short=say("Open"))
        self.recent = menu.addMenu(say("Open &Recent"))
        menu.aboutToShow.connect(self.list_recent)
        samples = menu.addMenu(say("Open Sam&ple"))
        self.open_case_study = self._add(
            samples, say("&Taiwan case study"), partial(files.open, CASE_STUDY, as_copy=True)
        )
        self.open_sorter = self._add(samples, say("&Sample sorter"), partial(files.open, SAMPLE_SORTER, as_copy=True))
        self.save = self._add(menu, say("&Save"), files.save, _Key.Save, short=say("Save"))
        self.save_as = self._add(menu, say("Save &As…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.import_table = self._add(
            menu,
            say("&Import…"),
            lambda: inputs.show_cell(exchange.import_table(inputs.page.spec)),
            "Ctrl+I",
            short=say("Import"),
            tip=say("Bring a spreadsheet or CSV file into a table"),
        )
        self.import_audit = self._add(
            menu, say("Import a &Garment Audit…"), lambda: inputs.show_cell(exchange.import_audit())
        )
        self._add(menu, say("Save a &Blank Audit Sheet…"), exchange.save_audit_sheet)
        menu.addSeparator()
        self.export_table = self._add(menu, say("Export This &Table…"), lambda: exchange.export_table(inputs.page.spec))
        self.export_report = self._add(
            menu, say("&Export Report…"), exchange.export_report, "Ctrl+E", short=say("Export report")
        )
        menu.addSeparator()
        self._add(menu, say("&Quit"), self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _add_edit_menu(self, menu: QMenu) -> None:
        document = self._document
        self.undo = self._add(menu, say("&Undo"), document.undo, _Key.Undo, short=say("Undo"))
        self.redo = self._add(menu, say("&Redo"), document.redo, _Key.Redo, "Ctrl+Y", short=say("Redo"))
        menu.addSeparator()
        menu.addActions(self._inputs.editing.cell_actions)
        menu.addSeparator()
        self._add(menu, say("&Filter Rows"), self._inputs.filter.setFocus, _Key.Find)

    def _add_plan_menu(self, menu: QMenu) -> None:
        solving = self._solving
        self.solve = self._add(
            menu,
            say("&Solve"),
            self._results.solve,
            "F5",
            "Ctrl+R",
            short=say("Solve"),
            tip=say("Simplex, then the swarm, then the proof"),
        )
        self.stop = self._add(
            menu,
            say("S&top"),
            self._results.stop,
            "Ctrl+.",
            short=say("Stop"),
            tip=say("Stop, and keep the best plan so far"),
        )
        self.live = self._add(
            menu,
            say("&Live"),
            lambda: solving.set_live(self.live.isChecked()),
            "Ctrl+L",
            short=say("Live"),
            tip=say("Solve again after every edit"),
        )
        menu.addSeparator()
        tip = say("Try a change without touching the tables")
        self.what_if = self._add(
            menu,
            say("&What-if Sliders"),
            lambda: self._inputs.show_sliders(self.what_if.isChecked()),
            "Ctrl+T",
            short=say("What-if"),
            tip=tip,
        )
        tip = say("Keep this result, and show every later change against it")
        self.pin = self._add(
            menu,
            say("&Pin Baseline"),
            lambda: solving.pin_baseline(not solving.is_pinned),
            "Ctrl+B",
            short=say("Pin baseline"),
            tip=tip,
        )
        self._add(menu, say("Choose a S&cenario"), self._scenario.showPopup)
        menu.addSeparator()
        self.learn = self._add(
            menu,
            say("Learn from &Records…"),
            self._learn,
            short=say("Learn"),
            tip=say("Take the shares and yields from what the plant has weighed"),
        )
        self.next_period = self._add(
            menu,
            say("Start &Next Period…"),
            self._start_next_period,
            short=say("Next period"),
            tip=say("Drop the first period, add one at the end, and carry the stock forward"),
        )
        for action in (self.live, self.what_if, self.pin):
            action.setCheckable(True)
        self.live.setChecked(True)

    def _add_view_menu(self, menu: QMenu) -> None:
        inputs = self._inputs
        self.wide = self._add(
            menu,
            say("&Results Only"),
            lambda: self._split.widen_results(self.wide.isChecked()),
            "F8",
            "Ctrl+Shift+R",
            short=say("Results only"),
            tip=say("Give the results the whole window"),
        )
        self.wide.setCheckable(True)
        self._split.widened.connect(self.wide.setChecked)
        next_table = self._add(menu, say("&Next Table"), partial(inputs.turn_page, 1), "Ctrl+PgDown")
        last_table = self._add(menu, say("&Previous Table"), partial(inputs.turn_page, -1), "Ctrl+PgUp")
        for action in (next_table, last_table, self.what_if, self.import_table, self.next_period):
            action.triggered.connect(self._split.show_inputs)
        self._add(menu, say("Next P&ane"), self._next_pane, "F6")
        menu.addSeparator()
        themes, group = menu.addMenu(say("&Theme")), QActionGroup(self)
        for theme, name in THEMES.items():
            action = group.addAction(self._add(themes, translated(name), partial(_choose_theme, theme)))
            action.setCheckable(True)
            action.setChecked(theme == Preferences().text("theme", SYSTEM_THEME))

    def _add_help_menu(self, menu: QMenu) -> None:
        self._add(menu, say("Planner's &Guide"), self._show_guide, "F1", _Key.HelpContents)
        self.about = self._add(menu, say("&About Clothing Planner"), partial(show_about, self._window))
        self.about.setMenuRole(QAction.MenuRole.AboutRole)

    def _add_toolbar(self) -> None:
        self._window.addToolBar(bar := Toolbar())
        self.live_box = named(QCheckBox(say("Live")), say("Live"), say("Solve again after every edit"))
        self.live_box.setChecked(True)
        self.live_box.clicked.connect(self.live.trigger)
        self.live.toggled.connect(self.live_box.setChecked)
        groups: list[list[tuple[QAction, str, Look] | QWidget]] = [
            [(self.open, "folder-open", Look.LABELLED), (self.save, "arrow-down-tray", Look.LABELLED)],
            [(self.undo, "arrow-uturn-left", Look.ICON), (self.redo, "arrow-uturn-right", Look.ICON)],
            [(self.import_table, "table-cells", Look.LABELLED), (self.learn, "academic-cap", Look.LABELLED)],
            [(self.solve, "play", Look.LEADING), (self.stop, "stop", Look.LABELLED), self.live_box],
            [
                self._scenario,
                (self.what_if, "adjustments-horizontal", Look.LABELLED),
                (self.pin, "bookmark", Look.LABELLED),
            ],
            [(self.export_report, "document-chart-bar", Look.LEADING), (self.next_period, "forward", Look.LABELLED)],
            [(self.wide, "arrows-pointing-out", Look.LABELLED)],
        ]
        for group in groups:
            for item in group:
                if isinstance(item, QWidget):
                    bar.addWidget(item)
                else:
                    bar.add_tool(*item)
            if group is not groups[-1]:
                bar.addSeparator()
        self._scenario.setMinimumContentsLength(14)

    def list_recent(self) -> None:
        self.recent.clear()
        for path in Preferences().recent_files():
            self._add(self.recent, menu_text(f"{path.name}  ({path.parent})"), partial(self._files.open, path))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _show_history(self) -> None:
        done, undone = self._document.done, self._document.undone
        self.undo.setText(say("&Undo {step}", step=menu_text(done[-1].label)) if done else say("&Undo"))
        self.undo.setToolTip(tooltip(say("Undo {step}", step=done[-1].label) if done else say("Undo")))
        self.undo.setEnabled(bool(done))
        self.redo.setText(say("&Redo {step}", step=menu_text(undone[-1].label)) if undone else say("&Redo"))
        self.redo.setToolTip(tooltip(say("Redo {step}", step=undone[-1].label) if undone else say("Redo")))
        self.redo.setEnabled(bool(undone))

    def _offer_next_period(self) -> None:
        self.next_period.setVisible(bool(self._document.study[plant_schema.PERIODS].rows))

    def _offer_learning(self) -> None:
        self.learn.setVisible(features.RECORDS in self._document.shown.features)

    def _learn(self) -> None:
        from clothing_gui.ui.learning.command import learn_from_records  # here, so that the window opens sooner

        learn_from_records(self._window, self._document)

    def _start_next_period(self) -> None:
        from clothing_gui.ui.next_period import start_next_period  # here, so that the window opens sooner

        if start_next_period(self._window, self._document, self._solving):
            self._inputs.show_cell(schema.BATCHES)

    def _show_solving(self) -> None:
        solving = self._solving
        self.stop.setEnabled(solving.is_running or self._results.is_analysing)
        self.pin.setChecked(solving.is_pinned)
        self.pin.setEnabled(solving.is_pinned or solving.current is not None)

    def _next_pane(self) -> None:
        inputs, focus = self._inputs, QApplication.focusWidget()
        stops = (
            inputs.pages,
            inputs.grid,
            inputs.problems.list,
            inputs.what_if.sliders[Factor.INTAKE],
            self._results.tabs,
        )
        panes = [pane for pane in stops if pane.isVisible()]
        here = next(
            (index for index, pane in enumerate(panes) if focus and (pane is focus or pane.isAncestorOf(focus))), -1
        )
        panes[(here + 1) % len(panes)].setFocus()

    def _show_guide(self) -> None:
        self.guide = self.guide or GuideWindow(self._window)
        self.guide.show()
        self.guide.raise_()


def _choose_theme(theme: str) -> None:
    Preferences().set_text("theme", theme)
    apply_theme(theme)
