"""The ways in which a graph comes into the console."""
import gzip
import os
from xml.etree import ElementTree

from harness import eventually
from sample_graphs import ONE_DIAMOND

DROP = """
    const files = new DataTransfer();
    files.items.add(new File([arguments[1]], arguments[0]));
    const drop = new DragEvent("drop", { dataTransfer: files, bubbles: true, cancelable: true });
    document.querySelector("h1").dispatchEvent(drop);
"""
MARKUP = "<img src=x onerror=console.error(1)>"


def sizes_shown(page):
    page.see("What was read")
    return page.texts(".tiles dd")


def test_a_newcomer_sees_a_diamond_in_two_actions(page, daemon):
    page.open(daemon)
    page.choose_file("tiny.txt.gz", gzip.compress(ONE_DIAMOND + b"d e\ne e\nb a\n"))
    assert sizes_shown(page) == ["5", "6"]
    for words in ("tiny.txt.gz", "edgelist", "Dropped 1 loop.", "Merged 1 repeated edge."):
        page.see(words)
    in_sight = "return arguments[0].getBoundingClientRect().bottom <= innerHeight"
    assert page.script(in_sight, page.find(".submit button"))
    page.click("Find a diamond")

    page.see("Yes. Here is a diamond.")
    assert sorted(page.texts(".labels text")) == list("abcd")
    assert page.texts(".faint-labels text") == ["e"]
    assert len(page.texts(".edges line")) == 5
    dashed = page.find(".missing line")
    assert dashed.value_of_css_property("stroke-dasharray") != "none"
    places = dict(zip(page.texts(".vertices title"), page.all(".vertices circle")))
    tips = {(places[tip].get_attribute("cx"), places[tip].get_attribute("cy")) for tip in "cd"}
    assert {(dashed.get_attribute(f"x{i}"), dashed.get_attribute(f"y{i}")) for i in (1, 2)} == tips


def test_a_file_may_be_dropped_anywhere(page, daemon):
    page.open(daemon)
    page.script(DROP, "é" * 120, ONE_DIAMOND.decode())
    assert sizes_shown(page) == ["4", "5"]
    page.see("é" * 49 + "…" + "é" * 49, "h1")


def test_pasted_edges_are_read(page, daemon):
    page.open(daemon)
    page.type("Or paste", "x y\ny z")
    page.click("Use these edges")
    page.click("The edges as they were read")
    assert sorted(map(sorted, page.rows("Edges"))) == [["x", "y"], ["y", "z"]]


def test_each_example_is_what_it_says(page, daemon):
    page.open(daemon)
    for example, vertices, found in [
        ("Scat", 46, True),
        ("Rook", 64, False),
        ("Hubs", 20000, True),
    ]:
        page.click(example)
        graph = page.shown_id("graphs")
        assert daemon.get(f"/v1/graphs/{graph}")["vertices"] == vertices
        assert daemon.result(graph)["found"] == found
        page.click("New")


def test_an_ambiguous_file_is_read_with_one_click(page, daemon):
    page.expect_failed_requests("422")
    entries = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1\n"
    for reading, edges in [("A zero is an edge", "2"), ("A zero is no edge", "1")]:
        page.open(daemon)
        page.choose_file("zeros.mtx", entries.encode())
        page.see("How should this file be read?")
        page.click(reading)
        assert sizes_shown(page) == ["3", edges]


def test_a_refusal_shows_its_detail_and_options_can_mend_it(page, daemon):
    page.expect_failed_requests("400")
    table = b"a b\nb c\nd\n"
    detail = daemon.call("POST", "/v1/graphs", table).refused("bad_graph")["detail"]
    page.open(daemon)
    page.choose_file("lists.txt", table)
    page.see(detail, "[role=alert]")
    page.click("Set the reader’s options")
    page.type("format", "adjlist\n")
    assert sizes_shown(page) == ["4", "2"]


def test_a_file_that_has_changed_is_not_taken_for_a_lost_connection(page, daemon):
    page.expect_failed_requests("422")
    page.open(daemon)
    page.choose_file("two.g6", b"C^\nC~\n")
    page.see("How should this file be read?")
    os.utime(page.folder / "two.g6", (0, 0))
    page.click("Take the first")
    page.see("has changed or moved. Choose the file again.", "[role=alert]")


def test_a_file_past_the_limit_is_not_sent(page, launch):
    page.open(launch("--max-upload", "1K"))
    page.choose_file("large.txt", b"1 2\n" * 512)
    page.see("The file has 2 KiB, and this daemon takes 1 KiB.")


def test_a_refusal_that_comes_before_the_upload_ends_shows_its_detail(page, launch):
    page.expect_failed_requests("413")
    daemon = launch()
    daemon.upload(ONE_DIAMOND)
    daemon.stop()
    daemon.start("--max-owner-disk", "1")
    detail = daemon.call("POST", "/v1/graphs", ONE_DIAMOND).refused("quota_exceeded")["detail"]
    page.open(daemon)
    page.choose_file("large.txt", b"1 2\n" * 2**23)
    page.see(detail, "[role=alert]")


def test_an_upload_shows_its_progress_and_can_be_cancelled(page, launch):
    page.open(daemon := launch())
    with page.slow_uploads(bytes_per_second=500_000), daemon.storing_nothing():
        page.choose_file("slow.txt", b"1 2\n" * 2**22)
        eventually(lambda: 0 < page.find("progress").get_property("value") < 1, "progress")
        page.click("Cancel")
        assert page.texts(".upload") == [""]


def test_an_upload_that_is_cut_off_can_be_sent_again(page, launch):
    page.expect_failed_requests("net::ERR_")
    page.open(daemon := launch())
    with page.slow_uploads(bytes_per_second=500_000):
        page.choose_file("slow.txt", b"1 2\n" * 2**22)
        eventually(lambda: page.find("progress").get_property("value") > 0, "progress")
        daemon.kill()
    page.see("The connection to the daemon was lost.", "[role=alert]")
    daemon.start("--listen", "%s:%d" % daemon.address)
    page.click("Try again")
    assert sizes_shown(page) == ["2", "1"]


def test_names_are_always_text(page, daemon):
    names = [MARKUP, "</svg>&amp;", "it's $(true)", "\u202eright\x01"]
    a, b, c, d = names
    edges = [(a, b), (a, c), (a, d), (b, c), (b, d)]
    graph = daemon.upload({"edges": edges}, name=MARKUP)["id"]
    page.open(daemon, f"/graphs/{graph}")
    assert page.texts("h1") == [MARKUP]
    page.type("Through", MARKUP + "\n")
    assert sorted(row[0] for row in page.rows("The four vertices")) == sorted(names)
    page.see(MARKUP, "h1")
    assert not page.all("main img")

    drawing = ElementTree.fromstring(page.download("Download SVG"))
    assert {title.text for title in drawing.findall(".//{*}title")} > {a, b, c}
    assert drawing.find("{*}g[@class='missing']").get("stroke-dasharray") != "none"
    assert not drawing.findall(".//{*}img")

    for step in ("Profile the diamonds", "Jobs", "Graphs"):
        page.click(step)
        page.see(MARKUP, "td")
        assert not page.all("main img")
