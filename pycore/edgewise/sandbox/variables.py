"""Which of a program's variables are worth showing at a line, and how they are written."""

import ast
from collections.abc import Mapping, Sequence, Set
from contextlib import suppress
from types import FrameType

from edgewise.grammars.rules import Rule, Word
from edgewise.sandbox.program import MODULE

Stale = Mapping[int, Set[str]]
"""By line, the variables that only a loop elsewhere in the function has set."""

_PLAIN = {int, float, str, Rule, Word}
_MOST_VARIABLES = 12
_MOST_PARTS = 6
_LONGEST_VALUE = 60


def is_plain(value: object) -> bool:
    return type(value) in _PLAIN


def attributes(thing: object) -> dict[str, object]:
    """Those of an object whose class the program itself has defined."""
    kind = type(thing)
    if kind.__module__ != MODULE or isinstance(thing, tuple):
        return {}
    slots = {name: getattr(thing, name, None) for name in getattr(kind, "__slots__", ())}
    return slots | getattr(thing, "__dict__", {})


def stale_names(code: str) -> Stale:
    """A line that uses such a variable keeps it, since that may be the very mistake."""
    stale: dict[int, Set[str]] = {}
    with suppress(SyntaxError, RecursionError, ValueError):  # Loading the code reports these.
        for function in ast.walk(ast.parse(code)):  # An inner function comes later.
            if isinstance(function, ast.FunctionDef):
                stale |= _stale_in(function)
    return stale


def _stale_in(function: ast.FunctionDef) -> dict[int, Set[str]]:
    nodes = list(ast.walk(function))
    targets = {
        name: _lines(loop)
        for loop in nodes
        if isinstance(loop, ast.For)
        for name in ast.walk(loop.target)
        if isinstance(name, ast.Name)
    }
    looped = {name.id for name in targets}
    stale = {line: set(looped) for line in _lines(function)}
    inline = [node.target for node in nodes if isinstance(node, ast.comprehension)]
    targets |= {
        it: _lines(it) for one in inline for it in ast.walk(one) if isinstance(it, ast.Name)
    }
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in looped:
            own = _lines(function) if isinstance(node.ctx, ast.Store) else _lines(node)
            for line in targets.get(node, own):
                stale.get(line, set()).discard(node.id)
    return dict(stale)


def _lines(node: ast.stmt | ast.expr) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def variables_at(calls: Sequence[tuple[FrameType, int]], stale: Stale) -> dict[str, object]:
    """`calls` have the innermost first. A helper says little, so its caller is read too."""
    found: dict[str, object] = {}
    for frame, line in calls[:2]:
        function, hidden = frame.f_code.co_name, stale.get(line, ())
        if function == "<module>" or (found and frame.f_code is calls[0][0].f_code):
            continue
        own = {}
        for name, value in frame.f_locals.items():
            kind = type(value)
            if name in hidden or name == "self":
                continue
            if kind not in _PLAIN and not issubclass(kind, tuple):
                # An object may change later, so its fields are copied now.
                if kind.__module__ != MODULE:
                    continue
                value = attributes(value)
            if name not in found:
                own[name] = value
            elif kind not in _PLAIN or found[name] != value:
                own[f"caller’s {name}"] = value
        found = own | found
    return found


def written(variables: Mapping[str, object]) -> list[tuple[str, str]]:
    texts = ((name, _text(value)[:_LONGEST_VALUE]) for name, value in variables.items())
    return [(name, text) for name, text in texts if text][-_MOST_VARIABLES:]


def _text(value: object) -> str:
    """Empty for what is neither a plain value nor a small record, as a state is."""
    if isinstance(value, dict):
        fields = [
            text if isinstance(it, Rule) else f"{name}={text}"
            for name, it in value.items()
            if (text := _part(it))
        ]
        return ", ".join(fields) * (1 < len(fields) <= _MOST_PARTS)
    if isinstance(value, tuple) and not is_plain(value):
        return _joined([*map(_part, value[: _MOST_PARTS + 1])])
    return _plain_text(value)


def _part(value: object) -> str:
    if isinstance(value, tuple) and not is_plain(value):
        return _joined([*map(_plain_text, value[: _MOST_PARTS + 1])])
    return _plain_text(value)


def _joined(parts: Sequence[str]) -> str:
    return f"({', '.join(parts)})" * (all(parts) and len(parts) <= _MOST_PARTS)


def _plain_text(value: object) -> str:
    if not is_plain(value):
        return ""
    if isinstance(value, float):
        return f"{value:.4g}"
    return "…" if isinstance(value, int) and abs(value) >= 10**15 else str(value)
