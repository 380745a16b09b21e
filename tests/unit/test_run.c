/* What every computation owes its run: to stay within the budget, leak nothing, and stop. */
#include "run/parallel.h"
#include "support/check.h"
#include "support/graphs.h"

#include <diamond/diamond.h>

#include <string.h>

/* Returns the status, and writes a number that stands for the answer. */
typedef dia_status computation(dia_run *run, const dia_graph *graph, double *answer);

static dia_status count(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_total total = 0;
    dia_status status = dia_count(run, graph, DIA_DIAMOND, &total);
    *answer = (double)total;
    return status;
}

static dia_status census(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_total counts[DIA_PATTERNS] = {0};
    dia_status status = dia_census(run, graph, counts);
    *answer = (double)counts[DIA_CYCLE];
    return status;
}

static dia_status heavy(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_detection result;
    dia_status status =
        dia_detect(run, graph, &(dia_detect_request){.algorithm = "heavy"}, &result);
    *answer = result.found;
    return status;
}

static dia_status estimate_paws(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_estimation result;
    dia_estimate_request request = {DIA_PAW, .algorithm = "sampling", .epsilon = 0.3};
    dia_status status = dia_estimate(run, graph, &request, &result);
    *answer = result.estimate > 0;
    return status;
}

static dia_status detect(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_detection result;
    dia_status status = dia_detect(run, graph, &(dia_detect_request){0}, &result);
    *answer = result.found;
    return status;
}

static dia_status estimate(dia_run *run, const dia_graph *graph, double *answer)
{
    dia_estimation result;
    dia_estimate_request request = {.algorithm = "sampling", .epsilon = 0.3};
    dia_status status = dia_estimate(run, graph, &request, &result);
    *answer = result.estimate > 0;
    return status;
}

static computation *const COMPUTATIONS[] = {count, census, detect, heavy, estimate, estimate_paws};

static void assert_any_budget_is_kept(computation *compute, const dia_graph *graph)
{
    double truth, answer;
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    assert_ok(run, compute(run, graph, &truth));
    dia_run_free(run);
    dia_status status = DIA_NO_MEMORY;
    for (size_t limit = 0; status != DIA_OK; limit += 64 + limit / 16) {
        dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
        run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 2}));
        status = compute(run, graph, &answer);
        if (status == DIA_OK)
            assert_true(limit > 0 && answer == truth);
        else
            assert_true(status == DIA_NO_MEMORY && strstr(dia_run_error(run), "budget"));
        assert_int_equal(dia_budget_used(budget), 0);
        dia_run_free(run);
        dia_budget_free(budget);
    }
}

static void any_budget_gives_the_answer_or_a_refusal_and_no_leak(void **state)
{
    (void)state;
    for (size_t g = 0; g < 2; g++) {
        dia_graph *graph = g ? graph_skewed(500, 200, 1) : graph_of_family("needle", 90, 1, NULL);
        for (size_t c = 0; c < COUNT_OF(COMPUTATIONS); c++)
            assert_any_budget_is_kept(COMPUTATIONS[c], graph);
        dia_graph_free(graph);
    }
}

static void a_stopped_run_gives_no_answer(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(100, 0.5, 1);
    for (size_t c = 0; c < COUNT_OF(COMPUTATIONS); c++) {
        double answer;
        dia_run *cancelled = run_with(2, DIA_KERNELS_BEST);
        dia_run_cancel(cancelled);
        assert_int_equal(COMPUTATIONS[c](cancelled, graph, &answer), DIA_CANCELLED);
        dia_run_free(cancelled);
        dia_run *late = must_have(dia_run_new(&(dia_run_options){.timeout_seconds = 1e-12}));
        assert_int_equal(COMPUTATIONS[c](late, graph, &answer), DIA_TIMED_OUT);
        dia_run_free(late);
    }
    dia_graph_free(graph);
}

typedef struct {
    dia_run *run;
    atomic_uint visits[5000];
} attendance;

static void visit_and_change_threads(void *context, unsigned worker, size_t begin, size_t end)
{
    attendance *record = context;
    for (size_t i = begin; i < end; i++)
        record->visits[i] += worker < 4 ? 1 : 2;
    dia_run_set_threads(record->run, (unsigned)(begin / 300 % 6));
}

static void a_loop_does_each_item_once_while_its_threads_change(void **state)
{
    (void)state;
    static attendance record;
    static uint64_t starts[COUNT_OF(record.visits) + 1];
    size_t count = COUNT_OF(record.visits);
    for (size_t i = 0; i < count; i++)
        starts[i + 1] = starts[i] + (i % 97 == 0 ? 500 : i % 3);
    dia_run *run = record.run = run_with(4, DIA_KERNELS_BEST);
    assert_ok(run, parallel_for(run, count, 7, visit_and_change_threads, &record));
    assert_ok(run,
              parallel_for_weighted(run, starts, count, 40, visit_and_change_threads, &record));
    for (size_t i = 0; i < count; i++)
        assert_int_equal(record.visits[i], 2);
    dia_run_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_budget_gives_the_answer_or_a_refusal_and_no_leak),
        cmocka_unit_test(a_stopped_run_gives_no_answer),
        cmocka_unit_test(a_loop_does_each_item_once_while_its_threads_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
