/* CSV, KONECT, SIF, adjacency lists and matrices: what is read, noted, asked about and refused. */
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MOST_OPTIONS 4
#define ABC "a-b a-c b-c"
#define PATH "1-2 2-3"

/* `query` is as in "header=no&zeros=keep". */
static read_result read_with(const char *text, const char *query, const dia_run_options *settings)
{
    char copy[128], *rest = copy;
    dia_read_option options[MOST_OPTIONS];
    dia_read_request request = {.options = options};
    snprintf(copy, sizeof copy, "%s", query ? query : "");
    while (rest && *rest) {
        char *value = strsep(&rest, "&"), *name = strsep(&value, "=");
        options[request.option_count++] = (dia_read_option){name, value};
    }
    return read_content(text, strlen(text), settings, &request);
}

static bool has_note(const read_result *result, const char *words)
{
    for (size_t i = 0; i < result->report.note_count; i++) {
        if (strstr(result->report.notes[i], words))
            return true;
    }
    return false;
}

typedef struct {
    const char *text, *graph, *query, *note;
} good_file;

static void assert_all_read(const good_file *files, size_t count, const char *format)
{
    for (const good_file *file = files; file < files + count; file++) {
        read_result result = read_with(file->text, file->query, NULL);
        if (result.status != DIA_OK || strcmp(result.report.format, format) != 0 ||
            (file->note && !has_note(&result, file->note)))
            fail_msg("%s\nwas read as %s. %s", file->text, result.report.format, result.error);
        assert_read_as(result, file->graph);
    }
}

static void tables_as_programs_write_them(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"a,b\nb,c\na,c", ABC, NULL, "delimiter=comma"},
        {"a, b\nb, c\na, c\n", ABC, NULL, NULL},
        {"a,\tb\nb,\tc\na,\tc\n", ABC, NULL, NULL},
        {"a,b,{'w': 1, 'x': 2}\nb,c,{'w': 2}\na,c,{}\n", ABC, NULL, NULL},
        {"a,b,{'w': 1}\nb,c,{'w': 2}\n", "a-b b-c", NULL, NULL},
        {"1,2,7\n2,3,8\n1,2,9\n", PATH, NULL, "format=matrix"},
        {"x,y\nfrom,to\nto,z\n", "x-y from-to to-z", NULL, NULL},
        {",u,v\ne1,1,2\ne2,2,3\ne3,3,2\n", PATH, NULL, NULL},
        {"head\trelation\ttail\na\tis\tb\nb\tis\tc\n", "a-b b-c", NULL, NULL},
        {"a\tRoom 1\nb\tRoom 1\n", "a-Room 1 Room 1-b", NULL, NULL},
        {"a|b\nb|c\na|c\n", ABC, NULL, NULL},
        {"a,b,\nb,c,\na,c,\n", ABC, NULL, NULL},
        {"a,b,1\nb,c,\na,c,2\n", ABC, NULL, NULL},
        {"a,b,friend\nb,c,foe\na,c,foe\n", ABC, NULL, NULL},
        {"a;b;0,5\nb;c;1,5\na;c;2,5\n", ABC, NULL, "semicolon"},
        {"SOURCE,Target\na,b\n,\n\nb,c\na,c\n,\n", ABC, NULL, "Line 1 was taken as the header"},
        {"Source Target\na b\nb c\na c\n", ABC, NULL, NULL},
        {"sep=;\nfrom;to\na;b\nb;c\na;c\n", ABC, NULL, NULL},
        {"sep=:\na:b\nb:c\na:c\n", ABC, NULL, NULL},
        {"Friends, 2019\n\nSource;Target\na;b\nb;c\na;c\n", ABC, NULL, "title"},
        {"Friends,,\nwho,whom,years\na,b,1\nb,c,2\na,c,3\n", ABC, NULL, "title"},
        {"My friends\na,b\nb,c\na,c\n", ABC, NULL, "title"},
        {"My graph\nfrom to\na b\nb c\na c\n", ABC, NULL, "title"},
        {"day,target,source\nmon,b,a\nmon,c,b\ntue,c,a\n", ABC, NULL, "columns 3 and 2"},
        {"Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,1\nb,c,Directed,1,,1\n", "a-b b-c",
         NULL, NULL},
        {"source,target,tags\na,b,x;y\nb,c,y;z\n", "a-b b-c", NULL, NULL},
        {"source,target,weight\na,b,1\nb,c\na,c,2\n", ABC, NULL, "fewer cells"},
        {"source,target\na,b\nsource,target\nb,c\na,c\n", ABC, NULL, "repeat the header"},
        {"node_1,node_2\n1,2\n2,3\n", PATH, NULL, NULL},
        {"Gene A\tGene B\na\tb\nb\tc\na\tc\n", ABC, NULL, NULL},
        {"protein1 protein2 combined_score\na b 150\nb c 900\n", "a-b b-c", NULL, NULL},
        {"u v\n1 2\n2 3\n", PATH, NULL, NULL},
        {"gene partner score\na b 0.5\nb c 0.7\n", "a-b b-c", NULL, NULL},
        {"#day source target\n9 1 2\n9 2 3\n", PATH, NULL, NULL},
        {"#source,target\na,b\nb,c\na,c\n", ABC, NULL, NULL},
        {",x,y\n0,a,b\n1,b,c\n2,a,c\n", ABC, NULL, NULL},
        {",0,1\n0,1,2\n1,2,3\n2,1,3\n", "1-2 1-3 2-3", NULL, NULL},
        {",0,1\n0,1,2\n1,2,3\n", PATH, NULL, NULL},
        {"0,1\na,b\nb,c\na,c\n", ABC, NULL, NULL},
        {"\tfrom\tto\n0\t1\t2\n1\t2\t3\n", PATH, NULL, NULL},
        {"\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", PATH, NULL, NULL},
        {"\"from\" \"to\"\n\"1\" 1 2\n\"7\" 2 3\n", PATH, NULL, NULL},
        {"\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b b-c", NULL, NULL},
        {"from\tto\n1\ta\tb\n2\tb\tc\n", "a-b b-c", NULL, NULL},
        {"source target\na b 5\nb c 6\n", "a-b b-c", NULL, NULL},
        {"\"V1\" \"V2\"\n\"a\" \"b\"\n\"b\" \"c\"\n", "a-b b-c", NULL, NULL},
        {"\"Li, Bo\" \"A \\\"B\\\" C\"\n\"Li, Bo\" \"D\"\n", "Li, Bo-A \"B\" C Li, Bo-D", NULL,
         NULL},
        {"\"a,1\",\"b \"\"2\"\"\"\n\"a,1\",\"c\r\n\nd\"\n", "a,1-b \"2\" a,1-c\n\nd", NULL, NULL},
        {"from,to,note\na,b,\"one\ntwo, three\"\nb,c,\n", "a-b b-c", NULL, NULL},
        {"Ann Lee;Bo\nAnn Lee;Cy\n", "Ann Lee-Bo Ann Lee-Cy", NULL, NULL},
        {"Lee, Ann;Li, Bo\nLee, Ann;Wu, Cy\n", "Lee, Ann-Li, Bo Lee, Ann-Wu, Cy", NULL, NULL},
        {"New York\tOslo\nRome\tLa Paz\n", "New York-Oslo Rome-La Paz", NULL, NULL},
        {"\"Al\" Y\tb\nb\tc d\n", "\"Al\" Y-b b-c d", NULL, NULL},
        {"from,to\n#a,#b\n# remark\n#b,c\n", "#a-#b #b-c", NULL, "from line 3"},
        {"from,to\na,NA\nb,NA\n", "a-NA NA-b", NULL, "missing value"},
        {"7,1\n7.0,1\n", "7-1 1-7.0", NULL, "same number"},
    };
    assert_all_read(FILES, COUNT(FILES), "csv");
}

static void options_settle_the_reading(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"from,to\na,b\n", "from-to a-b", "header=no", NULL},
        {"who whom\na b\n", "a-b", "header=yes", NULL},
        {"5,4\n0,1\n1,2\n2,3\n3,4\n", "5-4 4-3 0-1 1-2 2-3", "header=no", NULL},
        {"a:b\nb:c\n", "a-b b-c", "delimiter=:", NULL},
        {"0,1 0,2\n0,2 0,3\n", "0,1-0,2 0,2-0,3", "delimiter=space", NULL},
        {"k,Who,Whom\nx,a,b\ny,b,c\n", "a-b b-c", "columns=who,WHOM", NULL},
        {"0 7 8\n1 7 9\n", "7-8 7-9", "columns=2,3", NULL},
        {"a,pp,b\nb,pp,c\n", "a-b b-c", "columns=1,3", NULL},
        {"\"x\" \"y\"\n\"1\" \"a\" \"b\"\n", "a-b", "columns=x,y", NULL},
        {"from,to,weight\na,b,0.0\nb,c,-1\n", "a b-c", "zeros=drop", "1 in all"},
        {"from,to,weight\na,b,0\nb,c,1\n", "a-b b-c", "zeros=keep", NULL},
        {"a b 0e5\nb c 10\n", "a b-c", "zeros=drop", NULL},
        {"3,3,2\n1,2\n2,3\n", PATH, "header=yes&columns=1,2", NULL},
        {"a b\nb c\n", "a-b b-c", "format=csv", NULL},
    };
    assert_all_read(FILES, COUNT(FILES), "csv");
}

static void konect_and_other_edge_lists(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", "r1-c1 r1-c2 c1-r2", NULL, "bipartite"},
        {"% bip unweighted\n1 1\n1 2\n", "1-2", "format=edgelist", "two sides"},
        {"% sym positive\n% 3 3 3\n1 2 4\n2 3\n", PATH, NULL, "declares 3 edges"},
        {"% sym dynamic\n1 2 +1 5\n2 3 1 6\n", PATH, NULL, NULL},
        {"a\tb\nb\tc\na\tc\n", ABC, NULL, NULL},
        {"a\t\tb\nb\t\tc\na\tc\n", ABC, NULL, NULL},
        {"a\tb 1\nb\tc 2\na\tc 3\n", ABC, NULL, NULL},
        {"a b 0,5\nb c 1,5\na c 2,5\n", ABC, NULL, NULL},
        {"a b x,y\nb c x\na c x,y,z\n", ABC, NULL, NULL},
        {"who whom\na b\n", "a-b", "format=edgelist&header=yes", NULL},
    };
    assert_all_read(FILES, COUNT(FILES), "edgelist");
}

static void interactions(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"a pp b\nb pd c\n", "a-b b-c", NULL, "relation"},
        {"a likes b c\nb likes c\nd\n", ABC " d", NULL, NULL},
        {"1 pp 2\n2 pp 3\n", PATH, NULL, NULL},
        {"a 1\tinteracts with\tb 2\nc 3\nb 2\tinteracts with\td\n", "a 1-b 2 b 2-d c 3", NULL,
         NULL},
        {"d binds p\nd binds q\n", "d-p d-q", "format=sif", NULL},
    };
    assert_all_read(FILES, COUNT(FILES), "sif");
}

static void adjacency_lists(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"# made by a program\na b c\nb c\nc\nd\n", ABC " d", NULL, NULL},
        {"a,b,c\nb,c\nc\n", ABC, NULL, NULL},
        {"a,b,c\nb,c,\nc,,\n", ABC, NULL, NULL},
        {"a: b, c\nb: c\nd:\n", ABC " d", NULL, NULL},
        {"1 2\n2 3\n3\n", PATH, NULL, NULL},
        {"1 2\n2 1 3\n3 2\n", PATH, NULL, NULL},
        {"5 6\n6 7 8\n", "5-6 6-7 6-8", "format=adjlist", NULL},
    };
    assert_all_read(FILES, COUNT(FILES), "adjlist");
}

static void matrices(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"0 1 0\n1 0 1\n0 1 0\n", PATH, NULL, "numbered from 1"},
        {"0,1,0,\n0,0,1,\n0,0,0,\n", PATH, NULL, NULL},
        {"0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 0.0e+00 0.0e+00\n", PATH, NULL,
         NULL},
        {"0 2 0 0 3\n2 0 4 0 0\n0 4 0 0 0\n0 0 0 0 0\n3 0 0 0 0\n", "1-2 1-5 2-3 4", NULL, NULL},
        {",a,b,c\na,0,2,1\nb,2,0,\nc,1,0.5,0\n", ABC, NULL, NULL},
        {";c;b;a\na;0;0,5;0\nb;0;0;0\nc;0,0;0;0\n", "a-b c", NULL, NULL},
        {"Ties\nname,a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", ABC, NULL, "title"},
        {"\ta\tb\tc\na\t\t1\t\nb\t\t\t\nc\t\t\t\n", "a-b c", NULL, NULL},
        {",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2", NULL, NULL},
        {"0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1 1-2", NULL, NULL},
        {"\"a\" \"b\" \"c\"\n\"a\" NA 1 1\n\"b\" 1 NA 1\n\"c\" 1 1 NA\n", ABC, NULL, "NA"},
        {"\"\",\"a.x\",\"X2\"\n\"a x\",0,3\n\"2\",0,0\n", "a x-2", NULL, "order"},
        {"\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n", PATH, NULL, NULL},
        {"a,b,c\n0,1,1\n1,0,1\n1,1,0\n", ABC, NULL, NULL},
        {"a 0 1 1\nb 1 0 1\nc 1 1 0\n", ABC, NULL, NULL},
        {",a,b,c\na,1,.3,.2\nb,.3,1,.1\nc,.2,.1,1\n", ABC, NULL, "correlations"},
        {",x,y,z\na,1,0,0\nb,1,2,0\n", "a-x b-x b-y z", NULL, "bipartite"},
        {"1 0 0\n0 1 0\n0 0 1\n0 0 1\n", "r1-c1 r2-c2 r3-c3 r4-c3", NULL, "bipartite"},
        {",x,y\na,1,0\nb,0,1\n", "a-x b-y", "format=matrix", NULL},
        {"0 5\n0 0\n", "1-2", "format=matrix", NULL},
    };
    assert_all_read(FILES, COUNT(FILES), "matrix");
}

typedef struct {
    const char *text;
    uint64_t line;
    const char *words, *query;
} bad_file;

static void assert_all_refused(const bad_file *files, size_t count, dia_status status)
{
    for (const bad_file *file = files; file < files + count; file++) {
        read_result result = read_with(file->text, file->query, NULL);
        if (result.status != status || result.line != file->line)
            fail_msg("%s\nwas read as %s. %s", file->text, result.report.format, result.error);
        assert_read_refused(result, status, file->line, file->words);
    }
}

static void two_likely_readings_are_asked_about(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"from,to,Weight\na,b,1\nb,c,0\n", 3, "zeros=drop", NULL},
        {"year,who,whom\n2019,a,b\n2019,b,c\n", 1, "columns=", NULL},
        {"t,i,j\n20,1,2\n20,2,3\n", 1, "columns=", NULL},
        {"1082040961 1 2\n1082040969 2 3\n", 1, "columns=2,3", NULL},
        {"4,4,3\n1,2\n2,3\n3,4\n", 1, "header=yes", NULL},
        {"a : b\nb : c\n", 1, "format=sif", NULL},
        {",a,b\na,0,2\nb,2,0\nc,1,0\n", 4, "labels differ", NULL},
        {"k,x,y\n1,7,8\n2,7,9\n3,8,9\n4,8,6\n5,9,6\n", 1, "columns=2,3", NULL},
        {"from to\n4 1 2\n9 2 3\n", 1, "one cell short", NULL},
        {"0,1 0,2\n0,2 0,3\n", 1, "delimiter=comma or delimiter=space", NULL},
        {"a,b,x;y\nb,c,y;z\n", 1, "delimiter=semicolon or delimiter=comma", NULL},
        {"(0, 1) (0, 2)\n(0, 1) (1, 1)\n", 1, "tuples", NULL},
        {"from,to\na,b\nLee, Ann,b\n", 3, "columns=1,2", NULL},
        {"a b\na c 5\n", 2, "leads two", NULL},
        {"a,knows,b,0.5\nb,knows,c,0.7\n", 1, "columns=1,3", NULL},
        {"% asym dynamic\n1 2 1 5\n1 2 -1 6\n", 3, "removes an edge", NULL},
        {",x,y\na,1,0\nb,0,1\n", 3, "labels differ", NULL},
        {",a,b,c\na,0,1,1\nb,1,0,1\n", 3, "cut off", NULL},
        {"0 1 1 0\n1 0 1 0\n1 1 0 1\n", 3, "cut off", NULL},
    };
    assert_all_refused(FILES, COUNT(FILES), DIA_AMBIGUOUS);
}

static void broken_tables_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"from,to\na,b\n,c\n", 3, "empty", NULL},
        {"from,to\na,b\nc,\n", 3, "empty", NULL},
        {"from,to\na,b\nc\n", 3, "only one name", NULL},
        {"from,to,w\na,b,1\nb,c", 3, "cut off", NULL},
        {"from,to\n\"a\nb\",c\nd,\"e\nf,g\n", 4, "never closed", NULL},
        {"from,to\na,b\n\"a,b\"c,d\n", 3, "closing quote", NULL},
        {"\"a,b\nc,d\n", 1, "never closed", NULL},
        {"from,to\n", 1, "no rows", NULL},
        {"from,toa,bb,c", 1, "--data-binary", NULL},
        {"Id,Label\n1,Ann\n2,Bo\n", 1, "node table", NULL},
        {"Id,Label\nn1,Ann\nn2,Bo\n", 1, "node table", NULL},
        {"| from | to |\n|---|---|\n| a | b |\n", 0, "Markdown", NULL},
        {"3\n  0 : 1 2;\n  1 : 0;\n  2 : 0;\n", 0, "nauty", NULL},
        {",a,b,c\na,0,#DIV/0!,1\nb,2,0,0\nc,1,0,0\n", 2, "needs a number", NULL},
        {"0 2 0 0 3\n2 0 inf 0 0\n0 4 0 0 0\n0 0 0 0 0\n3 0 0 0 0\n", 2, "needs a number", NULL},
        {"id,label,size\nn1,Ann,3\nn2,Bo,4\n", 1, "node table", NULL},
        {"from,to\na,b\n", 1, "no column \"x\"", "columns=x,to"},
        {"a,b\n", 1, "from 1 to 2", "columns=1,3"},
        {"a,b\n", 0, "no column of weights", "zeros=drop"},
        {"a pp b\nb pp\n", 2, "two fields", "format=sif"},
        {",a,b,c\na,0,1,1\nb,1,0,1\nc,1", 4, "cut off", NULL},
        {"a,b\nb,c\n", 1, "not a matrix", "format=matrix"},
        {"% bip unweighted\n1 1\n2\n", 3, "empty", NULL},
    };
    assert_all_refused(FILES, COUNT(FILES), DIA_BAD_INPUT);
}

/* In `rows`, I stands for the number of the row, and J for the next. */
static content long_table(const char *top, const char *rows, int count, const char *last)
{
    content file = {0};
    content_print(&file, "%s", top);
    for (int i = 0; i < count; i++) {
        for (const char *at = rows; *at; at++) {
            if (*at == 'I' || *at == 'J')
                content_print(&file, "%d", i + (*at == 'J'));
            else
                content_add(&file, at, 1);
        }
    }
    content_print(&file, "%s", last);
    return file;
}

static void a_late_row_may_contradict_the_first(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"I,J\n", "1,2,3\n", "format=adjlist"},
        {"I J\n", "\"1\" 2\n", "delimiter=space"},
        {"gI is gJ\n", "is is g1\n", "format=sif"},
        {"0 1 1\n", "5 6 1\n", "columns=1,2"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        content file = long_table("", CASES[i][0], 1000, CASES[i][1]);
        assert_read_refused(read_string(file.data, NULL), DIA_AMBIGUOUS, 1001, CASES[i][2]);
        free(file.data);
    }
    content list = long_table("x 1 2\n", "I J\n", 1000, "7 9\n");
    assert_read_refused(read_string(list.data, NULL), DIA_AMBIGUOUS, 1002, "leads two");
    free(list.data);
    content tabs = long_table("", "gI\tgJ\t1\n", 1000, "New York\tg0\t\n");
    read_result result = read_string(tabs.data, NULL);
    assert_string_equal(dia_graph_name(result.graph, 1001), "New York");
    dia_graph_free(result.graph);
    free(tabs.data);
}

static void simple_and_quoted_rows_read_alike_on_any_threads(void **state)
{
    (void)state;
    content plain = long_table("", "I J\n", 150000, "x 0\n");
    content files[] = {
        long_table("from,to\n", "I,J\n", 150000, "x,0\n"),
        long_table("w;from;to\n", "\"\";\"I\"; J \r\n", 150000, "\"\n\";x;0"),
        long_table("from,to,w\n0,1,\"\"\"\"\n", "I,\"J\",\"a\nb\"\n", 150000, "x,0,\n"),
    };
    read_result wanted = read_string(plain.data, NULL);
    for (unsigned i = 0; i < COUNT(files); i++) {
        read_result result = read_with(files[i].data, NULL, &(dia_run_options){.threads = 3});
        assert_string_equal(result.error, "");
        assert_graphs_identical(result.graph, wanted.graph);
        dia_graph_free(result.graph);
    }
    content_print(&files[0], "y,\n");
    assert_read_refused(read_string(files[0].data, NULL), DIA_BAD_INPUT, 150003, "empty");
    for (unsigned i = 0; i < COUNT(files); i++)
        free(files[i].data);
    dia_graph_free(wanted.graph);
    free(plain.data);
}

static void cells_have_limits(void **state)
{
    (void)state;
    content name = {0}, open = long_table("from,to\na,b\nb,\"", "I,J\n", 200000, "\"\n");
    content_print(&name, "from,to\na,");
    content_repeat(&name, 'x', DIA_MAX_NAME_BYTES + 1);
    assert_read_refused(read_string(name.data, NULL), DIA_BAD_INPUT, 2, "4096");
    assert_read_refused(read_string(open.data, NULL), DIA_BAD_INPUT, 3, "never closed");
    free(name.data);
    free(open.data);
}

static void every_budget_gives_the_graph_or_leaves_nothing(void **state)
{
    (void)state;
    static const char *const FILES[] = {
        "from,to\na,b\n\"b\",c\n\"a\" ,c\n",
        "a pp b c\nb pp c\n",
        "a b c\nb c\nc\n",
        ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n",
    };
    for (size_t i = 0; i < COUNT(FILES); i++) {
        dia_status status = DIA_NO_MEMORY;
        for (size_t limit = 0; status == DIA_NO_MEMORY; limit += 3000) {
            dia_run_options settings = {.budget = dia_budget_new(limit, NULL, NULL)};
            read_result result = read_with(FILES[i], NULL, &settings);
            status = result.status;
            if (status != DIA_NO_MEMORY)
                assert_read_as(result, ABC);
            assert_int_equal(dia_budget_used(settings.budget), 0);
            dia_budget_free(settings.budget);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_as_programs_write_them),
        cmocka_unit_test(options_settle_the_reading),
        cmocka_unit_test(konect_and_other_edge_lists),
        cmocka_unit_test(interactions),
        cmocka_unit_test(adjacency_lists),
        cmocka_unit_test(matrices),
        cmocka_unit_test(two_likely_readings_are_asked_about),
        cmocka_unit_test(broken_tables_are_refused_at_their_line),
        cmocka_unit_test(a_late_row_may_contradict_the_first),
        cmocka_unit_test(simple_and_quoted_rows_read_alike_on_any_threads),
        cmocka_unit_test(cells_have_limits),
        cmocka_unit_test(every_budget_gives_the_graph_or_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
