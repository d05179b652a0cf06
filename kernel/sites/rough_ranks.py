"""Spreads a column of doubles about evenly over the range from 0 to 1. It only gives hints."""

import numpy as np

from ..arrays import FloatArray, Floats, view

SAMPLES, RUN = 256, 8
CROWDING = 8  # a run of samples this much denser than the average calls for knots
LEAST_WIDTH = 2.0**-1000


class RoughRanks:
    """A monotone map: linear on evenly spread values, and else between knots at their quantiles.

    Values are halved, so that no difference overflows.
    """

    def __init__(self) -> None:
        self.start, self.half_width, self.density, self.pieces = 0.0, LEAST_WIDTH, 0.0, 1

    def fit(self, pairs: Floats, axis: int) -> None:
        """Take one column of some rows of two."""
        if len(pairs):
            least = greatest = pairs[axis]
            for at in range(axis, len(pairs), 2):
                least, greatest = min(least, pairs[at]), max(greatest, pairs[at])
            self.start, self.half_width = (
                0.5 * least,
                max(0.5 * greatest - 0.5 * least, LEAST_WIDTH),
            )
            self.density = 1.0 / self.half_width
            if len(pairs) > 4 * SAMPLES:
                sample = np.asarray(pairs)[axis :: 2 * (len(pairs) // (2 * SAMPLES) | 1)]
                self._place_knots(np.sort(0.5 * sample), 0.5 * greatest)

    def _place_knots(self, sample: FloatArray, end: float) -> None:
        runs = sample[RUN::RUN] - sample[:-RUN:RUN]
        if 4 * ((runs > 0) & (runs < self.half_width / (CROWDING * len(runs)))).sum() > len(runs):
            knots = np.unique([self.start, *sample.tolist(), end])
            self.pieces = len(knots) - 1
            self.knots: Floats = view(knots)
            self.densities: Floats = view(1.0 / np.maximum(np.diff(knots), LEAST_WIDTH))

    def rank(self, value: float) -> float:
        """Each step rounds monotonically, so a lesser rank is that of a lesser value."""
        value *= 0.5
        if self.pieces == 1:
            return _clamped((value - self.start) * self.density)
        piece, left = 0, self.pieces
        while left > 1:
            half = left >> 1
            piece += half * (self.knots[piece + half] <= value)
            left -= half
        return (piece + _clamped((value - self.knots[piece]) * self.densities[piece])) / self.pieces


def _clamped(share: float) -> float:
    return min(share, 1.0) if share > 0.0 else 0.0
