"""Find the system libraries that Qt lacks on a bare Linux, and install them or say how."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

# For each package manager: its command, what Qt always needs, and what a real screen adds.
PACKAGES = {
    "apt-get": (
        "apt-get update && apt-get install -y --no-install-recommends",
        "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon0 fonts-dejavu-core",
        "libxkbcommon-x11-0 libx11-xcb1 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 "
        "libxcb-render-util0 libxcb-shape0 libxcb-sync1 libxcb-xfixes0 libxcb-xkb1",
    ),
    "dnf": (
        "dnf install -y",
        "mesa-libEGL mesa-libGL glib2 fontconfig dbus-libs libxkbcommon dejavu-sans-fonts",
        "libxkbcommon-x11 libX11-xcb xcb-util-cursor xcb-util-wm xcb-util-image xcb-util-keysyms xcb-util-renderutil",
    ),
    "pacman": (
        "pacman -S --needed --noconfirm",
        "libglvnd glib2 fontconfig dbus libxkbcommon ttf-dejavu",
        "libxkbcommon-x11 xcb-util-cursor xcb-util-wm xcb-util-image xcb-util-keysyms xcb-util-renderutil",
    ),
}


def missing_libraries(environment: Path, needs_screen: bool) -> list[str]:
    plugin = "libqxcb.so" if needs_screen else "libqoffscreen.so"
    patterns = ("lib/libQt6Widgets.so.6", f"plugins/platforms/{plugin}")
    files = [
        file for pattern in patterns for file in environment.glob(f"lib/python*/site-packages/PySide6/Qt/{pattern}")
    ]
    if not files or not shutil.which("ldd"):
        return []
    listing = subprocess.run(["ldd", *files], capture_output=True, text=True, check=False).stdout
    has_font = any(
        next(Path(folder).rglob("*.[ot]t[fc]"), None) for folder in ("/usr/share/fonts", "/usr/local/share/fonts")
    )
    return sorted(set(re.findall(r"(\S+) => not found", listing))) + ["a font"] * (not has_font)


def install_command(needs_screen: bool) -> str | None:
    for manager, (command, always, for_screen) in PACKAGES.items():
        if shutil.which(manager):
            return f"{command} {always} {for_screen * needs_screen}".strip()
    return None


def as_administrator() -> list[str] | None:
    """The prefix that gives the right to install without asking for a password, if there is one."""
    if os.geteuid() == 0:
        return []
    has_sudo = (
        shutil.which("sudo")
        and subprocess.run(["sudo", "-n", "true"], capture_output=True, check=False).returncode == 0
    )
    return ["sudo", "-n"] if has_sudo else None


def ensure_qt_libraries(environment: Path, needs_screen: bool) -> None:
    missing = missing_libraries(environment, needs_screen)
    if not missing:
        return
    print(f"Qt needs these, which this system lacks: {', '.join(missing)}.", file=sys.stderr, flush=True)
    command, prefix = install_command(needs_screen), as_administrator()
    if command is None:
        sys.exit("Install them with the system's package manager, and run this again.")
    if prefix is not None:
        print("Installing them ...", file=sys.stderr, flush=True)
        subprocess.call([*prefix, "env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", command], stdout=sys.stderr)
    if prefix is None or missing_libraries(environment, needs_screen):
        sys.exit(f"Install them with this command, and run this again:\n\n    sudo sh -c '{command}'")
