"""Making one text of several files, such as rules and a lexicon."""

import re
from collections.abc import Sequence, Set

from edgewise.grammars.notation import read
from edgewise.grammars.notation.editing import rule_text
from edgewise.grammars.notation.names import ARROW
from edgewise.grammars.notation.reading import Reading
from edgewise.grammars.notation.weights import NUMBER, number
from edgewise.grammars.rules import Rule, Word

_NUMBER = re.compile(NUMBER)
_SEPARATOR = re.compile(rf"\s*(?:{ARROW})\s*|(?<=\w)[,:]?\s+(?:[:|]\s+)?|\s+")


def join(files: Sequence[tuple[str, str]]) -> str:
    """The texts of (name, text) pairs, each under its name, with the start symbol's rules first."""
    if len(files) == 1:
        return files[0][1]
    readings = [read(text) for _, text in files]
    used = [_symbols(reading) for reading in readings]

    def height(index: int) -> tuple[bool, bool, int, int]:
        """Rules use what a lexicon defines, and feed one another."""
        others = {name for i, r in enumerate(readings) if i != index for name in r.indexes}
        own = used[index].intersection(readings[index].indexes)
        return (
            readings[index].ok,
            bool(readings[index].style.arrow),
            len(own),
            len(used[index] & others),
        )

    order = sorted(range(len(files)), key=height, reverse=True)
    main = order[0]
    parts = []
    for index in order:
        name, text = files[index]
        if index != main:
            text = _lexicon_as_rules(readings[index], readings[main], used[main]) or text
        parts.append(f"# {' '.join(name.split())}\n{text.strip(chr(10))}\n")
    return "\n".join(parts)


def _symbols(reading: Reading) -> set[str]:
    """Read alone, a rules file takes the lexicon's categories for words, so those count too."""
    return {s if isinstance(s, str) else s.text for _, rhs in reading.sides for s in rhs}


def _lexicon_as_rules(lexicon: Reading, rules: Reading, categories: Set[str]) -> str | None:
    """Rewrite lines such as `owls N`, `fly: N, V` or `N owls`. None if the file needs no help."""
    rows = {
        index: _SEPARATOR.split(line.strip())
        for index, line in enumerate(lexicon.lines)
        if line.strip() and not line.lstrip().startswith("#")
    }
    word_first = sum(row[1] in categories for row in rows.values() if len(row) > 1)
    category_first = sum(row[0] in categories for row in rows.values())
    reversed_ = word_first > category_first
    if 2 * max(word_first, category_first) < len(rows) or lexicon.style.weight_before:
        return None
    if not reversed_ and lexicon.sides and lexicon.style.arrow:
        return None
    lines = list(lexicon.lines)
    for index, (first, *rest) in rows.items():
        entries: list[tuple[str, float | None]] = []
        for field in rest:
            if entries and entries[-1][1] is None and _NUMBER.fullmatch(field.strip("[]")):
                entries[-1] = entries[-1][0], number(field.strip("[]"))
            else:
                entries.append((field, None))
        written = []
        for field, weight in entries:
            category, word = (field, first) if reversed_ else (first, field)
            if len(word) > 2 and word[0] == word[-1] and word[0] in "'\"":
                word = word[1:-1]
            rule = Rule(category, (Word(word),), weight or 0)
            written.append(rule_text(rules, rule, weighted=weight is not None))
        lines[index] = "\n".join(written) or lines[index]
    return "\n".join(lines)
