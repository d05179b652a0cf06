"""What every result has."""

import importlib
from functools import cached_property
from typing import Any

import numpy as np

from .degeneracy.duplicates import Numbering
from .display import Drawable
from .kernel.arrays import IndexArray, read_only
from .kernel.errors import MissingPackageError
from .kernel.metrics import Metric
from .kernel.points import Points
from .kernel.stages import Decisions


class Result(Drawable):
    """Derived attributes are computed on first use. Arrays are read-only.

    Attributes:
        points: the exact coordinates, in input order.
        metric: the metric's name.
        method: the sweep that was used.
        decisions: for each predicate, how often each stage decided it. For diagnosis only.
    """

    def __init__(
        self,
        points: Points,
        metric: Metric,
        method: str,
        numbering: Numbering,
        decisions: Decisions,
    ) -> None:
        self.points = points
        self.metric = str(metric)
        self.method = method
        self.decisions = decisions
        self._metric = metric
        self._numbering = numbering

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self.metric}: {self._summary()}>"

    @cached_property
    def representative(self) -> IndexArray:
        """int32 (n,): for each point, the first index with its coordinates."""
        return read_only(self._numbering.first[self._numbering.site_of_point()])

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


def optional_module(name: str, remedy: str) -> Any:
    """Import a package that exactsweep does not require."""
    try:
        return importlib.import_module(name)
    except ImportError:
        raise MissingPackageError(f"this needs {name.partition('.')[0]}: {remedy}") from None


def counted(count: int, one: str, several: str = "") -> str:
    return f"{count:,} {one if count == 1 else several or one + 's'}"
