"""The generators of hard inputs as hypothesis strategies. Needs the `testing` extra."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from hypothesis import strategies as st

from .degeneracy.generators import FAMILIES, VARIANTS, family, lattice_side
from .kernel.points import Points

__all__ = ["hard_points"]


def hard_points(
    kinds: str | Iterable[str] | None = None,
    *,
    min_size: int = 3,
    max_size: int = 20,
    exact: bool = False,
) -> st.SearchStrategy[Any]:
    """Return a strategy for degenerate point sets, as float64 (n, 2) arrays.

    Args:
        kinds: names from `testing.GENERATORS`; by default, those of ordinary magnitude.
        exact: give lists of exact pairs instead, which some kinds need to stay degenerate.
    """
    if kinds is None:
        kinds = [name for name, each in FAMILIES.items() if each.ordinary]
    places = [family(kind).place for kind in ([kinds] if isinstance(kinds, str) else kinds)]
    side = lattice_side(max_size)
    step = st.integers(0, side - 1)

    def build(which: int, variant: int, cells: list[tuple[int, int]]) -> Any:
        points = [places[which](i, j, side, variant) for i, j in cells]
        return points if exact else np.asarray(Points(points), float)

    return st.builds(
        build,
        st.integers(0, len(places) - 1),
        st.integers(0, VARIANTS - 1),
        st.lists(st.tuples(step, step), min_size=min_size, max_size=max_size, unique=True),
    )
