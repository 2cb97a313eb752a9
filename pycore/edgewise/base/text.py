"""The form in which every reader takes a user's text, wherever that was written."""

import re


def normalize(text: str) -> str:
    """The text with \\n for every line end, and no byte-order mark at the start of a line.

    Files that were joined have a mark on later lines too. Places count in the text returned.
    """
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\n\ufeff", "\n").lstrip("\ufeff")


def as_copied(text: str) -> str:
    """A corpus, normalized, and without what copying adds: a terminal's colours, and a web page's
    no-break spaces. Those stay where none stands before a bracket, as they are then within words.
    """
    if "\x1b[" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)
    return normalize(text.replace("\xa0", " ") if "\xa0(" in text and " (" not in text else text)
