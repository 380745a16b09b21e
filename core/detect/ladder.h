/* The order in which to try sampling vectors.
 *
 * The paper tries every vector in turn, thousands of times each. Here they are grouped in levels of
 * cost, a factor 4 apart. Keeping more items never loses a copy, so a level needs only its maximal
 * vectors, which take turns. The levels share a work budget, cheapest first, and it doubles when
 * all have used it up.
 *
 * A vector that suits the input succeeds within a few dozen trials, so a level pays more for each
 * trial as it goes on failing. A vector still gets its first k trials for k^2 polylog(n) times its
 * cost. The top level is P = (1,1,1,1) alone. Only its trials bound the chance of a miss, so its
 * price never rises, and in a long search it takes most of the work. */
#ifndef CORE_DETECT_LADDER_H
#define CORE_DETECT_LADDER_H

#include "detect/coloured.h"

#define LADDER_LEVELS 64

/* Returns about how much work one trial is: 1 or more, and no more after a further halving. */
typedef double vector_cost(const void *context, sampling_vector vector);

typedef struct {
    sampling_vector vector;
    uint64_t cost;
} rung;

typedef struct {
    rung *rungs;
    uint32_t count;
    uint64_t trials;
    double spent;
} ladder_level;

typedef struct {
    ladder_level levels[LADDER_LEVELS]; /* dearest first; none is empty */
    unsigned level_count, current;
    double budget; /* of one level */
} ladder;

/* Builds the ladder for classes of about `class_size` items, which are halved until about one is
 * left. If the colours are `symmetric`, it has only vectors whose halvings do not fall. It calls
 * `cost` O(log^4 class_size) times, and keeps neither that nor `context`. */
dia_status ladder_build(ladder *self, arena *scratch, uint32_t class_size, bool symmetric,
                        vector_cost *cost, const void *context);

/* Returns the next trial's vector and cost. */
static inline rung ladder_next(const ladder *self)
{
    const ladder_level *level = &self->levels[self->current];
    return level->rungs[level->trials % level->count];
}

/* Returns whether the next trial is at P = (1,1,1,1). */
static inline bool ladder_is_at_top(const ladder *self)
{
    return self->current == 0;
}

/* Charges the trial's counted work to its level, and moves on to the next trial. */
void ladder_advance(ladder *self, uint64_t work);

#endif
