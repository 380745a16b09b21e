#include "detect/find_heavy_helper.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A step takes a band of the sample's vertices, with their edges to its later ones. The bands grow
 * to this size, so that an early find does not pay for a whole one. */
#define BAND_ROWS 64

static uint32_t band_rows(const heavy_helper *self)
{
    return (uint32_t)smaller(smaller(self->done + 2, BAND_ROWS), self->size - self->done);
}

double heavy_sampling_chance(uint32_t vertices, uint32_t r)
{
    /* With a mean of x kept, fewer than two are kept with chance at most (1 + x) e^-x. */
    return fmin(1, (log(fmax(vertices, 1)) + 3) / r);
}

static int by_falling_degree(const void *a, const void *b, void *graph)
{
    dia_vertex u = *(const dia_vertex *)a, v = *(const dia_vertex *)b;
    return (int)graph_outranks(graph, v, u) - (int)graph_outranks(graph, u, v);
}

/* A vertex with fewer than r - 1 neighbours is in no clique of r, and is left out. */
static uint32_t draw_sample(const search *quest, const heavy_helper *self, random_stream stream)
{
    uint32_t size = 0;
    for (dia_vertex v = 0; v < quest->graph->vertices; v++) {
        if (graph_degree(quest->graph, v) + 1 < self->r || random_unit(&stream) >= self->chance)
            continue;
        if (self->sample)
            self->sample[size] = v;
        size++;
    }
    return size;
}

/* With rows, every order costs the same, and a random one meets a revealing edge after about n / x
 * vertices. With lists, an edge must be taken from its end of higher degree. */
static void order_sample(search *quest, heavy_helper *self)
{
    if (!search_suits_rows(quest)) {
        qsort_r(self->sample, self->size, sizeof *self->sample, by_falling_degree,
                (void *)quest->graph);
        return;
    }
    random_stream stream = search_stream(quest);
    for (uint32_t i = self->size; i > 1; i--)
        random_swap(&stream, &self->sample[i - 1], self->sample, i);
}

static void copy_sample_rows(search *quest, heavy_helper *self)
{
    const bit_matrix *all = search_rows(quest);
    self->rows = matrix_new(&quest->scratch, self->size, quest->graph->vertices);
    self->common = arena_new(&quest->scratch, self->size, BAND_ROWS * sizeof *self->common);
    meter steps = {.run = quest->run};
    for (uint32_t i = 0; all && i < self->size && !run_status(quest->run); i++) {
        memcpy(matrix_row(&self->rows, i), matrix_row(all, self->sample[i]), all->stride * 8);
        meter_stopped(&steps, all->stride);
    }
    meter_flush(&steps);
}

static void start(search *quest, heavy_helper *self)
{
    const dia_graph *graph = quest->graph;
    random_stream stream = search_stream(quest);
    self->size = draw_sample(quest, self, stream);
    self->sample = arena_new(&quest->scratch, self->size, sizeof *self->sample);
    self->chosen = arena_new(&quest->scratch, smaller(graph->max_degree, self->size), 4);
    self->place_of = arena_new_zeroed(&quest->scratch, self->size ? graph->vertices : 0, 4);
    run_add_work(quest->run, graph->vertices);
    if (run_status(quest->run))
        return;
    draw_sample(quest, self, stream);
    order_sample(quest, self);
    for (uint32_t i = 0; i < self->size; i++)
        self->place_of[self->sample[i]] = i + 1;
    if (self->size > 0 && search_suits_rows(quest))
        copy_sample_rows(quest, self);
}

/* On a sparse graph an entry of the product comes from two lists, the shorter being that of `v`. */
static uint32_t count_common(const dia_graph *graph, dia_vertex u, dia_vertex v, meter *steps)
{
    const dia_vertex *list = graph_neighbours(graph, v);
    uint32_t common = 0;
    for (uint32_t i = 0; i < graph_degree(graph, v); i++)
        common += list_contains(graph_neighbours(graph, u), graph_degree(graph, u), list[i]);
    meter_stopped(steps, graph_degree(graph, v));
    return common;
}

/* Lists the edges of L from the sample's vertex `i` to later ones. */
static uint32_t choose_edges(search *quest, heavy_helper *self, uint32_t i, meter *steps)
{
    dia_vertex u = self->sample[i];
    const dia_vertex *list = graph_neighbours(quest->graph, u);
    uint32_t degree = graph_degree(quest->graph, u), count = 0;
    size_t row_start = (size_t)(i - self->done) * self->size;
    for (uint32_t e = 0; e < degree && !run_status(quest->run); e++) {
        uint32_t place = self->place_of[list[e]];
        if (place <= i + 1 || edge_is_struck(self->struck, quest->graph, u, e))
            continue;
        uint32_t common = self->common ? self->common[row_start + place - 1]
                                       : count_common(quest->graph, u, list[e], steps);
        if (common + 2 >= self->r)
            self->chosen[count++] = e;
    }
    meter_stopped(steps, degree);
    return count;
}

static step_outcome process_band(search *quest, heavy_helper *self)
{
    uint32_t first = self->done, end = first + band_rows(self);
    if (self->common)
        product_compute(&quest->products,
                        &(product){matrix_band(&self->rows, first, end - first),
                                   matrix_band(&self->rows, first, self->size),
                                   quest->graph->vertices, self->common + first, self->size});
    meter steps = {.run = quest->run};
    bool found = false;
    for (uint32_t i = first; i < end && !found && !run_status(quest->run); i++) {
        uint32_t count = choose_edges(quest, self, i, &steps);
        found = process_edges(quest, self->struck, self->sample[i], self->chosen, count);
    }
    meter_flush(&steps);
    self->done = end;
    return found ? STEP_FOUND : STEP_GOES_ON;
}

static step_outcome step(search *quest, void *state)
{
    heavy_helper *self = state;
    if (!self->sample) {
        start(quest, self);
        return STEP_GOES_ON;
    }
    if (self->done < self->size)
        return process_band(quest, self);
    return self->chance >= 1 && self->r <= 3 ? STEP_CLEARED : STEP_RETIRED;
}

static uint64_t next_work(search *quest, void *state)
{
    const heavy_helper *self = state;
    if (!self->sample)
        return quest->graph->vertices;
    return (uint64_t)band_rows(self) * (self->size - self->done) * self->rows.stride;
}

const routine FIND_HEAVY_HELPER_ROUTINE = {"heavy", sizeof(heavy_helper), step, next_work};
