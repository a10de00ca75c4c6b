"""How well and how fast the records are learnt, and how true the risk's range is: python -m benchmarks.learning"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import run_measured
from benchmarks.recorded_plants import Regime, ideal_error, recorded_plant, squared_errors, true_profits
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.risk import risk_of
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.study.records.learning import learn
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.table import Table

REGIMES = {
    "10 suppliers, 1 to 40 loads each": Regime(),
    "The same, loads of very unequal kg": Regime(size_spread=0.6),
    "The same, 60 piles": Regime(piles=60),
    "The same, 4 piles": Regime(piles=4),
    "Similar suppliers": Regime(likeness=1_000),
    "Unlike suppliers": Regime(likeness=15),
    "2 loads each": Regime(loads=[2] * 10),
    "30 loads each": Regime(loads=[30] * 10),
    "3 suppliers, 2 to 6 loads each": Regime(loads=(2, 3, 6)),
}


def accuracy(plants: int) -> None:
    print("| Regime | Error, over the better plain one | The ideal's | Within the margin | Within the range |")
    for name, regime in REGIMES.items():
        errors, ideal, in_margin, in_range = np.zeros(3), 0.0, [], []
        for seed in range(plants):
            plant = recorded_plant(seed, regime)
            learning = learn(plant.study)
            errors += squared_errors(plant, learning.after)
            ideal += ideal_error(plant, regime)
            mixes = [each for each in learning.figures if each.table is schema.SUPPLIER_MIX]
            in_margin += [
                abs(each.after - true) <= each.margin for each, true in zip(mixes, plant.truth.flat, strict=True)
            ]
            result = solve_study(learning.after, swarm=False)
            low, high = risk_of(result, result.outcomes[0], count=59).profit_range
            in_range += [low <= profit <= high for profit in true_profits(plant, regime, 50, seed)]
        ours, best = np.array([errors[0], ideal]) / errors[1:].min()
        print(f"| {name} | {ours:.2f} | {best:.2f} | {np.mean(in_margin):.0%} | {np.mean(in_range):.0%} |")


def speed() -> None:
    print("| Records | Learning (s) | pandas group-by (s) | The command (s) | Its peak (MB) |")
    for count in (20_000, 200_000):
        study = recorded_plant(0, Regime(loads=[count // 1_000] * 50, steadiness=2_000, piles=20)).study
        records = study[SORTING_RECORDS]
        ours, peer = _seconds(learn, study), _seconds(_plain_averages, records)
        with tempfile.TemporaryDirectory() as folder:
            save_study(study, path := Path(folder, "study.xlsx"))
            run = run_measured(
                [sys.executable, "-m", "clothing_gui", "learn", str(path), "--out", f"{folder}/out.xlsx"]
            )
        assert run.status == 0
        print(f"| {len(records):,} | {ours:.2f} | {peer:.2f} | {run.seconds:.1f} | {run.peak_mb:.0f} |")
    print("| Study | 200 draws (s) |")
    for path in (CASE_STUDY, SAMPLE_SORTER):
        result = solve_study(load_study(path), swarm=False)
        print(f"| {result.study.name} | {_seconds(risk_of, result, result.winner):.2f} |")


def _plain_averages(records: Table) -> "pd.Series[float]":
    frame = pd.DataFrame(list(records.rows), columns=[column.header for column in records.columns])
    kg = frame.groupby(["Method", "Supplier", "Category"])["Weight (kg)"].sum()
    return kg / kg.groupby(["Method", "Supplier"]).transform("sum")  # type: ignore[no-any-return]


def _seconds(work: Callable[..., object], *arguments: object) -> float:
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("speed", "accuracy"))
    parser.add_argument("--plants", type=int, default=200, help="for each regime")
    options = parser.parse_args()
    if options.what == "speed":
        speed()
    else:
        accuracy(options.plants)
