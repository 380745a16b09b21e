/* The algebraic test and SensitiveDetection end to end, for each pattern with a modular test. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include "detect/routines.h"
#include "detect/scheduler.h"
#include "graph/pattern.h"

#include <string.h>

#define ROUTINE_COUNT 2

static const routine *const ROUTINES[ROUTINE_COUNT] = {&ALGEBRAIC_ROUTINE,
                                                       &SENSITIVE_DETECTION_ROUTINE};

/* Runs one routine with no other beside it. */
static dia_status run_alone(dia_run *run, const routine *which, const dia_graph *graph,
                            dia_detect_request request, dia_detection *result)
{
    search quest;
    team players = {{{.routine = which}}};
    *result = (dia_detection){0};
    if (search_start(&quest, run, graph, &request) == DIA_OK)
        team_decide(&quest, &players, UINT64_MAX, result);
    if (arena_release(&quest.scratch) == DIA_OK && result->found)
        witness_confirm(run, graph, request.pattern, &result->witness);
    return run_status(run);
}

typedef struct {
    dia_detection result;
    uint64_t work;
} outcome;

static outcome decide(const routine *which, const dia_graph *graph, dia_detect_request request,
                      unsigned threads)
{
    dia_run *run = run_with(threads, threads == 3 ? DIA_KERNELS_PORTABLE : DIA_KERNELS_BEST);
    outcome answer;
    assert_ok(run, run_alone(run, which, graph, request, &answer.result));
    answer.work = run_work(run);
    dia_run_free(run);
    if (answer.result.found)
        assert_witness(graph, request.pattern, &answer.result.witness);
    return answer;
}

static void each_pattern_agrees_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 24; seed++) {
        dia_graph *graph = graph_gnp(seed * 2 / 3, 0.1 + 0.2 * (seed % 5), seed);
        for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
            for (size_t r = 0; r < ROUTINE_COUNT && pattern_has_modular_test(pattern); r++) {
                dia_detect_request request = {pattern, ROUTINES[r]->name, .seed = seed};
                dia_run *run = run_with(1, DIA_KERNELS_BEST);
                dia_detection result;
                assert_ok(run, dia_detect(run, graph, &request, &result));
                assert_int_equal(result.found, enumerate_copies(graph, pattern) > 0);
                assert_true(result.miss_probability <= DIA_DETECT_DELTA);
                if (result.found)
                    assert_witness(graph, pattern, &result.witness);
                dia_run_free(run);
            }
        }
        dia_graph_free(graph);
    }
}

/* A clique of `size` has no cycle. Beside it stands K(2, pages), with C(pages, 2). */
static dia_graph *cycles_beside_clique(uint32_t size, uint32_t pages, uint32_t vertices)
{
    sketch drawing = {.vertices = vertices};
    sketch_clique(&drawing, 0, size, 1);
    for (uint32_t page = size + 2; page < size + 2 + pages; page++) {
        sketch_edge(&drawing, size, page);
        sketch_edge(&drawing, size + 1, page);
    }
    return sketch_finish(&drawing, 1);
}

static void misses_are_no_commoner_than_reported(void **state)
{
    (void)state;
    dia_graph *graph = cycles_beside_clique(12, 2, 0);
    for (size_t r = 0; r < ROUTINE_COUNT; r++) {
        unsigned misses = 0;
        for (uint64_t seed = 0; seed < 1000; seed++) {
            dia_detect_request request = {DIA_CYCLE, .seed = seed, .delta = 0.3};
            dia_detection result = decide(ROUTINES[r], graph, request, 1).result;
            misses += !result.found;
            assert_true(result.found || (!result.certain && result.miss_probability > 0.29 &&
                                         result.miss_probability <= 0.3));
        }
        /* For one copy the bound is exact, but for what the ladder's lower levels find. */
        assert_in_range(misses, r == 0 ? 245 : 150, 355);
    }
    dia_graph_free(graph);
}

static void a_seed_gives_one_result_on_any_threads_kernels_and_product(void **state)
{
    (void)state;
    dia_graph *graph = cycles_beside_clique(900, 30, 0);
    for (size_t r = 0; r < ROUTINE_COUNT; r++) {
        dia_detect_request request = {DIA_CYCLE, .seed = r};
        outcome first = decide(ROUTINES[r], graph, request, 1);
        assert_true(first.result.found);
        for (unsigned threads = 2; threads <= 3; threads++) {
            request.product = threads == 2 ? "blas" : "bits";
            outcome again = decide(ROUTINES[r], graph, request, threads);
            assert_memory_equal(&again.result.witness, &first.result.witness, sizeof(dia_witness));
            assert_int_equal(again.work, first.work);
        }
    }
    dia_graph_free(graph);
}

static void more_copies_mean_less_work(void **state)
{
    (void)state;
    uint64_t work[2] = {0};
    for (int many = 0; many < 2; many++) {
        dia_graph *graph = cycles_beside_clique(150, many ? 100 : 2, 252);
        for (uint64_t seed = 0; seed < 20; seed++) {
            dia_detect_request request = {DIA_CYCLE, .seed = seed};
            work[many] += decide(&SENSITIVE_DETECTION_ROUTINE, graph, request, 1).work;
        }
        dia_graph_free(graph);
    }
    assert_true(work[0] > 10 * work[1]);
}

/* Returns the status under a budget, and checks that an answer is yes and that nothing leaks. */
static dia_status find_within(size_t limit, const routine *which, const dia_graph *graph,
                              dia_pattern pattern)
{
    dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 2}));
    dia_detection result;
    dia_status status =
        run_alone(run, which, graph, (dia_detect_request){.pattern = pattern}, &result);
    assert_true(status == DIA_OK ? result.found
                                 : status == DIA_NO_MEMORY && strstr(dia_run_error(run), "budget"));
    assert_int_equal(dia_budget_used(budget), 0);
    dia_run_free(run);
    dia_budget_free(budget);
    return status;
}

static void any_budget_gives_the_answer_or_a_refusal_and_no_leak(void **state)
{
    (void)state;
    for (size_t g = 0; g < 2; g++) {
        dia_graph *graph = g ? cycles_beside_clique(4, 20, 3000) : cycles_beside_clique(90, 20, 0);
        for (size_t r = 0; r < ROUTINE_COUNT; r++) {
            size_t limit = 0;
            while (find_within(limit, ROUTINES[r], graph, DIA_CYCLE) != DIA_OK)
                limit += 64 + limit / 16;
            assert_in_range(limit, 1, 4 << 20);
        }
        dia_graph_free(graph);
    }
}

/* The complement would take 450 MB as bits. */
static void a_large_sparse_graph_needs_no_complement(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_cliques(60000, 0, 1);
    for (dia_pattern pattern = DIA_CO_DIAMOND; pattern <= DIA_CO_CLAW; pattern++) {
        for (size_t r = 0; r < ROUTINE_COUNT; r++)
            assert_int_equal(find_within(12 << 20, ROUTINES[r], graph, pattern), DIA_OK);
    }
    dia_graph_free(graph);
}

static void a_stopped_run_gives_no_answer(void **state)
{
    (void)state;
    dia_graph *graph = cycles_beside_clique(600, 0, 0);
    for (size_t r = 0; r < ROUTINE_COUNT; r++) {
        dia_run *run = must_have(dia_run_new(&(dia_run_options){.timeout_seconds = 0.02}));
        dia_detect_request request = {DIA_CYCLE, ROUTINES[r]->name, .delta = 1e-300};
        dia_detection result;
        assert_int_equal(dia_detect(run, graph, &request, &result), DIA_TIMED_OUT);
        assert_non_null(strstr(dia_run_error(run), "auto"));
        dia_run_free(run);
    }
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pattern_agrees_with_enumeration),
        cmocka_unit_test(misses_are_no_commoner_than_reported),
        cmocka_unit_test(a_seed_gives_one_result_on_any_threads_kernels_and_product),
        cmocka_unit_test(more_copies_mean_less_work),
        cmocka_unit_test(any_budget_gives_the_answer_or_a_refusal_and_no_leak),
        cmocka_unit_test(a_large_sparse_graph_needs_no_complement),
        cmocka_unit_test(a_stopped_run_gives_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
