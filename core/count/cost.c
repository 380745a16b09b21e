/* Foresees a count's cost without making its plan, from the vertices at evenly spaced list entries.
 * Each is charged for the cheaper of lists and bit rows, as the plan would choose. */
#include "count/census.h"

#include <math.h>

#define SAMPLED_VERTICES 128
#define SAMPLED_NEIGHBOURS 32

static dia_vertex vertex_at_entry(const dia_graph *graph, uint64_t entry)
{
    dia_vertex low = 0, high = graph->vertices;
    while (high - low > 1) {
        dia_vertex middle = low + (high - low) / 2;
        if (graph->offsets[middle] <= entry)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static double guess_seniors(const dia_graph *graph, dia_vertex v)
{
    uint64_t degree = graph_degree(graph, v), seniors = 0;
    uint64_t samples = degree < SAMPLED_NEIGHBOURS ? degree : SAMPLED_NEIGHBOURS;
    for (uint64_t i = 0; i < samples; i++)
        seniors += graph_outranks(graph, graph_neighbours(graph, v)[i * degree / samples], v);
    return (double)(seniors * degree) / (double)samples;
}

/* The factors are CPU cycles, fitted to measured counts. */
static double cost_of_vertex(const dia_graph *graph, dia_vertex v, bool with_cycles)
{
    double n = graph->vertices, degree = graph_degree(graph, v), seniors = guess_seniors(graph, v);
    double by_lists = degree * 60 + seniors * seniors * 3;
    double by_rows = seniors * (12 + n / 32);
    double cliques = seniors * seniors * seniors / 1000;
    double cycles = fmin(seniors * (30 + degree * 2), n * n / 256);
    return fmin(by_lists, by_rows) + cliques + (with_cycles ? cycles : 0);
}

double dia_count_cost(const dia_graph *graph, dia_pattern pattern)
{
    bool with_cycles = (unsigned)pattern <= DIA_CENSUS && census_needs_cycles(pattern);
    uint64_t entries = graph->offsets[graph->vertices];
    double per_entry = 0;
    for (uint64_t i = 0; entries && i < SAMPLED_VERTICES; i++) {
        dia_vertex v = vertex_at_entry(graph, (2 * i + 1) * entries / SAMPLED_VERTICES / 2);
        per_entry += cost_of_vertex(graph, v, with_cycles) / graph_degree(graph, v);
    }
    return per_entry / SAMPLED_VERTICES * (double)entries;
}
