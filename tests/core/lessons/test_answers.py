"""Holds the right answers of the lessons' questions to what the core computes."""

from itertools import product
from math import exp

import pytest

from edgewise import Grammar, Lexicon, parse
from edgewise.explain.generation import Shortest
from edgewise.learning.chunking.cascade import apply_rules
from edgewise.learning.chunking.rules import read_rules
from edgewise.learning.collins.counting import count
from edgewise.learning.collins.head_rules import STANDARD, HeadRules
from edgewise.learning.collins.heads import lexicalize
from edgewise.learning.collins.model import Model
from edgewise.learning.scoring.parseval import compare
from edgewise.parsers import meters, registry
from edgewise.parsers.backtracking.recursive_descent import RecursiveDescent
from edgewise.parsers.backtracking.search import Search
from edgewise.parsers.chart.strategy import ChartParser
from edgewise.parsers.options import Options
from edgewise.trees.brackets import read_tree
from tools.examples import examples
from tools.lessons import lessons

TEXTS = {example["id"]: example["state"].get("grammar") for example in examples()}
QUESTIONS = [
    passage for lesson in lessons() for passage in lesson["passages"] if passage["question"]
]


def grammar(example, old="", new=""):
    assert old in TEXTS[example]
    return Grammar.from_text(TEXTS[example].replace(old, new))


def edges(example, sentence, algorithm):
    run = ChartParser(registry.named(algorithm), grammar(example), sentence.split(), Options())
    return run.run().chart.edges


def only(candidates, holds):
    (found,) = filter(holds, candidates)
    return found


def covering(rules, words, categories):
    return only(categories, lambda start: parse(rules, words, start=start).count)


def times_built(rules, sentence, start, end):
    steps = []
    Search(RecursiveDescent(rules, sentence.split()), 1, steps.append).run()
    built = [step.built for step in steps if step.built]
    return sum((tree.symbol, tree.start, tree.end) == ("NP", start, end) for tree in built)


def loops(rule):
    """Whether recursive descent has to be stopped from expanding this rule."""
    text = f"S -> VP\n{rule}\nVP -> 'go' NP PP\nNP -> 'it'\nPP -> 'up'\nDet -> 'a'\nP -> 'in'"
    return parse(Grammar.from_text(text), "go it up", "recursive-descent").count is None


def two_ways(counts):
    """The trees of a constituent whose ways have children with these numbers of trees."""
    children = [f"{side}{way}" for way in range(len(counts)) for side in "LR"]
    rules = [f"S -> L{way} R{way}" for way in range(len(counts))]
    for child, trees in zip(children, [n for pair in counts for n in pair], strict=True):
        rules += [f"{child} -> {child}x{n}\n{child}x{n} -> 'a'" for n in range(trees)]
    return parse(Grammar.from_text("\n".join(rules)), "a a").count


def headed(text):
    return lexicalize(read_tree(text), HeadRules(STANDARD))


def choices(text):
    tree, model = headed(text), Model(count([read_tree(text)]))
    return sum(move.phrase is tree and move.role != "top" for move in model.moves(tree))


def recall(right, guessed, gold):
    def tree(labels):
        return read_tree(
            "(ROOT " + "".join(f"({it} " for it in labels) + "(N a)" + ")" * (len(labels) + 1)
        )

    shared = ["S"] * right
    counts = compare(
        tree(shared + ["G"] * (gold - right)), tree(shared + ["X"] * (guessed - right))
    ).counts
    return f"{counts.matched / counts.gold:.0%}"


SLASHES = ["".join(parts) for parts in product(["N", "NP"], "/\\", ["N", "NP"])]


def adjective(category):
    lexicon = Lexicon.from_text(f":- N, NP\nold => {category}\nowl => N")
    return parse(lexicon, "old owl", rules=["application"]).count


def composed(category):
    lexicon = Lexicon.from_text(f":- NP, N\n%start {category}\nthe => NP/N\nold => N/N")
    return parse(lexicon, "the old", rules=["composition"]).count


def finds_the_best(choice):
    options = {
        "Longest first": {"algorithm": "longest-first"},
        "Best first with a beam": {"algorithm": "best-first", "beam": 5},
        "Best first with no beam": {"algorithm": "best-first"},
    }
    problem = grammar("best-first"), "we eat soup with spoons"
    return str(parse(*problem, stop_after=1, **options[choice]).best) == str(parse(*problem).best)


# By a part of the question's text. Each is given the texts of the answers that the lesson lists.
COMPUTED = {
    "Which of these is in the language": lambda listed: only(
        listed, lambda words: parse(grammar("bottom-up"), words).count
    ),
    "derivation of “owl hunts”": lambda _: str(parse(grammar("bottom-up"), "owl hunts").best).count(
        "("
    ),
    "sentences are in this grammar's language": lambda _: len(
        [*Shortest(grammar("bottom-up"), 99)]
    ),
    "Delete `VP → VP PP`": lambda _: (
        parse(grammar("packed-forest", " | VP PP"), "we watched owls in barns with torches").count
    ),
    "children have 2 and 3 trees. In the second, they have 1 and 4": lambda _: two_ways(
        [(2, 3), (1, 4)]
    ),
    "send recursive descent round": lambda listed: only(listed, loops),
    "move `V NP PP` to the front": lambda _: times_built(
        grammar("wasted-work", "V NP | V NP Adv | V NP PP", "V NP PP | V NP | V NP Adv"),
        "she put the key in the box",
        2,
        4,
    ),
    "How many has length 7": lambda _: meters.work(7, "bottom-up").meters,
    "length 2 solved on the way to length 6": lambda _: meters.work(6, "naive").solved[2],
    "cell 0–5, over “the box on the floor”": lambda listed: covering(
        grammar("cky-kids"), "the box on the floor", listed
    ),
    "complete S edges does “the owl hunts mice” get": lambda _: sum(
        edge.is_complete and edge.lhs == "S"
        for edge in edges("bottom-up", "the owl hunts mice", "bottom-up")
    ),
    "“include this book” have in `Chart": lambda _: sum(
        edge.end == 0 for edge in edges("book-that-flight", "include this book", "earley")
    ),
    "“book” ever built as a Verb": lambda listed: listed[
        ("Verb", 2)
        not in {
            (edge.lhs, edge.start)
            for edge in edges("book-that-flight", "include this book", "earley")
        }
    ],
    "parses has “buy old red old hats”": lambda _: (
        parse(grammar("packing"), "buy old red old hats", "left-corner").count
    ),
    "NP over “the dog”": lambda _: round(
        exp(parse(grammar("viterbi-cookie"), "the dog", "viterbi", start="NP").best.logprob), 9
    ),
    "probabilities 0.03 and 0.01": lambda _: round(
        exp(
            parse(
                Grammar.from_text("VP -> V [0.03] | 'go' [0.01]\nV -> 'go' [1]"), "go"
            ).total_logprob
        ),
        9,
    ),
    "sure to find the best parse first": lambda listed: only(listed, finds_the_best),
    "8 brackets, and 6 of them are right. The gold tree has 10": lambda _: recall(6, 8, 10),
    "`{<DT>?<NN>}` make of the tags `DT NN NN VBD NN`": lambda _: len(
        apply_rules(read_rules("NP: {<DT>?<NN>}").stages, ["DT", "NN", "NN", "VBD", "NN"])
    ),
    "“the owl in the barn ate a mouse”": lambda _: (
        headed(
            "(S (NP (NP (DT the) (NN owl)) (PP (IN in) (NP (DT the) (NN barn)))) "
            "(VP (VBD ate) (NP (DT a) (NN mouse))))"
        ).head.word
    ),
    "`VP(gave) → VBD(gave) NP(owl) NP(bun)`": lambda _: choices(
        "(VP (VBD gave) (NP (NN owl)) (NP (NN bun)))"
    ),
    "takes a noun on its right, and gives a noun": lambda _: only(SLASHES, adjective),
    "composition make of `NP/N` and then `N/N`": lambda _: only(SLASHES, composed),
}
# These name no grammar. Their answers are sums in the lesson, which test_text.py works out.
BY_ARITHMETIC = ["splits has the span 2–7", "Edge X has probability 0.2", "1,000 nodes"]


@pytest.mark.parametrize("asked", COMPUTED)
def test_the_right_answer_is_what_the_core_computes(asked):
    answers = only(QUESTIONS, lambda passage: asked in passage["text"])["question"]["answers"]
    listed = {answer["text"].strip("`"): answer["right"] for answer in answers}
    assert str(COMPUTED[asked]([*listed])) == only(listed, listed.get)


@pytest.mark.parametrize("asked", BY_ARITHMETIC)
def test_the_right_answer_is_the_result_of_its_sum(asked):
    answers = only(QUESTIONS, lambda passage: asked in passage["text"])["question"]["answers"]
    right = only(answers, lambda answer: answer["right"])
    assert f"= {right['text']}" in right["reason"]


def test_every_typed_answer_is_checked():
    typed = [passage["text"] for passage in QUESTIONS if passage["question"]["otherwise"]]
    checked = [*COMPUTED, *BY_ARITHMETIC]
    assert [text for text in typed if not any(asked in text for asked in checked)] == []
