/* Samples until the stopping rule has its hits, or until the exact count looks cheaper.
 *
 * Turning to the exact count cannot hurt the guarantee: a wrong answer is then still one that
 * sampling alone would have given. Costs are modelled from the graph, never timed, so the choice is
 * the same on every machine. */
#include "count/approx_diamond.h"
#include "count/census.h"
#include "count/sampler.h"
#include "count/stopping.h"
#include "count/terms.h"
#include "detect/detect.h"
#include "graph/pattern.h"
#include "kernel/product.h"
#include "run/request.h"

#include <diamond/estimate.h>

#include <math.h>

/* In the cycles of plan.h. */
#define LEAST_HIT_COST 150.0
#define START_VERTEX_COST 120.0
#define START_EDGE_COST 12.0

typedef struct {
    dia_run *run;
    const dia_graph *graph;
    estimate_terms terms;
    arena scratch;
    sampler samples;
    bool planned;
    count_plan plan;
} estimation;

static dia_status need_plan(estimation *job)
{
    if (!job->planned)
        plan_build(&job->plan, job->graph, &job->scratch);
    job->planned = true;
    return run_status(job->run);
}

/* The exact count is planned only when the least that it could cost does not settle this. */
static bool can_afford(estimation *job, double cost)
{
    return cost <= terms_allowance(&job->terms, plan_least_cost(job->graph)) ||
           (need_plan(job) == DIA_OK &&
            cost <= terms_allowance(&job->terms, plan_cost(&job->plan)));
}

/* Returns how long to sample next, or 0 to give up. */
static double next_round(estimation *job)
{
    const sampler *samples = &job->samples;
    double hits = (double)samples->tally.hits, missing = (double)job->terms.wanted_hits - hits;
    if (samples->time == 0)
        return fmin(missing, fmin(512 + (double)job->graph->edges / 256, 8192)) /
               samples->candidates;
    /* The rate of hits is very likely below this, and is never above that of draws. */
    double best_rate = fmin((hits + 3 * sqrt(hits) + 5) / samples->time, samples->candidates);
    double least_time = missing / best_rate;
    if (!can_afford(job, (1 + least_time / samples->time) * (double)samples->tally.cost))
        return 0;
    /* Learn the rate well before spending much, and then aim a little past the last hit. */
    if (hits < 200)
        return fmin(8 * samples->time, fmax(least_time, samples->time));
    return (missing + 3 * sqrt(missing)) * samples->time / (hits - 2 * sqrt(hits));
}

/* Returns the time of the last hit that the stopping rule wants, or 0 if sampling does not pay. */
static double sample(estimation *job, uint64_t seed)
{
    sampler *samples = &job->samples;
    double start_cost =
        job->graph->vertices * START_VERTEX_COST + (double)job->graph->edges * START_EDGE_COST;
    if (!can_afford(job, start_cost + (double)job->terms.wanted_hits * LEAST_HIT_COST))
        return 0;
    run_phase(job->run, "sampling");
    if (sampler_start(samples, job->graph, job->terms.request.pattern, seed, &job->scratch) ||
        samples->candidates == 0)
        return 0;
    for (;;) {
        double time_before = samples->time, time = next_round(job);
        uint64_t hits_before = samples->tally.hits;
        run_phase(job->run, "sampling");
        if (time == 0 || sampler_run(samples, time))
            return 0;
        if (samples->tally.hits >= job->terms.wanted_hits) {
            random_stream stream = random_open(seed, 0);
            return time_before + time * stopping_moment(&stream,
                                                        job->terms.wanted_hits - hits_before,
                                                        samples->tally.hits - hits_before);
        }
    }
}

static void count_instead(estimation *job, dia_estimation *result)
{
    dia_total count;
    uint64_t work_before = run_work(job->run);
    if (need_plan(job) || census_one(&job->plan, job->terms.request.pattern, &count))
        return;
    terms_answer_by_count(count, result);
    if (count == 0 || result->has_witness)
        return;
    /* A witness is worth a little more work, but not a second count's. */
    dia_detection found;
    detect_within(job->run, job->graph,
                  &(dia_detect_request){job->terms.request.pattern, .algorithm = "exact"},
                  (run_work(job->run) - work_before) / 8 + 10000, &found);
    result->has_witness = found.found;
    result->witness = found.witness;
}

static estimate_terms read_request(dia_run *run, const dia_estimate_request *request)
{
    estimate_terms terms = terms_read(run, request);
    if (pattern_check(run, request->pattern) == DIA_OK && terms.algorithm == ESTIMATE_ORACLE &&
        !pattern_has_modular_test(request->pattern))
        run_fail(run, DIA_INVALID,
                 "The algorithm oracle cannot estimate the pattern %s. Use auto or sampling.",
                 dia_pattern_name(request->pattern));
    request_choice(run, "product", request->product, PRODUCT_NAMES);
    return terms;
}

dia_status dia_estimate_check(dia_run *run, const dia_estimate_request *request)
{
    read_request(run, request);
    return run_status(run);
}

dia_status dia_estimate(dia_run *run, const dia_graph *graph, const dia_estimate_request *request,
                        dia_estimation *result)
{
    *result = (dia_estimation){0};
    estimation job = {run, graph, read_request(run, request), .scratch = {.run = run}};
    if (run_status(run))
        return run_status(run);
    if (job.terms.algorithm == ESTIMATE_ORACLE)
        return approx_diamond(run, graph, request, result);
    double time = sample(&job, request->seed);
    result->samples = job.samples.tally.draws;
    result->has_witness = job.samples.tally.hits > 0;
    result->witness = job.samples.tally.witness;
    if (time > 0)
        terms_answer_by_time(&job.terms, time, result);
    else if (run_status(run) == DIA_OK)
        count_instead(&job, result);
    if (result->has_witness && run_status(run) == DIA_OK)
        witness_confirm(run, graph, request->pattern, &result->witness);
    return arena_release(&job.scratch);
}
