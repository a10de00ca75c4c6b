"""Prove that a frozen app works on its own: moved, with no Python on the path, in an awkward folder."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from bundle import APP_NAME, ROOT

_TICKETS = """過磅單號,日期,總重 (公斤),空車重 (公斤),淨重 (公斤)
台北-001,2025/03/03,4700,3500,1200
台中-002,2025/03/04,4100,3300,800
合計,,8800,6800,2000
"""


@dataclass(frozen=True)
class Screen:
    plugins: tuple[str, ...]  # Qt's platform plugins, of which the window must load one
    prefix: tuple[str, ...] = ()  # a command that provides the screen


def screen_for(platform: str, environment: Mapping[str, str]) -> Screen:
    if platform != "linux":
        return Screen(("windows" if platform == "win32" else "cocoa",))
    if environment.get("DISPLAY") or environment.get("WAYLAND_DISPLAY"):
        return Screen(("wayland", "xcb") if environment.get("WAYLAND_DISPLAY") else ("xcb",))
    if shutil.which("xvfb-run"):
        return Screen(("xcb",), ("xvfb-run", "--auto-servernum"))
    print("There is no screen and no xvfb-run, so the window is checked without its real platform plugin.")
    return Screen(("offscreen",))


def check_bundle(folder: Path, program: Path, platform: str) -> None:
    """`program` is relative to the folder."""
    with tempfile.TemporaryDirectory(suffix=" 舊衣 check", ignore_cleanup_errors=True) as name:
        scratch, screen = Path(name), screen_for(platform, os.environ)
        moved = Path(shutil.copytree(folder, scratch / folder.name, symlinks=True))
        samples = {file.name for file in (ROOT / "sample_data").iterdir()}
        require(samples <= {file.name for file in moved.glob("**/sample_data/*")}, "the app holds every sample")
        _check_window(moved / program, scratch, screen)
        if platform == "win32":  # it has no console to print to
            _run([moved / f"{APP_NAME}.exe", "--self-check"], scratch, screen)
        _check_tickets_to_report(moved / program, scratch, next(moved.rglob("taiwan.xlsx")))


def _check_window(program: Path, scratch: Path, screen: Screen) -> None:
    started = time.perf_counter()
    done = _run([program, "--self-check"], scratch, screen)
    seconds, printed = time.perf_counter() - started, done.stdout + done.stderr
    require("By wear wins" in printed, f"the window solves the case study\n{printed}")
    loaded = [plugin for plugin in screen.plugins if f"Platform: {plugin}." in printed]
    require(bool(loaded), f"the window loads {' or '.join(screen.plugins)}\n{printed}")
    require("Working: PDF, SVG, Chinese." in printed, f"PDF, SVG and Chinese work\n{printed}")
    print(f'Self-check: the window opened on "{loaded[0]}", solved the case study and closed in {seconds:.1f} s.')


def _check_tickets_to_report(program: Path, scratch: Path, study: Path) -> None:
    (scratch / "過磅單.csv").write_bytes(_TICKETS.encode("big5"))
    where = ("--study", study, "--out", "本週.xlsx")
    printed = _run([program, "import", "過磅單.csv", "--table", "batches", "--append", *where], scratch).stdout
    require("2 batches, 2,000 kg" in printed, f"import reads a Big5 ticket file\n{printed}")
    require("淨重" in printed and "本週.xlsx" in printed, f"Chinese goes through a pipe\n{printed}")
    solved = json.loads(_run([program, "solve", "本週.xlsx", "--json", "--report", "報告.xlsx"], scratch).stdout)
    require([method["status"] for method in solved["methods"]] == ["optimal"] * 3, "solve proves three plans")
    with zipfile.ZipFile(scratch / "報告.xlsx") as report:
        require(sum(part.startswith("xl/charts/chart") for part in report.namelist()) >= 5, "the report has its charts")
        texts = (report.read(part).decode() for part in report.namelist() if part.endswith(".xml"))
        require(any("台北-001" in text for text in texts), "the report names the tickets")
    print("Self-check: a Big5 ticket file in a folder with a Chinese name became a report.")


def _run(
    command: Sequence[str | Path], scratch: Path, screen: Screen | None = None
) -> subprocess.CompletedProcess[str]:
    kept = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "VIRTUAL_ENV", "QT_"))}
    environment = kept | {"CLOTHING_PLANNER_DATA": str(scratch / "data")}
    if screen and screen.plugins == ("offscreen",):
        environment["QT_QPA_PLATFORM"] = "offscreen"
    prefix = [*screen.prefix, "env", "PATH="] if screen and screen.prefix else []  # xvfb-run itself needs the path
    done = subprocess.run(
        [*prefix, *command],
        cwd=scratch,
        env=environment if prefix else environment | {"PATH": ""},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=180,
        check=False,
    )
    require(done.returncode == 0, f"{command[1]} ends well\n{done.stdout}{done.stderr}")
    return done


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"Self-check failed. Expected: {what}")
