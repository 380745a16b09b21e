/* What holds for every format: options, gzip, limits, threads, budgets and cancelling. */
#include "read/source.h"
#include "run/random.h"
#include "run/utf8.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PATH "1 2\n2 3\n3 4\n"

/* A random graph, as files and as the numbers that its vertices must get. */
typedef struct {
    content list, json;
    dia_graph *graph;
    uint32_t *ids; /* of each vertex, which print_name spells */
} specimen;

/* Every kind of name that the builder tells apart. */
static void print_name(content *file, uint32_t id)
{
    if (id % 5 == 0)
        content_print(file, "%u", id);
    else if (id % 5 == 1)
        content_print(file, "%u", 2147400000U + id);
    else if (id % 5 == 2)
        content_print(file, "0%u", id - 2);
    else if (id % 5 == 3)
        content_print(file, "%u001", id);
    else
        content_print(file, "gène-%u", id);
}

static specimen specimen_new(uint32_t names, size_t edge_count)
{
    specimen made = {.ids = test_calloc(names, sizeof *made.ids)};
    uint32_t *numbers = test_calloc(names, sizeof *numbers); /* plus 1 */
    dia_vertex *ends = test_calloc(2 * edge_count, sizeof *ends);
    uint32_t vertices = 0;
    random_stream random = random_open(names, 0);
    content_print(&made.json, "{\"edges\":[");
    for (size_t i = 0; i < 2 * edge_count; i++) {
        uint32_t id = (uint32_t)random_below(&random, names);
        if (!numbers[id]) {
            made.ids[vertices] = id;
            numbers[id] = ++vertices;
        }
        ends[i] = numbers[id] - 1;
        print_name(&made.list, id);
        content_print(&made.list, i % 2 ? "\r\n" : "\t");
        content_print(&made.json, i % 2 ? "\",\"" : i ? "\"],[\"" : "[\"");
        print_name(&made.json, id);
    }
    content_print(&made.json, "\"]]}");
    dia_run *run = dia_run_new(NULL);
    dia_graph_from_edges(run, vertices, (dia_edge *)ends, edge_count, &made.graph);
    dia_run_free(run);
    test_free(numbers);
    test_free(ends);
    return made;
}

static void specimen_free(specimen *made)
{
    free(made->list.data);
    free(made->json.data);
    dia_graph_free(made->graph);
    test_free(made->ids);
}

static void assert_is_specimen(read_result result, const specimen *wanted)
{
    assert_string_equal(result.error, "");
    assert_int_equal(dia_graph_vertices(result.graph), dia_graph_vertices(wanted->graph));
    content name = {0};
    for (dia_vertex v = 0; v < dia_graph_vertices(wanted->graph); v++) {
        name.size = 0;
        print_name(&name, wanted->ids[v]);
        assert_string_equal(dia_graph_name(result.graph, v), name.data);
        uint32_t degree = dia_graph_degree(wanted->graph, v);
        assert_int_equal(dia_graph_degree(result.graph, v), degree);
        assert_memory_equal(dia_graph_neighbours(result.graph, v),
                            dia_graph_neighbours(wanted->graph, v), degree * sizeof(dia_vertex));
    }
    free(name.data);
    dia_graph_free(result.graph);
}

/* With this many names, several pairs of words share a hash. */
static void large_files_read_alike_on_any_threads(void **state)
{
    (void)state;
    specimen wanted = specimen_new(400000, 300000);
    content packed = {0};
    content_gzip(&packed, wanted.list.data, wanted.list.size);
    const content *files[] = {&wanted.list, &wanted.list, &packed, &wanted.json};
    for (unsigned i = 0; i < 4; i++) {
        dia_run_options options = {.threads = i + 1};
        assert_is_specimen(read_content(files[i]->data, files[i]->size, &options, NULL), &wanted);
    }
    free(packed.data);
    specimen_free(&wanted);
}

static void lines_are_counted_across_blocks_and_threads(void **state)
{
    (void)state;
    content file = {0};
    for (int line = 1; line <= 400000; line++)
        content_print(&file, line == 250000 ? "# late\r\n" : "%d 1\r\n", line % 1000);
    dia_run_options options = {.threads = 3};
    read_result result = read_content(file.data, file.size, &options, NULL);
    assert_non_null(strstr(result.report.notes[0], "1 in all, from line 250000"));
    dia_graph_free(result.graph);
    for (int line = 0; line < 50000; line++)
        content_print(&file, "broken\r\n");
    assert_read_refused(read_content(file.data, file.size, &options, NULL), DIA_BAD_INPUT, 400001,
                        "only one name");
    free(file.data);
}

static void a_block_may_end_anywhere_in_a_line(void **state)
{
    (void)state;
    for (size_t before = 1; before < 16; before++) {
        content file = {0};
        content_repeat(&file, '#', SOURCE_BLOCK - before);
        content_print(&file, "\r\nab é\r\né c\r\n");
        assert_read_as(read_string(file.data, NULL), "ab-é é-c");
        content_print(&file, "d");
        assert_read_refused(read_string(file.data, NULL), DIA_BAD_INPUT, 4, "only one name");
        free(file.data);
    }
}

static void gzip_may_have_several_members(void **state)
{
    (void)state;
    content file = {0};
    content_gzip(&file, "1 2\n2 ", 6);
    content_gzip(&file, "", 0);
    content_gzip(&file, "3\n", 2);
    content_repeat(&file, '\0', 100);
    assert_read_as(read_content(file.data, file.size, NULL, NULL), "1-2 2-3");
    content_print(&file, "3 4\n");
    assert_read_refused(read_content(file.data, file.size, NULL, NULL), DIA_BAD_INPUT, 3, "gzip");
    free(file.data);
}

static void cut_or_changed_gzip_is_refused(void **state)
{
    (void)state;
    content file = {0};
    content_gzip(&file, PATH, strlen(PATH));
    size_t first_member = file.size;
    content_gzip(&file, PATH, strlen(PATH));
    for (size_t size = 2; size < file.size; size++) {
        if (size == first_member)
            continue;
        read_result result = read_content(file.data, size, NULL, NULL);
        assert_int_equal(result.status, DIA_BAD_INPUT);
        assert_non_null(strstr(result.error, "cut off"));
    }
    file.data[file.size - 5] ^= 1;
    assert_read_refused(read_content(file.data, file.size, NULL, NULL), DIA_BAD_INPUT, 7, "gzip");
    free(file.data);
}

static void the_size_limit_holds_after_decompression(void **state)
{
    (void)state;
    content plain = {0}, packed = {0};
    for (int i = 0; i < 20000; i++)
        content_print(&plain, PATH);
    content_gzip(&packed, plain.data, plain.size);
    const content files[] = {plain, packed};
    for (size_t i = 0; i < 2; i++) {
        dia_read_request request = {.limits.max_bytes = plain.size};
        assert_read_as(read_content(files[i].data, files[i].size, NULL, &request), "1-2 2-3 3-4");
        request.limits.max_bytes--;
        assert_read_refused(read_content(files[i].data, files[i].size, NULL, &request),
                            DIA_TOO_LARGE, 0, "239999 bytes");
    }
    free(plain.data);
    free(packed.data);
}

static void options_are_checked(void **state)
{
    (void)state;
    static const struct {
        dia_read_option options[2];
        const char *words;
    } CASES[] = {
        {{{"format", "png"}, {"format", "json"}}, "edgelist"},
        {{{"format", NULL}, {"format", "json"}}, "no format \"\""},
        {{{"format", "json"}, {"formt", "json"}}, "no reader option \"formt\""},
        {{{"format", "json"}, {"format", "json"}}, "repeated"},
        {{{"format", "json"}, {"header", "no"}}, "\"header\" does not apply to the format json"},
        {{{"header", "no"}, {"zeros", "yes"}}, "keep or drop"},
        {{{"delimiter", "tab"}, {"header", "1"}}, "yes or no"},
        {{{"delimiter", ",,"}, {"header", "no"}}, "\"delimiter\" cannot be \",,\""},
        {{{"columns", "a, a"}, {"header", "no"}}, "two different columns"},
        {{{"columns", "a,b,c"}, {"header", "no"}}, "two different columns"},
        {{{"columns", "a,b"}, {"index", "-1"}}, "from 0"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        dia_read_request request = {CASES[i].options, .option_count = 2};
        assert_read_refused(read_content(PATH, strlen(PATH), NULL, &request), DIA_INVALID, 0,
                            CASES[i].words);
        dia_run *run = dia_run_new(NULL);
        assert_int_equal(dia_read_check(run, &request), DIA_INVALID);
        dia_run_free(run);
    }
    assert_read_as(read_string("[a] [b]\n", "edgelist"), "[a]-[b]");
}

static void every_budget_gives_the_graph_or_leaves_nothing(void **state)
{
    (void)state;
    specimen wanted = specimen_new(10000, 12000);
    content packed = {0};
    content_gzip(&packed, wanted.list.data, wanted.list.size);
    const content *files[] = {&packed, &wanted.json};
    for (size_t i = 0; i < 2; i++) {
        dia_status status = DIA_NO_MEMORY;
        for (size_t limit = 0; status == DIA_NO_MEMORY; limit += 4000) {
            dia_run_options options = {.budget = dia_budget_new(limit, NULL, NULL)};
            read_result result = read_content(files[i]->data, files[i]->size, &options, NULL);
            status = result.status;
            if (status != DIA_NO_MEMORY) {
                assert_true(dia_budget_used(options.budget) > 8 * 11000);
                assert_is_specimen(result, &wanted);
            }
            assert_int_equal(dia_budget_used(options.budget), 0);
            dia_budget_free(options.budget);
        }
    }
    free(packed.data);
    specimen_free(&wanted);
}

static void a_cancelled_run_reads_nothing(void **state)
{
    (void)state;
    dia_run *run = dia_run_new(NULL);
    dia_run_cancel(run);
    int fd = file_holding(PATH, strlen(PATH));
    dia_graph *graph;
    assert_int_equal(dia_read(run, fd, NULL, &graph, NULL), DIA_CANCELLED);
    assert_null(graph);
    close(fd);
    dia_run_free(run);
}

static void assert_utf8(const char *text)
{
    assert_int_equal(utf8_valid_prefix(text, strlen(text)), strlen(text));
}

static void mangled_files_give_valid_text(void **state)
{
    (void)state;
    static const char *const FILES[] = {
        "# Nodes: 3 Edges: 2\nsource target é\n4 3 0.5 {}\r\n1\t2\t1 # c\n",
        "4 3\n0 1\n1 2\n2 é\n",
        "{\"edges\": [[\"é\\ud83d\\ude00\", 1.5]], \"vertices\": [2]}",
    };
    static const char BYTES[] = "\0\n\r\t \"#%{[\\,01u\xC3\xFF";
    random_stream random = random_open(1, 0);
    for (size_t round = 0; round < 1500; round++) {
        content file = {0};
        content_print(&file, "%s", FILES[round % 3]);
        for (size_t change = 0; change <= round % 4; change++)
            file.data[random_below(&random, file.size)] =
                BYTES[random_below(&random, sizeof BYTES - 1)];
        read_result result =
            read_content(file.data, file.size - random_below(&random, 3), NULL, NULL);
        assert_true(result.graph || result.status == DIA_BAD_INPUT ||
                    result.status == DIA_AMBIGUOUS);
        assert_utf8(result.error);
        for (dia_vertex v = 0; result.graph && v < dia_graph_vertices(result.graph); v++)
            assert_utf8(dia_graph_name(result.graph, v));
        dia_graph_free(result.graph);
        free(file.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(large_files_read_alike_on_any_threads),
        cmocka_unit_test(lines_are_counted_across_blocks_and_threads),
        cmocka_unit_test(a_block_may_end_anywhere_in_a_line),
        cmocka_unit_test(gzip_may_have_several_members),
        cmocka_unit_test(cut_or_changed_gzip_is_refused),
        cmocka_unit_test(the_size_limit_holds_after_decompression),
        cmocka_unit_test(options_are_checked),
        cmocka_unit_test(every_budget_gives_the_graph_or_leaves_nothing),
        cmocka_unit_test(a_cancelled_run_reads_nothing),
        cmocka_unit_test(mangled_files_give_valid_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
