/* GML. */
#include "read/nesting.h"
#include "support/nested.h"

static void nodes_and_edges_are_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"graph [ ]", "", NULL, NULL},
        {"# by hand\nCreator \"a [ b\"\nVersion 1\ngraph\n[\nnode\n[\nid 1\n]\nnode [ id -2 ] node "
         "[ id 3 ]\nedge [ target 1 source -2 ]\n]\n",
         "1--2 3", NULL, NULL},
        {"graph[edge[source 2 target 1]node[id 1]node[id 2]]", "1-2", NULL, NULL},
        {"graph [ nodes 5 node \"x\" x [ node [ id 9 ] ]\nnode [ source 7 graphics [ id 8 label "
         "\"] #\" ] id 1 w NAN ] node [ id 2 w -INF ]\nedge [ id 4 x [ source 5 ] source 1 target "
         "2 note \"a\nb\" ] ]",
         "1-2", NULL, NULL},
        {"graph [ node [ id 1 ] edge [ source 1 target \"b\" ] ]", "1-b", NULL, "not declared"},
        {"graph [ node [ id 1 ] node [ id 1 ] node [ id 2 ] edge [ source 2 target 3 ] ]", "1 2-3",
         NULL, "repeat"},
        {"graph [ Node [ id 1 ] NODE [ id 2 ] Edge [ Source \"x\" source 1 target 2 ] ]", "1-2",
         NULL, NULL},
        {"graph [ directed 1 ]", "", NULL, "directions"},
        {"graph [ edge [ source 1 target 2 value 0 ] ]", "1-2", NULL, "weights"},
        {"graph [ node [ id 1 isGroup 1 ] node [ id 2 gid 1 ] ]", "1 2", NULL, "Nested"},
        {"graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n", "1", "index=0", "only index=0"},
        {"graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n", "2", "index=1", NULL},
    };
    assert_files_read("gml", FILES, sizeof FILES / sizeof *FILES);
}

static void labels_name_vertices_if_they_tell_them_apart(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"graph [ node [ id 0 label \"1\" ] node [ label 0 id 1 ] node [ id 2 label \"c\" ]\nedge "
         "[ source 0 target 2 ] ]",
         "1-c 0", NULL, "by their labels"},
        {"graph [ node [ id 0 label \"&#233;&#x4E2D;&#128512;&ouml;&amp;lt;&quot;\" ]\nnode [ id 1 "
         "label \"R&D; &#0; &#xD800; &#; &\" ] ]",
         "é中😀ö&lt;\" R&D; &#0; &#xD800; &#; &", NULL, NULL},
        {"graph [ node [ id 0 label \"é\" ] node [ id 1 label \"&#233;\" ] ]", "0 1", NULL,
         "by their ids"},
        {"graph [ node [ id 0 label \"a\" ] node [ id 1 label \"\" ] ]", "0 1", NULL,
         "by their ids"},
        {"graph [ node [ id 0 label \"1\" ] edge [ source 0 target 1 ] ]", "0-1", NULL,
         "by their ids"},
    };
    assert_files_read("gml", FILES, sizeof FILES / sizeof *FILES);
}

static void an_edge_list_may_name_a_vertex_graph(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"graph theory\ntheory graph\n", "graph-theory", NULL, NULL},
    };
    assert_files_read("edgelist", FILES, sizeof FILES / sizeof *FILES);
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n", DIA_AMBIGUOUS, 2,
         "index=0 for the one at line 1, index=1 for the one at line 2", NULL},
        {"graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n", DIA_BAD_INPUT, 0,
         "the last is index=1", "index=2"},
        {"Creator \"x\"\n", DIA_BAD_INPUT, 0, "no graph", "format=gml"},
        {"graph [\nnode [ label \"a\" ] ]", DIA_BAD_INPUT, 2, "no id", NULL},
        {"graph [\nnode [ id 1 id 2 ] ]", DIA_BAD_INPUT, 2, "two ids", NULL},
        {"graph [\nnode [ id [ a 1 ] ] ]", DIA_BAD_INPUT, 2, "is a list", NULL},
        {"graph [\nnode [ id \"\" ] ]", DIA_BAD_INPUT, 2, "empty", NULL},
        {"graph [\nedge [ source 1 ] ]", DIA_BAD_INPUT, 2, "no target", NULL},
        {"graph [\nnode [ id ] ]", DIA_BAD_INPUT, 2, "where a value belongs", NULL},
        {"graph [\nnode [ id 1 2 ] ]", DIA_BAD_INPUT, 2, "where a key belongs", NULL},
        {"graph [ ]\n]", DIA_BAD_INPUT, 2, "where a key belongs", NULL},
        {"graph [ ]\nedge [ source 1 target 2 ]", DIA_BAD_INPUT, 2, "outside", NULL},
        {"graph [\nnode [ label \"a ]\n]\n", DIA_BAD_INPUT, 2, "quotation mark", NULL},
        {"graph [\nnode [\nid 1\n", DIA_BAD_INPUT, 3, "began at line 2", NULL},
        {"graph [\nhyperedge [ ] ]", DIA_BAD_INPUT, 2, "hyperedge", NULL},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void every_cut_is_refused(void **state)
{
    (void)state;
    assert_cuts_refused("graph [\nnode [ id 1 label \"a b\" ]\nedge [ source 1 target 22 ]\n]\n",
                        NULL);
}

static void a_block_may_end_anywhere(void **state)
{
    (void)state;
    assert_read_across_blocks("graph [",
                              "# c\nnode [ id 10 label \"&#233;\nx\" ] node [ id 2 label b ] edge "
                              "[ source 10 target 2 ] ]",
                              "é\nx-b");
}

static void limits_hold(void **state)
{
    (void)state;
    assert_read_as(read_padded("graph [ node [ id 1 label \"", 'x', DIA_MAX_LINE_BYTES, "\" ] ]"),
                   "1");
    assert_read_refused(
        read_padded("graph [ node [ id 1 label \"", 'x', DIA_MAX_LINE_BYTES + 1, "\" ] ]"),
        DIA_BAD_INPUT, 1, "limit");
    assert_read_refused(read_padded("graph [ node [ id ", '1', DIA_MAX_NAME_BYTES + 1, " ] ]"),
                        DIA_BAD_INPUT, 1, "longer than");
    assert_read_as(read_nested("graph [", "a [", "]", MAX_NESTING - 1, "]"), "");
    assert_read_refused(read_nested("graph [", "a [", "]", MAX_NESTING, "]"), DIA_BAD_INPUT, 1,
                        "nests deeper");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_and_edges_are_read),
        cmocka_unit_test(labels_name_vertices_if_they_tell_them_apart),
        cmocka_unit_test(an_edge_list_may_name_a_vertex_graph),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(every_cut_is_refused),
        cmocka_unit_test(a_block_may_end_anywhere),
        cmocka_unit_test(limits_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
