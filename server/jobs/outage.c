#include "jobs/outage.h"

#include <unistd.h>

#define PAUSE_MICROSECONDS 100000

bool outage_wait(store *away, dia_run *run, problem *why)
{
    if (why->kind != PROBLEM_STORE_AWAY)
        return false;
    *why = (problem){0};
    while (succeeded(dia_run_check(run), run, why)) {
        usleep(PAUSE_MICROSECONDS);
        if (store_check(away, &(problem){0}))
            return true;
    }
    return false;
}
