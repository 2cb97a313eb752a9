"""Turning what Python and NLTK print into plain brackets. Every tree stays on its line."""

import re
from collections.abc import Iterator

from edgewise.base.diagnostics import Diagnostic, Place
from edgewise.base.progress import checkpoint

STRING = r"""(?:"(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+')"""
PROMPT = r"^[ \t]*+(?:>>>|In \[\d*\]:)(?= |$)"
FEATURES = r"""(?<=[\w\]])\[(?:[^\[\]]|\[(?:[^\[\]]|\[[^\[\]]*+\])*+\])*+\]|##\S*##"""

_PAIR = rf"\(\s*+u?(?P<word>{STRING}),\s*+u?(?P<tag>{STRING})(?:,\s*+u?{STRING})*+\)"
_PROBABILITY = r"\(p=[\d.e+-]++\)"
_CALL = r"\b\w*Tree\((?=\s*+(?:u?['\"]|\w++(?:\[.{0,300}?\])?,))"
_LONG_STRING = r"""(?P<quotes>"{3}|'{3})(?P<long>(?s:.*?))(?:(?P=quotes)|\Z)"""
_CODE = re.compile(
    rf"#.*|\\.|(?P<call>{_CALL})|{_LONG_STRING}|(?P<short>{STRING}(?:[\s+\\]*+u?{STRING})*+)"
    r"|^(?:;(?= *+\(\w++ \())?[ \t]*+(?P<printed>\((?=\s*+\(|[^\s'\"(),=]++[\s(]|\w+\[))",
    re.MULTILINE,
)
_VALUE = re.compile(
    rf"{_PROBABILITY}|\b(?:log)?prob=[\d.e+-]++|#.*|\b\w*Tree\(\s*+(?:u?(?P<label>{STRING})"
    rf"|Nonterminal\((?P<category>{STRING})\)|(?P<name>\w++)(?:{FEATURES})?)|{_PAIR}"
    rf"|u?(?P<string>{STRING})|(?P<number>\d[\d.]*+)|(?P<close>\))|(?P<line>\n)"
    r"|(?P<variable>[^\s,.\[\]\\]\w*+)"
)
_QUOTED = re.compile(rf"{_PAIR}|(?<=\s)(?:u?(?P<string>{STRING})|<(?P<token>[^\s<>]+)>)(?=[\s)])")
_TREE = re.compile(r"\s*+(?:\(\s*+(?:\(|[^\s()'\",?\\]++[\s(])|\[\w++\s+\[)")
_ESCAPE = re.compile(r"\\(?:x[\da-f]{2}|u[\da-f]{4}|[\\'\"nt\n])")


def from_python(text: str, file: str | None) -> tuple[str, list[Diagnostic]]:
    """The trees of a program or a session: in its strings, as Tree(…) values, or printed."""
    # A prompt leaves a mark, so that no line of code is taken for a printed tree.
    text = re.sub(rf"(?m){PROMPT}", ";", text)
    text = re.sub(r"(?m)^[ \t]*+(?:\.\.\.:?(?= |$)|Out\[\d*\]:)", "", text)
    parts: list[str] = []
    problems: list[Diagnostic] = []
    at = 0
    while found := _CODE.search(text, at):
        checkpoint("Reading trees", at, len(text))
        start, end, tree = found.start(), found.end(), ""
        if found["call"]:
            tree, end, variable = _value(text, start)
            if variable:
                line = text.count("\n", 0, start) + 1
                message = (
                    f"This tree is built from “{variable[:30]}”, and was skipped: programs are "
                    "never run. Paste what print(tree) gives."
                )
                problems.append(Diagnostic("error", message, Place(line, 1, line, 2), file=file))
        elif found["printed"]:
            end = _end_of_printed(text, found.start("printed"))
            tree = text[start:end].lstrip("; \t").replace("\n", "\n ")
        elif inside := found["long"] or found["short"]:
            inside = _unescaped(inside) if found["long"] else "".join(_joined(inside))
            tree = inside if _TREE.match(inside) else ""
        lines = text.count("\n", start, end) - tree.count("\n")
        parts += ["\n" * text.count("\n", at, start), tree, "\n" * lines]
        at = end
    return "".join(parts), problems


def output_lines(text: str) -> set[int]:
    """The numbers of the lines that a session printed. A program has none."""
    if not re.search(rf"(?m){PROMPT}", text):
        return set()
    lines = enumerate(text.split("\n"), 1)
    return {number for number, line in lines if not re.match(rf"{PROMPT}|\s*\.\.\.", line)}


def _joined(strings: str) -> Iterator[str]:
    """Strings that stand side by side are one, and may part in the middle of a word."""
    for found in re.finditer(rf"({STRING})([^'\"]*)", strings):
        inside = _unescaped(found[1][1:-1])
        yield inside + "\n " * found[2].count("\n") if inside.endswith((" ", ")")) else inside


def _end_of_printed(text: str, start: int) -> int:
    depth = 0
    for found in re.compile(r"[()]|\n(?=\n|;)").finditer(text, start):
        depth += {"(": 1, ")": -1}.get(found[0], -depth)
        if not depth:
            return found.end()
    return len(text)


def _value(text: str, start: int) -> tuple[str, int, str | None]:
    """The brackets for the Tree(…) that starts here, where it ends, and any variable in it."""
    parts, depth = [], 0
    for found in _VALUE.finditer(text, start):
        if label := found["label"] or found["category"] or found["name"]:
            parts.append(f" ({label if found['name'] else _symbol(label)} ")
            depth += 1
        elif found["close"]:
            parts.append(")")
            depth -= 1
        elif found["word"] or found["string"]:
            parts.append(f" {_word(found)}")
        elif found["number"] or found["line"]:
            parts.append(f" {found[0]} ")
        elif found["variable"]:
            variable = None if found[0] == ";" else found[0]  # At a prompt, it is only unclosed.
            return "" if variable else "".join(parts).lstrip(), found.start(), variable
        if not depth:
            return "".join(parts).lstrip(), found.end(), None
    return "".join(parts).lstrip(), len(text), None


def _word(found: re.Match[str]) -> str:
    if found["word"]:
        return f"{_symbol(found['word'])}/{_symbol(found['tag'])}"
    return _symbol(found["string"])


def _symbol(string: str) -> str:
    """A string's contents as one symbol between round brackets."""
    inside = "\xa0".join(_unescaped(string[1:-1]).split())
    return inside.replace("(", "-LRB-").replace(")", "-RRB-")


def _unescaped(inside: str) -> str:
    def character(escape: re.Match[str]) -> str:
        code = escape[0][1:]
        if code[0] in "xu":
            letter = chr(int(code[1:], 16))
            return letter if letter.isprintable() else " "
        return " " if code in "nt" else code

    return _ESCAPE.sub(character, inside)


def unquoted(text: str) -> str:
    """'owls' becomes owls. Both ('owls', 'NNS') and <owls/NNS> become owls/NNS."""
    return _QUOTED.sub(lambda found: found["token"] or _word(found), text)


def without_colons(text: str) -> str:
    return re.sub(r"(\([^\s()]++)(?<=[^(]:)", lambda found: found[1][:-1], text)


def without_features(text: str) -> str:
    label = rf"(\(\w++)(?:{FEATURES})(?:(/\w++)(?:{FEATURES}))?"
    return re.sub(label, lambda f: f[1] + (f[2] or "") + "\n" * f[0].count("\n"), text)


def without_asides(text: str) -> str:
    """What is no part of a tree in any dialect: NLTK's (p=0.5), and CorpusSearch's comments.

    The German tag $( loses its bracket too.
    """
    text = text.replace("($( ", "($-LRB- ")
    if "(p=" in text:
        text = re.sub(_PROBABILITY, "", text)
    if "*/\n" in text or "*~/\n" in text:
        comment = r"(?ms)^/~?\*.*?(?:\*~?/$|\Z)"
        text = re.sub(comment, lambda found: "\n" * found[0].count("\n"), text)
    return text
