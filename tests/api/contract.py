"""Holds replies against openapi.yaml."""
import functools
import json
import re
from pathlib import Path
from urllib.parse import urlsplit

import jsonschema
import yaml

SPEC_FILE = Path(__file__).resolve().parents[2] / "openapi.yaml"
SPEC = yaml.safe_load(SPEC_FILE.read_text(encoding="utf-8"))
PROBLEM = {"$ref": "#/components/responses/Problem"}
CHECKED_LINES = 10  # of a stream, whose lines are all alike

# Each (method, path template), with its operation.
OPERATIONS = {
    (method.upper(), template): operation
    for template, item in SPEC["paths"].items()
    for method, operation in item.items()
    if method != "parameters"
}


def resolve(node):
    if "$ref" not in node:
        return node
    return functools.reduce(lambda parent, key: parent[key], node["$ref"].split("/")[1:], SPEC)


def validate(value, schema):
    jsonschema.Draft202012Validator({**schema, "components": SPEC["components"]}).validate(value)


def documented_responses(method, target):
    path = urlsplit(target).path
    for (known_method, template), operation in OPERATIONS.items():
        if known_method == method and re.fullmatch(re.sub(r"{\w+}", "[^/]+", template), path):
            return operation["responses"]
    return {"default": PROBLEM}


def check_reply(method, target, reply):
    """Fails unless the status, headers, content type and body are as documented for the route."""
    responses = documented_responses("GET" if method == "HEAD" else method, target)
    assert str(reply.status) in responses or reply.status >= 400, f"undocumented status: {reply}"
    response = resolve(responses.get(str(reply.status), responses["default"]))
    for name, header in response.get("headers", {}).items():
        assert name in reply.headers or not resolve(header).get("required"), f"no {name}: {reply}"
    if "content" not in response:
        assert not reply.body, reply
        return
    media_type = reply.headers.get_content_type()
    assert media_type in response["content"], f"undocumented type {media_type}: {reply}"
    if method == "HEAD":
        return
    if media_type == "application/x-ndjson":
        for line in reply.body.splitlines()[:CHECKED_LINES]:
            validate(json.loads(line), response["content"][media_type]["schema"])
    elif media_type.endswith("json"):
        validate(reply.json, response["content"][media_type]["schema"])
    if reply.status >= 400:
        assert reply.json["status"] == reply.status, reply
