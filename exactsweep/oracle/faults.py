"""Collects faults, turning site numbers back into the user's indices."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..degeneracy.duplicates import Numbering
from .verdict import MAX_FAULTS, Fault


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
