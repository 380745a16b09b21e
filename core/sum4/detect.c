/* The algorithms of 4-SUM detection by name, and the routines that each runs in turn. */
#include "detect/scheduler.h"
#include "run/request.h"
#include "sum4/numbers.h"
#include "sum4/routines.h"

enum { AUTO, EXACT, SENSITIVE };
static const char *const ALGORITHMS[] = {
    [AUTO] = "auto", [EXACT] = "exact", [SENSITIVE] = "sensitive", NULL};

static const team TEAMS[] = {
    [AUTO] = {{{&SUM4_EXACT_ROUTINE, .extra_shares = 15},
               {&SUM4_CANONICAL_SAMPLES_ROUTINE, .extra_shares = 4},
               {.routine = &SUM4_DRAW_FOUR_ROUTINE}}},
    [EXACT] = {{{.routine = &SUM4_EXACT_ROUTINE}}},
    [SENSITIVE] = {{{&SUM4_CANONICAL_ROUTINE, .extra_shares = 7},
                    {.routine = &SUM4_DRAW_FOUR_ROUTINE}}},
};

dia_status dia_sum4_detect_check(dia_run *run, const dia_detect_request *request)
{
    request_choice(run, "algorithm", request->algorithm, ALGORITHMS);
    if (request->product || request->through)
        run_fail(run, DIA_INVALID, "The field %s applies to graphs, not to 4-SUM. Leave it out.",
                 request->product ? "product" : "through");
    return request_fraction(run, "delta", request->delta);
}

dia_status dia_sum4_detect(dia_run *run, const dia_sum4 *numbers, const dia_detect_request *request,
                           dia_detection *result)
{
    *result = (dia_detection){0};
    if (dia_sum4_detect_check(run, request) || numbers_check(run, numbers))
        return run_status(run);
    team players = TEAMS[request_choice(run, "algorithm", request->algorithm, ALGORITHMS)];
    search quest;
    if (search_start(&quest, run, NULL, request) == DIA_OK) {
        quest.numbers = numbers;
        team_decide(&quest, &players, UINT64_MAX, result);
    }
    if (arena_release(&quest.scratch) == DIA_OK && result->found)
        numbers_confirm(run, numbers, &result->witness);
    return run_status(run);
}
