/* The deterministic pass, as a routine that stops at the first solution. */
#include "sum4/pass.h"
#include "sum4/routines.h"

static step_outcome step(search *quest, void *state)
{
    sum_pass *pass = state;
    if (!pass->scratch) {
        pass_start(pass, quest->numbers, PASS_WANTS_ONE, &quest->scratch);
        return STEP_GOES_ON;
    }
    if (pass_step(pass) || !pass_is_over(pass)) {
        run_advance(quest->run, (double)pass->done / (double)pass->pairs.segments);
        return STEP_GOES_ON;
    }
    if (pass->found.count == 0)
        return STEP_CLEARED;
    numbers_locate(quest->run, quest->numbers, pass->found.first, &quest->witness);
    return STEP_FOUND;
}

static uint64_t next_work(search *quest, void *state)
{
    const sum_pass *pass = state;
    return pass->scratch ? pass_next_work(pass)
                         : MULTISET_WORK_PER_NUMBER * numbers_total(quest->numbers);
}

const routine SUM4_EXACT_ROUTINE = {
    .name = "exact", .state_size = sizeof(sum_pass), .step = step, .next_work = next_work};
