/* Twins have the same neighbours, either both without themselves or both with. Swapping two twins
 * changes nothing in the graph, so what holds at one holds at the other. Hashes propose twins, and
 * their lists confirm them. */
#include "detect/direct/searches.h"

/* A vertex looks at no more slots than this, so no graph can make the table slow. */
#define MOST_PROBES 8

typedef struct {
    uint32_t check;
    uint32_t vertex; /* plus 1, or 0 in an empty slot */
} slot;

static uint64_t scatter(dia_vertex v)
{
    uint64_t bits = ((uint64_t)v + 1) * 0x9E3779B97F4A7C15U;
    return (bits ^ bits >> 29) * 0xBF58476D1CE4E5B9U;
}

static bool are_twins(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    const dia_vertex *of_u = graph_neighbours(graph, u), *of_v = graph_neighbours(graph, v);
    uint32_t degree = graph_degree(graph, u);
    if (degree != graph_degree(graph, v))
        return false;
    for (uint32_t i = 0, j = 0;; i++, j++) {
        i += i < degree && of_u[i] == v;
        j += j < degree && of_v[j] == u;
        if (i == degree || j == degree)
            return i == j;
        if (of_u[i] != of_v[j])
            return false;
    }
}

/* Returns whether the table has a twin of `v` under this hash, and enters `v` if not. */
static bool meets_twin(finder *self, slot *table, size_t size, dia_vertex v, uint64_t hash)
{
    size_t home = (size_t)((hash >> 32) * size >> 32);
    for (slot *at = table + home; at < table + home + MOST_PROBES; at++) {
        if (at->vertex == 0) {
            *at = (slot){(uint32_t)hash, v + 1};
            return false;
        }
        if (at->check == (uint32_t)hash) {
            finder_count(self, 2 * (uint64_t)graph_degree(self->graph, v));
            return are_twins(self->graph, at->vertex - 1, v);
        }
    }
    return false;
}

const uint64_t *find_later_twins(finder *self)
{
    const dia_graph *graph = self->graph;
    dia_run *run = self->quest->run;
    size_t size = smaller(3 * (size_t)graph->vertices, UINT32_MAX);
    uint64_t *twins = arena_new_zeroed(&self->quest->scratch, self->words, sizeof *twins);
    slot *table = memory_new_zeroed(run, size + MOST_PROBES, sizeof *table);
    for (dia_vertex v = 0; twins && table && v < graph->vertices && !self->stopped; v++) {
        const dia_vertex *list = graph_neighbours(graph, v);
        uint32_t degree = graph_degree(graph, v);
        uint64_t hash = 0;
        for (uint32_t i = 0; i < degree; i++)
            hash += scatter(list[i]);
        finder_count(self, degree + 1);
        if (meets_twin(self, table, size, v, hash) ||
            meets_twin(self, table, size, v, hash + scatter(v)))
            bit_set(twins, v);
    }
    memory_free(table);
    return run_status(run) ? NULL : twins;
}
