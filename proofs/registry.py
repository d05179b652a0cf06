"""Keeps the list of proofs, and hands each a private copy of the shipped source."""

import importlib
from collections.abc import Callable
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from exactsweep._compiled import source_of

Load = Callable[[str], Any]
Proof = Callable[[Load], None]

FOLDER = Path(__file__).parent
PROOFS: dict[str, Proof] = {}
COVERED: dict[str, list[str]] = {}  # for each "module.function", the proofs about it


class ProofError(Exception):
    """A claim does not follow."""


def require(condition: object, claim: str) -> None:
    if not condition:
        raise ProofError(f"cannot show that {claim}")


def shipped(name: str, layer: str = "kernel") -> Any:
    """Run a module's source afresh, so that a proof may trace it and replace its parts."""
    name = f"exactsweep.{layer}.{name}"
    spec = spec_from_file_location(name, source_of(name))
    assert spec is not None and spec.loader is not None
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


def proves(*functions: str) -> Callable[[Proof], Proof]:
    def register(proof: Proof) -> Proof:
        PROOFS[proof.__name__] = proof
        for function in functions:
            COVERED.setdefault(function, []).append(proof.__name__)
        return proof

    return register


def all_proofs() -> dict[str, Proof]:
    for path in sorted(FOLDER.rglob("prove_*.py")):
        importlib.import_module(".".join(path.relative_to(FOLDER.parent).with_suffix("").parts))
    return PROOFS
