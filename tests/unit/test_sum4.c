/* 4-SUM's answers, against enumeration, a count by dynamic programming and closed forms. */
#include "sum4/numbers.h"

#include "run/random.h"
#include "support/check.h"

#include <string.h>

#define LONGEST 3000

static const char *const DETECTORS[] = {"auto", "exact", "sensitive"};
static const char *const ESTIMATORS[] = {"auto", "sampling", "oracle"};

static int64_t store[4][LONGEST];

static dia_sum4 stored(size_t array_count, size_t a, size_t b, size_t c, size_t d)
{
    return (dia_sum4){array_count, {store[0], store[1], store[2], store[3]}, {a, b, c, d}};
}

static int64_t within(random_stream *stream, int64_t reach)
{
    return (int64_t)(random_below(stream, 2 * (uint64_t)reach + 1) - (uint64_t)reach);
}

/* Four of these often sum to 0, and as often to a multiple of 2^64 that is not 0. */
static int64_t extreme(random_stream *stream)
{
    int64_t near = (int64_t)random_below(stream, 3);
    int64_t kinds[] = {INT64_MAX - near, INT64_MIN + near, near - 1, INT64_MAX / 2 + near,
                       INT64_MIN / 2 - near};
    return kinds[random_below(stream, COUNT_OF(kinds))];
}

/* A reach of 0 asks for extreme values. */
static void fill(random_stream *stream, size_t length, int64_t reach)
{
    for (size_t i = 0; i < 4 * length; i++)
        store[i % 4][i / 4] = reach ? within(stream, reach) : extreme(stream);
}

static dia_total enumerate(const dia_sum4 *numbers, size_t place, size_t from, wide_sum sum)
{
    if (place == 4)
        return sum == 0;
    size_t array = place % numbers->array_count;
    dia_total count = 0;
    for (size_t i = numbers->array_count == 1 ? from : 0; i < numbers->lengths[array]; i++)
        count += enumerate(numbers, place + 1, i + 1, sum + numbers->arrays[array][i]);
    return count;
}

static void assert_solution(const dia_sum4 *numbers, const dia_witness *witness)
{
    const dia_vertex *at = witness->vertices;
    wide_sum sum = 0;
    for (size_t place = 0; place < 4; place++) {
        assert_true(at[place] < numbers->lengths[place % numbers->array_count]);
        assert_true(numbers->array_count == 4 || place == 0 || at[place - 1] < at[place]);
        sum += numbers->arrays[place % numbers->array_count][at[place]];
    }
    assert_true(sum == 0);
}

static dia_total count_of(const dia_sum4 *numbers)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_total count;
    assert_ok(run, dia_sum4_count(run, numbers, &count));
    dia_run_free(run);
    return count;
}

static void assert_answers(const dia_sum4 *numbers, dia_total truth)
{
    char got[DIA_TOTAL_TEXT_SIZE], wanted[DIA_TOTAL_TEXT_SIZE];
    assert_string_equal(dia_total_text(count_of(numbers), got), dia_total_text(truth, wanted));
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    for (size_t i = 0; i < COUNT_OF(DETECTORS); i++) {
        dia_detection result;
        assert_ok(run, dia_sum4_detect(run, numbers,
                                       &(dia_detect_request){.algorithm = DETECTORS[i]}, &result));
        assert_int_equal(result.found, truth > 0);
        assert_true(result.certain || (i == 2 && numbers->array_count == 1));
        assert_true(result.miss_probability <= DIA_DETECT_DELTA);
        if (result.found)
            assert_solution(numbers, &result.witness);
    }
    dia_estimation result;
    assert_ok(run,
              dia_sum4_estimate(run, numbers, &(dia_estimate_request){.delta = 1e-6}, &result));
    assert_true(result.low <= (double)truth && (double)truth <= result.high);
    assert_int_equal(result.has_witness, truth > 0);
    if (result.has_witness)
        assert_solution(numbers, &result.witness);
    dia_run_free(run);
}

static void small_inputs_agree_with_enumeration(void **state)
{
    (void)state;
    static const int64_t REACHES[] = {0, 0, 1, 4, 40, 2000, INT64_MAX};
    random_stream stream = random_open(1, 0);
    for (size_t round = 0; round < 60 * COUNT_OF(REACHES); round++) {
        fill(&stream, 24, REACHES[round % COUNT_OF(REACHES)]);
        dia_sum4 numbers =
            stored(round % 2 ? 1 : 4, random_below(&stream, 24), random_below(&stream, 12),
                   1 + random_below(&stream, 3), 1 + random_below(&stream, 20));
        assert_answers(&numbers, enumerate(&numbers, 0, 0, 0));
    }
}

static void no_position_is_used_twice_and_no_sum_wraps(void **state)
{
    (void)state;
    static const struct {
        int64_t values[4];
        unsigned solutions;
    } CASES[] = {
        {{0, 1, -3, 9}, 0},
        {{INT64_MAX, INT64_MAX, 1, 1}, 0},
        {{INT64_MIN, INT64_MIN, 5, -5}, 0},
        {{INT64_MIN, INT64_MIN, INT64_MIN, INT64_MIN}, 0},
        {{INT64_MAX, INT64_MAX, -INT64_MAX, -INT64_MAX}, 1},
        {{INT64_MAX, INT64_MIN, 3, -2}, 1},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const int64_t *values = CASES[i].values;
        assert_answers(&(dia_sum4){1, {values}, {4}}, CASES[i].solutions);
        assert_answers(&(dia_sum4){4, {values, values + 1, values + 2, values + 3}, {1, 1, 1, 1}},
                       CASES[i].solutions);
    }
    assert_answers(&(dia_sum4){.array_count = 1}, 0);
    assert_answers(&(dia_sum4){.array_count = 4}, 0);
}

static void repeated_values_have_their_closed_forms(void **state)
{
    (void)state;
    size_t length = 300000;
    int64_t *values = must_have(calloc(length, sizeof *values));
    dia_sum4 one = {1, {values}, {length}};
    dia_sum4 four = {4, {values, values, values, values}, {length, length, length, length}};
    dia_total n = length, half = n / 2;
    assert_answers(&one, n * (n - 1) * (n - 2) * (n - 3) / 24);
    assert_answers(&four, n * n * n * n);
    for (size_t i = 0; i < length; i++)
        values[i] = i % 2 ? 1 : -3;
    assert_answers(&one, half * (half - 1) * (half - 2) / 6 * half);
    assert_answers(&four, 4 * half * half * half * half);
    free(values);
}

/* Counts the ways to make each sum of up to four numbers, taking them in one at a time. */
static dia_total count_by_sums(const dia_sum4 *numbers, int64_t reach)
{
    int64_t width = 8 * reach + 1;
    uint64_t *ways = must_have(calloc(5 * (size_t)width, sizeof *ways)), *zero = ways + 4 * reach;
    *zero = 1;
    for (size_t array = 0; array < numbers->array_count; array++) {
        int64_t least = (int64_t)array, most = numbers->array_count == 1 ? 3 : least;
        for (size_t i = 0; i < numbers->lengths[array]; i++) {
            for (int64_t taken = most; taken >= least; taken--) {
                uint64_t *from = zero + taken * width,
                         *to = from + width + numbers->arrays[array][i];
                for (int64_t sum = -taken * reach; sum <= taken * reach; sum++)
                    to[sum] += from[sum];
            }
        }
    }
    dia_total count = zero[4 * width];
    free(ways);
    return count;
}

static void scale(size_t length, int64_t factor)
{
    for (size_t i = 0; i < 4 * length; i++)
        store[i % 4][i / 4] *= factor;
}

/* Scaled values have the same solutions, but are hashed where the plain ones have counters. */
static void long_inputs_agree_with_a_count_by_sums(void **state)
{
    (void)state;
    const int64_t reach = 1500, factors[] = {1, (int64_t)1 << 52, 7778742049};
    const dia_sum4 shapes[] = {stored(1, LONGEST, 0, 0, 0), stored(4, 900, 1000, 800, 1100),
                               stored(4, 2, LONGEST, 700, 600)};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        dia_total truth = 0;
        for (size_t i = 0; i < COUNT_OF(factors); i++) {
            random_stream stream = random_open(2, shape);
            fill(&stream, LONGEST, reach);
            truth = i == 0 ? count_by_sums(&shapes[shape], reach) : truth;
            scale(LONGEST, factors[i]);
            assert_answers(&shapes[shape], truth);
        }
    }
}

/* Clusters have the same solutions at any distance past four of their widths. Far apart, they make
 * windows overflow. */
static void the_distance_between_clusters_does_not_matter(void **state)
{
    (void)state;
    const int64_t reach = 12000, distances[] = {4 * reach + 1, INT64_MAX - reach};
    const dia_sum4 shapes[] = {stored(1, 2500, 0, 0, 0), stored(4, 900, 900, 900, 900)};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        dia_total counts[2];
        for (size_t d = 0; d < 2; d++) {
            random_stream stream = random_open(3, shape);
            fill(&stream, LONGEST, reach);
            for (size_t i = 0; i < 4 * LONGEST; i++)
                store[i % 4][i / 4] += within(&stream, 1) * distances[d];
            counts[d] = count_of(&shapes[shape]);
        }
        assert_true(counts[0] > 0 && counts[0] == counts[1]);
    }
}

/* Task 0 counts, the next three detect, and the last three estimate. */
#define TASKS 7

typedef struct {
    double number;
    dia_witness witness;
    uint64_t work;
} answer;

static dia_status do_task(dia_run *run, const dia_sum4 *numbers, size_t task, answer *given)
{
    dia_total count = 0;
    dia_detection found = {0};
    dia_estimation guess = {0};
    dia_status status;
    if (task == 0)
        status = dia_sum4_count(run, numbers, &count);
    else if (task <= 3)
        status = dia_sum4_detect(run, numbers,
                                 &(dia_detect_request){.algorithm = DETECTORS[task - 1]}, &found);
    else
        status =
            dia_sum4_estimate(run, numbers,
                              &(dia_estimate_request){
                                  .algorithm = ESTIMATORS[task - 4], .epsilon = 0.5, .delta = 0.3},
                              &guess);
    *given = (answer){(double)count + found.found + guess.estimate,
                      found.found ? found.witness : guess.witness, run_work(run)};
    return status;
}

static void threads_change_neither_answer_nor_work(void **state)
{
    (void)state;
    random_stream stream = random_open(4, 0);
    const dia_sum4 numbers = stored(1, 2500, 0, 0, 0);
    for (size_t round = 0; round < 2 * (TASKS - 1); round++) {
        fill(&stream, LONGEST, round % 2 ? 3000 : 100000000000);
        answer answers[2];
        for (unsigned i = 0; i < 2; i++) {
            dia_run *run = run_with(1 + 2 * i, DIA_KERNELS_BEST);
            assert_ok(run, do_task(run, &numbers, round / 2, &answers[i]));
            dia_run_free(run);
        }
        assert_memory_equal(&answers[0], &answers[1], sizeof *answers);
    }
}

static void any_budget_gives_the_answer_or_a_refusal_and_no_leak(void **state)
{
    (void)state;
    random_stream stream = random_open(5, 0);
    for (size_t round = 0; round < 2 * TASKS; round++) {
        fill(&stream, 60, round % 2 ? 100 : 20000);
        dia_sum4 numbers = stored(round % 2 ? 1 : 4, 60, 20, 30, 10);
        answer truth, given;
        dia_run *free_run = run_with(1, DIA_KERNELS_BEST);
        assert_ok(free_run, do_task(free_run, &numbers, round / 2, &truth));
        dia_run_free(free_run);
        dia_status status = DIA_NO_MEMORY;
        for (size_t limit = 0; status == DIA_NO_MEMORY; limit += 100 + limit / 50) {
            dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
            dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget}));
            status = do_task(run, &numbers, round / 2, &given);
            assert_int_equal(dia_budget_used(budget), 0);
            dia_run_free(run);
            dia_budget_free(budget);
        }
        assert_int_equal(status, DIA_OK);
        assert_memory_equal(&given, &truth, sizeof given);
    }
}

/* These numbers have no solution, and any task would take seconds to say so. */
static void a_stopped_run_gives_no_answer(void **state)
{
    (void)state;
    static int64_t values[50000];
    random_stream stream = random_open(6, 0);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = 8 * within(&stream, INT64_MAX / 16) + 1;
    dia_sum4 numbers = {1, {values}, {COUNT_OF(values)}};
    for (size_t task = 0; task < TASKS; task++) {
        answer given;
        dia_run *cancelled = run_with(2, DIA_KERNELS_BEST);
        dia_run_cancel(cancelled);
        assert_int_equal(do_task(cancelled, &numbers, task, &given), DIA_CANCELLED);
        dia_run_free(cancelled);
        dia_run *late = must_have(dia_run_new(&(dia_run_options){.timeout_seconds = 0.02}));
        assert_int_equal(do_task(late, &numbers, task, &given), DIA_TIMED_OUT);
        dia_run_free(late);
    }
}

static void assert_refused(dia_run *run, dia_status status, dia_status wanted, const char *remedy)
{
    assert_int_equal(status, wanted);
    assert_non_null(strstr(dia_run_error(run), remedy));
    dia_run_free(run);
}

static void bad_requests_are_refused_with_a_remedy(void **state)
{
    (void)state;
    dia_total count;
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    assert_refused(run, dia_sum4_count(run, &(dia_sum4){.array_count = 3}, &count), DIA_INVALID,
                   "one, or four");
    run = run_with(1, DIA_KERNELS_BEST);
    assert_refused(run, dia_sum4_count(run, &(dia_sum4){1, {NULL}, {DIA_MAX_NUMBERS + 1}}, &count),
                   DIA_TOO_LARGE, "at most 100000000");
    run = run_with(1, DIA_KERNELS_BEST);
    assert_refused(run, dia_sum4_detect_check(run, &(dia_detect_request){.algorithm = "heavy"}),
                   DIA_INVALID, "auto, exact or sensitive");
    run = run_with(1, DIA_KERNELS_BEST);
    assert_refused(run,
                   dia_sum4_detect_check(run, &(dia_detect_request){.through = &(dia_vertex){0}}),
                   DIA_INVALID, "through");
    run = run_with(1, DIA_KERNELS_BEST);
    assert_refused(run, dia_sum4_estimate_check(run, &(dia_estimate_request){.product = "bits"}),
                   DIA_INVALID, "Leave it out");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_inputs_agree_with_enumeration),
        cmocka_unit_test(no_position_is_used_twice_and_no_sum_wraps),
        cmocka_unit_test(repeated_values_have_their_closed_forms),
        cmocka_unit_test(long_inputs_agree_with_a_count_by_sums),
        cmocka_unit_test(the_distance_between_clusters_does_not_matter),
        cmocka_unit_test(threads_change_neither_answer_nor_work),
        cmocka_unit_test(any_budget_gives_the_answer_or_a_refusal_and_no_leak),
        cmocka_unit_test(a_stopped_run_gives_no_answer),
        cmocka_unit_test(bad_requests_are_refused_with_a_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
