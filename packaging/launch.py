"""Set up a private environment, then run Clothing Planner in it. Needs only Python 3.11 or later.

python packaging/launch.py              open the window
python packaging/launch.py solve ...    any arguments of clothing-planner
python packaging/launch.py test         run the tests; further arguments go to pytest
python packaging/launch.py lint         run ruff, mypy and import-linter
python packaging/launch.py build        make the double-click app for this system
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Clothing Planner needs Python 3.11 or later. Get it from python.org.")

import hashlib
import io
import os
import subprocess
import tomllib
import venv
from pathlib import Path

from qt_libraries import ensure_qt_libraries

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
TASKS = ("test", "lint", "build")  # each is also the name of the extra that it needs


def say(text: str) -> None:
    """On standard error, so that the output of `solve --json` stays JSON."""
    print(text, file=sys.stderr, flush=True)


def write_utf8_to_pipes() -> None:
    """Here and in all that is started. Windows would use its ANSI code page, which may lack this folder's name."""
    os.environ.setdefault("PYTHONIOENCODING", "utf-8:backslashreplace")
    if isinstance(sys.stderr, io.TextIOWrapper) and not sys.stderr.isatty():
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")


def program(name: str, platform: str = sys.platform) -> Path:
    return ENVIRONMENT / "Scripts" / f"{name}.exe" if platform == "win32" else ENVIRONMENT / "bin" / name


def requirements(task: str | None) -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*project["dependencies"], *project["optional-dependencies"].get(task, [])]


def stamp_of(wanted: list[str]) -> Path:
    """A file that exists once these requirements are installed under today's constraints."""
    digest = hashlib.sha256("\n".join([*wanted, CONSTRAINTS.read_text(encoding="utf-8")]).encode())
    return ENVIRONMENT / f"installed-{digest.hexdigest()[:16]}"


def ensure_environment() -> None:
    """One that was moved, or left half made, or whose Python is gone, is made anew."""
    marker = ENVIRONMENT / "made-for"
    identity = f"{ENVIRONMENT} {sys.version}"
    if program("python").exists() and marker.exists() and marker.read_text(encoding="utf-8") == identity:
        return
    say(f"Making a private Python environment in {ENVIRONMENT} ...")
    try:
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError, SystemExit) as error:
        sys.exit(
            f"That failed: {error}\nThe folder must be writable. On Debian and Ubuntu, run: "
            "sudo apt-get install python3-venv"
        )
    marker.write_text(identity, encoding="utf-8")


def ensure_installed(task: str | None) -> None:
    wanted = requirements(task)
    if stamp_of(wanted).exists():
        return
    say("Installing the libraries. The first time takes a minute or two ...")
    pip = [str(program("python")), "-m", "pip", "install", "--disable-pip-version-check", "--prefer-binary", *wanted]
    if subprocess.call([*pip, "--constraint", str(CONSTRAINTS)], stdout=sys.stderr):
        say("The tested versions could not be installed on this Python. Trying the newest ones ...")
        if subprocess.call(pip, stdout=sys.stderr):
            sys.exit("The installation failed. Check the network connection, and run this again.")
    current = {stamp_of(requirements(each)) for each in (None, *TASKS)}
    for outdated in set(ENVIRONMENT.glob("installed-*")) - current:
        outdated.unlink()
    for stamp in (stamp_of(wanted), stamp_of(requirements(None))):
        stamp.touch()
    subprocess.call([program("python"), "-m", "compileall", "-q", ROOT / "clothing_gui"], stdout=sys.stderr)


def commands(task: str | None, arguments: list[str]) -> list[list[str]]:
    python = str(program("python"))
    if task == "test":
        return [[python, "-m", "pytest", *(arguments or ["-n", "auto", "--maxprocesses", "4"])]]
    if task == "lint":
        ruff = [python, "-m", "ruff"]
        return [[*ruff, "check"], [*ruff, "format", "--check"], [python, "-m", "mypy"], [str(program("lint-imports"))]]
    if task == "build":
        return [[python, str(ROOT / "packaging" / "build.py"), *arguments]]
    return [[python, "-m", "clothing_gui", *arguments]]


def main(arguments: list[str]) -> int:
    write_utf8_to_pipes()
    task = arguments[0] if arguments and arguments[0] in TASKS else None
    ensure_environment()
    ensure_installed(task)
    is_console = task == "lint" or bool({"solve", "import", "--help", "-h", "--version"} & set(arguments[:1]))
    if sys.platform == "linux" and not is_console:
        has_no_screen = task == "test" or (task is None and os.environ.get("QT_QPA_PLATFORM") == "offscreen")
        ensure_qt_libraries(ENVIRONMENT, needs_screen=not has_no_screen)
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    for command in commands(task, arguments[1:] if task else arguments):
        if status := subprocess.call(command, cwd=ROOT if task else None, env=environment):
            return status
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
