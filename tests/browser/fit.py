"""What a reader could not read in the window as it stands."""

import json
from collections import Counter
from pathlib import Path

from edgewise.bridge.dispatch import answer

LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1280, "height": 720}
PHONE = {"width": 390, "height": 844}
SMALLEST_TYPE = 10.95
_SURVEY = Path(__file__).with_suffix(".js").read_text("utf-8").rstrip(";\n")
_WORDLESS = {"Growth", "Calls", "Search space"}

GRAMMAR = """\
S -> NP VP [0.9] | S Conj S [0.1]
NP -> Det Nom [0.5] | Pro [0.2] | NP PP [0.2] | Name [0.1]
Nom -> Adj Nom [0.3] | N [0.6] | Nom N [0.1]
VP -> V NP [0.5] | VP PP [0.2] | V [0.1] | V SBAR [0.2]
SBAR -> Comp S [1.0]
PP -> P NP [1.0]
Det -> 'the' [0.6] | 'a' [0.4]
Pro -> 'she' [1.0]
Name -> 'Paris' [1.0]
Adj -> 'old' [0.5] | 'red' [0.5]
N -> 'man' [0.3] | 'telescope' [0.3] | 'park' [0.2] | 'saw' [0.2]
V -> 'saw' [0.5] | 'said' [0.5]
P -> 'in' [0.5] | 'with' [0.5]
Comp -> 'that' [1.0]
Conj -> 'and' [1.0]"""
SENTENCES = {
    8: "the old man saw a telescope in Paris",
    15: "she said that the old man saw a red telescope in the park in Paris",
    20: "she said that the old man saw a red telescope in the park in Paris and she saw the man",
}


def faults(page, sentence="", share=0.0):
    """The figure must show each word of `sentence`, and have this share of the window."""
    seen = json.loads(page.evaluate(_SURVEY))
    drawn = Counter(line["text"] for line in seen["lines"] if line["inFigure"])
    found = {
        "overlapping": seen["overlaps"],
        "too small": [
            f"{line['text']} at {line['type']:.1f} px"
            for line in seen["lines"]
            if line["type"] < SMALLEST_TYPE
        ],
        "cut off": seen["cut"],
        "under a toast": seen["covered"],
        "not in the figure": list(Counter(sentence.split()) - drawn),
        "the figure's share": [f"{seen['share']:.0%}"] * (seen["share"] < share),
        "the page": ["scrolls sideways"] * seen["sideways"],
    }
    return [f"{kind}: {cases[:4]}" for kind, cases in found.items() if cases]


def _tokens(state):
    """The words of a link's sentence, as the core splits it."""
    keys = {key: state.get(key, "") for key in ("grammar", "notation", "start", "sentence")}
    answered = json.loads(answer("parse.verdict", json.dumps(keys), lambda *_: False))
    if "reply" in answered:
        return answered["reply"]["tokens"]
    return keys["sentence"].removesuffix(".").split()  # A lexicon or a supertagger reads this one.


def _words_to_show(page, tokens, most):
    """The sentence, if it is short enough and a figure that stands on it is on the stage."""
    on_stage = page.locator(".run .picture [data-figure]").evaluate_all(
        "(figures) => figures.map((figure) => figure.dataset.figure)"
    )
    shown = set(on_stage) - _WORDLESS and len(tokens) <= most
    return " ".join(word for word in tokens if shown and any(map(str.isalnum, word)))


def _faults_in(name, window, app, tokens):
    app.page.set_viewport_size(window)
    words = _words_to_show(app.settle().page, tokens, 8 if window == PHONE else 20)
    return [f"{name}, {fault}" for fault in faults(app.page, words)]


def faults_on_laptop_and_phone(app, state):
    """For what Present leaves out. The window is left as a laptop's."""
    tokens = _tokens(state)
    found = _faults_in("laptop", LAPTOP, app, tokens) + _faults_in("phone", PHONE, app, tokens)
    app.page.set_viewport_size(LAPTOP)
    return found


def faults_in_three_windows(app, state):
    """The faults of the link that is open: on a laptop, presented on a projector, on a phone."""
    page, tokens = app.page, _tokens(state)
    page.mouse.move(0, 0)  # What is pointed at is written over its neighbours.
    found = _faults_in("laptop", LAPTOP, app, tokens)
    # The whole screen comes and goes in its own time, and the window's size is set here.
    page.evaluate(
        "document.activeElement.blur(); document.documentElement.requestFullscreen = null"
    )
    page.keyboard.press("p")
    page.wait_for_selector("html[data-present]")
    found += _faults_in("projector", PROJECTOR, app, tokens)
    page.keyboard.press("p")
    found += _faults_in("phone", PHONE, app, tokens)
    page.set_viewport_size(LAPTOP)
    return found
