#include "count/census.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

static uint64_t count_of(const dia_graph *graph, unsigned threads, dia_kernels kernels)
{
    dia_run *run = run_with(threads, kernels);
    dia_total count;
    assert_ok(run, dia_count(run, graph, DIA_DIAMOND, &count));
    dia_run_free(run);
    assert_true(count <= UINT64_MAX);
    return (uint64_t)count;
}

static uint64_t count_with_core(const dia_graph *graph, uint32_t core_size, dia_kernels kernels)
{
    dia_run *run = run_with(1, kernels);
    arena scratch = {.run = run};
    count_plan plan;
    dia_total count;
    assert_ok(run, plan_build_with_core(&plan, graph, core_size, &scratch));
    assert_ok(run, census_one(&plan, DIA_DIAMOND, &count));
    arena_release(&scratch);
    dia_run_free(run);
    return (uint64_t)count;
}

/* As lists alone, as bit rows alone, and as both. */
static void assert_every_path_counts(const dia_graph *graph, uint64_t diamonds)
{
    uint32_t n = dia_graph_vertices(graph);
    for (dia_kernels kernels = DIA_KERNELS_PORTABLE; kernels <= DIA_KERNELS_AVX512; kernels++) {
        assert_int_equal(count_with_core(graph, 0, kernels), diamonds);
        assert_int_equal(count_with_core(graph, n / 3, kernels), diamonds);
        assert_int_equal(count_with_core(graph, n, kernels), diamonds);
    }
    assert_int_equal(count_of(graph, 3, DIA_KERNELS_BEST), diamonds);
}

static void check_small_graph(const dia_graph *graph)
{
    uint64_t diamonds = enumerate_copies(graph, DIA_DIAMOND);
    assert_int_equal(count_of(graph, 1, DIA_KERNELS_BEST), diamonds);
    assert_int_equal(count_with_core(graph, 0, DIA_KERNELS_BEST), diamonds);
    assert_int_equal(count_with_core(graph, dia_graph_vertices(graph) / 2, DIA_KERNELS_BEST),
                     diamonds);
}

static void every_graph_up_to_seven_vertices(void **state)
{
    (void)state;
    for_every_small_graph(7, check_small_graph);
}

static void closed_forms_agree_with_enumeration(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        uint64_t diamonds;
        dia_graph *graph = graph_of_family(FAMILIES[f].name, 7, 1, &diamonds);
        assert_int_equal(enumerate_copies(graph, DIA_DIAMOND), diamonds);
        dia_graph_free(graph);
    }
}

static void families_have_their_closed_forms(void **state)
{
    (void)state;
    static const uint32_t SIZES[] = {4, 63, 66, 130};
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        for (size_t s = 0; s < COUNT_OF(SIZES); s++) {
            uint64_t diamonds;
            dia_graph *graph = graph_of_family(FAMILIES[f].name, SIZES[s], s + 1, &diamonds);
            assert_every_path_counts(graph, diamonds);
            dia_graph_free(graph);
        }
    }
}

static void random_graphs_agree_with_enumeration(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        dia_graph *graph = graph_gnp(8 + (uint32_t)seed, (double)(seed * 7 % 20 + 1) / 21, seed);
        assert_every_path_counts(graph, enumerate_copies(graph, DIA_DIAMOND));
        dia_graph_free(graph);
    }
}

static void larger_graphs_agree_with_a_count_by_chords(void **state)
{
    (void)state;
    dia_graph *graphs[] = {graph_gnp(700, 0.2, 1), graph_gnp(1500, 0.02, 2),
                           graph_gnp(200, 0.93, 3), graph_skewed(3000, 900, 4), NULL};
    for (size_t g = 0; graphs[g]; g++) {
        assert_every_path_counts(graphs[g], enumerate_diamonds_by_chord(graphs[g]));
        dia_graph_free(graphs[g]);
    }
}

static void a_hub_with_many_triangles_does_not_overflow(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("book", 100000, 1, NULL);
    assert_int_equal(count_of(graph, 2, DIA_KERNELS_BEST), 4999950000);
    dia_graph_free(graph);
}

static void totals_are_written_in_full(void **state)
{
    (void)state;
    char text[DIA_TOTAL_TEXT_SIZE];
    assert_string_equal(dia_total_text(0, text), "0");
    assert_string_equal(dia_total_text((dia_total)1 << 64, text), "18446744073709551616");
    assert_string_equal(dia_total_text(~(dia_total)0, text),
                        "340282366920938463463374607431768211455");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices),
        cmocka_unit_test(closed_forms_agree_with_enumeration),
        cmocka_unit_test(families_have_their_closed_forms),
        cmocka_unit_test(random_graphs_agree_with_enumeration),
        cmocka_unit_test(larger_graphs_agree_with_a_count_by_chords),
        cmocka_unit_test(a_hub_with_many_triangles_does_not_overflow),
        cmocka_unit_test(totals_are_written_in_full),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
