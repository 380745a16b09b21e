/* DIMACS, METIS and ORCA, the edge lists that resemble them, and the limits on declared sizes. */
#include "support/readings.h"

static void dimacs_and_pace_are_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"c a path\nc\nc----\np edge 4 2\ne 1 2\nc between\n\ne 2 3\n", "1-2 2-3 4", NULL, NULL},
        {"p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", "1-2 2-3 4", NULL, NULL},
        {"p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3 4", NULL, NULL},
        {"p edge 4 2\nn 1 40\nn 4 3\ne 1 2\ne 2 3\n", "1-2 2-3 4", NULL, "Weights"},
        {"p tw 4 3\n1 2\n2 3\n4 4\n", "1-2 2-3 4", NULL, NULL},
        {"p novel 4 2\n1 2\n2 3\n", "1-2 2-3 4", NULL, NULL},
        {"p sp 4 2\na 1 2 9\na 3 2 0\n", "1-2 2-3 4", NULL, "Directions"},
        {"p edge 2 0\n", "1 2", NULL, NULL},
    };
    assert_files_read("dimacs", FILES, COUNT_OF(FILES));
}

static void metis_is_read_with_every_format_code(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"4 2\n2\n1 3\n2\n\n", "1-2 2-3 4", NULL, NULL},
        {"4 2\n2\n1 3\n2\n", "1-2 2-3 4", NULL, NULL},
        {"% top\n4 2 0\n\n3 \n% within\n2 4\n3\n\n\n", "1 2-3 3-4", NULL, NULL},
        {"4 2 1\n2 7\n1 7 3 0.5\n2 0.5\n\n", "1-2 2-3 4", NULL, "Weights"},
        {"4 2 10\n9 2\n9 1 3\n9 2\n9\n", "1-2 2-3 4", NULL, NULL},
        {"4 2 011 2\n9 9 2 5\n9 9 1 5 3 5\n9 9 2 5\n9 9\n", "1-2 2-3 4", NULL, NULL},
        {"4 2 100\n9 2\n9 1 3\n9 2\n9\n", "1-2 2-3 4", NULL, NULL},
        {"4 2 101\n9 2 5\n9 1 5 3 5\n9 2 5\n9\n", "1-2 2-3 4", NULL, NULL},
        {"4 2 110\n8 9 2\n8 9 1 3\n8 9 2\n8 9\n", "1-2 2-3 4", NULL, NULL},
        {"4 2 111\n8 9 2 5\n8 9 1 5 3 5\n8 9 2 5\n8 9\n", "1-2 2-3 4", NULL, NULL},
        {"4 7 100\n2 2\n1 1 3\n2\n4\n", "1-2 2-3 4", NULL, NULL},
        {"4 5\n2 3 4\n1 3 4\n1 2\n1 2\n", "1-2 1-3 1-4 2-3 2-4", NULL, NULL},
        {"3 3\n2 3\n1 3\n1 2\n", "1-2 1-3 2-3", "format=metis", NULL},
        {"4 1\n2\n1\n", "1-2 3 4", "format=metis", "last 2 vertices"},
    };
    assert_files_read("metis", FILES, COUNT_OF(FILES));
}

static void a_line_of_sizes_is_no_edge(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"4 2\n0 1\n1 2\n", "0-1 1-2 3", NULL, "count from 0"},
        {"# sizes\n4 2\n1 2 0.5\n\n2 3 7", "0 1-2 2-3", NULL, "Weights"},
        {"4 4 3\n0 1\n1 2\n0 2\n", "0-1 0-2 1-2 3", NULL, NULL},
        {"4 3\n1 2\n2 3\n2 4\n", "1-2 2-3 2-4", "format=orca", "count from 1"},
        {"2 0\n", "0 1", "format=orca", NULL},
    };
    assert_files_read("orca", FILES, COUNT_OF(FILES));
}

static void edge_lists_are_left_alone(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"c p\np e\ne c\n", "c-p c-e p-e", NULL, NULL},
        {"c e 1 5\np q 2 7\ne 1 2 9\n", "c-e e-1 p-q", NULL, NULL},
        {"p edge 1 5\nq edge 2 7\n", "p-edge edge-q", NULL, NULL},
        {"p q 1 5\n", "p-q", NULL, NULL},
        {"3 3\n0 1\n1 3\n2 3\n", "3-1 3-2 0-1", NULL, NULL},
        {"5 0\n", "5-0", NULL, NULL},
        {"2 1\n1 2\n", "2-1", NULL, NULL},
        {"9 2\n2 1\n2 3\n3 1\n1 4\n4 5\n", "9-2 2-1 2-3 1-3 1-4 4-5", NULL, NULL},
        {"9 8\n8 1\n2 3\n3 1\n1 4\n4 5\n", "9-8 8-1 1-3 1-4 2-3 4-5", NULL, NULL},
        {"% sym unweighted\n4 2\n1 2\n1 3\n", "4-2 2-1 1-3", NULL, NULL},
        {"3 2\n0 1\n1 2\n", "3-2 2-1 0-1", "format=edgelist", NULL},
    };
    assert_files_read("edgelist", FILES, COUNT_OF(FILES));
}

static void an_adjacency_list_that_nearly_passes_as_metis_is_left_alone(void **state)
{
    (void)state;
    assert_read_as(read_string("6 4\n5\n4 3\n3 2\n2\n1\n", NULL), "6-4 4-3 5 3-2 1");
}

static void two_likely_readings_are_both_named(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"4 3\n1 2\n2 3\n3 4\n", DIA_AMBIGUOUS, 1,
         "add format=orca. If it is an edge, add format=edgelist", NULL},
        {"9 30\n0 1\n1 2\n2 3\n3 4\n0 8\n", DIA_AMBIGUOUS, 1, "5 edges follow it, and not 30",
         NULL},
        {"9 30\n0 1\n1 2\n2 3\n3 4\n0 8\n7", DIA_AMBIGUOUS, 1, "cut off", NULL},
        {"9 9 30\n1 2 1\n2 3 1\n3 4 1\n1 9 1\n2 9 1\n", DIA_AMBIGUOUS, 1, "cut off", NULL},
        {"4 4 3\n1 4 7\n2 3 7\n1 1 7\n", DIA_AMBIGUOUS, 1, "format=mtx", NULL},
        {"3 3\n2 3\n1 3\n1 2\n", DIA_AMBIGUOUS, 1,
         "format=metis. If each is an edge, add format=orca", NULL},
        {"6 15\n2 3 4 5 6\n1 3 4 5 6\n1 2 4 5 6\n1 2 3", DIA_AMBIGUOUS, 1, "METIS", NULL},
        {"5 5\n2 3 4 5\n1 3\n1 2\n1\n2\n", DIA_AMBIGUOUS, 1, "format=adjlist", NULL},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"p edge 3 4\ne 1 2\ne 2 3\n", DIA_BAD_INPUT, 3, "calls for 4 edges, but there are 2",
         NULL},
        {"p edge 3 1\ne 1 2\ne 2 3\n", DIA_BAD_INPUT, 3, "calls for 1 edges", NULL},
        {"p edge 3 1\ne 0 2\n", DIA_BAD_INPUT, 2, "from 1 to 3", NULL},
        {"p edge 3 1\ne 1", DIA_BAD_INPUT, 2, "missing", NULL},
        {"p edge 3 1\ne 1 2\nq 1 2\n", DIA_BAD_INPUT, 3, "not an edge", NULL},
        {"p edge 3 1\ne 1 2\np edge 3 1\n", DIA_BAD_INPUT, 3, "second problem", NULL},
        {"p edge 3 2e 1 2e 2 3", DIA_BAD_INPUT, 1, "--data-binary", NULL},
        {"c x\np cnf 3 1\n1 -2 0\n", DIA_BAD_INPUT, 2, "CNF", NULL},
        {"p hs 3 1\n1 2 3\n", DIA_BAD_INPUT, 1, "hitting set", NULL},
        {"15\nc x\np edge 3 1\nxyz\n", DIA_BAD_INPUT, 0, "binary", NULL},
        {"e 1 2\n", DIA_BAD_INPUT, 1, "p edge", "format=dimacs"},
        {"3 2\n2\n3\n2 1\n", DIA_BAD_INPUT, 3, "Vertex 2 and the vertices before it",
         "format=metis"},
        {"3 3\n2\n1 3\n2\n", DIA_BAD_INPUT, 4, "calls for 6 entries", "format=metis"},
        {"2 1\n2\n1\n1\n", DIA_BAD_INPUT, 4, "calls for 2 lists", "format=metis"},
        {"2 1\n2\n0\n", DIA_BAD_INPUT, 3, "from 1 to 2", "format=metis"},
        {"2 1 1\n2 5\n1\n", DIA_BAD_INPUT, 3, "weight", "format=metis"},
        {"2 1 2\n2\n1\n", DIA_BAD_INPUT, 1, "FMT", "format=metis"},
        {"3 2\n0 1\n2 3\n", DIA_BAD_INPUT, 3, "from 0 to 2", "format=orca"},
        {"3 2\n2 3\n0 1\n", DIA_BAD_INPUT, 3, "from 1 to 3", "format=orca"},
        {"0 1\n0 0\n", DIA_BAD_INPUT, 2, "no vertices", "format=orca"},
        {"a b\n", DIA_BAD_INPUT, 1, "VERTICES EDGES", "format=orca"},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

static void no_cut_goes_unnoticed(void **state)
{
    (void)state;
    assert_cuts_refused("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n", NULL);
    assert_cuts_refused("4 5\n2 3 4\n1 3 4\n1 2\n1 2\n", "format=metis");
    assert_cuts_refused("3 2 11\n9 2 5\n9 1 5 3 5\n9 2 5\n", "format=metis");
    assert_cuts_refused("4 3\n0 1\n1 2\n2 3\n", "format=orca");
}

static void declared_sizes_are_limited(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"p edge 2000000000 1\ne 1 2\n", DIA_TOO_LARGE, 1, "10000000 more than it mentions", NULL},
        {"p edge 10000003 1\ne 1 2\n", DIA_TOO_LARGE, 1, "mentions at most 2", NULL},
        {"p edge 2000000001 2000000001\ne 1 2\n", DIA_TOO_LARGE, 1, "more than 2000000000", NULL},
        {"p edge 99999999999999999999999 1\ne 1 2\n", DIA_TOO_LARGE, 1, "more than 2000000000",
         NULL},
        {"p edge 2000000000 2000000000\ne 1 2\n", DIA_BAD_INPUT, 2, "cut off", NULL},
        {"2000000000 1\n2\n1\n", DIA_TOO_LARGE, 1, "mentions", "format=metis"},
        {"2 9223372036854775809\n2\n1\n", DIA_BAD_INPUT, 3, "entries", "format=metis"},
        {"2000000000 1\n0 1\n", DIA_TOO_LARGE, 1, "mentions", "format=orca"},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

static void isolated_vertices_are_kept_within_the_budget(void **state)
{
    (void)state;
    static const char TEXT[] = "p edge 2000000 1\ne 1 2000000\n";
    read_result result = read_string(TEXT, NULL);
    assert_int_equal(dia_graph_vertices(result.graph), 2000000);
    assert_string_equal(dia_graph_name(result.graph, dia_graph_neighbours(result.graph, 0)[0]),
                        "2000000");
    dia_graph_free(result.graph);

    dia_run_options limits = {.budget = must_have(dia_budget_new(16 << 20, NULL, NULL))};
    assert_read_refused(read_content(TEXT, sizeof TEXT - 1, &limits, NULL), DIA_TOO_LARGE, 1,
                        "budget");
    dia_budget_free(limits.budget);
}

static void files_longer_than_the_sample_are_told_apart(void **state)
{
    (void)state;
    enum { N = 3 * 256 };
    content cycle = {0}, commented = {0};
    content_print(&cycle, "%d %d\n", N + 1, N);
    for (int v = 0; v < N; v++) {
        content_print(&cycle, "%d %d\n", (v + N - 1) % N + 1, (v + 1) % N + 1);
        content_print(&commented, "c line %d\n", v);
    }
    assert_read_refused(read_string(cycle.data, NULL), DIA_AMBIGUOUS, 1, "format=metis");
    content_print(&commented, "p edge 4 2\ne 1 2\ne 2 3\n");
    assert_read_as(read_string(commented.data, NULL), "1-2 2-3 4");
    free(cycle.data);
    free(commented.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dimacs_and_pace_are_read),
        cmocka_unit_test(metis_is_read_with_every_format_code),
        cmocka_unit_test(a_line_of_sizes_is_no_edge),
        cmocka_unit_test(edge_lists_are_left_alone),
        cmocka_unit_test(an_adjacency_list_that_nearly_passes_as_metis_is_left_alone),
        cmocka_unit_test(two_likely_readings_are_both_named),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(no_cut_goes_unnoticed),
        cmocka_unit_test(declared_sizes_are_limited),
        cmocka_unit_test(isolated_vertices_are_kept_within_the_budget),
        cmocka_unit_test(files_longer_than_the_sample_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
