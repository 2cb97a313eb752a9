import json
import math

import pytest

from edgewise.bridge import dispatch

PROBLEM = {"grammar": "S -> S S | 'a'", "notation": "", "start": "", "sentence": "a a a"}


def ask(name, request, end_slice=lambda *_: False):
    return json.loads(dispatch.answer(name, json.dumps(request), end_slice))


def test_a_remembered_text_stands_in_for_itself():
    dispatch.remember("7", PROBLEM["grammar"])
    assert ask("parse.verdict", PROBLEM | {"grammar": {"$text": "7"}})["reply"]["count"] == "2"
    dispatch.forget("7")


@pytest.mark.parametrize("wrong", [3, None, ["a"]])
def test_a_request_of_the_wrong_shape_is_refused_by_name(wrong):
    [refusal] = ask("parse.verdict", PROBLEM | {"sentence": wrong})["refused"]
    assert refusal["message"].endswith(": sentence.")


def test_dropped_work_leaves_no_half_made_result(monkeypatch):
    monkeypatch.setattr(dispatch, "SLICE_SECONDS", -1)
    request = PROBLEM | {"sentence": "a " * 10, "number": "2"}
    for patience in range(200):
        slices = iter(range(patience))
        answer = ask("parse.trees", request, lambda *_, s=slices: next(s, None) is None)
        if "reply" in answer:
            break
        assert answer == {"dropped": True}
    assert patience > 0
    assert answer["reply"]["count"] == "4862"
    assert answer["reply"]["shown"]["tree"] != answer["reply"]["other"]["tree"]


def test_parses_with_the_same_brackets_still_show_where_they_differ():
    grammar = "S -> A | B\nA -> B | 'x'\nB -> A | 'x'"
    request = PROBLEM | {"grammar": grammar, "sentence": "x", "number": "4"}
    page = ask("parse.trees", request)["reply"]
    assert sorted(page["shown"]["tree"]["labels"]) == sorted(page["other"]["tree"]["labels"])
    assert page["shown"]["differs"]


def test_a_trees_factors_are_its_rules_weights_with_hidden_rules_included():
    grammar = "%hidden H\nS -> A H [0.5]\nH -> B [0.2]\nA -> 'a' [0.3]\nB -> 'b' [0.7]"
    request = PROBLEM | {"grammar": grammar, "sentence": "a b", "number": "1"}
    shown = ask("parse.trees", request)["reply"]["shown"]
    found = {
        shown["tree"]["labels"][one["node"]]: [math.exp(one[k]) for k in ("logweight", "logprob")]
        for one in shown["factors"]
    }
    expected = {"S": [0.1, 0.021], "A": [0.3, 0.3], "B": [0.7, 0.7]}
    assert found == {label: pytest.approx(numbers) for label, numbers in expected.items()}


def test_a_tree_without_weights_has_no_factors():
    assert ask("parse.trees", PROBLEM | {"number": "1"})["reply"]["shown"]["factors"] == []
