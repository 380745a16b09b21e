/* Matrix Market, strict and loose. */
#include "support/readings.h"

#define COORDINATE(kind) "%%MatrixMarket matrix coordinate " kind "\n"
#define ARRAY(kind) "%%MatrixMarket matrix array " kind "\n"

static void entries_of_every_field_and_symmetry_are_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {COORDINATE("pattern symmetric") "%\n% a path\n\n4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL,
         NULL},
        {COORDINATE("pattern symmetric") "4 4 2\n1 2\n 002\t3 ", "1-2 2-3 4", NULL, NULL},
        {COORDINATE("real general") "4 4 4\n1 2 .5\n2 1 -1e-999\n2 3 1D+2\n4 4 0\n", "1-2 2-3 4",
         NULL, "Directions"},
        {COORDINATE("integer skew-symmetric") "4 4 2\n2 1 -7\n3 2 7\n", "1-2 2-3 4", NULL,
         "Values"},
        {COORDINATE("complex hermitian") "4 4 2\n2 1 0 1\n3 2 nan -inf\n", "1-2 2-3 4", NULL, NULL},
        {COORDINATE("real general") "4 4 3\n1 2 1\n2 3 1\n3 4 -0.0e5\n", "1-2 2-3 4", "zeros=drop",
         "not read as edges: 1"},
        {COORDINATE("real general") "3 3 2\n1 2 1\n2 3 0\n", "1-2 2-3", "zeros=keep",
         "were read as edges: 1"},
        {COORDINATE("pattern general") "2 3 3\n1 1\n2 1\n2 2\n", "r1-c1 r2-c1 r2-c2 c3", NULL,
         "bipartite"},
        {COORDINATE("pattern general") "0 0 0\n", "", NULL, NULL},
    };
    assert_files_read("mtx", FILES, COUNT_OF(FILES));
}

static void arrays_are_read_by_columns(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {ARRAY("real general") "3 3\n0\n1\n0\n0\n0\n0\n0\n2.5\n0\n", "1-2 2-3", NULL, NULL},
        {ARRAY("integer symmetric") "4 4\n9\n1\n0\n0\n9\n1\n0\n9\n0\n9\n", "1-2 2-3 4", NULL, NULL},
        {ARRAY("real skew-symmetric") "4 4\n1 0 0\n1 0\n0\n", "1-2 2-3 4", NULL, NULL},
        {ARRAY("complex skew-symmetric") "2 2\n0 0\n0 1\n0 0\n", "1-2", NULL, NULL},
        {ARRAY("complex hermitian") "3 3\n0 0\n0 1\n0 0\n0 0\n1 0\n0 0\n", "1-2 2-3", NULL, NULL},
        {ARRAY("real general") "2 3\n1\n0\n0\n0\n1\n1\n", "r1-c1 r1-c3 r2-c3 c2", NULL, NULL},
        {ARRAY("real skew-symmetric") "2 2\n0\n", "1-2", "zeros=keep", NULL},
        {ARRAY("real skew-symmetric") "4 4\n1 2 3 4 5 6\n", "1-2 1-3 1-4 2-3 2-4 3-4", NULL,
         "threshold"},
    };
    assert_files_read("mtx", FILES, COUNT_OF(FILES));
}

static void loose_banners_and_sizes_are_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"%MatrixMarket matrix coordinate pattern symmetric \n4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL,
         NULL},
        {"\n% matrixmarket MATRIX Coordinate\n4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL, NULL},
        {COORDINATE("pattern symmetric") "4 4 2\n2 1 7\n3 2 8\n", "1-2 2-3 4", NULL, NULL},
        {COORDINATE("real symmetric") "4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL, NULL},
        {COORDINATE("pattern symmetric") "% 4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL, "comment"},
        {COORDINATE("pattern symmetric") "% 2 4 4\n2 1\n3 2\n", "1-2 2-3 4", NULL, "comment"},
        {COORDINATE("pattern symmetric") "4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL, "two numbers"},
        {COORDINATE("pattern symmetric") "4 4\n2 1\n3 2\n", "1-2 2-3 4", NULL, "two numbers"},
        {COORDINATE("pattern symmetric") "2 1\n7 2\n", "2-1 2-7", NULL, "no line of sizes"},
        {COORDINATE("pattern general") "2 2\n2 1\n1 2\n1 1\n", "1-2", NULL, "two numbers"},
        {"4 4 2\n2 1\n3 2\n", "1-2 2-3 4", NULL, "no banner"},
        {"4 4 2\n2 1 5\n3 2 6\n", "1-2 2-3 4", "format=mtx", NULL},
    };
    assert_files_read("mtx", FILES, COUNT_OF(FILES));
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {COORDINATE("real general") "3 3 3\n1 1 0\n1 2 0\n2 3 0.0\n", DIA_AMBIGUOUS, 4,
         "2 in all, from line 4. If they are edges, add zeros=keep. If not, add zeros=drop", NULL},
        {COORDINATE("pattern general") "3 3 1\n0 1\n", DIA_BAD_INPUT, 3,
         "\"0\" is not a vertex number from 1 to 3", NULL},
        {COORDINATE("pattern general") "2 3 1\n3 1\n", DIA_BAD_INPUT, 3, "from 1 to 2", NULL},
        {COORDINATE("pattern general") "3 3 1\n1 18446744073709551618\n", DIA_BAD_INPUT, 3,
         "not a vertex", NULL},
        {COORDINATE("pattern general") "3 3 2\n1 2\n", DIA_BAD_INPUT, 3, "cut off", NULL},
        {COORDINATE("pattern general") "3 3 1\n1 2\n2 3\n", DIA_BAD_INPUT, 4,
         "calls for 1 entries, but there are 2", NULL},
        {COORDINATE("pattern general") "3 3 2\n1 2\n2 3 0\n", DIA_BAD_INPUT, 4, "has a value",
         NULL},
        {COORDINATE("real general") "3 3 1\n1 2 1,5\n", DIA_BAD_INPUT, 3, "not a number", NULL},
        {COORDINATE("pattern symmetric") "2 3 0\n", DIA_BAD_INPUT, 2, "square", NULL},
        {COORDINATE("pattern general") "4 9\n1 2\n2 3\n", DIA_BAD_INPUT, 4, "cut off", NULL},
        {COORDINATE("pattern general") "a b\n", DIA_BAD_INPUT, 2, "neither", NULL},
        {"%%MatrixMarket vector coordinate real general\n3 1\n1 1\n", DIA_BAD_INPUT, 1,
         "\"vector\"", NULL},
        {"%%MatrixMarket matrix coordinate real general3 3 11 2 1", DIA_BAD_INPUT, 1,
         "--data-binary", NULL},
        {ARRAY("real general") "1 1\n1\n1\n", DIA_BAD_INPUT, 4, "calls for 1 values", NULL},
        {ARRAY("real general") "0 5\n1\n", DIA_BAD_INPUT, 3, "calls for 0 values", NULL},
        {ARRAY("real general") "1 1\nnan\n", DIA_BAD_INPUT, 3, "not a number", NULL},
        {ARRAY("real general") "2000000000 2000000000\n1\n", DIA_BAD_INPUT, 3, "cut off", NULL},
        {ARRAY("real general") "0 2000000000\n", DIA_TOO_LARGE, 2, "mentions", NULL},
        {COORDINATE("pattern general") "2000000000 2000000000 1\n1 2\n", DIA_TOO_LARGE, 2,
         "mentions", NULL},
        {COORDINATE("pattern general") "2000000000 5 9000000000\n1 2\n", DIA_TOO_LARGE, 2,
         "2000000000 vertices", NULL},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

static void no_cut_goes_unnoticed(void **state)
{
    (void)state;
    assert_cuts_refused(ARRAY("complex general") "2 2\n1 1\n0 1\n1 0\n0 0\n", NULL);
    assert_cuts_refused(COORDINATE("real general") "3 3 2\n1 2 4\n2 3 5\n", NULL);
}

static void files_that_take_two_passes_may_be_long(void **state)
{
    (void)state;
    enum { N = 300 };
    content files[2] = {{0}};
    content_print(&files[0], "%s%d %d\n", ARRAY("real skew-symmetric"), N, N);
    content_print(&files[1], "%s%d %d\n", COORDINATE("pattern symmetric"), N, N);
    for (int j = 1; j <= N; j++) {
        for (int i = j + 1; i <= N; i++) {
            content_print(&files[0], "-1.5\n");
            content_print(&files[1], "%d %d\n", i, j);
        }
    }
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        read_result result = read_string(files[i].data, NULL);
        assert_int_equal(result.status, DIA_OK);
        assert_int_equal(dia_graph_edges(result.graph), N * (N - 1) / 2);
        dia_graph_free(result.graph);
        free(files[i].data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entries_of_every_field_and_symmetry_are_read),
        cmocka_unit_test(arrays_are_read_by_columns),
        cmocka_unit_test(loose_banners_and_sizes_are_read),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(no_cut_goes_unnoticed),
        cmocka_unit_test(files_that_take_two_passes_may_be_long),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
