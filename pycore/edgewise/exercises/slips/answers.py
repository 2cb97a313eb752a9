"""The usual slips in recognising and counting. Each is a parser that has the slip."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from edgewise.exercises.judging import parsed
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Verdict
from edgewise.grammars.cnf.units import is_unit
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word


def _count(case: Case, rules: Iterable[Rule] | None = None, start: str | None = None) -> float:
    grammar = Grammar(case.grammar.rules if rules is None else rules, start or case.grammar.start)
    return (grammar.start in grammar.by_lhs and parsed(Case(grammar, case.tokens)).count) or 0


def _one_category(rules: Sequence[Rule]) -> Iterable[Rule]:
    """Without each word's rules after its first."""
    first = {rule.rhs: rule for rule in reversed(rules)}
    return (r for r in rules if first[r.rhs] == r or [*map(type, r.rhs)] != [Word])


_PARSERS: Mapping[str, Callable[[Case], float]] = {
    "It answers as if the grammar had no empty rules.": lambda case: _count(
        case, (rule for rule in case.grammar.rules if rule.rhs)
    ),
    "It answers as if the grammar had no unary rules, A → B.": lambda case: _count(
        case, (rule for rule in case.grammar.rules if not is_unit(rule))
    ),
    "It answers as if each word had only its first category.": lambda case: _count(
        case, _one_category(case.grammar.rules)
    ),
    "It answers as if each word had only its last category.": lambda case: _count(
        case, _one_category(case.grammar.rules[::-1])
    ),
    "It answers as if the start symbol were always S. Use grammar.start.": lambda case: _count(
        case, start="S"
    ),
    "It answers as if the first rule gave the start symbol. Use grammar.start.": lambda case: (
        _count(case, start=case.grammar.rules[0].lhs)
    ),
    "It accepts any category over the whole sentence, not only the start symbol.": lambda case: sum(
        _count(case, start=category) for category in case.grammar.by_lhs
    ),
    "It accepts a parse that ends before the last word.": lambda case: sum(
        _count(case._replace(tokens=case.tokens[:end])) for end in range(len(case.tokens) + 1)
    ),
    "It never counts more than one parse.": lambda case: min(1, _count(case)),
}


def answer_slips(task: Task, evidence: Sequence[tuple[Case, Verdict]]) -> list[str]:
    # One number says little, so a single failure may fit a slip by chance.
    if sum(not verdict.right for _, verdict in evidence) < 3:
        return []

    def fits(parser: Callable[[Case], float]) -> bool:
        return all(
            verdict.answer == (parser(case) if task.name == "count" else parser(case) > 0)
            for case, verdict in sorted(evidence, key=lambda each: each[1].right)
        )

    varied = len({verdict.answer for _, verdict in evidence}) > 1
    return [slip for slip, parser in _PARSERS.items() if varied and fits(parser)]
