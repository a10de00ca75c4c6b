"""Drive the real window offscreen and print medians: python benchmarks/window.py [--json] [--endurance]"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from statistics import median

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.plants import synthetic_plant
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.solver.outcome import Status
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.schema import BATCHES
from clothing_gui.ui.application import prepare
from clothing_gui.ui.window import MainWindow

TARGETS = {
    "start_ms": 2000,
    "edit_to_result_ms": 250,
    "longest_stall_ms": 100,
    "paste_ms": 1000,
    "sorter_edit_ms": 1000,
    "sorter_stall_ms": 100,
}


def run_until(is_done: Callable[[], object]) -> float:
    """Runs the event loop, and returns the longest gap between two ticks of a 1 ms timer, in ms."""
    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    ticks = [time.perf_counter()]

    def tick() -> None:
        ticks.append(time.perf_counter())
        if is_done() or ticks[-1] - ticks[0] > 120:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    if not is_done():
        raise TimeoutError
    return max(later - earlier for earlier, later in pairwise(ticks)) * 1000


def start_ms() -> tuple[float, float]:
    """Until the real program has the case study on screen, and then its result."""
    command = [sys.executable, "-m", "clothing_gui", "--self-check"]
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=sys.path[0]) as process:
        opened, solved = ((time.perf_counter() - started) * 1000 for _ in process.stdout or ())
    return opened, solved


def edit_to_result_ms(window: MainWindow, weight: int) -> float:
    grid = window.inputs.grid
    grid.go_to(weight % 10, 1)
    for digit in str(weight):
        QTest.keyClicks(grid.indexWidget(grid.currentIndex()) or grid, digit)
    started = time.perf_counter()
    QTest.keyClick(grid.indexWidget(grid.currentIndex()), Qt.Key.Key_Return)
    run_until(lambda: window.solving.current)
    QApplication.processEvents()  # paints it
    elapsed, result = time.perf_counter() - started, window.solving.current
    if (
        not result
        or result.study is not window.document.study
        or [each.status for each in result.outcomes] != [Status.OPTIMAL] * 3
    ):
        raise RuntimeError("The edit did not give three proven results.")
    return elapsed * 1000


def sorter_ms(window: MainWindow) -> tuple[float, float]:
    """On the sample sorter, in each view: from an edit to that view's new content, and the longest stall meanwhile."""
    window.document.load(load_study(SAMPLE_SORTER), None)
    results, grid, waits, stalls = window.results, window.inputs.grid, list[float](), list[float]()
    run_until(lambda: window.solving.current)
    for view in (results.compare, results.plan, results.schedule, results.buying, results.fates):
        results.tabs.setCurrentWidget(view)
        for edit in range(3):
            run_until(lambda: not results.is_analysing)
            grid.go_to(len(waits), 1)
            for digit in str(3_000 + 700 * edit):
                QTest.keyClicks(grid.indexWidget(grid.currentIndex()) or grid, digit)
            started = time.perf_counter()
            QTest.keyClick(grid.indexWidget(grid.currentIndex()), Qt.Key.Key_Return)
            stalls.append((time.perf_counter() - started) * 1000)
            stalls.append(run_until(lambda: window.solving.current and not results.is_analysing))
            waits.append((time.perf_counter() - started) * 1000)
    results.tabs.setCurrentWidget(results.compare)
    return max(waits), max(stalls)


def longest_stall_ms(window: MainWindow, seed: int) -> float:
    plant = synthetic_plant(seed, grades=250, products=20, batches=2_000).with_setting(settings.TIME_LIMIT, 3.0)
    window.solving.set_live(False)
    window.document.load(plant.with_setting(settings.TARGET_RATE, 0.92), None)
    QApplication.processEvents()
    window.commands.solve.trigger()
    return run_until(lambda: not window.solving.is_running)


def paste_ms(window: MainWindow, count: int = 5_000) -> float:
    window.document.load(load_study(CASE_STUDY), None)
    QApplication.clipboard().setText("".join(f"B{row}\t{row % 900 + 100:,}.5\r\n" for row in range(count)))
    window.inputs.grid.go_to(0, 0)
    started = time.perf_counter()
    window.inputs.editing.paste()
    QApplication.processEvents()
    if len(window.document.study[BATCHES]) != count:
        raise RuntimeError("The paste did not add every batch.")
    return (time.perf_counter() - started) * 1000


def scroll_ms(window: MainWindow) -> float:
    """For each page of 50,000 batches, painted."""
    paste_ms(window, 50_000)
    run_until(lambda: not window.solving.is_running)
    bar, started = window.inputs.grid.verticalScrollBar(), time.perf_counter()
    for page in range(100):
        bar.setValue(bar.maximum() * page // 99)
        window.inputs.grid.viewport().repaint()
    return (time.perf_counter() - started) * 10


def memory_growth_mb(window: MainWindow) -> float:
    """Over 1,000 live edits after 100 to warm up, with the undo history emptied. Linux only."""

    def after_edits(count: int) -> float:
        for edit in range(count):
            edit_to_result_ms(window, 500 + edit)
            window.document.done.clear()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20

    warm = after_edits(100)
    return after_edits(1_000) - warm


def measure(endurance: bool) -> dict[str, float]:
    opened, solved = zip(*(start_ms() for _ in range(5)), strict=True)
    figures = {"start_ms": median(opened), "first_result_ms": median(solved)}
    application = QApplication([])
    prepare(application)
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.begin()
    run_until(lambda: window.solving.current)
    figures["edit_to_result_ms"] = median(edit_to_result_ms(window, 500 + 37 * edit) for edit in range(15))
    if endurance:
        figures["memory_growth_mb"] = memory_growth_mb(window)
        figures["scroll_page_ms"] = scroll_ms(window)
    figures["sorter_edit_ms"], figures["sorter_stall_ms"] = sorter_ms(window)
    figures["paste_ms"] = median(paste_ms(window) for _ in range(5))
    figures["longest_stall_ms"] = median(longest_stall_ms(window, seed) for seed in range(3))
    window.close()
    return {key: round(value, 1) for key, value in figures.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--endurance", action="store_true", help="add scrolling and memory, which take minutes")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CLOTHING_PLANNER_DATA"] = folder
        figures = measure(options.endurance)
    lines = [
        f"{key:20}{value:8}" + (f"   at most {TARGETS[key]}" if key in TARGETS else "")
        for key, value in figures.items()
    ]
    print(json.dumps(figures) if options.json else "\n".join(lines))


if __name__ == "__main__":
    main()
