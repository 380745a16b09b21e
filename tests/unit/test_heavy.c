/* The lemmas on heavy diamonds, by enumeration. */
#include "detect/find_heavy_helper.h"
#include "graph/pattern.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

/* The graphs here have at most 32 vertices, so a set of them is a word. */
static uint32_t neighbours_of(const dia_graph *graph, dia_vertex v)
{
    uint32_t set = 0;
    for (uint32_t i = 0; i < graph_degree(graph, v); i++)
        set |= 1U << graph_neighbours(graph, v)[i];
    return set;
}

static uint32_t w_of(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    return (neighbours_of(graph, u) & neighbours_of(graph, v)) | 1U << u | 1U << v;
}

static bool is_violating(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    uint32_t w = w_of(graph, u, v);
    for (uint32_t rest = w; rest; rest &= rest - 1) {
        if (w & ~neighbours_of(graph, lowest_bit(rest)) & ~(rest & -rest))
            return true;
    }
    return false;
}

/* Either the edge itself is violating, or W(e) is its one maximal clique. */
static bool is_revealing(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    bool revealing = is_violating(graph, u, v);
    for (uint32_t a = w_of(graph, u, v); a; a &= a - 1) {
        for (uint32_t b = a & (a - 1); b && !revealing; b &= b - 1)
            revealing = is_violating(graph, lowest_bit(a), lowest_bit(b));
    }
    return revealing;
}

/* Gives ProcessEdges every edge in turn, and goes on after a find. */
static void check_process_edges(const dia_graph *graph)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    search quest;
    struck_edges struck;
    assert_ok(run, search_start(&quest, run, graph, &(dia_detect_request){0}));
    assert_ok(run, struck_edges_start(&struck, &quest));
    for (dia_vertex u = 0; u < graph->vertices; u++) {
        for (uint32_t i = 0; i < graph_degree(graph, u); i++) {
            dia_vertex v = graph_neighbours(graph, u)[i];
            bool found = process_edges(&quest, &struck, u, &i, 1);
            assert_int_equal(found, is_revealing(graph, u, v));
            assert_int_equal(edge_is_struck(&struck, graph, u, i), !found);
            if (found)
                assert_ok(run, witness_confirm(run, graph, DIA_DIAMOND, &quest.witness));
        }
    }
    arena_release(&quest.scratch);
    dia_run_free(run);
}

static void exactly_the_revealing_edges_show_a_diamond(void **state)
{
    (void)state;
    for_every_small_graph(6, check_process_edges);
    for (uint32_t seed = 0; seed < 300; seed++) {
        dia_graph *graph = graph_of_cliques(30, seed % 6, seed);
        check_process_edges(graph);
        dia_graph_free(graph);
    }
}

static step_outcome run_helper(const dia_graph *graph, uint32_t r, double chance, uint64_t seed,
                               uint64_t *work)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    search quest;
    struck_edges struck;
    assert_ok(run, search_start(&quest, run, graph, &(dia_detect_request){.seed = seed}));
    assert_ok(run, struck_edges_start(&struck, &quest));
    heavy_helper helper = {.r = r, .chance = chance, .struck = &struck};
    step_outcome outcome = STEP_GOES_ON;
    while (outcome == STEP_GOES_ON && run_status(run) == DIA_OK)
        outcome = FIND_HEAVY_HELPER_ROUTINE.step(&quest, &helper);
    assert_ok(run, arena_release(&quest.scratch));
    *work = run_work(run);
    dia_run_free(run);
    return outcome;
}

static void a_sample_for_r_finds_an_r_heavy_diamond(void **state)
{
    (void)state;
    /* The first suits rows and the second lists. The ear's clique has 66 vertices in both. */
    static const uint32_t ISOLATED[] = {0, 3000};
    for (size_t g = 0; g < COUNT_OF(ISOLATED); g++) {
        sketch drawing = {.vertices = ISOLATED[g]};
        for (uint32_t clique = 0; clique < 8; clique++)
            sketch_clique(&drawing, 1 + 66 * clique, 66, 1);
        sketch_edge(&drawing, 0, 1);
        sketch_edge(&drawing, 0, 2);
        dia_graph *graph = sketch_finish(&drawing, 1);
        double chance = heavy_sampling_chance(graph->vertices, 64);
        assert_true(chance < 0.2);
        uint64_t work, misses = 0;
        for (uint64_t seed = 0; seed < 200; seed++)
            misses += run_helper(graph, 64, chance, seed, &work) != STEP_FOUND;
        assert_in_range(misses, 0, 2);
        assert_int_equal(run_helper(graph, 68, 1, 0, &work), STEP_RETIRED);
        dia_graph_free(graph);
    }
}

static void a_chord_with_more_than_2r_common_neighbours_is_kept(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("tripartite", 10, 1, NULL);
    uint64_t work;
    assert_int_equal(run_helper(graph, 3, 1, 0, &work), STEP_FOUND);
    dia_graph_free(graph);
}

static void each_clique_is_processed_once(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("clique", 300, 1, NULL);
    uint64_t work;
    assert_int_equal(run_helper(graph, 3, 1, 0, &work), STEP_CLEARED);
    assert_in_range(work, graph->edges, 20 * graph->edges);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exactly_the_revealing_edges_show_a_diamond),
        cmocka_unit_test(a_sample_for_r_finds_an_r_heavy_diamond),
        cmocka_unit_test(a_chord_with_more_than_2r_common_neighbours_is_kept),
        cmocka_unit_test(each_clique_is_processed_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
