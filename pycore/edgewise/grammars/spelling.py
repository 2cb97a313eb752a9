"""Near matches, for "did you mean"."""

from collections.abc import Iterable


def distance(a: str, b: str, bound: int) -> int:
    """The fewest insertions, deletions, changes and swaps from `a` to `b`, up to `bound` + 1."""
    if a == b:
        return 0
    if bound == 0 or abs(len(a) - len(b)) > bound:
        return bound + 1
    same = 0
    while a[same : same + 1] == b[same : same + 1]:
        same += 1
    a, b = a[same:], b[same:]
    rests = [(a[1:], b[1:]), (a[1:], b), (a, b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return 1 + min(distance(x, y, bound - 1) for x, y in rests)


def near_matches(word: str, candidates: Iterable[str], limit: int = 3) -> list[str]:
    """The candidates that `word` may be a slip for, nearest first. Case counts for least."""
    folded = word.casefold()
    letters = set(folded)
    bound = 0 if len(word) < 2 else 1 if len(word) < 6 else 2
    found = []
    for candidate in candidates:
        if candidate == word or abs(len(candidate) - len(word)) > bound:
            continue
        other = candidate.casefold()
        if len(letters.symmetric_difference(other)) <= 2 * bound:
            edits = distance(folded, other, bound)
            if edits <= bound:
                found.append(
                    (edits, sorted(other) != sorted(folded), other[:1] != folded[:1], candidate)
                )
    found.sort()
    if found and found[0][0] == 0:  # Only the case differs, which leaves no doubt.
        found = [match for match in found if match[0] == 0]
    return [match[-1] for match in found[:limit]]
