/* Runs routines in turn. It shares out counted work, not time, so a team costs at most a constant
 * times what its best member would cost alone. */
#ifndef CORE_DETECT_SCHEDULER_H
#define CORE_DETECT_SCHEDULER_H

#include "detect/search.h"

#define TEAM_SIZE 32

/* Start one as `{.routine = &SOME_ROUTINE}`. */
typedef struct {
    const routine *routine;
    unsigned extra_shares; /* of the work, beyond the one that each member has */
    void *state;           /* made before its first step, unless it is given */
    uint64_t spent;
    bool retired;
} member;

/* The members end at the first without a routine. Work that serves all goes on the account of the
 * first member, which should be the one least likely to be quick. */
typedef struct {
    member members[TEAM_SIZE];
} team;

/* Takes one step of the member that is furthest behind its share. STEP_RETIRED means that all have
 * retired. */
step_outcome team_step(search *quest, team *players);

/* Returns about how much work team_step will do next. */
uint64_t team_next_work(search *quest, team *players);

/* Takes steps until a copy is found, its absence is certain, or the chance of a miss is down to the
 * request's delta. After about `most_work` steps it gives up. The
 * witness is not checked. */
dia_status team_decide(search *quest, team *players, uint64_t most_work, dia_detection *result);

#endif
