/* SensitiveDetection: DetectCID on samples G[P], for every sampling vector P in turn.
 *
 * Proposition: it takes about MM(n, n, n w) steps, where w is the least product of the three
 * largest chances of a P whose sample often keeps a colourful copy. Theorem: with t diamonds or
 * 4-cycles that are r-light, some such P has w near sqrt(r / t).
 *
 * Each trial colours the graph afresh, so the colours are symmetric, and the ladder says which
 * vector comes next. */
#include "detect/detect_cid.h"
#include "detect/ladder.h"
#include "detect/routines.h"

typedef struct {
    cid_detector detector;
    ladder vectors;
} sensitive_search;

static double trial_cost(const void *quest, sampling_vector vector)
{
    return cid_trial_work(quest, vector);
}

static dia_status start(search *quest, sensitive_search *self)
{
    cid_start(&self->detector, quest);
    /* A round of DetectCID keeps half of each class. */
    return ladder_build(&self->vectors, &quest->scratch, quest->graph->vertices / COLOURS / 2, true,
                        trial_cost, quest);
}

static step_outcome step(search *quest, void *state)
{
    sensitive_search *self = state;
    if (!self->vectors.level_count && start(quest, self))
        return STEP_GOES_ON;
    uint64_t before = run_work(quest->run);
    step_outcome outcome = cid_trial(&self->detector, ladder_next(&self->vectors).vector);
    ladder_advance(&self->vectors, run_work(quest->run) - before);
    return outcome;
}

static uint64_t next_work(search *quest, void *state)
{
    (void)quest;
    const sensitive_search *self = state;
    return self->vectors.level_count ? ladder_next(&self->vectors).cost : 0;
}

const routine SENSITIVE_DETECTION_ROUTINE = {"light", sizeof(sensitive_search), step, next_work};
