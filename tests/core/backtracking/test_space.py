from collections import Counter

import pytest
from hypothesis import assume, given, settings

from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry
from edgewise.parsers.backtracking import space as spaces
from edgewise.parsers.backtracking.driving import drive
from edgewise.parsers.backtracking.space import Space
from edgewise.parsers.options import Options
from tests.core.oracle import problems

BOTH = pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
OWLS = Grammar.from_text("S -> N V\nN -> 'bats' | 'owls'\nV -> 'hoot'"), ["owls", "hoot"]


def mapped(algorithm, problem, script="p99999", **options):
    search = registry.named(algorithm).begin(*problem, Options(**options))
    search.max_steps = 2000
    space = Space(search)
    drive(search, script)
    space.look_beyond()
    return space


def rows(space):
    return [
        (n.ply, str(n.rule), n.read, n.fate) for n in map(space.nodes.__getitem__, space.by_ply())
    ]


def test_top_down_each_ply_expands_the_leftmost_category():
    assert rows(mapped("recursive-descent", OWLS)) == [
        (0, "None", 0, "open"),
        (1, "S → N V", 0, "open"),
        (2, "N → 'bats'", 0, "dead end"),
        (2, "N → 'owls'", 1, "open"),
        (3, "V → 'hoot'", 2, "parse"),
    ]


def test_bottom_up_each_ply_reduces_once_after_any_number_of_shifts():
    assert rows(mapped("shift-reduce", OWLS)) == [
        (0, "None", 0, "open"),
        (1, "N → 'owls'", 1, "open"),
        (1, "V → 'hoot'", 2, "dead end"),
        (2, "V → 'hoot'", 2, "open"),
        (3, "S → N V", 2, "parse"),
    ]


def test_each_step_stands_at_a_node_and_backtracking_returns_to_one():
    space = mapped("recursive-descent", OWLS)
    assert space.at_step[:7] == [0, 1, 2, 2, 1, 3, 3]
    assert [node.reached for node in space.nodes] == [0, 1, 2, 5, 8]


@BOTH
@settings(max_examples=40)
@given(problem=problems(max_tokens=3))
def test_the_space_is_the_same_however_much_of_it_was_searched(algorithm, problem):
    whole = mapped(algorithm, problem)
    assume(whole.search.exhausted)
    assert Counter(node.fate for node in whole.nodes)["parse"] == len(whole.search.parses)
    for script in "", "p3", "p10", "p25":
        assert rows(mapped(algorithm, problem, script)) == rows(whole)
    assert rows(mapped(algorithm, problem, backtrack=False)) == rows(whole)


@pytest.mark.parametrize(
    ("algorithm", "text"),
    [
        ("recursive-descent", "S -> S 'a' | 'a'"),
        ("shift-reduce", "S -> S | 'a'"),
        ("shift-reduce", "S -> E 'a'\nE ->"),
    ],
)
def test_a_branch_that_would_never_end_stops_at_a_loop(algorithm, text):
    space = mapped(algorithm, (Grammar.from_text(text), ["a"]), "")
    assert {"loop", "parse"} <= {node.fate for node in space.nodes}
    assert space.last_whole_ply is None


@BOTH
def test_a_space_too_large_to_map_says_which_plies_are_whole(algorithm, monkeypatch):
    problem = Grammar.from_text("S -> A S | A\nA -> 'a' | 'a' 'a'"), ["a"] * 6
    sizes = Counter(node.ply for node in mapped(algorithm, problem, "").nodes)
    monkeypatch.setattr(spaces, "MOVES_BEYOND", 60)
    space = mapped(algorithm, problem, "")
    found, last = Counter(node.ply for node in space.nodes), space.last_whole_ply
    assert last > 0 and len(space.nodes) <= 61
    assert all(found[ply] == sizes[ply] for ply in range(last + 1))


@BOTH
def test_the_trees_that_are_counted_but_not_mapped_do_exist(algorithm, monkeypatch):
    text = "\n".join(f"S -> A{n} A{n}\nA{n} -> 'a'" for n in range(30))
    problem = Grammar.from_text(text), ["a"]
    monkeypatch.setattr(spaces, "MOVES_BEYOND", 8)
    space = mapped(algorithm, problem, "")
    assert 0 < space.unmapped()[1] == 30 - len(space.nodes[0].children)
