"""Tokens, pages of other origins, rebound names, and the base path."""
import signal

import pytest
from contract import OPERATIONS
from harness import Reply, eventually
from sample_graphs import ONE_DIAMOND

FIRST, SECOND = "first-secret-" + "a" * 20, "second-secret-" + "b" * 20
APP = "https://app.example"


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def status_with(daemon, token):
    return daemon.call("GET", "/v1/graphs", headers=bearer(token)).status


@pytest.fixture(scope="module")
def guarded(launch_shared, tmp_path_factory):
    tokens = tmp_path_factory.mktemp("tokens") / "tokens"
    tokens.write_text(f"\ufeff# two labs\r\n\r\nlab-a:{FIRST}\r\n lab-b : {SECOND} ")
    return launch_shared("--token-file", tokens, "--cors-origin", APP)


# ---- Tokens ----


@pytest.mark.parametrize("method, template", OPERATIONS)
def test_exactly_the_api_needs_a_token(guarded, method, template):
    reply = guarded.call(method, template.format(id="index.html"))
    if template.startswith("/v1/"):
        reply.refused("unauthorized", "Bearer")
        assert reply.headers["WWW-Authenticate"] == "Bearer"
    else:
        assert reply.status == 200


@pytest.mark.parametrize("token", [FIRST[:-1], FIRST + "a", FIRST.upper(), "lab-a", "", "a" * 999])
def test_a_near_miss_is_no_token(guarded, token):
    assert status_with(guarded, token) == 401
    assert (
        guarded.call("GET", "/v1/jobs", headers={"Authorization": f"bearer  {FIRST}"}).status == 200
    )


def test_an_owner_sees_only_their_own(guarded):
    def call(token, method, target, body=None):
        return guarded.call(method, target, body, bearer(token))

    graph = call(FIRST, "POST", "/v1/graphs", ONE_DIAMOND).expect(201)["id"]
    jobs = {
        task: call(FIRST, "POST", "/v1/jobs?wait=60", {"graph": graph, "task": task}).json["id"]
        for task in ("list", "profile")
    }
    for method, template in OPERATIONS:
        if template.startswith("/v1/") and "{id}" in template:
            job = jobs["list" if template.endswith("witnesses") else "profile"]
            target = template.format(id=graph if "graphs" in template else job)
            if method == "GET" and "neighbourhood" not in target:
                assert call(FIRST, method, target).status == 200
            call(SECOND, method, target).refused("not_found")
    call(SECOND, "POST", "/v1/jobs", {"graph": graph}).refused("not_found")
    for target in ("/v1/graphs", "/v1/jobs", f"/v1/jobs?graph={graph}"):
        assert call(SECOND, "GET", target).json["items"] == []
        assert call(FIRST, "GET", target).json["items"]
    assert eventually(lambda: guarded.log_lines(owner="lab-b", status=404), "a line for each owner")
    assert "secret" not in guarded.log()


def test_sighup_reads_the_tokens_again_and_a_bad_file_changes_nothing(launch, tmp_path):
    def reload(text, logged):
        before = daemon.log().count(logged)
        tokens.write_text(text)
        daemon.process.send_signal(signal.SIGHUP)
        eventually(lambda: daemon.log().count(logged) > before, logged)
        return status_with(daemon, FIRST), status_with(daemon, SECOND)

    tokens = tmp_path / "tokens"
    tokens.write_text(f"lab:{FIRST}\n")
    daemon = launch("--token-file", tokens)
    graph = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, bearer(FIRST)).expect(201)
    assert reload(f"lab:{SECOND}\n", "read the tokens again") == (401, 200)
    assert daemon.call("GET", "/v1/graphs", headers=bearer(SECOND)).json["items"] == [graph]
    assert reload(f"lab:{FIRST}\n{SECOND}\n", "Line 2") == (401, 200)
    assert reload("", "read the tokens again") == (401, 401)
    assert "secret" not in daemon.log()


def test_the_nameless_owner_has_what_was_stored_without_tokens(launch, tmp_path):
    daemon = launch()
    graph = daemon.upload(ONE_DIAMOND)
    daemon.stop()
    (tmp_path / "tokens").write_text(f":{FIRST}\nlab:{SECOND}\n")
    daemon.start("--token-file", tmp_path / "tokens")
    lists = [daemon.call("GET", "/v1/graphs", headers=bearer(t)).json for t in (FIRST, SECOND)]
    assert [page["items"] for page in lists] == [[graph], []]


@pytest.mark.parametrize(
    "text, words",
    [
        (None, "Could not read"),
        ("# none\n", "has no token"),
        (f"{FIRST}\n", "Line 1 .* no colon"),
        ("lab:\n", "Line 1 .* token"),
        (f"lab:{FIRST} {SECOND}\n", "Line 1 .* spaces"),
        (f"{'x' * 65}:{FIRST}\n", "Line 1 .* owner"),
        (f"lab-a:{FIRST}\n\nlab-b:{FIRST}\n", "Line 3 .* another owner"),
    ],
)
def test_a_bad_token_file_stops_the_start(launch, tmp_path, text, words):
    if text:
        (tmp_path / "tokens").write_text(text)
    with pytest.raises(AssertionError, match=words) as refusal:
        launch("--token-file", tmp_path / "tokens")
    assert "secret" not in str(refusal.value)


# ---- Origins and hosts ----


def test_a_named_origin_may_read_replies_and_errors(guarded):
    asking = {"Origin": APP, "Access-Control-Request-Method": "POST"}
    with guarded.connect() as connection:
        connection.request("OPTIONS", "/v1/jobs", headers=asking)
        flight = connection.getresponse()
    assert flight.status == 204 and "DELETE" in flight.headers["Access-Control-Allow-Methods"]
    assert "Authorization" in flight.headers["Access-Control-Allow-Headers"]

    replies = [
        guarded.call("GET", "/v1/jobs", None, {"Origin": APP} | h) for h in ({}, bearer(FIRST))
    ]
    assert [reply.status for reply in replies] == [401, 200]
    for reply in [flight, *replies]:
        assert reply.headers["Access-Control-Allow-Origin"] == APP
        assert "Location" in reply.headers["Access-Control-Expose-Headers"]
        assert "Origin" in reply.headers.get_all("Vary")


@pytest.mark.parametrize("origin", [APP + ".evil.example", "http://app.example", "null"])
@pytest.mark.parametrize("method", ["POST", "OPTIONS"])
def test_any_other_origin_is_refused(guarded, origin, method):
    headers = {"Origin": origin, "Access-Control-Request-Method": "POST", **bearer(FIRST)}
    reply = guarded.call(method, "/v1/graphs", ONE_DIAMOND, headers)
    reply.refused("foreign_origin", origin, "--cors-origin")
    assert "Access-Control-Allow-Origin" not in reply.headers


def test_without_tokens_only_its_own_pages_may_post(daemon):
    def post(**headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return daemon.call("POST", "/v1/graphs", ONE_DIAMOND, headers).status

    own = "http://%s:%d" % daemon.address
    with daemon.storing_nothing():
        assert post(Origin="http://127.0.0.1:1") == post(Origin=APP) == 403
        assert post(Origin=own, Sec_Fetch_Site="cross-site") == 403
    assert post(Origin=own) == post(Origin=APP, Sec_Fetch_Site="same-origin") == 201


def test_origins_repeat_and_are_taken_as_browsers_spell_them(launch):
    flags = launch(
        "--cors-origin", "HTTPS://A.example:443/", "--cors-origin", "http://b.example:81"
    )
    variable = launch(variables={"DIAMONDD_CORS_ORIGIN": "https://a.example, http://b.example:81"})
    for daemon in (flags, variable):
        origins = ["https://a.example", "http://b.example:81", "http://b.example"]
        replies = [daemon.call("GET", "/v1/jobs", headers={"Origin": each}) for each in origins]
        assert [reply.status for reply in replies] == [200, 200, 403]


def answers_to(daemon, host):
    return daemon.call("GET", "/v1/jobs?limit=1", headers={"Host": host}).status == 200


def test_a_rebound_name_is_refused(daemon):
    for host in ("localhost", "LOCALHOST.:80", "a.localhost:1", "127.0.0.1:9", "[::1]:8080"):
        assert answers_to(daemon, host)
    for host in ("evil.example", "localhost.evil.example", "127.0.0.1.evil.example", "xlocalhost"):
        headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
        daemon.call("GET", "/v1/jobs", headers=headers).refused("foreign_host", "--allow-host")


def test_which_names_are_allowed(launch, guarded):
    named = launch("--no-auth", "--allow-host", "graphs.example")
    assert answers_to(named, "Graphs.example:8443") and not answers_to(named, "other.example")
    assert answers_to(launch("--no-auth"), "other.example")
    assert guarded.call("GET", "/healthz", headers={"Host": "other.example"}).status == 200


# ---- The base path ----


def test_the_base_path_is_in_every_location(launch):
    def call(method, target, body=None):
        with daemon.connect() as connection:
            connection.request(method, target, body)
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    daemon = launch("--base-path", "/lab/motifs/")
    for path, body in (("graphs", ONE_DIAMOND), ("jobs?wait=60", '{"graph": {"edges": []}}')):
        made = call("POST", f"/lab/motifs/v1/{path}", body)
        assert call("GET", made.headers["Location"]).json == made.json
    bare = call("GET", "/lab/motifs")
    assert (bare.status, bare.headers["Location"]) == (308, "/lab/motifs/")
    for outside in ("/v1/jobs", "/", "/lab/motifsx/v1/jobs"):
        call("GET", outside).refused("not_found", "/lab/motifs/")
    for probe in ("/healthz", "/readyz", "/metrics"):
        assert call("GET", probe).status == call("GET", "/lab/motifs" + probe).status == 200
