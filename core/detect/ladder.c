#include "detect/ladder.h"

#include <math.h>

/* After this many trials a level pays double for the next, after twice as many treble, and so on.
 */
#define PATIENCE 16

typedef struct {
    vector_cost *cost;
    const void *context;
    bool symmetric;
    unsigned most_halvings;
    double top_cost;
} vector_space;

/* Level i has the costs above top / 4^(i + 1), up to top / 4^i. */
static unsigned level_of(const vector_space *space, sampling_vector vector)
{
    int level = ilogb(fmax(1, space->top_cost / space->cost(space->context, vector))) / 2;
    return level < LADDER_LEVELS ? (unsigned)level : LADDER_LEVELS - 1;
}

/* Returns whether undoing any one halving leaves the level. */
static bool is_maximal(const vector_space *space, sampling_vector vector, unsigned level)
{
    for (unsigned c = COLOURS; c-- > 0;) {
        if (vector.halvings[c] == (space->symmetric && c > 0 ? vector.halvings[c - 1] : 0))
            continue;
        sampling_vector larger = vector;
        larger.halvings[c]--;
        if (level_of(space, larger) >= level)
            return false;
    }
    return true;
}

/* Counts on like an odometer, and returns false after the last vector. */
static bool next_vector(const vector_space *space, sampling_vector *vector)
{
    for (unsigned c = COLOURS; c-- > 0;) {
        if (vector->halvings[c] == space->most_halvings)
            continue;
        vector->halvings[c]++;
        for (unsigned later = c + 1; later < COLOURS; later++)
            vector->halvings[later] = space->symmetric ? vector->halvings[c] : 0;
        return true;
    }
    return false;
}

/* Counts each level's maximal vectors, and writes them if the level has room. */
static void list_rungs(const vector_space *space, ladder_level *levels, dia_run *run)
{
    sampling_vector vector = {0};
    uint32_t seen = 0;
    do {
        unsigned number = level_of(space, vector);
        if (!is_maximal(space, vector, number))
            continue;
        ladder_level *level = &levels[number];
        if (level->rungs)
            level->rungs[level->count] =
                (rung){vector, (uint64_t)fmin(space->cost(space->context, vector), 0x1p62)};
        level->count++;
    } while (next_vector(space, &vector) && (++seen % 4096 || !run_stopped(run)));
}

static double price(const ladder *self, uint64_t work)
{
    double failures = ladder_is_at_top(self) ? 0 : (double)self->levels[self->current].trials;
    return ((double)work + 1) * (1 + failures / PATIENCE);
}

static bool can_afford_next(const ladder *self)
{
    return self->levels[self->current].spent + price(self, ladder_next(self).cost) <= self->budget;
}

static void climb_to_next_trial(ladder *self)
{
    while (!can_afford_next(self)) {
        if (ladder_is_at_top(self)) {
            self->budget *= 2;
            self->current = self->level_count;
        }
        self->current--;
    }
}

dia_status ladder_build(ladder *self, arena *scratch, uint32_t class_size, bool symmetric,
                        vector_cost *cost, const void *context)
{
    vector_space space = {cost, context, symmetric, (unsigned)ilogb(fmax(class_size, 1)),
                          cost(context, (sampling_vector){{0}})};
    ladder_level levels[LADDER_LEVELS] = {0};
    list_rungs(&space, levels, scratch->run);
    for (unsigned i = 0; i < LADDER_LEVELS; i++) {
        if (levels[i].count)
            levels[i] = (ladder_level){.rungs = arena_new(scratch, levels[i].count, sizeof(rung))};
    }
    if (run_status(scratch->run))
        return run_status(scratch->run);
    list_rungs(&space, levels, scratch->run);

    *self = (ladder){.budget = 1};
    for (unsigned i = 0; i < LADDER_LEVELS; i++) {
        if (levels[i].count)
            self->levels[self->level_count++] = levels[i];
    }
    climb_to_next_trial(self);
    return run_status(scratch->run);
}

void ladder_advance(ladder *self, uint64_t work)
{
    ladder_level *level = &self->levels[self->current];
    level->spent += price(self, work);
    level->trials++;
    climb_to_next_trial(self);
}
