"""Algorithms on directed graphs, each given by a function from a node to its successors."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from edgewise.base.progress import checkpoint

Node = TypeVar("Node", bound=Hashable)


def components(
    roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]
) -> list[list[Node]]:
    """The strongly connected components that `roots` reach, each after all that it reaches.

    This is Tarjan's algorithm with an explicit stack. `successors` is called once a node.
    """
    found: list[list[Node]] = []
    number: dict[Node, float] = {}  # The order of discovery; infinite once in a component.
    unplaced: list[Node] = []
    path: list[tuple[Node, Iterator[Node], int]] = []
    lowest: list[float] = []  # For each node of the path, the lowest number that it reaches.

    def enter(node: Node) -> None:
        if not len(number) & 4095:
            checkpoint("Analysing")
        lowest.append(len(number))
        number[node] = len(number)
        path.append((node, iter(successors(node)), len(unplaced)))
        unplaced.append(node)

    for root in roots:
        if root not in number:
            enter(root)
        while path:
            node, rest, height = path[-1]
            for successor in rest:
                seen = number.get(successor)
                if seen is None:
                    enter(successor)
                    break
                if seen < lowest[-1]:
                    lowest[-1] = seen
            else:
                path.pop()
                low = lowest.pop()
                if low == number[node]:
                    found.append(unplaced[height:])
                    del unplaced[height:]
                    for member in found[-1]:
                        number[member] = float("inf")
                elif low < lowest[-1]:
                    lowest[-1] = low
    return found


def reach(roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> set[Node]:
    """The roots, and every node that a path leads to from one of them."""
    seen = set(roots)
    stack = list(seen)
    while stack:
        for successor in successors(stack.pop()):
            if successor not in seen:
                seen.add(successor)
                stack.append(successor)
    return seen


def shortest_cycle(start: Node, successors: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """The nodes of a shortest path from `start` back to itself, `start` first. Empty if none."""
    came_from: dict[Node, Node] = {}
    queue = deque([start])
    while queue:
        node = queue.popleft()
        for successor in successors(node):
            if successor == start:
                cycle = [node]
                while cycle[-1] != start:
                    cycle.append(came_from[cycle[-1]])
                return cycle[::-1]
            if successor not in came_from:
                came_from[successor] = node
                queue.append(successor)
    return []
