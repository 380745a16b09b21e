/* What stands around a table's rows: unusual headers, sizes, footers, and a matrix's other columns.
 */
#include "read/source.h"
#include "support/readings.h"

#include <stdlib.h>
#include <string.h>

#define GENES "TP53 MDM2\nTP53 ATM\n"
#define GENE_GRAPH "TP53-MDM2 TP53-ATM"
#define PEOPLE "Ann,Bo\nAnn,Cy\nAnn,Di\nAnn,Ed\nBo,Cy\nBo,Di\nBo,Ed\nCy,Di\n"
#define PEOPLE_GRAPH "Ann-Bo Ann-Cy Ann-Di Ann-Ed Bo-Cy Bo-Di Bo-Ed Cy-Di"
#define PATH "a-b b-c"

static void unusual_headers_are_told_from_edges(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"ProteinA ProteinB\n" GENES, GENE_GRAPH, NULL, "header=no"},
        {"Locus_1 Locus_2\n" GENES, GENE_GRAPH, NULL, NULL},
        {"gene partner\n" GENES, GENE_GRAPH, NULL, NULL},
        {"bait,prey\nTP53,MDM2\nTP53,ATM\n", GENE_GRAPH, NULL, NULL},
        {"Character 1,Character 2\nJon Snow,Arya\n", "Jon Snow-Arya", NULL, NULL},
        {"col1,col2\na,b\nb,c\n", PATH, NULL, NULL},
        {"V1,V2\na,b\nb,c\n", PATH, NULL, NULL},
        {"\"X1\",\"X2\"\n\"a\",\"b\"\n\"b\",\"c\"\n", PATH, NULL, NULL},
        {"Column1;Column2;Column3\na;b;x\nb;c;x\n", PATH, NULL, NULL},
        {"lender,borrower\n" PEOPLE, PEOPLE_GRAPH, NULL, NULL},
        {"u,v\n" PEOPLE, PEOPLE_GRAPH, NULL, NULL},
        {" one | two \n-----+-----\n a   | b\n b   | c\n(2 rows)\n\n", PATH, NULL, "footer"},
        {"one two\n--- ---\na b\nb c\n\n(2 rows affected)\n", PATH, NULL, NULL},
        {"0,1\n1,2\n2,3\n", "0-1 1-2 2-3", NULL, "pandas"},
        {"9,7\n0,1\n1,2\n2,3\n3,4\n4,5\n", "9-7 0-1 1-2 2-3 3-4 4-5", NULL, "cut off"},
        {"Fay,Gus\n" PEOPLE, "Fay-Gus " PEOPLE_GRAPH, NULL, "header=yes"},
        {"USA,UK\n" PEOPLE, "USA-UK " PEOPLE_GRAPH, NULL, "header=yes"},
        {"bait,prey\nprey,b\n", "bait-prey prey-b", NULL, NULL},
        {"bait,prey\na,b\n", "bait-prey a-b", "header=no", NULL},
    };
    assert_files_read("csv", FILES, COUNT_OF(FILES));
    static const good_file EDGES[] = {
        {"BRCA1 BRCA2\n" GENES, "BRCA1-BRCA2 " GENE_GRAPH, NULL, "header=yes"},
        {"HLA-A HLA-B\n" GENES, "HLA-A-HLA-B " GENE_GRAPH, NULL, NULL},
        {"col1 col2\ncol3 col4\ncol4 col5\n", "col1-col2 col3-col4 col4-col5", NULL, NULL},
    };
    assert_files_read("edgelist", EDGES, COUNT_OF(EDGES));
}

static void sizes_may_have_a_comma(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"4,2\n0,1\n1,2\n", "0-1 1-2 3", NULL, "header=no"},
        {"4;2;\n0;1;0,5\n;;\n1;2;1,5\n", "0-1 1-2 3", NULL, "Weights"},
        {"4, 4, 3\n0, 1\n1, 2\n0, 2\n", "0-1 0-2 1-2 3", NULL, NULL},
        {"3,3\n1,2\n2,3\n1,3\n", "1-2 1-3 2-3", "format=orca", NULL},
        {"4 2\n0 1\n1 2\nTotal 2\n", "0-1 1-2 3", NULL, "footer"},
    };
    assert_files_read("orca", FILES, COUNT_OF(FILES));
    static const bad_file ASKED[] = {
        {"4,3\n1,2\n2,3\n3,4\n", DIA_AMBIGUOUS, 1, "orca. If it is an edge, add header=no", NULL},
        {"9,30\n0,1\n1,2\n2,3\n3,4\n0,8\n", DIA_AMBIGUOUS, 1, "and not 30", NULL},
    };
    assert_files_refused(ASKED, COUNT_OF(ASKED));
}

static void sizes_over_too_few_rows_are_noted(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"34 0\n", "34-0", NULL, "add format=orca"},
        {"34 0\n\n\n", "34-0", NULL, "add format=orca"},
        {"34 78\n", "34-78", NULL, "cut off"},
        {"34 78\n0 1\n0 2\n", "34-78 0-1 0-2", NULL, "cut off"},
        {"34 78\n2 3\n1 4\n", "34-78 2-3 1-4", NULL, "cut off"},
        {"34 78 0\n2 3 9\n1 4 9\n", "34-78 2-3 1-4", NULL, "cut off"},
    };
    assert_files_read("edgelist", FILES, COUNT_OF(FILES));
}

static void footers_are_no_edges(void **state)
{
    (void)state;
    static const good_file LISTS[] = {
        {"a b\nb c\nTotal 2\n", PATH, NULL, "Line 3 was skipped as a footer: \"Total 2\""},
        {"a b\nb c\n\n(2 rows)\n\n", PATH, NULL, "Line 4"},
        {"a b\nb c\n[2 rows x 2 columns]", PATH, NULL, NULL},
        {"a b\nb c\nNumber of edges: 2\n", PATH, NULL, NULL},
        {"a\tb\nb\tc\n2 rows in set (0.01 sec)\n", PATH, NULL, NULL},
        {"a Total\nb c\nTotal 2\n", "a-Total Total-2 b-c", NULL, NULL},
        {"a total\nb c\nsum total\n", "a-total total-sum b-c", NULL, NULL},
        {"a total 1\nb c 1\nsum total 5\n", "a-total total-sum b-c", NULL, NULL},
        {"a b\nb c\n2 Total\n", PATH " 2-Total", NULL, "sums up"},
        {"a b 1\nb c 1\ntotal number 5\n", PATH " total-number", NULL, NULL},
        {"1 2 links\n2 3 links\n3 4 links\n", "1-2 2-3 3-4", NULL, NULL},
        {"a b\nb c\nTotal 2\n", PATH " Total-2", "format=edgelist", NULL},
    };
    assert_files_read("edgelist", LISTS, COUNT_OF(LISTS));
    static const good_file TABLES[] = {
        {"from,to\na,b\nb,c\nTotal,2\n,\n", PATH, NULL, "footer"},
        {"from;to;weight\na;b;1,5\nb;c;1\nGrand Total;;2,5\n", PATH, NULL, NULL},
        {"\"a\",\"b\"\n\"b\",\"c\"\n\"Total\",2\n", PATH, "format=csv", NULL},
        {"kind,from,to\nsum,1,2\nsum,2,3\n", "1-2 2-3", NULL, NULL},
        {"from,to,note\na,b,\nb,c,\"paid\nTotal 2\"\n", PATH, NULL, NULL},
    };
    assert_files_read("csv", TABLES, COUNT_OF(TABLES));
    static const good_file INTERACTIONS[] = {
        {"a pp b\nb pp c\n(2 rows)\n", PATH, NULL, "footer"},
        {"1 links 2\n2 links 3\n3 links 4\n", "1-2 2-3 3-4", NULL, NULL},
    };
    assert_files_read("sif", INTERACTIONS, COUNT_OF(INTERACTIONS));
    static const bad_file SHORTENED[] = {
        {"a b\n.. ...\nb c\n\n[78 rows x 2 columns]\n", DIA_BAD_INPUT, 5, "more rows", NULL},
    };
    assert_files_refused(SHORTENED, COUNT_OF(SHORTENED));
}

/* Returns the number of edges in `top`, a path of `length` edges, and `bottom`. */
static uint64_t edges_around_path(const char *top, int length, size_t padding, const char *bottom)
{
    content file = {0};
    content_print(&file, "%s", top);
    for (int i = 0; i < length; i++)
        content_print(&file, "G%05d G%05d\n", i, i + 1);
    content_repeat(&file, '\n', padding);
    content_print(&file, "%s", bottom);
    read_result result = read_string(file.data, NULL);
    assert_string_equal(result.error, "");
    uint64_t edges = dia_graph_edges(result.graph);
    dia_graph_free(result.graph);
    free(file.data);
    return edges;
}

static void the_whole_file_decides_what_is_a_vertex(void **state)
{
    (void)state;
    enum { LENGTH = SOURCE_BLOCK / sizeof "G00000 G00001" - 1 };
    assert_int_equal(edges_around_path("bait prey\n", LENGTH, 0, "Total 7\n"), LENGTH);
    assert_int_equal(edges_around_path("bait prey\n", LENGTH, 0, "x prey\nx Total\nTotal 7\n"),
                     LENGTH + 4);
    for (size_t padding = 0; padding < 2 * sizeof "G00000 G00001"; padding++) {
        assert_int_equal(edges_around_path("", LENGTH, padding, "Total 7\n\n"), LENGTH);
        assert_int_equal(edges_around_path("", LENGTH, padding, "Total 7\nx y"), LENGTH + 2);
    }
}

static void a_matrix_may_have_more_columns(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"a,b,c,name\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", PATH, NULL, "column 4"},
        {"0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2", NULL, "from column 1"},
        {"Count,Column Labels,,,\nRow Labels,a,b,c,Grand Total\na,,1,,1\nb,1,,1,2\nc,,1,,1\n"
         "Grand Total,1,2,1,4\n",
         PATH, NULL, "title"},
        {"a,b,c,name,\n0,1,0,a,\n1,0,1,b,\n0,1,0,c,\n", PATH, NULL, NULL},
        {"a,b,c,name,id\n0,5,0,a,1\n5,0,1,b,2\n0,1,0,c,3\n", PATH, NULL, NULL},
        {",a,b,c,team\na,0,1,0,x\nb,1,0,1,x\nc,0,1,0,y\n", PATH, NULL, "columns 2 to 4"},
        {"0,1,0,a\n1,0,1,b\n0,1,0,c\n", PATH, NULL, NULL},
        {",name,a,b,c\n0,a,0,2,0\n1,b,2,0,.5\n2,c,0,.5,0\n", PATH, NULL, "columns 3 to 5"},
        {"id,name,c,b,a\n7,a,0,1,0\n9,b,1,0,1\n8,c,0,1,0\n", PATH, NULL, NULL},
        {",a,b,c,name\n0,0,1,0,a\n1,1,0,1,b\n2,0,1,0,c\n", PATH, NULL, NULL},
        {"n a b c\n1 a 0 1 0\n2 b 1 0 1\n3 c 0 1 0\n", PATH, NULL, NULL},
        {"1 a 0 1 0\n2 b 1 0 1\n3 c 0 1 0\n", PATH, NULL, NULL},
        {",n,V1,V2,V3\n1,a,0,1,0\n2,b,1,0,1\n3,c,0,1,0\n", PATH, NULL, NULL},
        {",node,0,1,2\n0,0,0,1,0\n1,1,1,0,1\n2,2,0,1,0\n", "0-1 1-2", NULL, NULL},
        {"name,team,a,b,c\na,x,0,1,0\nb,x,1,0,1\nc,y,0,1,0\n", PATH, NULL, NULL},
        {",a,b,c,All\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nAll,1,2,1,4\n", PATH, NULL, "totals"},
        {",a,b,c,Sum\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nSum,1,2,1,4\n", PATH, NULL, "totals"},
        {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n", PATH, NULL, "footer"},
        {",a,b,c,Total\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nTotal,0,0,1,0\n", PATH " c-Total", NULL,
         NULL},
    };
    assert_files_read("matrix", FILES, COUNT_OF(FILES));
    static const bad_file ASKED[] = {
        {"a,b,c,team\n0,1,0,x\n1,0,1,x\n0,1,0,y\n", DIA_AMBIGUOUS, 1, "format=matrix", NULL},
        {"a,b,c,d,Sum\n0,1,0,0,1\n1,0,1,0,2\n0,1,0,0,1\n0,0,0,0,0\n1,2,1,0,4\n", DIA_AMBIGUOUS, 6,
         "totals", NULL},
        {"a,name,b,c\n0,a,1,0\n1,b,0,1\n0,c,1,0\n", DIA_AMBIGUOUS, 1, "move its labels", NULL},
        {"a,b,c,d,name\n0,1,0,0,a\n1,0,1,0,b\n0,1,0,1,c\n", DIA_AMBIGUOUS, 4, "cut off", NULL},
    };
    assert_files_refused(ASKED, COUNT_OF(ASKED));
}

static void tables_of_cytoscape_and_r_are_understood(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"SUID,interaction,name\n7,pp,a (pp) b\n8,pd,b (pd) c\n", PATH, NULL, "column 3"},
        {"\"shared interaction\",\"shared name\"\n\"is in\",\"a (x) (is in) b, c\"\n", "a (x)-b, c",
         NULL, NULL},
        {"Var1,Var2,Freq\na,b,1\nb,c,2\na,c,0\n", PATH, "zeros=drop", NULL},
    };
    assert_files_read("csv", FILES, COUNT_OF(FILES));
    static const bad_file REFUSED[] = {
        {"interaction,name\npp,a (pp) b\npp,renamed\n", DIA_BAD_INPUT, 3, "SIF or GraphML", NULL},
        {"interaction,name\npp,a (pp) b\npp,a (pp) b (pp) c\n", DIA_BAD_INPUT, 3, "name", NULL},
        {"Var1,Var2,Freq\na,b,1\nb,c,2\na,c,0\n", DIA_AMBIGUOUS, 4, "zeros=drop", NULL},
    };
    assert_files_refused(REFUSED, COUNT_OF(REFUSED));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unusual_headers_are_told_from_edges),
        cmocka_unit_test(sizes_may_have_a_comma),
        cmocka_unit_test(sizes_over_too_few_rows_are_noted),
        cmocka_unit_test(footers_are_no_edges),
        cmocka_unit_test(the_whole_file_decides_what_is_a_vertex),
        cmocka_unit_test(a_matrix_may_have_more_columns),
        cmocka_unit_test(tables_of_cytoscape_and_r_are_understood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
