/* The promises of 4-SUM's randomised algorithms, over many seeds. */
#include "sum4/numbers.h"

#include "run/random.h"
#include "support/check.h"

#include <math.h>

#define LONGEST 2000
#define WIDE ((uint64_t)1 << 59)

static int64_t values[4 * LONGEST];

/* Returns one array or four, cut from the same 4 * `quarter` values. */
static dia_sum4 random_numbers(size_t array_count, size_t quarter, uint64_t reach, uint64_t seed)
{
    random_stream stream = random_open(seed, reach);
    for (size_t i = 0; i < 4 * quarter; i++)
        values[i] = (int64_t)(random_below(&stream, 2 * reach + 1) - reach);
    dia_sum4 numbers = {.array_count = array_count};
    for (size_t i = 0; i < array_count; i++) {
        numbers.arrays[i] = values + i * quarter;
        numbers.lengths[i] = 4 * quarter / array_count;
    }
    return numbers;
}

/* Makes side^2 solutions, all through the first number, from three arithmetic progressions. */
static void plant_grid(size_t quarter, size_t side)
{
    int64_t *b = values + quarter, *c = b + quarter, *d = c + quarter, step = values[1] / 1024;
    for (size_t i = 0; i < 2 * side - 1; i++) {
        if (i < side) {
            b[i] = b[0] + (int64_t)i * step;
            c[i] = c[0] + (int64_t)i * step;
        }
        d[i] = -(values[0] + b[0] + c[0] + (int64_t)i * step);
    }
}

static dia_detection detect(const dia_sum4 *numbers, dia_detect_request request, double *work)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_detection result;
    assert_ok(run, dia_sum4_detect(run, numbers, &request, &result));
    *work += (double)run_work(run);
    dia_run_free(run);
    return result;
}

static void a_lone_solution_is_missed_no_more_often_than_reported(void **state)
{
    (void)state;
    dia_sum4 numbers = random_numbers(1, 30, WIDE, 1);
    plant_grid(30, 1);
    double seeds = 300, misses = 0, bound = 0, work = 0;
    for (uint64_t seed = 0; (double)seed < seeds; seed++) {
        dia_detect_request request = {.algorithm = "sensitive", .seed = seed, .delta = 0.4};
        dia_detection result = detect(&numbers, request, &work);
        assert_int_equal(result.certain, result.found);
        misses += !result.found;
        bound = fmax(bound, result.miss_probability);
        request.algorithm = "auto";
        assert_true(detect(&numbers, request, &work).found);
    }
    assert_true(misses > 0 && bound <= 0.4);
    assert_true(misses <= seeds * bound + 3 * sqrt(seeds * bound * (1 - bound)));
}

static void work_falls_as_solutions_grow(void **state)
{
    (void)state;
    for (size_t array_count = 1; array_count <= 4; array_count += 3) {
        double work[2] = {0};
        size_t quarter = array_count == 1 ? 500 : 1200;
        for (uint64_t seed = 0; seed < 8; seed++) {
            dia_sum4 numbers = random_numbers(array_count, quarter, WIDE, seed);
            plant_grid(quarter, seed % 2 ? 100 : 1);
            dia_detect_request request = {.algorithm = "sensitive", .seed = seed};
            assert_true(detect(&numbers, request, &work[seed % 2]).found);
        }
        assert_true(work[1] < work[0] / 5);
    }
}

static void plentiful_solutions_are_found_without_reading_the_input(void **state)
{
    (void)state;
    dia_sum4 numbers = random_numbers(1, LONGEST, 3, 1);
    double work = 0;
    assert_true(detect(&numbers, (dia_detect_request){.algorithm = "sensitive"}, &work).found);
    assert_true(detect(&numbers, (dia_detect_request){.algorithm = "auto"}, &work).found);
    assert_true(work < LONGEST);
}

/* Of `seeds` estimates, few are outside their promise, and their mean is near the count. */
static void assert_promise_kept(const dia_sum4 *numbers, dia_estimate_request request,
                                unsigned seeds)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_total count;
    assert_ok(run, dia_sum4_count(run, numbers, &count));
    double truth = (double)count, misses = 0, errors = 0, squares = 0;
    for (request.seed = 0; request.seed < seeds; request.seed++) {
        dia_estimation result;
        assert_ok(run, dia_sum4_estimate(run, numbers, &request, &result));
        assert_string_equal(result.algorithm, request.algorithm);
        assert_int_equal(result.empirical, request.algorithm[0] == 'o');
        assert_true(!result.exact && result.has_witness && result.samples > 0);
        misses += truth < result.low || truth > result.high;
        errors += result.estimate - truth;
        squares += pow(result.estimate - truth, 2);
    }
    assert_true(misses <= request.delta * seeds);
    assert_true(squares > 0 && fabs(errors) <= 3.5 * sqrt(squares));
    dia_run_free(run);
}

/* In the shortest array, most triples that are drawn repeat a position or a value. */
static void sampling_is_unbiased_and_keeps_its_interval(void **state)
{
    (void)state;
    static const size_t QUARTERS[] = {2, 10, 200}, REACHES[] = {1, 6, 40};
    for (size_t round = 0; round < 2 * COUNT_OF(QUARTERS); round++) {
        dia_sum4 numbers =
            random_numbers(round % 2 ? 1 : 4, QUARTERS[round / 2], REACHES[round / 2], 2);
        assert_promise_kept(
            &numbers, (dia_estimate_request){.algorithm = "sampling", .epsilon = 0.2, .delta = 0.1},
            100);
    }
}

static void the_oracle_keeps_its_interval(void **state)
{
    (void)state;
    for (size_t round = 0; round < 4; round++) {
        dia_sum4 numbers = random_numbers(round % 2 ? 1 : 4, 8, round < 2 ? 3 : 12, 3);
        assert_promise_kept(
            &numbers, (dia_estimate_request){.algorithm = "oracle", .epsilon = 0.4, .delta = 0.25},
            12);
    }
}

static void sampling_turns_to_the_count_where_solutions_are_rare(void **state)
{
    (void)state;
    dia_sum4 numbers = random_numbers(1, 100, WIDE, 4);
    plant_grid(100, 3);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_estimation result;
    assert_ok(run, dia_sum4_estimate(run, &numbers,
                                     &(dia_estimate_request){.algorithm = "sampling"}, &result));
    assert_true(result.exact && result.has_witness && result.low == 9 && result.high == 9);
    assert_string_equal(result.algorithm, "exact");
    dia_run_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lone_solution_is_missed_no_more_often_than_reported),
        cmocka_unit_test(work_falls_as_solutions_grow),
        cmocka_unit_test(plentiful_solutions_are_found_without_reading_the_input),
        cmocka_unit_test(sampling_is_unbiased_and_keeps_its_interval),
        cmocka_unit_test(the_oracle_keeps_its_interval),
        cmocka_unit_test(sampling_turns_to_the_count_where_solutions_are_rare),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
