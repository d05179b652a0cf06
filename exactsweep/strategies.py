"""The generators of hard inputs as hypothesis strategies. Needs the `testing` extra."""

from collections.abc import Iterable
from typing import Any

from hypothesis import strategies as st

from .oracle.inputs.domains import Domain, Limits
from .oracle.inputs.fitting import placed
from .oracle.inputs.generators import FAMILIES, VARIANTS, family, lattice_side

__all__ = ["hard_points"]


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
