"""Tables whose first column is no end are asked about, and ordinary weighted ones never are."""
import random

import pytest
from harness import with_query
from sample_graphs import edge_set

ROWS = 600
BIOGRID = (
    "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\t"
    "Official Symbol Interactor A\tOfficial Symbol Interactor B\tExperimental System\n"
)
MITAB = "#ID(s) interactor A\tID(s) interactor B\tAlias A\tAlias B\tMethod\n"


@pytest.fixture(scope="module")
def daemon(launch_shared):
    return launch_shared()


def random_edges(rng, vertices, count=ROWS):
    return [sorted(rng.sample(range(1, vertices + 1), 2)) for _ in range(count)]


def stored_edges(daemon, graph):
    return edge_set(daemon.items(f"/v1/graphs/{graph['id']}/edges", limit=1000))


def spelled(edges):
    return edge_set([str(u), str(v)] for u, v in edges)


TAGGED = {
    "contacts, after their times": ("", lambda i, u, v: f"{31220 + i // 6 * 20}\t{u}\t{v}"),
    "times that are names too": ("", lambda i, u, v: f"{20 + i // 6 * 20} {u} {v}"),
    "many contacts at a time": ("", lambda i, u, v: f"{31220 + i // 300 * 20} {u} {v}"),
    "contacts and classes": ("", lambda i, u, v: f"{28820 + i * 20}\t{u}\t{v}\t{u % 5}A\t{v % 5}A"),
    "the layers of a multiplex": ("", lambda i, u, v: f"{1 + i // 300} {u} {v} 1"),
    "numbered records": ("", lambda i, u, v: f"{5000 + 7 * i + i % 3},{u},{v}"),
    "weights first": ("", lambda i, u, v: f"0.{i * 7919 % 1000:03} {u} {v}"),
    "BioGRID": (BIOGRID, lambda i, u, v: f"{1003 + 9 * i}\t{u}\t{v}\tG{u}\tG{v}\tTwo-hybrid"),
}


@pytest.mark.parametrize("header, row", TAGGED.values(), ids=TAGGED)
def test_a_column_before_the_ends_is_asked_about(daemon, header, row):
    edges = random_edges(random.Random(1), 120)
    text = header + "".join(row(i, u, v) + "\n" for i, (u, v) in enumerate(edges))
    readings = daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph")["readings"]
    assert {"columns": "2,3"} in [reading["parameters"] for reading in readings]
    assert stored_edges(daemon, daemon.upload(text, columns="2,3")) == spelled(edges)


def test_each_pair_of_headings_is_offered(daemon):
    text = (
        BIOGRID
        + "103\t6416\t2318\tMAP2K4\tFLNC\tTwo-hybrid\n117\t84665\t88\tMYPN\tACTN2\tFar Western\n"
    )
    readings = daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph")["readings"]
    assert [reading["parameters"] for reading in readings] == [
        {"columns": "2,3"},
        {"columns": "4,5"},
    ]
    graph = daemon.call("POST", with_query("/v1/graphs", readings[1]["parameters"]), text).json
    assert stored_edges(daemon, graph) == spelled([("MAP2K4", "FLNC"), ("MYPN", "ACTN2")])


@pytest.mark.parametrize(
    "header, row, ends",
    [
        ("id,u,v,length", "{i},{u},{v},3.2", "2,3"),
        ("edge_id,start,end", "{i},{u},{v}", "2,3"),
        ("PMID,GeneID_A,GeneID_B", "{i},{u},{v}", "2,3"),
        ("version,ccode1,year,ccode2", "{i},{u},1990,{v}", "2,4"),
        ("ccode1,year,ccode2", "{u},1990,{v}", "1,3"),
        ("Drug1\tEffect\tDrug2", "{u}\tblocks\t{v}", "1,3"),
    ],
)
def test_headings_that_pair_elsewhere_are_asked_about_though_no_name_recurs(
    daemon, header, row, ends
):
    edges = random_edges(random.Random(1), 10**6, 20)
    rows = [row.format(i=7 * i, u=u, v=v) for i, (u, v) in enumerate(edges)]
    text = "\n".join([header, *rows, ""])
    readings = daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph")["readings"]
    assert [reading["parameters"] for reading in readings] == [{"columns": ends}]
    assert stored_edges(daemon, daemon.upload(text, columns=ends)) == spelled(edges)


@pytest.mark.parametrize("header", ["u,v,x1,x2", "caller,callee,start,end", "p,q,year1,year2"])
def test_later_pairs_of_headings_raise_no_doubt(daemon, header):
    graph = daemon.upload(f"{header}\n1,2,30,40\n1,3,31,41\n2,3,32,42\n")
    assert stored_edges(daemon, graph) == spelled([(1, 2), (1, 3), (2, 3)])


def test_the_header_of_pathway_commons_is_no_edge(daemon):
    text = "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\nA\tbinds\tB\nB\tbinds\tC\n"
    assert stored_edges(daemon, daemon.upload(text)) == spelled(["AB", "BC"])


def test_a_pair_of_headings_at_the_start_is_taken(daemon):
    text = MITAB + "P1\tP2\tone\ttwo\tpull down\nP3\tP4\tthree\tfour\ttwo hybrid\n"
    assert stored_edges(daemon, daemon.upload(text)) == spelled([("P1", "P2"), ("P3", "P4")])


@pytest.mark.parametrize("count", [5, 50, 300])
@pytest.mark.parametrize("between", " ,")
def test_an_edge_in_each_column_is_not_read_as_two_edges(daemon, between, count):
    rows = zip(*random_edges(random.Random(count), 40, count))
    text = "".join(between.join(map(str, row)) + "\n" for row in rows)
    daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph", "transpose")


def test_a_bare_matrix_with_sums_is_asked_about(daemon):
    text = "0,1,1,0,0,2\n1,0,1,1,0,3\n1,1,0,1,0,3\n0,1,1,0,1,3\n0,0,0,1,0,1\n2,3,3,3,1,12\n"
    daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph", "sums")
    assert daemon.upload(text, format="matrix")["vertices"] == 6
    assert daemon.upload(text.replace("3\n", "4\n", 1))["vertices"] == 6


def shapes(rng, vertices):
    """The edges of a simple graph in the orders that programs write, and of a temporal one."""
    edges = sorted({(u, v) for u, v in random_edges(rng, vertices)})
    yield edges
    yield rng.sample(edges, len(edges))
    yield sorted(edges + [(v, u) for u, v in edges])
    yield [(0, v) for v in range(1, min(vertices, 300))] + edges
    yield rng.choices(edges[:40], k=ROWS)


@pytest.mark.parametrize("vertices", [30, 120, 1000])
def test_whole_weights_that_are_also_names_raise_no_doubt(daemon, vertices):
    rng = random.Random(vertices)
    for edges in shapes(rng, vertices):
        for heaviest in (5, 100, vertices):
            text = "".join(f"{u} {v} {rng.randint(1, heaviest)}\n" for u, v in edges)
            assert daemon.upload(text)["edges"] == len(spelled(edges))
