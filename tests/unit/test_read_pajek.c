/* Pajek networks and projects. */
#include "support/readings.h"

static void every_kind_of_section_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"*Vertices 4\n*Edges\n1 2\n2 3", "1-2 2-3 4", NULL, NULL},
        {"Some words first\n% comment\n*VERTICES 4\n\n*arcs\n1 2 0.5 c Blue\n3 2\n*edges\n",
         "1-2 2-3 4", NULL, "Directions"},
        {"*Vertices 4\n*Arcslist\n2 1 -3\n4\n", "1-2 2-3 4", NULL, NULL},
        {"*Vertices 4\n*Edgeslist\n1 2 3 4\n2 3 4\n", "1-2 1-3 1-4 2-3 2-4", NULL, NULL},
        {"*Vertices 3\n*Matrix\n0 1 0\n0 0.0 0\n0 -2\n0\n", "1-2 2-3", NULL, NULL},
        {"*Vertices 5 2\n*Matrix\n1 0 0\n1 1 0\n", "1-3 2-3 2-4 5", NULL, "two modes"},
        {"*Vertices 3 1\n*Edges\n1 3\n", "1-3 2", NULL, NULL},
        {"*Vertices 4\n*Arcs :1 \"likes\"\n1 2\n*Edges:2\n2: 2 3\n", "1-2 2-3 4", NULL,
         "union of 2"},
        {"*Vertices 3\n*Edges\n1 2 0\n2 3 1\n", "1-2 2-3", NULL, "zeros=drop"},
        {"*Vertices 3\n*Edges\n1 2 0\n2 3 1\n", "1 2-3", "zeros=drop", "dropped"},
        {"*Vertices 2\n", "1 2", NULL, "no section"},
        {"*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network "
         "two\n*Vertices 4\n*Arcs\n1 2\n2 3\n*Vector v\n*Vertices 4\n.5\n.5\n1\n1\n",
         "1-2", "index=0", NULL},
        {"*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network "
         "two\n*Vertices 4\n*Arcs\n1 2\n2 3\n*Vector v\n*Vertices 4\n.5\n.5\n1\n1\n",
         "1-2 2-3 4", "index=1", "2 graphs"},
    };
    assert_files_read("pajek", FILES, COUNT_OF(FILES));
}

static void labels_name_vertices_if_all_have_their_own(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"*Vertices 3\n3 \"Zoë Li\" 0.1 0.2\n1 b 0 0 ellipse\n2 \"a \\\"b\\\" c\" ic "
         "\"x\"\n*Edges\n1 3\n",
         "b-Zoë Li a \\\"b\\\" c", NULL, "their labels"},
        {"*Vertices 2\n1 \"2\"\n2 \"1\"\n*Edges\n1 2\n", "2-1", NULL, NULL},
        {"*Vertices 3\n1 \"a\"\n2 \"b\"\n3 \"a\"\n*Edges\n1 3\n", "1-3 2", NULL, "share a label"},
        {"*Vertices 3\n1 \"a\"\n2 \"\"\n3 \"c\"\n*Edges\n1 3\n", "1-3 2", NULL, "their numbers"},
        {"*Vertices 2\n1 \"a\"\n1 \"b\"\n*Edges\n1 2\n", "1-2", NULL, "exactly one"},
    };
    assert_files_read("pajek", FILES, COUNT_OF(FILES));
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network "
         "two\n*Vertices 4\n*Arcs\n1 2\n2 3\n*Vector v\n*Vertices 4\n.5\n.5\n1\n1\n",
         DIA_AMBIGUOUS, 0, "from index=0 to index=1", NULL},
        {"*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network "
         "two\n*Vertices 4\n*Arcs\n1 2\n2 3\n*Vector v\n*Vertices 4\n.5\n.5\n1\n1\n",
         DIA_BAD_INPUT, 0, "its last is index=1", "index=2"},
        {"*Vertices 3\n*Edges\n1 4\n", DIA_BAD_INPUT, 3, "from 1 to 3", NULL},
        {"*Vertices 3\n*Edges\n1 2\n2", DIA_BAD_INPUT, 4, "cut off", NULL},
        {"*Vertices 3\n1 \"a\"\n2 \"b\"\n", DIA_BAD_INPUT, 3, "calls for 3 vertices", NULL},
        {"*Vertices 3\n1 \"a\"\n2 \"b", DIA_BAD_INPUT, 3, "closing quote", NULL},
        {"*Vertices 2\n*Matrix\n0 1\n1\n*Edges\n", DIA_BAD_INPUT, 5, "calls for 4 cells", NULL},
        {"*Vertices 2\n*Matrix\n0 1\n1 0 1\n", DIA_BAD_INPUT, 4, "calls for 4 cells", NULL},
        {"*Vertices 2 2\n*Matrix\n1\n", DIA_BAD_INPUT, 3, "calls for 0 cells", NULL},
        {"*Vertices 2\n*Matrix\n0 x\n", DIA_BAD_INPUT, 3, "not a number", NULL},
        {"*Vertices 2 3\n", DIA_BAD_INPUT, 1, "two-mode", NULL},
        {"*Vertices 2\n*Events\nAV 1\n", DIA_BAD_INPUT, 2, "not known", NULL},
        {"*Network n\n*Edges\n1 2\n", DIA_BAD_INPUT, 2, "*Vertices", NULL},
        {"*Network n\n", DIA_BAD_INPUT, 0, "no network", NULL},
        {"*Vertices 2\n*Partition p\n*Edges\n1 2\n", DIA_BAD_INPUT, 3, "no network", NULL},
        {"*Vertices 2*Edges1 2", DIA_BAD_INPUT, 1, "--data-binary", NULL},
        {"*Vertices 2000000000\n1 \"a\"\n*Edges\n1 2\n", DIA_TOO_LARGE, 1, "mentions", NULL},
    };
    assert_files_refused(FILES, COUNT_OF(FILES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_section_is_read),
        cmocka_unit_test(labels_name_vertices_if_all_have_their_own),
        cmocka_unit_test(faults_are_refused_at_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
