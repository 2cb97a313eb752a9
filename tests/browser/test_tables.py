from playwright.sync_api import expect

from tests.browser.driver import example


def entries(app, selector=""):
    found = app.page.locator(f".triangle .entry{selector}")
    return sorted(found.evaluate_all("all => all.map((one) => one.dataset.entry)"))


def entry(app, name):
    return app.page.locator(f'.triangle [data-entry="{name}"]')


def test_tables_fill_cell_by_cell(app):
    app.open(example("cky-kids"), step=34)
    expect(app.narration).to_contain_text("VP → VP PP builds VP 2–8 from VP 2–5 and PP 5–8")
    assert (entries(app, ".current"), entries(app, ".source")) == (["VP 2-8"], ["PP 5-8", "VP 2-5"])
    expect(app.page.locator(".triangle .at-split")).to_have_text("5")
    assert "S 0-8" not in entries(app)
    app.button("Jump to the first parse").click()
    expect(entry(app, "S 0-8")).to_be_visible()
    app.go_to_step(2)
    assert entries(app) == ["Det 0-1", "N 1-2"]
    app.page.get_by_role("radio", name="Left to right").check()
    app.settle().go_to_step(3)
    assert entries(app) == ["Det 0-1", "N 1-2", "NP 0-2"]

    app.open(example("cky-flight"))
    expect(app.count).to_contain_text("3")
    expect(entry(app, "X1 0-3")).to_contain_text("X1 stands for Verb NP")

    app.open(example("viterbi-empty"), step=25, card=1)
    expect(app.narration).to_contain_text("0.3 × 1 × 0.128 × 0.064 = 0.00246, which beats 0.000819")
    expect(app.page.locator(".rule-card [aria-current=true]")).to_contain_text("Replace")
    expect(app.page.locator(".way.lost")).to_contain_text("replaced")
    assert app.violations() == []

    app.open(example("viterbi-cookie"))
    assert "NP 2-6" in entries(app, ".linked")
    app.page.locator(".triangle-view").focus()
    for key in "Enter", "ArrowDown", "ArrowRight":
        app.page.keyboard.press(key)
    expect(app.page.locator(".way.lost")).to_contain_text("VP → VP PP discarded")

    app.open(example("posteriors"))
    expect(entry(app, "VP 1-5")).to_contain_text("64%")
    app.page.get_by_role("radio", name="Inside").check()
    expect(entry(app, "S 0-5")).to_contain_text("0.00216")
    app.page.get_by_role("radio", name="Outside").check()
    app.settle().go_to_step(1)
    assert entries(app) == ["S 0-5"]

    app.open(grammar="X -> X X | 'w'", sentence="w " * 40, algorithm="cky", step=9000)
    expect(app.page.locator(".triangle .overview")).to_be_visible()
    app.button("CKY table: show the entries").click()
    expect(app.page.locator(".triangle .entry.current")).to_be_in_viewport()
    assert len(entries(app)) < 400


def test_practice_and_normal_form(app):
    def answer(text):
        box = app.page.locator(".practice-cell input")
        box.fill(text)
        box.press("Enter")
        app.settle()

    feedback = app.page.locator(".practice-feedback")
    app.open(example("practice-cky"))
    assert entries(app) == []
    answer("V")
    expect(feedback).to_contain_text("There is no rule V → 'they'.")
    expect(feedback).not_to_contain_text("Hint")
    answer("")
    expect(feedback).to_contain_text("Hint: Look for the rules that have 'they'")
    assert app.violations() == []
    answer("NP")
    assert entries(app) == ["NP 0-1"]
    app.button("Show").click()
    expect(feedback).to_contain_text("Cell 1–2 holds Aux, V.")
    assert entries(app) == ["Aux 1-2", "NP 0-1", "V 1-2"]

    app.open(example("practice-viterbi"))
    answer("S 0.6 * 0.06")
    answer("VP 0.04")
    expect(feedback).to_contain_text("another way is likelier")
    app.button("Hint").click()
    expect(feedback).to_contain_text("Cut the span at 2.")
    app.button("Show").click()
    app.button("Show").click()
    expect(app.page.get_by_text("The table is full.")).to_be_visible()

    app.open(example("normal-form"))
    for stage in app.page.get_by_role("list", name="Stages").get_by_role("button").all():
        expect(stage).not_to_contain_text("no change")
    app.page.get_by_role("button", name="Empty rules").click()
    expect(app.page.locator(".change .added").nth(1)).to_have_text("+NP → N0.27")
    expect(app.page.locator(".change").first).to_contain_text("Det can be empty (0.3)")
    assert app.violations() == []
    app.button("Put the result in the editor").click()
    expect(app.editor).to_contain_text("T_and")
    expect(app.page.get_by_text("in Chomsky normal form already")).to_be_visible()
    expect(app.count).to_contain_text("1")
