"""Each task, from its form to its answer."""
import csv
import io
import math
from itertools import combinations

import pytest
from selenium.webdriver.support.select import Select

from page import DESKTOP, PHONE
from sample_graphs import ONE_DIAMOND, book, edge_set, half_dense_text, hubs, rook, uniform, wheel

DEGREES = {
    "diamond": "2233",
    "clique": "3333",
    "cycle": "2222",
    "paw": "1223",
    "claw": "1113",
    "path": "1122",
    "co-diamond": "0011",
    "independent": "0000",
    "co-cycle": "1111",
    "co-paw": "0112",
    "co-claw": "0222",
}
BOXES = """return [...document.querySelectorAll(arguments[0])]
    .map((each) => each.getBoundingClientRect().toJSON())"""
MIXED = uniform(24, 0.5, seed=1)


@pytest.fixture(scope="module")
def mixed(daemon):
    return daemon.store(MIXED)


def ask(page, daemon, graph, task):
    page.open(daemon, f"/graphs/{graph}")
    page.click(task, "fieldset")


def shown_job(page, daemon):
    page.find(".answer")
    return daemon.job(page.shown_id("jobs"))


def overlap(one, other):
    """By more than the blank rim of a line of text."""
    return all(
        min(one[end], other[end]) - max(one[start], other[start]) > 3
        for start, end in [("left", "right"), ("top", "bottom")]
    )


def rows_of(download):
    return list(csv.reader(io.StringIO(download.decode("utf-8-sig"))))


def test_each_pattern_has_its_own_drawing(page, daemon, mixed):
    page.open(daemon, f"/graphs/{mixed}")
    degrees = page.script(
        """
        const at = (shape, x, y) => `${shape.getAttribute(x)} ${shape.getAttribute(y)}`;
        return [...document.querySelectorAll(".patterns label")].map((label) => {
            const ends = [...label.querySelectorAll("line")]
                .flatMap((line) => [at(line, "x1", "y1"), at(line, "x2", "y2")]);
            const degrees = [...label.querySelectorAll("circle")]
                .map((dot) => ends.filter((end) => end === at(dot, "cx", "cy")).length);
            return [label.control.value, degrees.sort().join("")];
        });
        """
    )
    assert dict(degrees) == DEGREES


def test_the_form_sends_what_was_chosen_and_no_more(page, daemon, mixed):
    ask(page, daemon, mixed, "List")
    page.type("At most", "3")
    page.click("Find one")
    page.click("paw")
    page.click("Algorithm, seed")
    Select(page.field("Algorithm\n")).select_by_visible_text("light")
    page.type("Seed", "9007199254740991")
    page.type("Delta", "1e-3")
    page.click("Find a paw")
    job = shown_job(page, daemon)
    chosen = dict(task="detect", pattern="paw", algorithm="light", seed=2**53 - 1, delta=0.001)
    assert chosen.items() <= job["request"].items()
    assert sorted(page.texts(".labels text")) == sorted(job["result"]["witness"]["vertices"])
    assert len(page.texts(".edges line")) == 4 and len(page.texts(".missing line")) == 2


def test_a_wrong_value_that_is_folded_away_is_shown(page, daemon, mixed):
    ask(page, daemon, mixed, "Find one")
    page.click("Algorithm, seed")
    page.type("Delta", "2")
    page.click("Algorithm, seed")
    page.click("Find a diamond")
    assert page.focused() == page.field("Delta")


def test_the_form_offers_just_the_algorithms_that_the_daemon_takes(page, daemon):
    graph = daemon.upload(ONE_DIAMOND)["id"]
    page.open(daemon, f"/graphs/{graph}")
    requests = [{"task": task, "pattern": "diamond"} for task in ("estimate", "count", "list")]
    requests += [
        {"task": "detect", "pattern": pattern, **through}
        for pattern in ("diamond", "clique", "independent", "paw")
        for through in ({}, {"through": "a"})
    ]
    offers = page.script(
        """
        const form = document.querySelector("main form");
        return arguments[0].map((request) => {
            for (const key of ["task", "pattern", "through"]) form[key].value = request[key] ?? "";
            form.dispatchEvent(new Event("input"));
            return [...form.algorithm.options].map((option) => option.value);
        });
        """,
        requests,
    )
    for request, offered in zip(requests, offers):
        for algorithm in set().union(*offers):
            body = {"graph": graph, "algorithm": algorithm, **request}
            taken = daemon.call("POST", "/v1/jobs", body).status == 202
            assert taken == (algorithm in offered), body


def test_the_neighbourhood_is_bounded_and_stays_in_the_frame(page, daemon):
    page.show(daemon, daemon.store(book(1000)))
    page.see("30 of 998 neighbours")
    Select(page.field("Neighbours")).select_by_value("200")
    page.see("200 of 998 neighbours")
    inside = """const frame = document.querySelector(".drawing").viewBox.baseVal;
        return [...document.querySelectorAll(".faint-vertices circle")].filter(({ cx, cy }) =>
            Math.abs(cx.baseVal.value) < frame.width / 2 &&
            Math.abs(cy.baseVal.value) < frame.height / 2).length"""
    assert page.script(inside) == 200


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_long_names_are_drawn_apart_and_in_the_frame(page, daemon, size):
    page.emulate(size)
    for stem in ("a name that goes on for far longer than a line ", "東京都立大学理学部数理科学科" * 2):
        edges = [[f"{stem}{end}" for end in edge] for edge in wheel(15).edges]
        job = page.show(daemon, daemon.upload({"edges": edges})["id"], seed=1)
        endings = [name[-3:] for name in job["result"]["witness"]["vertices"]]
        assert sorted(label[-3:] for label in page.texts(".labels text")) == sorted(endings)
        frame, *labels = page.script(BOXES, ".drawing, .drawing text")
        assert len(labels) > 8
        assert all(
            frame["left"] <= each["left"] < each["right"] <= frame["right"] for each in labels
        )
        assert not [pair for pair in combinations(labels, 2) if overlap(*pair)]


def test_a_witness_is_drawn_though_its_neighbourhood_is_refused(page, launch):
    page.expect_failed_requests("404")
    daemon = launch()
    graph = daemon.store(book(5))
    page.show(daemon, graph)
    daemon.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    Select(page.field("Neighbours")).select_by_value("12")
    page.see("The neighbours are not shown")
    assert len(page.texts(".labels text")) == 4 and not page.texts(".faint-vertices circle")


def test_none_says_whether_it_is_certain(page, daemon):
    graph = daemon.store(rook(4))
    page.show(daemon, graph)
    page.see("No. There is no diamond.\nThis is certain")
    result = page.show(daemon, graph, algorithm="algebraic", delta=0.01)["result"]
    assert not result["certain"]
    page.see("Probably not.")
    page.see(f"at most 1 in {int(1 / result['miss_probability']):,}.")
    page.click("Make certain")
    page.see("No. There is no diamond.")
    for task in ("list", "profile"):
        page.show(daemon, graph, task=task)
        page.see("This is certain")


def test_a_count_past_2_to_the_64_keeps_every_digit(page, daemon):
    ask(page, daemon, daemon.upload("p edge 300001 0\n")["id"], "Count")
    page.click("independent")
    page.click("Count the")
    count = math.comb(300_001, 4)
    assert count > 2**64 and int(float(count)) != count
    page.see(f"{count:,} independent 4-sets")
    page.click("Take the census")
    page.see(f"{count:,}", ".census")
    page.click("Jobs")
    page.see(f"{count:,}", "td")


def test_an_estimate_shows_its_interval(page, daemon, mixed):
    ask(page, daemon, daemon.upload(half_dense_text(300, seed=1))["id"], "Estimate")
    page.click("Algorithm, seed")
    Select(page.field("Algorithm\n")).select_by_visible_text("sampling")
    page.type("Epsilon", "0.2\n")
    result = shown_job(page, daemon)["result"]
    bounds = math.floor(result["low"]), round(result["estimate"]), math.ceil(result["high"])
    assert page.texts(".interval dd") == [f"{each:,}" for each in bounds]
    page.see("is at most 1 in 100. These bounds are proven.")

    assert page.show(daemon, mixed, task="estimate", epsilon=0.001)["result"]["exact"]
    page.see(f"{MIXED.diamonds:,} diamonds\nCounting came cheaper")


def test_the_census_is_drawn_on_a_log_scale(page, daemon):
    ask(page, daemon, daemon.store(hubs(300, 4, seed=1)), "Census")
    page.click("Take the census")
    counts = shown_job(page, daemon)["result"]["counts"]
    patterns = page.texts(".census .pattern")
    assert page.texts(".census .count") == [f"{int(counts[each]):,}" for each in patterns]
    assert len(page.all(".census .glyph")) == 11
    decade = page.find(".track").size["width"] / 10
    assert page.texts(".axis span")[-1] == "10¹⁰"
    for pattern, bar in zip(patterns, page.all(".bar"), strict=True):
        assert bar.size["width"] == pytest.approx(decade * math.log10(int(counts[pattern])), abs=2)
    assert dict(rows_of(page.download("Download CSV"))[1:]) == counts
    page.click("Show a claw")
    page.see("Yes. Here is a claw.")


def test_a_list_is_paged_drawn_and_downloaded(page, daemon, mixed):
    ask(page, daemon, mixed, "List")
    page.type("At most", "15")
    Select(page.field("Which")).select_by_value("random")
    page.click("List the diamonds")
    job = shown_job(page, daemon)["id"]
    page.see("A uniform sample")
    copies = [each["vertices"] for each in daemon.items(f"/v1/jobs/{job}/witnesses")]
    page.click("Next", ".pager")
    page.see("11 to 15 of 15")
    assert [row[:4] for row in page.rows("Copies")] == copies[10:]
    assert page.focused().text == "Previous"
    page.click("Draw " + ", ".join(copies[14]))
    page.find(f"svg[aria-label$=' {', '.join(copies[14])}']")
    page.click("Previous")
    page.see("1 to 10 of 15")
    assert [row[:4] for row in rows_of(page.download("Download CSV"))[1:]] == copies


def test_a_million_rows_are_never_loaded_whole(page, launch):
    """In a strip of triangles, each inner rung is the chord of one diamond."""
    daemon, last = launch(), 10**6 + 2
    strip = "".join(f"{v - 1} {v}\n{v - 2} {v}\n" for v in range(2, last + 1)) + "0 1\n"
    page.show(daemon, daemon.upload(strip)["id"], task="profile")
    page.see("1 to 10 of 1,000,000")
    page.click("Next", ".pager")
    page.see("11 to 20 of 1,000,003")
    page.click("Show a diamond through")
    page.find(".faint-vertices circle")
    assert 0 < sum(size for url, size in page.transfers() if "/v1/" in url) < 20_000


def test_a_profile_leads_to_a_diamond_through_each_vertex(page, daemon, mixed):
    ask(page, daemon, mixed, "Profile")
    page.click("Profile the diamonds")
    rows = daemon.get(f"/v1/jobs/{shown_job(page, daemon)['id']}/vertices", limit=10)["items"]
    page.see(f"{MIXED.diamonds:,} diamonds on 24 vertices")
    totals = [[row["vertex"], f"{int(row['as_chord']) + int(row['as_tip']):,}"] for row in rows]
    assert [row[:2] for row in page.rows("Vertices")] == totals
    assert edge_set(row[:2] for row in page.rows("Chords")) < edge_set(MIXED.edges)

    page.find(f"[aria-label='Show a diamond through {totals[3][0]}']").click()
    four = [row[0] for row in page.rows("The four vertices")]
    assert totals[3][0] in four
    assert len(edge_set(combinations(four, 2)) & edge_set(MIXED.edges)) == 5


def test_four_numbers_keep_their_digits(page, daemon):
    page.open(daemon, "/sums")
    page.type("Numbers", "9007199254740993, -9007199254740992 7\n-3 2")
    page.click("Find a zero sum")
    page.see("Yes.")
    assert page.texts(".sum strong") == ["9007199254740993", "−9007199254740992", "−3", "2", "0"]

    page.click("Ask something else")
    assert page.field("Numbers").get_property("value").endswith("7\n-3 2")
    page.type("Numbers", "1 1\n2\n3\n-6 -6 -6\n")
    page.click("These are four lines")
    page.click("Count", "fieldset")
    page.click("Count the")
    page.see("6 zero sums")


def test_a_refused_or_failed_job_shows_the_daemons_detail(page, daemon, mixed):
    page.expect_failed_requests("422")
    refusal = daemon.call("POST", "/v1/jobs", {"pattern": "four-sum", "numbers": ["1.5"]})
    page.open(daemon, "/sums")
    page.type("Numbers", "1.5")
    page.click("Find a zero sum")
    page.see(refusal.refused("invalid_value")["detail"], "form [role=alert]")

    failed = page.show(daemon, mixed, through="absent")
    page.see(failed["error"]["detail"], "[role=alert]")
