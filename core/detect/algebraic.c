/* The algebraic test on the whole graph: DetectCID under fresh colourings, in O(MM(n, n, n)) each.
 *
 * Lemma (colour coding): a uniform colouring makes a given copy colourful with chance 3/32. The
 * paper colours 100 log n copies of the graph at once. Here each round has a colouring of its own,
 * so the rounds are independent, and each finds a copy with chance at least (3/32)(1/16). */
#include "detect/detect_cid.h"
#include "detect/routines.h"

static const sampling_vector WHOLE = {{0, 0, 0, 0}};

static step_outcome step(search *quest, void *state)
{
    cid_detector *self = state;
    if (!self->counter.quest && cid_start(self, quest))
        return STEP_GOES_ON;
    return cid_trial(self, WHOLE);
}

static uint64_t next_work(search *quest, void *state)
{
    (void)state;
    return (uint64_t)cid_trial_work(quest, WHOLE);
}

const routine ALGEBRAIC_ROUTINE = {"algebraic", sizeof(cid_detector), step, next_work};
