"""The trace of recursive descent or shift-reduce, its search space, and driving it by hand."""

from typing import TypedDict

from edgewise.bridge.grammar import Problem, Source, load_grammar, load_problem
from edgewise.bridge.methods import method
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers import registry
from edgewise.parsers.backtracking.algorithms import SearchParser
from edgewise.parsers.backtracking.driving import command, drive, find_rules, rule_numbers
from edgewise.parsers.backtracking.machine import Action, Machine
from edgewise.parsers.backtracking.objections import objection
from edgewise.parsers.backtracking.outcome import Finding, findings
from edgewise.parsers.backtracking.search import Search, Step
from edgewise.parsers.backtracking.space import Fate, Space
from edgewise.parsers.backtracking.states import Subtree
from edgewise.parsers.options import Options

_RULES_LISTED = 60


class SearchRequest(Problem):
    algorithm: str
    greedy: bool
    script: str
    """The moves made by hand."""
    driving: bool
    """Stop at the end of the script, and offer the next moves."""


class SearchSymbol(TypedDict):
    text: str
    word: bool


class SearchRule(TypedDict):
    lhs: int
    rhs: list[int]
    text: str


class RuleList(TypedDict):
    rules: list[tuple[str, str]]
    """The first few that were found: each one's command and text."""
    found: int
    total: int


class MoveJudgement(TypedDict):
    reason: str
    """Why the move cannot be made. Empty if it can."""


class SearchSteps(TypedDict):
    """Entry i is about step i + 1. Rules and symbols are indexes into the trace's tables."""

    actions: list[Action]
    rules: list[int | None]
    sources: list[int]
    """The step whose state this one acts on, or returns to. The next three describe that state."""
    positions: list[int]
    symbols: list[int | None]
    choices: list[int]
    subtrees: list[int | None]
    """What the step built. The same subtree, built again, has the same number."""


class SearchTables(TypedDict):
    tokens: list[str]
    start: int
    symbols: list[SearchSymbol]
    rules: list[SearchRule]


class SearchSpace(SearchTables):
    """Nodes are numbered ply by ply. See `Node` in parsers/backtracking/space.py."""

    parents: list[int]
    used: list[int | None]
    """The rule that made each node."""
    read: list[int]
    reached: list[int | None]
    fates: list[Fate]
    at_step: list[int]
    last_whole_ply: int | None
    unmapped: list[int]
    """For each ply, how many trees it is known to have besides its nodes."""


class SearchTrace(SearchTables):
    steps: SearchSteps
    subtree_starts: list[int]
    followed: list[tuple[str, int]]
    """The commands of the script that fitted, each with the step that it reached."""
    offers: list[str]
    """The commands that a driver could follow next."""
    findings: list[Finding]
    exhaustive: bool


class _Recorder:
    """Numbers only the rules and symbols that a search meets."""

    def __init__(self) -> None:
        self.symbols: dict[Symbol, int] = {}
        self.rules: dict[Rule, int] = {}
        self.subtrees: dict[Subtree, int] = {}
        self.steps: SearchSteps = {
            "actions": [],
            "rules": [],
            "sources": [],
            "positions": [],
            "symbols": [],
            "choices": [],
            "subtrees": [],
        }

    def symbol(self, symbol: Symbol) -> int:
        return self.symbols.setdefault(symbol, len(self.symbols))

    def rule(self, rule: Rule | None) -> int | None:
        return self.rules.setdefault(rule, len(self.rules)) if rule else None

    def tables(self, machine: Machine) -> SearchTables:
        start = self.symbol(machine.grammar.start)
        met: list[SearchRule] = [
            {"lhs": self.symbol(r.lhs), "rhs": [*map(self.symbol, r.rhs)], "text": str(r)}
            for r in self.rules
        ]
        symbols: list[SearchSymbol] = [
            {"text": s.text, "word": True} if isinstance(s, Word) else {"text": s, "word": False}
            for s in self.symbols
        ]
        return {"tokens": list(machine.tokens), "start": start, "symbols": symbols, "rules": met}

    def record(self, step: Step, in_hand: Symbol | None) -> None:
        steps, built = self.steps, step.built
        steps["actions"].append(step.action)
        steps["rules"].append(self.rule(step.rule))
        steps["sources"].append(step.source)
        steps["positions"].append(step.state.position)
        steps["symbols"].append(None if in_hand is None else self.symbol(in_hand))
        steps["choices"].append(step.choices)
        number = self.subtrees.setdefault(built, len(self.subtrees)) if built else None
        steps["subtrees"].append(number)


def search_for(request: SearchRequest) -> Search:
    parser = registry.of_kind(request["algorithm"], SearchParser)
    grammar, (tokens, _) = load_problem(request)
    return parser.begin(grammar, tokens, Options(backtrack=not request["greedy"]))


@method
def trace(request: SearchRequest) -> SearchTrace:
    search, recorder = search_for(request), _Recorder()
    search.observer = lambda step: recorder.record(step, search.machine.in_hand(step.state))
    followed, misfits = drive(search, request["script"])
    if not request["driving"]:
        search.run()
    offers = [command(search.machine.grammar, move) for move in search.offers()]
    exhaustive = search.exhausted and not search.loops
    found = [*map(Finding, misfits), *([] if offers else findings(search))]
    return {
        **recorder.tables(search.machine),
        "steps": recorder.steps,
        "subtree_starts": [subtree.start for subtree in recorder.subtrees],
        "followed": followed,
        "offers": offers,
        "findings": found,
        "exhaustive": exhaustive,
    }


@method
def space(request: SearchRequest) -> SearchSpace:
    search, recorder = search_for(request), _Recorder()
    mapped = Space(search)
    drive(search, request["script"])
    if not request["driving"]:
        search.run()
    mapped.look_beyond()
    numbers = {old: new for new, old in enumerate(mapped.by_ply())}
    nodes = [mapped.nodes[old] for old in numbers]
    used, unmapped = [recorder.rule(node.rule) for node in nodes], mapped.unmapped()
    return {
        **recorder.tables(search.machine),
        "parents": [numbers.get(node.parent, -1) for node in nodes],
        "used": used,
        "read": [node.read for node in nodes],
        "reached": [node.reached for node in nodes],
        "fates": [node.fate for node in nodes],
        "at_step": [numbers[old] for old in mapped.at_step],
        "last_whole_ply": mapped.last_whole_ply,
        "unmapped": [unmapped[ply] for ply in range(nodes[-1].ply + 1)],
    }


@method
def rules(source: Source, *, containing: str) -> RuleList:
    grammar = load_grammar(source)
    found, numbers = find_rules(grammar, containing), grammar.derived(rule_numbers)
    listed = [(str(numbers[rule]), str(rule)) for rule in found[:_RULES_LISTED]]
    return {"rules": listed, "found": len(found), "total": len(numbers)}


@method
def try_move(request: SearchRequest, *, picked: str) -> MoveJudgement:
    search = search_for(request)
    drive(search, request["script"])
    return {"reason": objection(search, picked)}
