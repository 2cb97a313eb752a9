from playwright.sync_api import expect

from tests.browser.driver import example


def move(app, name):
    app.page.get_by_role("region", name="Your move").get_by_role("button", name=name).click()
    app.settle()


def test_searches_are_drawn_narrated_and_explained(app):
    page = app.page
    app.open(example("wasted-work"), card=1)
    expect(app.narration).to_contain_text("NP over “the key”, which has now been built 3 times")
    expect(page.get_by_role("button", name="NP 2–4 “the key” ×3")).to_be_visible()
    expect(page.locator(".bt-times")).to_have_text(["×3"] * 4)
    expect(page.locator(".rule-card [aria-current=true]")).to_contain_text("Complete")
    app.go_to_step(2)
    expect(page.locator(".bt-frontier bdi")).to_have_text(["Det", "N", "VP"])
    app.go_to_step(5)
    expect(app.narration).to_contain_text("Undo all since step 1, where NP still has 1 rule")
    app.button("Jump to the first parse").click()
    expect(app.narration).to_contain_text("this is parse 1")
    assert b"box" in app.export("Growing tree as SVG")
    assert app.violations() == []

    app.open(example("left-recursion-loop"), step=0)
    app.button("See step 3").click()
    expect(app.narration).to_contain_text("NP → NP PP is already open at “owls”")

    app.open(example("greedy-dead-end"))
    expect(page.get_by_text("reduce by VP → V NP, where it had to shift “in”")).to_be_visible()
    page.get_by_role("radio", name="Backtracking").check()
    expect(app.narration).to_contain_text("the search is over, with 1 parse")

    for algorithm in "recursive-descent", "shift-reduce":
        app.open(grammar="S -> '<b>' S |", sentence="<b>", algorithm=algorithm)
        app.button("Jump to the first parse").click()
        expect(page.locator(".bt-node.word")).to_have_text("<b>")
        expect(page.locator(".bt-node", has_text="ε")).to_have_count(1)

    # A large tree is drawn only where it is in sight. Of its many repeats, the last comes first.
    grammar = "S -> A S | A\nA -> 'a'"
    app.open(grammar=grammar, sentence="a " * 210, algorithm="recursive-descent", step=870)
    expect(page.locator(".bt-repeats li")).to_have_text(["A 209–210 “a”×2"])
    expect(page.locator(".bt-node.active")).to_be_in_viewport()
    assert page.locator(".bt-node").count() < 210 <= app.export("Growing tree as SVG").count(b">A<")


def test_driving_by_hand_and_counting_meters(app):
    page = app.page
    app.open(example("greedy-dead-end"), step=9)
    app.button("Drive it yourself").click()
    app.settle()
    move(app, "Reduce VP → V NP")
    app.button("Undo").click()
    app.settle()
    move(app, "Shift in")
    expect(app.narration).to_contain_text("By hand. Move “in” onto the stack")
    link = app.share()
    app.open(example("wasted-work"))
    page.goto(link)
    expect(app.narration).to_contain_text("By hand. Move “in” onto the stack")
    assert app.settle().violations() == []
    app.button("Hand control back").click()
    app.settle().button("Go to the end").click()
    expect(app.narration).to_contain_text("this is parse 1")

    app.open(example("left-recursion-loop") | {"by-hand": 1, "script": "1.2", "step": 99})
    move(app, "Expand NP → NP PP")
    expect(page.locator(".bt-frontier bdi")).to_have_text(["NP", "PP", "PP", "'hoot'"])

    app.open(example("counting-meters")).sentence.fill("beat beat beat beat")
    expect(app.narration).to_contain_text("Length 4 has 5 meters")
    expect(page.locator(".meters-call")).to_have_count(9)
    assert app.violations() == []
    page.get_by_label("Length in beats").fill("20")
    expect(page.locator(".meters-table tbody tr").nth(2)).to_contain_text("4,181×")
    expect(app.count).to_have_text("10,946 parses")
    for method, calls in ("Memoised", 39), ("Bottom-up", 21):
        page.get_by_role("radio", name=method).check()
        expect(page.locator(".meters-call")).to_have_count(calls)
        expect(app.narration).to_contain_text("21 solutions of 21 different lengths")
