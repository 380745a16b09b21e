/* A random list gives every copy the same chance, by each method and across the switch. */
#include "list/orders.h"
#include "support/check.h"
#include "support/graphs.h"

#include <math.h>
#include <string.h>

#define MOST_COPIES 4096
#define MOST_VERTICES 64

/* How often each copy was listed, and listed first. */
typedef struct {
    size_t copies;
    uint64_t sets[MOST_COPIES]; /* rising */
    uint32_t listed[MOST_COPIES], first[MOST_COPIES];
} frequencies;

static uint64_t set_of(const dia_witness *copy)
{
    uint64_t set = 0;
    for (int i = 0; i < 4; i++)
        set |= (uint64_t)1 << copy->vertices[i];
    return set;
}

static int by_value(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void find_copies(frequencies *seen, dia_run *run, const dia_graph *graph,
                        dia_list_request request)
{
    dia_listing all;
    request.limit = MOST_COPIES;
    assert_ok(run, dia_list(run, graph, &request, &all));
    assert_true(all.complete && dia_graph_vertices(graph) <= MOST_VERTICES);
    memset(seen, 0, sizeof *seen);
    for (; seen->copies < all.count; seen->copies++)
        seen->sets[seen->copies] = set_of(&all.copies[seen->copies]);
    qsort(seen->sets, seen->copies, sizeof *seen->sets, by_value);
    dia_listing_free(&all);
}

/* Pearson's statistic, for samples that each take a `share` of the cells without repeats. By Wilson
 * and Hilferty its cube root is near normal, and it must be within 4.5 deviations. */
static void assert_even(const uint32_t *counts, size_t cells, size_t samples, double share)
{
    double expected = (double)samples * share, freedom = (double)cells - 1, sum = 0;
    for (size_t i = 0; i < cells; i++)
        sum += pow(counts[i] - expected, 2) / (expected * (1 - share));
    double variance = 2 / (9 * freedom);
    double deviations = (cbrt(sum / (double)cells) - 1 + variance) / sqrt(variance);
    if (fabs(deviations) > 4.5)
        fail_msg("chi-square is %.1f deviations off, over %zu copies", deviations, cells);
}

/* Samples one copy in `one_in`. */
static void assert_uniform(const dia_graph *graph, dia_list_request request, sample_method method,
                           size_t one_in, size_t seeds)
{
    static frequencies seen;
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    find_copies(&seen, run, graph, request);
    assert_true(seen.copies >= 2 * one_in);
    request.limit = seen.copies / one_in;
    for (request.seed = 0; request.seed < seeds; request.seed++) {
        pile sample = {.run = run};
        assert_false(list_sample(graph, &request, method, &sample));
        assert_int_equal(sample.count, request.limit);
        for (size_t i = 0; i < sample.count; i++) {
            uint64_t set = set_of(&sample.copies[i]);
            const uint64_t *place = bsearch(&set, seen.sets, seen.copies, sizeof set, by_value);
            assert_non_null(place);
            seen.listed[place - seen.sets]++;
            seen.first[place - seen.sets] += i == 0;
        }
        pile_free(&sample);
    }
    double copies = (double)seen.copies;
    assert_even(seen.listed, seen.copies, seeds, (double)request.limit / copies);
    assert_even(seen.first, seen.copies, seeds, 1 / copies);
    dia_run_free(run);
}

/* Ten diamonds on a clique's ear, fifteen on one light chord, and five chords with one each. All
 * have vertex 0. Choosing a vertex, a chord or a triangle evenly would favour some of them. */
static dia_graph *lopsided(void)
{
    sketch drawing = {0};
    sketch_clique(&drawing, 0, 12, 1);
    sketch_edge(&drawing, 12, 0);
    sketch_edge(&drawing, 12, 1);
    sketch_edge(&drawing, 0, 13);
    for (uint32_t page = 14; page < 20; page++) {
        sketch_edge(&drawing, page, 0);
        sketch_edge(&drawing, page, 13);
    }
    for (uint32_t chord = 20; chord < 35; chord += 3) {
        sketch_clique(&drawing, chord, 3, 1);
        sketch_edge(&drawing, 0, chord);
        sketch_edge(&drawing, 0, chord + 1);
    }
    return sketch_finish(&drawing, 0);
}

static void heavy_and_light_diamonds_come_alike(void **state)
{
    (void)state;
    dia_graph *graph = lopsided();
    dia_vertex v = 0;
    for (sample_method method = SAMPLE_CHEAPEST; method <= SAMPLE_BY_WALK; method++) {
        assert_uniform(graph, (dia_list_request){0}, method, 10, 1500);
        assert_uniform(graph, (dia_list_request){.through = &v}, method, 10, 600);
    }
    dia_graph_free(graph);
}

static void every_pattern_is_sampled_evenly(void **state)
{
    (void)state;
    dia_graph *sparse = graph_gnp(16, 0.35, 3), *dense = graph_gnp(14, 0.62, 3);
    dia_vertex v = 2;
    for (size_t i = 0; i < (size_t)DIA_PATTERNS * 2; i++) {
        dia_list_request request = {(dia_pattern)(i / 2), .through = i % 2 ? &v : NULL};
        const dia_graph *graph = request.pattern < DIA_PATH ? dense : sparse;
        assert_uniform(graph, request, SAMPLE_BY_DRAWS, 4, 400);
        assert_uniform(graph, request, SAMPLE_BY_WALK, 2, 400);
    }
    dia_graph_free(sparse);
    dia_graph_free(dense);
}

/* Around these shares, some seeds end by draws and others turn to the walk. */
static void the_switch_favours_no_copy(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(12, 0.6, 1);
    dia_vertex v = 2;
    for (size_t one_in = 2; one_in <= 8; one_in *= 2) {
        assert_uniform(graph, (dia_list_request){0}, SAMPLE_CHEAPEST, one_in, 2000);
        assert_uniform(graph, (dia_list_request){.through = &v}, SAMPLE_CHEAPEST, one_in, 2000);
    }
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(heavy_and_light_diamonds_come_alike),
        cmocka_unit_test(every_pattern_is_sampled_evenly),
        cmocka_unit_test(the_switch_favours_no_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
