"""The defaults for CPUs and memory follow a container's limits.

A machine has only one layout of cgroups. The others are made up, and mounted over the real files
in a private mount namespace.
"""
import os
import shlex
import subprocess
from pathlib import Path

import pytest
from harness import Daemon

MIB = 2**20
CPUS = len(os.sched_getaffinity(0))
MEMORY = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
V1_UNLIMITED = 9223372036854771712
UNSHARE = ["unshare", "--mount"] + ["--map-root-user"] * (os.geteuid() != 0)
OVERLAY = "20 1 0:20 / / rw - overlay overlay rw,lowerdir=" + "/layer:" * 2000 + "\n"


def v2(root="/", folder=""):
    return f"30 20 0:30 {root} /sys/fs/cgroup{folder} ro shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"


def v1(root="/", cpu="cpu,cpuacct"):
    return "".join(
        f"31 20 0:31 {root} /sys/fs/cgroup/{folder} ro - cgroup cgroup rw,{controllers}\n"
        for folder, controllers in [("cpuset",) * 2, (cpu, "cpu,cpuacct"), ("memory",) * 2]
    )


def v1_groups(path, cpu="cpu,cpuacct"):
    return f"5:cpuset:/elsewhere\n4:memory:{path}\n3:{cpu}:{path}\n1:name=systemd:/\n"


def v2_limits(group="", memory=400 * MIB, quota=100000):
    return {f"{group}/memory.max": memory, f"{group}/cpu.max": f"{quota} 100000"}


def v1_limits(group="", memory=400 * MIB, quota=50000, cpu="cpu,cpuacct"):
    return {
        f"/memory{group}/memory.limit_in_bytes": memory,
        f"/{cpu}{group}/cpu.cfs_quota_us": quota,
        f"/{cpu}{group}/cpu.cfs_period_us": 100000,
    }


# Each has /proc/self/cgroup, the mounts, and the files under /sys/fs/cgroup.
ONE_CPU_AND_400_MIB = {
    "v2 in a container": ("0::/\n", v2(), v2_limits()),
    "v2 under systemd": ("0::/a.slice/b.service\n", v2(), v2_limits("/a.slice/b.service")),
    "v2 with a tighter parent": (
        "0::/pod/box\n",
        v2(),
        v2_limits("/pod") | v2_limits("/pod/box", 800 * MIB, "max") | v2_limits("/other", MIB),
    ),
    "v2 with the host's path": ("0::/docker/abc\n", v2("/docker/abc"), v2_limits()),
    "v2 with memory.high": ("0::/\n", v2(), v2_limits(memory="max") | {"/memory.high": 400 * MIB}),
    "v2 beside v1": ("1:name=systemd:/\n0::/a\n", v2(folder="/unified"), v2_limits("/unified/a")),
    "v1 on a host": (v1_groups("/a/b"), v1(), v1_limits("/a/b")),
    "v1 with the host's path": (v1_groups("/docker/abc"), v1("/docker/abc"), v1_limits()),
    "v1 with a group inside the container's": (
        v1_groups("/docker/abc/inner"),
        v1("/docker/abc"),
        v1_limits("/inner") | v1_limits("", V1_UNLIMITED, -1),
    ),
    "v1 with a group named like the host's": (
        v1_groups("/docker"),
        v1("/docker"),
        v1_limits() | v1_limits("/docker", 100 * MIB),
    ),
    "v1 with controllers in another order": (v1_groups("/a", "cpuacct,cpu"), v1(), v1_limits("/a")),
    "v1 with a folder of another name": (v1_groups("/"), v1(cpu="cpu"), v1_limits(cpu="cpu")),
    "v1 with an escaped path": (v1_groups("/a\\x2db"), v1("/a\\134x2db"), v1_limits()),
    "v1 with a hidden parent": (
        v1_groups("/task/box"),
        v1("/task/box"),
        v1_limits(memory=V1_UNLIMITED)
        | {"/memory/memory.stat": f"cache 4096\nhierarchical_memory_limit {400 * MIB}\nrss 1"},
    ),
}
UNLIMITED = {
    "v2": ("0::/\n", v2(), v2_limits(memory="max", quota="max")),
    "v1": (v1_groups("/"), v1(), v1_limits(memory=V1_UNLIMITED, quota=-1)),
    "more than the machine has": ("0::/\n", v2(), v2_limits(memory=2 * MEMORY, quota=10**10)),
    "no cgroups": ("", "", {}),
    "nonsense": ("0\n::\n0::/\n", " - \n1 - a\n" + v2(), {"/memory.max": "", "/cpu.max": "5 0"}),
}


def defaults_under(script, tmp_path):
    """Threads, workers and memory of the daemon that these lines of shell start."""
    wrapper = tmp_path / "wrapper"
    wrapper.write_text(f"#!/bin/sh\nset -e\n{script}\n")
    wrapper.chmod(0o755)
    daemon = Daemon(wrapper, tmp_path / "data").start()
    try:
        info = daemon.get("/v1/info")
        return info["threads"], info["workers"], info["limits"]["max_memory_bytes"]
    finally:
        daemon.stop()


@pytest.fixture
def defaults_in(program, tmp_path):
    def defaults_in(groups, mounts, files):
        (tmp_path / "cgroup").write_text(groups)
        (tmp_path / "mountinfo").write_text(OVERLAY + mounts)
        (tmp_path / "tree").mkdir()
        for name, content in files.items():
            file = tmp_path / f"tree{name}"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(f"{content}\n")
        inside = (
            f"cd {shlex.quote(str(tmp_path))} && mount --bind tree /sys/fs/cgroup && "
            "mount --bind cgroup /proc/$$/cgroup && mount --bind mountinfo /proc/$$/mountinfo && "
            'exec "$@"'
        )
        command = [*UNSHARE, "sh", "-c", inside, "sh"]
        if subprocess.run([*command, "true"], capture_output=True).returncode != 0:
            pytest.skip("this user may not make a mount namespace")
        return defaults_under(f'exec {shlex.join([*command, str(program)])} "$@"', tmp_path)

    return defaults_in


@pytest.mark.parametrize("layout", ONE_CPU_AND_400_MIB)
def test_limits_are_followed(defaults_in, layout):
    assert defaults_in(*ONE_CPU_AND_400_MIB[layout]) == (1, 2, 300 * MIB)


@pytest.mark.parametrize("layout", UNLIMITED)
def test_without_limits_the_machine_counts(defaults_in, layout):
    assert defaults_in(*UNLIMITED[layout]) == (CPUS, max(CPUS, 2), MEMORY // 4 * 3)


def test_part_of_a_cpu_is_rounded_up(defaults_in):
    assert defaults_in("0::/\n", v2(), v2_limits(quota=110000))[0] == min(CPUS, 2)


@pytest.fixture
def half_a_cpu():
    """A real group inside the tests' own, so that their limits go on binding it."""
    lines = [line.split(":", 2) for line in Path("/proc/self/cgroup").read_text().splitlines()]
    places = [f"cpu{path}" for _, names, path in lines if "cpu" in names.split(",")]
    own, quota = (places[0], "cpu.cfs_quota_us") if places else (lines[-1][2], "cpu.max")
    group = Path(f"/sys/fs/cgroup/{own}/diamondd-test-{os.getpid()}")
    try:
        group.mkdir()
    except OSError:
        pytest.skip("this user may not make a cgroup")
    try:
        if not (group / quota).exists():
            pytest.skip("a new cgroup has no CPU controller here")
        (group / quota).write_text("50000")
        yield group
    finally:
        group.rmdir()


def test_a_real_quota(half_a_cpu, program, tmp_path):
    join = f"echo $$ >{shlex.quote(str(half_a_cpu))}/cgroup.procs"
    threads, _, _ = defaults_under(f'{join}\nexec {shlex.quote(str(program))} "$@"', tmp_path)
    assert threads == 1
