from playwright.sync_api import expect

from edgewise.grammars.grammar import Grammar
from edgewise.parsers import comparison
from tests.browser.driver import example


def test_compare(app):
    state = example("bottom-up-or-top-down")
    app.open(state)
    sides = app.page.locator(".compared")
    expect(sides.nth(0).locator(".marked").first).to_be_visible()
    expect(sides.nth(1).locator(".marked").first).to_be_visible()
    app.go_to_step(5)
    expect(app.narration).to_contain_text("After 5 steps, Bottom-up has")
    app.page.get_by_label("Right strategy").select_option("bottom-up")
    app.page.get_by_label("Right agenda").select_option("stack")
    app.settle()
    expect(app.page.locator(".differs-key")).to_have_text(["0 edges only here"] * 2)

    app.page.get_by_role("radio", name="All algorithms").check()
    app.settle()
    expect(app.page.locator(".work-table tbody tr")).to_have_count(len(comparison.STEPPING))
    work = comparison.work("earley", Grammar.from_text(state["grammar"]), state["sentence"].split())
    cells = app.page.get_by_role("row", name="Earley").get_by_role("cell")
    share = f"{100 * work.used / work.edges:.0f}%"
    expect(cells).to_have_text(
        [str(work.steps), str(work.edges), share, str(work.first_parse), "2"]
    )
    assert app.violations() == []

    app.open(example("growth"), longest=9)
    expect(app.page.locator(".series-0 circle").last).to_have_text("Parses, words 9: 14")
    expect(app.page.locator(".series-1 circle")).to_have_count(9)
