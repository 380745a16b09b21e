"""Lists: their order, pages and filters."""
import pytest
import sample_graphs as graphs
from sample_graphs import ONE_DIAMOND, edge_set


def ids(items):
    return [item["id"] for item in items]


@pytest.mark.parametrize(
    "query, sizes",
    [
        ({}, [100, 100, 10]),
        ({"limit": 70}, [70, 70, 70]),
        ({"limit": 209}, [209, 1]),
        ({"limit": 10000}, [210]),
    ],
)
def test_edges_come_once_each(daemon, query, sizes):
    graph = graphs.Graph(4, [], 0).beside(graphs.clique(21)).shuffled(1)
    pages = daemon.pages(f"/v1/graphs/{daemon.store(graph)}/edges", **query)
    assert [len(page) for page in pages] == sizes
    assert edge_set(sum(pages, [])) == edge_set(graph.edges)


def test_empty_lists(launch):
    daemon = launch()
    assert daemon.pages("/v1/graphs") == daemon.pages("/v1/jobs") == [[]]
    assert daemon.pages(f"/v1/graphs/{daemon.store(graphs.clique(1))}/edges") == [[]]


def test_lists_are_newest_first(launch):
    daemon = launch()
    stored = [daemon.upload(ONE_DIAMOND) for _ in range(6)]
    jobs = [daemon.run(graph["id"]) for graph in stored]
    for path, made in [("/v1/graphs", stored[::-1]), ("/v1/jobs", jobs[::-1])]:
        assert daemon.pages(path, limit=4) == [made[:4], made[4:]]
        assert daemon.pages(path, limit=3) == [made[:3], made[3:]]


def test_a_cursor_outlives_changes_to_the_list(launch):
    daemon = launch()
    oldest, older, newer, newest = (daemon.upload(ONE_DIAMOND) for _ in range(4))
    cursor = daemon.get("/v1/graphs", limit=2)["next"]
    for graph in (newer, newest):
        daemon.call("DELETE", f"/v1/graphs/{graph['id']}").expect(204)
    daemon.upload(ONE_DIAMOND)
    assert daemon.get("/v1/graphs", cursor=cursor) == {"items": [older, oldest], "next": None}


def test_job_filters(launch_slow, slow):
    daemon = launch_slow()
    small = daemon.upload(ONE_DIAMOND)["id"]
    succeeded = daemon.run(small)["id"]
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    first, second, cancelled = (daemon.submit(graph) for graph in (small, slow.graph, small))
    daemon.cancel(cancelled)

    def listed(**query):
        return ids(daemon.items("/v1/jobs", limit=1, **query))

    assert listed(status="succeeded") == [succeeded]
    assert listed(status="running") == [running]
    assert listed(status="queued") == [second, first]
    assert listed(status="cancelled") == [cancelled]
    assert listed(status="failed") == []
    assert listed(graph=small) == [cancelled, first, succeeded]
    assert listed(graph=small, status="queued") == [first]
    assert listed(graph="g_absent") == []


@pytest.mark.parametrize("path", ["/v1/graphs", "/v1/jobs", "/v1/graphs/{}/edges"])
@pytest.mark.parametrize(
    "query",
    ["limit=0", "limit=10001", "limit=-1", "limit=2x", "limit=1.5", "limit=", "limit"]
    + [f"limit={2**64 + 5}", "cursor=no-such-cursor", "cursor=" + "9" * 40],
)
def test_bad_paging(daemon, path, query):
    target = path.format(daemon.upload(ONE_DIAMOND)["id"]) + "?" + query
    daemon.call("GET", target).refused("invalid_value", query.split("=")[0])


def test_bad_status_filter(daemon):
    daemon.call("GET", "/v1/jobs?status=done").refused("invalid_value", "status", "succeeded")
