"""What a chart parser tells its observer. One event is one step."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from edgewise.parsers.chart.edges import Dotted, Edge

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
class Pruning:
    reason: str
    """The name of a filter, or else "beam"."""
    others: Sequence[Dotted] = ()
    """A filter turns away in one step all that one inference gave. These are the rest of them."""


FIELDS = ("fate", "edge", "rule", "left", "right", "score", "priority", "pruning")
Event = tuple[Fate, Edge, str, Edge | None, Edge | None, float, float, Pruning | None]
"""The `FIELDS`: `rule` is the inference rule, `left` its incomplete premise, `right` the complete.

The edge's `rule` is the production. An edge is added, or dropped by the beam, by no inference rule.
The score is that of this way of building the edge. It is a bare tuple because a trace holds up to
200,000 of them, and named fields are slow to build.
"""

Observer = Callable[[Event], None]
