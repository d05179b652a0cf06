"""Lets Ctrl-C stop a long compiled loop.

This module is never compiled: a call to it passes through the interpreter, which is where a
pending KeyboardInterrupt is raised.
"""

STRIDE = 255  # a loop beats when `step & STRIDE == 0`


def heartbeat() -> None:
    """Give the interpreter its chance to raise KeyboardInterrupt."""
