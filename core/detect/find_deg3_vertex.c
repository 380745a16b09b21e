/* FindDeg3Vertex: FindPartition on random samples that double in size.
 *
 * Theorem: with x3 deg-3 vertices, a sample of about n / x3 holds one, for MM(n, n, n / x3)
 * polylog n in all. The samples are the beginnings of one random order, so each needs only its new
 * vertices tested. The last has every vertex, and its "no" is certain. */
#include "detect/find_partition.h"
#include "detect/probe.h"
#include "detect/routines.h"
#include "detect/separating_family.h"

#include <math.h>

/* A step takes at most this much of a sample. The separating family then has each vertex in four
 * sets, where a sample of a million would need sixteen, and their rows fill one tile. */
#define BAND (PRODUCT_TILE / 4)

typedef struct {
    dia_vertex *order; /* the vertices of degree 3 or more; random up to `done` */
    uint32_t size, done;
    double row_work; /* of one row of H, by the last band */
    partitioner partitions;
} deg3_search;

static void list_candidates(search *quest, deg3_search *self)
{
    const dia_graph *graph = quest->graph;
    self->order = arena_new(&quest->scratch, graph->vertices, sizeof *self->order);
    meter steps = {.run = quest->run};
    for (dia_vertex v = 0; self->order && v < graph->vertices && !meter_stopped(&steps, 1); v++) {
        if (graph_degree(graph, v) >= 3)
            self->order[self->size++] = v;
    }
    meter_flush(&steps);
    if (search_suits_rows(quest))
        self->row_work =
            (double)(graph->vertices * words_for(graph->vertices)) * log2(graph->max_degree + 2.0);
}

static uint32_t band_size(const deg3_search *self)
{
    return (uint32_t)smaller(self->size - self->done, self->done ? smaller(self->done, BAND) : 1);
}

static double band_rows(uint32_t size)
{
    return (double)size * separating_family_for(size).points;
}

static const dia_vertex *draw_band(search *quest, deg3_search *self, uint32_t size)
{
    random_stream stream = search_stream(quest);
    dia_vertex *band = self->order + self->done;
    for (uint32_t i = 0; i < size; i++)
        random_swap(&stream, &band[i], &band[i], self->size - self->done - i);
    self->done += size;
    return band;
}

/* One call of IsvInDiamond turns a deg-3 vertex into a witness. */
static step_outcome show_diamond(search *quest, dia_vertex v)
{
    probe *mine = search_probe(quest, 0);
    if (!mine)
        return STEP_GOES_ON;
    bool found = probe_vertex(mine, v, PROBE_ALL, &quest->witness);
    probe_flush(mine);
    if (!found)
        run_fail(quest->run, DIA_INTERNAL,
                 "A deg-3 vertex was in no diamond. This is a fault in diamondd.");
    return STEP_FOUND;
}

static step_outcome step(search *quest, void *state)
{
    deg3_search *self = state;
    if (!self->order) {
        list_candidates(quest, self);
        return self->size > 0 ? STEP_GOES_ON : STEP_CLEARED;
    }
    if (self->done == 0 && partitioner_start(&self->partitions, quest, search_suits_rows(quest)))
        return STEP_GOES_ON;
    uint32_t size = band_size(self);
    const dia_vertex *band = draw_band(quest, self, size);
    uint64_t work_before = run_work(quest->run);
    bool deg3[BAND];
    if (find_partition(&self->partitions, band, size, deg3))
        return STEP_GOES_ON;
    for (uint32_t i = 0; i < size; i++) {
        if (deg3[i])
            return show_diamond(quest, band[i]);
    }
    self->row_work = (double)(run_work(quest->run) - work_before) / band_rows(size);
    if (quest->log_miss == 0)
        run_advance(quest->run, (double)self->done / self->size);
    return self->done < self->size ? STEP_GOES_ON : STEP_CLEARED;
}

static uint64_t next_work(search *quest, void *state)
{
    const deg3_search *self = state;
    return self->order ? (uint64_t)(band_rows(band_size(self)) * self->row_work)
                       : quest->graph->vertices;
}

const routine FIND_DEG3_VERTEX_ROUTINE = {"deg3", sizeof(deg3_search), step, next_work};
