"""Small pieces of the sentences in which explanations are put."""

from collections.abc import Sequence


def quoted(words: Sequence[str]) -> str:
    """A stretch of the sentence, with the middle left out if it is long."""
    shown = words if len(words) <= 12 else [*words[:5], "…", *words[-5:]]
    return f"“{' '.join(shown)}”"


def listed(items: Sequence[object], joiner: str = "or", limit: int = 6) -> str:
    names = [str(item) for item in items[: limit + 1]]
    if len(items) > limit + 1:
        names[limit] = f"{len(items) - limit:,} others"
    return f" {joiner} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
