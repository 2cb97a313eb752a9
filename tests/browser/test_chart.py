"""The chart parsers' views, in the page."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from edgewise.parsers import registry
from tests.browser.driver import example
from tests.browser.fit import GRAMMAR, SENTENCES
from tests.support import STRATEGIES, data_path

OVERLAPS = """() => {
  const marks = [...document.querySelectorAll(".chart-label[role] rect, .chart-fold rect")];
  const boxes = marks.map((mark) => mark.getBoundingClientRect());
  const meet = (a) => (b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return [boxes.length, boxes.filter((a, at) => boxes.slice(at + 1).some(meet(a))).length];
}"""


def edge(app, name):
    return app.page.locator("svg[data-figure=Chart]").get_by_role("button", name=name, exact=True)


def agenda(app):
    rows = app.region("Agenda").get_by_role("button")
    return rows.evaluate_all("rows => rows.map((row) => row.title)")


def take(app, name):
    app.region("Agenda").get_by_role("button", name=name).click()
    return app.settle()


def answer(app, text, start, end):
    """Offer the next edge, and give the feedback."""
    app.page.get_by_label("Dotted rule").fill(text)
    app.page.get_by_label("From", exact=True).fill(str(start))
    app.page.get_by_label("To", exact=True).fill(str(end))
    return app.press("Check").page.get_by_role("form", name="The next edge").get_by_role("status")


@pytest.fixture
def inspected(app):
    """The first parse, with an incomplete edge selected."""
    app.open(example("bottom-up"), step=31).press("Jump to the first parse")
    edge(app, "VP → V • NP (2–3)").press("Enter")
    return app.settle()


@pytest.fixture
def fifteen(app):
    return app.open(grammar=GRAMMAR, sentence=SENTENCES[15], step=260)


@pytest.fixture
def atis(app):
    grammar = data_path("grammars/atis.cfg").read_text("latin-1")
    return app.open(grammar=grammar, sentence="show me northwest flights to detroit .", step=30_000)


def test_a_queue_gives_the_first_word_first(app):
    app.open(example("bottom-up"), step=4)
    assert agenda(app) == ["'the' (0–1)", "'owl' (1–2)", "'hunts' (2–3)", "'mice' (3–4)"]


def test_a_stack_gives_the_last_word_first(app):
    assert agenda(app.open(example("bottom-up"), step=4, order="stack"))[0] == "'mice' (3–4)"


def test_an_inference_is_narrated_with_its_premise_and_its_result_marked(app):
    app.open(example("bottom-up"), step=31)
    expect(app.narration).to_contain_text("needs Det, and one spans 0–1, so NP → Det • N (0–1)")
    expect(edge(app, "NP → Det • N (0–1)")).to_have_class(re.compile("waiting"))
    expect(edge(app, "Det → 'the' • (0–1)")).to_have_class(re.compile("source"))


def test_an_edge_keeps_its_place_up_to_the_first_parse(app):
    determiner = edge(app.open(example("bottom-up"), step=31), "Det → 'the' • (0–1)")
    place = determiner.bounding_box()
    app.press("Jump to the first parse")
    expect(app.narration).to_contain_text("a complete S over the whole sentence")
    assert determiner.bounding_box()["y"] == pytest.approx(place["y"], abs=1)


def test_a_selected_edge_shows_its_tree_and_the_rule_that_made_it(inspected):
    inspector = inspected.region("Selected edge")
    expect(inspector.locator(".tree-node text")).to_have_text(["VP", "V", "hunts", "NP"])
    expect(inspector).to_contain_text("Fundamental rule")


def test_the_chart_and_its_inspector_are_accessible(inspected):
    assert inspected.violations() == []


def test_the_chart_exports_as_svg(inspected):
    assert "NP → Det N" in "".join(
        ElementTree.fromstring(inspected.export("Chart as SVG")).itertext()
    )


def test_packing_leaves_one_of_two_equal_edges(app):
    twice = edge(app.open(example("packing")), "S → VP • (0–4)")
    expect(twice).to_have_count(2)
    app.page.get_by_label("Packing").check()
    expect(twice).to_have_count(1)


def test_a_composed_strategy_is_warned_of_while_it_misses_parses(app):
    page = app.open(example("top-down")).press("Options").press("Compose").page
    page.get_by_role("checkbox", name="Match").uncheck()
    expect(page.get_by_text("These inference rules miss every parse")).to_be_visible()
    page.get_by_role("checkbox", name="Initialise words").check()
    expect(edge(app, "S → NP VP • (0–4)")).to_be_attached()
    expect(page.get_by_text("These inference rules miss")).to_have_count(0)


def test_earleys_states_are_numbered_starred_and_given_back_pointers(app):
    page = app.open(example("book-that-flight")).page
    expect(page.get_by_role("rowheader")).to_have_text(
        [f"S{n}" + "★" * (n in (6, 11, 14, 15, 16, 17, 18)) for n in range(19)]
    )
    expect(page.get_by_role("row", name="NP → Det Nominal •")).to_contain_text("(S11, S15)")


def test_the_state_table_exports_as_csv(app):
    table = app.open(example("book-that-flight")).export("State table as CSV").decode()
    assert '3,S17,VP → Verb NP •,"[0, 3]"' in table


def test_the_card_lights_the_rule_at_work(app):
    app.open(example("book-that-flight"), card=1).go_to_step(3)
    expect(app.lit_rule).to_contain_text("Predictor")


def test_the_card_of_each_algorithm_has_the_rules_of_its_strategy(app):
    page = app.open(example("book-that-flight"), card=1).page
    for algorithm in STRATEGIES:
        page.get_by_label("Algorithm").select_option(algorithm)
        names = [rule.id for rule in registry.named(algorithm).rules if rule.id != "beam"]
        expect(page.locator(".rule-card .rule-chip")).to_have_text(
            [re.compile(name.replace("-", "."), re.IGNORECASE) for name in names]
        )


def test_the_left_corner_filter_shows_why_it_turns_an_edge_away(app):
    app.open(example("filtered-left-corner"), view="corners", step=11)
    expect(app.narration).to_contain_text("nothing wanted at 1 can begin with V")
    expect(app.page.locator(".chart-corners [aria-current=true] th")).to_have_text("Ngoal at 1")
    expect(app.region("Turned away")).to_contain_text("V → 'duck'")


def test_the_agenda_of_astar_multiplies_each_score_by_its_estimate(app):
    app.open(example("astar"), step=5)
    expect(app.region("Agenda")).to_contain_text(re.compile(r"1 × [\d.]+ = [\d.]+"))


def test_the_best_first_agenda_has_the_cheapest_edge_first(app):
    listed = app.open(example("best-first"), step=24).region("Agenda").inner_text()
    costs = list(map(float, re.findall(r"cost ([\d.]+),", listed)))
    assert costs == sorted(costs) != costs[::-1]


def test_a_narrow_beam_says_what_it_lost(app):
    expect(app.open(example("beam")).page.get_by_text("lost the best parse")).to_be_visible()
    expect(app.region("Pruned").get_by_role("button").first).to_contain_text("the beam is full")


def test_a_step_is_animated_but_the_picture_that_a_link_opens_is_not(app):
    motion = "document.documentElement.style.getPropertyValue('--motion')"
    assert app.open(example("beam")).press("Back").page.evaluate(motion) != "0ms"
    assert app.open(example("top-down")).page.evaluate(motion) == "0ms"


def test_a_category_gives_its_whole_rule_while_it_is_pointed_at(fifteen):
    label = edge(fifteen, "NP → Det Nom • (7–10)")
    expect(label).to_have_text("NP")
    label.hover()
    expect(fifteen.page.locator(".chart-peek")).to_contain_text("NP → Det Nom •")


def test_a_plain_arc_lists_its_edges_when_it_is_clicked(fifteen):
    arcs = fifteen.page.locator(".chart-plain.incomplete").bounding_box()
    fifteen.page.mouse.click(arcs["x"] + arcs["width"] / 2, arcs["y"] + 1)
    expect(fifteen.region("Opened fold")).to_contain_text("S → S • Conj S")


def test_zooming_in_brings_the_dotted_rules_back_with_an_overview(fifteen):
    expect(fifteen.button("Chart: overview")).to_have_count(0)
    fifteen.press("Chart: zoom in").press("Chart: zoom in").press("Chart: zoom in")
    expect(fifteen.page.locator(".chart-figure.of-rules")).to_be_visible()
    expect(fifteen.button("Chart: overview")).to_be_visible()


def test_the_complete_view_has_only_categories_but_for_the_steps_own_edges(app):
    app.open(example("bottom-up"), view="complete")
    labels = app.page.locator(".chart-label[role]:not(.active, .source)").all_text_contents()
    assert {"Det", "N", "NP", "V"} <= set(labels) <= {"Det", "N", "NP", "V", "VP", "S"}
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15], view="complete")
    expect(app.page.locator(".chart-figure .incomplete")).to_have_count(0)


def test_by_default_each_step_puts_an_edge_in_the_chart(app):
    app.open(example("they-can-fish"), step=19).press("Forward")
    expect(app.slider).to_have_value("22")
    expect(app.narration).to_contain_text("enters the chart. 3 new edges join the agenda.")


def test_at_the_finer_pace_joining_the_agenda_is_a_step(app):
    app.open(example("they-can-fish"), step=19).option("Each event").press("Forward")
    expect(app.narration).to_contain_text("VP → V • NP (1–2) joins the agenda.")


def test_the_production_in_use_lights_in_the_editor(app):
    lit = app.open(example("they-can-fish"), step=22).page.locator(".gram-in-use")
    expect(lit).to_have_text("Aux VP")
    app.press("Forward")
    expect(lit).to_have_text("V NP")


def test_full_precision_reaches_the_arcs(app):
    grammar = "S -> 'a' [0.123456789] | 'b' [0.876543211]"
    parse = app.open(grammar=grammar, sentence="a", algorithm="best-first").page.locator(
        ".chart-label.active[role]"
    )
    expect(parse.locator(".chart-score")).to_have_text("0.123")
    app.option("Full precision")
    expect(parse.locator(".chart-score")).to_have_text("0.123456789")


def test_any_chart_parser_has_a_table_of_edges(app):
    app.open(example("bottom-up")).choose("Edges")
    row = app.page.get_by_role("row", name="Det → 'the' •")
    expect(row.get_by_role("cell")).to_have_text(
        ["Det → 'the' •", "0", "1", "(e1)", "■ Fundamental rule"]
    )


def test_each_of_earleys_charts_is_named_once(app):
    app.open(example("book-that-flight"))
    for step in 10, 20, 38:
        names = [
            name
            for name in app.go_to_step(step).page.locator(".chart-set").all_inner_texts()
            if name
        ]
        assert names == [f"Chart[{at}]" for at in range(len(names))] != []


def test_the_trace_reads_and_exports_in_nltks_form(app):
    app.open(example("bottom-up"), step=40).choose("Text")
    expect(app.region("Edges as text")).to_contain_text("[0:1] NP -> Det * N")
    assert "[0:4] S -> NP VP *\n" in app.export("Edges as NLTK text").decode()


def test_markup_in_an_edge_stays_text(app):
    hostile = "S -> '<img/src=x>' N\nN -> 'שלום' | '猫'"
    app.open(grammar=hostile, sentence="<img/src=x> 猫", algorithm="top-down")
    expect(edge(app, "S → '<img/src=x>' N • (0–2)")).to_be_visible()
    expect(app.page.locator(".stage img")).to_have_count(0)


def test_a_rule_applied_by_hand_can_be_undone(app):
    take(app.open(example("bottom-up")).option("Drive it yourself"), "'hunts'")
    app.region("Driving").get_by_role("button", name="Predict").click()
    expect(app.narration).to_contain_text("V → • 'hunts' (2–2) joins the agenda")
    assert agenda(app.press("Undo")) == ["'the' (0–1)", "'owl' (1–2)", "'mice' (3–4)"]


def test_a_rule_that_does_not_apply_is_offered_and_explained(app):
    bar = app.open(example("bottom-up"), drive="auto-0.take-2", edge=2).region("Driving")
    steps = app.slider.get_attribute("max")
    bar.get_by_role("button", name="Fundamental rule").click()
    expect(bar.get_by_role("status")).to_contain_text("ends at 2 and wants 'hunts' next")
    expect(app.slider).to_have_attribute("max", steps)


def test_rules_can_be_applied_for_the_driver(app):
    app.open(example("bottom-up")).option("Drive it yourself")
    app.page.get_by_label("Apply rules for me").check()
    expect(take(app, "'mice'").narration).to_contain_text("N → • 'mice' (3–3) joins the agenda")


def test_a_drive_that_is_handed_back_takes_as_many_steps_as_the_parser_alone(app):
    total = app.open(example("bottom-up")).slider.get_attribute("max")
    take(app.option("Drive it yourself"), "'hunts'")
    expect(app.slider).not_to_have_attribute("max", total)
    expect(app.press("Hand back").slider).to_have_attribute("max", total)


def test_practice_gives_nothing_away(app):
    expect(app.open(example("next-edge")).page.locator(".chart-label")).to_have_count(1)
    expect(app.region("Agenda")).to_have_count(0)


def test_a_wrong_edge_is_explained_and_a_second_brings_a_hint(app):
    feedback = answer(app.open(example("next-edge")), "VP -> . V NP", 0, 0)
    expect(feedback).to_contain_text("No edge in the chart needs VP at 0")
    expect(feedback).not_to_contain_text("Hint")
    expect(answer(app, "S -> NP . VP", 0, 1)).to_contain_text("Hint: γ → • S (0–0) needs S")


def test_a_right_edge_joins_the_chart(app):
    expect(answer(app.open(example("next-edge")), "S -> . NP VP", 0, 0)).to_contain_text("Right.")
    expect(edge(app, "S → • NP VP (0–0)")).to_be_visible()


def test_after_a_hint_an_answer_can_be_shown(app):
    answer(app.open(example("next-edge")), "S -> . NP VP", 0, 0)
    app.press("Hint").press("Show an answer")
    expect(app.page.get_by_label("Dotted rule")).to_have_value("NP → 'owls' •")


def test_practice_is_accessible(app):
    answer(app.open(example("next-edge")), "S -> . NP VP", 0, 0)
    assert app.press("Hint").press("Show an answer").violations() == []


def test_the_atis_chart_stays_legible(atis):
    expect(atis.count).to_have_text("17 parses")
    for step in 12_000, 50_000, 30_000:
        drawn, overlapping = atis.go_to_step(step).page.evaluate(OVERLAPS)
        assert overlapping == 0 < drawn < 200


def test_the_crowds_of_the_atis_chart_are_counted_and_can_be_opened(atis):
    expect(atis.region("Agenda").get_by_role("heading")).to_have_text("Agenda 1,236")
    atis.page.get_by_role("button", name="predictions at 3").click()
    expect(atis.region("Opened fold")).to_contain_text("3,200 edges over 3–3")


def test_the_atis_animation_plays(atis):
    atis.button("Play").click()
    expect(atis.slider).not_to_have_value("30000")
