/* ApproxDiamond: dia_estimate with the algorithm "oracle". The reduction is in test_oracle.c. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/estimate.h>

#include <string.h>

static dia_estimation estimate(const dia_graph *graph, dia_estimate_request request,
                               unsigned threads)
{
    dia_run *run = run_with(threads, DIA_KERNELS_BEST);
    dia_estimation result;
    request.algorithm = "oracle";
    assert_ok(run, dia_estimate(run, graph, &request, &result));
    dia_run_free(run);
    assert_string_equal(result.algorithm, "oracle");
    assert_true(result.empirical && !result.exact);
    assert_int_equal(result.has_witness, result.estimate > 0);
    if (result.has_witness)
        assert_witness(graph, request.pattern, &result.witness);
    return result;
}

static void assert_interval_holds(const dia_graph *graph, dia_pattern pattern, uint64_t seed)
{
    dia_estimate_request request = {.pattern = pattern, .seed = seed, .epsilon = 0.35};
    dia_estimation result = estimate(graph, request, 1);
    double copies = (double)enumerate_copies(graph, pattern);
    if (copies < result.low || copies > result.high)
        fail_msg("%s: %g for %g copies", dia_pattern_name(pattern), result.estimate, copies);
}

static void each_pattern_with_a_modular_test_is_estimated(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(14, 0.5, 1);
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        if (pattern != DIA_CLIQUE && pattern != DIA_INDEPENDENT)
            assert_interval_holds(graph, pattern, pattern);
    }
    dia_graph_free(graph);
}

/* Among them are graphs with no copy, with one, and with all of them on one chord. */
static void each_family_is_estimated(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        dia_graph *graph = graph_of_family(FAMILIES[f].name, 6, f + 1, NULL);
        assert_interval_holds(graph, DIA_DIAMOND, f);
        dia_graph_free(graph);
    }
    for (uint32_t vertices = 0; vertices < 4; vertices++) {
        dia_graph *graph = graph_gnp(vertices, 1, 1);
        assert_interval_holds(graph, DIA_DIAMOND, 1);
        dia_graph_free(graph);
    }
}

static void a_seed_gives_one_result_on_any_threads_and_product(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(30, 0.6, 2);
    dia_estimate_request request = {.epsilon = 0.6, .delta = 0.2, .product = "bits"};
    dia_estimation first = estimate(graph, request, 1);
    request.product = "blas";
    dia_estimation again = estimate(graph, request, 2);
    assert_true(first.estimate > 0 && again.estimate == first.estimate);
    assert_true(first.samples > 0 && again.samples == first.samples);
    assert_memory_equal(&again.witness, &first.witness, sizeof first.witness);
    dia_graph_free(graph);
}

static void a_request_that_does_not_fit_names_what_would(void **state)
{
    (void)state;
    static const struct {
        dia_estimate_request request;
        const char *remedy;
    } CASES[] = {
        {{.pattern = DIA_CYCLE}, NULL},
        {{.pattern = DIA_PAW, .algorithm = "sampling"}, NULL},
        {{.pattern = DIA_CLIQUE, .algorithm = "oracle"}, "Use auto or sampling."},
        {{.pattern = DIA_INDEPENDENT, .algorithm = "oracle"}, "Use auto or sampling."},
        {{.algorithm = "oracle", .product = "gpu"}, "Use auto, bits or blas."},
        {{.algorithm = "guess"}, "Use auto, sampling or oracle."},
        {{.algorithm = "sampling", .product = "blas"}, NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        assert_int_equal(dia_estimate_check(run, &CASES[i].request),
                         CASES[i].remedy ? DIA_INVALID : DIA_OK);
        assert_true(!CASES[i].remedy || strstr(dia_run_error(run), CASES[i].remedy));
        dia_run_free(run);
    }
}

static void a_timeout_names_auto(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(30, 0.5, 1);
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.timeout_seconds = 0.05}));
    dia_estimate_request request = {.algorithm = "oracle", .epsilon = 1e-6};
    assert_int_equal(dia_estimate(run, graph, &request, &(dia_estimation){0}), DIA_TIMED_OUT);
    assert_non_null(strstr(dia_run_error(run), "Use the algorithm auto"));
    dia_run_free(run);
    dia_graph_free(graph);
}

static void a_tight_budget_gives_the_answer_or_a_refusal(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("book", 8, 1, NULL);
    dia_estimate_request request = {.algorithm = "oracle", .epsilon = 0.9, .delta = 0.1};
    dia_status status = DIA_NO_MEMORY;
    dia_estimation result;
    for (size_t limit = 64; status == DIA_NO_MEMORY; limit += limit / 8) {
        dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
        dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget}));
        status = dia_estimate(run, graph, &request, &result);
        dia_run_free(run);
        assert_int_equal(dia_budget_used(budget), 0);
        dia_budget_free(budget);
    }
    assert_int_equal(status, DIA_OK);
    assert_true(result.estimate == estimate(graph, request, 1).estimate);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pattern_with_a_modular_test_is_estimated),
        cmocka_unit_test(each_family_is_estimated),
        cmocka_unit_test(a_seed_gives_one_result_on_any_threads_and_product),
        cmocka_unit_test(a_request_that_does_not_fit_names_what_would),
        cmocka_unit_test(a_timeout_names_auto),
        cmocka_unit_test(a_tight_budget_gives_the_answer_or_a_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
