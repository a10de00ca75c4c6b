"""Prove that a frozen app works on its own: moved, with no Python on the path, in an awkward folder."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path


def check_bundle(folder: Path, program: Path) -> None:
    """`program` is relative to the folder."""
    with tempfile.TemporaryDirectory(suffix=" 舊衣 check") as name:
        scratch = Path(name)
        moved = Path(shutil.copytree(folder, scratch / folder.name, symlinks=True))
        kept = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "VIRTUAL_ENV"))}
        environment = kept | {
            "PATH": "",
            "CLOTHING_PLANNER_DATA": str(scratch / "data"),
            "QT_QPA_PLATFORM": "offscreen",
        }

        def run(*arguments: str | Path) -> str:
            done = subprocess.run(
                [moved / program, *arguments],
                cwd=scratch,
                env=environment,
                capture_output=True,
                timeout=180,
                check=False,
            )
            require(done.returncode == 0, f"{arguments[0]} ends well\n{done.stderr.decode(errors='replace')}")
            return done.stdout.decode(errors="replace")

        started = time.perf_counter()
        require("By wear wins" in run("--self-check"), "the window solves the case study")
        print(
            f"Self-check: the window opened, solved the case study and closed in {time.perf_counter() - started:.1f} s."
        )
        study = next(moved.rglob("taiwan.xlsx"))
        (scratch / "批次.csv").write_bytes("批次,重量 (公斤)\n台北,1200\n台中,800\n合計,2000\n".encode("big5"))
        printed = run("import", "批次.csv", "--table", "batches", "--append", "--study", study, "--out", "study.xlsx")
        require("2 batches, 2,000 kg" in printed, "import reads a Big5 file")
        methods = json.loads(run("solve", "study.xlsx", "--json", "--report", "report.xlsx"))["methods"]
        require([method["status"] for method in methods] == ["optimal"] * 3, "solve proves three plans")
        with zipfile.ZipFile(scratch / "report.xlsx") as report:
            require(
                sum(part.startswith("xl/charts/chart") for part in report.namelist()) >= 5, "the report has its charts"
            )
    print("Self-check: import, solve and the report work.")


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"Self-check failed. Expected: {what}")
