"""Objects that link into chains as long as the input, such as a deep tree's nodes.

Python frees a chain by recursion. It normally notices when that goes too deep, but Python 3.14
watches only the C stack, and in WebAssembly another stack fills first. In a browser, freeing a
chain of about 1,500 objects would kill Pyodide. So there, each link lets go of the next in a loop.
"""

import sys
from typing import ClassVar

_loose: list[object] = []


class Chained:
    """A subclass names in `LINKS` the attributes that can lead on to more of its kind."""

    __slots__ = ()
    LINKS: ClassVar[tuple[str, ...]]

    if sys.platform == "emscripten":

        def __del__(self, loose: list[object] = _loose) -> None:
            outermost = not loose
            if outermost:
                loose.append(None)  # Stays until the end, so that inner calls know of this one.
            for name in self.LINKS:
                loose.append(getattr(self, name, None))
                object.__setattr__(self, name, None)
            while outermost and loose:
                loose.pop()
