"""What surrounds the tasks: progress, tokens, prefixes, outages, deletion and curl."""
import json
import subprocess

from contract import SPEC
from harness import eventually
from page import TOKEN, origin
from sample_graphs import ONE_DIAMOND, book, rook

ENDLESS = {"algorithm": "algebraic", "delta": 1e-300}  # on a graph without a diamond


def run_curl(page, **variables):
    """Copies the page's command, runs what the clipboard then holds, and gives the reply."""
    page.click("The same with curl")
    page.click("Copy")
    page.control("Copied")
    page.devtools("Browser.grantPermissions", permissions=["clipboardReadWrite"])
    command = page.script("return navigator.clipboard.readText()")
    page.devtools("Browser.resetPermissions")
    assert TOKEN not in command
    variables["PATH"] = "/usr/bin:/bin"
    shell = subprocess.run(
        command, shell=True, cwd=page.folder, env=variables, capture_output=True, check=True
    )
    return json.loads(shell.stdout)


def test_the_first_load_is_small_and_all_from_the_daemon(page, launch):
    page.open(daemon := launch())
    urls, sizes = zip(*page.transfers())
    assert min(sizes) > 0 and sum(sizes) < 200_000
    assert all(url.startswith(origin(daemon)) and "yaml" not in url for url in urls)
    for area in ("Graphs", "Jobs"):
        page.click(area)
        page.see(f"No {area.lower()} yet")


def test_a_job_shows_its_progress_and_can_be_cancelled(page, launch):
    daemon = launch("--workers", 1, "--threads", 1)
    graph = daemon.store(rook(20))
    first, second = (daemon.submit(graph, **ENDLESS) for _ in range(2))
    page.open(daemon, f"/jobs/{second}")
    page.see("Waiting for its turn")
    daemon.cancel(first)
    page.see("of this phase")
    shown = page.texts("main .card")
    eventually(lambda: page.texts("main .card") != shown, "more progress")
    page.click("Cancel")
    page.see("Cancelled.", ".answer")
    page.see("Cancelled.", "#announcer")
    assert daemon.job(second)["status"] == "cancelled"

    page.click("Run it again")
    page.see("of this phase")
    third = page.shown_id("jobs")
    assert daemon.job(third)["request"] == daemon.job(second)["request"] and third != second
    page.click("Jobs")
    page.see("Running", "td")
    daemon.cancel(third)
    eventually(lambda: page.texts(".badge") == ["Cancelled"] * 3, "the list's update")


def test_a_search_that_ran_out_of_time_offers_auto(page, daemon):
    failed = page.show(daemon, daemon.store(rook(20)), **ENDLESS, timeout_seconds=0.01)
    page.see(failed["error"]["detail"], "[role=alert]")
    page.click("Try the algorithm “auto”")
    page.see("No. There is no diamond.")


def test_a_lost_connection_says_so_and_recovers(page, launch):
    page.expect_failed_requests("net::ERR_", "503")
    daemon = launch("--workers", 1, "--threads", 1)
    blocker = daemon.submit(daemon.store(rook(20)), **ENDLESS)
    job = daemon.submit(daemon.store(book(5)), task="count")
    page.open(daemon, f"/jobs/{job}")
    page.see("Waiting for its turn")
    daemon.kill()
    page.see("The connection is lost.", "[role=alert]")
    daemon.start("--listen", "%s:%d" % daemon.address)
    daemon.cancel(blocker)
    page.see("10 diamonds")
    assert page.texts("#connection") == [""]


def test_a_token_is_asked_for_used_and_forgotten(page, guarded):
    page.expect_failed_requests("401")
    page.open(guarded)
    page.choose_file("tiny.txt", ONE_DIAMOND)
    page.see("This daemon needs a token.")
    page.type("Token", "a-wrong-one\n")
    wrong = guarded.call("GET", "/v1/info", headers={"Authorization": "Bearer a-wrong-one"})
    page.see(wrong.refused("unauthorized")["detail"], "dialog")
    page.type("Token", f" {TOKEN}\n")
    page.click("Profile", "fieldset")
    page.click("Profile the diamonds")
    page.see("1 diamond on 4 vertices")

    page.driver.refresh()
    assert page.download("Download CSV").count(b"\r\n") == 5
    assert run_curl(page, TOKEN=TOKEN)["result"]["count"] == "1"
    assert not any(TOKEN in url for url, _ in page.transfers())
    assert page.script("return localStorage.length") == 0

    page.click("Token")
    page.click("Forget token")
    page.see("This daemon needs a token.")
    page.click("Cancel")
    page.see("Nothing to show")
    assert page.script("return sessionStorage.length") == 0


def test_it_works_under_a_base_path(page, launch):
    daemon = launch("--base-path", "/tools/diamonds")
    page.driver.get(f"{origin(daemon)}/tools/diamonds")
    page.click("Scattered gems")
    page.click("Find a diamond")
    page.find(".faint-vertices circle")
    assert run_curl(page)["result"]["found"]
    page.click("API")
    page.see("/v1/jobs")
    assert all("/tools/diamonds/" in url for url, _ in page.transfers())


def test_curl_commands_keep_users_text_from_the_shell(page, daemon):
    awkward = 'it\'s $(echo x) `echo y` \\ "[1-2]" {a,b}!'
    page.open(daemon)
    page.choose_file(awkward, json.dumps({"edges": [[awkward, "b"]]}).encode())
    page.see("What was read")
    copy = run_curl(page)
    assert (copy["name"], copy["edges"]) == (awkward, 1)

    job = page.show(daemon, copy["id"], through=awkward)
    again = run_curl(page)
    assert again["status"] == "succeeded" and again["request"] == job["request"]


def test_a_curl_command_comes_with_the_file_that_it_reads(page, daemon):
    page.open(daemon)
    page.click("Hubs")
    page.click("The same with curl")
    page.download("Download graph.txt")
    page.click("The same with curl")
    assert run_curl(page)["edges"] == daemon.get(f"/v1/graphs/{page.shown_id('graphs')}")["edges"]


def test_graphs_and_jobs_are_found_again_and_deleted(page, launch):
    page.expect_failed_requests("404")
    daemon = launch()
    graph = daemon.upload(ONE_DIAMOND, name="kept")["id"]
    daemon.run(graph)
    page.open(daemon, "/graphs")
    page.click("kept")
    page.click("Delete graph")
    page.click("Cancel")
    page.click("Delete graph")
    page.driver.back()
    page.click("kept")  # so the dialog has gone with its view
    page.click("Delete graph")
    page.click("Delete")
    page.see("No graphs yet")

    page.click("Jobs")
    page.click("Is there a diamond?")
    page.see("A graph that has been deleted")
    assert sorted(page.texts(".labels text")) == list("abcd")
    page.click("Delete job")
    page.click("Delete")
    page.see("No jobs yet")

    page.open(daemon, f"/graphs/{graph}")
    page.see(daemon.call("GET", f"/v1/graphs/{graph}").refused("not_found")["detail"])


def test_the_reference_has_all_of_openapi_yaml(page, daemon):
    page.open(daemon, "/api")
    operations = [
        method.upper() + path + operation["summary"].replace("`", "")
        for path, item in SPEC["paths"].items()
        for method, operation in item.items()
        if method != "parameters"
    ]
    assert sorted(page.texts("summary")) == sorted([*operations, *SPEC["components"]["schemas"]])
    assert not any(sign in page.texts("main")[0] for sign in ("undefined", "[object", "`"))
    page.find("#api-submitJob summary").click()
    page.click("JobRequest", "#api-submitJob")
    page.see("timeout_seconds", "#api-JobRequest")
    assert page.focused().text == "JobRequest"
