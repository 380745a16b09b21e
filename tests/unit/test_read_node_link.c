/* Node-link JSON and Cytoscape.js. */
#include "read/nesting.h"
#include "support/nested.h"

static void node_link_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"{\"nodes\": [], \"links\": []}", "", NULL, NULL},
        {"{\"edges\": [{\"target\": 1.0, \"key\": 0, \"source\": 9007199254740993}], \"links\": "
         "[], \"nodes\": [{\"id\": 9007199254740993}, {\"id\": 1.0}, {\"id\": 1}]}",
         "9007199254740993-1.0 1", NULL, NULL},
        {"{\"graph\": {\"nodes\": [{\"id\": 9}], \"edges\": 3}, \"nodes\": [{\"source\": \"x\", "
         "\"target\": {\"a\": [{}]}, \"data\": {\"id\": 7}, \"m\": {\"id\": 8}, \"id\": \"a\"}], "
         "\"links\": [{\"data\": {\"source\": 5, \"target\": 6}, \"id\": {}, \"source\": \"a\", "
         "\"target\": \"b\"}]}",
         "a-b", NULL, "not declared"},
        {"{\"nodes\": [{\"id\": \"NaN\", \"x\": NaN, \"y\": [Infinity, -Infinity], \"name\": NaN}, "
         "{\"id\": \"\\\"I\\\\\"}], \"links\": []}",
         "NaN \"I\\", NULL, NULL},
        {"{\"nodes\": [{\"id\": [0, [1, \"a\\\"\"]]}, {\"id\": []}], \"links\": [{\"source\": "
         "[0,[1,\"a\\\"\"]], \"target\": [ ]}]}",
         "[0, [1, \"a\\\"\"]]-[]", NULL, NULL},
        {"{\"nodes\": [{\"id\": \"a\", \"index\": 0}, {\"id\": \"b\", \"index\": 1}], \"links\": "
         "[{\"source\": {\"index\": 1, \"id\": \"b\"}, \"target\": {\"id\": \"a\", \"x\": {\"id\": "
         "2}}}]}",
         "a-b", NULL, NULL},
        {"{\"options\": {\"type\": \"directed\"}, \"nodes\": [{\"key\": \"a\", \"attributes\": "
         "{\"id\": \"x\"}}], \"edges\": [{\"key\": \"e\", \"source\": \"a\", \"target\": \"b\", "
         "\"attributes\": {\"source\": \"c\"}}]}",
         "a-b", NULL, "directions"},
        {"{\"nodes\": [\"a\", \"b\", \"c\"], \"edges\": [{\"from\": \"a\", \"to\": \"b\", "
         "\"source\": \"book\", \"weight\": 0}]}",
         "a-b c", NULL, "weights"},
        {"{\"edges\": [{\"source\": 1, \"target\": 2}], \"vertices\": [3]}", "3 1-2", NULL, NULL},
        {"[{\"source\": 1, \"target\": 2}]", "1-2", NULL, NULL},
        {"{\"edges\": [{\"source\": 1, \"target\": 2}],\n\"nodes\": [], \"links\": [{\"source\": "
         "3, \"target\": 4}]}",
         "1-2", "index=0", NULL},
        {"{\"edges\": [{\"source\": 1, \"target\": 2}],\n\"nodes\": [], \"links\": [{\"source\": "
         "3, \"target\": 4}]}",
         "3-4", "index=1", "only index=1"},
        {"[{\"nodes\": [1], \"links\": []},\n{\"elements\": {\"nodes\": [{\"data\": {\"id\": 2}}], "
         "\"edges\": []}}]",
         "1", "index=0", NULL},
        {"[{\"nodes\": [1], \"links\": []},\n{\"elements\": {\"nodes\": [{\"data\": {\"id\": 2}}], "
         "\"edges\": []}}]",
         "2", "index=1", NULL},
    };
    assert_files_read("json", FILES, sizeof FILES / sizeof *FILES);
}

static void ends_are_ids_positions_or_names(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"{\"nodes\": [{\"name\": \"a\"}, {}, {}], \"links\": [{\"source\": 0, \"target\": 2}]}",
         "0-2 1", NULL, "positions"},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": {\"name\": "
         "\"a\", \"index\": 0}, \"target\": {\"index\": 1}}]}",
         "0-1", NULL, "positions"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"c\"}], \"links\": "
         "[{\"source\": 0, \"target\": 2}]}",
         "a-c b", NULL, "positions"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"a\"}], \"links\": [{\"source\": 0, \"target\": "
         "1}]}",
         "0-1", NULL, "positions"},
        {"{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 0}], \"links\": [{\"source\": 0, "
         "\"target\": 1}]}",
         "1-0 2", NULL, "could also be"},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"0\", "
         "\"target\": \"1\"}]}",
         "a b 0-1", NULL, "not declared"},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}, {\"name\": \"c\"}], \"links\": "
         "[{\"source\": \"a\", \"target\": \"c\"}]}",
         "a-c b", NULL, "names"},
        {"{\"nodes\": [{\"name\": \"a\"}], \"links\": [{\"source\": \"a\", \"target\": \"z\"}]}",
         "a-z", NULL, "not declared"},
        {"{\"nodes\": [{\"id\": 7, \"name\": \"a\"}, {\"id\": 8, \"name\": \"b\"}], \"links\": "
         "[{\"source\": \"a\", \"target\": \"b\"}]}",
         "7-8", NULL, "names"},
    };
    assert_files_read("json", FILES, sizeof FILES / sizeof *FILES);
}

static void cytoscape_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"{\"data\": {\"nodes\": 1}, \"elements\": {\"edges\": [{\"data\": {\"source\": \"a\", "
         "\"target\": \"b\"}}], \"nodes\": [{\"data\": {\"id\": \"a\", \"source\": \"x\", "
         "\"target\": \"y\"}}, {\"data\": {\"id\": \"b\"}}]}}",
         "a-b", NULL, NULL},
        {"{\"elements\": [{\"data\": {\"id\": \"e\", \"source\": \"a\", \"target\": \"b\"}}, "
         "{\"data\": {\"id\": \"a\", \"source\": \"x\"}}, {\"data\": {\"id\": \"b\", \"source\": "
         "\"x\", \"target\": \"y\"}, \"group\": \"nodes\"}]}",
         "a-b", NULL, NULL},
        {"{\"nodes\": [{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\", \"parent\": "
         "\"a\"}}], \"edges\": []}",
         "a b", NULL, "Nested"},
        {"[{\"data\": {\"id\": \"a\"}, \"position\": {\"x\": 1}}, {\"data\": {\"id\": \"b\"}}, "
         "{\"data\": {\"source\": 0, \"target\": 1}}]",
         "a b 0-1", NULL, "not declared"},
        {"{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"(0,)\", \"value\": [0]}}, {\"data\": "
         "{\"id\": \"(1,)\", \"value\": [1]}}], \"edges\": [{\"data\": {\"source\": [0], "
         "\"target\": [1]}}]}}",
         "(0,)-(1,)", NULL, NULL},
    };
    assert_files_read("json", FILES, sizeof FILES / sizeof *FILES);
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"{\"edges\": [{\"source\": 1, \"target\": 2}],\n\"nodes\": [], \"links\": [{\"source\": "
         "3, \"target\": 4}]}",
         DIA_AMBIGUOUS, 2,
         "index=0 to read \"edges\" (line 1), or index=1 to read \"links\" (line 2)", NULL},
        {"[{\"nodes\": [1], \"links\": []},\n{\"elements\": {\"nodes\": [{\"data\": {\"id\": 2}}], "
         "\"edges\": []}}]",
         DIA_AMBIGUOUS, 2, "2 graphs", NULL},
        {"{\"nodes\": [], \"links\": [{\"source\": 1, \"target\": 2}]}", DIA_BAD_INPUT, 0,
         "no graph at index=1", "index=1"},
        {"{\"edges\": []}", DIA_BAD_INPUT, 0, "one graph", "index=1"},
        {"{\"nodes\": [{\"id\": 1}], \"arcs\": []}", DIA_BAD_INPUT, 0,
         "no array \"links\" or \"edges\"", NULL},
        {"[{\"id\": 1}]", DIA_BAD_INPUT, 0, "no array", NULL},
        {"{\"nodes\": [], \"links\": null}", DIA_BAD_INPUT, 0, "no array", NULL},
        {"{\"nodes\": [], \"links\": [\n{\"source\": 1}]}", DIA_BAD_INPUT, 2, "lacks", NULL},
        {"{\"nodes\": [], \"links\": [\n{\"source\": 1, \"target\": NaN}]}", DIA_BAD_INPUT, 2,
         "lacks", NULL},
        {"{\"nodes\": [], \"links\": [\n{\"source\": 1, \"target\": {}}]}", DIA_BAD_INPUT, 2,
         "no \"id\"", NULL},
        {"{\"nodes\": [], \"links\": [\n1, 2]}", DIA_BAD_INPUT, 2, "not an object", NULL},
        {"[{\"data\": {\"id\": 1}},\n{\"data\": {\"source\": 1}}]", DIA_BAD_INPUT, 2, "lacks",
         NULL},
        {"{\"nodes\": [\n{\"id\": {}}], \"links\": []}", DIA_BAD_INPUT, 2, "is an object", NULL},
        {"{\"nodes\": [\n{\"id\": 1, \"id\": 2}], \"links\": []}", DIA_BAD_INPUT, 2,
         "repeats a key", NULL},
        {"{\"nodes\": [\n{\"id\": \"\"}], \"links\": []}", DIA_BAD_INPUT, 2, "empty", NULL},
        {"{\"nodes\": [\n{}, {}], \"links\": [{\"source\": 1, \"target\": 2}]}", DIA_BAD_INPUT, 2,
         "\"2\" is not a position", NULL},
        {"{\"nodes\": [],\n\"nodes\": []}", DIA_BAD_INPUT, 2, "twice", NULL},
        {"{\"nodes\":\n{\"a\": {}}}", DIA_BAD_INPUT, 2, "array of objects", NULL},
        {"{\"nodes\": [],\n\"hyperedges\": []}", DIA_BAD_INPUT, 2, "hyperedge", NULL},
        {"{\"nodes\": [\n{\"x\": None}], \"links\": []}", DIA_BAD_INPUT, 2, "broken", NULL},
        {"{\"nodes\": [{\"x\": NaN},\n{\"id\": 1} {}], \"links\": []}", DIA_BAD_INPUT, 2, "broken",
         NULL},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void other_json_is_named(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"[{\"numberVerification\": []}, {\"nodes\": []}]", DIA_BAD_INPUT, 0, "CX", NULL},
        {"[{\"metaData\": []}]", DIA_BAD_INPUT, 0, "CX", NULL},
        {"{\"type\": \"FeatureCollection\", \"features\": []}", DIA_BAD_INPUT, 0, "GeoJSON", NULL},
        {"{\"graph\": {\"nodes\": {}, \"edges\": []}}", DIA_BAD_INPUT, 0, "within \"graph\"", NULL},
        {"{\"nodes\": [], \"adjacency\": []}", DIA_BAD_INPUT, 0, "node_link_data", NULL},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void every_cut_is_refused(void **state)
{
    (void)state;
    assert_cuts_refused(
        "{\n\"nodes\": [{\"id\": [1], \"x\": NaN}], \"links\": [{\"source\": 1, \"target\": 2}]}\n",
        "format=json");
}

static void a_block_may_end_anywhere(void **state)
{
    (void)state;
    assert_read_across_blocks(
        "{\"links\": [",
        "{\"source\": \"\\\"N\\\\\", \"w\": -Infinity, \"v\": NaN, \"target\": [1, \"I\"]}]}",
        "\"N\\-[1, \"I\"]");
}

static void limits_hold(void **state)
{
    (void)state;
    assert_read_as(read_padded("{\"links\": [], \"nodes\": [{\"id\": 1, \"name\": \"", 'x',
                               DIA_MAX_LINE_BYTES - 2, "\"}]}"),
                   "1");
    assert_read_refused(read_padded("{\"nodes\": [{\"a\": \"", 'x', 2 * DIA_MAX_LINE_BYTES, ""),
                        DIA_BAD_INPUT, 1, "quotation mark");
    assert_read_refused(read_padded("{\"nodes\": [{\"id\": [\"", 'x', DIA_MAX_NAME_BYTES, "\"]}]}"),
                        DIA_BAD_INPUT, 1, "longer than");
    assert_read_as(
        read_nested("{\"nodes\": [], \"links\": [], \"a\": ", "[", "]", MAX_NESTING - 1, "}"), "");
    assert_read_refused(
        read_nested("{\"nodes\": [], \"links\": [], \"a\": ", "[", "]", MAX_NESTING, "}"),
        DIA_BAD_INPUT, 1, "nests deeper");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(node_link_is_read),
        cmocka_unit_test(ends_are_ids_positions_or_names),
        cmocka_unit_test(cytoscape_is_read),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(other_json_is_named),
        cmocka_unit_test(every_cut_is_refused),
        cmocka_unit_test(a_block_may_end_anywhere),
        cmocka_unit_test(limits_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
