/* graph6, sparse6 and digraph6. */
#include "support/readings.h"

static void each_encoding_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"DQc\n", "0-2 0-4 1-3 3-4", NULL, NULL},
        {">>graph6<<DQc", "0-2 0-4 1-3 3-4", NULL, NULL},
        {"\n C} \n\n", "0-1 0-2 0-3 1-2 1-3", NULL, NULL},
        {"?\n", "", NULL, NULL},
        {"@\n", "0", NULL, NULL},
        {":Fa@x^\n", "0-1 0-2 1-2 3 4 5-6", NULL, NULL},
        {">>sparse6<<:Fa@x^", "0-1 0-2 1-2 3 4 5-6", NULL, "cut off"},
        {":CcJ\n", "0-1 0-2 1-2 3", NULL, NULL},
        {"&DI?AO?\n", "0-2 0-4 1-3 3-4", NULL, "Directions"},
        {"A_\nBw\n:Fa@x^\n", "0-1 0-2 1-2", "index=1", "3 graphs"},
        {">>graph6<<Bw\n>>graph6<<A_\n", "0-1", "index=1", NULL},
    };
    assert_files_read("graph6", FILES, COUNT_OF(FILES));
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"A_\nBw\nBw\n", DIA_AMBIGUOUS, 0, "from index=0 to index=2", NULL},
        {"A_\nBw\n", DIA_BAD_INPUT, 0, "its last is index=1", "index=2"},
        {"Bw\n\nDQ", DIA_BAD_INPUT, 3, "cut off", "index=1"},
        {">>graph6<<DQcc\n", DIA_BAD_INPUT, 1, "calls for 2 characters", NULL},
        {">>graph6<<B~\n", DIA_BAD_INPUT, 1, "beyond the matrix", NULL},
        {">>graph6<<DQ c\n", DIA_BAD_INPUT, 1, "only the characters", NULL},
        {">>graph6<<~?\n", DIA_BAD_INPUT, 1, "incomplete", NULL},
        {">>graph6<<\n", DIA_BAD_INPUT, 0, "no graph", NULL},
        {">>graph7<<Bw\n", DIA_BAD_INPUT, 1, "header", "format=graph6"},
        {":Fa@x^\n;a\n", DIA_BAD_INPUT, 2, "incremental", "index=1"},
        {":B~?\n", DIA_BAD_INPUT, 1, "past the last vertex", NULL},
        {":~?@M_\n", DIA_BAD_INPUT, 1, "within an edge", NULL},
        {":~~@?\?\?\?\?\n", DIA_TOO_LARGE, 1, "mentions", NULL},
        {":~~~~~~~~\n", DIA_TOO_LARGE, 1, "more than 2000000000", NULL},
        {">>graph6<<~~@?\?\?\?\?~\n", DIA_BAD_INPUT, 1, "cut off", NULL},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

static void a_line_may_look_like_json_or_pass_the_limit_on_lines(void **state)
{
    (void)state;
    static const struct {
        const char *order;
        uint32_t n;
    } CASES[] = {{"[", 28}, {"{", 60}, {"~@??", 4096}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        uint32_t n = CASES[i].n;
        content file = {0};
        content_print(&file, "%s_", CASES[i].order);
        content_repeat(&file, '?', n * (n - 1) / 2 / 6 - 2);
        content_print(&file, "@\n");
        read_result result = read_string(file.data, NULL);
        assert_int_equal(result.status, DIA_OK);
        assert_int_equal(dia_graph_edges(result.graph), 2);
        assert_true(dia_graph_has_edge(result.graph, 0, 1));
        assert_true(dia_graph_has_edge(result.graph, n - 2, n - 1));
        dia_graph_free(result.graph);
        free(file.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_encoding_is_read),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(a_line_may_look_like_json_or_pass_the_limit_on_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
