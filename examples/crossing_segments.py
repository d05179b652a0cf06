"""Bentley and Ottmann's sweep for segments that cross. No input is a special case.

It runs on perturbed ends, so no segment is upright, no two share a point, and no events coincide.
"""

import bisect
import functools
import heapq

import exactsweep as xs


def crossing_x(a, b, c, d):
    """Return a numerator and a denominator, which is positive if ab rises through cd."""
    below = (d[0] - c[0]) * (b[1] - a[1]) - (d[1] - c[1]) * (b[0] - a[0])
    share = (d[0] - c[0]) * (c[1] - a[1]) - (d[1] - c[1]) * (c[0] - a[0])
    return a[0] * below + share * (b[0] - a[0]), below


@xs.predicate(2, 2)
def end_order(p, q):
    return p[0] - q[0]


@xs.predicate(2, 2, 2, 2, 2)
def crossing_to_end(a, b, c, d, p):
    x, below = crossing_x(a, b, c, d)
    return x - p[0] * below


@xs.predicate(*[2] * 8)
def crossing_order(a, b, c, d, e, f, g, h):
    (x, below), (other_x, other_below) = crossing_x(a, b, c, d), crossing_x(e, f, g, h)
    return x * other_below - other_x * below


def crossing_pairs(segments):
    """Return the pairs (i, j) of segments that pass through each other, with i < j."""
    ends = [end for segment in segments for end in segment]  # segment i has 2i and 2i + 1
    turn = xs.kernel.orientation

    def moved(predicate, *ranks):
        return predicate.perturbed(*(ends[at] for at in ranks), ranks=ranks)

    def unmoved(predicate, *ranks):
        return predicate(*(ends[at] for at in ranks))

    def cross(sign, s, t):
        return all(sign(turn, *u, v[0]) * sign(turn, *u, v[1]) < 0 for u, v in ((s, t), (t, s)))

    def watch(at):
        """Queue the crossing of two neighbours, if the lower has yet to rise through the upper."""
        if 0 < at < len(status):
            lower, upper = status[at - 1 : at + 1]
            if cross(moved, lower, upper) and moved(turn, *upper, lower[0]) < 0:
                heapq.heappush(queue, by_x(lower + upper))

    by_x = functools.cmp_to_key(lambda s, t: s != t and moved(crossing_order, *s, *t))
    status, queue, found = [], [], []  # the status has the ends (left, right), from the bottom up
    for end in sorted(
        range(len(ends)), key=functools.cmp_to_key(functools.partial(moved, end_order))
    ):
        while queue and moved(crossing_to_end, *queue[0].obj, end) < 0:
            event = heapq.heappop(queue).obj
            lower, upper, at = event[:2], event[2:], status.index(event[:2])
            if status[at + 1 : at + 2] == [upper]:  # it may have been queued twice
                status[at : at + 2] = upper, lower
                found.append((lower, upper))
                watch(at)
                watch(at + 2)
        if (end ^ 1, end) in status:
            del status[at := status.index((end ^ 1, end))]
        else:
            at = bisect.bisect(status, 0, key=lambda segment: -moved(turn, *segment, end))
            status.insert(at, (end, end ^ 1))
            watch(at + 1)
        watch(at)
    # Segments that only touch or overlap may have been moved across each other.
    kept = (pair for pair in found if cross(unmoved, *pair))
    return sorted(tuple(sorted(segment[0] // 2 for segment in pair)) for pair in kept)


if __name__ == "__main__":
    star = [((-1, -1), (1, 1)), ((0, -1), (0, 1)), ((-1, 1), (1, -1)), ((0, 0), (1, 0))]
    print(crossing_pairs(star))
