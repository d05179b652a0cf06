"""Packages that only some calls need."""

import importlib
from typing import Any

from .errors import MissingPackageError


def optional_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        package = name.partition(".")[0]
        raise MissingPackageError(f"this needs {package}: pip install {package}") from None
