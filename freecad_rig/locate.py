"""Finds FreeCAD: its command-line program to run, or its module to import."""

from __future__ import annotations

import importlib
import os
import re
import sys
from functools import lru_cache
from pathlib import Path
from typing import Any, Iterator, Mapping

from freecad_rig.core.errors import RigError

SETTING = "FREECAD_RIG_FREECAD"
OLDEST_VERSION = (0, 20)
HOW_TO_NAME_IT = (
    f"give the path of FreeCADCmd, of FreeCAD's folder or of its AppImage with --freecad or in the variable {SETTING}"
)

_NAMES = ("freecadcmd", "FreeCADCmd", "FreeCADCmd.exe", "freecad.cmd", "freecadcmd-daily")  # freecad.cmd is the snap's
_FOLDERS_WITHIN = ("", "bin", "usr/bin", "Library/bin", "Contents/Resources/bin", "Contents/MacOS")
_FLATPAKS = ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD")
_SYSTEM_LIBRARIES = ("lib/freecad-python3/lib", "lib/freecad/lib", "lib64/freecad/lib64")  # under /usr


def freecad_command(given: str | os.PathLike[str] | None = None) -> tuple[str, ...]:
    """The words that run a Python script in FreeCAD, without its GUI."""
    running = sys.modules.get("FreeCAD")
    own = _command_in(Path(running.getHomePath())) if running else None
    if running and Path(sys.executable).name.lower().startswith("freecadcmd"):
        own = (sys.executable,)
    named = given or (not own and os.environ.get(SETTING, "").strip('" '))
    if named:
        found = _named_command(Path(named).expanduser())
        if not found:
            raise RigError(f"there is no FreeCADCmd at {named}: {HOW_TO_NAME_IT}")
        return found
    found = own or next(filter(None, map(_command_in, usual_places(sys.platform, os.environ, Path("/")))), None)
    if not found:
        raise RigError(
            "FreeCAD was not found, and it is needed to read a FreeCAD document. "
            f"Install version 0.20 or later, or {HOW_TO_NAME_IT}."
        )
    return found


def usual_places(platform: str, variables: Mapping[str, str], root: Path) -> Iterator[Path]:
    """Folders and files that may be FreeCAD, in the order that they are tried."""
    home = Path(variables.get("USERPROFILE" if platform == "win32" else "HOME") or root)
    yield from (Path(folder) for folder in variables.get("PATH", "").split(os.pathsep) if os.path.isabs(folder))
    yield from (Path(prefix) for prefix in (variables.get("CONDA_PREFIX"),) if prefix)
    if platform == "win32":
        for name in ("ProgramW6432", "ProgramFiles", "LOCALAPPDATA"):
            if name in variables:
                yield from _newest_first(Path(variables[name]), Path(variables[name], "Programs"))
        yield home / "scoop/apps/freecad/current"
    elif platform == "darwin":
        yield from _newest_first(root / "Applications", home / "Applications")
        yield from (root / "opt/homebrew", root / "usr/local")
    else:
        yield from (root / "usr", root / "usr/local", root / "snap")
        yield from _newest_first(root / "usr/lib", root / "usr/lib64", root / "opt")
        for store in (home / ".local/share/flatpak", root / "var/lib/flatpak"):
            yield from (store / "app" / name for name in _FLATPAKS)
        yield from _newest_first(home / "Applications", home / "AppImages", home / ".local/bin", home / "bin")
    for conda in ("miniforge3", "mambaforge", "miniconda3", "anaconda3"):
        yield from _newest_first(home / conda / "envs")


def _newest_first(*folders: Path) -> list[Path]:
    found = [path for folder in folders if os.path.isdir(folder) for path in folder.glob("[Ff]ree[Cc][Aa][Dd]*")]
    return sorted(found, key=lambda path: [int(number) for number in re.findall(r"\d+", path.name)], reverse=True)


def _named_command(path: Path) -> tuple[str, ...] | None:
    """A user may name the program with the GUI, which has the one that we want beside it."""
    if path.name in _FLATPAKS or not os.path.isfile(path) or path.suffix.lower() == ".appimage":
        return _command_in(path.absolute())
    return _command_in(path.absolute().parent) if path.stem.lower() == "freecad" else (str(path.absolute()),)


def _command_in(place: Path) -> tuple[str, ...] | None:
    if place.suffix.lower() == ".appimage":
        return (str(place), "freecadcmd") if _is_program(str(place)) else None
    if place.name in _FLATPAKS:
        return ("flatpak", "run", "--command=FreeCADCmd", place.name) if os.path.exists(place) else None
    folders = filter(os.path.isdir, (os.path.join(place, within) for within in _FOLDERS_WITHIN))
    programs = (os.path.join(folder, name) for folder in folders for name in _NAMES)
    return next(((program,) for program in programs if _is_program(program)), None)


def _is_program(path: str) -> bool:
    # Under WSL the path holds Windows programs, which cannot read our files.
    is_foreign = path.endswith(".exe") and path.startswith("/mnt/")
    return os.path.isfile(path) and os.access(path, os.X_OK) and not is_foreign


@lru_cache(maxsize=None)
def import_freecad() -> Any:
    """FreeCAD's module, in this process. Only the version of Python that FreeCAD was built for can load it."""
    if "FreeCAD" not in sys.modules:
        sys.path.extend(folder for folder in _library_folders() if folder not in sys.path)
    try:
        freecad = importlib.import_module("FreeCAD")
    except ImportError:
        raise RigError("FreeCAD cannot be imported into this Python. Run this from FreeCADCmd.") from None
    version = tuple(int(number) for number in freecad.Version()[:2])
    if version < OLDEST_VERSION:
        raise RigError(f"FreeCAD {version[0]}.{version[1]} is too old. Install 0.20 or later, or {HOW_TO_NAME_IT}.")
    _complete_module_path(Path(freecad.getHomePath()), Path(freecad.getResourceDir()))
    return freecad


def _complete_module_path(home: Path, resources: Path) -> None:
    """Imported as a library, Debian's FreeCAD misses its own workbenches, and opens a document less its Bodies."""
    if not (home / "Mod").is_dir() and (resources / "Mod").is_dir():
        folders = [resources / "Mod", *sorted((resources / "Mod").iterdir()), resources / "Ext"]
        sys.path.extend(str(folder) for folder in folders if folder.is_dir() and str(folder) not in sys.path)


def _library_folders() -> list[str]:
    folders = [Path(sys.prefix, "lib"), Path(sys.prefix, "Library/bin")]  # conda's
    if Path("/usr/bin/python3").resolve().name == f"python3.{sys.version_info.minor}":
        folders += [Path("/usr", folder) for folder in _SYSTEM_LIBRARIES]
    return [str(folder) for folder in folders if (folder / "FreeCAD.so").exists() or (folder / "FreeCAD.pyd").exists()]
