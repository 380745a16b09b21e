/* What the sampler's two ways of drawing share: one thread's part in a round. */
#ifndef CORE_COUNT_DRAWER_H
#define CORE_COUNT_DRAWER_H

#include "count/sampler.h"

/* Draws are made in parts of at most this mean, between which the run is polled. */
#define DRAWS_BETWEEN_POLLS 4096.0

typedef struct {
    const sampler *source;
    double time; /* of this round */
    /* The candidates stand in one line, and this is the number of draws expected before the next
     * real one. It runs on through all the vertices that have none. */
    double wait;
    random_stream stream;
    meter steps;
    sample_tally tally;
    void *state; /* the method's own */

    /* The hits themselves, if the sampler hands them on. */
    dia_witness *kept;
    size_t kept_count, kept_room, handed_on;
} drawer;

typedef struct sampling_method {
    /* Returns the number of candidates at `v`. */
    double (*count_at)(const sampler *source, dia_vertex v);

    /* Returns one thread's state. On failure the run has failed. */
    void *(*new_state)(const sampler *source, arena *scratch);

    /* Makes the draws at `v`, within whose candidates the wait ends, and leaves the next wait. */
    void (*draw_at)(drawer *self, dia_vertex v);
} sampling_method;

extern const sampling_method CHORD_METHOD, ANCHOR_METHOD;

void drawer_keep(drawer *self, dia_witness copy);

/* Counts a hit, whose first vertex is the one that it was drawn at. */
static inline void drawer_hit(drawer *self, dia_witness copy)
{
    if (self->tally.hits++ == 0)
        self->tally.witness = copy;
    if (self->source->take_hit)
        drawer_keep(self, copy);
}

#endif
