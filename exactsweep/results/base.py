"""What every result has."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ..formats.json_results import document, keywords_part
from ..kernel.arithmetic.numbers import to_fraction
from ..kernel.arrays import IndexArray, read_only
from ..kernel.stages import Decisions, tabulate
from ..metrics.engine import Engine
from ..metrics.methods import Diagram, Triangulated
from ..tables.points import Points
from .saving import Drawable


class Result(Drawable):
    """Derived attributes are computed on first use. Arrays are read-only.

    Attributes:
        points: the exact coordinates, in input order.
        metric: the metric's name.
        method: the sweep that was used.
        route: "exact" for the sweep's own output; "certified" if it was proposed, and then proved
            or mended by exact tests.
    """

    def __init__(
        self, points: Points, engine: Engine[Any], method: str, found: Triangulated | Diagram
    ) -> None:
        self.points, self._engine = points, engine
        self.metric = str(engine.metric)
        self.method = method
        self.route = found.route
        self._counts = found.counts
        self._numbering = found.numbering

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self._engine}: {self._summary()}>"

    @cached_property
    def decisions(self) -> Decisions:
        """For each predicate, how often each stage decided it. For diagnosis only."""
        return tabulate(self._counts)

    @cached_property
    def representative(self) -> IndexArray:
        """int32 (n,): for each point, the first index with its coordinates and its weight."""
        return read_only(self._numbering.first[self._numbering.site_of_point()])

    @cached_property
    def weights(self) -> tuple[Fraction, ...] | None:
        """The weights or the radii that it was made with, if any."""
        found = self._engine.own_weights()
        return None if found is None else tuple(map(to_fraction, found))

    def __getstate__(self) -> dict[str, Any]:
        derived = {
            name
            for name in vars(self)
            if isinstance(getattr(type(self), name, None), cached_property)
        }
        return {name: value for name, value in vars(self).items() if name not in derived}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            setattr(self, name, read_only(value) if isinstance(value, np.ndarray) else value)


def head_of_document(result: Result, kind: str) -> dict[str, Any]:
    names = {"metric": result.metric, "method": result.method, "route": result.route}
    return document(kind, result.points, **names) | keywords_part(result._engine.keywords())


def summary(result: Result) -> str:
    return result._summary()


def counted(count: int, one: str, several: str = "") -> str:
    return f"{count:,} {one if count == 1 else several or one + 's'}"
