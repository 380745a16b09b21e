"""openapi.yaml is sound, and the daemon serves all of it."""
import jsonschema
import pytest
from contract import OPERATIONS, SPEC, SPEC_FILE, resolve, validate
from sample_graphs import ONE_DIAMOND

SCHEMAS = SPEC["components"]["schemas"]


def nodes(tree):
    if isinstance(tree, dict):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list):
        for child in tree:
            yield from nodes(child)


def working_request(daemon, method, template):
    """A target and a body with which the operation should succeed."""
    graph = daemon.upload(ONE_DIAMOND)["id"]
    task = "list" if template.endswith("witnesses") else "profile"
    subject = daemon.run(graph, task=task)["id"] if template.startswith("/v1/jobs/") else graph
    if template.startswith("/web/"):
        subject = "index.html"
    if template.endswith("neighbourhood"):
        template += "?vertex=" + daemon.items(f"/v1/graphs/{graph}/edges")[0][0]
    bodies = {("POST", "/v1/graphs"): ONE_DIAMOND, ("POST", "/v1/jobs"): {"graph": graph}}
    return template.format(id=subject), bodies.get((method, template))


def test_schemas_are_valid_and_references_resolve():
    for schema in SCHEMAS.values():
        jsonschema.Draft202012Validator.check_schema(schema)
    assert all(resolve(node) for node in nodes(SPEC) if "$ref" in node)


def test_objects_allow_no_other_fields():
    objects = [node for node in nodes(SCHEMAS) if node.get("type") == "object"]
    assert objects and all(node["additionalProperties"] is False for node in objects)


def test_examples_fit_their_schemas(daemon):
    for schema in nodes(SCHEMAS):
        for example in schema.get("examples", []):
            validate(example, schema)
    job = OPERATIONS["POST", "/v1/jobs"]["requestBody"]["content"]["application/json"]
    for example in job["examples"].values():
        validate(example["value"], job["schema"])
    assert daemon.result(**job["examples"]["inline"]["value"])["found"]
    assert daemon.result(None, **job["examples"]["four-sum"]["value"])["found"]


def test_the_document_is_served_as_it_is(daemon):
    assert daemon.call("GET", "/openapi.yaml").body == SPEC_FILE.read_bytes()
    assert daemon.get("/v1/info")["version"] == SPEC["info"]["version"]


@pytest.mark.parametrize("method, template", OPERATIONS)
def test_every_operation_is_served_and_refuses_unknown_parameters(daemon, method, template):
    target, body = working_request(daemon, method, template)
    daemon.call(method, target.partition("?")[0] + "?colour=red", body).refused(
        "unknown_field", "colour"
    )
    reply = daemon.call(method, target, body)
    assert reply.status < 300, reply
    if method == "GET" and not template.endswith(("/events", "/metrics")):
        assert daemon.call("HEAD", target).headers["Content-Length"] == str(len(reply.body))
    if reply.status == 202:
        daemon.await_end(reply.json["id"])


@pytest.mark.parametrize("template", SPEC["paths"])
def test_other_methods_are_told_the_right_ones(daemon, template):
    reply = daemon.call("PUT", template.format(id="x"))
    reply.refused("method_not_allowed")
    allowed = {method.strip() for method in reply.headers["Allow"].split(",")}
    assert allowed - {"HEAD"} == {method for method, path in OPERATIONS if path == template}
