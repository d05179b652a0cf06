"""Says how a tie was broken.

There are three rules. Under smooth disks each wave runs "late", the greatest site's most. Under
other metrics each runs "early", the first site's most. Shute's sweep takes the "lower" site.
"""

from .sentences import listed
from .steps import Question


def reason(question: Question, rule: str) -> str:
    name, given, decider = question.predicate, question.arguments, question.decider
    if name == "earlier":
        return _between_events(question, rule)
    if name == "precedes_site":
        return _with_a_site(question, rule)
    if name == "below":
        return f"Tie: sites {listed(given)} are level, and the new one counts as higher."
    if rule != "late":
        who = "No site decides" if decider is None else f"{_head_start(decider)}, which decides"
        return f"Tie: one of the values that it tests is exactly zero. {who}."
    if name in ("left_of_breakpoint", "above"):
        pair = listed([site for site in given if site != decider])
        return f"Tie: site {decider} is exactly on the breakpoint of {pair}, and goes to its right."
    return f"Tie: sites {listed(given)} lie on one line, which counts as no left turn."


def _head_start(site: int) -> str:
    return f"The wave of {site} runs a little early"


def _between_events(question: Question, rule: str) -> str:
    first, second = question.arguments[:: 1 if question.answer else -1]
    decider = question.decider
    if first == second:
        return "Tie: these are one event, which the sweep meets on both sides of the angle zero."
    if rule == "late":
        if decider == first[1]:
            role = f"it is the middle of {_event(first)}, which therefore goes first"
        else:
            role = f"it is an end of {_event(second)}, so {_event(first)} goes first"
        return (
            f"Tie: the disks through {_event(first)} and {_event(second)} have equally high tops. "
            f"Site {decider} decides, as the greatest in (x, y) order to tell them apart: {role}."
        )
    outcome = "No site tells them apart, so either may go first"
    if decider is not None:
        cause = f"Site {decider} is lower" if rule == "lower" else _head_start(decider)
        outcome = f"{cause}, so {_event(first)} goes first"
    return f"Tie: the events {_event(first)} and {_event(second)} are due at once. {outcome}."


def _with_a_site(question: Question, rule: str) -> str:
    (event, site), decider = question.arguments, question.decider
    if rule == "late":
        return f"Tie: site {site} is level with the top of {_event(event)}, and a site goes first."
    outcome = "No site tells them apart, and then an event goes first"
    if decider is not None:
        cause = f"Site {decider} is no higher" if rule == "lower" else _head_start(decider)
        outcome = f"{cause}, so the {'event' if question.answer else 'site'} goes first"
    return f"Tie: the event {_event(event)} and site {site} are due at once. {outcome}."


def _event(sites: tuple[int, ...]) -> str:
    return f"({', '.join('Γ' if site < 0 else str(site) for site in sites)})"
