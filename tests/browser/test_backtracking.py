"""Recursive descent, shift-reduce, and the counting of meters."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example

BY_HAND = "By hand. Move “in” onto the stack"


def move(app, name):
    app.region("Your move").get_by_role("button", name=name, exact=True).click()
    return app.settle()


def frontier(app):
    return app.page.locator(".bt-frontier bdi")


@pytest.fixture
def driven(app):
    """The greedy parser at its wrong turn, with the user in control."""
    return app.open(example("greedy-dead-end"), step=9).option("Drive it yourself")


@pytest.fixture
def large_tree(app):
    grammar = "S -> A S | A\nA -> 'a'"
    return app.open(grammar=grammar, sentence="a " * 210, algorithm="recursive-descent", step=870)


def test_a_subtree_built_again_is_counted(app):
    app.open(example("wasted-work"))
    expect(app.narration).to_contain_text("NP over “the key”, which has now been built 3 times")
    expect(app.page.get_by_role("button", name="NP 2–4 “the key” ×3")).to_be_visible()
    expect(app.page.locator(".bt-times")).to_have_text(["×3"] * 4)


def test_the_card_lights_the_rule_at_work(app):
    expect(app.open(example("wasted-work"), card=1).lit_rule).to_contain_text("Complete")


def test_the_frontier_lists_what_is_yet_to_be_found(app):
    app.open(example("wasted-work")).go_to_step(2)
    expect(frontier(app)).to_have_text(["Det", "N", "VP"])


def test_backtracking_names_the_choice_that_it_returns_to(app):
    app.open(example("wasted-work")).go_to_step(5)
    expect(app.narration).to_contain_text("Undo all since step 1, where NP still has 1 rule")


def test_jumping_to_the_first_parse_shows_its_whole_tree(app):
    app.open(example("wasted-work")).press("Jump to the first parse")
    expect(app.narration).to_contain_text("this is parse 1")
    assert b"box" in app.export("Growing tree as SVG")


def test_a_search_is_accessible(app):
    app.open(example("wasted-work"), card=1).press("Jump to the first parse")
    assert app.violations() == []


def test_left_recursion_is_shown_where_it_would_loop(app):
    app.open(example("left-recursion-loop"), step=0).press("See step 3")
    expect(app.narration).to_contain_text("NP → NP PP is already open at “owls”")


def test_a_greedy_parser_is_told_where_it_went_wrong(app):
    page = app.open(example("greedy-dead-end")).page
    expect(page.get_by_text("reduce by VP → V NP, where it had to shift “in”")).to_be_visible()


def test_backtracking_finds_the_parse_that_greed_misses(app):
    app.open(example("greedy-dead-end")).choose("Backtracking")
    expect(app.narration).to_contain_text("the search is over, with 1 parse")


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
def test_markup_and_empty_rules_are_drawn_as_leaves(app, algorithm):
    app.open(grammar="S -> '<b>' S |", sentence="<b>", algorithm=algorithm)
    app.press("Jump to the first parse")
    expect(app.page.locator(".bt-node.word")).to_have_text("<b>")
    expect(app.page.locator(".bt-node", has_text="ε")).to_have_count(1)


def test_a_large_tree_is_drawn_only_where_it_is_in_sight_but_exported_whole(large_tree):
    expect(large_tree.page.locator(".bt-node.active")).to_be_in_viewport()
    assert large_tree.page.locator(".bt-node").count() < 210
    assert large_tree.export("Growing tree as SVG").count(b">A<") >= 210


def test_only_the_repeats_so_far_are_listed(large_tree):
    expect(large_tree.page.locator(".bt-repeats li")).to_have_text(["A 209–210 “a”×2"])


def test_a_move_by_hand_can_be_undone_and_another_made(driven):
    move(driven, "VP → V NP").press("Undo")
    expect(move(driven, "Shift").narration).to_contain_text(BY_HAND)


def test_a_wrong_move_is_explained_and_changes_nothing(driven):
    objection = move(driven, "PP → P NP").region("Your move").get_by_role("status")
    expect(objection).to_contain_text("needs P NP on top of the stack, which ends in V NP (1–4)")
    expect(driven.slider).to_have_attribute("max", "9")
    move(driven, "Shift")
    expect(objection).to_be_empty()


def test_a_production_is_found_among_thousands(app):
    grammar = "S -> " + " | ".join(f"'w{number}'" for number in range(3000))
    app.open({"by-hand": 1}, grammar=grammar, sentence="w2718", algorithm="recursive-descent")
    app.page.get_by_label("Find a production").fill("2718")
    expect(move(app, "S → 'w2718'").narration).to_contain_text("try S → 'w2718'")


def test_a_link_carries_the_moves_made_by_hand(driven):
    link = move(driven, "Shift").share()
    driven.open(example("wasted-work")).page.goto(link)
    expect(driven.narration).to_contain_text(BY_HAND)


def test_driving_is_accessible(driven):
    assert move(driven, "Shift").violations() == []


def test_the_parser_goes_on_from_a_move_made_by_hand(driven):
    move(driven, "Shift").press("Hand back").press("Go to the end")
    expect(driven.narration).to_contain_text("this is parse 1")


def test_a_left_recursive_rule_can_be_expanded_by_hand(app):
    app.open(example("left-recursion-loop") | {"by-hand": 1, "script": "1.2", "step": 99})
    move(app, "NP → NP PP")
    expect(frontier(app)).to_have_text(["NP", "PP", "PP", "'hoot'"])


def test_the_search_space_lights_the_path_to_the_present_tree(app):
    page = app.open(example("top-down-space")).page
    expect(page.locator(".space-tree.present text")).to_have_text(["S", "NP", "Det", "N", "VP"])
    expect(page.locator(".space-tree.path")).to_have_count(2)
    assert app.violations() == []


def test_a_tree_of_the_search_space_leads_to_its_step(app):
    app.open(example("top-down-space")).page.locator(".space-tree", has_text="'does'").click()
    expect(app.narration).to_contain_text("try Aux → 'does'")


def test_the_later_plies_can_be_looked_at_without_playing(app):
    app.open(example("bottom-up-space")).press("Later plies")
    expect(app.page.locator(".space-tree.parse")).to_be_visible()
    expect(app.slider).to_have_value("4")


def test_a_wide_ply_counts_the_trees_left_out_and_shows_them_in_turn(app):
    grammar = "S -> " + " | ".join(f"'w{number}'" for number in range(50))
    app.open(grammar=grammar, sentence="x", algorithm="recursive-descent", view="space", step=0)
    drawn = app.page.locator(".space-tree.dead-end").count()
    app.press(f"Show others of ply 1, which has {50 - drawn} more")
    expect(app.page.locator(".space-tree", has_text=f"'w{drawn}'")).to_be_visible()


@pytest.mark.parametrize(
    ("name", "step", "figure", "highlight"),
    [
        ("wasted-work", 2, "Growing tree", b'stroke-width="1.8px"'),
        ("top-down-space", 2, "Search space", b'stroke-width="2.5px"'),
    ],
)
def test_a_search_is_exported_with_or_without_its_highlight(app, name, step, figure, highlight):
    def lit():
        return re.search(rb"<rect[^>]*" + highlight, app.export(f"{figure} as SVG")) is not None

    def switch(on):
        app.press("Export").page.get_by_label("Highlight the step").set_checked(on)
        app.press("Export")

    app.open(example(name), step=step)
    switch(False)
    plain = lit()
    switch(True)
    assert (plain, lit()) == (False, True)


def test_meters_are_counted_for_the_length_of_the_sentence(app):
    app.open(example("counting-meters")).sentence.fill("beat beat beat beat")
    expect(app.narration).to_contain_text("Length 4 has 5 meters")
    expect(app.page.locator(".meters-call")).to_have_count(9)


def test_the_meters_are_accessible(app):
    assert app.open(example("counting-meters"), sentence="beat " * 4).violations() == []


def test_plain_recursion_solves_one_length_thousands_of_times(app):
    app.open(example("counting-meters")).page.get_by_label("Length in beats").fill("20")
    expect(app.page.locator(".meters-table tbody tr").nth(2)).to_contain_text("4,181×")
    expect(app.count).to_have_text("10,946 parses")


@pytest.mark.parametrize(("method", "calls"), [("Memoised", 39), ("Bottom-up", 21)])
def test_dynamic_programming_solves_each_length_once(app, method, calls):
    app.open(example("counting-meters"), sentence="beat " * 20).choose(method)
    expect(app.page.locator(".meters-call")).to_have_count(calls)
    expect(app.narration).to_contain_text("21 solutions of 21 different lengths")
