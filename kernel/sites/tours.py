"""An order of insertion: random rounds, each along Hilbert's curve (Amenta, Choi and Rote 2003).

It only saves steps. The rounds keep the holes small, and the curve keeps the walks short.
"""

import numpy as np

from ..arrays import FloatArray, Floats, IndexArray, Ints, ints, view
from .rough_ranks import RoughRanks

FEW = 48  # sites, which go in as they are
INDEX_BITS, MOST_LEVELS = 28, 15
LAST_ROUND = 15


def insertion_order(places: Floats) -> Ints:
    """`places` are the sites' x and y in turn."""
    return _toured(places, True)


def hilbert_order(points: FloatArray) -> IndexArray:
    """The same in a single round."""
    return np.asarray(_toured(view(points), False))


def _toured(places: Floats, has_rounds: bool) -> Ints:
    count = len(places) >> 1
    order = ints(count)
    if count <= FEW:
        for at in range(count):
            order[at] = at
        return order
    across, up, levels = RoughRanks(), RoughRanks(), min((count.bit_length() >> 1) + 4, MOST_LEVELS)
    across.fit(places, 0)
    up.fit(places, 1)
    keys: Ints = view(np.empty(count, np.int64))
    # On evenly spread values the cells stay square, so that a long thin set is followed along.
    is_even = across.pieces == 1 and up.pieces == 1
    longest, side = max(across.half_width, up.half_width), (1 << levels) - 1.0
    width = side * (across.half_width / longest if is_even else 1.0)
    height = side * (up.half_width / longest if is_even else 1.0)
    for at in range(count):
        x, y = int(width * across.rank(places[2 * at])), int(height * up.rank(places[2 * at + 1]))
        lap = _round(at) if has_rounds else 0
        keys[at] = (lap << 2 * MOST_LEVELS | _hilbert(x, y)) << INDEX_BITS | at
    np.asarray(keys).sort()
    for at in range(count):
        order[at] = keys[at] & (1 << INDEX_BITS) - 1
    return order


def in_rounds(count: int) -> IndexArray:
    """Return an order for segments: random rounds, each twice the last and in their own order."""
    if count <= FEW:
        return np.arange(count, dtype=np.int32)
    rounds = np.random.default_rng(0).geometric(0.5, count).astype(np.int8)
    return np.argsort(-rounds, kind="stable").astype(np.int32)


def _round(site: int) -> int:
    """Each is about eight times as large as the one before."""
    chance = site * 0x5BD1E995 & 0x7FFFFFFF
    chance, found = (chance ^ chance >> 15) * 0x2C1B3C6D >> 20 & 0x7FFFFFFF, LAST_ROUND
    while found > 8 and chance & 7 == 0:
        chance, found = chance >> 3, found - 1
    return found


def _table() -> Ints:
    """For a pose of the curve and four bits each of x and y, hold eight of the key and a new pose.

    The pose's two bits say whether x and y are mirrored, and whether they are swapped.
    """
    pose, x, y = np.unravel_index(np.arange(1024), (4, 16, 16))
    key = 0 * pose
    for level in (3, 2, 1, 0):
        across, up = x >> level & 1 ^ pose >> 1, y >> level & 1 ^ pose >> 1
        right, high = np.where(pose & 1, up, across), np.where(pose & 1, across, up)
        key, pose = key << 2 | (3 * right ^ high), pose ^ (high ^ 1) * (2 * right + 1)
    found: Ints = view((key << 2 | pose).astype(np.int32))
    return found


CURVE = _table()


def _hilbert(x: int, y: int) -> int:
    key = entry = 0
    for level in range(12, -1, -4):
        entry = CURVE[(entry & 3) << 8 | (x >> level & 15) << 4 | y >> level & 15]
        key = key << 8 | entry >> 2
    return key
