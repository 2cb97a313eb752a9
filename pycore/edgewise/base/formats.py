"""Knowing a saved model by its text, so that no other reader makes something of it."""

import re

MODEL_FORMAT = "edgewise-model"

_MODEL = re.compile(rf'"{MODEL_FORMAT}"|\A\s*\{{\s*"format"\s*:\s*"edgewise-m|"model-checksum"')
"""A file that has lost its beginning, or nearly all else, is still known."""


def is_model(text: str) -> bool:
    return bool(_MODEL.search(text))
