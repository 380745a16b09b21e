#include "count/census.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

static void census_with_core(const dia_graph *graph, uint32_t core_size, unsigned threads,
                             dia_kernels kernels, dia_total counts[DIA_PATTERNS])
{
    dia_run *run = run_with(threads, kernels);
    arena scratch = {.run = run};
    count_plan plan;
    assert_ok(run, plan_build_with_core(&plan, graph, core_size, &scratch));
    assert_ok(run, census_all(&plan, counts));
    arena_release(&scratch);
    dia_run_free(run);
}

static void count_set(void *counts, const dia_vertex four[4], dia_pattern pattern)
{
    (void)four;
    ((dia_total *)counts)[pattern]++;
}

/* As lists alone, as bit rows alone, and as both. */
static void check_by_enumeration(const dia_graph *graph)
{
    dia_total expected[DIA_PATTERNS] = {0}, counts[DIA_PATTERNS];
    enumerate_sets(graph, count_set, expected);
    for (uint32_t halves = 0; halves <= 2; halves++) {
        census_with_core(graph, dia_graph_vertices(graph) * halves / 2, 1, DIA_KERNELS_BEST,
                         counts);
        assert_memory_equal(counts, expected, sizeof counts);
    }
}

static void every_graph_up_to_seven_vertices(void **state)
{
    (void)state;
    for_every_small_graph(7, check_by_enumeration);
}

static void random_graphs_and_families_agree_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 40 + FAMILY_COUNT; seed++) {
        dia_graph *graph = seed < 40 ? graph_gnp(10 + seed, (seed * 7 % 20 + 1) / 21.0, seed)
                                     : graph_of_family(FAMILIES[seed - 40].name, 14, seed, NULL);
        check_by_enumeration(graph);
        dia_graph_free(graph);
    }
}

static void each_pattern_alone_has_its_count_in_the_census(void **state)
{
    (void)state;
    dia_graph *graph = graph_skewed(400, 200, 1);
    dia_run *run = run_with(2, DIA_KERNELS_BEST);
    dia_total counts[DIA_PATTERNS], count;
    assert_ok(run, dia_census(run, graph, counts));
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        assert_ok(run, dia_count(run, graph, pattern, &count));
        assert_true(count > 0 && count == counts[pattern]);
    }
    dia_run_free(run);
    dia_graph_free(graph);
}

static dia_graph *complement_of(const dia_graph *graph)
{
    sketch drawing = {.vertices = dia_graph_vertices(graph)};
    for (dia_vertex v = 0; v < drawing.vertices; v++) {
        for (dia_vertex u = 0; u < v; u++) {
            if (!dia_graph_has_edge(graph, u, v))
                sketch_edge(&drawing, u, v);
        }
    }
    return sketch_finish(&drawing, 1);
}

/* The two graphs take different paths, so this checks sizes that enumeration cannot reach. */
static void the_complement_has_the_complementary_census(void **state)
{
    (void)state;
    static const dia_pattern OPPOSITE[DIA_PATTERNS] = {
        DIA_CO_DIAMOND, DIA_CO_CYCLE, DIA_CO_PAW, DIA_CO_CLAW, DIA_INDEPENDENT, DIA_PATH,
        DIA_DIAMOND,    DIA_CYCLE,    DIA_PAW,    DIA_CLAW,    DIA_CLIQUE,
    };
    for (dia_kernels kernels = DIA_KERNELS_PORTABLE; kernels <= DIA_KERNELS_AVX512; kernels++) {
        dia_graph *graph = graph_skewed(560, 400.0 * kernels, kernels),
                  *other = complement_of(graph);
        dia_total counts[DIA_PATTERNS], others[DIA_PATTERNS];
        census_with_core(graph, 100 * kernels, 3, kernels, counts);
        census_with_core(other, 560 - 20 * (kernels - 1), 3, kernels, others);
        for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++)
            assert_true(counts[pattern] == others[OPPOSITE[pattern]]);
        dia_graph_free(graph);
        dia_graph_free(other);
    }
}

static void assert_only(sketch *drawing, const char *claws, const char *independents)
{
    dia_graph *graph = sketch_finish(drawing, 0);
    dia_run *run = run_with(2, DIA_KERNELS_BEST);
    dia_total counts[DIA_PATTERNS];
    assert_ok(run, dia_census(run, graph, counts));
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        char text[DIA_TOTAL_TEXT_SIZE];
        const char *expected = pattern == DIA_INDEPENDENT ? independents : "0";
        assert_string_equal(dia_total_text(counts[pattern], text),
                            pattern == DIA_CLAW ? claws : expected);
    }
    dia_run_free(run);
    dia_graph_free(graph);
}

static void counts_pass_64_bits(void **state)
{
    (void)state;
    sketch star = {0}, dust = {.vertices = 1000000};
    for (uint32_t leaf = 1; leaf <= 500003; leaf++)
        sketch_edge(&star, 0, leaf);
    assert_only(&star, "20833583334250001", "2604197916781250125000");
    assert_only(&dust, "0", "41666416667124999750000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices),
        cmocka_unit_test(random_graphs_and_families_agree_with_enumeration),
        cmocka_unit_test(each_pattern_alone_has_its_count_in_the_census),
        cmocka_unit_test(the_complement_has_the_complementary_census),
        cmocka_unit_test(counts_pass_64_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
