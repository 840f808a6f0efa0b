"""Finds the modules of a folder, so that a new method, page or command is one new file."""

from __future__ import annotations

import importlib
import pkgutil
from typing import Any


def discover(package_name: str, attribute: str) -> list[Any]:
    """The value of `attribute` in each module of the package that has one, by module name."""
    package = importlib.import_module(package_name)
    names = sorted(found.name for found in pkgutil.iter_modules(package.__path__))
    modules = [importlib.import_module(f"{package_name}.{name}") for name in names]
    return [getattr(module, attribute) for module in modules if hasattr(module, attribute)]
