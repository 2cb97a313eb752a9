import re

import pytest
from playwright.sync_api import expect

from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry
from edgewise.parsers.options import Options
from tests.browser.driver import example
from tests.support import STEPPING


@pytest.fixture
def sides(app):
    return app.open(example("bottom-up-or-top-down"))


def test_each_side_marks_the_edges_that_the_other_lacks(sides):
    for side in 0, 1:
        expect(sides.page.locator(".compared").nth(side).locator(".marked").first).to_be_visible()


def test_both_sides_step_together(sides):
    expect(sides.go_to_step(5).narration).to_contain_text("After 5 steps, Bottom-up has")


def test_the_order_of_the_agenda_changes_no_edge(sides):
    sides.page.get_by_label("Right strategy").select_option("bottom-up")
    sides.page.get_by_label("Right agenda").select_option("stack")
    expect(sides.settle().page.locator(".mark-key")).to_have_text(["0 edges only here"] * 2)


def test_the_table_of_all_algorithms_has_the_work_that_the_core_counts(sides):
    page, state = sides.choose("All algorithms").page, example("bottom-up-or-top-down")
    expect(page.locator(".work-table tbody tr")).to_have_count(len(STEPPING))
    problem = Grammar.from_text(state["grammar"]), state["sentence"].split()
    work = registry.named("earley").work(*problem, Options())
    share = f"{100 * work.used / work.edges:.0f}%"
    expect(page.get_by_role("row", name="Earley").get_by_role("cell")).to_have_text(
        [str(work.steps), str(work.edges), share, str(work.first_parse), "2", re.compile("[1-9]")]
    )


def test_the_table_of_all_algorithms_is_exported_with_its_times(sides):
    head, *rows = sides.choose("All algorithms").export("Comparison as CSV").decode().splitlines()
    assert head.endswith("Time (ms)")
    assert [float(row.split(",")[-1]) > 0 for row in rows] == [True] * len(STEPPING)


def test_the_table_of_all_algorithms_is_accessible(sides):
    assert sides.choose("All algorithms").violations() == []


def test_growth_is_plotted_for_each_length(app):
    app.open(example("growth"), longest=9)
    expect(app.page.locator(".series-0 circle").last).to_have_text("Parses, words 9: 14")
    expect(app.page.locator(".series-1 circle")).to_have_count(9)


def test_growth_can_plot_time(app):
    app.open(example("growth"), longest=3, plotted="cky").choose("Time")
    expect(app.page.locator(".series circle")).to_have_text([re.compile(r"CKY, words \d: ")] * 3)
    expect(app.page.get_by_text("milliseconds (log scale)")).to_be_visible()
