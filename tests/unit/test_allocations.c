/* Makes each allocation of each public function fail in turn. The call must then give a status, or
 * else the right answer, and leave no block behind. */
#include "support/check.h"
#include "support/failing_allocator.h"
#include "support/files.h"
#include "support/graphs.h"

#include <diamond/diamond.h>

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

/* All that a call may need. */
typedef struct {
    const dia_graph *graph;
    const dia_sum4 *numbers;
    dia_pattern pattern;
    const char *method, *product;
    const dia_vertex *through;
    int fd;
    dia_read_request reading;
} input;

/* Makes a call, frees its result, and returns a digest of that. It allocates nothing itself. */
typedef uint64_t call(dia_run *run, const input *given);

typedef struct {
    dia_status status;
    uint64_t digest;
    allocator_report blocks;
} outcome;

static uint64_t digest_of(uint64_t digest, const void *bytes, size_t size)
{
    return XXH3_64bits_withSeed(bytes, size, digest);
}

static outcome attempt(call *make, const input *given, unsigned threads, long failing)
{
    outcome result = {.status = DIA_NO_MEMORY};
    bool explained = true;
    allocator_start(failing);
    dia_budget *budget = dia_budget_new(SIZE_MAX, NULL, NULL);
    dia_run *run = budget ? dia_run_new(&(dia_run_options){budget, .threads = threads}) : NULL;
    if (run) {
        result.digest = make(run, given);
        result.status = dia_run_check(run);
        explained = result.status == DIA_OK || dia_run_error(run)[0];
    }
    size_t charged = budget ? dia_budget_used(budget) : 0;
    dia_run_free(run);
    dia_budget_free(budget);
    result.blocks = allocator_stop();
    assert_true(explained);
    assert_int_equal(charged, 0);
    return result;
}

/* Returns the status of the call when nothing fails. That first call also lets the C library fill
 * its caches. */
static dia_status fail_each(call *make, const input *given, unsigned threads)
{
    outcome right = attempt(make, given, threads, NO_ALLOCATION);
    for (long failing = 0;; failing++) {
        outcome got = attempt(make, given, threads, failing);
        assert_int_equal(got.blocks.leaked, 0);
        if (got.blocks.refused && got.status == DIA_NO_MEMORY)
            continue;
        assert_int_equal(got.status, right.status);
        assert_true(right.status != DIA_OK || got.digest == right.digest);
        if (!got.blocks.refused) {
            assert_true(failing >= 2); /* the budget and the run, at least */
            return right.status;
        }
    }
}

/* As fail_each, for a request that may not suit its pattern. Returns whether it does. */
static bool fail_each_if_valid(call *make, const input *given, unsigned threads)
{
    dia_status status = fail_each(make, given, threads);
    assert_true(status == DIA_OK || status == DIA_INVALID);
    return status == DIA_OK;
}

/* ---- Graphs ---- */

static uint64_t digest_and_free(dia_status status, dia_graph *graph)
{
    if (status != DIA_OK)
        return 0;
    uint64_t digest = 0;
    for (dia_vertex v = 0; v < dia_graph_vertices(graph); v++) {
        digest = digest_of(digest, dia_graph_name(graph, v), strlen(dia_graph_name(graph, v)));
        digest = digest_of(digest, dia_graph_neighbours(graph, v),
                           dia_graph_degree(graph, v) * sizeof v);
    }
    dia_graph_free(graph);
    return digest;
}

static uint64_t call_read(dia_run *run, const input *given)
{
    dia_graph *graph;
    dia_read_report report;
    dia_status status = dia_read(run, given->fd, &given->reading, &graph, &report);
    uint64_t digest = digest_and_free(status, graph);
    for (size_t i = 0; status == DIA_OK && i < report.note_count; i++)
        digest = digest_of(digest, report.notes[i], strlen(report.notes[i]));
    return digest;
}

static dia_status fail_reading(content file, const char *name, const char *value, unsigned threads)
{
    dia_read_option option = {name, value};
    input given = {.fd = file_holding(file.data, file.size),
                   .reading = {&option, .option_count = name != NULL}};
    dia_status status = fail_each(call_read, &given, threads);
    close(given.fd);
    return status;
}

static content content_of(const char *path)
{
    content file = {0};
    content_add(&file, "", 0);
    FILE *stream = must_have(fopen(path, "rb"));
    for (int byte; (byte = getc(stream)) != EOF;)
        content_repeat(&file, (char)byte, 1);
    fclose(stream);
    return file;
}

/* Reads the fuzzer's seeds in `folder` as the format, and unnamed. Returns how many are graphs. */
static size_t fail_reading_seeds(const char *folder, const char *format)
{
    char pattern[100];
    snprintf(pattern, sizeof pattern, "tests/fuzz/seeds/%s/*", folder);
    glob_t paths;
    assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
    size_t graphs = 0;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        content file = content_of(paths.gl_pathv[i]), text = file;
        /* A first line such as "?name=value" is an option. */
        char name[40], value[40];
        if (sscanf(file.data, "?%39[^=]=%39[^&\n]", name, value) == 2) {
            size_t line = strcspn(file.data, "\n") + 1;
            text = (content){file.data + line, .size = file.size - line};
            graphs += fail_reading(text, name, value, 1) == DIA_OK;
        }
        graphs += fail_reading(text, NULL, NULL, 1) == DIA_OK;
        if (format)
            graphs += fail_reading(text, "format", format, 1) == DIA_OK;
        free(file.data);
    }
    globfree(&paths);
    return graphs;
}

static void reading_every_format(void **state)
{
    (void)state;
    for (size_t i = 0; dia_read_format_name(i); i++)
        assert_true(fail_reading_seeds(dia_read_format_name(i), dia_read_format_name(i)) > 0);
    assert_true(fail_reading_seeds("sniff", NULL) > 0);
}

static dia_status fail_reading_text(const char *text, const char *format)
{
    return fail_reading((content){(char *)text, .size = strlen(text)}, "format", format, 1);
}

/* These take memory only to say what is odd or wrong. */
static void reading_odd_files(void **state)
{
    (void)state;
    assert_int_equal(fail_reading_text("1 2\n01 3\n", "edgelist"), DIA_OK);
    assert_int_equal(fail_reading_text("3 2\n2 3\n1 3\n\n", "metis"), DIA_BAD_INPUT);
    assert_int_equal(fail_reading_text("{\"edges\": [[1, 2], oops", "json"), DIA_BAD_INPUT);
}

/* Long enough for tables to grow, and for an edge list to be read in pieces. Naming the format
 * spares the sniffing, whose allocations the seeds have tried. */
static void reading_long_files(void **state)
{
    (void)state;
    content list = {0}, json = {0}, xml = {0}, packed = {0};
    for (unsigned e = 0; e < 14000; e++)
        content_print(&list, "%u %u\n", e, e * 7 % 14000);
    content_print(&json, "{\"edges\":[");
    content_print(&xml, "<graphml><graph>");
    for (unsigned e = 0; e < 600; e++) {
        content_print(&json, "[\"\\u00e9%u\",%u],", e, e / 2);
        content_print(&xml, "<node id='%u'/><edge source='%u' target='%u'/>", e, e, e / 2);
    }
    content_print(&json, "[1,\"\\u00e9");
    content_repeat(&json, 'x', 4000);
    content_print(&json, "\"]]}");
    content_print(&xml, "</graph></graphml>");
    content_gzip(&packed, xml.data, xml.size);
    assert_int_equal(fail_reading(list, "format", "edgelist", 2), DIA_OK);
    assert_int_equal(fail_reading(json, "format", "json", 2), DIA_OK);
    assert_int_equal(fail_reading(packed, "format", "graphml", 2), DIA_OK);
    free(list.data);
    free(json.data);
    free(xml.data);
    free(packed.data);
}

static uint64_t call_make_save_and_load(dia_run *run, const input *given)
{
    static const dia_edge EDGES[] = {{0, 1}, {2, 1}, {1, 0}, {3, 3}, {4, 0}};
    dia_graph *graph;
    assert_int_equal(ftruncate(given->fd, 0) + lseek(given->fd, 0, SEEK_SET), 0);
    if (dia_graph_from_edges(run, 6, EDGES, COUNT_OF(EDGES), &graph))
        return 0;
    dia_status status = dia_graph_save(run, graph, given->fd);
    dia_graph_free(graph);
    if (status == DIA_OK)
        status = dia_graph_load(run, given->fd, &graph);
    return digest_and_free(status, graph);
}

static void making_saving_and_loading(void **state)
{
    (void)state;
    input given = {.fd = file_holding("", 0)};
    assert_int_equal(fail_each(call_make_save_and_load, &given, 2), DIA_OK);
    close(given.fd);
}

/* ---- Questions ---- */

static uint64_t call_detect(dia_run *run, const input *given)
{
    dia_detect_request request = {given->pattern, given->method, .delta = 0.3,
                                  .product = given->product, .through = given->through};
    dia_detection found;
    dia_status status = given->numbers ? dia_sum4_detect(run, given->numbers, &request, &found)
                                       : dia_detect(run, given->graph, &request, &found);
    return status || !found.found ? 0 : digest_of(0, &found.witness, sizeof found.witness);
}

static uint64_t call_estimate(dia_run *run, const input *given)
{
    dia_estimate_request request = {given->pattern, given->method, .epsilon = 0.9, .delta = 0.9};
    dia_estimation found;
    dia_status status = given->numbers ? dia_sum4_estimate(run, given->numbers, &request, &found)
                                       : dia_estimate(run, given->graph, &request, &found);
    return status ? 0 : digest_of(found.has_witness, &found.estimate, sizeof found.estimate);
}

static uint64_t call_count(dia_run *run, const input *given)
{
    dia_total counts[DIA_PATTERNS] = {0};
    if (given->numbers)
        dia_sum4_count(run, given->numbers, counts);
    else if (given->pattern == DIA_CENSUS)
        dia_census(run, given->graph, counts);
    else
        dia_count(run, given->graph, given->pattern, counts);
    return digest_of(0, counts, sizeof counts);
}

static uint64_t call_count_in_parts(dia_run *run, const input *given)
{
    dia_counter *counter;
    dia_part parts[2];
    dia_total counts[DIA_PATTERNS] = {0};
    if (dia_counter_new(run, given->graph, &counter))
        return 0;
    for (uint32_t i = 0; i < 2; i++)
        dia_count_part(run, counter, given->pattern, i, 2, &parts[i]);
    dia_counter_free(counter);
    dia_count_join(run, given->pattern, parts, 2, counts);
    return digest_of(0, counts, sizeof counts);
}

static uint64_t call_list(dia_run *run, const input *given)
{
    dia_list_request request = {given->pattern, 40, given->method, .through = given->through};
    dia_listing list;
    uint64_t digest = 0;
    if (dia_list(run, given->graph, &request, &list) == DIA_OK)
        digest = digest_of(list.complete, list.copies, list.count * sizeof *list.copies);
    dia_listing_free(&list);
    return digest;
}

static uint64_t call_profile(dia_run *run, const input *given)
{
    dia_diamond_profile profile;
    uint64_t digest = 0;
    if (dia_profile(run, given->graph, &profile) == DIA_OK) {
        digest = digest_of((uint64_t)profile.heaviness_low << 32 | profile.heaviness_high,
                           profile.edges, profile.chords * sizeof *profile.edges);
        for (uint32_t i = 0; i < profile.vertices_in_diamonds; i++)
            digest = digest_of(digest, &profile.vertices[i].as_tip, sizeof(dia_total));
    }
    dia_profile_free(&profile);
    return digest;
}

static uint64_t call_blas_check(dia_run *run, const input *given)
{
    (void)given;
    return dia_blas_check(run);
}

/* Dense and sparse graphs take different paths, and so do those with many copies, few and none. */
#define GRAPHS 5

static int make_graphs(void **state)
{
    static dia_graph *graphs[GRAPHS];
    graphs[0] = graph_gnp(70, 0.5, 2);
    graphs[1] = graph_gnp(9, 0.6, 1);
    graphs[2] = graph_of_cliques(24, 0, 3);
    graphs[3] = graph_gnp(2100, 0.0004, 4);
    graphs[4] = graph_skewed(700, 40, 5);
    *state = graphs;
    return 0;
}

static int free_graphs(void **state)
{
    for (size_t i = 0; i < GRAPHS; i++)
        dia_graph_free(((dia_graph **)*state)[i]);
    return 0;
}

/* Asks about every pattern in the first `graph_count` graphs. */
static void fail_asking(void **state, size_t graph_count, call *make, input given)
{
    size_t valid = 0;
    for (unsigned i = 0; i < graph_count; i++) {
        given.graph = ((dia_graph **)*state)[i];
        for (given.pattern = 0; given.pattern <= DIA_CENSUS; given.pattern++)
            valid += fail_each_if_valid(make, &given, 1 + (given.pattern == DIA_DIAMOND));
    }
    assert_true(valid >= graph_count);
}

static const dia_vertex THROUGH = 3;

static void detecting(void **state)
{
    static const char *const ALGORITHMS[] = {"auto", "exact",  "sensitive",     "heavy",    "light",
                                             "deg3", "vertex", "combinatorial", "algebraic"};
    for (size_t i = 0; i < COUNT_OF(ALGORITHMS); i++)
        fail_asking(state, GRAPHS, call_detect, (input){.method = ALGORITHMS[i]});
    fail_asking(state, GRAPHS, call_detect, (input){.through = &THROUGH});
    fail_asking(state, 2, call_detect, (input){.method = "algebraic", .product = "blas"});
    dia_graph *claw_free = graph_of_family("rook", 400, 1, NULL);
    assert_true(fail_each_if_valid(call_detect, &(input){claw_free, .pattern = DIA_CLAW}, 1));
    dia_graph_free(claw_free);
    assert_int_equal(fail_each(call_blas_check, NULL, 1), DIA_OK);
}

static void counting(void **state)
{
    fail_asking(state, 3, call_count, (input){0});
    fail_asking(state, 3, call_count_in_parts, (input){0});
    input sparse = {((dia_graph **)*state)[GRAPHS - 1], .pattern = DIA_CENSUS};
    assert_int_equal(fail_each(call_count_in_parts, &sparse, 2), DIA_OK);
    dia_graph *large = graph_of_family("windmill", 10000, 1, NULL); /* it reserves huge pages */
    assert_int_equal(fail_each(call_count, &(input){.graph = large}, 2), DIA_OK);
    dia_graph_free(large);
}

static void estimating(void **state)
{
    fail_asking(state, GRAPHS, call_estimate, (input){.method = "auto"});
    fail_asking(state, 1, call_estimate, (input){.method = "sampling"});
    input sparse = {((dia_graph **)*state)[GRAPHS - 1], .method = "sampling"};
    assert_true(fail_each_if_valid(call_estimate, &sparse, 1));
    dia_graph *diamond = graph_of_mask(4, 0x1F);
    assert_true(fail_each_if_valid(call_estimate, &(input){diamond, .method = "oracle"}, 1));
    dia_graph_free(diamond);
}

static void listing(void **state)
{
    for (unsigned i = 0; i < 4; i++)
        fail_asking(state, GRAPHS, call_list,
                    (input){.method = i % 2 ? "any" : "random", .through = i / 2 ? &THROUGH : 0});
}

static void profiling(void **state)
{
    for (size_t i = 0; i < GRAPHS; i++) {
        input given = {.graph = ((dia_graph **)*state)[i]};
        assert_int_equal(fail_each(call_profile, &given, 2), DIA_OK);
    }
}

static void fail_summing(const dia_sum4 *numbers, call *make, const char *method)
{
    assert_int_equal(fail_each(make, &(input){.numbers = numbers, .method = method}, 2), DIA_OK);
}

/* With many solutions, few, and none. */
static void summing(void **state)
{
    (void)state;
    random_stream stream = {1};
    for (uint64_t spread = 4; spread < 1ULL << 32; spread <<= 13) {
        int64_t v[120];
        for (size_t i = 0; i < COUNT_OF(v); i++)
            v[i] = (int64_t)random_below(&stream, 2 * spread) - (int64_t)spread;
        dia_sum4 shapes[] = {{1, {v}, {120}}, {4, {v, v + 30, v + 60, v + 90}, {30, 30, 30, 30}}};
        for (const dia_sum4 *numbers = shapes; numbers < shapes + 2; numbers++) {
            fail_summing(numbers, call_detect, "auto");
            fail_summing(numbers, call_detect, "exact");
            fail_summing(numbers, call_detect, "sensitive");
            fail_summing(numbers, call_count, NULL);
            fail_summing(numbers, call_estimate, spread == 4 ? "sampling" : "auto");
        }
    }
    fail_summing(&(dia_sum4){1, {(int64_t[]){1, 2, 3, -6, 7}}, {5}}, call_estimate, "oracle");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_every_format),
        cmocka_unit_test(reading_odd_files),
        cmocka_unit_test(reading_long_files),
        cmocka_unit_test(making_saving_and_loading),
        cmocka_unit_test(detecting),
        cmocka_unit_test(counting),
        cmocka_unit_test(estimating),
        cmocka_unit_test(listing),
        cmocka_unit_test(profiling),
        cmocka_unit_test(summing),
    };
    return cmocka_run_group_tests(tests, make_graphs, free_graphs);
}
