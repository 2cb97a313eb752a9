"""Reading a PCFG off trees by relative frequency: P(A → β) = count(A → β) / count(A)."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import InputError
from edgewise.base.limits import GRAMMAR_RULES
from edgewise.base.progress import checkpoint
from edgewise.grammars.analysis import nullable
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Sides, Symbol, Word
from edgewise.learning.pcfg.lexicon import Counts, shape_counts, shared_counts
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.trees.transforms import ROOT
from edgewise.trees.tree import Tree

FALLBACK_WEIGHT = 1e-100
"""So small that any real parse wins, and that ROOT's weights still sum to 1."""


def production(node: Tree) -> Sides:
    rhs = [Word(child) if isinstance(child, str) else child.label for child in node.children]
    return node.label, tuple(rhs)


class Pcfg:
    """The grammar that follows from how often each rule was `seen` in trees of this `recipe`.

    With `shapes`, each rare word is counted once more as its shape, which unknown words then use.
    """

    @collector_paused()
    def __init__(self, seen: Mapping[Sides, int], recipe: Recipe, *, shapes: bool = True) -> None:
        self.seen = seen
        self.recipe = recipe
        self.counts: Counts = dict(seen)
        self.added: dict[str, float] = {}
        """For each tag, how much of its total was not counted in the trees."""
        self.stand_ins: dict[Sides, list[Sides]] = {}
        """For each rule with a shape, the rules of the rare words that it was counted from."""
        if shapes:
            added, self.stand_ins = shape_counts(self.counts)
            self._add(added)
            if self.recipe.transform.splits:
                self._add(shared_counts(self.counts, self.plain_tag))
        if len(self.counts) > GRAMMAR_RULES:
            raise InputError(
                f"These trees give {len(self.counts):,} rules, and the limit is {GRAMMAR_RULES:,}. "
                "Use lower Markov orders, or fewer trees."
            )
        self.totals: dict[str, float] = {}
        for (lhs, _), count in self.counts.items():
            self.totals[lhs] = self.totals.get(lhs, 0) + count

    def _add(self, counts: Counts) -> None:
        for sides, count in counts.items():
            self.counts[sides] = self.counts.get(sides, 0) + count
            self.added[sides[0]] = self.added.get(sides[0], 0) + count

    def plain_tag(self, tag: str) -> str:
        return "".join(self.recipe.transform.originals(tag)[-1:])

    @cached_property
    def rules(self) -> list[Rule]:
        """ROOT's rules, then other phrases', then tags'. Commoner ones come first."""
        lexical = Counter(lhs for lhs, rhs in self.seen if rhs and isinstance(rhs[0], Word))

        def order(sides: Sides) -> tuple[bool, bool, float, str, float]:
            lhs = sides[0]
            return lhs != ROOT, lhs in lexical, -self.totals[lhs], lhs, -self.counts[sides]

        ordered = sorted(self.counts, key=order)
        return [Rule(*sides, self.counts[sides] / self.totals[sides[0]]) for sides in ordered]

    def fallback_rules(self) -> list[Rule]:
        """Rules that string any phrases and tags together, for sentences with no real parse."""
        pieces, piece = self._unused("PIECES"), self._piece
        helper = self.recipe.transform.is_helper
        parts = [lhs for lhs in self.totals if lhs != ROOT and not helper(lhs)]
        solid = self._never_empty(parts)
        options: list[Symbol] = [*solid, *self._bare_words()]
        return [
            Rule(ROOT, (pieces,), FALLBACK_WEIGHT),
            Rule(pieces, (piece, pieces), 0.5),
            Rule(pieces, (piece,), 0.5),
            *(Rule(piece, (option,), 1 / len(options)) for option in options),
        ]

    def _never_empty(self, categories: list[str]) -> list[str]:
        empty = Grammar(self.rules, ROOT).derived(nullable)
        return [category for category in categories if category not in empty]

    def _bare_words(self) -> Iterator[Word]:
        """The words that no tag covers, as in (NP the dog)."""
        tagged = {rhs[0] for lhs, rhs in self.counts if len(rhs) == 1 and lhs != ROOT}
        every = dict.fromkeys(symbol for _, rhs in self.counts for symbol in rhs)
        return (symbol for symbol in every if isinstance(symbol, Word) and symbol not in tagged)

    def _unused(self, name: str) -> str:
        while name in self.totals:
            name += "_"
        return name

    def is_fallback(self, parse: Tree) -> bool:
        return any(isinstance(c, Tree) and c.label not in self.totals for c in parse.children)

    def restore(self, parse: Tree) -> Tree:
        """A parse in the treebank's own labels. A fallback's pieces go straight under ROOT."""
        if self.is_fallback(parse):
            pieces = [node.children[0] for node in parse.subtrees() if node.label == self._piece]
            parse = Tree(ROOT, pieces, parse.logprob)
        return self.recipe.transform.undo(parse)

    @cached_property
    def _piece(self) -> str:
        return self._unused("PIECE")

    def grammar(self, *, fallback: bool = False) -> Grammar:
        extra = self.fallback_rules() if fallback else []
        return Grammar([*self.rules, *extra], ROOT, weighted=True)


class Induction(Pcfg):
    """The PCFG of some trees, as they were written, which knows the trees behind each rule."""

    @collector_paused()
    def __init__(
        self, trees: Sequence[Tree], recipe: Recipe | None = None, *, shapes: bool = True
    ) -> None:
        if not trees:
            raise InputError("There are no trees to learn from.")
        recipe = recipe or Recipe()
        self.sources: dict[Sides, list[int]] = {}
        """For each use of a rule, the index of its tree."""
        for index, tree in enumerate(trees):
            checkpoint("Counting rules", index, len(trees))
            for node in recipe.for_counting(tree).subtrees():
                self.sources.setdefault(production(node), []).append(index)
        seen = {sides: len(uses) for sides, uses in self.sources.items()}
        super().__init__(seen, recipe, shapes=shapes)


@collector_paused()
def induce(trees: Sequence[Tree], recipe: Recipe | None = None) -> Grammar:
    """The PCFG of `trees`, with shapes for unknown words."""
    return Induction(trees, recipe).grammar()
