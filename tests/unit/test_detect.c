#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/detect.h>

#include <string.h>

static dia_detection detect(const dia_graph *graph, unsigned threads, dia_kernels kernels,
                            uint64_t *work)
{
    dia_run *run = run_with(threads, kernels);
    dia_detection result;
    assert_ok(run, dia_detect(run, graph, &(dia_detect_request){.algorithm = "exact"}, &result));
    if (work)
        *work = dia_run_progress(run).work;
    dia_run_free(run);
    assert_true(result.certain);
    if (result.found)
        assert_witness(graph, DIA_DIAMOND, &result.witness);
    return result;
}

static void check_by_enumeration(const dia_graph *graph)
{
    assert_int_equal(detect(graph, 1, DIA_KERNELS_BEST, NULL).found,
                     enumerate_diamonds_by_chord(graph) > 0);
}

static void every_graph_up_to_seven_vertices(void **state)
{
    (void)state;
    for_every_small_graph(7, check_by_enumeration);
}

static void graphs_near_the_threshold_agree_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 1500; seed++) {
        dia_graph *graph =
            seed % 2 ? graph_of_cliques(10 + seed % 90, seed % 5, seed) : graph_gnp(60, 0.06, seed);
        check_by_enumeration(graph);
        dia_graph_free(graph);
    }
}

static void families_give_one_answer_on_any_threads_and_kernels(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        uint64_t diamonds;
        dia_graph *graph = graph_of_family(FAMILIES[f].name, 300, f + 1, &diamonds);
        dia_detection first = detect(graph, 1, DIA_KERNELS_BEST, NULL);
        assert_int_equal(first.found, diamonds > 0);
        for (dia_kernels kernels = DIA_KERNELS_PORTABLE; kernels <= DIA_KERNELS_AVX512; kernels++) {
            dia_detection again = detect(graph, kernels + 1, kernels, NULL);
            assert_int_equal(again.found, first.found);
            assert_memory_equal(&again.witness, &first.witness, sizeof first.witness);
        }
        dia_graph_free(graph);
    }
}

static void cliques_and_hubs_are_cleared_in_linear_work(void **state)
{
    (void)state;
    static const char *const NAMES[] = {"rook", "clique", "windmill"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        dia_graph *graph = graph_of_family(NAMES[i], 900, 1, NULL);
        uint64_t work;
        assert_false(detect(graph, 1, DIA_KERNELS_BEST, &work).found);
        assert_in_range(work, dia_graph_edges(graph), 16 * dia_graph_edges(graph));
        dia_graph_free(graph);
    }
}

static void the_search_stops_at_the_first_diamond(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(600, 0.5, 1);
    uint64_t work;
    assert_true(detect(graph, 2, DIA_KERNELS_BEST, &work).found);
    assert_in_range(work, 1, dia_graph_edges(graph) / 20);
    dia_graph_free(graph);
}

static void a_bad_request_is_told_what_would_do(void **state)
{
    (void)state;
    static const struct {
        dia_detect_request request;
        const char *remedy;
    } CASES[] = {
        {{.algorithm = "quick"}, "exact"},
        {{.delta = 1}, "below 1"},
        {{.delta = -0.5}, "above 0"},
        {{.pattern = DIA_PATTERNS}, "dia_pattern"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        assert_int_equal(dia_detect_check(run, &CASES[i].request), DIA_INVALID);
        assert_non_null(strstr(dia_run_error(run), CASES[i].remedy));
        dia_run_free(run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices),
        cmocka_unit_test(graphs_near_the_threshold_agree_with_enumeration),
        cmocka_unit_test(families_give_one_answer_on_any_threads_and_kernels),
        cmocka_unit_test(cliques_and_hubs_are_cleared_in_linear_work),
        cmocka_unit_test(the_search_stops_at_the_first_diamond),
        cmocka_unit_test(a_bad_request_is_told_what_would_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
