"""What client.js promises to those who copy it, beyond what the console shows."""
from sample_graphs import ONE_DIAMOND, rook


def run(page, daemon, body, *arguments):
    """Runs the body of an async function in the page, with the module as `api`."""
    page.open(daemon, "/sums")
    return page.script(
        f'return import("/web/client.js").then(async (api) => {{ {body} }})', *arguments
    )


def test_a_job_whose_answer_breaks_off_is_not_queued_twice(page, daemon):
    graph = daemon.upload(ONE_DIAMOND)["id"]
    errors, job = run(
        page,
        daemon,
        """
        const [errors, whole] = [[], fetch];
        window.fetch = async (...request) => {
            window.fetch = whole;
            await whole(...request);
            return new Response(new ReadableStream({ start: (body) => body.error() }));
        };
        const recover = async (error) => errors.push(error.constructor.name) < 3;
        return [errors, await new api.Client("/", { recover }).run({ graph: arguments[0] })];
        """,
        graph,
    )
    assert errors == ["ConnectionError"]
    assert [each["id"] for each in daemon.items("/v1/jobs", graph=graph)] == [job["id"]]


def test_a_watch_that_is_left_gives_its_connection_back(page, daemon):
    """A browser has six for each host, so the seventh watch would never begin."""
    job = daemon.submit(daemon.store(rook(20)), algorithm="algebraic", delta=1e-300)
    last = run(
        page,
        daemon,
        """
        const client = new api.Client("/");
        for (let i = 0; i < 7; i++) for await (const _ of client.watch(arguments[0])) break;
        await client.cancel(arguments[0]);
        let last;
        for await (last of client.watch(arguments[0]));
        return last;
        """,
        job,
    )
    assert last["status"] == "cancelled"
