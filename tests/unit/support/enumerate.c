#include "support/enumerate.h"

#include "support/check.h"
#include "support/graphs.h"

typedef struct {
    size_t size;
    bool *cells;
} table;

static table table_of(const dia_graph *graph)
{
    size_t n = dia_graph_vertices(graph);
    table adjacency = {n, must_have(calloc(n * n + 1, sizeof(bool)))};
    for (dia_vertex v = 0; v < n; v++) {
        for (uint32_t i = 0; i < dia_graph_degree(graph, v); i++)
            adjacency.cells[v * n + dia_graph_neighbours(graph, v)[i]] = true;
    }
    return adjacency;
}

static bool adjacent(const table *adjacency, dia_vertex u, dia_vertex v)
{
    return adjacency->cells[u * adjacency->size + v];
}

/* The sum of the squared degrees tells all patterns apart but two. */
static dia_pattern pattern_of_degrees(const unsigned d[4])
{
    static const dia_pattern BY_SQUARES[37] = {
        [0] = DIA_INDEPENDENT, [2] = DIA_CO_DIAMOND, [4] = DIA_CO_CYCLE, [6] = DIA_CO_PAW,
        [10] = DIA_PATH,       [12] = DIA_CLAW,      [16] = DIA_CYCLE,   [18] = DIA_PAW,
        [26] = DIA_DIAMOND,    [36] = DIA_CLIQUE,
    };
    dia_pattern pattern = BY_SQUARES[d[0] * d[0] + d[1] * d[1] + d[2] * d[2] + d[3] * d[3]];
    return pattern == DIA_CLAW && d[0] * d[1] * d[2] * d[3] == 0 ? DIA_CO_CLAW : pattern;
}

static dia_pattern pattern_in(const table *adjacency, const dia_vertex four[4])
{
    unsigned degrees[4] = {0};
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
            degrees[i] += adjacent(adjacency, four[i], four[j]);
    }
    return pattern_of_degrees(degrees);
}

void enumerate_sets(const dia_graph *graph, set_visitor *visit, void *context)
{
    table adjacency = table_of(graph);
    dia_vertex four[4];
    for (four[3] = 0; four[3] < adjacency.size; four[3]++) {
        for (four[2] = 0; four[2] < four[3]; four[2]++) {
            for (four[1] = 0; four[1] < four[2]; four[1]++) {
                for (four[0] = 0; four[0] < four[1]; four[0]++)
                    visit(context, four, pattern_in(&adjacency, four));
            }
        }
    }
    free(adjacency.cells);
}

static void count_set(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    (void)four;
    ((uint64_t *)context)[pattern]++;
}

uint64_t enumerate_copies(const dia_graph *graph, dia_pattern pattern)
{
    uint64_t counts[DIA_PATTERNS] = {0};
    enumerate_sets(graph, count_set, counts);
    return counts[pattern];
}

static uint64_t diamonds_on(const table *adjacency, const dia_graph *graph, dia_vertex u,
                            dia_vertex v, dia_vertex *common)
{
    uint64_t diamonds = 0;
    for (uint32_t i = 0, count = 0; i < dia_graph_degree(graph, u); i++) {
        dia_vertex tip = dia_graph_neighbours(graph, u)[i];
        if (!adjacent(adjacency, v, tip))
            continue;
        for (uint32_t j = 0; j < count; j++)
            diamonds += !adjacent(adjacency, tip, common[j]);
        common[count++] = tip;
    }
    return diamonds;
}

uint64_t enumerate_diamonds_by_chord(const dia_graph *graph)
{
    table adjacency = table_of(graph);
    dia_vertex *common = must_have(calloc(adjacency.size + 1, sizeof *common));
    uint64_t diamonds = 0;
    for (dia_vertex v = 0; v < adjacency.size; v++) {
        for (dia_vertex u = 0; u < v; u++)
            diamonds +=
                adjacent(&adjacency, v, u) ? diamonds_on(&adjacency, graph, u, v, common) : 0;
    }
    free(common);
    free(adjacency.cells);
    return diamonds;
}

void assert_witness(const dia_graph *graph, dia_pattern pattern, const dia_witness *witness)
{
    unsigned degrees[4] = {0};
    for (int i = 0; i < 4; i++) {
        dia_vertex v = witness->vertices[i];
        assert_true(v < dia_graph_vertices(graph));
        for (int j = 0; j < 4; j++) {
            assert_true(i == j || v != witness->vertices[j]);
            for (uint32_t k = 0; k < dia_graph_degree(graph, v); k++)
                degrees[i] += dia_graph_neighbours(graph, v)[k] == witness->vertices[j];
        }
        assert_true(i == 0 || degrees[i] <= degrees[i - 1]);
    }
    assert_int_equal(pattern_of_degrees(degrees), pattern);
}

static bool degrees_do_not_rise(uint32_t vertices, uint32_t mask)
{
    uint32_t degrees[8] = {0};
    for (uint32_t v = 0; v < vertices; v++) {
        for (uint32_t u = 0; u < v; u++, mask >>= 1) {
            degrees[u] += mask & 1;
            degrees[v] += mask & 1;
        }
    }
    for (uint32_t v = 1; v < vertices; v++) {
        if (degrees[v] > degrees[v - 1])
            return false;
    }
    return true;
}

void for_every_small_graph(uint32_t most, void (*test)(const dia_graph *graph))
{
    for (uint32_t n = 0; n <= most; n++) {
        for (uint32_t mask = 0; mask < 1U << (n * n - n) / 2; mask++) {
            if (n == 7 && !degrees_do_not_rise(n, mask))
                continue;
            dia_graph *graph = graph_of_mask(n, mask);
            test(graph);
            dia_graph_free(graph);
        }
    }
}
