"""Rewrites a program so that it tells a `Log` what it stores. Its lines and meaning are kept.

Tracing would not do: Python reports each line, but not what the line changed, and searching every
table after every line is far too slow.
"""

import ast
from typing import TypeVar

LOG = "<log>"
"""The global that holds the log. No program can spell it."""

_ADDING = {"add", "append", "appendleft", "extend", "insert", "setdefault", "update"}
_BUILDING = (ast.Call, ast.Dict, ast.DictComp, ast.List, ast.ListComp, ast.Set, ast.SetComp)

Assignment = TypeVar("Assignment", ast.Assign, ast.AnnAssign)


def with_hooks(tree: ast.Module) -> ast.Module:
    hooked: ast.Module = _Hooks().visit(tree)
    return ast.fix_missing_locations(hooked)


def _through(hook: str, value: ast.expr, place: ast.AST) -> ast.expr:
    """`value` becomes `log.hook(value)`, on the first line of `place`."""
    call = ast.Call(ast.Attribute(ast.Name(LOG, ast.Load()), hook, ast.Load()), [value], [])
    call.lineno = call.end_lineno = getattr(place, "lineno", 1)
    call.col_offset = call.end_col_offset = 0
    return call


class _Hooks(ast.NodeTransformer):
    def __init__(self) -> None:
        self.remembered = False
        """Whether the function at hand has a decorator, and so may be a table through `@cache`."""

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        """`table[i, j] = cell`"""
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Store):
            node.value = _through("storing", node.value, node)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        """`cell.add(category)`"""
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute) and node.func.attr in _ADDING:
            node.func = _through("adding", node.func, node)
        return node

    def visit_Assign(self, node: Assignment) -> ast.AST:
        """`cell = {rule.lhs for rule in rules}`"""
        self.generic_visit(node)
        if isinstance(node.value, _BUILDING):
            node.value = _through("made", node.value, node)
        return node

    visit_AnnAssign = visit_Assign

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST | list[ast.AST]:
        """`cell |= found`"""
        self.generic_visit(node)
        if not isinstance(node.target, ast.Name):
            return node
        return [node, ast.Expr(_through("changed", ast.Name(node.target.id, ast.Load()), node))]

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        outer, self.remembered = self.remembered, bool(node.decorator_list)
        self.generic_visit(node)
        self.remembered = outer
        return node

    def visit_Return(self, node: ast.Return) -> ast.AST:
        self.generic_visit(node)
        if node.value:
            node.value = _through("remembered" if self.remembered else "returned", node.value, node)
        return node
