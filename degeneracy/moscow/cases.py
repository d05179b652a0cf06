"""Numbers for the pieces of a Moscow wave, and for the ways in which three waves can meet.

Compiled code loops over these and stores them, so they are small integers and not records.

    a piece:  5·(turns + 2) + its place in   INNER -   INNER +   OUTER -   OUTER +   CENTRAL
    a case:   three pieces as digits in base 25, then one bit for the root of a quadratic

`turns` moves the site by whole turns, and the sign is the side of its angle that the piece is on.
Only site 0 has pieces other than the first four with no turns.
"""

INNER, OUTER, CENTRAL, CENTER = 0, 1, 2, 3  # as in kernel/moscow/filters.py
ALL_PIECES = 25


def kind(piece: int) -> int:
    return piece % 5 // 2


def side(piece: int) -> int:
    return 0 if kind(piece) == CENTRAL else 2 * (piece % 5 & 1) - 1


def turns(piece: int) -> int:
    return piece // 5 - 2


def first_piece(of_kind: int) -> int:
    """Return the first piece of a kind that has no turns."""
    return 5 * 2 + 2 * of_kind


def inner_side(piece: int) -> int:
    return side(piece) if kind(piece) == INNER else 0


def may_pair(upper: int, lower: int, by_radius: int, by_angle: int) -> bool:
    """Rule out, given how their sites compare, pieces that are parallel or cannot meet this way."""
    if side(upper) > side(lower) or (side(upper) < 0 < side(lower) and by_angle <= 0):
        return False
    if kind(upper) == kind(lower):
        return side(upper) != side(lower) or (by_angle if kind(upper) == INNER else by_radius) != 0
    if kind(upper) == CENTRAL or kind(lower) == CENTRAL:
        return True
    return by_radius == (1 if kind(upper) == INNER else -1)


def root_count(upper: int, middle: int, lower: int) -> int:
    """Return at how many places three pieces may meet: none if their bisectors are parallel."""
    inner = (kind(upper) == INNER) + (kind(middle) == INNER) + (kind(lower) == INNER)
    sides = inner_side(upper) + inner_side(middle) + inner_side(lower)
    if inner == 0 or sides in (3, -3):
        return 0
    central = kind(upper) == CENTRAL or kind(middle) == CENTRAL or kind(lower) == CENTRAL
    return 2 if inner == 2 and sides == 0 and not central else 1


def case_of(upper: int, middle: int, lower: int, root: int) -> int:
    return ((upper * ALL_PIECES + middle) * ALL_PIECES + lower) * 2 + root


def pieces_of(case: int) -> tuple[int, int, int]:
    digits = case // 2
    return (
        digits // ALL_PIECES // ALL_PIECES,
        digits // ALL_PIECES % ALL_PIECES,
        digits % ALL_PIECES,
    )


def branch(case: int) -> int:
    """Return the sign before the square root."""
    return 1 - 2 * (case & 1)
