"""Make the double-click app for this system in dist/, and check that it works."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from bundle import APP_NAME, DIST, ROOT, WORK, app_folder, console_program, version
from installers import installer_commands
from notices import write_notices
from self_check import check_bundle


def build(platform: str) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    write_notices(WORK / "THIRD-PARTY-NOTICES.txt")
    spec = ROOT / "packaging" / "clothing-planner.spec"
    run(
        [
            sys.executable,
            "-m",
            "PyInstaller",
            "--noconfirm",
            "--clean",
            "--distpath",
            DIST,
            "--workpath",
            WORK / "freeze",
            spec,
        ]
    )
    folder = app_folder(platform)
    if platform == "linux":  # debugging symbols; stripping numpy's libraries would break them
        patterns = ("libpython*", "python*/**/*.so", "chardet/**/*.so", "*__mypyc*.so")
        run(["strip", *(file for pattern in patterns for file in (folder / "_internal").glob(pattern))])
    if platform != "darwin":  # an .app is signed as a whole, and has them among its resources
        for notice in (WORK / "THIRD-PARTY-NOTICES.txt", ROOT / "LICENSE"):
            shutil.copy(notice, folder)
    for command in installer_commands(platform, os.environ):
        run(command)
    check_bundle(folder, console_program(platform).relative_to(folder), platform)
    size = sum(file.lstat().st_size for file in folder.rglob("*") if not file.is_dir())
    print(f"{APP_NAME} {version()} is in {folder}: {size / 1e6:.0f} MB.")


def run(command: Sequence[str | Path]) -> None:
    # A failure names the program alone, since the arguments may hold a password.
    if subprocess.call(command):
        sys.exit(f"The build stopped: {command[0]} failed.")


if __name__ == "__main__":
    build(sys.platform)
