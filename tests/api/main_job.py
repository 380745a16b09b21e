"""The README's main job, for tests of a daemon that is installed, proxied or in an image."""
from harness import Daemon
from sample_graphs import ONE_DIAMOND, check_diamond

TOKEN = "0123456789abcdef0123456789abcdef"


class Client(Daemon):
    """The harness's requests, sent with a token to a daemon that something else has started."""

    def __init__(self, address):
        super().__init__(program=None, data_dir=None)
        self.address = address
        self.credentials = {"Authorization": f"Bearer {TOKEN}"}

    def call(self, method, target, body=None, headers=None, connection=None):
        return super().call(method, target, body, self.credentials | (headers or {}), connection)

    def raw(self, method, target, headers=None):
        return super().raw(method, target, self.credentials | (headers or {}))


def write_tokens(folder):
    tokens = folder / "tokens"
    tokens.write_text(f"lab:{TOKEN}\n")
    return tokens


def check_main_job(client):
    """Uploads a graph, and requires its diamond and its count. Returns the graph's id."""
    graph = client.upload(ONE_DIAMOND)["id"]
    edges = [line.split() for line in ONE_DIAMOND.decode().splitlines()]
    check_diamond(client.result(graph)["witness"], edges)
    assert client.count(graph) == 1
    return graph
