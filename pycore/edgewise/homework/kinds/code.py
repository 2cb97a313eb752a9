"""Write a parser in Python. Nothing here runs it: only the page's sandbox does."""

from collections.abc import Sequence

from edgewise.homework.posed import Assessment, Posed


class WriteParser(Posed):
    needs_grammar = needs_sentence = False

    def prepare(self) -> None:
        self.prompt = "Write the function in Python. It is checked on many small grammars."

    def mark(self, answer: str) -> Assessment:
        return Assessment(0, (), "The code has not been run.")

    def hints(self, answer: str) -> Sequence[str]:
        return []

    def solution(self) -> str:
        return self.question.model
