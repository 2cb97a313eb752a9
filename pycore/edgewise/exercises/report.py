"""The outcome of a check. Its public members are listed in docs/python.md."""

from dataclasses import dataclass
from textwrap import indent
from typing import NamedTuple

from edgewise.base.links import LOCAL_SITE, link_to
from edgewise.exercises.running import Crash
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Verdict
from edgewise.grammars.grammar import Grammar

_MOST_RULES = 30


class Trial(NamedTuple):
    """One run of the student's function."""

    case: Case
    outcome: Verdict | Crash

    @property
    def fault(self) -> str | None:
        """The kind of failure, which shrinking keeps. None if the result is right."""
        if isinstance(self.outcome, Crash):
            return self.outcome.kind
        return None if self.outcome.right else "misshapen" if self.outcome.misshapen else "wrong"

    @property
    def message(self) -> str:
        """What is wrong. Of several mistakes, the root cause."""
        if isinstance(self.outcome, Crash):
            return self.outcome.message
        return self.outcome.misshapen or "".join(m.message for m in self.outcome.mistakes[:1])


@dataclass(frozen=True, repr=False)
class Report:
    task: Task
    score: int
    """How many of the cases passed."""
    out_of: int
    failure: Trial | None = None
    """The smallest that was found."""
    slip: str | None = None
    """The likely cause, where the evidence supports one."""
    notes: tuple[str, ...] = ()
    """How the caller's own input was changed to suit the task."""
    base: str = LOCAL_SITE

    @property
    def passed(self) -> bool:
        return self.failure is None

    @property
    def grammar(self) -> Grammar | None:
        return self.failure.case.grammar if self.failure else None

    @property
    def tokens(self) -> list[str] | None:
        return list(self.failure.case.tokens) if self.failure else None

    @property
    def crash(self) -> Crash | None:
        """With the student's own `line` and `traceback`."""
        outcome = self.failure.outcome if self.failure else None
        return outcome if isinstance(outcome, Crash) else None

    @property
    def link_keys(self) -> dict[str, str] | None:
        return self.task.link_keys(self.failure.case) if self.failure else None

    @property
    def link(self) -> str | None:
        return link_to(keys, self.base) if (keys := self.link_keys) else None

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        """Short enough for pytest to show, after `assert report, report`."""
        return f"<{self._headline}{f' {self.failure.message}' if self.failure else ''}>"

    @property
    def _headline(self) -> str:
        return f"{self.task.name}: {self.score} of {self.out_of} cases passed."

    def __str__(self) -> str:
        lines = [self._headline, *self.notes]
        if self.failure:
            grammar, tokens = self.failure.case
            rules = [f"{r} [{r.weight:g}]" if grammar.weighted else str(r) for r in grammar.rules]
            if len(rules) > _MOST_RULES:
                rules[_MOST_RULES:] = ["…"]
            lines += [
                self.failure.message,
                self.crash.traceback if self.crash else "",
                self.slip or "",
                f"The smallest failure found has the tokens {list(tokens)}, "
                f"the start symbol {grammar.start}, and the rules:",
                indent("\n".join(rules), "  "),
                f"See the right answer: {self.link}",
            ]
        return "\n".join(filter(None, lines))
