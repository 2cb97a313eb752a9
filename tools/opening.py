"""The opening example with Python's replies to it, so that it plays before Python has loaded.

The requests here must be the very ones that the page makes. A browser test holds them to that.
"""

import json
from importlib import import_module

from tools.examples import examples
from tools.protocol import use_core

OPENING_STEP = 26
"""Part-way through the run, with edges in the chart and on the agenda."""


def opening() -> dict[str, object]:
    use_core()
    answer = import_module("edgewise.bridge.dispatch").answer
    example = examples()[0]
    state = example["state"] | {"step": str(OPENING_STEP)}
    source = {"grammar": state["grammar"], "notation": "", "start": ""}
    problem = source | {"sentence": state["sentence"]}
    run = {"algorithm": "earley", "inference_rules": None, "order": "queue", "packing": True}
    requests = {
        "parse.formalism": {"grammar": state["grammar"]},
        "grammar.read": source,
        "editor.marks": {**source, "first": 1, "last": 100},
        "parse.verdict": problem,
        "parse.trees": problem | {"number": "1"},
        "chart.trace": {**problem, **run, "moves": []},
    }
    replies = []
    for method, request in requests.items():
        reply = json.loads(answer(method, json.dumps(request), lambda *_: False))["reply"]
        replies.append({"method": method, "request": request, "reply": reply})
    heading = {"name": example["title"], "about": example["about"]}
    return {"state": state, "heading": heading, "replies": replies}
