"""Builds the Dockerfile with buildah, which needs no engine and no registry, and runs the result.

The base is a minimal Debian 12, made from this machine's own package sources. DIAMOND_BASE_TAR may
name a file in which to keep it between runs.
"""
import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from harness import PATIENCE
from main_job import Client, check_main_job, write_tokens
from tools import ROOT, free_port, output_of

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(os.geteuid() != 0, reason="buildah's chroot needs root"),
]
USER = 10001


def make_base(tarball):
    line = "deb $(REPO_URI) $(RELEASE) main"
    listed = output_of("apt-get", "indextargets", "--format", line, "Origin: Debian")
    sources = sorted({source for source in listed.splitlines() if " bookworm" in source})
    assert sources, "apt knows no source of Debian 12: run apt-get update"
    output_of("mmdebstrap", "--variant=minbase", "bookworm", tarball, *sources)


class Image:
    """The image, in a store of its own, and one container of it on this machine's network."""

    def __init__(self, home):
        self.buildah = ["buildah", "--storage-driver=vfs", f"--root={home}/store"]
        self.buildah.append(f"--runroot={home}/state")

    def build(self, base):
        empty = output_of(*self.buildah, "from", "scratch").strip()
        output_of(*self.buildah, "add", empty, base, "/")
        output_of(*self.buildah, "commit", "--rm", empty, "base")
        how = ["--isolation=chroot", "--pull-never", "--format=docker", "--build-arg=BASE=base"]
        output_of(*self.buildah, "build", *how, "--tag=diamondd", ROOT)

    def open(self):
        described = output_of(*self.buildah, "inspect", "--type=image", "diamondd")
        self.config = json.loads(described)["Docker"]["config"]
        self.container = output_of(*self.buildah, "from", "--pull-never", "diamondd").strip()

    def command(self, *words, options=()):
        return [*self.buildah, "run", "--isolation=chroot", *options, self.container, "--", *words]

    def shell(self, script):
        return output_of(*self.command("sh", "-c", script))

    def is_healthy(self, options):
        form, check = self.config["Healthcheck"]["Test"]
        assert form == "CMD-SHELL"
        return subprocess.run(self.command("sh", "-c", check, options=options)).returncode == 0


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    home = tmp_path_factory.mktemp("image")
    base = Path(os.environ.get("DIAMOND_BASE_TAR", home / "base.tar"))
    try:
        if not base.exists():
            make_base(base)
        image = Image(home)
        image.build(base)
        image.open()
        yield image
    finally:
        shutil.rmtree(home)


def last_descendant(pid):
    tasks = Path(f"/proc/{pid}/task").iterdir()
    children = [child for task in tasks for child in (task / "children").read_text().split()]
    return last_descendant(children[0]) if children else int(pid)


def test_it_is_not_root_and_may_write_only_its_data(image):
    assert image.shell("id -u; id -g") == f"{USER}\n{USER}\n"
    assert image.config["Volumes"] == {"/data": {}}
    writable = "find /data /etc /usr -writable ! -type l ! -name hosts ! -name resolv.conf"
    assert image.shell(writable + " 2>/dev/null || true") == "/data\n"


def test_it_has_no_compiler_and_no_source(image):
    tools = "for tool in cc gcc clang cpp as ld make curl; do command -v $tool; done"
    assert image.shell(tools) == "/usr/bin/curl\n"
    traces = "find / -xdev -name cc1 -o -name '*diamond*' 2>/dev/null || true"
    assert image.shell(traces) == "/usr/local/bin/diamondd\n"


def test_the_libraries_need_no_second_start(image):
    assert image.shell("echo $OPENBLAS_NUM_THREADS $GOMP_SPINCOUNT") == "1 2000\n"


def test_it_refuses_to_start_open_to_all(image):
    command = image.command(*image.config["Entrypoint"])
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode != 0 and "listening" not in done.stdout
    assert "--token-file" in done.stderr and "--no-auth" in done.stderr


def test_the_main_job_the_health_check_and_sigterm(image, tmp_path):
    data = tmp_path / "data"
    data.mkdir()
    tokens = write_tokens(tmp_path)
    for path in (data, tokens):
        os.chown(path, USER, USER)
    port = free_port()
    options = [f"--env=DIAMONDD_LISTEN=127.0.0.1:{port}"]
    mounts = [f"--volume={data}:/data", f"--volume={tokens}:/run/secrets/tokens:ro"]
    entry = [*image.config["Entrypoint"], "--token-file=/run/secrets/tokens"]
    assert not image.is_healthy(options)

    command = image.command(*entry, options=options + mounts)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as buildah:
        assert buildah.stdout.readline() == f"listening on http://127.0.0.1:{port}\n"
        daemon = last_descendant(buildah.pid)
        try:
            assert os.stat(f"/proc/{daemon}").st_uid == USER
            graph = check_main_job(Client(("127.0.0.1", port)))
            assert image.is_healthy(options)
        finally:
            os.kill(daemon, signal.SIGTERM)
        assert buildah.wait(PATIENCE) == 0
    assert list(data.glob(f"graphs/{graph}*"))
