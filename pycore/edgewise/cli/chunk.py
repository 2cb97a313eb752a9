"""Chunk tagged text with rules or with a learned chunker, and score it against its own chunks."""

import argparse
from collections.abc import Sequence
from dataclasses import replace

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.cli.files import add_corpus_notation, read_text
from edgewise.cli.output import report
from edgewise.learning.chunking.cascade import apply_rules
from edgewise.learning.chunking.chunks import Chunk, Chunker, bracketed
from edgewise.learning.chunking.corpus import Corpus, read_corpus
from edgewise.learning.chunking.learned import MODELS
from edgewise.learning.chunking.rules import read_rules
from edgewise.learning.chunking.scoring import Score, Tally, chunk_all, score


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("test", help="word/TAG text, CoNLL columns or bracketed trees")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--rules", metavar="FILE", help="rules in NLTK's RegexpParser notation")
    source.add_argument("--train", metavar="FILE", help="chunked text to learn from")
    parser.add_argument("--model", choices=list(MODELS), help="with --train; default: perceptron")
    parser.add_argument("--loop", type=int, metavar="N", help="run the rules N times over")
    parser.add_argument("--types", metavar="NP,VP", help="score only these types of chunk")
    parser.add_argument("--show", action="store_true", help="print the chunks as well as scores")
    add_corpus_notation(parser, "word-1 tag-2 chunk-4")
    parser.add_argument("--train-notation", metavar="WORDS", help="the same, for --train alone")


def run(args: argparse.Namespace) -> int:
    if args.model and not args.train:
        raise InputError("--model needs --train FILE, the text to learn from.")
    if args.loop is not None and not args.rules:
        raise InputError("--loop needs --rules FILE.")
    notes: list[Diagnostic] = []
    test = _read(args.test, args.notation, notes)
    guesses = _guesses(args, test, notes)
    types = args.types.replace(",", " ").split() if args.types else None
    scored = score(test.sentences, guesses, types)
    if scored and types:
        absent = [label for label in types if label not in scored.by_type]
        notes += [Diagnostic("warning", f"No chunk has the type {label}.") for label in absent]
    pairs = zip(test.sentences, guesses, strict=True)
    shown = [bracketed(*pair) for pair in pairs] if args.show or not scored else []

    figures = _figures(scored.total) if scored else dict.fromkeys(["precision", "recall", "f1"])
    data: dict[str, object] = {**figures, "sentences": len(test.sentences)}
    if scored:
        data["accuracy"] = scored.accuracy
        data["types"] = {label: _figures(tally) for label, tally in scored.by_type.items()}
    if shown:
        data["chunked"] = shown
    report(args, data, shown + (_table(scored) if scored else []), notes)
    return 0


def _read(path: str, notation: str, notes: list[Diagnostic]) -> Corpus:
    corpus = read_corpus(read_text(path), path, notation)
    notes += [corpus.read_as.note(path), *corpus.diagnostics]
    return corpus


def _guesses(
    args: argparse.Namespace, test: Corpus, notes: list[Diagnostic]
) -> Sequence[Sequence[Chunk]]:
    if args.rules:
        chunker = _rule_chunker(args.rules, 1 if args.loop is None else args.loop, notes)
    elif args.train:
        notation = args.notation if args.train_notation is None else args.train_notation
        training = _read(args.train, notation, notes)
        chunker = MODELS[args.model or "perceptron"](training.sentences)
    elif test.guesses:
        return test.guesses
    else:
        message = "Give --rules FILE or --train FILE, or a column of guesses after the gold chunks."
        raise InputError([*notes, Diagnostic("error", message)])
    return list(chunk_all(chunker, test.sentences))


def _rule_chunker(path: str, loop: int, notes: list[Diagnostic]) -> Chunker:
    text = read_text(path)
    try:
        rules = read_rules(text)
    except InputError as error:
        raise InputError(replace(found, file=path) for found in error.diagnostics) from None
    notes += [replace(found, file=path) for found in rules.diagnostics]
    if not rules.stages:
        notes.append(Diagnostic("warning", "There are no rules, so nothing is chunked.", file=path))
    return lambda sentence: apply_rules(rules.stages, sentence.tags, loop)


def _figures(tally: Tally) -> dict[str, object]:
    return {name: figure for name, figure in tally._asdict().items() if name != "label"}


def _table(scored: Score) -> list[str]:
    rows = [*scored.by_type.values(), scored.total]
    width = max(4, *(len(t.label) for t in rows))
    return [
        f"{'Type':{width}}  Precision  Recall      F1    Right  Guessed     Gold",
        *(
            f"{t.label:{width}}  {t.precision:9.2f}  {t.recall:6.2f}  {t.f1:6.2f}"
            f"  {t.right:7}  {t.guessed:7}  {t.gold:7}"
            for t in rows
        ),
        f"IOB tag accuracy: {scored.accuracy:.2f}",
    ]
