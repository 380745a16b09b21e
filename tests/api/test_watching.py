"""Events, metrics and the log."""
import json
import re
import subprocess
from contextlib import closing
from http.client import HTTPConnection

from contract import SPEC, validate
from harness import PATIENCE, environment, eventually
from sample_graphs import ONE_DIAMOND
from tools import find_tool

# ---- Events ----


def follow(connection, job):
    """Returns an iterator of (event, job), once the stream has begun."""
    connection.request("GET", f"/v1/jobs/{job}/events")
    response = connection.getresponse()
    assert (response.status, response.headers["Content-Type"]) == (200, "text/event-stream")

    def events():
        for line in response:
            if line.startswith(b"event: "):
                shown = json.loads(response.readline().removeprefix(b"data: "))
                validate(shown, SPEC["components"]["schemas"]["Job"])
                assert response.readline() == b"\n"
                yield line.split()[1].decode(), shown

    return events()


def test_a_finished_job_has_one_event(daemon):
    job = daemon.run({"edges": [["a\nevent: x", "b"]]}, through="a\nevent: x")
    with daemon.connect() as connection:
        assert list(follow(connection, job["id"])) == [("done", job)]
        daemon.call("HEAD", f"/v1/jobs/{job['id']}/events", connection=connection).expect(200)
        daemon.call("GET", "/v1/jobs/x/events", connection=connection).refused("not_found")


def test_events_follow_a_job_through_its_life(launch_slow, slow):
    daemon = launch_slow()
    ahead, job = (daemon.submit(slow.graph, task="count") for _ in range(2))
    with daemon.connect() as connection:
        events = follow(connection, job)
        assert next(events)[1]["status"] == "queued"
        daemon.cancel(ahead)
        running = [next(events) for _ in range(3)]
        assert {(event, shown["status"]) for event, shown in running} == {("progress", "running")}
        seconds = [shown["stats"]["compute_seconds"] for _, shown in running]
        assert seconds == sorted(set(seconds))
        cancelled = daemon.cancel(job)
        assert list(events)[-1] == ("done", cancelled)


def test_streams_count_as_waiters_until_their_clients_leave(launch_slow, slow):
    daemon = launch_slow("--max-connections", 4)
    job = daemon.submit(slow.graph, task="count")
    with daemon.connect() as first, daemon.connect() as second:
        next(follow(first, job)), next(follow(second, job))
        daemon.call("GET", f"/v1/jobs/{job}/events").refused("unavailable", "waiting")
    eventually(lambda: metrics(daemon)["http_waiters"] == 0, "the end of both streams")


def test_a_stop_ends_the_stream_in_order(launch_slow, slow):
    daemon = launch_slow()
    job = daemon.submit(slow.graph, task="count")
    with daemon.connect() as connection:
        events = follow(connection, job)
        daemon.stop()
        assert {event for event, _ in events} == {"progress"}


# ---- Metrics ----


def metrics(daemon):
    text = daemon.call("GET", "/metrics").body.decode()
    return {name: float(value) for name, value in re.findall(r"^diamondd_(.*) (.*)$", text, re.M)}


def test_metrics_count_what_happened_and_pass_promtool(launch_slow, slow):
    daemon = launch_slow()
    assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1
    jobs = [daemon.submit(slow.graph, task="count") for _ in range(4)]
    daemon.await_start(jobs[0])
    daemon.cancel(jobs[3])
    daemon.call("BREW", '/"pot"').refused("not_found")
    expected = {
        "jobs_queued": 2,
        "jobs_running": 1,
        'jobs_ended_total{status="succeeded"}': 1,
        'jobs_ended_total{status="cancelled"}': 1,
        'http_requests_total{method="POST",route="/v1/jobs",status="202"}': 4,
        'http_requests_total{method="other",route="other",status="404"}': 1,
        'http_request_duration_seconds_bucket{method="POST",route="/v1/jobs",le="60"}': 5,
        "store_up": 1,
    }
    assert metrics(daemon).items() >= expected.items()
    text = daemon.call("GET", "/metrics").body
    subprocess.run([find_tool("promtool"), "check", "metrics"], input=text, check=True)


# ---- The log ----


def line_of(daemon, reply):
    wanted = {"request_id": reply.headers["X-Request-Id"], "message": "request"}
    [line] = eventually(lambda: daemon.log_lines(**wanted), "the request's line")
    return line


def test_each_request_has_a_line_with_its_id(daemon):
    made = daemon.call("POST", "/v1/graphs?name=private", ONE_DIAMOND)
    expected = {"level": "info", "method": "POST", "path": "/v1/graphs", "status": 201}
    line = line_of(daemon, made)
    assert line.items() >= {**expected, "location": made.headers["Location"]}.items()
    assert line["microseconds"] > 0 and "private" not in str(line)

    odd = line_of(daemon, daemon.call("GET", "/%22%5c%0a%ff" + "%1b" * 9000))
    assert odd["code"] == "not_found" and odd["path"].startswith(r'/"\x5c\x0a\xff\x1b')


def test_a_plain_id_is_taken_over(daemon):
    for given, kept in (("proxy-1.a_B", True), ('a"b', False), ("a" * 65, False)):
        reply = daemon.call("GET", "/v1/info", headers={"X-Request-Id": given})
        assert (line_of(daemon, reply)["request_id"] == given) == kept


def test_the_level_chooses_the_lines(launch):
    for level, paths in (("debug", 2), ("info", 1), ("warning", 0)):
        daemon = launch("--log-level", level)
        daemon.get("/healthz"), daemon.get("/v1/info")
        daemon.process.terminate()
        daemon.process.wait(PATIENCE)
        assert len(daemon.log_lines(message="request")) == paths


def test_a_log_that_nobody_reads_delays_no_request(program, tmp_path):
    command = [program, "--listen", "127.0.0.1:0", "--data-dir", tmp_path]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, env=environment({}), text=True, **pipes) as process:
        try:
            port = int(process.stdout.readline().rpartition(":")[2])
            with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
                for target in ["/" + "%01" * 250] * 2000 + ["/metrics"]:
                    connection.request("GET", target)
                    last = connection.getresponse().read().decode()
            assert re.search(r"^diamondd_log_lines_dropped_total [1-9]", last, re.M)
        finally:
            process.kill()
