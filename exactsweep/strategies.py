"""The generators of hard inputs as hypothesis strategies. Needs the `testing` extra."""

import random
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from hypothesis import strategies as st

from .kernel.errors import InputError
from .oracle.inputs.domains import Domain, Limits
from .oracle.inputs.fitting import placed
from .oracle.inputs.generators import FAMILIES, VARIANTS, family, lattice_side
from .oracle.inputs.outlines import OUTLINES
from .oracle.inputs.polygons import hard_polygon, split

__all__ = ["hard_points", "hard_polygons"]


def hard_points(
    kinds: str | Iterable[str] | None = None,
    *,
    min_size: int = 3,
    max_size: int = 20,
    exact: bool = False,
    domain: Domain | None = None,
) -> st.SearchStrategy[Any]:
    """Return a strategy for degenerate point sets, as float64 (n, 2) arrays.

    Args:
        kinds: names from `testing.GENERATORS`; by default, those of ordinary magnitude.
        min_size, max_size: the number of points.
        exact: give lists of exact pairs instead, which some kinds need to stay degenerate.
        domain: the arrays then have its type, and stay within it. Dropping duplicates may leave
            fewer than `min_size` points.

    >>> lattices = hard_points(["lattice", "tilted-lattice"], max_size=9)
    """
    limits = Limits(domain)
    if kinds is None:
        kinds = limits.domain.kinds or [name for name, each in FAMILIES.items() if each.ordinary]
    names = [kinds] if isinstance(kinds, str) else list(kinds)
    places = [family(kind).place for kind in names]
    max_size = max_size if domain is None else min(max_size, domain.max_points)
    side = lattice_side(max_size)
    step = st.integers(0, side - 1)

    def build(which: int, variant: int, cells: list[tuple[int, int]]) -> Any:
        if exact and domain is None:
            return [places[which](i, j, side, variant) for i, j in cells]
        points = placed(names[which], cells, side, variant, limits)
        return list(map(tuple, points.tolist())) if exact else points

    return st.builds(
        build,
        st.integers(0, len(places) - 1),
        st.integers(0, VARIANTS - 1),
        st.lists(st.tuples(step, step), min_size=min_size, max_size=max_size, unique=True),
    )


def hard_polygons(
    kinds: str | Iterable[str] | None = None, *, max_size: int = 20, domain: Domain | None = None
) -> st.SearchStrategy[Any]:
    """Return a strategy for hard valid polygons, as lists of (k, 2) arrays, the shell first.

    `kinds` are names of the outlines in docs/polygons.md, and `max_size` limits the corners. A
    `domain` gives their type and bounds, and says whether there may be holes and touching rings.

    >>> combs = hard_polygons("comb", max_size=12)
    """
    given = Limits(domain).domain
    most = min(max_size, given.max_points) if domain else max_size
    limits = Limits(replace(given, kinds=given.kinds if kinds is None else kinds, max_points=most))
    if not limits.outlines:
        raise InputError(f"kinds must name an outline; there are: {', '.join(OUTLINES)}")

    def build(kind: str, size: int, seed: int) -> Any:
        return split(*hard_polygon(kind, size, random.Random(seed), limits))

    return st.builds(
        build, st.sampled_from(limits.outlines), st.integers(3, most), st.integers(0, 2**32)
    )
