"""Reads static/lessons/*.md. docs/dev/lessons.md says how a lesson is written."""

import re
from typing import TypedDict
from urllib.parse import parse_qsl, urlencode

from tools.examples import examples
from tools.setup import ROOT

_LINK = re.compile(r'\]\(([\w-]*)\??(\S*) "([^"]+)"\)')
_PASSAGE_BREAK = re.compile(r"(?<!:)\n\n")
"""A paragraph that ends in a colon keeps the list, table or code that follows it."""
_HEADING = re.compile(r"## (.+)")
_ANSWER = re.compile(r"\n- (?:\[([ x])\] (.+?) — )?(.+)")


class Answer(TypedDict):
    text: str
    right: bool
    reason: str


class Question(TypedDict):
    answers: list[Answer]
    otherwise: str | None
    """The reason for any other answer. With one, the answer is typed; without, it is chosen."""


class Passage(TypedDict):
    heading: str | None
    """The title of the section that it opens."""
    text: str
    state: dict[str, str]
    """The link keys of the figure beside it."""
    shows: list[str]
    """What its link says is then on the page. A passage with no link keeps the figure before."""
    question: Question | None


class Lesson(TypedDict):
    id: str
    title: str
    link: str
    passages: list[Passage]


def _fragment(state: dict[str, str], passage: int) -> str:
    return "#" + urlencode({"v": 1, **state, "passage": passage})


def _question(quote: str) -> tuple[str, Question]:
    text = re.sub(r"(?m)^> ?", "", quote)
    items = _ANSWER.findall(text)
    answers = [Answer(text=it, right=box == "x", reason=why) for box, it, why in items if box]
    otherwise = next((why for box, _, why in items if not box), None)
    return _ANSWER.sub("", text), Question(answers=answers, otherwise=otherwise)


def read(name: str, markdown: str, states: dict[str, dict[str, str]]) -> Lesson:
    """`states` has the link keys of each example."""
    title, *blocks = _PASSAGE_BREAK.split(markdown.strip())
    passages: list[Passage] = []
    state: dict[str, str] = {}
    heading = None
    for block in blocks:
        if opening := _HEADING.fullmatch(block):
            heading = opening[1]
            continue
        text, question = _question(block) if block.startswith(">") else (block, None)
        links = _LINK.findall(text)
        if len(links) != text.count("](") or len(links) > 1 or not (links or passages):
            raise ValueError(
                f"Lesson {name}: a passage may have one link, which says what it shows, "
                f"and the first passage must. See “{text[:60]}…”"
            )
        shows = []
        for example, query, phrases in links:
            changes = dict(parse_qsl(query, keep_blank_values=True))
            keys = {**(states[example] if example else state), **changes, "lesson": name}
            state = {key: value for key, value in keys.items() if value}
            shows = phrases.split(";")
        text = _LINK.sub(f"]({_fragment(state, len(passages) + 1)})", text)
        passages.append(
            Passage(heading=heading, text=text, state=state, shows=shows, question=question)
        )
        heading = None
    link = _fragment(passages[0]["state"], 1)
    return Lesson(id=name, title=title.removeprefix("# "), link=link, passages=passages)


def lessons() -> list[Lesson]:
    states = {example["id"]: example["state"] for example in examples()}
    files = sorted((ROOT / "static/lessons").glob("*.md"))
    return [read(file.stem.partition("-")[2], file.read_text("utf-8"), states) for file in files]
