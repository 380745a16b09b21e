"""The command line and the DIAMONDD_ variables."""
import subprocess

import pytest
from contract import SPEC
from harness import PATIENCE, environment
from sample_graphs import ONE_DIAMOND

FLAGS = "listen data-dir workers threads max-upload max-memory max-queue kernels no-auth".split()
SETTINGS = {
    "workers": "3",
    "threads": "5",
    "kernels": "portable",
    "max-upload": "3K",
    "max-memory": "5G",
    "max-queue": "7",
}
AS_SET = {
    "workers": 3,
    "threads": 5,
    "kernels": "portable",
    "max_upload_bytes": 3 * 2**10,
    "max_memory_bytes": 5 * 2**30,
    "max_queue": 7,
}


def variable(flag):
    return "DIAMONDD_" + flag.upper().replace("-", "_")


def settings(daemon):
    info = daemon.get("/v1/info")
    return info | info["limits"]


@pytest.fixture
def run(program, tmp_path):
    """Runs the program to its end. Should it serve by mistake, that is on a free loopback port."""

    def run(*arguments, **variables):
        harmless = {"DIAMONDD_LISTEN": "127.0.0.1:0", "DIAMONDD_DATA_DIR": str(tmp_path / "data")}
        return subprocess.run(
            [program, *arguments],
            env=environment(harmless | variables),
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )

    return run


def check_refusal(done, *words):
    assert done.returncode in (1, 2) and done.stdout == ""
    assert all(word in done.stderr for word in words) and "Sanitizer" not in done.stderr


def test_help_names_every_flag(run, tmp_path):
    done = run("--help")
    assert done.returncode == 0 and not (tmp_path / "data").exists()
    assert all(f"--{flag}" in done.stdout for flag in FLAGS) and "DIAMONDD_" in done.stdout


def test_version(run):
    done = run("--version")
    assert (done.returncode, done.stdout) == (0, f"diamondd {SPEC['info']['version']}\n")


def test_defaults(launch):
    found = settings(launch())
    assert (found["max_upload_bytes"], found["max_queue"]) == (2 * 2**30, 10000)
    assert found["workers"] >= 2


def test_flags(launch):
    daemon = launch(*(f"--{flag}={value}" for flag, value in SETTINGS.items()))
    assert settings(daemon).items() >= AS_SET.items()


def test_variables(launch):
    daemon = launch(variables={variable(flag): value for flag, value in SETTINGS.items()})
    assert settings(daemon).items() >= AS_SET.items()


def test_a_flag_wins_over_its_variable(launch):
    daemon = launch("--max-upload", "2M", variables={"DIAMONDD_MAX_UPLOAD": "1M"})
    assert settings(daemon)["max_upload_bytes"] == 2 * 2**20


@pytest.mark.parametrize(
    "name, below",
    [("DIAMONDD_DATA_DIR", ""), ("XDG_STATE_HOME", "diamondd"), ("HOME", ".local/state/diamondd")],
)
def test_the_data_directory_is_found_and_made(launch, tmp_path, name, below):
    root = tmp_path / "not" / "yet"
    daemon = launch(data_dir=None, variables={"XDG_STATE_HOME": "", name: str(root)})
    graph = daemon.upload(ONE_DIAMOND)
    daemon.stop()
    assert launch(data_dir=root / below).items("/v1/graphs") == [graph]


@pytest.mark.parametrize(
    "flag, value",
    [
        ("workers", "0"),
        ("workers", "two"),
        ("threads", "-1"),
        ("threads", str(2**32 + 1)),
        ("max-queue", "1.5"),
        ("max-upload", "5X"),
        ("max-upload", "-1"),
        ("max-memory", "0"),
        ("max-memory", f"{2**34 + 1}G"),
        ("kernels", "sse"),
        ("no-auth", "perhaps"),
        ("grace", "5w"),
        ("request-timeout", "0"),
        ("log-level", "loud"),
        ("cors-origin", "*"),
        ("cors-origin", "app.example"),
        ("cors-origin", "https://app.example/page"),
        ("allow-host", "http://a"),
        ("base-path", "motifs"),
        ("base-path", "/a/../b"),
    ],
)
def test_a_bad_value_is_refused_by_name(run, flag, value):
    check_refusal(run(f"--{flag}={value}"), f"--{flag}", value)
    check_refusal(run(**{variable(flag): value}), variable(flag), value)


@pytest.mark.parametrize("argument", ["--wrokers", "--workers", "serve"])
def test_a_bad_argument_is_refused_by_name(run, argument):
    check_refusal(run(argument), argument)


@pytest.mark.parametrize("address", ["127.0.0.1", "127.0.0.1:65536", "127.0.0.1:-1"])
def test_a_bad_address(run, address):
    check_refusal(run("--listen", address), "--listen", address)


def test_listening_beyond_loopback_must_be_asked_for(run):
    check_refusal(run("--listen", "0.0.0.0:0"), "--no-auth")


def test_a_copy_needs_a_database(run):
    check_refusal(run("--copy-to-database"), "needs --database")


def test_a_port_in_use(run, daemon):
    address = "%s:%d" % daemon.address
    check_refusal(run("--listen", address), address)


def test_a_data_directory_in_use(run, daemon):
    headers = {"Content-Length": len(ONE_DIAMOND)}
    with daemon.raw("POST", "/v1/graphs", headers) as upload:
        upload.send(ONE_DIAMOND[:6])
        check_refusal(run("--data-dir", daemon.data_dir), str(daemon.data_dir))
        upload.send(ONE_DIAMOND[6:])
        assert upload.reply().expect(201)["edges"] == 5


def test_a_data_directory_that_is_a_file(run, tmp_path):
    (tmp_path / "data").write_text("precious")
    check_refusal(run(), str(tmp_path / "data"))
    assert (tmp_path / "data").read_text() == "precious"


@pytest.mark.parametrize(
    "stand_in, remedy",
    [
        ("int openblas_get_parallel(void) { return 0; }", "libopenblas0-pthread"),
        ("void cblas_sgemm(void) {}", "OPENBLAS_CORETYPE"),
    ],
    ids=["serial", "wrong"],
)
def test_an_unsound_openblas_stops_the_start(launch, tmp_path, stand_in, remedy):
    library = tmp_path / "stand_in.so"
    compiler = ["gcc", "-shared", "-fPIC", "-x", "c", "-", "-o", library]
    subprocess.run(compiler, input=stand_in, text=True, check=True)
    variables = {"LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}
    with pytest.raises(AssertionError, match=remedy):
        launch(variables=variables, data_dir=tmp_path / "data")
    assert not (tmp_path / "data").exists()
