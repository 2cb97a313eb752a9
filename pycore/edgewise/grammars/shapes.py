"""Word shapes: how a grammar stands in for words that it has never seen.

A grammar opts in by having words such as `<unk>` or `<unk-cap-s>`. They are ordinary words in its
text, so the grammar behaves the same after export and reload.
"""

UNKNOWN = "<unk>"

_SUFFIXES = ("ing", "ion", "ity", "est", "ed", "er", "ly", "al", "s", "y")


def shapes(token: str) -> list[str]:
    """The classes that `token` belongs to, from the most specific to `<unk>`."""
    marks = []
    if any(c.isdigit() for c in token):
        marks.append("num")
    elif not any(c.isalpha() for c in token):
        marks.append("sym")
    elif token[0].isupper():
        marks.append("cap")
    else:
        marks.append("low")
    if "-" in token[1:-1]:
        marks.append("dash")
    if len(token) > 3:
        marks += [suffix for suffix in _SUFFIXES if token.lower().endswith(suffix)][:1]
    return [f"<unk-{'-'.join(marks[:n])}>" for n in range(len(marks), 0, -1)] + [UNKNOWN]
