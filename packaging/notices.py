"""Gather the licences of everything that the frozen app carries."""

import re
import sys
import sysconfig
import tomllib
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from bundle import ROOT

_QT = """Qt, PySide6 and Shiboken are copyright The Qt Company Ltd. and others, and are used under the GNU Lesser
General Public License, version 3, which follows, with the GNU General Public License that it extends.
They are separate, unchanged libraries in this app's folder, which you may replace with your own builds.
Their source is at https://download.qt.io/official_releases/, and the notices of the code that Qt itself
carries are at https://doc.qt.io/qt-6/licenses-used-in-qt.html."""
_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|notice")


def write_notices(path: Path) -> None:
    texts = ROOT / "packaging" / "licences"
    sections = [
        ("Qt", [_QT, *(file.read_text(encoding="utf-8") for file in (texts / "LGPL-3.0.txt", texts / "GPL-3.0.txt"))])
    ]
    homes = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    python = [file.read_text(encoding="utf-8") for home in homes if (file := home / "LICENSE.txt").is_file()]
    sections.append(
        (f"Python {sys.version.split()[0]}", python[:1] or ["Python Software Foundation License, version 2."])
    )
    sections += [(f"{each.name} {each.version}", list(_licence_texts(each))) for each in runtime_distributions()]
    path.write_text(
        "\n\n".join(f"{'=' * 78}\n{title}\n{'=' * 78}\n\n" + "\n\n".join(parts) for title, parts in sections),
        encoding="utf-8",
    )


def runtime_distributions() -> list[metadata.Distribution]:
    """The project's dependencies and theirs, so far as they are installed on this system."""
    waiting = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    found: dict[str, metadata.Distribution] = {}
    while waiting:
        try:
            distribution = metadata.distribution(re.split(r"[^\w.-]", waiting.pop())[0])
        except metadata.PackageNotFoundError:
            continue
        if distribution.name not in found:
            found[distribution.name] = distribution
            waiting += [each for each in distribution.requires or () if "extra" not in each]
    return [found[name] for name in sorted(found, key=str.casefold)]


def _licence_texts(distribution: metadata.Distribution) -> Iterator[str]:
    stated = (
        distribution.metadata.get_all("License-Expression") or distribution.metadata.get_all("License") or ["see below"]
    )
    yield f"Licence: {stated[0].splitlines()[0]}"
    for file in distribution.files or ():
        if ".dist-info" in file.parts[0] and _LICENCE_FILE.search(str(file)):
            yield file.read_binary().decode("utf-8", "replace")
