"""The commands that wrap the frozen app: an installer on Windows, a disk image on macOS."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from platform import machine

from bundle import APP_NAME, DIST, PROGRAM, ROOT, WORK, app_folder, version

Command = list[str | Path]


def installer_commands(platform: str, environment: Mapping[str, str]) -> list[Command]:
    if platform == "win32":
        return _inno_setup(environment)
    return _disk_image(environment) if platform == "darwin" else []


def _inno_setup(environment: Mapping[str, str]) -> list[Command]:
    usual = Path(environment.get("PROGRAMFILES(X86)", "")) / "Inno Setup 6" / "ISCC.exe"
    compiler = shutil.which("iscc") or (usual if usual.is_file() else None)
    if compiler is None:
        print("Inno Setup 6 was not found, so there is a folder but no installer.")
        return []
    defines = [f"/DVersion={version()}", f"/DSource={app_folder('win32')}"]
    return [[compiler, *defines, f"/O{DIST}", ROOT / "packaging" / "installer.iss"]]


def _disk_image(environment: Mapping[str, str]) -> list[Command]:
    """PyInstaller has signed the app itself, if there is an identity."""
    processor = "apple-silicon" if machine() == "arm64" else "intel"
    image, stage = DIST / f"{PROGRAM}-{version()}-{processor}.dmg", WORK / "disk image"
    commands: list[Command] = [
        ["rm", "-rf", stage],
        ["ditto", app_folder("darwin"), stage / f"{APP_NAME}.app"],
        ["ln", "-s", "/Applications", stage / "Applications"],
        ["hdiutil", "create", "-volname", APP_NAME, "-srcfolder", stage, "-ov", "-format", "UDZO", image],
    ]
    if identity := environment.get("MACOS_SIGNING_IDENTITY"):
        commands.append(["codesign", "--sign", identity, "--timestamp", image])
        account = [environment.get(name, "") for name in ("APPLE_ID", "APPLE_TEAM_ID", "APPLE_APP_PASSWORD")]
        if all(account):
            login = ["--apple-id", account[0], "--team-id", account[1], "--password", account[2]]
            commands += [
                ["xcrun", "notarytool", "submit", image, *login, "--wait"],
                ["xcrun", "stapler", "staple", image],
            ]
    return commands
