/* FindHeavy: FindHeavyHelper for r = 2^i, all in turn. The theorem on r-heavy diamonds: the helper
 * whose r is within a factor 2 of r_max very likely finds one, after MM(n/r, n, n/r) steps for its
 * product and (n/r)^3 + n^2/r + nr for its edges.
 *
 * Below about log n the helpers would all keep every vertex, so one with r = 3 stands for them. It
 * processes every edge that is in a triangle, and its "no" is certain. */
#include "detect/find_heavy_helper.h"
#include "detect/routines.h"
#include "detect/scheduler.h"

typedef struct {
    struck_edges struck;
    heavy_helper helpers[TEAM_SIZE];
    team players;
} heavy_search;

static void enlist(heavy_search *self, size_t place, uint32_t r, double chance)
{
    self->helpers[place] = (heavy_helper){.r = r, .chance = chance, .struck = &self->struck};
    self->players.members[place] =
        (member){.routine = &FIND_HEAVY_HELPER_ROUTINE, .state = &self->helpers[place]};
}

static step_outcome step(search *quest, void *state)
{
    heavy_search *self = state;
    if (self->struck.bits)
        return team_step(quest, &self->players);
    size_t count = 0;
    enlist(self, count++, 3, 1);
    self->players.members[0].extra_shares = 3; /* it stands for several */
    for (uint32_t r = 4; r <= quest->graph->max_degree + 1; r *= 2) {
        double chance = heavy_sampling_chance(quest->graph->vertices, r);
        if (chance < 1)
            enlist(self, count++, r, chance);
    }
    struck_edges_start(&self->struck, quest);
    return STEP_GOES_ON;
}

static uint64_t next_work(search *quest, void *state)
{
    heavy_search *self = state;
    return team_next_work(quest, &self->players);
}

const routine FIND_HEAVY_ROUTINE = {"heavy", sizeof(heavy_search), step, next_work};
