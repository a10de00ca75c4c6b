"""Time the whole import command beside pandas on the same files: python benchmarks/importing.py"""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

sys.path[0] = str(Path(__file__).resolve().parent.parent)

import openpyxl

from benchmarks.measuring import run_measured
from clothing_gui.locations import CASE_STUDY

# The least that a script would do for the same job: read the file, and write a workbook.
PEER = (
    "import sys, pandas as p; (p.read_csv if sys.argv[1].endswith('v') else "
    "p.read_excel)(sys.argv[1]).to_excel(sys.argv[2])"
)


def write_batches(path: Path, count: int) -> Path:
    rows = [("Ticket", "Net weight (kg)"), *((f"T{row}", 100.25 + row / 2) for row in range(count))]
    if path.suffix == ".csv":
        path.write_text("".join(f"{name},{weight}\n" for name, weight in rows))
    else:
        workbook = openpyxl.Workbook(write_only=True)
        sheet = workbook.create_sheet()
        for row in rows:
            sheet.append(row)
        workbook.save(path)
    return path


def oversized_files(folder: Path) -> list[Path]:
    workbook = openpyxl.Workbook()
    workbook.worksheets[0].append(["Batch", "Weight"])
    workbook.worksheets[0]["ZZ140000"] = 1
    workbook.save(folder / "far-away cell.xlsx")
    with (
        zipfile.ZipFile(folder / "unpacks huge.xlsx", "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/workbook.xml", "w") as part,
    ):
        for _ in range(600):
            part.write(b" " * 2**20)
    too_long = [
        write_batches(folder / f"{count} rows{suffix}", count)
        for count in (50_001, 250_000)
        for suffix in (".csv", ".xlsx")
    ]
    return [folder / "far-away cell.xlsx", folder / "unpacks huge.xlsx", *too_long]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        out = str(folder / "out.xlsx")
        command = [
            sys.executable,
            "-m",
            "clothing_gui",
            "import",
            "--table",
            "batches",
            "--study",
            str(CASE_STUDY),
            "--out",
            out,
        ]
        print("| File | Result | Seconds | Peak MB | pandas: seconds | pandas: peak MB |\n|---|---|--:|--:|--:|--:|")
        for count in (5_000, 50_000):
            for suffix in (".csv", ".xlsx"):
                path = write_batches(folder / f"{count} rows{suffix}", count)
                ours, peer = (
                    run_measured([*command, str(path)]),
                    run_measured([sys.executable, "-c", PEER, str(path), out]),
                )
                if ours.status or f"Read {count:,} batches" not in ours.output:
                    raise subprocess.CalledProcessError(ours.status, command, ours.output)
                print(
                    f"| {path.name} | imported | {ours.seconds:.1f} | {ours.peak_mb:.0f} "
                    f"| {peer.seconds:.1f} | {peer.peak_mb:.0f} |",
                    flush=True,
                )
        for path in oversized_files(folder):
            ours = run_measured([*command, str(path)])
            print(
                f"| {path.name} | {'refused' if ours.status == 2 else 'NOT REFUSED'} | "
                f"{ours.seconds:.1f} | {ours.peak_mb:.0f} | | |",
                flush=True,
            )


if __name__ == "__main__":
    main()
