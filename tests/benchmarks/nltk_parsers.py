"""NLTK's grammars and parsers, imported in a way that also works in Pyodide.

NLTK compiles its patterns with `regex`, which is not pure Python. No parser uses a pattern, so in
Pyodide `re` stands in for it.
"""

import re
import sys
from types import SimpleNamespace

from tests.benchmarks.measuring import IN_PYODIDE


class _Pattern:
    """Compiled on first use, since `re` lacks some syntax that NLTK's tokenizers have."""

    def __init__(self, pattern, flags=0):
        self.pattern = pattern
        self.flags = flags

    def __getattr__(self, name):
        found = getattr(re.compile(self.pattern, self.flags), name)
        if not callable(found):
            return found
        return lambda *args, timeout=None, **keywords: found(*args, **keywords)


if IN_PYODIDE:
    sys.modules["regex"] = SimpleNamespace(**vars(re) | {"compile": _Pattern})

import nltk  # noqa: E402

__all__ = ["nltk"]
