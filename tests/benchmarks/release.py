"""Today's code beside the last release, which is taken from the history and run in this process.

The two take turns at each sentence, so that both meet the same load on the machine.
"""

import gc
import importlib
import io
import os
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from edgewise.grammars.notation.writing import write
from edgewise.learning.pcfg.induction import Induction
from edgewise.learning.pcfg.recipe import KLEIN_MANNING, Recipe
from edgewise.trees.brackets import read_trees
from edgewise.trees.reshaping import Transform
from edgewise.trees.transforms import clean
from tests.benchmarks import workloads
from tests.benchmarks.measuring import IN_PYODIDE, agree, clock, duration, print_table, times

RELEASE = "20b317f"
RUNS = 3
COMMAND_RUNS = 7
"""Whole processes cannot take turns at each sentence, so their times vary more."""
HEADINGS = [f"Work (median of {RUNS})", "Today", f"Release {RELEASE}", "Ratio"]
OTHER_RECIPES = {
    "--vertical 2": Recipe(Transform(vertical=2)),
    "--preset klein-manning": Recipe(KLEIN_MANNING),
}


@contextmanager
def checked_out():
    """A temporary folder that holds the release's package."""
    command = ["git", "archive", "--format=zip", f"{RELEASE}:pycore"]
    try:
        found = subprocess.run(
            command, cwd=Path(__file__).parents[2], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        raise workloads.NoData(f"it needs git, and a clone with commit {RELEASE}") from None
    with TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(found.stdout)).extractall(folder)
        yield folder


def _take_modules():
    names = [name for name in sys.modules if name.partition(".")[0] == "edgewise"]
    return {name: sys.modules.pop(name) for name in names}


class Version:
    """One copy of the package. It imports lazily, so its modules are put in place for each use."""

    def __init__(self, folder):
        self._folder, self._modules = str(folder), {}

    @contextmanager
    def in_use(self):
        others = _take_modules()
        sys.modules.update(self._modules)
        sys.path.insert(0, self._folder)
        try:
            package = importlib.import_module("edgewise")
            assert Path(package.__file__).is_relative_to(self._folder)
            yield package
        finally:
            sys.path.remove(self._folder)
            self._modules = _take_modules()
            sys.modules.update(others)


@cache
def sentences():
    every = (clean(tree).leaves() for tree in read_trees(workloads.text("gum/test.ptb")).trees)
    return [words for words in every if 15 <= len(words) <= 25][:20]


def induced(recipe):
    """What `edgewise induce` prints."""
    trees = read_trees(workloads.text("gum/train.ptb")).trees
    return write(Induction(trees, recipe).grammar(fallback=True))


def steps(edgewise, text, totals):
    """Does one run's work, and yields the name and the answer of each step as it ends."""
    grammar = edgewise.Grammar.from_text(text)
    yield "read", None
    yield "index", edgewise.parse(grammar, ["the"]).best.logprob
    for words in sentences():
        result = edgewise.parse(grammar, words)
        yield "best", (str(result.best), result.best.logprob)
        yield "count", result.count
        if totals:
            yield "total", round(result.total_logprob, 9)
        del result
        yield "best", None  # Freeing a chart takes time too.


def one_run(versions, text, totals):
    """For each version, the seconds that each kind of step took."""
    runs, spent = {}, [{} for _ in versions]
    gc.collect()
    while True:
        answers = []
        for version, seconds in zip(versions, spent, strict=True):
            with version.in_use() as edgewise:
                run = runs.setdefault(version, steps(edgewise, text, totals))
                gc.freeze()  # Or each would pay for the collector's walks over the other's objects.
                started = clock()
                step, answer = next(run, (None, None))
                seconds[step] = seconds.get(step, 0) + clock() - started
                gc.unfreeze()
            answers.append(answer)
        agree(f"the step '{step}'", *answers)
        if step is None:
            return spent


def command_row(folders):
    """The command as a user runs it, from the start of its process to the end."""
    with TemporaryDirectory() as scratch:
        Path(scratch, "gum.pcfg").write_text(induced(Recipe()), encoding="utf-8")
        Path(scratch, "gum.txt").write_text("\n".join(map(" ".join, sentences())), encoding="utf-8")

        def run(folder, *arguments):
            settings = {"PYTHONPYCACHEPREFIX": scratch, "PYTHONDONTWRITEBYTECODE": ""}
            before = os.times()
            printed = subprocess.run(
                [sys.executable, "-m", "edgewise", "parse", "gum.pcfg", *arguments],
                cwd=scratch,
                env=os.environ | settings | {"PYTHONPATH": str(folder)},
                capture_output=True,
                check=True,
            ).stdout
            after = os.times()
            user = after.children_user - before.children_user
            return user + after.children_system - before.children_system, printed

        for folder in folders:
            run(folder, "the")  # An installed package has its bytecode.
        runs = [[run(f, "--sentences", "gum.txt") for f in folders] for _ in range(COMMAND_RUNS)]
    agree("what the command prints", *(printed for _, printed in runs[0]))
    ours, theirs = (median(seconds for seconds, _ in side) for side in zip(*runs, strict=True))
    return row(f"`edgewise parse` as a process (median of {COMMAND_RUNS})", ours, theirs)


def row(work, ours, theirs):
    return [work, duration(ours), duration(theirs), times(theirs / ours)]


def rows(folder):
    today = Path(sys.modules["edgewise"].__file__).parents[1]
    versions = Version(today), Version(folder)

    def measured(recipe, works, totals=False):
        text = induced(recipe)
        runs = [one_run(versions, text, totals) for _ in range(RUNS)]
        for work, parts in works.items():
            ours, theirs = (
                median(sum(spent[part] for part in parts) for spent in side)
                for side in zip(*runs, strict=True)
            )
            yield row(work, ours, theirs)

    works = {
        "Best trees of the first 20 GUM test sentences of 15 to 25 words": ["best"],
        "With their counts": ["best", "count"],
        "With counts and indexing": ["index", "best", "count"],
        "Reading the grammar": ["read"],
        "Total probabilities": ["total"],
        "All of these": ["read", "index", "best", "count", "total"],
    }
    yield from measured(Recipe(), works, totals=True)
    if not IN_PYODIDE:
        yield command_row([today, folder])
    for option, recipe in {} if IN_PYODIDE else OTHER_RECIPES.items():
        yield from measured(recipe, {f"Best trees, induced with `{option}`": ["best"]})


def print_comparison(folder):
    print_table(f"Beside the last release{', in Pyodide' * IN_PYODIDE}", HEADINGS, rows(folder))


if __name__ == "__main__":
    print_comparison(sys.argv[1])
