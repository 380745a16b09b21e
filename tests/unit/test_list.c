/* Lists against enumeration, and what they cost. */
#include "graph/graph.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/count.h>
#include <diamond/list.h>

#include <string.h>

static const char *const ORDERS[] = {"any", "random"};

static int by_number(const void *a, const void *b)
{
    dia_vertex u = *(const dia_vertex *)a, v = *(const dia_vertex *)b;
    return (u > v) - (u < v);
}

static int by_bytes(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(dia_witness));
}

static bool holds(const dia_vertex four[4], dia_vertex v)
{
    return four[0] == v || four[1] == v || four[2] == v || four[3] == v;
}

/* Checks a list against the true number of copies, and returns its work. */
static uint64_t assert_list(const dia_graph *graph, dia_list_request request, dia_total total)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_listing list;
    assert_ok(run, dia_list(run, graph, &request, &list));
    assert_int_equal(list.count, total < request.limit ? (uint64_t)total : request.limit);
    assert_int_equal(list.complete, total <= request.limit);
    for (size_t i = 0; i < list.count; i++) {
        assert_witness(graph, request.pattern, &list.copies[i]);
        assert_true(!request.through || holds(list.copies[i].vertices, *request.through));
        qsort(list.copies[i].vertices, 4, sizeof(dia_vertex), by_number);
    }
    qsort(list.copies, list.count, sizeof *list.copies, by_bytes);
    for (size_t i = 1; i < list.count; i++)
        assert_true(by_bytes(&list.copies[i - 1], &list.copies[i]) != 0);
    uint64_t work = dia_run_progress(run).work;
    dia_listing_free(&list);
    dia_run_free(run);
    return work;
}

typedef struct {
    dia_vertex through;
    uint64_t whole[DIA_PATTERNS], at_vertex[DIA_PATTERNS];
} truth;

static void tally_set(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    truth *counts = context;
    counts->whole[pattern]++;
    counts->at_vertex[pattern] += holds(four, counts->through);
}

static void assert_limits_around(const dia_graph *graph, dia_list_request request, uint64_t total)
{
    uint64_t limits[] = {total / 5, total - 1, total, total + 1};
    for (size_t i = 0; i < COUNT_OF(limits) * COUNT_OF(ORDERS); i++) {
        request.limit = limits[i / 2];
        request.order = ORDERS[i % 2];
        if (request.limit > 0 && request.limit <= total + 1)
            assert_list(graph, request, total);
    }
}

static void assert_agrees_and_free(dia_graph *graph, uint64_t seed)
{
    truth counts = {.through = (dia_vertex)(seed % graph->vertices)};
    enumerate_sets(graph, tally_set, &counts);
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        dia_list_request request = {pattern, .seed = seed};
        assert_limits_around(graph, request, counts.whole[pattern]);
        request.through = &counts.through;
        assert_limits_around(graph, request, counts.at_vertex[pattern]);
    }
    dia_graph_free(graph);
}

static void every_pattern_agrees_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= 54; seed++)
        assert_agrees_and_free(graph_gnp(1 + seed % 16, (seed % 9 + 1) / 10.0, seed), seed);
    for (size_t f = 0; f < FAMILY_COUNT; f++)
        assert_agrees_and_free(graph_of_family(FAMILIES[f].name, 6, f + 1, NULL), f);
    assert_agrees_and_free(graph_of_cliques(22, 2, 1), 1);
    assert_agrees_and_free(graph_gnp(22, 0.97, 1), 1);
}

/* Large enough for bit rows, the sieve and the questions to the detector and the counter. */
static void larger_graphs_agree_with_the_census(void **state)
{
    (void)state;
    for (size_t g = 0; g < FAMILY_COUNT + 3; g++) {
        dia_graph *graph = g < FAMILY_COUNT    ? graph_of_family(FAMILIES[g].name, 45, g + 1, NULL)
                           : g == FAMILY_COUNT ? graph_skewed(300, 40, 1)
                                               : graph_gnp(70, g % 2 ? 0.02 : 0.98, 1);
        dia_total counts[DIA_PATTERNS];
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        assert_ok(run, dia_census(run, graph, counts));
        for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
            uint64_t limit = counts[pattern] < 6000 ? 6000 : 200;
            for (size_t o = 0; o < COUNT_OF(ORDERS); o++)
                assert_list(graph, (dia_list_request){pattern, limit, ORDERS[o], .seed = g},
                            counts[pattern]);
        }
        dia_run_free(run);
        dia_graph_free(graph);
    }
}

static dia_graph *star(uint32_t leaves)
{
    sketch drawing = {0};
    for (uint32_t leaf = 1; leaf <= leaves; leaf++)
        sketch_edge(&drawing, 0, leaf);
    return sketch_finish(&drawing, 1);
}

static dia_vertex hub_of(const dia_graph *graph)
{
    dia_vertex v = 0;
    while (graph_degree(graph, v) < graph->max_degree)
        v++;
    return v;
}

static uint64_t work_of(const dia_graph *graph, dia_list_request request)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_listing list;
    assert_ok(run, dia_list(run, graph, &request, &list));
    uint64_t work = dia_run_progress(run).work;
    dia_listing_free(&list);
    dia_run_free(run);
    return work;
}

static void a_hub_costs_nothing_quadratic(void **state)
{
    (void)state;
    dia_graph *graphs[] = {star(20000), graph_of_family("book", 20000, 1, NULL),
                           graph_of_family("windmill", 10000, 1, NULL), NULL};
    for (size_t g = 0; graphs[g]; g++) {
        dia_vertex hub = hub_of(graphs[g]), leaf = graph_neighbours(graphs[g], hub)[7];
        const dia_vertex *throughs[] = {NULL, &hub, &leaf};
        for (size_t i = 0; i < (size_t)DIA_PATTERNS * 6; i++) {
            dia_list_request request = {(dia_pattern)(i / 6), 100, ORDERS[i % 2], 1,
                                        throughs[i % 3]};
            assert_in_range(work_of(graphs[g], request), 0, 200 * graphs[g]->edges);
        }
        dia_graph_free(graphs[g]);
    }
}

static void few_diamonds_among_cliques_cost_little(void **state)
{
    (void)state;
    const struct {
        const char *name;
        uint32_t size;
        uint64_t work_per_edge;
    } cases[] = {
        {"clique", 400, 40},           {"rook", 400, 40},
        {"clique with ear", 400, 200}, {"clique less edge", 400, 200},
        {"rook with ear", 400, 200},   {"sun", 200, 200},
    };
    for (size_t c = 0; c < COUNT_OF(cases) * COUNT_OF(ORDERS); c++) {
        uint64_t diamonds, count_work = 0;
        dia_graph *graph = graph_of_family(cases[c / 2].name, cases[c / 2].size, 1, &diamonds);
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        dia_total count;
        if (diamonds > 0 && dia_count(run, graph, DIA_DIAMOND, &count) == DIA_OK)
            count_work = dia_run_progress(run).work;
        dia_list_request request = {.limit = 1000, .order = ORDERS[c % 2]};
        assert_in_range(assert_list(graph, request, diamonds), 0,
                        count_work + cases[c / 2].work_per_edge * graph->edges);
        dia_run_free(run);
        dia_graph_free(graph);
    }
}

static void plentiful_copies_are_never_enumerated(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(600, 0.5, 1);
    dia_vertex v = 5;
    assert_in_range(work_of(graph, (dia_list_request){0}), 0, graph->edges / 2);
    for (size_t i = 0; i < (size_t)DIA_PATTERNS * 2; i++) {
        dia_list_request request = {(dia_pattern)(i / 2), 100, "random", 1, i % 2 ? &v : NULL};
        assert_in_range(work_of(graph, request), 0, 30 * graph->edges);
    }
    dia_graph_free(graph);
}

static void a_sparse_graph_is_sampled_along_its_edges(void **state)
{
    (void)state;
    dia_graph *graph = graph_skewed(5000, 300, 1);
    dia_vertex hub = hub_of(graph);
    for (dia_pattern pattern = DIA_CO_DIAMOND; pattern < DIA_PATTERNS; pattern++) {
        dia_list_request request = {pattern, 100, "random", 1, &hub};
        assert_in_range(work_of(graph, request), 0, 100 * graph->edges);
    }
    dia_graph_free(graph);
}

static void threads_and_kernels_change_nothing(void **state)
{
    (void)state;
    dia_graph *graph = graph_skewed(3000, 500, 1);
    dia_vertex hub = hub_of(graph);
    for (size_t i = 0; i < (size_t)DIA_PATTERNS * 3; i++) {
        dia_list_request request = {(dia_pattern)(i / 3), 2500, ORDERS[i % 3 > 0], i,
                                    i % 3 == 2 ? &hub : NULL};
        dia_run *runs[] = {run_with(1, DIA_KERNELS_PORTABLE), run_with(3, DIA_KERNELS_BEST)};
        dia_listing lists[2];
        for (size_t r = 0; r < 2; r++)
            assert_ok(runs[r], dia_list(runs[r], graph, &request, &lists[r]));
        assert_true(lists[0].count > 0 && lists[0].count == lists[1].count);
        assert_memory_equal(lists[0].copies, lists[1].copies, lists[0].count * sizeof(dia_witness));
        for (size_t r = 0; r < 2; r++) {
            dia_listing_free(&lists[r]);
            dia_run_free(runs[r]);
        }
    }
    dia_graph_free(graph);
}

static void a_shorter_list_starts_a_longer_one(void **state)
{
    (void)state;
    dia_graph *graph = graph_skewed(200, 80, 1);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        dia_listing few, many;
        assert_ok(run, dia_list(run, graph, &(dia_list_request){pattern, 20, .seed = 1}, &few));
        assert_ok(run, dia_list(run, graph, &(dia_list_request){pattern, 900, .seed = 2}, &many));
        assert_true(few.count == 20 && many.count > few.count);
        assert_memory_equal(few.copies, many.copies, few.count * sizeof *few.copies);
        dia_listing_free(&few);
        dia_listing_free(&many);
    }
    dia_run_free(run);
    dia_graph_free(graph);
}

/* Returns the status under a budget, once the list is freed and nothing is left charged. */
static dia_status list_within(const dia_graph *graph, const dia_list_request *request, size_t bytes,
                              size_t expected)
{
    dia_budget *budget = must_have(dia_budget_new(bytes, NULL, NULL));
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 1}));
    dia_listing list;
    dia_status status = dia_list(run, graph, request, &list);
    assert_int_equal(list.count, status ? 0 : expected);
    assert_true(!status || (status == DIA_NO_MEMORY && strstr(dia_run_error(run), "budget")));
    assert_in_range(dia_budget_used(budget), list.count * sizeof(dia_witness),
                    list.count * sizeof(dia_witness) + 64);
    dia_listing_free(&list);
    assert_int_equal(dia_budget_used(budget), 0);
    dia_run_free(run);
    dia_budget_free(budget);
    return status;
}

static void any_budget_gives_the_list_or_a_refusal_and_no_leak(void **state)
{
    (void)state;
    dia_graph *graphs[] = {graph_gnp(80, 0.5, 1), graph_of_family("clique with ear", 60, 0, NULL)};
    dia_vertex v = 0;
    for (size_t i = 0; i < 8; i++) {
        dia_list_request request = {DIA_DIAMOND, 50, ORDERS[i % 2], 1, i & 2 ? &v : NULL};
        size_t bytes = 0;
        while (list_within(graphs[i / 4], &request, bytes, 50) != DIA_OK)
            bytes += 64 + bytes / 16;
        assert_true(bytes > 0);
    }
    dia_graph_free(graphs[0]);
    dia_graph_free(graphs[1]);
}

static void memory_grows_with_what_is_found(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("book", 10, 1, NULL);
    dia_list_request request = {.limit = 1 << 20};
    assert_int_equal(list_within(graph, &request, request.limit * sizeof(dia_witness), 45), DIA_OK);
    dia_graph_free(graph);
}

static void assert_refused(dia_list_request request, size_t bytes, dia_status status,
                           const char *words)
{
    dia_budget *budget = must_have(dia_budget_new(bytes, NULL, NULL));
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget}));
    assert_int_equal(dia_list_check(run, &request), status);
    assert_non_null(strstr(dia_run_error(run), words));
    dia_run_free(run);
    dia_budget_free(budget);
}

static void a_bad_request_is_told_what_would_do(void **state)
{
    (void)state;
    assert_refused((dia_list_request){.limit = UINT64_MAX}, SIZE_MAX, DIA_INVALID, "most 10000000");
    assert_refused((dia_list_request){.limit = 1001}, 16000, DIA_NO_MEMORY, "at most 1000,");
    assert_refused((dia_list_request){.limit = 1000}, 16000, DIA_OK, "");
    assert_refused((dia_list_request){.order = "best"}, SIZE_MAX, DIA_INVALID, "any or random");
    assert_refused((dia_list_request){.pattern = DIA_PATTERNS}, SIZE_MAX, DIA_INVALID,
                   "no pattern");

    dia_graph *graph = graph_gnp(9, 0.5, 1);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_listing list;
    dia_list_request request = {.through = &graph->vertices};
    assert_int_equal(dia_list(run, graph, &request, &list), DIA_INVALID);
    dia_run_free(run);
    dia_graph_free(graph);
}

static void a_stopped_run_gives_no_list(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(800, 0.5, 1);
    dia_vertex v = 0;
    for (size_t i = 0; i < 8; i++) {
        dia_list_request request = {0, DIA_MAX_LIST_LIMIT, ORDERS[i % 2], 1, i & 2 ? &v : NULL};
        dia_run *run = must_have(dia_run_new(&(dia_run_options){.timeout_seconds = 0.003}));
        if (i < 4)
            dia_run_cancel(run);
        dia_listing list;
        assert_int_equal(dia_list(run, graph, &request, &list),
                         i < 4 ? DIA_CANCELLED : DIA_TIMED_OUT);
        assert_true(list.count == 0 && !list.copies && !list.complete);
        dia_run_free(run);
    }
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pattern_agrees_with_enumeration),
        cmocka_unit_test(larger_graphs_agree_with_the_census),
        cmocka_unit_test(a_hub_costs_nothing_quadratic),
        cmocka_unit_test(few_diamonds_among_cliques_cost_little),
        cmocka_unit_test(plentiful_copies_are_never_enumerated),
        cmocka_unit_test(a_sparse_graph_is_sampled_along_its_edges),
        cmocka_unit_test(threads_and_kernels_change_nothing),
        cmocka_unit_test(a_shorter_list_starts_a_longer_one),
        cmocka_unit_test(any_budget_gives_the_list_or_a_refusal_and_no_leak),
        cmocka_unit_test(memory_grows_with_what_is_found),
        cmocka_unit_test(a_bad_request_is_told_what_would_do),
        cmocka_unit_test(a_stopped_run_gives_no_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
