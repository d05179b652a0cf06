"""Which of the given geometries each point and each segment came from."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray
from ..kernel.sites.coordinates import from_rationals, rationals
from .geometries import KINDS, SHELL
from .points import Points, source_of, subset, with_source
from .source import Columns, Source


@dataclass(frozen=True)
class Features:
    """Geometries are numbered in the order in which they were given."""

    of_point: IndexArray  # NONE for a point that was added
    of_segment: IndexArray
    is_ring: NDArray[np.bool_]  # for each segment
    firsts: Points  # each one's first point, with its attributes


def features_of(points: Points) -> Features:
    """Plain points are each a geometry of their own."""
    source = source_of(points)
    paths = np.array([(0, len(points), NONE)]) if source.paths is None else source.paths
    kinds, members = (paths[:, at].repeat(paths[:, 1]) for at in (0, 2))
    members = np.where(members == NONE, np.arange(len(members)), members).astype(np.int32)
    firsts = np.full(max(source.member_count, members.max(initial=NONE) + 1), NONE, np.int32)
    firsts[members[::-1]] = np.arange(len(members))[::-1]
    tails = members[:0] if source.segments is None else source.segments[:, 0]
    is_ring = kinds[tails] >= KINDS.index(SHELL)
    return Features(members, members[tails], is_ring, _rows(points, firsts))


def _rows(points: Points, chosen: IndexArray) -> Points:
    """An empty geometry has no attributes, and stands at the origin."""
    if NONE in chosen:
        return subset(stacked(points, Points([(0, 0)])), chosen % (len(points) + 1))
    old, found = source_of(points), subset(points, chosen)
    if old.labels is None:
        return found
    own = replace(source_of(found), labels=old.labels[chosen], label_names=old.label_names)
    return with_source(found, own)


def stacked(first: Points, second: Points) -> Points:
    one, other = source_of(first), source_of(second)

    def column(source: Source, name: str, count: int) -> list[Any]:
        return list(source.columns.get(name, [None] * count))

    columns: Columns = {
        name: column(one, name, len(first)) + column(other, name, len(second))
        for name in one.columns | other.columns
    }
    source = Source(
        crs=one.crs or other.crs, is_geographic=one.is_geographic or other.is_geographic
    )
    whole = from_rationals(rationals(first) + rationals(second))
    return with_source(whole, replace(source, loaded=columns))


def with_lines(points: Points, lines: Points) -> Features:
    """The points' geometries come first, and so do their segments."""
    own, more = features_of(points), features_of(lines)
    of_segment = np.append(own.of_segment, more.of_segment + np.int32(len(own.firsts)))
    is_ring = np.append(own.is_ring, more.is_ring)
    return Features(own.of_point, of_segment, is_ring, stacked(own.firsts, more.firsts))
