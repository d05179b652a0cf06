"""The inside of some rings, in a mesh that has their sides. Sites are in order along any line."""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view
from ..kernel.sites.numbered import Sites
from .segments import Segments

VALID, DOUBLED, MISPLACED = 0, 1, 2


def inward_sides(
    sites: Sites, corners: IndexArray, sizes: list[int], holes: list[bool]
) -> IndexArray:
    """Return each corner's side, turned so that the inside should be on its left.

    A ring runs counter-clockwise if, of its sides at its least corner, the rightmost leaves it.
    """
    ring: Ints = view(corners)
    ends, start = ints(2 * len(ring)), 0
    for number in range(len(sizes)):
        size: int = sizes[number]
        least, rightmost, is_left = ring[start], NONE, True
        for at in range(start, start + size):
            least = min(least, ring[at])
            ends[2 * at], ends[2 * at + 1] = (
                ring[at],
                ring[at + 1 if at + 1 < start + size else start],
            )
        for at in range(2 * start, 2 * (start + size)):
            other = ends[at ^ 1]
            if ends[at] == least != other and (
                rightmost == NONE or sites.orientation(least, rightmost, other) < 0
            ):
                rightmost, is_left = other, at & 1 == 0
        if is_left == holes[number]:
            for at in range(start, start + size):
                ends[2 * at], ends[2 * at + 1] = ends[2 * at + 1], ends[2 * at]
        start += size
    return np.asarray(ends).reshape(-1, 2)


class Interior:
    """Rings are valid if a flood from the left of their sides never reaches the right of one."""

    def __init__(self, inserted: Segments) -> None:
        self.inserted, self.mesh = inserted, inserted.mesh
        self.sides: Ints = ints(self.mesh.size, NONE)  # the one that runs along each half-edge
        self.is_inside: Ints = ints(self.mesh.size // 3)
        self.culprit, self.parts, self.pieces = NONE, 0, 0

    def flood(self) -> int:
        """Return VALID, or what is wrong with the side `culprit`."""
        is_misplaced, is_whole = False, ints(len(self.inserted.ends) >> 1)
        for edge in range(self.mesh.size):
            side = self.inserted.owners[edge]
            if (
                side != NONE
                and self.inserted.ends[2 * side] == self.mesh.corners[edge]
                and self.inserted.ends[2 * side + 1] == self.mesh.head(edge)
            ):
                self.sides[edge], is_whole[side], self.pieces = side, True, self.pieces + 1
        for side in range(len(is_whole)):
            p, q = self.inserted.ends[2 * side], self.inserted.ends[2 * side + 1]
            while p != q and not is_whole[side]:
                edge = self.inserted.first_piece(p, q)
                if edge == NONE:  # it has only the outside of the hull on its left
                    self.culprit, is_misplaced = side, True
                    break
                twin = self.mesh.twins[edge]
                if self.sides[edge] != NONE or (twin != NONE and self.sides[twin] != NONE):
                    self.culprit = side
                    return DOUBLED
                self.sides[edge], p, self.pieces = side, self.mesh.head(edge), self.pieces + 1
        if is_misplaced:
            return DOUBLED if self.inserted.runs.have_merged else MISPLACED
        stack = ints(self.mesh.size // 3)
        for seed in range(self.mesh.size):
            if self.sides[seed] == NONE or self.is_inside[seed // 3]:
                continue
            self.is_inside[seed // 3], stack[0], depth = True, seed // 3, 1
            self.parts += 1
            while depth:
                depth -= 1
                first = 3 * stack[depth]
                for edge in range(first, first + 3):
                    twin = self.mesh.twins[edge]
                    if self.sides[edge] != NONE:
                        continue
                    if twin == NONE or self.sides[twin] != NONE:
                        self.culprit = max(
                            self.sides[seed], NONE if twin == NONE else self.sides[twin]
                        )
                        return MISPLACED
                    if not self.is_inside[twin // 3]:
                        self.is_inside[twin // 3], stack[depth] = True, twin // 3
                        depth += 1
        return VALID

    def triangles(self, names: IndexArray) -> IndexArray:
        """Return those inside, with each site as `names` has it."""
        name: Ints = view(names)
        found, size = ints(self.mesh.size), 0
        for edge in range(self.mesh.size):
            found[size] = name[self.mesh.corners[edge]]
            size += self.is_inside[edge // 3]
        return np.asarray(found)[:size].reshape(-1, 3)

    def border(self) -> IndexArray:
        """Return the pieces of the sides, with the inside on their left."""
        found, size = ints(2 * self.pieces), 0
        for edge in range(self.mesh.size):
            if self.sides[edge] != NONE:
                found[size], found[size + 1] = self.mesh.corners[edge], self.mesh.head(edge)
                size += 2
        return np.asarray(found).reshape(-1, 2)
