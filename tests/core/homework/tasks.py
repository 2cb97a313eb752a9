"""Small tasks and hand-ins for the tests."""

import json

from edgewise.homework.formats import read_task
from edgewise.homework.posing import pose

GRAMMAR = """\
S -> NP VP [1.0]
NP -> NP PP [0.2] | 'owls' [0.3] | 'mice' [0.3] | 'barns' [0.2]
VP -> V NP [0.6] | VP PP [0.4]
PP -> P NP [1.0]
V -> 'hunt' [0.5] | 'watch' [0.5]
P -> 'in' [0.7] | 'near' [0.3]"""
SHORT, AMBIGUOUS = "owls hunt mice", "owls hunt mice in barns"
BALANCED = "S -> 'a' S 'b' | 'a' 'b'"


def task_text(*questions, **keys):
    task = {"format": "edgewise-task", "version": 1, "id": "t", "grammar": GRAMMAR}
    return json.dumps(task | {"sentence": AMBIGUOUS, "questions": questions} | keys)


def hand_in_text(name, *answers, task="t"):
    """An answer is a text, or all its keys."""
    keyed = {str(n): {"text": a} if isinstance(a, str) else a for n, a in enumerate(answers, 1)}
    saved = {"format": "edgewise-hand-in", "version": 1, "name": name, "task": {"id": task}}
    return json.dumps(saved | {"answers": keyed})


def posed(kind, grammar=GRAMMAR, **question):
    task = read_task(task_text({"kind": kind, **question}, grammar=grammar))
    return pose(task, task.questions[0])
