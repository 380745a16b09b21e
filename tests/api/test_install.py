"""make install, uninstall and dist. The long forms build anew, from the tarball and a clone."""
import os
import re
import shlex
import shutil
import subprocess
import tarfile

import pytest
from contract import SPEC
from harness import Daemon
from main_job import check_main_job
from tools import ROOT, output_of

VERSION = SPEC["info"]["version"]
NAME = f"diamondd-{VERSION}"
TEN_LINES = """\
#include <diamond/diamond.h>
#include <stdio.h>
int main(void) {
    dia_edge edges[] = {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}};
    dia_run *run = dia_run_new(NULL);
    dia_graph *graph;
    dia_total n;
    if (dia_graph_from_edges(run, 5, edges, 7, &graph) || dia_count(run, graph, DIA_DIAMOND, &n))
        return 1;
    printf("%d\\n", (int)n); }
"""


def make(source, *arguments, **options):
    """Runs make as a user would, with none of the variables of the make that runs the tests."""
    plain = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
    return output_of("make", *arguments, cwd=source, env=plain, **options)


def make_without_building(build, *arguments, **options):
    finished = ["--old-file", build / "diamondd", "--old-file", build / "libdiamond.a"]
    make(ROOT, f"BUILD={build}", *finished, *arguments, **options)


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def check_program(prefix, tmp_path):
    daemon = Daemon(prefix / "bin/diamondd", tmp_path / "data").start()
    try:
        check_main_job(daemon)
        assert daemon.call("GET", "/openapi.yaml").status == 200
    finally:
        daemon.stop()


def check_library(prefix, tmp_path):
    found = os.environ | {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    assert output_of("pkg-config", "--modversion", "diamond", env=found) == f"{VERSION}\n"
    flags = shlex.split(output_of("pkg-config", "--cflags", "--libs", "diamond", env=found))
    (tmp_path / "count.c").write_text(TEN_LINES)
    output_of("cc", "-Wall", "-Werror", "count.c", *flags, "-o", "count", cwd=tmp_path)
    assert output_of(tmp_path / "count") == "3\n"


def pack(source, folder, **options):
    make(source, "dist", f"BUILD={folder}", **options)
    return folder / f"{NAME}.tar.gz"


def unpack(tarball, folder):
    output_of("tar", "-xf", tarball, "-C", folder, "--touch", "--no-same-permissions", umask=0o077)
    return folder / NAME


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    prefix = tmp_path_factory.mktemp("installed") / "a prefix"
    make_without_building(build, "install", f"PREFIX={prefix}")
    yield prefix
    shutil.rmtree(prefix)


@pytest.fixture(scope="module")
def tarball(tmp_path_factory):
    if not any((ROOT / mark).exists() for mark in (".git", ".packed")):
        pytest.skip("this is neither a clone nor an unpacked tarball")
    return pack(ROOT, tmp_path_factory.mktemp("dist"))


def test_the_installed_program_runs_the_main_job(prefix, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_program(prefix, tmp_path)


def test_ten_lines_link_against_the_library(prefix, tmp_path):
    if re.search(rb"__(asan|tsan|ubsan)_", (prefix / "lib/libdiamond.a").read_bytes()):
        pytest.skip("a sanitized library needs the sanitizer's flags")
    check_library(prefix, tmp_path)


def test_the_manual_page_is_clean_and_says_all_that_the_help_does(prefix):
    shown = subprocess.run(
        ["man", "--warnings=w", "--local-file", prefix / "share/man/man1/diamondd.1"],
        env={"PATH": os.environ["PATH"], "LC_ALL": "C", "MANWIDTH": "1000"},
        capture_output=True,
        text=True,
    )
    assert (shown.returncode, shown.stderr) == (0, "")
    told = output_of(prefix / "bin/diamondd", "--help")
    flags = told[told.index("\n  --") :]
    assert " ".join(flags.split()) in " ".join(shown.stdout.split())
    assert VERSION in shown.stdout and "@VERSION@" not in shown.stdout


def test_staging_and_uninstalling(build, tmp_path):
    places = [f"DESTDIR={tmp_path}", "PREFIX=/opt/diamond"]
    make_without_building(build, "install", *places, umask=0o077)
    staged = tmp_path / "opt/diamond"
    assert files_in(staged) == {f"include/{name}" for name in files_in(ROOT / "include")} | {
        "bin/diamondd",
        "lib/libdiamond.a",
        "lib/pkgconfig/diamond.pc",
        "share/man/man1/diamondd.1",
    }
    assert all(path.stat().st_mode & 0o004 for path in staged.rglob("*"))
    described = (staged / "lib/pkgconfig/diamond.pc").read_text()
    assert "=/opt/diamond/lib\n" in described and str(tmp_path) not in described

    (staged / "bin/another").touch()
    make_without_building(build, "uninstall", *places)
    assert files_in(tmp_path) == {"opt/diamond/bin/another"}
    assert not (staged / "include/diamond").exists()


def test_an_unpacked_tarball_packs_to_the_same_bytes(tarball, tmp_path):
    with tarfile.open(tarball) as archive:
        names = archive.getnames()
        assert archive.getmember(f"{NAME}/deploy/install-packages").mode == 0o755
    assert all(name.startswith(f"{NAME}/") for name in names) and f"{NAME}/Makefile" in names
    source = unpack(tarball, tmp_path)
    (source / "deploy/tokens").write_text("not for the tarball")
    assert pack(source, tmp_path / "again").read_bytes() == tarball.read_bytes()


@pytest.mark.long
@pytest.mark.parametrize("origin", ["tarball", "clone"])
def test_a_new_build_works_with_its_source_removed(origin, tarball, tmp_path, monkeypatch):
    if origin == "tarball":
        source = unpack(tarball, tmp_path)
    elif (ROOT / ".git").exists():
        source = tmp_path / "clone"
        output_of("git", "clone", ROOT, source)
    else:
        pytest.skip("this is no git clone")
    prefix = tmp_path / "prefix"
    make(source, "install", f"PREFIX={prefix}")
    shutil.rmtree(source)
    monkeypatch.chdir(tmp_path)
    check_program(prefix, tmp_path)
    check_library(prefix, tmp_path)
