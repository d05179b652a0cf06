"""Chooses between the compiled modules in this folder and the sources they were built from.

A compiled module's file name holds a digest of every source that went into it, so after an edit
the old file is never looked for. Compiled modules call each other through C pointers: either all
of them are used or none. setup.py runs this file too, so it imports the standard library only.
"""

import hashlib
import os
import re
import sys
import warnings
from collections.abc import Sequence
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path

FOLDER = Path(__file__).parent
PACKAGE = FOLDER.parent


def hot_modules() -> dict[str, Path]:
    """Return the source of each module that has a .pxd beside it, by module name."""
    declarations = sorted([*PACKAGE.glob("*.pxd"), *PACKAGE.glob("*/*.pxd")])
    return {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path.with_suffix(".py")
        for path in declarations
        if path.stem != "__init__"
    }


def build_names() -> dict[str, str]:
    """Return the file name, less its suffix, that a fresh build gives each hot module."""
    sources = hot_modules()
    declared = {path.stem: path.with_suffix(".pxd").read_bytes() for path in sources.values()}
    cimported = {
        stem: set(re.findall(r"\w+", " ".join(re.findall(".*cimport.*", text.decode()))))
        for stem, text in declared.items()
    }
    names = {}
    for module, source in sources.items():
        digest = hashlib.sha256(source.read_bytes())
        needed = [source.stem]
        for stem in needed:
            digest.update(declared[stem])
            needed += sorted((cimported[stem] & declared.keys()) - set(needed))
        names[module] = f"{source.stem}_{digest.hexdigest()[:16]}"
    return names


class _Finder:
    def __init__(self, files: dict[str, Path]) -> None:
        self.files = files

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        return spec_from_file_location(name, self.files[name]) if name in self.files else None


def activate() -> str:
    """Route imports to the compiled modules if all are fresh, and return the mode that runs."""
    suffix = EXTENSION_SUFFIXES[0]
    if os.environ.get("EXACTSWEEP_INTERPRETED", "0") not in ("", "0"):
        return "interpreted"
    files = {module: FOLDER / (name + suffix) for module, name in build_names().items()}
    if files and all(file.exists() for file in files.values()):
        sys.meta_path.insert(0, _Finder(files))
        return "compiled"
    if any(FOLDER.glob("*" + suffix)):
        warnings.warn(
            "exactsweep's sources differ from those it was compiled from, so it runs "
            "interpreted; `make build` compiles them again",
            RuntimeWarning,
            stacklevel=2,
        )
    return "interpreted"
