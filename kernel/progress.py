"""The heartbeat of long compiled loops.

This module is never compiled: a call to it passes through the interpreter, which is where a
pending Ctrl-C is raised.
"""

STRIDE = 4095  # a loop beats when `step & STRIDE == 0`


def heartbeat() -> None:
    """Give the interpreter its chance to raise KeyboardInterrupt."""
