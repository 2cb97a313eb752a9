"""Vectors of small integers, each packed into one big integer, 32 bits to an entry.

Python adds two such vectors, or scales one, in a single native operation. That is what lets a
tagger score hundreds of tags at once without NumPy. A vector takes room only up to its last entry
that is not zero, so the commonest tags should come first. Entries must stay within ±2²⁹.
"""

import struct

Vector = int

_BITS = 32


class Vectors:
    """The operations, other than + and *, on vectors of one length."""

    def __init__(self, length: int) -> None:
        self._layout = struct.Struct(f"<{length}i")
        self._ones = int.from_bytes(self._layout.pack(*[1] * length), "little")
        self._signs = self._ones << (_BITS - 1)

    def unit(self, index: int) -> Vector:
        return 1 << (_BITS * index)

    def unpack(self, vector: Vector) -> list[int]:
        # A negative entry borrows from the next. Adding 2³¹ to each undoes the borrowing, and
        # flipping that bit again leaves each entry in two's complement.
        entries = (vector + self._signs) ^ self._signs
        return list(self._layout.unpack(entries.to_bytes(self._layout.size, "little")))

    def leads(self, vector: Vector, index: int, margin: int) -> bool:
        """Whether the entry at `index` exceeds every other by more than `margin` (0 or more)."""
        raised = vector + self._signs
        entry = ((raised >> (_BITS * index)) & ((1 << _BITS) - 1)) - (1 << (_BITS - 1))
        # After the subtraction, the top bit survives in the entries that reach entry - margin.
        return ((raised - self._ones * (entry - margin)) & self._signs).bit_count() == 1
