"""The float stage for points that are no sites: queries, and the rows of the public predicates."""

import math
from dataclasses import replace
from typing import Any

from .prove_filters import OFFSET_ERROR, nearest_double
from .registry import Load, proves, require
from .symbolic import minus, require_equal, squared_distance
from .tracing import ETA, Trace, Traced, U, at_most, paths, rational, require_interval


def sites_then_query(load: Load, trace: Trace, count: int) -> list[Traced]:
    """Return the coordinates of any sites, and of any query that `Queries.load` lets through."""
    largest = rational(load("sites.queries").LARGEST_QUERY)
    query = [trace.input(4 * U, ETA, largest) for _ in range(2)]
    sites = [nearest_double(load, trace) for _ in range(2 * count)]
    return sites + [replace(each, error=each.error + 4 * ETA) for each in query]


def enclosed_value(ends: tuple[Traced, Traced], inputs: list[Traced]) -> Any:
    value = ends[0].origin[1]
    # A factor that underflowed is off by ETA, times the other factor, which is bounded.
    for factor in inputs:
        value.error += value.error.coeff(factor.size) * (factor.largest - factor.size)
    require(len(value.inputs) == len(inputs), "a NaN in any argument reaches both ends")
    return require_interval(*ends).ideal


@proves("sites.query_filters.squared_distance")
def distance_to_a_query_bound(load: Load) -> None:
    inputs = sites_then_query(load, Trace([]), 1)
    u, v, x, y = (each.ideal for each in inputs)
    found = enclosed_value(load("sites.query_filters").squared_distance(*inputs), inputs)
    require_equal(found, squared_distance((u, v), (x, y)), "it is the squared distance")


@proves("sites.query_filters.side")
def side_of_a_query_bound(load: Load) -> None:
    inputs = sites_then_query(load, Trace([]), 2)
    p, q, z = ((x.ideal, y.ideal) for x, y in zip(inputs[::2], inputs[1::2], strict=True))
    found = enclosed_value(load("sites.query_filters").side(*inputs), inputs)
    require_equal(
        found, load("arithmetic.vectors").cross(minus(q, p), minus(z, p)), "it is the turn"
    )


@proves("arithmetic.turn_filters.difference")
def differences_of_doubles_are_as_the_filters_assume(load: Load) -> None:
    # The zoom adds one rounding, unless the result is subnormal or infinite.
    filters = load("arithmetic.turn_filters")
    smallest, largest = rational(filters.SMALLEST_OFFSET), rational(filters.LARGEST_OFFSET)
    require(smallest >= 2**52 * ETA, "a result in range is a normal double")
    require(largest <= 5 * rational(load("sites.frames").LARGEST_COORDINATE), "it is not too large")

    class Gap:
        """One rounded subtraction, which is zero only if the doubles are equal."""

        def __init__(self, trace: Trace) -> None:
            self.value, self.zoom = trace.input(U), trace.input()
            self.scaled = replace(
                trace.input(1 / (1 - U) ** 2 - 1), ideal=self.value.ideal * self.zoom.ideal
            )

        def __sub__(self, other: object) -> "Gap":
            return self

        def __eq__(self, other: Any) -> bool:
            return bool(self.value == other)

        def __mul__(self, zoom: Traced) -> Traced:
            return self.scaled

    def run(trace: Trace) -> Any:
        gap = Gap(trace)
        return gap, filters.difference(gap, None, gap.zoom)

    for trace, (gap, result) in paths(run):
        if isinstance(result, float):
            zero = result == 0 and trace.zeros() == [gap.value.size]
            require(zero or math.isnan(result), "a constant is the true zero, or gives up")
            continue
        require(result is gap.scaled, "it is the scaled difference")
        require(at_most(result.error, OFFSET_ERROR * result.size), "it is accurate")
        _, (size, _, low, above), (high, _, same, below) = trace.facts
        require(size is same and size.origin == ("abs", result), "its size is guarded")
        require(above and below and low.size == smallest and high.size == largest, "it is in range")
