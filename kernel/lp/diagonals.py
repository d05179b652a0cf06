r"""Which diagonal of a convex quadrilateral is Delaunay under Lp, with no certified centre.

   r          Take any point z. If p and q are both nearer to it than r and s are, a disk about
 /   \        z holds just those two, and shrinks to one through them. Two disks' borders cross
p--z--q       at most twice, so s is outside the disk through p, q and r. The same goes the
 \   /        other way round. Near a tie, the point to try is where the two diagonals'
   s          bisectors cross.
"""

from ..arithmetic import balls
from ..arithmetic.intervals import Vector
from ..arithmetic.limbs import Limbs
from ..arithmetic.precisions import intervals
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, FLOAT, IN_DISK, SYMMETRY, UNCERTAIN
from . import double_double, filters, guesses

Balls = tuple[tuple[float, float, float], tuple[float, float, float]]

COARSE, FINE, ROUNDS = 2.0**-4, 2.0**-30, 50  # when guessing stops
NEWTON_STEPS, LARGEST_RESIDUAL = 4, 2.0**500
NOT_A_NUMBER = float("nan")


def are_symmetric(limbs: Limbs, a: int, b: int, c: int, d: int) -> bool:
    """Tell whether a symmetry of the disk swaps a with b and c with d, and puts all on one disk."""
    limbs.begin(a)
    ux, uy = limbs.offset(b, a)
    vx, vy = limbs.offset(d, c)
    wx = limbs.add(limbs.difference(2 * a, 2 * c), limbs.difference(2 * b, 2 * d))
    wy = limbs.add(limbs.difference(2 * a + 1, 2 * c + 1), limbs.difference(2 * b + 1, 2 * d + 1))
    if limbs.sign(limbs.cross(ux, uy, vx, vy)) == 0:  # two pairs with one mirror line
        slant = limbs.multiply(limbs.multiply(ux, uy), limbs.cross(ux, uy, uy, ux))
        return limbs.sign(slant) == 0 and limbs.sign(limbs.dot(ux, uy, wx, wy)) == 0
    # Two diameters: they have one middle, and the same two lengths along the axes.
    u_area, v_area = limbs.multiply(ux, uy), limbs.multiply(vx, vy)
    return (
        limbs.sign(limbs.dot(wx, wy, wx, wy)) == 0
        and limbs.sign(limbs.subtract(limbs.dot(ux, uy, ux, uy), limbs.dot(vx, vy, vx, vy))) == 0
        and limbs.sign(limbs.cross(u_area, v_area, v_area, u_area)) == 0
    )


class Diagonals:
    """Inside, positions are offsets from p, zoomed so that they are about 1."""

    def __init__(self, sites: Sites, m: int, k: int) -> None:
        self.sites, self.m, self.k = sites, m, k
        self.filters = filters.LpFilters(intervals, m, k)
        self.exponent = m / (1.0 * k)
        self.zoom = self.shrink = 1.0

    def _offset(self, site: int, p: int) -> Vector:
        x, y = self.sites.zoomed_offset(site, p, self.zoom)
        across = intervals.multiply(intervals.around(x), (self.shrink, 0.0))
        return across, intervals.multiply(intervals.around(y), (self.shrink, 0.0))

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        """Take a left turn p, q, r. Answer UNCERTAIN unless s is on the right of p, q."""
        sites = self.sites
        if sites.orientation(q, p, s) <= 0:
            return UNCERTAIN
        if sites.orientation(r, p, s) <= 0 or sites.orientation(s, q, r) <= 0:
            return self._booked(-1, FLOAT)
        self.zoom, self.shrink = sites.zoom(q, r, s, p), 1.0
        e, c, d = self._offset(q, p), self._offset(r, p), self._offset(s, p)
        size = abs(e[0][0]) + abs(e[1][0]) + abs(c[0][0] - d[0][0]) + abs(c[1][0] - d[1][0])
        self.shrink = 2.0 / size if size > 0.0 else NOT_A_NUMBER
        e, c, d = self._offset(q, p), self._offset(r, p), self._offset(s, p)
        x, y, answer = 0.5 * e[0][0], 0.5 * e[1][0], UNCERTAIN
        if self._is_clear_of(x, y, c) and self._is_clear_of(x, y, d):
            answer = self._nearer_pair(x, y, e, c, d)
        for attempt in range(2):
            if answer != UNCERTAIN:
                break
            try:
                x, y = guesses.guess_crossing(
                    e[0][0], e[1][0], c[0][0], c[1][0], d[0][0], d[1][0], x, y,
                    self.exponent, FINE if attempt else COARSE, ROUNDS,
                )  # fmt: skip
            except OverflowError:  # only the interpreter raises this
                return UNCERTAIN
            answer = self._nearer_pair(x, y, e, c, d)
        if answer != UNCERTAIN:
            return self._booked(answer, FLOAT)
        if sites.has_limbs and (
            are_symmetric(sites.limbs(), p, s, r, q)
            or are_symmetric(sites.limbs(), p, r, s, q)
            or are_symmetric(sites.limbs(), p, q, r, s)
        ):
            return self._booked(0, SYMMETRY)
        return self._booked(self._closely(x, y, p, q, r, s), DOUBLE_DOUBLE)

    def _is_clear_of(self, x: float, y: float, site: Vector) -> bool:
        """Guess whether a site is outside the disk about (x, y) through the origin."""
        across, up, p = abs(x - site[0][0]), abs(y - site[1][0]), self.exponent
        if max(across, up) > abs(x) + abs(y):
            return True
        own = x * guesses.slope(x, p) + y * guesses.slope(y, p)
        return across * guesses.slope(across, p) + up * guesses.slope(up, p) > own

    def _booked(self, answer: int, stage: int) -> int:
        self.sites.counts[IN_DISK + stage] += answer != UNCERTAIN
        return answer

    def _nearer_pair(self, x: float, y: float, e: Vector, c: Vector, d: Vector) -> int:
        z = (x, 0.0), (y, 0.0)
        own = self.filters.norm(z, ((0.0, 0.0), (0.0, 0.0)))
        return self.filters.nearer_pair(
            own, self.filters.norm(z, e), self.filters.norm(z, c), self.filters.norm(z, d)
        )

    def _ball_offset(self, site: int, p: int) -> Balls:
        x, y = self.sites.rough_ball_offset(site, p)
        factor = self.zoom * self.shrink, 0.0, 0.0
        return balls.multiply(x, factor), balls.multiply(y, factor)

    def _gradient(self, z: Balls, a: Balls, b: Balls) -> tuple[float, float]:
        """Return about that of N(z - a) - N(z - b)."""
        x, y, p = z[0][0], z[1][0], self.exponent
        across = guesses.slope(x - a[0][0], p) - guesses.slope(x - b[0][0], p)
        return p * across, p * (guesses.slope(y - a[1][0], p) - guesses.slope(y - b[1][0], p))

    def _closely(self, x: float, y: float, p: int, q: int, r: int, s: int) -> int:
        """Take Newton's steps in double-doubles."""
        o, e = self._ball_offset(p, p), self._ball_offset(q, p)
        c, d = self._ball_offset(r, p), self._ball_offset(s, p)
        z, m, k = ((x, 0.0, 0.0), (y, 0.0, 0.0)), self.m, self.k
        for _ in range(NEWTON_STEPS):
            to_o, to_e = double_double.norm(z, o, m, k), double_double.norm(z, e, m, k)
            to_c, to_d = double_double.norm(z, c, m, k), double_double.norm(z, d, m, k)
            answer = double_double.nearer_pair(to_o, to_e, to_c, to_d)
            first, second = balls.subtract(to_o, to_e)[0], balls.subtract(to_c, to_d)[0]
            if answer != UNCERTAIN or not abs(first) + abs(second) < LARGEST_RESIDUAL:
                break
            ax, ay = self._gradient(z, o, e)
            bx, by = self._gradient(z, c, d)
            turn = ax * by - ay * bx
            if turn == 0.0:
                break
            across = balls.subtract(z[0], ((first * by - second * ay) / turn, 0.0, 0.0))
            up = balls.subtract(z[1], ((second * ax - first * bx) / turn, 0.0, 0.0))
            z = (across[0], across[1], 0.0), (up[0], up[1], 0.0)
        return answer
