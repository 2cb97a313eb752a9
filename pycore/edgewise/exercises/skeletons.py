"""The source that a student starts from. Each runs, and defines a function named for its task."""

_GIVEN = """\
# grammar.start is a category, and grammar.rules are Rule(lhs, rhs, weight).
# In rhs, a category is a str and a word is a Word, with .text.
# Positions lie between the tokens: tokens[0] spans 0 to 1.
from edgewise import Word


"""

RECOGNISE = f'''{_GIVEN}\
def recognise(grammar, tokens):
    """Return True if grammar.start covers the tokens, or else False.

    Rules may be long, unary, empty or left-recursive.
    """
    found = set()  # Each (category, start, end) that has a tree.
    for start, token in enumerate(tokens):
        for rule in grammar.rules:
            if rule.rhs == (Word(token),):
                found.add((rule.lhs, start, start + 1))
    # To do: apply the other rules, until nothing new is found.
    return (grammar.start, 0, len(tokens)) in found
'''

COUNT = f'''{_GIVEN}\
def count(grammar, tokens):
    """Return the number of parses.

    Rules may be long, unary or left-recursive. None is empty,
    and unary rules form no cycle.
    """
    trees = {{}}  # How many trees each (category, start, end) has.
    for start, token in enumerate(tokens):
        for rule in grammar.rules:
            if rule.rhs == (Word(token),):
                trees[rule.lhs, start, start + 1] = 1
    # To do: count the trees that the other rules build.
    return trees.get((grammar.start, 0, len(tokens)), 0)
'''


def _table(name: str, returns: str, empty: str, enter: str, to_do: str) -> str:
    return f'''{_GIVEN}\
def {name}(grammar, tokens):
    """Return {returns}

    Each rule is A -> B C or A -> 'word'.
    """
    n = len(tokens)
    table = {{}}
    for start, token in enumerate(tokens):
        table[start, start + 1] = {empty}
        for rule in grammar.rules:
            if rule.rhs == (Word(token),):
                table[start, start + 1]{enter}
    for width in range(2, n + 1):
        for start in range(n - width + 1):
            end = start + width
            table[start, end] = {empty}
            # To do: {to_do}
    return table
'''


CKY = _table(
    "cky",
    "{(start, end): the categories that cover those tokens}.",
    "set()",
    ".add(rule.lhs)",
    "try each rule at each split point.",
)
VITERBI = _table(
    "viterbi",
    "{(start, end): {category: its best tree's probability}}.",
    "{}",
    "[rule.lhs] = rule.weight",
    "keep each category's likeliest rule and split.",
)
INSIDE = _table(
    "inside",
    "{(start, end): {category: the sum over its trees}}.",
    "{}",
    "[rule.lhs] = rule.weight",
    "add up over the rules and split points.",
)

EARLEY = f'''{_GIVEN}\
def earley(grammar, tokens):
    """Return the chart's items, each (rule, dot, start, end).

    The dot counts the symbols of rule.rhs that have been found.
    Rules may be long, unary, empty or left-recursive.
    """
    chart = []

    def add(item):
        if item not in chart:
            chart.append(item)

    for rule in grammar.rules:
        if rule.lhs == grammar.start:
            add((rule, 0, 0, 0))
    for rule, dot, start, end in chart:  # It grows as we go.
        if dot == len(rule.rhs):
            pass  # To do: complete.
        elif isinstance(rule.rhs[dot], Word):
            pass  # To do: scan.
        else:
            pass  # To do: predict.
    return chart
'''
