"""Which bend can follow which on a bisector, so that an edge is walked and not searched for."""

from collections import defaultdict
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ...kernel.arithmetic.numbers import sign
from ...kernel.arithmetic.vectors import cross
from ...kernel.arrays import IndexArray
from ...kernel.polygons.pieces import Pieces
from .piece_tables import piece_tables


class BendTables:
    """A part is the straight stretch that two pieces make. Its number depends on the list too."""

    def __init__(self, pieces: Pieces) -> None:
        tables, count = piece_tables(pieces), max(map(len, pieces.of_class))
        self.piece_count = count
        self.first_part = np.zeros(len(tables.first_case), np.int32)  # for each list of cases
        self.part_of = np.zeros(len(tables.vertex_pieces), np.int32)  # for each case
        ends: dict[int, list[int]] = defaultdict(list)
        gates: dict[object, list[int]] = defaultdict(list)
        directions = {}
        lists = [
            (at, range(*cases))
            for at, cases in enumerate(pairwise(tables.first_case.tolist()))
            if cases[0] < cases[1] and cases[0] in tables.bends
        ]
        for place, (number, cases) in enumerate(lists):
            self.first_part[number] = place * count * count
            for case in cases:
                bend = tables.bends[case]
                part = (place * count + bend.pieces[0]) * count + bend.pieces[1]
                self.part_of[case], directions[part] = part, bend.direction
                (gates[number, bend.gate] if bend.is_start else ends[part]).append(case)
        parts = range(len(lists) * count * count)
        self.first_end, self.ends = _flat([ends[part] for part in parts])
        self.ways = np.array([list(map(sign, directions.get(p, (0, 0)))) for p in parts], np.int32)
        following: list[list[int]] = [[] for _ in self.part_of]
        for number, cases in lists:
            for case in (each for each in cases if not tables.bends[each].is_start):
                bend = tables.bends[case]
                # Where both sites' walls coincide, step across the two at once.
                following[case] = sorted(
                    gates[number, bend.gate],
                    key=lambda start: sum(map(int.__eq__, tables.bends[start].pieces, bend.pieces)),
                )
        self.first_start, self.starts = _flat(following)
        self.turns = np.array(  # whether the bisector changes direction, for each entry of `starts`
            [
                bool(cross(tables.bends[end].direction, tables.bends[start].direction))
                for end, starts in enumerate(following)
                for start in starts
            ],
            np.int32,
        )


def _flat(lists: list[list[int]]) -> tuple[IndexArray, IndexArray]:
    starts = np.cumsum([0, *map(len, lists)]).astype(np.int32)
    return starts, np.array([entry for each in lists for entry in each], np.int32)


@lru_cache(maxsize=16)
def bend_tables(pieces: Pieces) -> BendTables:
    return BendTables(pieces)
