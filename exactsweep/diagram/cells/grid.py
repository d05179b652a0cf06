"""A grid of doubles in a box, for rounding cells that cannot be rounded corner by corner.

The box's sides need not lie on the grid. So cells are cut back to its outermost lines, rounded
there, and then drawn out straight to the sides, which thus stay where they were given.

    +-+-----+--+-+      the box
    | +-----+--+ |      the grid's outermost lines
    | | a  / b | |
"""

import math
from itertools import pairwise

from gmpy2 import mpq

from ...kernel.arithmetic.numbers import Point, nearest_double
from ...kernel.errors import InputError
from ...mesh.chains import Ring, Segment, cancelled, sides
from ..window import Window
from .clipping import clipped_ring


class Grid:
    """Its own coordinates count pixels from its lower left corner."""

    def __init__(self, window: Window, most_bits: int = 54) -> None:
        """`most_bits` bounds the bits of the grid's own coordinates."""
        self.box = [mpq(nearest_double(bound)) for bound in window[:4]]
        self.pixel = []
        for low, high in (self.box[::2], self.box[1::2]):
            spacing = math.ulp(math.nextafter(float(max(-low, high)), 0))
            coarse = mpq(2) ** (math.frexp(float((high - low) / 2))[1] + 1 - most_bits)
            self.pixel.append(max(mpq(spacing), coarse) if most_bits < 54 else mpq(spacing))
        self.inner = [
            inwards(window[at] / self.pixel[at % 2]) * self.pixel[at % 2]
            for at, inwards in enumerate((math.ceil, math.ceil, math.floor, math.floor))
        ]
        if self.inner[0] >= self.inner[2] or self.inner[1] >= self.inner[3]:
            raise InputError("the box is too thin for doubles")

    def entered(self, ring: Ring) -> Ring:
        """Cut a ring back to the grid, and give it in the grid's coordinates."""
        (left, bottom), (across, up) = self.inner[:2], self.pixel
        return [((x - left) / across, (y - bottom) / up) for x, y in clipped_ring(ring, self.inner)]

    def left(self, rings: list[Ring]) -> list[Segment]:
        """Return the border in the box of a cell that was rounded to the grid."""
        (left, bottom), (across, up) = self.inner[:2], self.pixel
        border = [
            side
            for ring in rings
            for side in sides([(left + int(x) * across, bottom + int(y) * up) for x, y in ring])
        ]
        for at in range(4):
            border = cancelled(piece for side in border for piece in self._drawn_out(side, at))
        return border

    def _drawn_out(self, side: Segment, at: int) -> list[Segment]:
        axis = at % 2
        if any(end[axis] != self.inner[at] for end in side):
            return [side]
        outer: list[Point] = [(x, self.box[at]) if axis else (self.box[at], y) for x, y in side]
        return list(pairwise([side[0], *outer, side[1]]))
