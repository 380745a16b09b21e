#include "count/census.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#define MACHINES 4

/* Runs that differ in all that a result must not depend on, each with its own counter. The small
 * budgets leave room for a smaller core, or none. */
typedef struct {
    dia_budget *budgets[MACHINES];
    dia_run *runs[MACHINES];
    dia_counter *counters[MACHINES];
} fleet;

static fleet fleet_new(const dia_graph *graph, size_t small_budget)
{
    fleet machines;
    for (unsigned i = 0; i < MACHINES; i++) {
        machines.budgets[i] = must_have(dia_budget_new(i % 2 ? small_budget : SIZE_MAX, 0, 0));
        dia_run_options options = {machines.budgets[i], .threads = 1 + i % 3, .kernels = i};
        dia_run *preparing = must_have(dia_run_new(&options));
        assert_ok(preparing, dia_counter_new(preparing, graph, &machines.counters[i]));
        dia_run_free(preparing);
        machines.runs[i] = must_have(dia_run_new(&options));
    }
    return machines;
}

static void fleet_free(fleet *machines)
{
    for (unsigned i = 0; i < MACHINES; i++) {
        dia_counter_free(machines->counters[i]);
        dia_run_free(machines->runs[i]);
        assert_int_equal(dia_budget_used(machines->budgets[i]), 0);
        dia_budget_free(machines->budgets[i]);
    }
}

static void check_parts(const fleet *machines, dia_pattern wanted, uint32_t count,
                        const dia_total census[DIA_PATTERNS])
{
    dia_part *parts = must_have(calloc(count, sizeof *parts));
    for (uint32_t index = 0; index < count; index++) {
        unsigned i = (index + count) % MACHINES;
        assert_ok(machines->runs[i], dia_count_part(machines->runs[i], machines->counters[i],
                                                    wanted, index, count, &parts[index]));
    }
    dia_total counts[DIA_PATTERNS];
    assert_ok(machines->runs[0], dia_count_join(machines->runs[0], wanted, parts, count, counts));
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++)
        assert_true(counts[pattern] ==
                    (wanted == DIA_CENSUS || wanted == pattern ? census[pattern] : 0));
    free(parts);
}

static void count_set(void *counts, const dia_vertex four[4], dia_pattern pattern)
{
    (void)four;
    ((dia_total *)counts)[pattern]++;
}

static void any_number_of_parts_agrees_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t n = 0; n < 26; n += n < 6 ? 1 : 6) {
        dia_graph *graph = graph_gnp(n, (n % 5 + 3) / 10.0, n);
        dia_total census[DIA_PATTERNS] = {0};
        enumerate_sets(graph, count_set, census);
        fleet machines = fleet_new(graph, 1 << 20);
        dia_graph_free(graph);
        for (dia_pattern wanted = 0; wanted <= DIA_CENSUS; wanted++) {
            for (uint32_t count = 1; count <= n + 3; count++)
                check_parts(&machines, wanted, count, census);
        }
        fleet_free(&machines);
    }
}

static uint32_t core_size(const dia_graph *graph, dia_run *run)
{
    arena scratch = {.run = run};
    count_plan plan;
    assert_ok(run, plan_build(&plan, graph, &scratch));
    arena_release(&scratch);
    return plan.ranked.core.rows;
}

static void a_part_is_the_same_on_every_machine(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(2000, 0.015, 1);
    fleet machines = fleet_new(graph, 2 << 20);
    assert_true(core_size(graph, machines.runs[0]) > core_size(graph, machines.runs[1]));
    for (uint32_t index = 0; index < 5; index++) {
        dia_part parts[MACHINES];
        for (unsigned i = 0; i < MACHINES; i++) {
            assert_ok(machines.runs[i], dia_count_part(machines.runs[i], machines.counters[i],
                                                       DIA_CENSUS, index, 5, &parts[i]));
            assert_memory_equal(&parts[i], &parts[0], sizeof *parts);
        }
    }
    fleet_free(&machines);
    dia_graph_free(graph);
}

static void parts_of_larger_graphs_join_to_the_whole(void **state)
{
    (void)state;
    dia_graph *graphs[3] = {graph_skewed(3000, 500, 1), graph_gnp(300, 0.6, 2),
                            graph_of_cliques(400, 50, 3)};
    for (size_t i = 0; i < 3; i++) {
        fleet machines = fleet_new(graphs[i], 3 << 20);
        dia_total census[DIA_PATTERNS];
        assert_ok(machines.runs[0], dia_census(machines.runs[0], graphs[i], census));
        for (dia_pattern wanted = 0; wanted <= DIA_CENSUS; wanted++)
            check_parts(&machines, wanted, 2 + wanted, census);
        fleet_free(&machines);
        dia_graph_free(graphs[i]);
    }
}

/* Returns the parts of a census, and writes the work that each took. */
static void census_parts(const dia_graph *graph, uint32_t count, dia_part *parts, uint64_t *work)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_counter *counter;
    assert_ok(run, dia_counter_new(run, graph, &counter));
    for (uint32_t i = 0; i < count; i++) {
        uint64_t before = dia_run_progress(run).work;
        assert_ok(run, dia_count_part(run, counter, DIA_CENSUS, i, count, &parts[i]));
        work[i] = dia_run_progress(run).work - before;
    }
    dia_counter_free(counter);
    dia_run_free(run);
}

static void parts_take_even_work(void **state)
{
    (void)state;
    dia_graph *graphs[2] = {graph_gnp(600, 0.5, 1), graph_skewed(4000, 600, 2)};
    for (size_t i = 0; i < 2; i++) {
        dia_part parts[8];
        uint64_t work[8];
        census_parts(graphs[i], 8, parts, work);
        for (size_t part = 1; part < 8; part++)
            assert_in_range(work[part], work[0] * 3 / 4, work[0] * 5 / 4);
        dia_graph_free(graphs[i]);
    }
}

/* Replicas of two releases mix their parts as long as the version is the same. So if this fails,
 * raise DIA_PARTS_VERSION along with the fingerprint. */
static void the_version_names_one_way_of_splitting(void **state)
{
    (void)state;
    sketch drawing = {0};
    for (uint32_t v = 1; v < 300000; v++) {
        for (uint32_t k = 2; k < 6 + v % 3; k++)
            sketch_edge(&drawing, v, v / k);
    }
    dia_graph *graphs[2] = {sketch_finish(&drawing, 0), graph_of_mask(11, 0x5A3C96E1F0B47DU)};
    uint64_t fingerprint = 0, work[2];
    for (size_t i = 0; i < 2; i++) {
        dia_part parts[2];
        census_parts(graphs[i], 2, parts, work);
        for (size_t sum = 0; sum < DIA_PART_SUMS; sum++) {
            fingerprint = random_mix(fingerprint + (uint64_t)parts[1].sums[sum]);
            fingerprint = random_mix(fingerprint + (uint64_t)(parts[1].sums[sum] >> 64));
        }
        dia_graph_free(graphs[i]);
    }
    assert_int_equal(fingerprint, 0x85D70C2F8DD22689U);
}

static void assert_refused(dia_pattern pattern, const dia_part *parts, uint32_t count)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_total counts[DIA_PATTERNS];
    assert_int_equal(dia_count_join(run, pattern, parts, count, counts), DIA_INVALID);
    dia_run_free(run);
}

static void parts_that_do_not_belong_together_are_refused(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(30, 0.5, 1), *other = graph_gnp(31, 0.5, 1);
    dia_part parts[3], others[3];
    uint64_t work[3];
    census_parts(graph, 3, parts, work);
    census_parts(other, 3, others, work);
    assert_refused(DIA_CENSUS, parts, 2);
    assert_refused(DIA_CENSUS, parts, 0);
    assert_refused(DIA_DIAMOND, parts, 3);
    assert_refused(DIA_CENSUS, (dia_part[]){parts[0], parts[1], parts[1]}, 3);
    assert_refused(DIA_CENSUS, (dia_part[]){parts[0], parts[1], others[2]}, 3);
    parts[2].sums[PART_LABEL] += (dia_total)1 << 96;
    assert_refused(DIA_CENSUS, parts, 3);

    fleet machines = fleet_new(graph, SIZE_MAX);
    const dia_counter *counter = machines.counters[0];
    assert_int_equal(dia_count_part(machines.runs[0], counter, DIA_PAW, 3, 3, parts), DIA_INVALID);
    assert_int_equal(dia_count_part(machines.runs[1], counter, DIA_CENSUS + 1, 0, 1, parts),
                     DIA_INVALID);
    dia_run_cancel(machines.runs[2]);
    assert_int_equal(dia_count_part(machines.runs[2], counter, DIA_PAW, 0, 1, parts),
                     DIA_CANCELLED);
    assert_refused(DIA_PAW, parts, 1);
    fleet_free(&machines);
    dia_graph_free(graph);
    dia_graph_free(other);
}

static void the_cost_grows_with_the_work(void **state)
{
    (void)state;
    dia_graph *empty = graph_gnp(9, 0, 1), *sparse = graph_gnp(1500, 0.01, 1),
              *dense = graph_gnp(1500, 0.5, 1);
    assert_true(dia_count_cost(empty, DIA_CENSUS) == 0);
    assert_true(dia_count_cost(sparse, DIA_CENSUS) > dia_count_cost(sparse, DIA_DIAMOND));
    assert_true(dia_count_cost(dense, DIA_DIAMOND) > 50 * dia_count_cost(sparse, DIA_DIAMOND));
    dia_graph_free(empty);
    dia_graph_free(sparse);
    dia_graph_free(dense);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_number_of_parts_agrees_with_enumeration),
        cmocka_unit_test(a_part_is_the_same_on_every_machine),
        cmocka_unit_test(parts_of_larger_graphs_join_to_the_whole),
        cmocka_unit_test(parts_take_even_work),
        cmocka_unit_test(the_version_names_one_way_of_splitting),
        cmocka_unit_test(parts_that_do_not_belong_together_are_refused),
        cmocka_unit_test(the_cost_grows_with_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
