"""Work that takes long can be stopped."""

from playwright.sync_api import expect

SLOW = "S -> S S | S S S | 'a'"


def test_long_work_can_be_stopped_and_resumed(app):
    app.open(grammar=SLOW, sentence="a").sentence.fill("a " * 900)
    app.button("Stop").click()
    expect(app.page.locator("body")).to_have_attribute("data-busy", "false")
    app.button("Resume").click()
    expect(app.page.locator("body")).to_have_attribute("data-busy", "true")


def test_long_work_does_not_lock_its_owner_out(app):
    app.open().type_grammar(SLOW).sentence.fill("a " * 900)
    app.page.wait_for_function("() => 'edgewise:busy' in sessionStorage")
    app.page.reload()
    expect(app.button("Resume")).to_be_visible()
    expect(app.sentence).to_have_value("a " * 900)
    app.sentence.fill("a a a")
    expect(app.count).to_have_text("3 parses")


def test_a_worker_that_cannot_pause_is_replaced(visitor):
    def without_suspending(route):
        script = "delete WebAssembly.Suspending; delete WebAssembly.promising;"
        route.fulfill(body=script + route.fetch().text(), content_type="text/javascript")

    app = visitor()
    app.page.context.route("**/worker.js", without_suspending)
    workers = []
    app.page.on("worker", lambda worker: workers.append(worker))
    app.open(grammar=SLOW, sentence="a")
    app.sentence.fill("a " * 900)
    expect(app.button("Stop")).to_be_visible()
    app.sentence.fill("a a a")
    expect(app.count).to_have_text("3 parses")
    assert len(workers) == 2
