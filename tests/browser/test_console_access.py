"""The console by keyboard, on a phone, in the dark, and as axe-core judges it."""
import os
from pathlib import Path

import pytest
from selenium.webdriver.common.keys import Keys

from page import DESKTOP, PHONE, TOKEN
from sample_graphs import ONE_DIAMOND, half_dense_text, rook, wheel

AXE = Path(__file__).parent / "node_modules/axe-core/axe.min.js"
RUN_AXE = """return axe.run({ ...arguments[0], resultTypes: ["violations"] }).then((report) =>
    report.violations.map(({ id, nodes }) => [id, nodes[0].html, nodes[0].failureSummary]))"""

# What sticks out to the right, be it scrolled to or clipped.
TOO_WIDE = """return [...document.querySelectorAll("body *:not(svg *)")]
    .filter((each) => each.checkVisibility() && each.getBoundingClientRect().right > innerWidth)
    .map((each) => each.outerHTML.slice(0, 100))"""


@pytest.fixture(scope="module")
def routes(daemon):
    """Every view, with long names and long numbers."""
    edges = [[f"a_long_name_without_a_space_{end}" for end in edge] for edge in wheel(11).edges]
    named = daemon.upload({"edges": edges + [edges[0]]}, name="long" * 20)["id"]
    dense = daemon.upload(half_dense_text(300, seed=1))["id"]
    without = daemon.store(rook(4))
    jobs = [
        *(daemon.run(named, task=task) for task in ("detect", "count", "list", "profile")),
        daemon.run(named, through="absent"),
        daemon.run(without, algorithm="algebraic", delta=0.01),
        daemon.run(daemon.upload("p edge 300001 1\ne 1 2\n")["id"], task="census"),
        daemon.run(dense, task="estimate", algorithm="sampling", epsilon=0.2),
        daemon.run(None, pattern="four-sum", numbers=[2**63 - 1, 1 - 2**63, 5, -5]),
    ]
    pages = ["/graphs", f"/graphs/{named}", "/jobs", "/sums", "/api/submitJob", "/nowhere"]
    return pages + [f"/jobs/{job['id']}" for job in jobs]


def tour(page, daemon, routes, guarded):
    """Yields the name of each view and state while it is shown."""
    page.expect_failed_requests("401", "422", "net::ERR_")
    page.open(daemon)
    page.choose_file("two.g6", b"C^\nC~\n")
    page.click("Set the reader’s options")
    yield "an ambiguous upload"
    for route in routes:
        page.open(daemon, route)
        page.script("document.querySelectorAll('details:not([id])').forEach((e) => e.open = true)")
        yield route
    page.click("Delete job")
    yield "a question"
    page.click("Cancel")

    page.open(guarded)
    page.click("Graphs")
    page.type("Token", TOKEN)
    yield "the token's dialog"
    page.click("Use token")
    page.see("No graphs yet")
    yield "an empty list"
    request = {"graph": rook(20).as_json(), "algorithm": "algebraic", "delta": 1e-300}
    job = guarded.call("POST", "/v1/jobs", request, {"Authorization": f"Bearer {TOKEN}"})
    page.open(guarded, f"/jobs/{job.expect(202)['id']}")
    page.see("of this phase")
    guarded.kill()
    page.see("The connection is lost.")
    yield "a running job, with the connection lost"


def test_every_view_fits_a_phone(page, daemon, routes, guarded):
    page.emulate(PHONE)
    for view in tour(page, daemon, routes, guarded):
        assert page.script(TOO_WIDE) == [], view
        assert page.script("return document.documentElement.scrollWidth") <= PHONE[0], view


def test_axe_finds_no_fault_in_light_or_dark(page, daemon, routes, guarded):
    if not AXE.exists() and not os.environ.get("REQUIRE_AXE"):
        pytest.skip("`make web-tools` installs axe-core")
    faults, backgrounds = {}, set()
    for view in tour(page, daemon, routes, guarded):
        if page.script("return !window.axe"):
            page.script(AXE.read_text())
        # Only the colours differ in the dark.
        for scheme, options in [("light", {}), ("dark", {"runOnly": ["color-contrast"]})]:
            page.emulate(DESKTOP, scheme)
            backgrounds.add(page.script("return getComputedStyle(document.body).backgroundColor"))
            faults[view, scheme] = page.script(RUN_AXE, options)
    assert {view: found for view, found in faults.items() if found} == {}
    assert len(backgrounds) == 2


def test_the_keyboard_alone_will_do(page, daemon):
    def tab_to(selector):
        for _ in range(20):
            page.press(Keys.TAB)
            if page.script("return document.activeElement.matches(arguments[0])", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    page.open(daemon)
    page.press(Keys.TAB, Keys.ENTER, Keys.TAB)  # past the navigation
    assert page.focused().get_attribute("type") == "file"
    page.press(Keys.TAB, ONE_DIAMOND.decode(), Keys.TAB, Keys.ENTER)
    page.see("What was read")
    assert page.focused().text == "Pasted edges"

    tab_to("[name=task]")
    page.press(Keys.ARROW_RIGHT, Keys.TAB, Keys.ARROW_RIGHT)
    tab_to(".submit button")
    page.press(Keys.SPACE)
    page.see("0 4-cliques")
    assert page.focused().text == "How many 4-cliques are there?"

    page.press(Keys.TAB, Keys.ENTER)
    page.see("Delete this job?")
    page.press(Keys.ESCAPE)
    assert page.focused().text == "Delete job"
