/* Graphs as {"edges": [...], "vertices": [...]}. */
#include "read/source.h"
#include "support/files.h"

#include <stdlib.h>

static void edges_and_vertices_are_read(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"{\"edges\": []}", ""},
        {"[[1, 2], [\"a\", 2]]", "1-2 2-a"},
        {"[[\"Source\", \"Target\"], [1, 2]]", "1-2"},
        {"{\"links\": [[1, 2]]}", "1-2"},
        {"{\"nodes\": [\"a\", \"b\", \"c\"], \"edges\": [[\"a\", \"b\"]]}", "a-b c"},
        {"{\"edges\": [[\"c\", \"b\"]], \"name\": {}, \"nodes\": [\"a\", \"b\", \"c\"]}", "a b-c"},
        {"{\"directed\": false, \"links\": [[5, 6]], \"nodes\": [{\"id\": 5}, {\"id\": 6}]}",
         "5-6"},
        {"{\"nodes\": [\"a\", \"b\", \"c\"], \"links\": [[0, 2]]}", "a-c b"},
        {"[{\"source\": 1, \"target\": 2, \"weight\": null}, {\"source\": 2, \"target\": 3}]",
         "1-2 2-3"},
        {"[{\"Source\": \"a\", \"Target\": \"b\", \"Id\": 0}]", "a-b"},
        {"[{\"id\": 7, \"from\": \"a\", \"to\": \"b\"}]", "a-b"},
        {"[{\"source\": 1, \"target\": 2, \"text\": \"\\ud83d\", \"name\": \"\\ude00\\ud83d\"}]",
         "1-2"},
        {"\xEF\xBB\xBF\r\n {\"edges\": [[1, 2], [\"2\", \"a b\"]]}\n", "1-2 2-a b"},
        {"{\"vertices\": [\"z\", 1], \"edges\": [[1, 2]]}", "z 1-2"},
        {"{\"edges\": [[1, 1.0], [1e0, -0], [\"01\", 0]]}", "1-1.0 1e0--0 01-0"},
        {"{\"edges\": [[9007199254740993, 9007199254740992]]}",
         "9007199254740993-9007199254740992"},
        {"{\"edges\": [[\"\\u00e9\", \"é\"], [\"\\ud83d\\ude00\", \"\\\\ud83d\\n\"]]}",
         "é 😀-\\ud83d\n"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_read_as(read_string(CASES[i][0], NULL), CASES[i][1]);
}

static void a_declared_vertex_is_no_loop(void **state)
{
    (void)state;
    read_result result =
        read_string("{\"edges\": [[1, 2], [2, 1], [3, 3]], \"vertices\": [1, 4, 4]}", NULL);
    assert_string_equal(result.report.format, "json");
    assert_int_equal(result.report.self_loops, 1);
    assert_int_equal(result.report.duplicate_edges, 1);
    assert_read_as(result, "1-2 3 4");
}

static void any_other_json_is_refused_at_its_line(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"\n[]", "array of two names"},
        {"[[1, 2],\n[0, 1, 1]]", "exactly two"},
        {"[[1, 2],\n[3, [1, 2]]]", "exactly two"},
        {"[[1, 2]]\n[[2, 3]]", "broken"},
        {"{\"edges\": [[1, 2]],\r[", "broken"},
        {"{\"edges\": [[1, 2],\r[1]]}", "exactly two"},
        {"{\"edges\": [[1, 2],\r\n[1]]}", "exactly two"},
        {"{\"nodes\": [1], \"links\": [\n[1]]}", "exactly two"},
        {"{\"nodes\": [1], \"links\": [\n[1, 2, 3]]}", "exactly two"},
        {"{\"nodes\": [1], \"links\": [\n[1, [2, 3]]]}", "exactly two"},
        {"{\"nodes\": [\n{\"id\": \"\\ud83dx\"}], \"links\": []}", "surrogate"},
        {"{\n}", "must have \"edges\""},
        {"{\"vertices\": [1]\n}", "must have \"edges\""},
        {"{\"edges\": [[1, 2]],\n\"verts\": [3]}", "\"verts\" is unknown"},
        {"{\"edges\": [[1, 2]],\n\"links\": [[2, 3]]}", "repeated"},
        {"{\"edges\": [],\n\"edges\": []}", "repeated"},
        {"{\"edges\":\nnull}", "must be an array"},
        {"{\"edges\": [\n1, 2]}", "array of two names"},
        {"{\"edges\": [[1, 2],\n[1]]}", "exactly two"},
        {"{\"edges\": [[1, 2],\n[1, 2, 3]]}", "exactly two"},
        {"{\"edges\": [[1, 2],\n[1, true]]}", "exactly two"},
        {"{\"edges\": [\n[[[[[[", "exactly two"},
        {"{\"edges\": [], \"vertices\": [\n[1]]}", "Each vertex"},
        {"{\"edges\": [\n[\"\", 1]]}", "empty"},
        {"{\"edges\": [\n[\"a\\u0000b\", 1]]}", "NUL"},
        {"{\"edges\": [\n[\"\\ud83d\", 1]]}", "surrogate"},
        {"{\"edges\": [\n[\"\\ud83d\\u0041\", 1]]}", "surrogate"},
        {"{\"edges\": [\n[\"\\ude00\", 1]]}", "surrogate"},
        {"{\"edges\": [[1, 2]\n[2, 3]]}", "broken"},
        {"{\"edges\": []}\n{\"edges\": [[1, 2]]}", "broken"},
        {"{\"edges\": [[1, 2],\n[2,", "cut off"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_read_refused(read_string(CASES[i][0], NULL), DIA_BAD_INPUT, 2, CASES[i][1]);
    assert_read_refused(read_string("", "json"), DIA_BAD_INPUT, 1, "empty");
}

static void a_block_may_end_within_any_token(void **state)
{
    (void)state;
    static const char JSON[] = "{\"edges\": [[\"\\ud83d\\ude00é\", 12.50], [12.50, \"x\"]]}";
    for (size_t before = 0; before < sizeof JSON; before++) {
        content file = {0};
        content_repeat(&file, ' ', SOURCE_BLOCK - before);
        content_add(&file, JSON, sizeof JSON - 1);
        assert_read_as(read_string(file.data, NULL), "😀é-12.50 12.50-x");
        free(file.data);
    }
}

static void an_endless_string_is_not_held(void **state)
{
    (void)state;
    content file = {0};
    content_print(&file, "{\"edges\": [[\"");
    content_repeat(&file, 'x', 2 * DIA_MAX_LINE_BYTES);
    assert_read_refused(read_string(file.data, NULL), DIA_BAD_INPUT, 1, "missing quotation mark");
    free(file.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_and_vertices_are_read),
        cmocka_unit_test(a_declared_vertex_is_no_loop),
        cmocka_unit_test(any_other_json_is_refused_at_its_line),
        cmocka_unit_test(a_block_may_end_within_any_token),
        cmocka_unit_test(an_endless_string_is_not_held),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
