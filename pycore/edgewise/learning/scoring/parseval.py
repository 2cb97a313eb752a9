"""Comparing a guessed tree with its gold tree, by EVALB's conventions."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple

from edgewise.learning.scoring.parameters import STANDARD, Equivalents, Parameters
from edgewise.trees.transforms import EMPTY_TAG, Child, category, is_preterminal
from edgewise.trees.tree import Tree

Status = Literal["scored", "error", "skipped", "unparsed"]
"""EVALB leaves errors and skipped sentences out. An unparsed one misses all its gold brackets."""
Fate = Literal["matched", "missed", "extra", "crossing"]

_QUOTES = frozenset("'\"/")


class Bracket(NamedTuple):
    """A phrase over scored words. `node` is its place in the order of `Tree.walk`."""

    label: str
    start: int
    end: int
    node: int


class Token(NamedTuple):
    word: str
    tag: str
    node: int
    """The place of the tag's node."""


class Counts(NamedTuple):
    """All that a sentence adds to a summary."""

    status: Status
    length: int
    words: int
    matched: int = 0
    gold: int = 0
    guessed: int = 0
    crossing: int = 0
    right_tags: int = 0


@dataclass(frozen=True)
class Comparison:
    counts: Counts
    gold: Sequence[tuple[Bracket, Fate]] = ()
    guess: Sequence[tuple[Bracket, Fate]] = ()
    """A crossing bracket is also an extra one."""
    wrong_tags: Sequence[tuple[Token, Token]] = ()
    problem: str = ""


def compare(
    gold: Tree, guess: Tree | None, parameters: Parameters = STANDARD, *, held_out: bool = False
) -> Comparison:
    """Score `guess`.

    EVALB skips a missing guess, and gives up on a sentence in which the guess mistags punctuation.
    Both would flatter a parser, so for `held_out` trees a missing guess counts against recall, and
    the gold tags alone say what is punctuation.
    """
    gold_tokens, gold_phrases = _flatten(gold)
    guess_tokens, guess_phrases = _flatten(guess) if guess else ([], [])
    in_gold, in_guess = _scored(gold_tokens, guess_tokens, parameters, held_out)
    expected = [token for token, kept in zip(gold_tokens, in_gold, strict=True) if kept]
    found = [token for token, kept in zip(guess_tokens, in_guess, strict=True) if kept]
    length = sum(token.tag not in parameters.deleted_for_length for token in gold_tokens)
    words = len(expected)
    wanted = _brackets(gold_phrases, in_gold, parameters)

    if not guess_tokens and held_out:
        counts = Counts("unparsed", length, words, gold=len(wanted))
        missed: list[tuple[Bracket, Fate]] = [(bracket, "missed") for bracket in wanted]
        return Comparison(counts, missed, problem="The parser found no tree.")
    if not found and not held_out:
        return Comparison(Counts("skipped", length, words), problem="The guess has no words.")
    if problem := _mismatch(expected, found, parameters):
        return Comparison(Counts("error", length, words), problem=problem)

    offered = _brackets(guess_phrases, in_guess, parameters)
    gold_fates, guess_fates = _match(wanted, offered, words, parameters)
    pairs = zip(expected, found, strict=True)
    wrong = [(a, b) for a, b in pairs if not _equal(a.tag, b.tag, parameters.equal_labels)]
    tally = Counter(fate for _, fate in guess_fates)
    counts = Counts(
        "scored",
        length,
        words,
        matched=tally["matched"],
        gold=len(wanted),
        guessed=len(offered),
        crossing=tally["crossing"],
        right_tags=words - len(wrong),
    )
    return Comparison(counts, gold_fates, guess_fates, wrong)


def _flatten(tree: Tree) -> tuple[list[Token], list[Bracket]]:
    """The words with their tags, and the phrases over them, innermost first."""
    tokens: list[Token] = []
    phrases: list[Bracket] = []
    stack: list[tuple[Child | Bracket, str, int]] = [(tree, "", 0)]
    place = 0
    while stack:
        node, above, parent = stack.pop()
        if isinstance(node, Bracket):
            phrases.append(node._replace(end=len(tokens)))
            continue
        if isinstance(node, str):
            tokens.append(Token(node, above, parent))
        else:
            if not is_preterminal(node):
                stack.append((Bracket(category(node.label), len(tokens), 0, place), "", 0))
            stack.extend((child, node.label, place) for child in reversed(node.children))
        place += 1
    return tokens, phrases


def _scored(
    gold: list[Token], guess: list[Token], parameters: Parameters, held_out: bool
) -> tuple[list[bool], list[bool]]:
    """For each word of the two trees, whether it is scored."""
    in_gold = [token.tag not in parameters.deleted for token in gold]
    in_guess = [token.tag not in parameters.deleted for token in guess]
    real = [[at for at, t in enumerate(tokens) if t.tag != EMPTY_TAG] for tokens in (gold, guess)]
    if len(real[0]) == len(real[1]):
        for one, other in zip(*real, strict=True):
            tags = {gold[one].tag, guess[other].tag}
            if held_out:
                in_guess[other] = in_gold[one]
            elif gold[one].word in _QUOTES and tags <= parameters.quote_tags:
                in_gold[one] = in_guess[other] = in_gold[one] or in_guess[other]
    return in_gold, in_guess


def _brackets(phrases: list[Bracket], kept: list[bool], parameters: Parameters) -> list[Bracket]:
    before = list(accumulate(kept, initial=0))
    # An unlabelled root is a root like any other, wherever the parameters delete ROOT.
    deleted = parameters.deleted | ({""} if "ROOT" in parameters.deleted else set())
    return [
        Bracket(label, before[start], before[end], node)
        for label, start, end, node in phrases
        if label not in deleted and before[start] < before[end]
    ]


def _equal(one: str, other: str, equivalents: Equivalents) -> bool:
    return one == other or other in equivalents.get(one, ())


def _mismatch(gold: list[Token], guess: list[Token], parameters: Parameters) -> str:
    """Why the trees are not over the same words; "" if they are."""
    for at, (one, other) in enumerate(zip(gold, guess, strict=False), 1):
        if not _equal(one.word, other.word, parameters.equal_words):
            return f"Scored word {at} is “{one.word}”, but the guess has “{other.word}”."
    if len(gold) != len(guess):
        return f"The gold tree has {len(gold)} scored words, but the guess has {len(guess)}."
    return ""


def _match(
    gold: list[Bracket], guess: list[Bracket], words: int, parameters: Parameters
) -> tuple[list[tuple[Bracket, Fate]], list[tuple[Bracket, Fate]]]:
    """Pair brackets off one to one, so that a bracket guessed twice is right only once."""
    free: dict[tuple[str, int, int], list[Bracket]] = {}
    for bracket in reversed(guess):
        label = bracket.label if parameters.labelled else ""
        free.setdefault((label, bracket.start, bracket.end), []).append(bracket)
    gold_fates: list[tuple[Bracket, Fate]] = []
    used = set()
    for bracket in gold:
        equals = [bracket.label, *parameters.equal_labels.get(bracket.label, ())]
        keys = [(label, *bracket[1:3]) for label in (equals if parameters.labelled else [""])]
        partners = next(filter(None, map(free.get, keys)), None)
        gold_fates.append((bracket, "matched" if partners else "missed"))
        if partners:
            used.add(partners.pop())

    around = _innermost_around(gold, words)

    def fate(bracket: Bracket) -> Fate:
        if bracket in used:
            return "matched"
        crosses = around[bracket.start][1] < bracket.end or around[bracket.end][0] > bracket.start
        return "crossing" if crosses else "extra"

    return gold_fates, [(bracket, fate(bracket)) for bracket in guess]


def _innermost_around(brackets: list[Bracket], words: int) -> list[tuple[int, int]]:
    """For each position, the smallest span that has it strictly inside."""
    waiting = sorted({(b.start, b.end) for b in brackets}, key=lambda span: (-span[0], span[1]))
    open_spans = [(-1, words + 1)]
    around = []
    for position in range(words + 1):
        while open_spans[-1][1] <= position:
            open_spans.pop()
        around.append(open_spans[-1])
        while waiting and waiting[-1][0] == position:
            open_spans.append(waiting.pop())
    return around
