"""Chooses between the compiled modules in this folder and the sources they were built from.

A compiled module's file name holds a digest of every source that went into it and of the recipe,
which is Cython's version and the compiler's flags. So after an edit the old file is never looked
for. Compiled modules call each other through C pointers: either all of them are used or none.

A module that runs on any type of number stays Python. Its `name_in_doubles.pxd` specializes it to
doubles, as a compiled module of that name. setup.py runs this file too, so it imports the standard
library only.
"""

import hashlib
import os
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import resolve_name, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

FOLDER = Path(__file__).parent
PACKAGE = FOLDER.parent
RECIPE = FOLDER / "recipe.txt"  # the build writes it
SHARED = "exactsweep._compiled.shared"  # Cython's own code for memoryviews, built once for all
IN_DOUBLES = "_in_doubles"
LARGE_JOB = 10_000  # points


def declarations() -> dict[str, Path]:
    """Return each .pxd, at any depth, by the name of its module."""
    paths = (
        Path(folder, name)
        for folder, _, names in os.walk(PACKAGE, followlinks=True)
        for name in names
        if name.endswith(".pxd")
    )
    return {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in sorted(paths)
    }


def source_of(module: str) -> Path:
    return PACKAGE.parent / (module.removesuffix(IN_DOUBLES).replace(".", "/") + ".py")


def _cimported(module: str, declaration: bytes) -> Iterator[str]:
    """Yield names among which is every module of ours that the declaration cimports."""
    for source, names in re.findall(r"(?m)^from (\.\S*) cimport (.*)", declaration.decode()):
        source = resolve_name(source, module.rpartition(".")[0])
        yield from (source, *(f"{source}.{name}" for name in re.findall(r"\w+", names)))


def build_names(recipe: bytes) -> dict[str, str]:
    """Return the file name, less its suffix, that a build by this recipe gives each module."""
    paths = declarations()
    declared = {module: path.read_bytes() for module, path in paths.items()}
    uses = {module: set(_cimported(module, text)) for module, text in declared.items()}
    names = {SHARED: f"shared_{hashlib.sha256(recipe).hexdigest()[:16]}"}
    for module, path in paths.items():
        digest = hashlib.sha256(recipe + module.encode() + source_of(module).read_bytes())
        needed = [module]
        for each in needed:
            digest.update(declared[each])
            needed += sorted((uses[each] & declared.keys()) - set(needed))
        names[module] = f"{path.stem}_{digest.hexdigest()[:16]}"
    return names


class _Finder:
    def __init__(self, files: dict[str, Path]) -> None:
        self.files = files

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        return spec_from_file_location(name, self.files[name]) if name in self.files else None


def _interpreted_on_request() -> bool:
    return os.environ.get("EXACTSWEEP_INTERPRETED", "0") not in ("", "0")


@cache
def activate() -> str:
    """Route imports to the compiled modules if all are fresh, and return the mode that runs."""
    suffix = EXTENSION_SUFFIXES[0]
    if _interpreted_on_request() or not any(FOLDER.glob("*" + suffix)):
        return "interpreted"
    names = build_names(RECIPE.read_bytes() if RECIPE.exists() else b"")
    files = {module: FOLDER / (name + suffix) for module, name in names.items()}
    if all(file.exists() for file in files.values()):
        sys.meta_path.insert(0, _Finder(files))
        return "compiled"
    warnings.warn(
        "exactsweep's sources differ from those it was compiled from, so it runs "
        "interpreted; `make build` compiles them again",
        RuntimeWarning,
        stacklevel=2,
    )
    return "interpreted"


@cache
def in_doubles(module: ModuleType) -> Any:
    """Return the compiled form of a module that runs on any type of number, if there is one."""
    return import_module(module.__name__ + IN_DOUBLES) if activate() == "compiled" else module


def warn_if_slow(point_count: int) -> None:
    """Say, once, that a large job runs interpreted although nobody asked for that."""
    if point_count >= LARGE_JOB and activate() != "compiled" and not _interpreted_on_request():
        _warn_once()


@cache
def _warn_once() -> None:
    warnings.warn(
        "exactsweep is running interpreted, about a hundred times slower; "
        "install it again where there is a C compiler",
        stacklevel=4,
    )
