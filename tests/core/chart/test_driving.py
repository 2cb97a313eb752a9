"""Driving by hand, practice, and what the page is sent."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.bridge import chart as bridge
from edgewise.parsers import registry
from edgewise.parsers.chart import trace
from edgewise.parsers.chart.driving import drive
from edgewise.parsers.chart.objections import objection
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.practice import judge
from edgewise.parsers.options import Options
from tests.core.oracle import check_result, problems
from tests.support import STRATEGIES

GRAMMAR = (
    "S -> NP VP\nVP -> V NP | V '.'\nNP -> 'owls' | 'mice' | NP PP\nPP -> 'in' NP\nV -> 'hunt'"
)
algorithms = st.sampled_from([name for name in STRATEGIES if name != "astar"])


def request(algorithm, **more):
    problem = {"grammar": GRAMMAR, "notation": "", "start": "", "sentence": "owls hunt mice"}
    return problem | {"algorithm": algorithm} | more


def driven(algorithm, problem, moves):
    parser = trace.TracedParser(registry.named(algorithm), *problem, Options())
    assert len(drive(parser, moves).move_ends) == len(moves)
    return parser


def chart_of(parser):
    return sorted(map(repr, parser.chart.edges))


@settings(max_examples=60)
@given(problems(max_tokens=3), algorithms, st.randoms(use_true_random=True))
def test_any_drive_that_is_handed_back_ends_in_the_same_chart(problem, algorithm, random):
    moves = [f"auto-{random.randint(0, 12)}"]
    for _ in range(8):
        parser = driven(algorithm, problem, moves)
        number = parser.edges().index
        legal = [
            f"{kind}-{number(edge)}" for edge in parser.agenda.queue for kind in ("take", "next")
        ]
        legal += 3 * [
            f"apply-{number(edge)}-{rule.id}"
            for edge in parser.chart.edges
            for rule in parser.rules
            if not rule.keeps and not objection(parser.agenda, edge, rule)
        ]
        if legal:
            moves.append(random.choice(legal))
    parser = driven(algorithm, problem, [*moves, "auto"])
    assert chart_of(parser) == chart_of(driven(algorithm, problem, ["auto"]))
    result = result_of(parser)
    assert result.count is not None
    check_result(result, *problem)


@settings(max_examples=40)
@given(problems(max_tokens=2), algorithms, st.integers(0, 30))
def test_an_answer_is_right_just_when_it_is_licensed(problem, algorithm, steps):
    parser = driven(algorithm, problem, [f"auto-{steps}", "given"])
    licensed = set(map(repr, parser.agenda.queue))
    positions = range(len(problem[1]) + 1)
    for dotted in parser.chart.rules.of.values():
        for _ in range(len(dotted.rule.rhs) + 1):
            for start, end in ((i, j) for i in positions for j in positions):
                reason = judge(parser, str(dotted), start, end).reason
                assert (reason == "") == (f"{dotted} ({start}–{end})" in licensed)
                assert not reason.startswith("None of this strategy's")
            dotted = dotted.advanced


@pytest.mark.parametrize(
    ("algorithm", "steps", "text", "span", "reason"),
    [
        ("earley", 0, "S -> . NP VP", (0, 0), ""),
        ("earley", 0, "S→•NP VP", (0, 0), ""),
        ("left-corner", 0, "NP -> owls .", (0, 1), ""),
        ("left-corner", 0, 'NP --> "mice" *', (2, 3), ""),
        ("left-corner", 0, "NP -> owls.", (0, 1), ""),
        ("left-corner", 0, "[NP → mice•, 2, 3]", (0, 0), ""),
        ("earley", 0, "S → • NP VP, [0,0]", (1, 2), ""),
        ("earley", 0, r"$S \rightarrow \bullet NP VP$", (0, 0), ""),
        ("earley", 0, "S → • VP, [0,0]", (0, 0), "S → VP is not a rule"),
        ("earley", 0, "S' → • S", (0, 0), "The dummy state is given"),
        ("earley", 0, "", (0, 0), "an arrow and a dot"),
        ("earley", 0, "Q -> . NP", (0, 0), "no rule for Q"),
        ("earley", 0, "S -> . VP", (0, 0), "S → VP is not a rule"),
        ("earley", 0, "S -> NP VP", (0, 0), "Put in a dot"),
        ("earley", 0, "S -> . NP VP", (0, 1), "ends where it starts"),
        ("earley", 0, "S -> . NP VP", (2, 9), "between the positions 0 and 3"),
        ("earley", 0, "VP -> . V .", (1, 1), "No edge in the chart needs VP at 1"),
        ("earley", 4, "S -> . NP VP", (0, 0), "in the chart already"),
        ("earley", 4, "NP -> . owls", (0, 0), "the scanner takes it"),
        ("earley", 4, "NP -> mice .", (0, 1), "word that ends at 1 is not 'mice'"),
        ("earley", 4, "S -> NP . VP", (0, 1), "the chart has none over 0–1"),
        ("bottom-up", 0, "S -> . NP VP", (0, 0), "no complete NP that starts at 0"),
        ("bottom-up", 0, "V -> hunt .", (1, 2), "V → • 'hunt' (1–1) is not in the chart"),
        ("left-corner", 0, "S -> . NP VP", (0, 0), "no edge with the dot at the front"),
        ("filtered-left-corner", 9, "NP -> NP . PP", (0, 1), "turned away"),
    ],
)
def test_a_wrong_answer_gets_its_reason(algorithm, steps, text, span, reason):
    moves = [f"auto-{steps}", "given"]
    judgement = bridge.check(request(algorithm, moves=moves, text=text, span=span))
    assert reason in judgement["reason"]
    assert bool(reason) == bool(judgement["reason"])
    assert judgement["edge"] is not None


@pytest.mark.parametrize("move", ["take-99", "take", "apply-0-expand", "fly-1", "auto-x", "next-²"])
def test_a_move_that_cannot_be_made_ends_the_drive(move):
    reply = bridge.trace(request("bottom-up", moves=["auto-0", move, "auto"]))
    assert reply["move_ends"] == [3]
    assert "Move 2 cannot be made" in reply["notes"][0].message


def test_the_given_edges_are_taken_though_a_beam_drops_the_dummy_state():
    rules = ["initialise-words", "dummy-start", "propose"]
    reply = bridge.trace(
        request("best-first", beam=1, inference_rules=rules, order="stack", moves=["given"])
    )
    assert len(reply["move_ends"]) == 1


def test_a_rule_is_offered_until_it_is_applied():
    taken = bridge.trace(request("bottom-up", moves=["auto-0", "take-1"]))
    assert taken["choices"] == [{"edge": 1, "rule": "predict"}]
    applied = bridge.trace(request("bottom-up", moves=["auto-0", "take-1", "apply-1-predict"]))
    assert (applied["choices"], applied["move_ends"]) == ([], [3, 4, 5])


@settings(max_examples=30)
@given(problems(max_tokens=2), algorithms, st.integers(0, 12))
def test_a_rule_meets_an_objection_just_when_it_would_take_no_step(problem, algorithm, steps):
    moves = [f"auto-{steps}"]
    for _ in range(3):
        parser = driven(algorithm, problem, moves)
        moves += [f"take-{parser.edges().index(edge)}" for edge in list(parser.agenda.queue)[:1]]
    parser = driven(algorithm, problem, moves)
    for number, edge in enumerate(parser.edges()[:12]):
        for rule in (rule for rule in parser.rules if not rule.keeps):
            again = trace.TracedParser(registry.named(algorithm), *problem, Options())
            after = drive(again, [*moves, f"apply-{number}-{rule.id}"]).steps
            assert bool(objection(parser.agenda, edge, rule)) == (after == parser.agenda.steps)


@pytest.mark.parametrize(
    ("algorithm", "moves", "edge", "rule", "reason"),
    [
        ("bottom-up", "auto-0", "'owls' (0–1)", "predict", "'owls' (0–1) is not in the chart"),
        ("bottom-up", "take-0", "'owls' (0–1)", "initialise-words", "from no edge at all"),
        ("bottom-up", "take-0", "'owls' (0–1)", "fundamental", "ends at 0 and wants 'owls' next"),
        ("bottom-up", "next-0", "'owls' (0–1)", "predict", "'owls' (0–0) is on the agenda already"),
        ("bottom-up", "auto", "S → NP VP • (0–3)", "predict", "No production has S first"),
        ("bottom-up", "auto", "NP → NP • PP (0–1)", "predict", "(0–1) still wants PP"),
        ("bottom-up", "auto", "NP → NP • PP (0–1)", "fundamental", "one that starts at 1"),
        ("top-down", "auto", "NP → • 'mice' (0–0)", "match", "the word there is “owls”"),
        ("top-down", "auto", "NP → • 'mice' (0–0)", "expand", "only a category has productions"),
        ("top-down", "auto", "S → • NP VP (0–0)", "match", "wants the category NP"),
        ("top-down", "auto", "PP → • 'in' NP (3–3)", "match", "the words have run out"),
        ("earley", "auto", "VP → • V NP (1–1)", "predictor", "Each production of V is one word"),
        ("earley", "auto", "S → NP • VP (0–1)", "scanner", "VP → 'hunt' is no production"),
        ("earley", "auto", "V → 'hunt' • (1–2)", "scanner", "V → 'hunt' • (1–2) is complete"),
        ("earley", "auto", "S → NP VP • (0–3)", "completer", "Only the dummy state waits for S"),
        ("earley", "auto", "S → NP • VP (0–1)", "completer", "VP • (0–3) is in the chart already"),
    ],
)
def test_a_rule_that_does_not_apply_gets_its_reason(algorithm, moves, edge, rule, reason):
    asked = request(algorithm, moves=[moves])
    parser = bridge.parser_for(asked)
    drive(parser, [moves])
    number = [*map(str, parser.edges())].index(edge)
    assert reason in bridge.try_rule(asked | {"edge": number, "rule": rule})["reason"]


def test_either_of_two_edges_can_be_picked_to_join_them():
    asked = request("bottom-up", moves=["next-0", "take-3"])
    for edge in 0, 3:
        assert bridge.try_rule(asked | {"edge": edge, "rule": "fundamental"}) == {"reason": ""}


@pytest.mark.parametrize("algorithm", STRATEGIES)
@pytest.mark.parametrize("sentence", ["", "owls purr", "owls hunt mice"])
def test_a_trace_is_plain_json(algorithm, sentence):
    reply = bridge.trace(request(algorithm, sentence=sentence))
    del reply["notes"]  # The dispatcher turns diagnostics into JSON.
    assert json.loads(json.dumps(reply, allow_nan=False)) == reply
    steps = reply["steps"]
    assert reply["total_steps"] == len(steps["edge"])
    assert {sum(steps[name]["lengths"]) for name in ("fate", "rule", "left", "right")} == {
        reply["total_steps"]
    }
    assert [reply["symbols"][symbol] for symbol in reply["token_symbols"]] == sentence.split()


def test_a_long_trace_is_cut_short(monkeypatch):
    for module in bridge, trace:
        monkeypatch.setattr(module, "TRACE_STEPS", 50)
    reply = bridge.trace(request("earley", grammar="X -> X X | 'w'", sentence="w " * 12))
    assert len(reply["steps"]["edge"]) == 50 < reply["total_steps"]
    assert reply["ending"] == "unfinished"


def test_the_left_corner_table():
    source = {"grammar": "S -> D N\nD -> 'the' |\nN -> A N | 'owl'\nA -> 'old'"}
    row = bridge.corners(source | {"notation": "", "start": "", "wanted": []})["rows"][0]
    assert (row["direct"], row["indirect"]) == (["D", "N"], ["A"])
    assert row["words"] == ["old", "owl", "the"]
