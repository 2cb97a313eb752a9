"""Write a grammar that passes tests, or convert one to Chomsky normal form."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from functools import lru_cache

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.ccg.notation import looks_like_ccg
from edgewise.explain import expectations
from edgewise.explain.languages import compare
from edgewise.grammars.analysis import nullable
from edgewise.grammars.cnf import convert, is_normal
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.lexing import typed_out
from edgewise.grammars.notation.writing import write
from edgewise.grammars.rules import Rule, Word
from edgewise.grammars.start_symbol import likely_start
from edgewise.homework.posed import Assessment, Drawing, Fault, Posed, counted, first_error
from edgewise.wire import count_text

LONGEST_COMPARED = 30
LANGUAGE_SHARE = 0.25
"""Of a question's points, where there are tests too."""


@lru_cache(maxsize=4)
def read_grammar(text: str, which: str = "", notation: str = "", start: str = "") -> Grammar:
    if looks_like_ccg(text):
        raise InputError(f"The {which}grammar must be context-free, and this is a CCG lexicon.")
    try:
        grammar = Grammar.from_text(text, notation)
        return grammar.with_start(start or grammar.start)
    except InputError as error:
        raise InputError(f"The {which}grammar cannot be read: {first_error(error)}") from None


class _WriteGrammar(Posed):
    needs_sentence = False

    words: Set[str]
    """Those that a right answer has, as far as they are known."""

    def read(self, answer: str) -> Grammar:
        """Whether `ab` is one word or two is a guess, which the question's own words can settle."""
        grammar = read_grammar(answer)
        if not grammar.vocabulary <= self.words and all(len(word) == 1 for word in self.words):
            with suppress(InputError):
                if (lettered := read_grammar(answer, notation="letters")).vocabulary <= self.words:
                    return lettered
        return grammar

    def mark(self, answer: str) -> Assessment:
        grammar = self.read(answer)
        assessment = self.mark_grammar(grammar)
        if assessment.score < 1 and (top := likely_start(grammar)):
            doubt = f"The start symbol is {grammar.start}, as its rule comes first. Is {top} meant?"
            fault = Fault(doubt, "Does not put the start symbol's rule first")
            return assessment._replace(faults=[fault, *assessment.faults], doubt=doubt)
        if assessment.score < 1 and grammar.vocabulary.isdisjoint(self.words):
            doubt = f"It has none of the words asked for. It was read as: {grammar.reading}."
            return assessment._replace(doubt=doubt)
        return assessment

    @abstractmethod
    def mark_grammar(self, grammar: Grammar) -> Assessment: ...

    def hints(self, answer: str) -> Sequence[str]:
        return [fault.text for fault in self.mark(answer).faults[:1]]

    def draw(self, answer: str) -> Drawing:
        try:
            return {"reading": str(self.read(answer).reading)} if answer.strip() else {}
        except InputError as error:
            return {"problem": first_error(error)}

    def check_length(self, model: Grammar) -> None:
        length = self.question.length
        if not 0 < length <= LONGEST_COMPARED:
            raise InputError(
                f"Languages can be compared up to a length from 1 to {LONGEST_COMPARED}."
            )
        if (reach := compare(model, model, length).complete_to) < length:
            raise InputError(
                f"There are too many sentences of {length} words. Compare up to {reach} at most."
            )

    def difference(self, model: Grammar, grammar: Grammar) -> tuple[float, list[Fault], str]:
        """How far the languages overlap, the shortest difference, and the outcome in words."""
        sentence, lacks, reach, overlap = compare(model, grammar, self.question.length)
        if sentence is None:
            return 1.0, [], f"The languages agree up to {counted(reach, 'word')}."
        typed = typed_out(sentence, model if lacks else grammar)
        shown = f"“{typed}”" if sentence else "the empty sentence"
        text = f"The shortest difference is {shown}: the grammar " + (
            "should have it, and does not." if lacks else "has it, and should not."
        )
        slip = f"{'Rejects' if lacks else 'Accepts'} {shown}"
        return overlap, [Fault(text, slip)], "The languages differ."


class PassTests(_WriteGrammar):
    needs_grammar = False

    def prepare(self) -> None:
        question = self.question
        self._tests = [*expectations.read(question.tests), *expectations.read(question.hidden)]
        self._model = read_grammar(question.model, "model ") if question.model.strip() else None
        self.words = {word for test in self._tests for word in test.sentence.split()}
        self.words |= self._model.vocabulary if self._model else set()
        self.prompt = (
            "Write a grammar" + " that passes the tests" * bool(question.tests.strip()) + "."
        )
        if question.length:
            self.prompt += (
                f" Its language is compared with the right one, up to {question.length} words."
            )
            if self._model:
                self.check_length(self._model)
        else:
            self.prompt += " It may be marked on other sentences too."
        if self._model and (failed := next(self._failures(self._model), None)):
            raise InputError(f"The model grammar fails a test. {failed.text}")

    def _failures(self, grammar: Grammar) -> Iterator[Fault]:
        for test in self._tests:
            checkpoint("Marking")
            outcome = expectations.outcome(grammar, test.sentence)
            if outcome.meets(test):
                continue
            wanted = "a parse" if test.parses else "no parse"
            if test.exactly:
                wanted = f"{count_text(test.exactly)} {'parse' if test.exactly == 1 else 'parses'}"
            found = count_text(outcome.found) if outcome.found else "none"
            note = f" ({outcome.note.rstrip('.')})" if outcome.note else ""
            text = f"“{test.sentence}” should have {wanted}, and has {found}{note}."
            yield Fault(text, f"Fails “{test.sentence}”, which should have {wanted}")

    def mark_grammar(self, grammar: Grammar) -> Assessment:
        faults, total = list(self._failures(grammar)), len(self._tests)
        passed = total - len(faults)
        score = passed / total if total else 0.0
        summary = f"Tests passed: {passed} of {total}." if total else ""
        if self._model and self.question.length:
            _, differences, outcome = self.difference(self._model, grammar)
            share = LANGUAGE_SHARE if total else 1.0
            score = score * (1 - share) + share * (not differences)
            faults, summary = faults + differences, f"{summary} {outcome}".strip()
        return Assessment(
            score, faults, summary or "The grammar can be read. Its tests are hidden."
        )

    def hints(self, answer: str) -> Sequence[str]:
        if not answer.strip():
            return ["Begin with rules for the shortest sentence, the start symbol's rule first."]
        return super().hints(answer)

    def solution(self) -> str:
        return self.question.model


class ConvertToNormalForm(_WriteGrammar):
    def prepare(self) -> None:
        bare = (Rule(rule.lhs, rule.rhs) for rule in self.grammar.rules)
        self.shown = self.grammar = Grammar(bare, self.grammar.start)
        self.words = self.grammar.vocabulary
        self._to_mend = len(_abnormal(self.grammar))
        if not self._to_mend:
            raise InputError("The grammar is in Chomsky normal form already.")
        self.check_length(self.grammar)
        self.prompt = (
            "Convert the grammar to Chomsky normal form, with the start symbol's rule first. "
            f"The languages are compared up to {self.question.length} words."
        )
        if self.grammar.start in self.grammar.derived(nullable):
            self.prompt += " Only a start symbol that is on no right side may have an empty rule."

    def mark_grammar(self, grammar: Grammar) -> Assessment:
        """The share of the work that is done, of which a changed language keeps half at most."""
        faults = _abnormal(grammar)
        overlap, differences, outcome = self.difference(self.grammar, grammar)
        done = max(0.0, 1 - len(faults) / self._to_mend)
        form = f"{counted(len(faults), 'rule is', 'rules are')} not" if faults else "Every rule is"
        score = done * overlap / 2 if differences else done
        return Assessment(score, faults + differences, f"{form} in normal form. {outcome}")

    def hints(self, answer: str) -> Sequence[str]:
        if not answer.strip():
            return ["Copy the rules that have two categories, or one word, on their right."]
        return super().hints(answer)

    def solution(self) -> str:
        normal = convert(self.grammar)
        rules = sorted(normal.rules, key=lambda rule: rule.lhs != normal.start)
        return write(Grammar(rules, normal.start))


def _abnormal(grammar: Grammar) -> list[Fault]:
    start_is_used = any(grammar.start in rule.rhs for rule in grammar.rules)
    faults = []
    for rule in grammar.rules:
        if is_normal(rule) or (not rule.rhs and rule.lhs == grammar.start and not start_is_used):
            continue
        kind, remedy = "a long rule", "Give two of its symbols a new category."
        if not rule.rhs:
            kind, remedy = "an empty rule", f"Copy each rule that uses {rule.lhs}, without it."
        elif len(rule.rhs) == 1:
            kind, remedy = "a unit rule", f"Give {rule.lhs} the right sides of {rule.rhs[0]}."
        elif any(isinstance(symbol, Word) for symbol in rule.rhs):
            kind, remedy = "a word beside other symbols", "Give the word a category of its own."
        faults.append(Fault(f"{rule} is not in normal form. {remedy}", f"Leaves {kind}"))
    return faults
