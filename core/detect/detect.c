#include "detect/search.h"
#include "graph/pattern.h"
#include "run/request.h"

static const char *const ALGORITHMS[] = {"auto", "exact", NULL};

dia_status dia_detect_check(dia_run *run, const dia_detect_request *request)
{
    if (pattern_check(run, request->pattern) == DIA_OK && request->pattern != DIA_DIAMOND)
        run_fail(run, DIA_INVALID, "The pattern %s cannot be detected. Use diamond.",
                 dia_pattern_name(request->pattern));
    request_choice(run, "algorithm", request->algorithm, ALGORITHMS);
    return request_fraction(run, "delta", request->delta);
}

dia_status detect_within(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                         uint64_t most_work, dia_detection *result)
{
    *result = (dia_detection){.algorithm = EXACT_ROUTINE.name};
    if (dia_detect_check(run, request))
        return run_status(run);
    run_phase(run, "searching");
    search quest = {run, graph, *request, .scratch = {.run = run}, .hubs = {.graph = graph}};
    void *state = arena_new_zeroed(&quest.scratch, 1, EXACT_ROUTINE.state_size);
    step_outcome outcome = STEP_GOES_ON;
    uint64_t start = run_work(run);
    while (outcome == STEP_GOES_ON && run_work(run) - start < most_work && !run_stopped(run))
        outcome = EXACT_ROUTINE.step(&quest, state);
    if (arena_release(&quest.scratch))
        return run_status(run);

    result->found = outcome == STEP_FOUND;
    result->certain = outcome != STEP_GOES_ON;
    result->witness = quest.witness;
    return result->found ? witness_confirm(run, graph, request->pattern, &result->witness) : DIA_OK;
}

dia_status dia_detect(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                      dia_detection *result)
{
    return detect_within(run, graph, request, UINT64_MAX, result);
}
