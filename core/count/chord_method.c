/* Draws diamonds. A candidate is a chord, from the vertex in hand to a junior, and two places in
 * the junior's list for the tips. There are as many places as the highest degree in the junior's
 * class, so that passing a chord by takes no look at its degree.
 *
 * Most draws fail on the first tip. With the senior's neighbours as a row of bits, that costs a few
 * cycles, and a batch of draws waits for its cache misses together. */
#include "count/drawer.h"
#include "count/stopping.h"

#include <math.h>

#define BATCH 64
#define FEW_DRAWS 3 /* are timed one by one; more are counted at once */
#define DRAW_COST 16
#define CHORD_COST 100 /* reaching one that has a draw */

typedef struct {
    dia_vertex senior;
    const uint64_t *row; /* of its neighbours: a hub's own, or `marks` */
    uint64_t *marks;     /* clear between vertices */
    dia_vertex *common;
    uint32_t pending;
    struct draw {
        const dia_vertex *tips[2];
        dia_vertex junior;
    } batch[BATCH];
} chord_state;

static uint64_t candidates_on(const sampler *source, dia_vertex senior, dia_vertex junior)
{
    uint64_t wanted = -(uint64_t)is_senior(source->classes, senior, junior);
    return wanted & source->class_pairs[source->classes[junior]];
}

static double count_at(const sampler *source, dia_vertex v)
{
    const dia_vertex *list = graph_neighbours(source->graph, v);
    uint32_t degree = graph_degree(source->graph, v);
    wide_product count = 0;
    for (uint32_t i = 0; degree >= 3 && i < degree; i++)
        count += candidates_on(source, v, list[i]);
    return count >> 63 ? (double)count : (double)(int64_t)count;
}

static void *new_state(const sampler *source, arena *scratch)
{
    chord_state *state = arena_new(scratch, 1, sizeof *state);
    if (state)
        *state = (chord_state){
            .marks = arena_new_zeroed(scratch, words_for(source->graph->vertices), 8),
            .common = arena_new(scratch, source->graph->max_degree, sizeof *state->common),
        };
    return state;
}

static void test_batch(drawer *self, chord_state *state)
{
    uint32_t count = state->pending;
    for (int tip = 0; tip < 2; tip++) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < count; i++) {
            state->batch[kept] = state->batch[i];
            kept += bit_test(state->row, *state->batch[i].tips[tip]);
        }
        count = kept;
    }
    for (uint32_t i = 0; i < count; i++) {
        dia_vertex a = *state->batch[i].tips[0], b = *state->batch[i].tips[1];
        if (!hubs_adjacent(&self->source->hubs, a, b))
            drawer_hit(self, (dia_witness){{state->senior, state->batch[i].junior, a, b}});
    }
    self->tally.cost += count * sampler_test_cost(self->source);
    state->pending = 0;
}

/* Draws pairs of different places below `places`. One that is not below `length` is a miss. */
static void draw_pairs(drawer *self, dia_vertex junior, const dia_vertex *list, uint32_t length,
                       uint32_t places, uint64_t draws)
{
    chord_state *state = self->state;
    self->tally.draws += draws;
    self->tally.cost += draws * DRAW_COST;
    self->steps.pending += draws * 2;
    for (; draws > 0; draws--) {
        /* What the first place leaves of a random word serves for the second. */
        wide_product first = (wide_product)random_next(&self->stream) * places;
        uint32_t a = (uint32_t)(first >> 64);
        uint32_t b = (uint32_t)((wide_product)(uint64_t)first * (places - 1) >> 64);
        b += b >= a;
        bool inside = (a < length) & (b < length);
        struct draw drawn = {{list + (inside ? a : 0), list + (inside ? b : 0)}, junior};
        __builtin_prefetch(drawn.tips[0]);
        __builtin_prefetch(drawn.tips[1]);
        state->batch[state->pending] = drawn;
        state->pending += inside;
        if (state->pending == BATCH)
            test_batch(self, state);
    }
}

static void draw_mean(drawer *self, dia_vertex junior, const dia_vertex *list, uint32_t length,
                      uint32_t places, double mean)
{
    while (mean > 0 && !meter_stopped(&self->steps, 0)) {
        double part = fmin(mean, DRAWS_BETWEEN_POLLS);
        draw_pairs(self, junior, list, length, places, random_poisson(&self->stream, part));
        mean -= part;
    }
}

/* Stopping the clocks of candidates that cannot be diamonds changes no hit. So where the draws
 * would outnumber the list, it is cut down to the common neighbours first. Returns how many they
 * are. */
static uint32_t keep_common(drawer *self, const dia_vertex *list, uint32_t degree)
{
    chord_state *state = self->state;
    test_batch(self, state); /* its draws may point into `common` */
    uint32_t count = 0;
    for (uint32_t i = 0; i < degree; i++) {
        state->common[count] = list[i];
        count += bit_test(state->row, list[i]);
    }
    self->steps.pending += degree;
    self->tally.cost += 2 * (uint64_t)degree;
    return count;
}

/* Makes the draws on a chord within whose `mean` the wait has ended, and leaves the next wait. */
static void draw_on_chord(drawer *self, dia_vertex junior, double mean)
{
    const sampler *source = self->source;
    const dia_vertex *list = graph_neighbours(source->graph, junior);
    uint32_t length = graph_degree(source->graph, junior);
    uint32_t places = source->class_degrees[source->classes[junior]];
    self->tally.cost += CHORD_COST;
    do {
        draw_pairs(self, junior, list, length, places, 1);
    } while (self->wait > -FEW_DRAWS && (self->wait += random_exponential(&self->stream)) < 0);
    if (self->wait >= 0)
        return;
    double time = self->time * -self->wait / mean;
    if (time * (places - 1) / 2 * DRAW_COST > 2) {
        length = places = keep_common(self, list, length);
        list = ((chord_state *)self->state)->common;
    }
    draw_mean(self, junior, list, length, places, time * places * (places - 1.0) / 2);
    self->wait = random_exponential(&self->stream);
}

static void draw_at(drawer *self, dia_vertex v)
{
    const sampler *source = self->source;
    chord_state *state = self->state;
    const dia_vertex *list = graph_neighbours(source->graph, v);
    uint32_t degree = graph_degree(source->graph, v);
    const uint64_t *own = hub_row(&source->hubs, v);
    if (!own)
        bits_set_rising(state->marks, list, degree);
    state->row = own ? own : state->marks;
    state->senior = v;
    for (uint32_t i = 0; i < degree; i++) {
        double mean = self->time * (double)(int64_t)candidates_on(source, v, list[i]);
        if ((self->wait -= mean) >= 0)
            continue;
        draw_on_chord(self, list[i], mean);
        if (meter_stopped(&self->steps, 1))
            break;
    }
    test_batch(self, state);
    for (uint32_t i = 0; !own && i < degree; i++)
        state->marks[list[i] / 64] = 0;
    self->steps.pending += degree;
}

const sampling_method CHORD_METHOD = {count_at, new_state, draw_at};
