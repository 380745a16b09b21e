#include "detect/auxiliary_graph.h"

#include <string.h>

/* Lists gain nothing from many rows at once, so theirs stay within the cache. */
#define LIST_ROOM 16384

/* A binary search costs about as much as reading this many entries of a list. */
#define SEARCH_COST 16

static void start_matrices(auxiliary_graph *self)
{
    search *quest = self->quest;
    const dia_graph *graph = quest->graph;
    double row_bytes = 4.0 * graph->vertices + (double)sizeof(neighbour) * graph->max_degree;
    while (self->most_rows > 1 && !memory_is_modest(quest->run, self->most_rows * row_bytes))
        self->most_rows /= 2;
    self->room = (size_t)self->most_rows * graph->max_degree;
    self->adjacency = search_rows(quest);
    self->incidence = matrix_new(&quest->scratch, self->most_rows, graph->vertices);
    self->entries = arena_new(&quest->scratch, graph->vertices, self->most_rows * sizeof(uint32_t));
}

dia_status auxiliary_start(auxiliary_graph *self, search *quest, bool by_matrix)
{
    const dia_graph *graph = quest->graph;
    *self =
        (auxiliary_graph){.quest = quest, .steps = {.run = quest->run}, .most_rows = PRODUCT_TILE};
    if (by_matrix) {
        start_matrices(self);
    } else {
        self->room = graph->max_degree > LIST_ROOM ? graph->max_degree : LIST_ROOM;
        self->place_of = arena_new_zeroed(&quest->scratch, graph->vertices, sizeof(uint32_t));
    }
    self->members = arena_new(&quest->scratch, self->room, sizeof *self->members);
    self->spare = arena_new(&quest->scratch, graph->max_degree, sizeof *self->spare);
    self->tallies = arena_new(&quest->scratch, (size_t)graph->max_degree + 2, sizeof(uint32_t));
    return run_status(quest->run);
}

bool auxiliary_has_room(const auxiliary_graph *self, dia_vertex v)
{
    return self->count < self->most_rows &&
           self->used + graph_degree(self->quest->graph, v) <= self->room;
}

neighbourhood *auxiliary_add(auxiliary_graph *self, dia_vertex v)
{
    const dia_graph *graph = self->quest->graph;
    neighbourhood *row = &self->rows[self->count++];
    *row = (neighbourhood){.members = self->members + self->used, .size = graph_degree(graph, v)};
    for (uint32_t i = 0; i < row->size; i++)
        row->members[i] = (neighbour){.vertex = graph_neighbours(graph, v)[i]};
    self->used += row->size;
    meter_stopped(&self->steps, row->size);
    return row;
}

static void multiply_matrices(auxiliary_graph *self, neighbourhood *const *active, uint32_t count)
{
    size_t n = self->adjacency->rows;
    bit_matrix left = matrix_band(&self->incidence, 0, count);
    memset(left.words, 0, count * left.stride * sizeof *left.words);
    for (uint32_t r = 0; r < count && !meter_stopped(&self->steps, active[r]->size); r++) {
        uint64_t *bits = matrix_row(&left, r);
        for (const neighbour *u = active[r]->members, *end = u + active[r]->size; u < end; u++)
            bits[u->vertex / 64] |= (uint64_t)u->chosen << u->vertex % 64;
    }
    if (product_compute(&self->quest->products,
                        &(product){left, *self->adjacency, n, self->entries, n}))
        return;
    for (uint32_t r = 0; r < count && !meter_stopped(&self->steps, active[r]->size); r++) {
        for (neighbour *u = active[r]->members, *end = u + active[r]->size; u < end; u++)
            u->paths = self->entries[r * n + u->vertex];
    }
}

/* Adds row `u` of A to a row of the product, and returns the work. */
static uint64_t add_list(const auxiliary_graph *self, neighbourhood *row, dia_vertex u)
{
    const dia_vertex *list = graph_neighbours(self->quest->graph, u);
    uint32_t degree = graph_degree(self->quest->graph, u);
    if (degree / SEARCH_COST > row->size) {
        for (uint32_t i = 0; i < row->size; i++)
            row->members[i].paths += list_contains(list, degree, row->members[i].vertex);
        return (uint64_t)row->size * (32 - (unsigned)__builtin_clz(degree));
    }
    for (uint32_t i = 0; i < degree; i++) {
        uint32_t place = self->place_of[list[i]];
        if (place)
            row->members[place - 1].paths++;
    }
    return degree;
}

static void multiply_lists(auxiliary_graph *self, neighbourhood *row)
{
    for (uint32_t i = 0; i < row->size; i++) {
        self->place_of[row->members[i].vertex] = i + 1;
        row->members[i].paths = 0;
    }
    for (uint32_t i = 0; i < row->size; i++) {
        const neighbour *u = &row->members[i];
        if (meter_stopped(&self->steps, 1 + (u->chosen ? add_list(self, row, u->vertex) : 0)))
            break;
    }
    for (uint32_t i = 0; i < row->size; i++)
        self->place_of[row->members[i].vertex] = 0;
}

bool auxiliary_multiply(auxiliary_graph *self)
{
    neighbourhood *active[PRODUCT_TILE];
    uint32_t count = 0;
    for (uint32_t r = 0; r < self->count; r++) {
        if (self->rows[r].active)
            active[count++] = &self->rows[r];
    }
    dia_run *run = self->quest->run;
    if (self->adjacency && count > 0)
        multiply_matrices(self, active, count);
    for (uint32_t r = 0; !self->adjacency && r < count && !run_status(run); r++)
        multiply_lists(self, active[r]);
    meter_flush(&self->steps);
    return count > 0 && !run_stopped(run);
}
