"""Keeps the list of proofs, and hands each a private copy of the shipped source."""

import importlib
import types
from collections.abc import Callable
from pathlib import Path
from typing import Any

import exactsweep

Load = Callable[[str], Any]
Proof = Callable[[Load], None]

PACKAGE = Path(exactsweep.__file__).parent
PROOFS: dict[str, Proof] = {}
COVERED: dict[str, list[str]] = {}  # for each "module.function", the proofs about it


class ProofError(Exception):
    """A claim does not follow."""


def require(condition: object, claim: str) -> None:
    if not condition:
        raise ProofError(f"cannot show that {claim}")


def shipped(name: str, layer: str = "kernel") -> Any:
    """Run a module's source afresh, so that a proof may trace it and replace its parts."""
    path = PACKAGE / layer / f"{name}.py"
    module = types.ModuleType(f"exactsweep.{layer}.{name}")
    module.__package__ = f"exactsweep.{layer}"
    exec(compile(path.read_text(encoding="utf-8"), path, "exec"), vars(module))
    return module


def proves(*functions: str) -> Callable[[Proof], Proof]:
    def register(proof: Proof) -> Proof:
        PROOFS[proof.__name__] = proof
        for function in functions:
            COVERED.setdefault(function, []).append(proof.__name__)
        return proof

    return register


def all_proofs() -> dict[str, Proof]:
    for path in sorted(Path(__file__).parent.glob("prove_*.py")):
        importlib.import_module(f"proofs.{path.stem}")
    return PROOFS
