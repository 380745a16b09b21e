"""The daemon behind the real nginx, with deploy/nginx as it is but for addresses and paths."""
import contextlib
import csv
import http.client
import io
import json
import socket
import ssl
from pathlib import Path

import pytest
from harness import PATIENCE, eventually
from main_job import Client, check_main_job, write_tokens
from nginx import running
from sample_graphs import ONE_DIAMOND, book
from tools import ROOT, free_port, output_of


def site(port, changes):
    text = (ROOT / "deploy/nginx/diamondd.conf").read_text()
    for old, new in (changes or {"listen 8000;": "listen PORT;"}).items():
        assert old in text
        text = text.replace(old, new.replace("PORT", f"127.0.0.1:{port}"))
    return text


@contextlib.contextmanager
def nginx(home, upstreams, changes=None):
    """Runs nginx in front of these addresses, and yields a client of it."""
    address = ("127.0.0.1", free_port())
    servers = (ROOT / "deploy/nginx/local.servers").read_text()
    listed = [servers.replace("127.0.0.1:8080", "%s:%d" % each) for each in upstreams]
    (home / "diamondd.servers").write_text("".join(listed))
    with running(home, site(address[1], changes), address[1]):
        yield Client(address)


@pytest.fixture(scope="module")
def tokens(tmp_path_factory):
    return write_tokens(tmp_path_factory.mktemp("tokens"))


@pytest.fixture(scope="module")
def behind(launch_shared, tokens):
    return launch_shared("--token-file", tokens, "--max-upload", "40M")


@pytest.fixture(scope="module")
def proxy(behind, tmp_path_factory):
    with nginx(tmp_path_factory.mktemp("nginx"), [behind.address]) as client:
        yield client


@pytest.fixture
def busy_proxy(launch_slow, slow, tmp_path):
    """A client of nginx, and a job behind it that runs for many seconds."""
    with nginx(tmp_path, [launch_slow().address]) as client:
        client.credentials = {}
        job = client.submit(slow.graph, task="count")
        client.await_start(job)
        yield client, job


def fetch(link, method, target, body=None, headers=None):
    """A request that is not held against openapi.yaml."""
    link.request(method, target, body, headers or {})
    response = link.getresponse()
    return response, response.read()


def test_the_main_job_needs_its_token(proxy):
    check_main_job(proxy)
    proxy.call("GET", "/v1/graphs", headers={"Authorization": "Bearer no"}).refused("unauthorized")


def test_an_upload_reaches_the_daemon_before_its_end(proxy, behind):
    piece = b"".join(b"%d %d\n" % (v, v + 1) for v in range(80000))
    chunk = b"%x\r\n%s\r\n" % (len(piece), piece)
    files = behind.files()
    with proxy.raw("POST", "/v1/graphs?format=edgelist", {"Transfer-Encoding": "chunked"}) as call:
        call.send(chunk * 2)
        eventually(lambda: behind.files() - files, "spooling by the daemon")
        call.send(chunk * 18 + b"0\r\n\r\n")
        graph = call.reply().expect(201)
    assert (graph["edges"], graph["ignored"]["duplicate_edges"]) == (80000, 19 * 80000)


@pytest.mark.parametrize("chunked", [False, True])
def test_the_refusal_of_a_large_upload_is_the_daemons(proxy, chunked):
    pieces = [b"1 2\n" * 2**18] * 48
    body = iter(pieces) if chunked else b"".join(pieces)
    proxy.call("POST", "/v1/graphs", body).refused("too_large", "--max-upload")


def test_a_long_poll_is_held_until_the_job_ends(busy_proxy):
    client, job = busy_proxy
    with client.raw("GET", f"/v1/jobs/{job}?wait=60") as poll:
        assert client.job(job, wait=0.2)["status"] == "running"
        client.cancel(job)
        assert poll.reply().expect(200)["status"] == "cancelled"


def test_events_arrive_while_the_job_runs(busy_proxy):
    client, job = busy_proxy
    with client.connect() as link:
        link.request("GET", f"/v1/jobs/{job}/events")
        events = (line.strip() for line in link.getresponse() if line.startswith(b"event:"))
        assert next(events) == b"event: progress"
        assert client.job(job)["status"] == "running"
        client.cancel(job)
        assert list(events)[-1] == b"event: done"


def test_a_csv_download(proxy):
    job = proxy.run(proxy.store(book(200)), task="list", limit=20000)["id"]
    reply = proxy.call("GET", f"/v1/jobs/{job}/witnesses?format=csv")
    rows = list(csv.DictReader(io.StringIO(reply.body.decode("utf-8-sig"))))
    assert len({frozenset((row["c"], row["d"])) for row in rows}) == len(rows) == 19900
    assert "attachment" in reply.headers["Content-Disposition"]


def test_a_request_id_is_passed_on_or_made(proxy):
    given = proxy.call("GET", "/v1/info", headers={"X-Request-Id": "trace-17"})
    assert given.headers["X-Request-Id"] == "trace-17"
    assert len(bytes.fromhex(proxy.call("GET", "/v1/info").headers["X-Request-Id"])) == 16


def test_the_host_keeps_its_port_so_a_page_is_of_its_own_origin(daemon, tmp_path):
    with nginx(tmp_path, [daemon.address]) as client:
        client.credentials = {"Origin": "http://%s:%d" % client.address}
        check_main_job(client)
        client.credentials = {"Origin": "http://127.0.0.1:1"}
        client.call("POST", "/v1/graphs", ONE_DIAMOND).refused("foreign_origin")


def test_connections_to_the_daemon_are_kept(launch, tmp_path):
    daemon = launch()
    with nginx(tmp_path, [daemon.address]) as client:
        for _ in range(5):
            client.get("/healthz")
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        established = [row[2] for row in rows if row[3] == "01"]
        assert established.count("0100007F:%04X" % daemon.address[1]) == 1


@pytest.mark.parametrize("path", ["/metrics", "/metrics?a", "/%6detrics", "/diamond/metrics"])
def test_the_metrics_are_not_public(proxy, behind, path):
    assert behind.call("GET", "/metrics").status == 200
    with proxy.connect() as link:
        response, body = fetch(link, "GET", path)
    assert response.status == 404 and "proxy" in json.loads(body)["detail"]


def test_a_daemon_that_is_down_is_a_problem_like_any_other(tmp_path):
    with nginx(tmp_path, [("127.0.0.1", free_port())]) as client:
        for request in [("GET", "/openapi.yaml"), ("POST", "/v1/graphs", ONE_DIAMOND)]:
            reply = client.call(*request)
            assert reply.refused("unavailable", "proxy") and reply.headers["Retry-After"]


def test_a_daemon_that_is_silent_is_a_problem_like_any_other(tmp_path):
    changes = {"listen 8000;": "listen PORT;", "proxy_read_timeout 2m": "proxy_read_timeout 50ms"}
    with socket.create_server(("127.0.0.1", 0)) as silent:
        with nginx(tmp_path, [silent.getsockname()], changes) as client:
            client.call("GET", "/v1/info").refused("timeout", "proxy")


def test_of_several_servers_one_may_be_down(behind, tmp_path):
    with nginx(tmp_path, [("127.0.0.1", free_port()), behind.address]) as client:
        check_main_job(client)


@pytest.mark.only_on("postgres")
def test_two_replicas_share_the_requests_and_one_may_die(launch, tokens, tmp_path):
    first = launch("--token-file", tokens)
    second = launch("--token-file", tokens, database=first.database)
    with nginx(tmp_path, [first.address, second.address]) as client:
        graph = check_main_job(client)
        job = client.run(graph, task="list")["id"]
        for replica in (first, second):
            eventually(lambda: replica.log_lines(message="request", owner="lab"), "its share")
        first.kill()
        for _ in range(2):  # one of the two is the dead replica's turn
            assert len(client.items(f"/v1/jobs/{job}/witnesses")) == 1
        assert client.count(graph) == 1
        check_main_job(client)


def test_locations_under_a_base_path_lead_through_the_proxy(launch, tmp_path):
    daemon = launch("--base-path", "/diamond")
    with nginx(tmp_path, [daemon.address]) as client, client.connect() as link:
        response, body = fetch(link, "POST", "/diamond/v1/graphs", ONE_DIAMOND)
        graph = json.loads(body)
        assert response.headers["Location"] == f"/diamond/v1/graphs/{graph['id']}"
        assert json.loads(fetch(link, "GET", response.headers["Location"])[1]) == graph

        request = json.dumps({"graph": graph["id"], "task": "count"})
        job = fetch(link, "POST", "/diamond/v1/jobs", request)[0].headers["Location"]
        assert job.startswith("/diamond/v1/jobs/")
        assert json.loads(fetch(link, "GET", f"{job}?wait=60")[1])["result"] == {"count": "1"}


def test_tls_as_the_comments_say(behind, tmp_path):
    certificate = tmp_path / "certificate.pem"
    output_of(
        *"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc".split(),
        *("-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"),
        *("-keyout", tmp_path / "key.pem", "-out", certificate),
    )
    changes = {
        "listen 8000;": "",
        "#listen 8443": "listen PORT",
        "#ssl_": "ssl_",
        "/etc/nginx/tls": str(tmp_path),
    }
    trust = ssl.create_default_context(cafile=certificate)
    with nginx(tmp_path, [behind.address], changes) as client:
        client.connect = lambda: contextlib.closing(
            http.client.HTTPSConnection(*client.address, timeout=PATIENCE, context=trust)
        )
        check_main_job(client)
