#include "detect/tally_by_lists.h"

/* A vertex of the sample. These are numbered class by class, and called by that place. */
typedef struct {
    const uint32_t *neighbours; /* those of other colours */
    uint32_t degree, colour;
    colour_degrees degrees;
    /* The last vertex, plus 1, whose walk met this one in one step, and in two. */
    uint32_t next_to, reached_from;
    uint32_t wedges[2]; /* from there, by the colour in the middle */
} sample_vertex;

typedef struct {
    const coloured *classes;
    tally_needs needs;
    sample_vertex *vertices;
    subgraph_tally tally;
    meter steps;
} walk;

uint64_t sample_volume(const dia_graph *graph, const coloured *classes)
{
    uint64_t volume = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        for (uint32_t i = 0; i < classes->sizes[c]; i++)
            volume += graph_degree(graph, classes->items[c][i]);
    }
    return volume;
}

static void write_places(uint32_t *place_of, const coloured *classes, bool present)
{
    for (uint32_t c = 0, place = 0; c < COLOURS; c++) {
        for (uint32_t i = 0; i < classes->sizes[c]; i++)
            place_of[classes->items[c][i]] = present ? ++place : 0;
    }
}

/* Copies the edges between different classes. */
static void copy_lists(walk *self, const dia_graph *graph, const uint32_t *place_of, uint32_t *into)
{
    const uint32_t *sizes = self->classes->sizes;
    uint32_t second = sizes[0], third = second + sizes[1], fourth = third + sizes[2];
    sample_vertex *copy = self->vertices;
    for (uint32_t c = 0; c < COLOURS; c++) {
        for (uint32_t i = 0; i < sizes[c]; i++, copy++) {
            const dia_vertex *list = graph_neighbours(graph, self->classes->items[c][i]);
            uint32_t length = graph_degree(graph, self->classes->items[c][i]), degree = 0;
            *copy = (sample_vertex){.neighbours = into, .colour = c};
            for (uint32_t e = 0; e < length; e++) {
                uint32_t place = place_of[list[e]];
                uint32_t colour = (uint32_t)((place > second) + (place > third) + (place > fourth));
                bool kept = (place != 0) & (colour != c);
                into[degree] = place - 1;
                degree += kept;
                copy->degrees.in[colour] += kept;
            }
            copy->degree = degree;
            into += degree;
            if (meter_stopped(&self->steps, 1 + (uint64_t)length))
                return;
        }
    }
}

static bool outranks(const sample_vertex *u, const sample_vertex *v)
{
    return (uint64_t)u->degree + (u < v) > v->degree;
}

/* Counts the wedge u v w. It closes a cycle with each earlier one through the fourth colour. */
static void add_wedge(walk *self, const sample_vertex *u, const sample_vertex *v, sample_vertex *w)
{
    uint32_t stamp = (uint32_t)(u - self->vertices) + 1;
    if (w->reached_from != stamp) {
        w->reached_from = stamp;
        w->wedges[0] = w->wedges[1] = 0;
    }
    bool higher = v->colour > fourth_colour(u->colour, v->colour, w->colour);
    w->wedges[higher]++;
    self->tally.cycles += w->wedges[!higher];
}

/* Takes the edge from `u` down to `v`. A cycle is counted from its vertex of highest rank. */
static void walk_edge(walk *self, const sample_vertex *u, const sample_vertex *v)
{
    uint32_t stamp = (uint32_t)(u - self->vertices) + 1, common[COLOURS] = {0};
    for (uint32_t e = 0; e < v->degree; e++) {
        sample_vertex *w = &self->vertices[v->neighbours[e]];
        common[w->colour] += w->next_to == stamp;
        if (self->needs.cycles && w->colour != u->colour && outranks(u, w))
            add_wedge(self, u, v, w);
    }
    unsigned c = u->colour ^ ((u->colour ^ v->colour) == 1 ? 2 : 1);
    unsigned d = fourth_colour(u->colour, v->colour, c);
    tally_edge(&self->tally, self->needs, self->classes,
               (coloured_edge){c, d, common[c], common[d], &u->degrees, &v->degrees});
}

/* Returns whether the run has stopped. */
static bool walk_from(walk *self, uint32_t place)
{
    const sample_vertex *u = &self->vertices[place];
    if (self->needs.degrees)
        tally_vertex(&self->tally, self->classes, u->colour, &u->degrees);
    /* Its edges down end at leaves, and are in no triangle, cycle, or middle of a path. */
    if (u->degree < 2)
        return meter_stopped(&self->steps, 1);
    for (uint32_t e = 0; e < u->degree; e++)
        self->vertices[u->neighbours[e]].next_to = place + 1;
    for (uint32_t e = 0; e < u->degree; e++) {
        const sample_vertex *v = &self->vertices[u->neighbours[e]];
        bool down = outranks(u, v);
        if (down)
            walk_edge(self, u, v);
        if (meter_stopped(&self->steps, 2 + (uint64_t)(down ? v->degree : 0)))
            return true;
    }
    return false;
}

void tally_by_lists(search *quest, list_workspace *space, const coloured *classes,
                    tally_needs needs, subgraph_tally *tally)
{
    const dia_graph *graph = quest->graph;
    arena *scratch = &quest->scratch;
    uint32_t size = (uint32_t)coloured_size(classes);
    if (!space->place_of)
        space->place_of = arena_new_zeroed(scratch, graph->vertices, sizeof *space->place_of);
    walk self = {classes, needs,
                 reusable_take(&space->vertices, scratch, size, sizeof(sample_vertex)), *tally,
                 (meter){.run = quest->run}};
    uint32_t *neighbours = reusable_take(&space->neighbours, scratch, sample_volume(graph, classes),
                                         sizeof *neighbours);
    if (!space->place_of || !self.vertices || !neighbours)
        return;

    write_places(space->place_of, classes, true);
    copy_lists(&self, graph, space->place_of, neighbours);
    write_places(space->place_of, classes, false);
    bool stopped = run_status(quest->run) != DIA_OK;
    for (uint32_t place = 0; place < size && !stopped; place++)
        stopped = walk_from(&self, place);
    meter_flush(&self.steps);
    *tally = self.tally;
}
