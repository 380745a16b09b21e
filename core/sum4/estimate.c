/* Estimates of 4-SUM. As for graphs, sampling goes on until the stopping rule has its hits, or
 * until the exact count looks cheaper. */
#include "count/oracle.h"
#include "count/stopping.h"
#include "count/terms.h"
#include "sum4/find_4sum.h"
#include "sum4/pass.h"
#include "sum4/triples.h"

#include <math.h>

/* In rough cycles. */
#define PAIR_COST 10.0
#define DRAW_COST 100.0
#define MOST_SLICES_AT_ONCE 4096

typedef struct {
    triple_sampler sampler;
    uint64_t wanted_hits;
    double most_slices;
    uint64_t slices, draws; /* so far */
    findings hits;
} sampling;

/* Returns how many slices to draw next, or 0 to give up. */
static size_t next_round(const sampling *job)
{
    double hits = (double)job->hits.count, slices = (double)job->slices;
    /* The hits in a slice are very likely fewer than this, and never more than its draws. */
    double best_rate = fmin((hits + 3 * sqrt(hits) + 5) / fmax(slices, 1e-9), TRIPLES_PER_SLICE);
    double least_slices = ceil(((double)job->wanted_hits - hits) / best_rate);
    if (slices + least_slices > job->most_slices)
        return 0;
    return (size_t)fmin(fmin(least_slices, 1 + 4 * slices), MOST_SLICES_AT_ONCE);
}

/* Takes in a slice. Returns the share of it at which the last hit that is wanted came, or 0. */
static double take_slice(sampling *job, const triple_slice *slice)
{
    uint64_t missing = job->wanted_hits - (uint64_t)job->hits.count;
    for (size_t place = 0; place < 4 && job->hits.count == 0; place++)
        job->hits.first[place] = slice->first[place];
    job->hits.count += slice->hits;
    job->draws += slice->draws;
    if (slice->hits < missing)
        return 0;
    random_stream stream = random_open(job->sampler.seed, 0);
    return fmax(stopping_moment(&stream, missing, slice->hits), 0x1p-64);
}

/* Returns the time of the last hit that the stopping rule wants, or 0 if sampling does not pay. */
static double sample(sampling *job, arena *scratch)
{
    run_phase(scratch->run, "sampling");
    triple_slice *slices = arena_new(scratch, MOST_SLICES_AT_ONCE, sizeof *slices);
    for (size_t count = next_round(job); slices && count > 0; count = next_round(job)) {
        if (triples_draw(&job->sampler, job->slices, count, slices))
            return 0;
        for (size_t i = 0; i < count; i++, job->slices++) {
            double moment = take_slice(job, &slices[i]);
            if (moment > 0)
                return ((double)job->slices + moment) * job->sampler.slice_time;
        }
        run_advance(scratch->run, (double)job->hits.count / (double)job->wanted_hits);
    }
    return 0;
}

static void sample_or_count(sum_pass *pass, const dia_sum4 *numbers, const estimate_terms *terms,
                            dia_estimation *result)
{
    dia_run *run = pass->scratch->run;
    sampling job = {
        .wanted_hits = terms->wanted_hits,
        .most_slices = terms_allowance(terms, PAIR_COST * (double)pass->cost) /
                       (DRAW_COST * TRIPLES_PER_SLICE),
    };
    double time = 0;
    if (numbers_choices(numbers) > 0) {
        job.sampler = triples_start(run, numbers, pass->sets, terms->request.seed);
        time = sample(&job, pass->scratch);
    }
    const findings *found = &job.hits;
    if (time > 0) {
        terms_answer_by_time(terms, time, result);
    } else {
        run_phase(run, "counting");
        pass_finish(pass);
        found = &pass->found;
        terms_answer_by_count(found->count, result);
    }
    result->samples = job.draws;
    result->has_witness = found->count > 0;
    if (result->has_witness)
        numbers_locate(run, numbers, found->first, &result->witness);
}

typedef struct {
    dia_run *run;
    const dia_sum4 *numbers;
} oracle_input;

static bool holds_solution(void *context, const sub_instance *classes, double miss,
                           random_stream *stream)
{
    (void)miss;
    (void)stream;
    const oracle_input *input = context;
    return find_4sum(input->run, input->numbers, classes, NULL);
}

static void ask_the_oracle(dia_run *run, const dia_sum4 *numbers,
                           const dia_estimate_request *request, dia_estimation *result)
{
    oracle_input input = {run, numbers};
    colourful_oracle oracle = {
        .holds_copy = holds_solution,
        .context = &input,
        .never_misses = true,
        .set_count = (unsigned)numbers->array_count,
    };
    for (size_t i = 0; i < numbers->array_count; i++)
        oracle.sizes[i] = (uint32_t)numbers->lengths[i];
    oracle_estimate(run, &oracle, request, result);
}

static estimate_terms read_request(dia_run *run, const dia_estimate_request *request)
{
    estimate_terms terms = terms_read(run, request);
    if (request->product)
        run_fail(run, DIA_INVALID,
                 "The field product applies to graphs, not to 4-SUM. Leave it out.");
    return terms;
}

dia_status dia_sum4_estimate_check(dia_run *run, const dia_estimate_request *request)
{
    read_request(run, request);
    return run_status(run);
}

dia_status dia_sum4_estimate(dia_run *run, const dia_sum4 *numbers,
                             const dia_estimate_request *request, dia_estimation *result)
{
    *result = (dia_estimation){0};
    estimate_terms terms = read_request(run, request);
    if (run_status(run) || numbers_check(run, numbers))
        return run_status(run);
    arena scratch = {.run = run};
    sum_pass pass;
    if (terms.algorithm == ESTIMATE_ORACLE)
        ask_the_oracle(run, numbers, &terms.request, result);
    else if (pass_start(&pass, numbers, PASS_COUNTS_ALL, &scratch) == DIA_OK)
        sample_or_count(&pass, numbers, &terms, result);
    if (arena_release(&scratch) == DIA_OK && result->has_witness)
        numbers_confirm(run, numbers, &result->witness);
    return run_status(run);
}
