"""What a chart parser tells its observer. One event is one step."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from edgewise.base.limits import TRACE_STEPS
from edgewise.parsers.chart.edges import Edge

Fate = Literal["queued", "added", "packed", "replaced", "discarded", "pruned"]
"""
queued     a new edge joins the agenda
added      an edge leaves the agenda and enters the chart
packed     a known edge is built in a new way, and gains only a back-pointer
replaced   a waiting edge is built in a likelier way, and takes the better score
discarded  a known edge is inferred again, with nothing new
pruned     a filter turns an edge away, or the beam drops it
"""


@dataclass(slots=True)
class Event:
    fate: Fate
    edge: Edge
    """Its `rule` is the production that it came from."""
    rule: str = ""
    """The inference rule. There is none when an edge is added, or dropped by the beam."""
    left: Edge | None = None
    """The incomplete edge that it follows from."""
    right: Edge | None = None
    """The complete edge that it follows from."""
    score: float = 0.0
    """Under a probabilistic agenda, the log weight of this way of building it."""
    priority: float = 0.0
    reason: str = ""
    """What pruned it: "beam", or a filter's name."""


Observer = Callable[[Event], None]


class Recorder:
    """An observer that keeps the first `TRACE_STEPS` events."""

    def __init__(self) -> None:
        self.events: list[Event] = []

    def __call__(self, event: Event) -> None:
        if len(self.events) < TRACE_STEPS:
            self.events.append(event)

    def edges(self) -> list[Edge]:
        """The edges in the order in which the events first mention them."""
        return list(dict.fromkeys([event.edge for event in self.events]))
