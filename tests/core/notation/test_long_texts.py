"""A long text is read by the shapes of its lines, and must come out as if each line were read."""

import random

import pytest

from edgewise.base.diagnostics import GrammarError
from edgewise.grammars.notation import informal, read, repeating

FRAMES = [
    "{weight}\t{lhs}\t{rhs}",
    "{count} {lhs} {rhs}",
    "{lhs}\t{rhs}\t{weight}",
    "{weight} {lhs} --> {rhs}",
    "{line} {lhs} -> {rhs}",
    "{lhs} → {rhs}",
    "{lhs} → {rhs} | {word}",
    "  {lhs} -> {rhs} {weight}",
    "{lhs} -> {rhs} ; {weight}",
    "{lhs} → {rhs} [{weight}] | '{word}' [{weight}]",
    "{lhs} -> {rhs} .",
    "{lhs} -> {rhs} # {word}",
    "{lhs} -> {rhs}\n  | {word}",
    "{lhs} -> {rhs}?",
    "<{lhs}> ::= {word}",
]
CATEGORIES = ["NP", "VP", "PRP$", "Det", "X1", "-NONE-"]
WORDS = ["owls", "at", "Sam", "twenty", "猫猫", "42", "eps", "U.S."]


def long_text(frame):
    chance = random.Random(frame)
    lines = []
    for line in range(1, 121):
        phrase = " ".join(chance.choices(CATEGORIES, k=2))
        fields = {
            "lhs": chance.choice(CATEGORIES),
            "rhs": chance.choice([phrase, chance.choice(WORDS)]),
            "word": chance.choice(WORDS[:4]),
            "weight": chance.choice(["0.5", ".125", "2.5e-05"]),
            "count": chance.randint(2, 999),
        }
        lines.append(frame.format(line=line, **fields))
    return "\n".join(lines).split("\n")


def outline(reading):
    tokens = [reading.layout.tokens(line + 1) for line in range(len(reading.lines))]
    return (
        reading.sides,
        reading.weights,
        str(reading.style),
        [found for found in reading.diagnostics if found.severity == "error"],
        [(t.kind, t.place, t.is_symbol and t.text) for row in tokens for t in row],
        [reading.layout.clause(index).place for index in range(len(reading.sides))],
        list(reading.layout.indexes(70, 90)),
    )


@pytest.fixture(autouse=True)
def _short_opening(monkeypatch):
    monkeypatch.setattr(repeating, "_OPENING", 20)


@pytest.mark.parametrize("fault", [[], ["NP"]])
@pytest.mark.parametrize("frame", FRAMES)
def test_same_as_reading_every_line(frame, fault):
    lines = long_text(frame)
    lines[100:100] = fault
    assert outline(repeating.read_repeating(lines, "")) == outline(
        informal.read_informal(lines, "")
    )


def test_repeated_shapes_are_not_scanned(monkeypatch):
    scanned = []

    def counting(lines, *more):
        scanned.append(sum(map(bool, lines)))
        return informal.read_informal(lines, *more)

    monkeypatch.setattr(repeating, "read_informal", counting)
    reading = read("\n".join(f"0.5\tNP\towl{n}" for n in range(2000)))
    assert len(reading.rules) == 2000
    assert sum(scanned) < 30


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("S → " + "a|" * 200_001, "200,000"),
        ("S → {" + "a," * 200_001 + "}", "200,000"),
        ("S → " + "aS" * 11_000, "20,000 symbols"),
        ("S → " + "(" * 22_000, "20,000 symbols"),
    ],
    ids=["bars", "set", "letters", "groups"],
)
def test_one_enormous_line(text, limit):
    with pytest.raises(GrammarError, match=limit):
        read(text)
