"""Truthful predicates: each answers -1, 0 or +1, exactly."""

from .predicates import compare_tops, in_disk, incircle, orientation

__all__ = ["compare_tops", "in_disk", "incircle", "orientation"]
