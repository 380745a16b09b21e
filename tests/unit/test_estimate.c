#include "count/sampler.h"
#include "count/stopping.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/estimate.h>

#include <math.h>

static dia_estimation estimate(const dia_graph *graph, dia_estimate_request request,
                               unsigned threads)
{
    dia_run *run = run_with(threads, DIA_KERNELS_BEST);
    dia_estimation result;
    assert_ok(run, dia_estimate(run, graph, &request, &result));
    dia_run_free(run);
    if (result.has_witness)
        assert_witness(graph, request.pattern, &result.witness);
    return result;
}

/* The chance that a Gamma(k) variable is above x, as a sum of Poisson terms. */
static double gamma_above(uint64_t k, double x)
{
    double sum = 0, log_term = -x;
    for (uint64_t i = 0; i < k; i++) {
        sum += exp(log_term);
        log_term += log(x / (double)(i + 1));
    }
    return sum;
}

static void the_stopping_rule_keeps_its_promise_without_much_waste(void **state)
{
    (void)state;
    static const double EPSILONS[] = {0.9, 0.5, 0.1, 0.02}, DELTAS[] = {0.9, 0.2, 0.01, 1e-6};
    for (size_t e = 0; e < COUNT_OF(EPSILONS); e++) {
        for (size_t d = 0; d < COUNT_OF(DELTAS); d++) {
            uint64_t k = stopping_hits(EPSILONS[e], DELTAS[d]);
            double miss = 1 - gamma_above(k, (double)(k - 1) / (1 + EPSILONS[e])) +
                          gamma_above(k, (double)(k - 1) / (1 - EPSILONS[e]));
            assert_true(miss <= DELTAS[d] && miss > DELTAS[d] / 30);
        }
    }
}

static void poisson_draws_have_their_mean_and_variance(void **state)
{
    (void)state;
    static const double MEANS[] = {0.1, 3, 1234.5};
    random_stream stream = random_open(1, 0);
    for (size_t m = 0; m < COUNT_OF(MEANS); m++) {
        double sum = 0, squares = 0, draws = 10000;
        for (int i = 0; i < draws; i++) {
            double error = (double)random_poisson(&stream, MEANS[m]) - MEANS[m];
            sum += error;
            squares += error * error;
        }
        assert_true(fabs(sum) < 4 * sqrt(draws * MEANS[m]));
        assert_true(fabs(squares / draws / MEANS[m] - 1) < 0.15);
    }
}

static void assert_hits_come_at_the_counts(dia_graph *graph)
{
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        arena scratch = {.run = run};
        sampler samples;
        assert_ok(run, sampler_start(&samples, graph, pattern, 5, &scratch));
        assert_ok(run, sampler_run(&samples, 6e4 / fmax(samples.candidates, 1)));
        double expected = samples.time * (double)enumerate_copies(graph, pattern);
        if (fabs((double)samples.tally.hits - expected) > 4 * sqrt(expected))
            fail_msg("%s: %.0f hits, not %.0f", dia_pattern_name(pattern),
                     (double)samples.tally.hits, expected);
        if (samples.tally.hits)
            assert_int_equal(dia_pattern_of(graph, samples.tally.witness.vertices), pattern);
        arena_release(&scratch);
        dia_run_free(run);
    }
    dia_graph_free(graph);
}

static void the_sampler_is_unbiased_for_every_pattern(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++)
        assert_hits_come_at_the_counts(graph_of_family(FAMILIES[f].name, 6, f + 1, NULL));
    for (uint32_t seed = 0; seed < 16; seed++)
        assert_hits_come_at_the_counts(seed % 2 ? graph_gnp(seed, 0.5, seed)
                                                : graph_skewed(40, 10 + 5 * seed, seed));
}

/* The relative error must have the mean and spread of the gamma law, and miss no more often. */
static void errors_over_many_seeds_follow_the_proof(void **state)
{
    (void)state;
    dia_graph *graph = graph_skewed(300, 150, 1);
    double truth = (double)enumerate_diamonds_by_chord(graph), sum = 0, squares = 0, runs = 600;
    dia_estimate_request request = {.algorithm = "sampling", .epsilon = 0.2, .delta = 0.2};
    int misses = 0;
    for (request.seed = 0; (double)request.seed < runs; request.seed++) {
        dia_estimation result = estimate(graph, request, 1);
        double error = result.estimate / truth - 1;
        assert_true(!result.exact && result.has_witness && result.samples > 0);
        assert_int_equal(fabs(error) <= 0.2, result.low <= truth && truth <= result.high);
        misses += fabs(error) > 0.2;
        sum += error;
        squares += error * error;
    }
    double variance = 1 / (double)(stopping_hits(0.2, 0.2) - 2);
    assert_true(fabs(sum) < 4 * sqrt(runs * variance));
    assert_true(fabs(squares / runs / variance - 1) < 0.25);
    assert_true(misses <= runs * 0.2);
    dia_graph_free(graph);
}

static void rare_and_absent_diamonds_are_estimated_too(void **state)
{
    (void)state;
    for (size_t f = 0; f < 2 * FAMILY_COUNT; f++) {
        uint64_t diamonds;
        dia_graph *graph = graph_of_family(FAMILIES[f / 2].name, 150, f + 1, &diamonds);
        dia_estimate_request request = {.algorithm = f % 2 ? "auto" : "sampling", .delta = 1e-6};
        dia_estimation result = estimate(graph, request, 2);
        double allowed = result.exact ? 0 : DIA_ESTIMATE_EPSILON * (double)diamonds;
        assert_true(fabs(result.estimate - (double)diamonds) <= allowed);
        assert_true(result.exact || diamonds > 1);
        dia_graph_free(graph);
    }
}

static void a_tiny_epsilon_gets_the_exact_count(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(50, 0.5, 1);
    dia_estimate_request request = {.algorithm = "sampling", .epsilon = 1e-300, .delta = 1e-300};
    dia_estimation result = estimate(graph, request, 1);
    assert_true(result.exact && result.has_witness);
    assert_true(result.estimate == (double)enumerate_copies(graph, DIA_DIAMOND));
    dia_graph_free(graph);
}

static void a_seed_gives_one_result_on_any_threads(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(700, 0.5, 1);
    dia_estimation first = estimate(graph, (dia_estimate_request){.seed = 7}, 1);
    assert_false(first.exact);
    for (unsigned threads = 2; threads <= 4; threads++) {
        dia_estimation again = estimate(graph, (dia_estimate_request){.seed = 7}, threads);
        assert_true(again.estimate == first.estimate && again.samples == first.samples);
        assert_memory_equal(&again.witness, &first.witness, sizeof first.witness);
    }
    assert_true(estimate(graph, (dia_estimate_request){.seed = 8}, 1).estimate != first.estimate);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stopping_rule_keeps_its_promise_without_much_waste),
        cmocka_unit_test(poisson_draws_have_their_mean_and_variance),
        cmocka_unit_test(the_sampler_is_unbiased_for_every_pattern),
        cmocka_unit_test(errors_over_many_seeds_follow_the_proof),
        cmocka_unit_test(rare_and_absent_diamonds_are_estimated_too),
        cmocka_unit_test(a_tiny_epsilon_gets_the_exact_count),
        cmocka_unit_test(a_seed_gives_one_result_on_any_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
