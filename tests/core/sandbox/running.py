"""The sandbox's jobs as the page calls them, through JSON."""

import json

from edgewise.sandbox.jobs import answer

GRAMMAR = """\
S -> NP VP [1.0]
NP -> NP PP [0.2] | 'we' [0.3] | 'owls' [0.3] | 'hats' [0.2]
VP -> V NP [0.6] | VP PP [0.4]
PP -> P NP [1.0]
V -> 'see' [1.0]
P -> 'in' [1.0]"""
SENTENCE = "we see owls in hats"


def ask(name, **request):
    return json.loads(answer(f"sandbox.jobs.{name}", json.dumps(request)))


def record(task, code, sentence=SENTENCE, grammar=GRAMMAR, job="run"):
    problem = {"grammar": grammar, "notation": "", "start": "", "sentence": sentence}
    return ask(job, **problem, task=task, code=code)["reply"]


def show(*arguments, **keywords):
    return ask("show", recording=record(*arguments, **keywords))["reply"]


def line_of(code, text):
    [number] = [n for n, line in enumerate(code.splitlines(), 1) if text in line]
    return number


def changed(code, old, new):
    assert code.count(old) == 1, old
    return code.replace(old, new)
