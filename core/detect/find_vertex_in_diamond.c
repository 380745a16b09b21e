/* FindVertexInDiamond: IsvInDiamond on the vertices in random order.
 *
 * With x vertices in diamonds, about n / x calls find one, for O((n + m) n / x) in all. Once every
 * vertex has been tried, the "no" is certain. */
#include "detect/routines.h"
#include "detect/sweep.h"

typedef struct {
    sweep progress;
    dia_vertex *order; /* 0 at a place that still holds its own number; past `done`, that plus 1 */
} shuffled_sweep;

/* Fisher and Yates's shuffle, one batch at a time, so that an early find does not pay for it all.
 */
static void shuffle_batch(search *quest, shuffled_sweep *self)
{
    random_stream stream = search_stream(quest);
    uint32_t place = self->progress.done, end = place + sweep_batch_size(quest, &self->progress);
    /* Each random place costs a cache line of the order, and one of the lists. */
    run_add_work(quest->run, 32 * (uint64_t)(end - place));
    for (dia_vertex *order = self->order; place < end; place++) {
        uint32_t rest = quest->graph->vertices - place;
        uint32_t other = place + random_swap(&stream, &order[place], &order[place], rest);
        /* A 0 stood for the place that it came from. */
        order[other] = order[other] ? order[other] : place + 1;
        order[place] = order[place] ? order[place] - 1 : other;
    }
}

static step_outcome step(search *quest, void *state)
{
    shuffled_sweep *self = state;
    if (!self->order)
        self->order = arena_new_zeroed(&quest->scratch, quest->graph->vertices, sizeof(dia_vertex));
    if (!self->order)
        return STEP_GOES_ON;
    shuffle_batch(quest, self);
    return sweep_step(quest, &self->progress, self->order, PROBE_ALL);
}

static uint64_t next_work(search *quest, void *state)
{
    const shuffled_sweep *self = state;
    if (self->order)
        return sweep_next_work(quest, &self->progress);
    uint64_t n = quest->graph->vertices, mean_degree = 2 * quest->graph->edges / (n + 1);
    return n + mean_degree * mean_degree;
}

/* Beside a sweep that is well on its way, a find could no longer save much. */
static step_outcome step_while_early(search *quest, void *state)
{
    return quest->swept < 0.4 ? step(quest, state) : STEP_RETIRED;
}

const routine FIND_VERTEX_IN_DIAMOND_ROUTINE = {"vertex", sizeof(shuffled_sweep), step, next_work};
const routine EARLY_VERTEX_ROUTINE = {"vertex", sizeof(shuffled_sweep), step_while_early,
                                      next_work};
