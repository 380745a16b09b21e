/* The stored form of a graph. */
#include "support/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#define SOURCE "a b\na 007\nb 007\na é\nb é\nz z\n"

/* What the first release wrote for SOURCE. It must open for good: never change these bytes. */
static const char VERSION_1[] = "DIAGRAPH"
                                "\1\0\0\0"
                                "\5\0\0\0"
                                "\5\0\0\0\0\0\0\0"
                                "\15\0\0\0\0\0\0\0"
                                "\3\0\0\0\3\0\0\0\2\0\0\0\2\0\0\0\0\0\0\0"
                                "\1\0\0\0\2\0\0\0\3\0\0\0"
                                "\0\0\0\0\2\0\0\0\3\0\0\0"
                                "\0\0\0\0\1\0\0\0"
                                "\0\0\0\0\1\0\0\0"
                                "a\0b\0"
                                "007\0\xC3\xA9\0z\0"
                                "\x50\x1D\x66\xA6\x94\x50\x0A\xF9";
#define SIZE (sizeof VERSION_1 - 1)

enum { AT_VERSION = 8, AT_DEGREES = 32, AT_LISTS = 52, AT_NAMES = 92, AT_CHECKSUM = 105 };

static dia_status load(const void *bytes, size_t size, size_t limit, dia_graph **graph)
{
    dia_budget *budget = graph ? NULL : dia_budget_new(limit, NULL, NULL);
    dia_run *run = dia_run_new(&(dia_run_options){.budget = budget});
    int fd = file_holding(bytes, size);
    dia_graph *loaded;
    dia_status status = dia_graph_load(run, fd, &loaded);
    assert_int_equal(loaded != NULL, status == DIA_OK);
    if (graph) {
        *graph = loaded;
    } else {
        dia_graph_free(loaded);
        assert_int_equal(dia_budget_used(budget), 0);
    }
    close(fd);
    dia_run_free(run);
    dia_budget_free(budget);
    return status;
}

/* The budget is small, so that a size that was believed would show as DIA_NO_MEMORY. */
static void assert_damaged(const void *bytes, size_t size)
{
    assert_int_equal(load(bytes, size, 4096, NULL), DIA_DAMAGED);
}

static content save(const dia_graph *graph)
{
    dia_run *run = dia_run_new(NULL);
    int fd = file_holding("", 0);
    assert_int_equal(dia_graph_save(run, graph, fd), DIA_OK);
    content file = {0};
    content_repeat(&file, '\0', (size_t)lseek(fd, 0, SEEK_CUR));
    assert_int_equal(pread(fd, file.data, file.size, 0), file.size);
    close(fd);
    dia_run_free(run);
    return file;
}

static void version_1_opens(void **state)
{
    (void)state;
    dia_graph *graph;
    assert_int_equal(load(VERSION_1, SIZE, 0, &graph), DIA_OK);
    assert_graph_spells(graph, "a-b a-007 a-é b-007 b-é z");
    dia_graph_free(graph);
}

static void version_1_is_what_is_written(void **state)
{
    (void)state;
    dia_graph *graph = read_string(SOURCE, NULL).graph;
    content file = save(graph);
    assert_int_equal(file.size, SIZE);
    assert_memory_equal(file.data, VERSION_1, SIZE);
    free(file.data);
    dia_graph_free(graph);
}

static void graphs_of_any_size_come_back(void **state)
{
    (void)state;
    static const uint32_t SIZES[] = {0, 1, 2, 1000, 300000};
    for (size_t i = 0; i < sizeof SIZES / sizeof *SIZES; i++) {
        uint32_t n = SIZES[i];
        dia_edge *edges = test_calloc(n + 1, sizeof *edges);
        for (dia_vertex v = 0; v < n; v++)
            edges[v] = (dia_edge){v, (dia_vertex)((uint64_t)v * v % n)};
        dia_run *run = dia_run_new(NULL);
        dia_graph *graph, *loaded;
        assert_int_equal(dia_graph_from_edges(run, n, edges, n, &graph), DIA_OK);
        content file = save(graph);
        assert_int_equal(load(file.data, file.size, 0, &loaded), DIA_OK);
        assert_graphs_identical(loaded, graph);
        free(file.data);
        dia_graph_free(loaded);
        dia_graph_free(graph);
        dia_run_free(run);
        test_free(edges);
    }
}

static void any_cut_or_changed_bit_is_damage(void **state)
{
    (void)state;
    for (size_t size = 0; size < SIZE; size++)
        assert_damaged(VERSION_1, size);
    assert_damaged(VERSION_1, SIZE + 1);
    for (size_t bit = 0; bit < 8 * SIZE; bit++) {
        unsigned char changed[SIZE];
        memcpy(changed, VERSION_1, SIZE);
        changed[bit / 8] ^= (unsigned char)(1U << bit % 8);
        assert_damaged(changed, SIZE);
    }
}

static void a_right_checksum_does_not_excuse_wrong_content(void **state)
{
    (void)state;
    static const struct {
        size_t at;
        unsigned char value;
    } CHANGES[] = {
        {AT_VERSION, 2},        /* of a later release */
        {AT_DEGREES + 16, 200}, /* past the lists */
        {AT_DEGREES + 12, 1},   /* short of them */
        {AT_LISTS, 2},          /* a repeat */
        {AT_LISTS, 0},          /* a loop */
        {AT_LISTS + 8, 5},      /* no vertex */
        {AT_LISTS + 8, 4},      /* an edge in one direction only */
        {AT_NAMES + 1, 'x'},    /* too few names */
        {AT_NAMES + 5, 0},      /* too many */
        {AT_NAMES, 0xFF},       /* not UTF-8 */
    };
    for (size_t i = 0; i < sizeof CHANGES / sizeof *CHANGES; i++) {
        unsigned char changed[SIZE];
        memcpy(changed, VERSION_1, SIZE);
        changed[CHANGES[i].at] = CHANGES[i].value;
        uint64_t checksum = XXH3_64bits(changed, AT_CHECKSUM);
        memcpy(changed + AT_CHECKSUM, &checksum, sizeof checksum);
        assert_damaged(changed, SIZE);
    }
}

static void a_small_budget_leaves_nothing(void **state)
{
    (void)state;
    size_t limit = 0;
    while (load(VERSION_1, SIZE, limit, NULL) == DIA_NO_MEMORY)
        limit++;
    assert_true(limit > SIZE);
    assert_int_equal(load(VERSION_1, SIZE, limit, NULL), DIA_OK);
}

static void a_full_disk_is_told_from_other_faults(void **state)
{
    (void)state;
    dia_graph *graph = read_string(SOURCE, NULL).graph;
    for (int writable = 0; writable < 2; writable++) {
        dia_run *run = dia_run_new(NULL);
        int fd = open("/dev/full", writable ? O_WRONLY : O_RDONLY);
        assert_int_equal(dia_graph_save(run, graph, fd), writable ? DIA_DISK_FULL : DIA_IO_ERROR);
        close(fd);
        dia_run_free(run);
    }
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_1_opens),
        cmocka_unit_test(version_1_is_what_is_written),
        cmocka_unit_test(graphs_of_any_size_come_back),
        cmocka_unit_test(any_cut_or_changed_bit_is_damage),
        cmocka_unit_test(a_right_checksum_does_not_excuse_wrong_content),
        cmocka_unit_test(a_small_budget_leaves_nothing),
        cmocka_unit_test(a_full_disk_is_told_from_other_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
