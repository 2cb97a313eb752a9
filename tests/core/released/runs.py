"""The runs whose steps links can name: every example, under every algorithm that takes it."""

import hashlib
import json
from itertools import product

from edgewise.ccg.notation import looks_like_ccg
from tests.support import ROOT
from tools.examples import examples

DIGESTS = ROOT / "tests/core/released/digests.json"

PLAIN = ["bottom-up", "top-down", "earley", "left-corner", "filtered-left-corner"]
SCORED = ["best-first", "longest-first", "random", "astar"]
CHART_SETTINGS = [
    *product(PLAIN + SCORED, [{}]),
    *product(PLAIN, [{"order": "stack"}, {"moves": ["auto-5", "given", "auto"]}]),
    *product(SCORED, [{"beam": 5}, {"stop_after": 1}]),
    ("earley", {"inference_rules": ["initialise-start", "expand", "match", "fundamental"]}),
]
CCG_RULES = "application,composition,type-raising,coordination"


def runs(state):
    """Each run of an example, by name: the bridge's method, and its request."""
    if state.get("treebank.tab") == "collins":
        return _collins_runs(state)
    if "workspace" in state or state.get("algorithm") == "own":
        return {}
    return _ccg_runs(state) if looks_like_ccg(state["grammar"]) else _cfg_runs(state)


def _cfg_runs(state):
    problem = {"notation": "", "start": "", "grammar": state["grammar"]}
    problem["sentence"] = state["sentence"]
    found = {}
    own = [(state["algorithm"], {"packing": False})] if "packing" in state else []
    for name, settings in CHART_SETTINGS + own:
        request = problem | settings | {"algorithm": name}
        found[" ".join([name, *settings])] = "chart.trace", request
    for kind in "cky", "viterbi", "inside", "outside", "posterior":
        for order in "width", "columns":
            request = problem | {"algorithm": kind, "order": order}
            found[f"{kind} {order}"] = "tables.trace", request
    script = {"script": state.get("script", ""), "driving": False}
    for name, greedy in ("recursive-descent", 0), ("shift-reduce", 0), ("shift-reduce", 1):
        request = problem | script | {"algorithm": name, "greedy": bool(greedy)}
        found[name + " greedy" * greedy] = "backtracking.trace", request
    return found


def _ccg_runs(state):
    tagger = None
    if "supertagger" in state:
        training = (ROOT / "static/samples/supertags.tsv").read_text("utf-8")
        tagger = {"training": training, "cut_off": float(state["cut-off"])}
    problem = {
        "source": {"lexicon": state["grammar"], "start": ""},
        "tagger": tagger,
        "sentence": state["sentence"],
        "rules": state.get("rules", CCG_RULES).split(","),
        "normal_form": "normal-form" in state,
    }
    names = "cky", "viterbi", "astar"
    return {name: ("ccg.animation.trace", problem | {"algorithm": name}) for name in names}


def _collins_runs(state):
    trees = (ROOT / "static/samples/treebank.mrg").read_text("utf-8")
    request = {
        "corpus": {"files": [{"name": "Sample", "text": trees}]},
        "preset": state.get("treebank.heads", "standard"),
        "rules": None,
        "sentence": state.get("treebank.collins-sentence", "She put the report on the table ."),
        "beam": 0.0001,
        "posterior": float(state.get("treebank.posterior", 0.001)),
        "best_only": False,
    }
    return {"collins": ("collins.table.trace", request)}


EXAMPLES = {example["id"]: found for example in examples() if (found := runs(example["state"]))}


def chart_events(trace):
    """These traces are columns of numbers, in which edges are numbered as links number them."""
    columns = {name: trace[name] for name in ("edges", "pruned", "productions", "symbols")}
    steps = {name: _expanded(column) for name, column in trace["steps"].items()}
    steps["fate"] = [trace["fates"][at] for at in steps["fate"]]
    steps["rule"] = [trace["names"][at] for at in steps["rule"]]
    return [columns, *zip(*(steps[name] for name in sorted(steps) if steps[name]), strict=True)]


def _expanded(column):
    if isinstance(column, list):
        return column
    return [v for v, n in zip(column["values"], column["lengths"], strict=True) for _ in range(n)]


def search_events(trace):
    steps = trace["steps"]
    columns = (steps[name] for name in sorted(steps))
    return [trace["symbols"], trace["rules"], *zip(*columns, strict=True)]


def digest(events):
    """Numbers count to six decimal places, so that the order of a sum does not matter."""
    rounded = json.loads(json.dumps(events), parse_float=lambda text: round(float(text), 6) + 0.0)
    text = json.dumps(rounded, sort_keys=True).replace(".0,", ",").replace(".0]", "]")
    return f"{len(events)} {hashlib.sha256(text.encode()).hexdigest()[:10]}"
