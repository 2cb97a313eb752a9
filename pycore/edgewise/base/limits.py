"""The sizes past which input is refused. docs/limits.md lists them for users."""

from edgewise.base.diagnostics import InputError

GRAMMAR_BYTES = 10_000_000
GRAMMAR_RULES = 200_000
SENTENCE_TOKENS = 1_000
TRACE_STEPS = 200_000
CORPUS_BYTES = 50_000_000
MODEL_BYTES = 50_000_000


def check_sentence_length(tokens: int) -> None:
    if tokens > SENTENCE_TOKENS:
        raise InputError(
            f"The sentence has {tokens:,} tokens, and the limit is {SENTENCE_TOKENS:,}."
        )


def check_size(what: str, size: int, limit: int, error: type[InputError] = InputError) -> None:
    """Refuse `what` ("The grammar") when its `size` in bytes is over `limit`."""
    if size > limit:
        raise error(over_limit(what, size, limit))


def over_limit(what: str, size: int | None, limit: int) -> str:
    """The `size` is left out if it is unknown, or if it would round to the limit."""
    if size is None:
        extent = "over"
    else:
        extent = "just over" if size - limit < 100_000 else f"{size / 1e6:,.1f} MB, over"
    return f"{what} is {extent} the limit of {limit / 1e6:,.0f} MB."
