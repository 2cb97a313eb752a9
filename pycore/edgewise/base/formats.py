"""What Edgewise's own JSON files share: knowing a model by its text, and measuring depth."""

import re
from itertools import accumulate

MODEL_FORMAT = "edgewise-model"

_MARKS = f'"{MODEL_FORMAT}"', '"model-checksum"'
_BEGINNING = re.compile(r'\s*\{\s*"format"\s*:\s*"edgewise-m')

DEEPEST_JSON = 20
"""Python's reader of JSON recurses, so the depth is measured first."""
_ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.?)*+"?|[^"\[\]{}]++)++')


def is_model(text: str) -> bool:
    """A file that has lost its beginning, or nearly all else, is still known."""
    return any(mark in text for mark in _MARKS) or bool(_BEGINNING.match(text))


def json_depths(text: str) -> list[int]:
    """How deep the text is nested at its start, and after each of its brackets."""
    steps = (1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    return [0, *accumulate(steps)]
