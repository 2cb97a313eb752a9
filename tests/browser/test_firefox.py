from urllib.parse import urlencode

import pytest

from tests.browser.driver import example
from tests.browser.firefox import launch
from tools import browsers

REQUEST = """import js
print(js.origin)
request = js.XMLHttpRequest.new()
request.open("GET", "{}", False)
request.send()"""


def test_firefox_parses_steps_and_opens_every_workspace(url, tmp_path):
    program = browsers.firefox()
    if not program:
        pytest.skip("Install Firefox, or set EDGEWISE_FIREFOX to its path.")
    with launch(program, tmp_path) as firefox:
        link = urlencode({"v": 1, "grammar": "S -> S S | 'a'", "sentence": "a a"})
        firefox.send("Navigate", url=f"{url}#{link}")
        firefox.expect_text("[data-testid=parse-count]", "1 parse")
        firefox.on("[aria-label=Sentence]", "ElementSendKeys", text=" a a")
        firefox.expect_text("[data-testid=parse-count]", "5 parses")
        firefox.expect_text(".scene[data-state=fresh] svg", "S → S S")
        firefox.on("[aria-label='Go to the start']", "ElementClick")
        firefox.on("[aria-label=Forward]", "ElementClick")
        firefox.expect_text(".step-count", "2 /")

        firefox.send("Refresh")
        firefox.expect_text(".my-work", "a a a a")

        code = REQUEST.format(url)
        link = urlencode({"v": 1, **example("own-cky"), "own": "count", "python-count": code})
        firefox.send("Navigate", url=f"{url}#{link}")
        firefox.on(".own-controls .primary", "ElementClick")
        firefox.expect_text(".own-verdict", "Line 5 raised JsException")
        firefox.expect_text(".own-output", "null")
        firefox.on(".own-controls [value=cky]", "ElementClick")
        firefox.on(".own-controls .primary", "ElementClick")
        firefox.expect_text(".own-verdict", "Cell 2–5 lacks VP")

        for workspace, text in ("treebank", "200 trees"), ("chunk", "F1"):
            firefox.send("Navigate", url=f"{url}#v=1&workspace={workspace}")
            firefox.expect_text("main", text)
