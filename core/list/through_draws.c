#include "list/through_draws.h"

/* Returns a list that has every vertex which stands so to v and to `x`. */
static vertex_list choices(const through_draws *self, relation to_v, dia_vertex x, relation to_x)
{
    vertex_list around = {graph_neighbours(self->graph, x), graph_degree(self->graph, x)};
    return to_x == JOINED && around.count < self->sides[to_v].count ? around : self->sides[to_v];
}

/* Two vertices chosen blindly are rarely joined, so a co-cycle's far edge is drawn from one end. */
static const role *drawn_role(const role *part)
{
    static const role FAR_EDGE_FIRST = {DIA_CO_CYCLE, APART, APART, JOINED,
                                        JOINED,       APART, APART, NO_ANCHOR};
    return part->pattern == DIA_CO_CYCLE ? &FAR_EDGE_FIRST : part;
}

static void add_starts(through_draws *self, const role *part)
{
    vertex_list xs = self->sides[part->vx];
    for (uint32_t i = 0; i < xs.count; i++) {
        dia_vertex x = xs.list[i];
        uint64_t pairs = (uint64_t)choices(self, part->vy, x, part->xy).count *
                         choices(self, part->vz, x, part->xz).count;
        self->starts[self->start_count] = (struct start){self->candidates, part, x};
        self->start_count += pairs > 0;
        self->candidates += pairs;
    }
}

dia_status through_draws_start(through_draws *self, const dia_graph *graph, dia_pattern pattern,
                               dia_vertex v, arena *scratch)
{
    uint32_t n = graph->vertices, degree = graph_degree(graph, v);
    dia_vertex *far = arena_new(scratch, n - degree, sizeof *far);
    *self = (through_draws){
        .graph = graph,
        .v = v,
        .row = arena_new(scratch, words_for(n), sizeof *self->row),
        .sides = {[APART] = {far, 0}, [JOINED] = {graph_neighbours(graph, v), degree}},
    };
    if (!far || !self->row)
        return run_status(scratch->run);
    graph_fill_row(graph, v, self->row, words_for(n));
    for (dia_vertex u = 0; u < n; u++) {
        if (u != v && !bit_test(self->row, u))
            far[self->sides[APART].count++] = u;
    }
    size_t count, most = 0;
    const role *parts = drawn_role(roles_of(pattern, &count));
    for (size_t r = 0; r < count; r++)
        most += self->sides[parts[r].vx].count;
    self->starts = arena_new(scratch, most, sizeof *self->starts);
    for (size_t r = 0; self->starts && r < count; r++)
        add_starts(self, &parts[r]);
    run_add_work(scratch->run, n + most);
    return run_status(scratch->run);
}

/* There are under 2^98 candidates, so the remainder leans by less than 2^-30 at the very worst. */
static const struct start *draw_start(const through_draws *self, random_stream *stream)
{
    dia_total point = (dia_total)random_next(stream) << 64;
    point = (point | random_next(stream)) % self->candidates;
    const struct start *low = self->starts;
    for (size_t length = self->start_count; length > 1; length -= length / 2)
        low += low[length / 2].before <= point ? length / 2 : 0;
    return low;
}

static dia_vertex draw_from(vertex_list from, random_stream *stream)
{
    return from.list[random_below(stream, from.count)];
}

static bool is_on_side(const through_draws *self, dia_vertex u, relation how)
{
    return u != self->v && bit_test(self->row, u) == (how == JOINED);
}

static bool stand(const dia_graph *graph, dia_vertex a, dia_vertex b, relation how)
{
    return a != b && dia_graph_has_edge(graph, a, b) == (how == JOINED);
}

bool through_draw(const through_draws *self, random_stream *stream, dia_witness *copy)
{
    const dia_graph *graph = self->graph;
    const struct start *start = draw_start(self, stream);
    const role *part = start->part;
    dia_vertex x = start->x, y = draw_from(choices(self, part->vy, x, part->xy), stream);
    dia_vertex z = draw_from(choices(self, part->vz, x, part->xz), stream);
    *copy = (dia_witness){{self->v, x, y, z}};
    return is_on_side(self, y, part->vy) && is_on_side(self, z, part->vz) &&
           (!role_swaps_xy(part) || role_leads(graph, x, y, part->xy)) &&
           (!role_swaps_yz(part) || role_leads(graph, y, z, part->yz)) &&
           stand(graph, y, z, part->yz) && stand(graph, x, y, part->xy) &&
           stand(graph, x, z, part->xz);
}
