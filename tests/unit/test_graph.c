/* Adjacency lists from edges, against a plain sort of the arcs. */
#include "graph/graph.h"
#include "run/random.h"
#include "support/files.h"

#include <stdlib.h>

static int compare_arcs(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void assert_holds_just(const dia_graph *graph, const dia_edge *edges, size_t edge_count)
{
    uint64_t *arcs = test_calloc(2 * edge_count + 1, sizeof *arcs);
    size_t count = 0, at = 0;
    for (size_t i = 0; i < edge_count; i++) {
        if (edges[i].u != edges[i].v) {
            arcs[count++] = (uint64_t)edges[i].u << 32 | edges[i].v;
            arcs[count++] = (uint64_t)edges[i].v << 32 | edges[i].u;
        }
    }
    qsort(arcs, count, sizeof *arcs, compare_arcs);
    uint64_t degrees = 0;
    uint32_t largest = 0;
    for (dia_vertex v = 0; v < dia_graph_vertices(graph); v++) {
        uint32_t degree = dia_graph_degree(graph, v);
        for (uint32_t i = 0; i < degree; i++) {
            uint64_t arc = (uint64_t)v << 32 | dia_graph_neighbours(graph, v)[i];
            assert_int_equal(arcs[at], arc);
            while (arcs[at] == arc)
                at++;
        }
        degrees += degree;
        largest = degree > largest ? degree : largest;
    }
    assert_int_equal(at, count);
    assert_int_equal(2 * dia_graph_edges(graph), degrees);
    assert_int_equal(graph->max_degree, largest);
    test_free(arcs);
}

/* One end is below `hubs`, so that few hubs make long lists. */
static void check_random_graph(uint32_t vertices, uint32_t hubs, size_t edge_count)
{
    random_stream random = random_open(vertices, edge_count);
    dia_edge *edges = test_calloc(edge_count + 1, sizeof *edges);
    for (size_t i = 0; i < edge_count; i++) {
        edges[i].u = (uint32_t)random_below(&random, hubs);
        edges[i].v = (uint32_t)random_below(&random, vertices);
    }
    dia_run *run = dia_run_new(&(dia_run_options){.threads = 1 + vertices % 3});
    dia_graph *graph;
    assert_int_equal(dia_graph_from_edges(run, vertices, edges, edge_count, &graph), DIA_OK);
    assert_int_equal(dia_graph_vertices(graph), vertices);
    assert_holds_just(graph, edges, edge_count);
    dia_graph_free(graph);
    dia_run_free(run);
    test_free(edges);
}

static void lists_of_every_length_are_sorted(void **state)
{
    (void)state;
    check_random_graph(0, 0, 0);
    for (size_t edges = 0; edges < 200; edges++) {
        check_random_graph(1, 1, edges);
        check_random_graph(40, 1, edges);
        check_random_graph(300, 1, edges);
    }
}

static void large_graphs_of_every_shape_are_built(void **state)
{
    (void)state;
    check_random_graph(500, 500, 300000);
    check_random_graph(65536, 65536, 262144);
    check_random_graph(70001, 3, 270000);
    check_random_graph(1000000, 1000000, 100);
}

static void vertices_are_named_by_their_numbers(void **state)
{
    (void)state;
    dia_run *run = dia_run_new(NULL);
    dia_graph *graph;
    dia_graph_from_edges(run, 11, (dia_edge[]){{10, 0}, {3, 3}, {0, 10}, {2, 1}}, 4, &graph);
    assert_graph_spells(graph, "0-10 1-2 3 4 5 6 7 8 9");
    assert_int_equal(dia_graph_find(graph, "10"), 10);
    assert_int_equal(dia_graph_find(graph, "010"), DIA_NO_VERTEX);
    assert_false(dia_graph_has_edge(graph, 0, 1));
    assert_false(dia_graph_has_edge(graph, 3, 3));
    dia_graph_free(graph);
    assert_int_equal(dia_graph_from_edges(run, 2, &(dia_edge){0, 2}, 1, &graph), DIA_INVALID);
    assert_null(graph);
    dia_run_free(run);
}

static void a_small_budget_leaves_nothing(void **state)
{
    (void)state;
    dia_edge star[500];
    for (dia_vertex v = 0; v < 500; v++)
        star[v] = (dia_edge){0, v};
    dia_status status = DIA_NO_MEMORY;
    for (size_t limit = 0; status == DIA_NO_MEMORY; limit += 16) {
        dia_budget *budget = dia_budget_new(limit, NULL, NULL);
        dia_run *run = dia_run_new(&(dia_run_options){.budget = budget});
        dia_graph *graph;
        status = dia_graph_from_edges(run, 500, star, 500, &graph);
        if (graph)
            assert_holds_just(graph, star, 500);
        dia_graph_free(graph);
        assert_int_equal(dia_budget_used(budget), 0);
        dia_run_free(run);
        dia_budget_free(budget);
    }
    assert_int_equal(status, DIA_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_of_every_length_are_sorted),
        cmocka_unit_test(large_graphs_of_every_shape_are_built),
        cmocka_unit_test(vertices_are_named_by_their_numbers),
        cmocka_unit_test(a_small_budget_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
