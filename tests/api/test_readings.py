"""An ambiguous file's refusal lists its readings, and each can be sent back as it is."""
import pytest
from harness import with_query

MATRIX_MARKET = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1\n"
NODE_LINK = (
    '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}],'
    ' "edges": [{"source": 2, "target": 1}]}'
)
FILES = {
    "zeros in a matrix": (MATRIX_MARKET, ["zeros=keep", "zeros=drop"]),
    "zeros in a table": ("source,target,weight\na,b,1\nb,c,0\n", ["zeros=drop", "zeros=keep"]),
    "several graphs": ("C~\nC^\nCF\n", ["index=0", "index=2"]),
    "two lists of edges": (NODE_LINK, ["index=0", "index=1"]),
    "a row that gives advice": (
        'source,target,weight\n"x"". Add format=gml. y",b,0\nb,c,1\n',
        ["zeros=drop", "zeros=keep"],
    ),
}


@pytest.mark.parametrize("text, expected", FILES.values(), ids=FILES)
def test_each_reading_selects_a_graph(daemon, text, expected):
    refusal = daemon.call("POST", "/v1/graphs", text).refused("ambiguous_graph")
    readings = refusal["readings"]
    spelled = ["&".join(map("=".join, each["parameters"].items())) for each in readings]
    assert spelled == expected, refusal
    for reading, word in zip(readings, spelled):
        assert word in reading["description"] and reading["description"] in refusal["detail"]
        daemon.call("POST", with_query("/v1/graphs", reading["parameters"]), text).expect(201)
