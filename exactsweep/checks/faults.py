"""Faults, and their collection, which turns site numbers back into the user's indices."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..degeneracy.duplicates import Numbering
from ..kernel.errors import InputError, excerpt

MAX_FAULTS = 1000  # of each kind
# Every kind, the gravest first.
KINDS = (
    "crash", "hang", "bad output", "refusal", "index out of range", "unknown corner",
    "missing cell", "invalid cell", "site outside its cell", "repeated triangle", "double cover",
    "overlap", "edges cross", "not connected", "hole", "gap", "wrong site", "wrong sign",
    "vertex missing", "stray vertex", "outside the polygon",
    "segment missing", "site dropped", "flat triangle", "flat edge", "site on an edge",
    "hull not covered", "triangle missing", "stray edge", "square not crossed", "edge not Delaunay",
    "disk not empty",
)  # fmt: skip


def to_kinds(given: Any) -> frozenset[str]:
    kinds = [given] if isinstance(given, str) or not hasattr(given, "__iter__") else list(given)
    for kind in kinds:
        if kind not in KINDS:
            raise InputError(f"{excerpt(kind)} is no kind of fault; there are: {', '.join(KINDS)}")
    return frozenset(kinds)


@dataclass(frozen=True)
class Fault:
    """One way in which an answer is wrong.

    Attributes:
        kind: a short fixed phrase, such as "hole"; docs/oracle.md lists them.
        sites: the points concerned, as indices into the input.
        message: the fault in words.
        intruder: for "disk not empty", the last of `sites`, which is inside the others' disk.
        depth: how far inside it is, as a share of the radius.
        ulps: the same distance, in last places of the largest of their coordinates.
        witness: for a fault in cells, a point at which it shows; for a corner, where it is.
        size: for a fault in cells, its width or its distance, in the input's units.
    """

    kind: str
    sites: tuple[int, ...]
    message: str
    intruder: int | None = None
    depth: float | None = None
    ulps: float | None = None
    witness: tuple[float, float] | None = None
    size: float | None = None

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


class Faults:
    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self.found: list[Fault] = []
        self.counts = Counter[str]()

    def indices(self, sites: Iterable[int]) -> tuple[int, ...]:
        return tuple(int(self.numbering.first[site]) for site in sites)

    def add(self, kind: str, sites: Iterable[int], message: str, **measures: Any) -> None:
        """Record a fault. In the message, {0}, {1}, … are its sites and {all} lists them."""
        indices = self.indices(sites)
        listed = ", ".join(map(str, indices[:12])) + ", ..." * (len(indices) > 12)
        self.record(Fault(kind, indices, message.format(*indices, all=listed), **measures))

    def record(self, fault: Fault) -> None:
        self.counts[fault.kind] += 1
        if self.counts[fault.kind] <= MAX_FAULTS:
            self.found.append(fault)
