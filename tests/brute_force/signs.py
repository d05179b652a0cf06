"""The signs of the two determinants, on any numbers."""

from fractions import Fraction


def sign(value):
    return (value > 0) - (value < 0)


def offsets(*points):
    *others, (x, y) = ([Fraction(value) for value in point] for point in points)
    return [(u - x, v - y) for u, v in others]


def turn(*points):
    (a, b), (c, d) = offsets(*points)
    return sign(a * d - b * c)


def incircle(*points):
    rows = offsets(*points)
    triples = zip(rows, rows[1:] + rows[:1], rows[2:] + rows[:2], strict=True)
    return sign(sum((x * x + y * y) * (a * d - b * c) for (x, y), (a, b), (c, d) in triples))
