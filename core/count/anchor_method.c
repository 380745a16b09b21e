/* Draws the candidates of candidates.h, one at a time. */
#include "count/candidates.h"
#include "count/drawer.h"
#include "count/stopping.h"

#include <math.h>

#define DRAW_COST 30 /* beside about one test */
#define WORK_PER_DRAW 8

static double count_at(const sampler *source, dia_vertex v)
{
    const candidate_set *set = &CANDIDATES[source->pattern];
    anchor at = {&source->hubs, source->classes, v, .degree = graph_degree(source->graph, v)};
    if (at.degree < set->least_degree)
        return 0;
    const dia_vertex *list = graph_neighbours(source->graph, v);
    for (uint32_t i = 0; i < at.degree; i++)
        at.seniors += is_senior(source->classes, list[i], v);
    for (uint32_t i = 0; set->tilt && i < at.degree; i++) {
        if (is_senior(source->classes, list[i], v))
            at.tilt += set->tilt(graph_degree(source->graph, list[i]));
    }
    return set->count(&at);
}

static void *new_state(const sampler *source, arena *scratch)
{
    size_t most = source->graph->max_degree;
    anchor *at = arena_new(scratch, 1, sizeof *at);
    if (at)
        *at = (anchor){
            .hubs = &source->hubs,
            .classes = source->classes,
            .senior_places = arena_new(scratch, most, sizeof *at->senior_places),
            .tilts_up_to = arena_new(scratch, CANDIDATES[source->pattern].tilt ? most : 0, 8),
        };
    return at;
}

static void turn_to(anchor *at, const candidate_set *set, dia_vertex v)
{
    const dia_graph *graph = at->hubs->graph;
    const dia_vertex *list = graph_neighbours(graph, v);
    uint32_t degree = graph_degree(graph, v), seniors = 0, *places = at->senior_places;
    for (uint32_t i = 0; i < degree; i++) {
        places[seniors] = i;
        seniors += is_senior(at->classes, list[i], v);
    }
    at->v = v;
    at->degree = degree;
    at->seniors = seniors;
    at->tilt = 0;
    for (uint32_t s = 0; set->tilt && s < seniors; s++)
        at->tilts_up_to[s] = at->tilt += set->tilt(graph_degree(graph, list[places[s]]));
}

static void draw_at(drawer *self, dia_vertex v)
{
    const candidate_set *set = &CANDIDATES[self->source->pattern];
    anchor *at = self->state;
    at->stream = &self->stream;
    turn_to(at, set, v);
    self->steps.pending += at->degree;
    double mean = self->time * self->source->counts[v] - self->wait;
    uint64_t draws = 1;
    do {
        double part = fmin(mean, DRAWS_BETWEEN_POLLS);
        mean -= part;
        draws += random_poisson(&self->stream, part);
        self->tally.draws += draws;
        self->tally.cost += draws * (DRAW_COST + sampler_test_cost(self->source));
        self->steps.pending += draws * WORK_PER_DRAW;
        for (; draws > 0; draws--) {
            dia_witness drawn = {{v}};
            if (set->draw(at, drawn.vertices + 1))
                drawer_hit(self, drawn);
        }
    } while (!meter_stopped(&self->steps, 0) && mean > 0);
    self->wait = random_exponential(&self->stream);
}

const sampling_method ANCHOR_METHOD = {count_at, new_state, draw_at};
