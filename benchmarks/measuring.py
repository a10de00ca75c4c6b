"""Run a command in a process of its own, for its time and its peak memory."""

import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Measured:
    status: int
    output: str
    seconds: float
    peak_mb: float  # with its child processes, such as CBC


def run_measured(command: list[str]) -> Measured:
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(
            command, stdout=output, stderr=subprocess.DEVNULL, cwd=Path(__file__).resolve().parent.parent
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
            time.sleep(0.03)
        seconds = time.perf_counter() - started
        output.seek(0)
        return Measured(process.returncode, output.read(), seconds, peak / 2**20)
