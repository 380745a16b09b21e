"""The files for compose, Kubernetes and systemd agree with the program and the Dockerfile."""
import os
import re
import shlex

import pytest
import yaml
from databases import query
from harness import Daemon
from main_job import check_main_job, write_tokens
from tools import ROOT, output_of

DEPLOY = ROOT / "deploy"
DOCKERFILE = (ROOT / "Dockerfile").read_text()
UNIT = (DEPLOY / "diamondd.service").read_text()
COMPOSE = yaml.safe_load((DEPLOY / "compose.yaml").read_text())
REPLICAS = yaml.safe_load((DEPLOY / "compose.replicas.yaml").read_text())
DEPLOYMENT, SERVICE, BUDGET = yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text())
POD = DEPLOYMENT["spec"]["template"]["spec"]
(CONTAINER,) = POD["containers"]
POD_VARIABLES = {each["name"]: each.get("value") for each in CONTAINER["env"]}

CUTTING_OFF_SECONDS = 4  # what a stop may take after --grace


def found(pattern, text):
    (match,) = re.findall(pattern, text, re.MULTILINE)
    return match


def seconds(text):
    return int(text.removesuffix("s"))


IMAGE_PORT = int(found(r"DIAMONDD_LISTEN=0\.0\.0\.0:(\d+)", DOCKERFILE))
IMAGE_DATA = found(r"DIAMONDD_DATA_DIR=(\S+)", DOCKERFILE)


def test_only_variables_that_exist_are_set(program):
    known = re.findall(r"DIAMONDD_\w+", output_of(program, "--help"))
    for path in [ROOT / "Dockerfile", DEPLOY / "diamondd.service", *DEPLOY.glob("*.yaml")]:
        used = re.findall(r"DIAMONDD_\w+", path.read_text())
        assert used and set(used) <= set(known), path


def test_each_waits_for_the_daemon_to_drain():
    service = COMPOSE["services"]["diamondd"]
    _, pause = CONTAINER["lifecycle"]["preStop"]["exec"]["command"]
    for allowed, grace in [
        (seconds(service["stop_grace_period"]), service["environment"]["DIAMONDD_GRACE"]),
        (POD["terminationGracePeriodSeconds"] - int(pause), POD_VARIABLES["DIAMONDD_GRACE"]),
        (seconds(found(r"^TimeoutStopSec=(.*)", UNIT)), found(r"DIAMONDD_GRACE=(.*)", UNIT)),
    ]:
        assert allowed > seconds(grace) + CUTTING_OFF_SECONDS


def test_compose_leads_from_its_port_to_the_image():
    daemon, proxy = (COMPOSE["services"][name] for name in ("diamondd", "nginx"))
    site, servers = ((DEPLOY / mount.split(":")[0]).read_text() for mount in proxy["volumes"])
    assert [each.split(":")[-1] for each in proxy["ports"]] == [found(r"^ *listen (\d+);", site)]
    assert proxy["volumes"][1].split(":")[1] == "/etc/nginx/" + found(r"include (.*);", site)
    assert found(r"^server (.*);", servers) == f"diamondd:{IMAGE_PORT}"
    assert daemon["volumes"] == [f"data:{IMAGE_DATA}"]
    assert REPLICAS["services"]["diamondd"]["volumes"] == [IMAGE_DATA]


@pytest.mark.parametrize("file", [COMPOSE, REPLICAS], ids=["one", "replicas"])
def test_compose_mounts_the_secrets_that_it_reads_and_git_ignores_them(file):
    for service in file["services"].values():
        read = re.findall(r"/run/secrets/(\w+)", str(service))
        assert read == service.get("secrets", [])
        assert all(file["secrets"][name] == {"file": f"secrets/{name}"} for name in read)
    assert "/secrets/" in (DEPLOY / ".gitignore").read_text().split()


@pytest.mark.only_on("postgres")
def test_the_entry_point_of_a_replica_passes_the_password_on(program, postgres, tmp_path):
    query(postgres.url(), "CREATE ROLE composed LOGIN PASSWORD 'a $ecret'")
    query(postgres.url(), "CREATE DATABASE composed OWNER composed")
    (tmp_path / "password").write_text("a $ecret\n")
    words = shlex.join(REPLICAS["services"]["diamondd"]["entrypoint"])
    command = words.replace("$$", "$").replace("/run/secrets", str(tmp_path))
    entry = tmp_path / "entry"
    entry.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    entry.chmod(0o755)
    path = {"PATH": f"{program.parent}:{os.defpath}"}
    url = postgres.url("composed", user="composed")
    daemon = Daemon(entry, tmp_path / "data", variables=path, database=url).start()
    try:
        check_main_job(daemon)
    finally:
        daemon.stop()


def test_the_pod_fits_the_image():
    user = "{runAsUser}:{runAsGroup}".format(**POD["securityContext"])
    assert user == found(r"^USER (.*)", DOCKERFILE)
    (port,) = CONTAINER["ports"]
    assert port["containerPort"] == IMAGE_PORT == int(found(r"^EXPOSE (.*)", DOCKERFILE))
    assert [each["targetPort"] for each in SERVICE["spec"]["ports"]] == [port["name"]]
    labels = DEPLOYMENT["spec"]["template"]["metadata"]["labels"]
    assert SERVICE["spec"]["selector"] == BUDGET["spec"]["selector"]["matchLabels"] == labels

    mounts = {each["name"]: each["mountPath"] for each in CONTAINER["volumeMounts"]}
    volumes = {each["name"]: each for each in POD["volumes"]}
    (tokens,) = volumes["tokens"]["secret"]["items"]
    assert POD_VARIABLES["DIAMONDD_TOKEN_FILE"] == f"{mounts['tokens']}/{tokens['path']}"
    assert mounts["scratch"] == IMAGE_DATA and "emptyDir" in volumes["scratch"]


def test_the_probes_need_no_token(launch, tmp_path):
    daemon = launch("--token-file", write_tokens(tmp_path))
    for kind in ("startup", "liveness", "readiness"):
        probe = CONTAINER[f"{kind}Probe"]["httpGet"]
        assert probe["port"] == CONTAINER["ports"][0]["name"]
        assert daemon.call("GET", probe["path"]).status == 200
