"""Bounds on piecewise linear distances."""

import numpy as np

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.numbers import nearest_double
from ..arithmetic.precisions import intervals
from ..arrays import Floats, Ints, view
from ..sites.distances import Distances
from ..sites.numbered import Sites
from ..stages import UNCERTAIN
from .pieces import Pieces

NOT_A_NUMBER = float("nan")


class LinearDistances(Distances):
    """For given classes of its two ends, a distance is the greatest of some linear functions."""

    def __init__(self, sites: Sites, pieces: Pieces) -> None:
        Distances.__init__(self, sites)
        self.axis = -1 if pieces.border_axis is None else pieces.border_axis
        rows: list[float] = []
        starts = [0]
        for own in pieces.of_class:
            for side, rate in enumerate(pieces.birth_rates):
                for time in [piece.time for piece in own if piece.side == side]:
                    terms = time.z_x - rate, time.z_y, time.p_x, time.p_y
                    rows += [nearest_double(term / pieces.pace) for term in terms]
                starts.append(len(rows))
        self.terms: Floats = view(np.array(rows))
        self.starts: Ints = view(np.array(starts, np.int32))

    def _class(self, point: Vector) -> int:
        """Return 0 or 1, or UNCERTAIN.

        A coordinate that rounds to zero is so near the border that the two classes' formulas differ
        by less than the TINY in any radius.
        """
        across = point[1] if self.axis else point[0]
        answer = intervals.sign(across)
        if answer == UNCERTAIN:
            return 0 if across[0] == 0.0 else UNCERTAIN
        return answer < 0

    def _term(self, at: int, value: Interval) -> Interval:
        return intervals.multiply(intervals.around(self.terms[at]), value)

    def between(self, p: Vector, z: Vector) -> Interval:
        pair = 0
        if self.axis >= 0:
            own, side = self._class(p), self._class(z)
            if own == UNCERTAIN or side == UNCERTAIN:
                return NOT_A_NUMBER, NOT_A_NUMBER
            pair = 2 * own + side
        middle, radius = 0.0, 0.0  # a distance is not negative
        for at in range(self.starts[pair], self.starts[pair + 1], 4):
            value, error = intervals.add(
                intervals.add(self._term(at, z[0]), self._term(at + 1, z[1])),
                intervals.add(self._term(at + 2, p[0]), self._term(at + 3, p[1])),
            )
            if value != value or error != error:
                return NOT_A_NUMBER, NOT_A_NUMBER
            middle, radius = max(middle, value), max(radius, error)
        return middle, radius
