"""Build a sentence's trees. The answer has them in brackets, and pointing writes the same."""

import re
from collections.abc import Iterator, Sequence

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.explain.prose import quoted
from edgewise.grammars.rules import Rule
from edgewise.homework.kinds.parses import UNFINISHED, Use, first_parses, uses_in
from edgewise.homework.posed import Assessment, Drawing, Fault, Posed, counted, credit
from edgewise.trees.brackets import ROOT_LABELS, read_trees
from edgewise.trees.tree import Tree
from edgewise.wire import count_text, tree_data

MOST_TREES = 20

_ESCAPED = {"(": "-LRB-", ")": "-RRB-"}
_QUOTED_BRACKET = re.compile(r"(?<!\S)['\"‘“]([()])['\"’”]")
_NOTHING = ("", "ε", "ϵ", "λ", "∅", "e", "eps", "epsilon")

Parse = tuple[Use, ...]


class BuildTrees(Posed):
    def prepare(self) -> None:
        trees, count = first_parses(self.grammar, self.tokens)
        asked = self.question.wanted
        if any(token.split() != [token] for token in self.tokens):
            raise InputError("A word with a space in it cannot be written in brackets.")
        if min(asked or count, count) > MOST_TREES:
            many = count_text(count).replace("infinite", "infinitely many")
            raise InputError(f"The sentence has {many} trees. Ask for at most {MOST_TREES}.")
        self._wanted = int(min(asked or count, count))
        self._words = self.grammar.words_for(self.tokens)
        self._rules = {Rule(rule.lhs, rule.rhs) for rule in self.grammar.rules}
        self._parses = {tuple(uses_in(tree, self._words)): tree for tree in trees}
        which = "a tree" if self._wanted == 1 else f"{self._wanted} different trees"
        self.prompt = f"Build {which if asked else 'every tree'} of the sentence."

    def _read(self, answer: str) -> tuple[list[Tree], list[Fault]]:
        reading = read_trees(_QUOTED_BRACKET.sub(lambda it: f" {_ESCAPED[it[1]]} ", answer))
        advice = " Put a word that is a bracket in quotes." * bool(_ESCAPED.keys() & self.tokens)
        faults = [
            Fault(f"Line {found.line}: {found.message}{advice}")
            for found in reading.diagnostics
            if found.severity == "error" or not reading.trees
        ]
        trees = [self._tidied(tree) for tree in reading.trees]
        return [self._unwrapped(tree) for tree in trees if not self._is_remark(tree)], faults

    def _tidied(self, tree: Tree) -> Tree:
        """With each word as the sentence spells it, and without ε."""
        spelled = {_escaped(token).casefold(): token for token in self.tokens}

        def word(text: str) -> Tree | str:
            for written in text, text.strip("'\"‘’“”"):
                if written in self.tokens or written.casefold() in spelled:
                    return written if written in self.tokens else spelled[written.casefold()]
            return "" if text.strip("'\"") in _NOTHING else text

        tidied = tree.fold(word, lambda node, parts: Tree(node.label, filter(None, parts)))
        assert isinstance(tidied, Tree)
        return tidied

    def _is_remark(self, tree: Tree) -> bool:
        """Such as the heading “Tree 2 (VP attachment)”."""
        return tree.height() <= 2 and set(tree.leaves()).isdisjoint(self.tokens)

    def _unwrapped(self, tree: Tree) -> Tree:
        """Without a treebank's ROOT, or the mark of an unfinished tree that has only one part."""
        wraps = tree.label in (*ROOT_LABELS, UNFINISHED) and tree.label not in self.grammar.by_lhs
        only = tree.children[0] if wraps and len(tree.children) == 1 else None
        return only if isinstance(only, Tree) and only.label == self.grammar.start else tree

    def _uses(self, tree: Tree) -> Parse | None:
        """None if the tree is not over the sentence's words."""
        return tuple(uses_in(tree, self._words)) if tree.leaves() == [*self.tokens] else None

    def _flaws(self, tree: Tree, uses: Parse | None) -> Iterator[tuple[str, str]]:
        if uses is None:
            yield f"Its words are {quoted(tree.leaves())}, which is not the sentence.", ""
            return
        for rule, start, end in uses:
            if rule not in self._rules and rule.lhs != UNFINISHED:
                text = f"{rule}, over {start}–{end}, is not a rule of the grammar."
                yield text, f"Uses {rule}, which is no rule"
        if tree.label != self.grammar.start:
            yield f"It is not finished: its top must be {self.grammar.start}.", ""

    def _sort(self, answer: str) -> tuple[list[Parse], list[Parse], list[Fault]]:
        """The right trees, the faulty ones, and the faults."""
        trees, faults = self._read(answer)
        right: list[Parse] = []
        faulty: list[Parse] = [() for _ in faults]
        for number, tree in enumerate(trees, 1):
            checkpoint("Marking")
            uses = self._uses(tree)
            flaws = list(self._flaws(tree, uses))
            if uses in right:
                flaws = [("It is the same as an earlier one.", "")]
            elif flaws or not uses:
                faulty.append(uses or ())
            else:
                right.append(uses)
            faults += (Fault(f"Tree {number}: {text}", slip, str(number)) for text, slip in flaws)
        return right, faulty, faults

    def _lacked(self, right: Sequence[Parse]) -> list[Parse]:
        return [parse for parse in self._parses if parse not in right]

    def mark(self, answer: str) -> Assessment:
        right, faulty, faults = self._sort(answer)
        lacked, short = self._lacked(right), max(0, self._wanted - len(right))
        # A faulty tree earns half of the share that it has of a tree that is still wanted.
        shares = [max(_share(own, parse) for parse in lacked) for own in faulty[:short]]
        for parse in lacked[:short]:
            slip = "Finds too few of the trees" if right and not faulty else ""
            faults.append(Fault(f"A tree is missing: {self._parses[parse]}", slip, missing=True))
        score = credit(len(right) + sum(shares) / 2, len(right) + len(faulty), self._wanted)
        return Assessment(score, faults, f"{counted(len(right), 'tree is', 'trees are')} right.")

    def hints(self, answer: str) -> Sequence[str]:
        right, faulty, faults = self._sort(answer)
        if wrong := [fault for fault in faults if fault.slip or len(right) >= self._wanted]:
            return [wrong[0].text]
        if len(right) >= self._wanted:
            return []
        begun = faulty[0] if faulty else ()
        parse = max(self._lacked(right), key=lambda parse: _share(begun, parse))
        rule, start, end = _new_in(parse, [begun] if begun else right)
        words = quoted(self.tokens[start:end])
        return [
            f"A tree that you have not finished has one constituent over {words}.",
            f"Its category is {rule.lhs}.",
            f"It is built by {rule}.",
        ]

    def solution(self) -> str:
        return "\n".join(map(str, list(self._parses.values())[: self._wanted]))

    def draw(self, answer: str) -> Drawing:
        trees, faults = self._read(answer)
        return {"trees": [*map(tree_data, trees)], "problem": faults[0].text if faults else ""}


def _escaped(token: str) -> str:
    return token.translate(str.maketrans(_ESCAPED))


def _share(own: Parse, parse: Parse) -> float:
    return len(set(own).intersection(parse)) / max(len(own), len(parse))


def _new_in(parse: Parse, others: Sequence[Parse]) -> Use:
    """The lowest production of a tree that none of the others has at that place."""
    known = {use for other in others for use in other}
    return next((use for use in parse if use not in known), parse[-1])
