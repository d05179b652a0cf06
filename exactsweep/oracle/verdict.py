"""What a check finds."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..display import Drawable
from ..kernel.points import Points

MAX_FAULTS = 1000  # of each kind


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
    """

    kind: str
    sites: tuple[int, ...]
    message: str
    intruder: int | None = None
    depth: float | None = None
    ulps: float | None = None

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Drawable):
    """The outcome of `check`. It is true if and only if it is ok.

    Attributes:
        faults: what is wrong, at most 1,000 of each kind.
        passes_as_doubles: the answer is wrong for the exact points, but right for their
            nearest doubles.
    """

    faults: tuple[Fault, ...]
    points: Points
    metric: str
    passes_as_doubles: bool = False
    _answer: tuple[Any, Any] = (np.zeros((0, 3), int), np.zeros((0, 2), int))  # triangles, edges

    @property
    def ok(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Verdict: {self._headline()}>"

    def _headline(self) -> str:
        if self.ok:
            return f"ok, a Delaunay triangulation of {len(self.points):,} points ({self.metric})"
        counts = Counter(fault.kind for fault in self.faults)
        return "not a Delaunay triangulation: " + ", ".join(
            f"{kind} ({count:,}{' or more' * (count == MAX_FAULTS)})"
            for kind, count in counts.items()
        )

    def __str__(self) -> str:
        lines, shown = [self._headline()], Counter[str]()
        for fault in self.faults:
            shown[fault.kind] += 1
            if shown[fault.kind] <= 5:
                lines.append(f"  {fault}")
        if self.passes_as_doubles:
            lines.append(
                "It passes if the coordinates are rounded to doubles, as other programs read "
                "them (--numbers float64)."
            )
        return "\n".join(lines)
