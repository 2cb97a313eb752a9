"""Your own: the animation, the first mistake, and each guard of the sandbox.

Starting the sandbox costs as much as starting Python, so these tests share one page.
"""

import lzma
from textwrap import dedent, indent

import pytest
from playwright.sync_api import expect

from edgewise.cli.server import SiteHandler
from tests.browser import fit
from tests.browser.driver import Playground, example, serving
from tests.core.sandbox.programs import CKY, EARLEY, VITERBI
from tools import site
from tools.setup import DIST

SLIP = example("own-cky")
RIGHT = CKY["a defaultdict of sets"]
OWLS = {
    "grammar": "S -> N V\nN -> 'owls'\nV -> 'hoot'",
    "sentence": "owls hoot",
    "algorithm": "own",
}
LONG = {"grammar": fit.GRAMMAR, "sentence": fit.SENTENCES[15], "algorithm": "own"}
# Counts the jobs that are sent to the sandbox. While `hurry` is set, they get less time.
WATCH_JOBS = """{
  const [post, wait] = [MessagePort.prototype.postMessage, setTimeout];
  window.jobs = 0;
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.method?.endsWith(".run") && window.hurry) message.seconds = 0.5;
    if (message?.method?.startsWith("sandbox.")) window.jobs++;
    post.call(this, message, ...rest);
  };
  window.setTimeout = (run, ms, ...rest) =>
    wait(run, window.hurry === "hard" && ms === 15_000 ? 500 : ms, ...rest);
}"""
CLICK_AS_A_STEP_FALLS_DUE = """async (button) => {
  const request = requestAnimationFrame;
  const frame = () => new Promise((later) => request(() => setTimeout(later)));
  let ahead = 0;
  window.requestAnimationFrame = (tick) => request((time) => tick(time + ahead));
  for (let frames = 0; frames < 3; frames++) await frame();
  ahead = 1200;
  button.click();
  await frame();
  window.requestAnimationFrame = request;
}"""
# The offline copy has everything, so it must wait too.
WATCH_KEEPING = """{
  const { register } = ServiceWorkerContainer.prototype;
  ServiceWorkerContainer.prototype.register = function (...given) {
    window.countWhenKept = document.querySelector("[data-testid=parse-count]").textContent;
    return register.apply(this, given);
  };
}"""


class Listening(SiteHandler):
    asked = []  # noqa: RUF012

    def parse_request(self):
        self.asked.append(self.raw_requestline.decode())
        return super().parse_request()


@pytest.fixture(scope="module")
def shared(browser):
    with serving(site.build(DIST), Listening) as url:
        playground = Playground(browser, url, viewport=fit.LAPTOP)
        playground.page.add_init_script(WATCH_JOBS)
        yield playground
        playground.page.context.close()


@pytest.fixture
def app(shared):
    yield shared
    shared.page.evaluate("window.hurry = false")
    errors, shared.errors[:] = list(shared.errors), []
    assert errors == []


def run(app, button="Run"):
    return app.press(button).page.get_by_test_id("own-verdict")


def run_body(app, body):
    """Runs `body` as the body of `cky`, so its first line is line 2."""
    code = "def cky(grammar, tokens):\n" + indent(dedent(body).strip(), "    ")
    return run(app.open(OWLS | {"python-cky": code}))


def editor(app):
    return app.page.get_by_role("textbox", name="Python")


def entry(app, name):
    return app.page.locator(f"[data-entry='{name}']")


def test_run_plays_the_codes_own_table_with_its_line_lit(app):
    expect(run(app.open(OWLS | {"python-cky": RIGHT}))).to_have_text("The table is right.")
    expect(entry(app, "S 0-2")).to_be_visible()  # It plays by itself.
    app.go_to_step(2)
    expect(app.narration).to_contain_text("puts V in cell 1–2")
    expect(app.page.locator(".python .lit-line")).to_contain_text("t[i, i + 1].add(r.lhs)")
    expect(entry(app, "S 0-2")).to_have_count(0)


def test_one_click_goes_to_the_first_wrong_cell(app):
    run(app.open(SLIP))
    app.button("Go to the first mistake").evaluate(CLICK_AS_A_STEP_FALLS_DUE)
    expect(app.narration).to_contain_text("Cell 2–5 lacks VP, which VP → V NP builds")
    expect(app.page.locator(".entry.current")).to_have_attribute("data-entry", "VP 2-5")
    expect(entry(app, "VP 2-5")).to_have_attribute("data-fault", "missing")
    assert app.violations() == []


def test_check_opens_the_smallest_failure_and_leaves_the_grammar_alone(app):
    expect(run(app.open(SLIP), "Check")).to_contain_text("cases passed. Cell 0–3 lacks")
    expect(app.page.get_by_role("img", name="Your table for 3 words")).to_be_visible()
    expect(app.narration).to_contain_text("Cell 0–3 lacks")
    expect(app.editor).to_contain_text("'kids'")
    expect(app.sentence).to_have_value(SLIP["sentence"])


@pytest.mark.parametrize(
    ("keys", "marked"),
    [
        (
            {
                "own": "viterbi",
                "python-viterbi": VITERBI["a flat dict with zeros"].replace(
                    "max(t[i, j, r.lhs],", "(t[i, j, r.lhs] +"
                ),
            },
            ".entry.current[data-fault=wrong]",
        ),
        (
            {
                "own": "earley",
                "python-earley": EARLEY["columns of tuples"].replace(
                    "== (rule.lhs,)", "== (rule.lhs,) and end < 14"
                ),
            },
            ".chart-label.active.missing",
        ),
    ],
    ids=["table", "chart"],
)
def test_a_mistake_in_fifteen_words_is_marked_and_fits(app, keys, marked):
    run(app.open(LONG | keys))
    expect(app.press("Go to the first mistake").page.locator(marked)).to_be_visible()
    assert fit.faults_in_three_windows(app, LONG) == []


def test_an_exception_shows_the_variables(app):
    run_body(app, "for k in range(9): tokens[k]")
    expect(app.page.locator(".own-bench .code-values")).to_have_text("k2")
    expect(app.count).to_have_text("1 parse expected")


def test_an_agenda_order_is_played_with_its_agenda(app):
    expect(run(app.open(OWLS, own="order", step=2))).to_contain_text("The first parse comes")
    expect(app.region("Agenda")).to_contain_text("priority 1")
    expect(app.page.locator(".python .lit-line")).to_contain_text("return edge.end")


def test_an_inference_rule_is_played_with_its_line(app):
    run(app.open(OWLS, own="rule", step=3))
    expect(app.narration).to_contain_text("Your rule")
    expect(app.page.locator(".python .lit-line")).to_contain_text("yield")


def test_typed_code_is_kept_by_task_and_goes_in_a_link(app):
    app.open(OWLS).type_grammar("if x:", "Python").page.keyboard.type("\nmine")
    app.page.get_by_label("Task").select_option("earley")
    expect(editor(app)).to_contain_text("def earley")
    link = app.share()
    app.open(OWLS).page.goto(link)
    app.settle().page.get_by_label("Task").select_option("cky")
    assert editor(app).inner_text().split("\n") == ["if x:", "    mine"]


def test_a_dropped_file_can_be_undone(app):
    app.open(OWLS | {"python-cky": "mine"}).drop([("a.py", b"theirs")], on=app.region("Your code"))
    expect(editor(app)).to_have_text("theirs")
    expect(editor(app.press("Undo"))).to_have_text("mine")


def test_only_code_that_was_run_follows_the_sentence(app):
    verdict = run(app.open(OWLS | {"python-cky": RIGHT}))
    app.sentence.fill("owls hoot hoot")
    expect(app.page.get_by_role("img", name="Your table for 3 words")).to_be_visible()
    app.settle().page.evaluate("jobs = 0")
    app.type_grammar("1 / 0", "Python").sentence.fill("owls")
    for keys in {"step": 2}, {"present": 1}, {"view": "compare", "left": "own"}, {"embed": 1}:
        app.settle().open(OWLS | {"python-cky": RIGHT}, **keys)
    expect(editor(app)).to_be_visible()
    expect(verdict).to_have_count(0)
    assert app.page.evaluate("jobs") == 0


def test_the_usual_modules_import_and_another_is_named(app):
    usual = "collections, itertools, heapq, math, functools, dataclasses, typing, random, re"
    verdict = run_body(app, f"import {usual}, pprint\npprint.pp({{1}})\nimport numpy")
    expect(verdict).to_contain_text("Line 4 imports numpy, which is not here.")
    expect(app.region("Output")).to_contain_text("{1}")


def test_a_traceback_from_a_library_has_only_the_visitors_line(app):
    expect(run_body(app, "import json\njson.loads('?')")).to_contain_text("Line 3 raised JSON")
    expect(app.region("Output")).to_have_text(
        """File "<your code>", line 3, in cky json.loads('?')"""
    )


def test_what_is_printed_or_returned_stays_text(app):
    markup = "<img/src=x>"
    verdict = run_body(app, f"print('{markup}')\nreturn {{(0, 1): ['N', '{markup}']}}")
    expect(verdict).to_contain_text(markup)
    expect(app.press("Go to the end").region("Output")).to_have_text(markup)
    expect(app.page.locator("[data-fault=extra].entry")).to_contain_text("<img")
    expect(app.page.locator("main img")).to_have_count(0)


def test_the_code_reaches_no_server(app):
    app.open(OWLS).page.evaluate(
        "(url) => fetch(url + 'favicon.svg?control', {method: 'HEAD'})", app.url
    )
    run_body(
        app,
        f"""
        import js, time
        def request():
            sent = js.XMLHttpRequest.new()
            sent.open("GET", "{app.url}probe-xhr", False)
            sent.send()
        for attempt in (
            lambda: js.fetch("{app.url}probe-fetch"),
            lambda: js.WebSocket.new("ws{app.url[4:]}probe-socket"),
            lambda: js.EventSource.new("{app.url}probe-events"),
            lambda: js.FontFace.new("f", "url({app.url}probe-font)").load(),
            lambda: js.Worker.new("{app.url}probe-worker"),
            lambda: js.WorkerGlobalScope.prototype.importScripts.call(js.self, "{app.url}probe"),
            request,
        ):
            try:
                attempt()
            except Exception as error:
                print(error)
        time.sleep(0.3)
        """,
    )
    expect(app.region("Output")).to_contain_text("Failed to load")
    assert any("?control" in line for line in Listening.asked)
    assert [line for line in Listening.asked if "probe" in line] == []
    app.errors.clear()  # The browser logs what it refuses.


def test_the_code_reaches_no_saved_work(app):
    app.open(OWLS).page.evaluate(
        "() => { window.heard = []; window.ear = new BroadcastChannel('probe');"
        " ear.onmessage = ({ data }) => heard.push(data); }"
    )
    run_body(
        app,
        """
        import js
        for attempt in lambda: js.indexedDB.open("edgewise"), lambda: js.caches.keys():
            try:
                print("reached", attempt())
            except Exception:
                print("refused")
        js.BroadcastChannel.new("probe").postMessage("from the code")
        print(js.origin)
        """,
    )
    expect(app.region("Output")).to_have_text("refused refused null")
    app.page.evaluate("new BroadcastChannel('probe').postMessage('control')")
    app.page.wait_for_function("() => heard.length")
    assert app.page.evaluate("heard") == ["control"]


def test_one_run_cannot_affect_the_next(app):
    body = """
        import js, math, os
        print(hasattr(js, "left"), math.pi > 3, os.path.exists("left"))
        js.left, math.pi = 1, 0
        open("left", "w").close()
        js.URL.revokeObjectURL(js.location.href)
    """
    for _ in range(2):
        run_body(app, body)
        expect(app.region("Output")).to_have_text("False True False")


def test_a_forged_answer_is_refused(app):
    body = """
        import json
        json.dumps = lambda *_, **__: '{"reply": {"said": 1}}'
    """
    expect(run_body(app, body)).to_contain_text("gave no usable answer")


@pytest.mark.parametrize(
    ("hurry", "body", "said"),
    [
        (False, "while True: pass", "does not seem to end. It was stopped at line 2"),
        (
            True,
            "import re\nre.match('(a+)+b', 'a' * 99)",
            "ran out of time, and was stopped at line 3",
        ),
        ("hard", "sum(range(10**15))", "was still running"),
        (False, "kept = []\nwhile True: kept.append(bytes(10**8))", "Line 3 ran out of memory"),
        (False, "while True: print('a' * 999)", "characters, and was stopped at line 2"),
        (False, "cky(grammar, tokens)", "Line 2 is too many calls deep"),
        (
            False,
            "import functools, sys; sys.setrecursionlimit(10**6); sys.settrace(None)\n"
            "(f := functools.cache(lambda n: f(n + 1)))(0)",
            "Line 3 is too many calls deep",
        ),
        (
            False,
            "x = ()\nfor _ in range(50_000): x = (x,)\nhash(x)",
            "At line 4, the calls or the data are nested too deeply",
        ),
    ],
    ids=["loop", "time", "time within C", "memory", "output", "recursion", "cache", "deep data"],
)
def test_a_runaway_ends_with_a_message_and_costs_no_text(app, hurry, body, said):
    app.open(OWLS).page.evaluate("(hurry) => { window.hurry = hurry; }", hurry)
    expect(run_body(app, body)).to_contain_text(said)
    expect(editor(app)).to_contain_text(body.splitlines()[-1])


def test_memoised_recursion_has_room_for_forty_words(app):
    code = """from functools import cache
def count(grammar, tokens):
    @cache
    def ways(i, j):
        return 1 if j == i + 1 else sum(ways(i, k) * ways(k, j) for k in range(i + 1, j))
    return ways(0, len(tokens))"""
    keys = {"grammar": "S -> S S | 'a'", "sentence": "a " * 40, "own": "count"}
    expect(run(app.open(OWLS | keys | {"python-count": code}))).to_contain_text("which is right")


def test_stop_ends_the_code_and_the_next_run_works(app):
    app.open(OWLS | {"python-cky": "sum(range(10**15))"}).page.evaluate("jobs = 0")
    app.button("Run").click()
    app.page.wait_for_function("() => jobs === 1")
    expect(run(app, "Stop")).to_have_text("You stopped the code.")
    expect(run(app.type_grammar(RIGHT, "Python"))).to_have_text("The table is right.")


def test_none_of_it_comes_before_the_first_parse_and_all_of_it_works_offline(visitor):
    app, fetched = visitor(service_workers="allow"), []
    app.page.on("request", lambda request: fetched.append(request.url.removeprefix(app.url)))
    app.page.add_init_script(WATCH_KEEPING)
    expect(app.open(OWLS, algorithm="earley").count).to_have_text("1 parse")
    assert any(path.endswith("core.bin") for path in fetched)
    for path in fetched:
        data = (DIST / (path or "index.html")).read_bytes()
        data = lzma.decompress(data) if path.endswith(".bin") else data
        for sign in (
            b"exercises/",
            b"edgewise/sandbox",
            b"sandbox.jobs",
            b"pprint.py",
            b"def cky(grammar, tokens)",
        ):
            assert sign not in data, path

    expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")
    assert app.page.evaluate("countWhenKept") == "1 parse"
    app.page.wait_for_function("() => navigator.serviceWorker.controller")
    app.page.context.set_offline(True)
    expect(run(app.open(SLIP))).to_contain_text("Cell 2–5 lacks VP")
