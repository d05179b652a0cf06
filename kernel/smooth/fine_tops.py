"""Keeps each event's top as a ball, made once, when a comparison is first too close for doubles."""

from ..arithmetic import balls
from ..arrays import Floats, Ints, floats, grown, ints
from ..sites.numbered import Sites
from .disks import DiskPredicates

Ball = tuple[float, float, float]

HAS_BALL = 1  # a bit of `known`


class FineTops(DiskPredicates):
    def __init__(self, sites: Sites) -> None:
        DiskPredicates.__init__(self, sites)
        self.known: Ints = ints(self.capacity)  # which forms of each event have been worked out
        self.top_balls: Floats = floats(0)

    def reserve(self, capacity: int) -> None:
        DiskPredicates.reserve(self, capacity)
        self.known = grown(self.known, capacity)

    def enclose_finely(self, event: int) -> Ball:
        raise NotImplementedError

    def top_ball(self, event: int) -> Ball:
        at = 3 * event
        if not self.known[event] & HAS_BALL:
            if at >= len(self.top_balls):
                self.top_balls = grown(self.top_balls, 3 * self.capacity)
            high, low, radius = self.enclose_finely(event)
            self.top_balls[at], self.top_balls[at + 1], self.top_balls[at + 2] = high, low, radius
            self.known[event] |= HAS_BALL
            self.bounds[2 * event], self.bounds[2 * event + 1] = balls.interval((high, low, radius))
        return self.top_balls[at], self.top_balls[at + 1], self.top_balls[at + 2]

    def order_of_balls(self, event: int, other: int) -> int:
        return balls.sign(balls.subtract(self.top_ball(event), self.top_ball(other)))

    def order_of_ball_to_site(self, event: int, site: int) -> int:
        return balls.sign(balls.subtract(self.top_ball(event), self.sites.ball(2 * site + 1)))
