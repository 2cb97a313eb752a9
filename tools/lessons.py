"""Reads static/lessons/*.html.

A lesson is an <h2> and a few paragraphs. `<a href="EXAMPLE?key=value" data-shows="A;B">` leads to
an example, with those link keys changed. A browser test follows it, and looks for A and B on the
page. The lesson opens at its first link.
"""

import re
from html import escape, unescape
from typing import TypedDict
from urllib.parse import parse_qsl, urlencode

from tools.examples import examples
from tools.setup import ROOT

_LINK = re.compile(r'(?<=<a href=")([\w-]+)\??([^"]*)')


class Lesson(TypedDict):
    id: str
    title: str
    html: str
    link: str


def lessons() -> list[Lesson]:
    states = {example["id"]: example["state"] for example in examples()}

    def read(name: str, text: str) -> Lesson:
        def fragment(link: re.Match[str]) -> str:
            changes = dict(parse_qsl(unescape(link[2]), keep_blank_values=True))
            return "#" + urlencode({"v": 1, **states[link[1]], **changes, "lesson": name})

        heading, _, body = text.partition("</h2>")
        html = _LINK.sub(lambda link: escape(fragment(link)), body.strip())
        first = fragment(next(_LINK.finditer(body)))
        return Lesson(id=name, title=unescape(heading.removeprefix("<h2>")), html=html, link=first)

    files = sorted((ROOT / "static/lessons").glob("*.html"))
    return [read(file.stem.partition("-")[2], file.read_text("utf-8")) for file in files]
