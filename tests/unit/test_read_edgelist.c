/* Edge lists: what is read, what is noted, and what is refused. */
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void every_way_to_save_a_list_gives_one_graph(void **state)
{
    (void)state;
    static const char *const FILES[] = {
        "1 2\n2 3\n1 3\n",
        "1 2\n2 3\n1 3",
        "1 2\r\n2 3\r\n1 3\r\n",
        "1 2\r2 3\r1 3\r",
        "\xEF\xBB\xBF"
        "1 2\n2 3\n1 3\n",
        "# Directed graph\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n1\t3\n",
        "% sym unweighted\n% 3 3 3\n1 2 \n2 3 \n1 3 \n",
        "\n \t\n  1   2\t\n\n\t2 \t 3\n1 3\n\n\n",
        "1 2 0.5\n2 3 -1e-3\n1 3 0\n",
        "1 2\t1\t1082040961\n2 3\t1\t1082155839\n1 3\t1\t1082414391\n",
        "1 2 friend\n2 3 foe\n1 3 friend\n",
        "1 2 {}\n2 3 {'weight': 4, 'colour': 'red'}\n1 3 {}\n",
        "1 2 # the first, caf\xE9\n2 3\n# in between\n1 3\n",
        "#node1\tnode2\tscore\n1\t2\t0.9\n2\t3\t0.4\n1\t3\t0.7\n",
    };
    for (size_t i = 0; i < COUNT(FILES); i++) {
        assert_read_as(read_string(FILES[i], NULL), "1-2 1-3 2-3");
        assert_read_as(read_string(FILES[i], "edgelist"), "1-2 1-3 2-3");
    }
}

static void names_keep_their_spelling(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"007 7\n7 7.0\n+7 -7\n0 00\n", "007-7 7-7.0 +7--7 0-00"},
        {"1 4294967297\n2147483648 2147483647\n", "1-4294967297 2147483648-2147483647"},
        {"18446744073709551617 1\n1 1:\n", "18446744073709551617-1 1-1:"},
        {"a A\nA é\né 東京\n東京 😀\n", "a-A A-é é-東京 東京-😀"},
        {"a#b c%\na#b #tag\n", "a#b-c% a#b-#tag"},
        {"sp|P1|X sp|P2|Y\nsp|P1|X sp|P3|Z\n", "sp|P1|X-sp|P2|Y sp|P1|X-sp|P3|Z"},
        {"node1 node2\nnode2 node3\n", "node1-node2 node2-node3"},
        {"c p\np e\ne graph\n", "c-p p-e e-graph"},
        {"a hub 0.5\nb hub 2\nc hub 1\n", "a-hub hub-b hub-c"},
        {"2 1\n1 2\n", "2-1"},
        {"a b", "a-b"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        assert_read_as(read_string(CASES[i][0], NULL), CASES[i][1]);
}

static void loops_and_repeats_are_counted(void **state)
{
    (void)state;
    read_result result = read_string("a b\nb a\nc c\na b\nb b\nb b\n", NULL);
    assert_string_equal(result.report.format, "edgelist");
    assert_int_equal(result.report.self_loops, 3);
    assert_int_equal(result.report.duplicate_edges, 2);
    assert_int_equal(result.report.note_count, 0);
    assert_read_as(result, "a-b c");
}

static void what_was_ignored_or_assumed_is_noted(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"1 2 5\n2 3 6\n", "first two columns"},
        {"# top\n1 2\n\n#a b\n2 3\n%c d\n", "2 in all, from line 4"},
        {"# Nodes: 4 Edges: 5\n1 2\n2 3\n", "declares 5 edges, but the file lists 2"},
        {"BRCA1 BRCA2\nTP53 MDM2\nTP53 ATM\n", "\"BRCA1 BRCA2\""},
        {"1 2\n1 3\n4 5\n6 7\n8 9\n10 11\n11 NA\n", "\"NA\""},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        read_result result = read_string(CASES[i][0], NULL);
        assert_int_equal(result.report.note_count, 1);
        assert_non_null(strstr(result.report.notes[0], CASES[i][1]));
        dia_graph_free(result.graph);
    }
}

static void a_broken_file_is_refused_at_its_line(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint64_t line;
        const char *words;
    } CASES[] = {
        {"1 2\n2 3\n4\n", 3, "only one name: \"4\""},
        {"# c\r\n\r\n4\r\n1 2\r\n", 3, "only one name"},
        {"1 2\n2", 2, "only one name"},
        {"é b\nb caf\xE9\n", 2, "UTF-8"},
        {"é b\nb \xED\xA0\x80\n", 2, "UTF-8"},
        {"a b\nb c\x1B\n", 2, "control character"},
        {"a b\nb c\u00A0\n", 2, "no-break space"},
        {"a b\n\uFEFFb c\n", 2, "byte-order mark"},
        {"", 0, "empty"},
        {"\xEF\xBB\xBF", 0, "empty"},
        {" \n\n# nothing\n", 0, "empty"},
        {"1 21 32 3", 1, "--data-binary"},
        {"1 22 3", 1, "--data-binary"},
        {"1 2 {}2 3 {}", 1, "--data-binary"},
        {"# Nodes: 31 22 3", 0, "--data-binary"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        for (int named = 0; named < 2; named++)
            assert_read_refused(read_string(CASES[i].text, named ? "edgelist" : NULL),
                                DIA_BAD_INPUT, CASES[i].line, CASES[i].words);
    }
    assert_read_refused(read_content("a b\nc\0d e\n", 10, NULL, NULL), DIA_BAD_INPUT, 2, "NUL");
}

static read_result read_with_long_run(const char *before, size_t length)
{
    content file = {0};
    content_print(&file, "a b\n%s", before);
    content_repeat(&file, 'x', length);
    content_print(&file, "\nb c\n");
    read_result result = read_string(file.data, NULL);
    free(file.data);
    return result;
}

static void names_and_lines_may_reach_their_limits(void **state)
{
    (void)state;
    read_result result = read_with_long_run("a ", DIA_MAX_NAME_BYTES);
    assert_int_equal(strlen(dia_graph_name(result.graph, 2)), DIA_MAX_NAME_BYTES);
    dia_graph_free(result.graph);
    assert_read_refused(read_with_long_run("a ", DIA_MAX_NAME_BYTES + 1), DIA_BAD_INPUT, 2, "4096");
    assert_read_as(read_with_long_run("#", DIA_MAX_LINE_BYTES - 1), "a-b b-c");
    assert_read_refused(read_with_long_run("#", DIA_MAX_LINE_BYTES), DIA_BAD_INPUT, 2, "1048576");
}

static void other_formats_are_refused_by_name(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"a 2\nb {}\nc {}\n", "multiline"},
        {"It was a dark night, and the rain fell.\nNobody came to the door at all.\n", "prose"},
        {"digraph G {\na -> b\n}\n", "Graphviz"},
        {"<!DOCTYPE html>\n<html lang>\n", "web page"},
        {"version https://git-lfs.example/spec/v1\noid sha256:ab\nsize 12\n", "Git LFS"},
        {"--B\r\nContent-Disposition: form-data\r\n\r\n1 2\r\n--B--\r\n", "multipart"},
        {"PK\3\4 x\n", "zip"},
        {"BZh91AY&SY x\n", "bzip2"},
        {"\xFD\x37zXZ x\n", "xz"},
        {"\x28\xB5\x2F\xFD x\n", "zstd"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        assert_read_refused(read_string(CASES[i][0], NULL), DIA_BAD_INPUT, 0, CASES[i][1]);
}

static void lookalikes_are_read_only_on_request(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"Ann Lee E1 {}\nBo Li E1 {}\n", "spaces"},
        {"0 7 8\n1 7 9\n2 8 9\n3 8 6\n4 9 6\n", "columns=2,3"},
        {"0 a b\n1 b c\n", "third column"},
        {"drug1 binds p1\ndrug1 binds p2\ndrug2 binds p1\n", "format=sif"},
        {"5 7 9\n9 5 6\n7 6 5\n6 9 7\n", "format=adjlist"},
        {"\ta\t1.5\n\tb\t2.5\n", "a value for each vertex"},
        {"e 1 2\ne 2 3\n", "DIMACS"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        assert_read_refused(read_string(CASES[i][0], NULL), DIA_AMBIGUOUS, 1, CASES[i][1]);
        read_result result = read_string(CASES[i][0], "edgelist");
        assert_int_equal(result.status, DIA_OK);
        dia_graph_free(result.graph);
    }
    assert_read_refused(read_string("# a\nb 7\nc 2\n# b\nc 3\n", NULL), DIA_AMBIGUOUS, 2, "LGL");
    assert_read_refused(read_string("5 6\n6 7 8\n", NULL), DIA_AMBIGUOUS, 2, "format=adjlist");
    assert_read_as(read_string("5 6\n6 7 8\n", "edgelist"), "5-6 6-7");
    assert_read_as(read_string("from to\n\"a\" b,c\n", "edgelist"), "from-to \"a\"-b,c");
}

static void long_comments_and_rows_hide_no_lookalike(void **state)
{
    (void)state;
    content commented = {0}, wide = {0};
    for (int i = 0; i < 50000; i++)
        content_print(&commented, "# a long licence\n");
    content_print(&commented, "source target\na b\n");
    assert_read_as(read_string(commented.data, NULL), "a-b");
    for (int i = 1; i <= 200000; i++)
        content_print(&wide, "0.25%c", i % 100000 ? ' ' : '\n');
    assert_read_refused(read_string(wide.data, NULL), DIA_AMBIGUOUS, 1, "format=matrix");
    free(commented.data);
    free(wide.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_to_save_a_list_gives_one_graph),
        cmocka_unit_test(names_keep_their_spelling),
        cmocka_unit_test(loops_and_repeats_are_counted),
        cmocka_unit_test(what_was_ignored_or_assumed_is_noted),
        cmocka_unit_test(a_broken_file_is_refused_at_its_line),
        cmocka_unit_test(names_and_lines_may_reach_their_limits),
        cmocka_unit_test(other_formats_are_refused_by_name),
        cmocka_unit_test(lookalikes_are_read_only_on_request),
        cmocka_unit_test(long_comments_and_rows_hide_no_lookalike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
