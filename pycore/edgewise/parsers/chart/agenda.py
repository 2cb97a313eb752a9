"""The agenda: edges that have been inferred, and wait to enter the chart."""

from bisect import bisect_left, insort
from collections import deque

from edgewise.parsers.chart.edges import Edge


class Agenda:
    """The lowest priority leaves first. Equals leave as from a queue, or as from a stack.

    Edges of equal priority share a line, so a plain queue is an agenda with one line.
    """

    def __init__(self, stack: bool = False) -> None:
        self.stack = stack
        self.priorities: dict[Edge, float] = {}
        """The priority of each edge that is waiting."""
        self._lines: dict[float, deque[Edge]] = {}
        self._ranks: list[float] = []  # The lines' priorities, negated and sorted: last is next.
        self._words = 0

    def push(self, edge: Edge, priority: float) -> None:
        if not edge.dotted.rule:
            self._words += 1
        self.priorities[edge] = priority
        line = self._lines.get(priority)
        if line is None:
            line = self._lines[priority] = deque()
            insort(self._ranks, -priority)
        if self.stack:
            line.appendleft(edge)
        else:
            line.append(edge)

    def pop(self) -> Edge:
        priority = -self._ranks[-1]
        line = self._lines[priority]
        edge = line.popleft()
        del self.priorities[edge]
        if not edge.dotted.rule:
            self._words -= 1
        if not line:
            del self._lines[priority], self._ranks[-1]
        return edge

    def remove(self, edge: Edge) -> None:
        priority = self.priorities.pop(edge)
        if not edge.dotted.rule:
            self._words -= 1
        line = self._lines[priority]
        if line[-1] is edge:
            line.pop()
        else:
            line.remove(edge)
        if not line:
            del self._lines[priority], self._ranks[bisect_left(self._ranks, -priority)]

    def lowest_priority(self) -> float:
        return -self._ranks[-1]

    def beyond(self, beam: int) -> Edge | None:
        """The edge that would leave last, if more than `beam` wait. Words are given, not guessed,
        so they are neither counted nor dropped."""
        if len(self.priorities) - self._words <= beam:
            return None
        from_the_end = (edge for rank in self._ranks for edge in reversed(self._lines[-rank]))
        return next(edge for edge in from_the_end if edge.rule)
