r"""Which steps only repeat a meaning that a simpler derivation has.

    (A >B B) > C       means the same as   A > (B > C)       Eisner 1996
    (A >B B) >B C                          A >B (B >B C)
    (X >T) > F                             X < F             Hockenmaier and Bisk 2010
    (X >T) and (Y >T)                      (X and Y) >T

The same holds in mirror image, and for crossed composition. The papers forbid the left-hand forms
outright, which is safe only when every rule is available. Here rules can be switched off and
slashes restricted, so a step is skipped only if its right-hand form can really be derived, and
gives the same category. Each such rewrite removes a raising, or moves words out of a primary, so
rewriting ends: every meaning keeps a derivation in which no step is skipped.
"""

from collections.abc import Sequence

from edgewise.ccg.categories import Category, Function
from edgewise.ccg.rules import (
    APPLICATION,
    COMPOSITION,
    CROSSED,
    RAISING,
    Rule,
    combine,
    coordinate,
    raise_over,
)
from edgewise.ccg.signs import Sign


def repeats_combination(
    rules: Sequence[Rule], rule: Rule, primary: Sign, secondary: Sign, result: Category
) -> bool:
    origin = primary.origin
    if origin is None or origin.rule.slash != rule.slash:
        return False
    if origin.rule in RAISING:
        return rule in APPLICATION and any(
            combine(other, secondary.category, origin.inputs[0]) == result
            for other in APPLICATION
            if other in rules and other != rule
        )
    first, second = origin.inputs
    like = APPLICATION if rule in APPLICATION else COMPOSITION + CROSSED
    usable = [other for other in like if other in rules and other.slash == rule.slash]
    inner = (combine(other, second, secondary.category) for other in usable)
    return any(combine(other, first, rest) == result for rest in inner if rest for other in usable)


def repeats_coordination(left: Sign, right: Sign) -> bool:
    raised = left.category
    if not left.origin or not right.origin or raised != right.category:
        return False
    if left.origin.rule not in RAISING or right.origin.rule not in RAISING:
        return False
    assert isinstance(raised, Function) and isinstance(raised.argument, Function)
    both = coordinate(left.origin.inputs[0], right.origin.inputs[0])
    return both is not None and raise_over(both, raised.argument) == raised
