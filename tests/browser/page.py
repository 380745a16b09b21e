"""Drives Chromium as a user would: by the words on the page."""
import contextlib
import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common import utils
from selenium.webdriver.common.by import By

from harness import eventually

DESKTOP, PHONE = (1200, 800), (360, 740)
TOKEN = "a-token-that-only-these-tests-know"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

# The first visible control whose words begin so. An open dialog hides all else.
FIND_CONTROL = """
    const [words, within] = arguments;
    const root = document.querySelector("dialog[open]") ?? document.querySelector(within);
    if (document.querySelector("main[aria-busy]") && !root?.open) return null;
    const found = [...root?.querySelectorAll("a, button, label, summary") ?? []].find((each) =>
        each.checkVisibility() && !each.ariaDisabled &&
        (each.ariaLabel ?? each.innerText).trim().startsWith(words));
    found?.scrollIntoView({ block: "nearest" });
    return found;
"""
SHOWS = r"""
    const [words, within] = arguments;
    return [...document.querySelectorAll(within)].some((each) =>
        each.innerText.replace(/\n+/g, "\n").includes(words));
"""


class Driver(Service):
    """Reached by address: a minimal Debian root has no /etc/hosts, and so no "localhost"."""

    @property
    def service_url(self):
        return f"http://127.0.0.1:{self.port}"

    def is_connectable(self):
        return utils.is_connectable(self.port, "127.0.0.1")


def start_chromium(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or "chromium"
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in [*FLAGS, *as_root, f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Driver(shutil.which("chromedriver")), options=options)


def origin(daemon):
    return "http://%s:%d" % daemon.address


class Page:
    """The browser's one tab. Whatever looks for something waits until it is there."""

    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder
        self.expected = []
        self.devtools("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        self.emulate(DESKTOP, "light")

    # ---- The browser ----

    def devtools(self, command, **parameters):
        return self.driver.execute_cdp_cmd(command, parameters)

    def emulate(self, size=None, scheme=None):
        if size:
            metrics = dict(width=size[0], height=size[1], deviceScaleFactor=1, mobile=False)
            self.devtools("Emulation.setDeviceMetricsOverride", **metrics)
        if scheme:
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            self.devtools("Emulation.setEmulatedMedia", features=features)

    def script(self, source, *arguments):
        return self.driver.execute_script(source, *arguments)

    def open(self, daemon, route="/"):
        """Goes to a view. Within one daemon's console, that loads no new page."""
        self.script("document.querySelector('main')?.replaceChildren()")
        url = f"{origin(daemon)}/#{route}"
        if url == self.driver.current_url:
            self.driver.refresh()
        else:
            self.driver.get(url)
        self.find("main h1")

    def show(self, daemon, graph, **fields):
        """Runs a job through the API, opens its view, and returns the job."""
        job = daemon.run(graph, **fields)
        self.open(daemon, f"/jobs/{job['id']}")
        return job

    @contextlib.contextmanager
    def slow_uploads(self, bytes_per_second):
        self.driver.set_network_conditions(
            latency=0, download_throughput=-1, upload_throughput=bytes_per_second
        )
        try:
            yield
        finally:
            self.driver.delete_network_conditions()

    def transfers(self):
        """The URL of each request that this page has made, and the bytes that came for it."""
        return self.script(
            """return performance.getEntries().filter((entry) => "transferSize" in entry)
                .map((entry) => [entry.name, entry.transferSize])"""
        )

    def expect_failed_requests(self, *signs):
        """Chromium logs each request that fails. Those whose entry has one of `signs` may."""
        self.expected += signs

    def complaints(self):
        """The warnings and errors in the browser's console since the last call."""
        return [
            entry["message"]
            for entry in self.driver.get_log("browser")
            if entry["level"] in ("WARNING", "SEVERE")
            and not (
                entry["source"] == "network"
                and any(sign in entry["message"] for sign in self.expected)
            )
        ]

    # ---- Looking ----

    def all(self, selector):
        """The matches as they are now, without waiting."""
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self._await(lambda: self.all(selector), selector)[0]

    def texts(self, selector):
        """The text of each match as it is now, without waiting."""
        source = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.script(source, selector)

    def see(self, words, within="body"):
        self._await(lambda: self.script(SHOWS, words, within), words)

    def rows(self, label):
        self.find(selector := f"table[aria-label={json.dumps(label)}] tbody tr")
        source = """return [...document.querySelectorAll(arguments[0])]
            .map((row) => [...row.cells].map((cell) => cell.textContent))"""
        return self.script(source, selector)

    def shown_id(self, kind):
        """The id of the graph or job that the URL names."""
        self._await(lambda: f"#/{kind}/" in self.driver.current_url, f"a URL under {kind}")
        return self.driver.current_url.rsplit("/", 1)[1]

    def focused(self):
        return self.driver.switch_to.active_element

    def _await(self, probe, what):
        try:
            return eventually(probe, what)
        except AssertionError as error:
            shown = self.script("return document.body.innerText")
            raise AssertionError(f"{error}\n{shown}\n{self.complaints()}") from None

    # ---- Acting ----

    def control(self, words, within="body"):
        return self._await(lambda: self.script(FIND_CONTROL, words, within), words)

    def click(self, words, within="body"):
        self.control(words, within).click()

    def field(self, label):
        return self.control(label).find_element(By.CSS_SELECTOR, "input, select, textarea")

    def type(self, label, text):
        """In place of what the field holds."""
        field = self.field(label)
        field.clear()
        field.send_keys(text)

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def choose_file(self, name, content):
        (self.folder / name).write_bytes(content)
        self.find("input[type=file]").send_keys(str(self.folder / name))

    def download(self, words, within="body"):
        before = set(self.folder.iterdir())
        self.click(words, within)

        def arrived():
            new = set(self.folder.iterdir()) - before
            return [
                path
                for path in new
                if path.suffix in (".csv", ".svg", ".txt") and path.stat().st_size
            ]

        return self._await(arrived, "a download")[0].read_bytes()
