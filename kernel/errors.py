"""The errors that exactsweep raises."""


class ExactSweepError(Exception):
    """Base of every error that exactsweep raises on purpose."""


class InputError(ExactSweepError, ValueError):
    """The input cannot be used. The message names the cause and the place."""


class NotRationalError(InputError):
    """Something is not a rational number, though it may be a real one."""


class ZeroDivisorError(InputError, ZeroDivisionError):
    """An exact number is divided by zero."""


class Undecided(ExactSweepError):
    """A tie was neither proved nor refuted within the precision cap. It names the sites."""


class InternalError(ExactSweepError):
    """A result failed our own check. The message holds the input, and `points` has it too."""

    points: object = None


class MissingPackageError(ExactSweepError, ImportError):
    """An optional package is not installed."""


def excerpt(value: object) -> str:
    """Return a repr short enough for a one-line message."""
    try:
        text = " ".join(repr(value).split("\n"))
    except (ValueError, RecursionError):  # it holds a huge integer, or is nested too deeply
        return f"a {type(value).__name__}"
    return text if len(text) <= 48 else f"{text[:32]}...{text[-12:]}"
