/* A uniform sample without repeats, by one of two methods.
 *
 * Draws: candidates are drawn in rounds until more than `limit` different copies have been hit.
 * The walk: once the number of copies is known, each is kept with the chance (still wanted) /
 * (still to come), which is Knuth's selection sampling. Either way, a shuffle gives the order.
 *
 * Why the switch keeps it uniform: every copy is hit at the same rate, and the length of a round
 * and the choice to stop or to walk depend on the draws only through how many hits there were and
 * how many differed. Renaming the copies changes neither, so given any outcome of those choices,
 * all sets of that size are equally likely. That is why draws are priced by their expected number
 * and never by what they really cost, which would favour the copies that are cheap to reach. The
 * walk drops the hits, and has random numbers of its own. */
#include "count/census.h"
#include "count/sampler.h"
#include "list/orders.h"
#include "list/through_draws.h"
#include "list/walk.h"

#include <math.h>

/* In the cycles of plan.h. */
#define CHORD_DRAW_COST 20.0
#define DRAW_COST 150.0
#define WALK_STEP_COST 4.0
#define WALK_COPY_COST 15.0
#define COUNTS_PER_WALK 4.0

#define WORK_PER_DRAW 16
#define FIRST_DRAWS 4096.0
#define MOST_GROWTH 8.0 /* a round is at most so many times as long as all before it */

/* The sampler's rounds take the streams from 1 up. */
#define DRAWS_STREAM 0
#define CHOICE_STREAM UINT64_MAX

typedef struct {
    dia_run *run;
    const dia_graph *graph;
    const dia_list_request *request;
    pile *found;
    arena scratch;
    random_stream choices;

    sampler whole;
    through_draws through;
    random_stream through_stream;
    double candidates, draws, hits; /* the draws are those expected so far */

    bool detected, planned, counted;
    count_plan plan;
    dia_total total;
    double walk_cost; /* once counted; until then, what the last try cost */
} sampling;

/* ---- Draws ---- */

static void take_hit(void *context, dia_witness copy)
{
    sampling *job = context;
    job->hits++;
    pile_add_if_new(job->found, copy);
}

static dia_status start_draws(sampling *job)
{
    const dia_list_request *request = job->request;
    if (request->through) {
        through_draws_start(&job->through, job->graph, request->pattern, *request->through,
                            &job->scratch);
        job->through_stream = random_open(request->seed, DRAWS_STREAM);
        job->candidates = (double)job->through.candidates;
    } else {
        sampler_start(&job->whole, job->graph, request->pattern, request->seed, &job->scratch);
        job->whole.take_hit = take_hit;
        job->whole.hit_context = job;
        job->candidates = job->whole.candidates;
    }
    return run_status(job->run);
}

static dia_status draw_round(sampling *job, double draws)
{
    run_phase(job->run, "sampling");
    job->draws += draws;
    if (!job->request->through)
        return sampler_run(&job->whole, draws / job->candidates);
    meter steps = {.run = job->run};
    dia_witness copy;
    for (uint64_t i = 0; (double)i < draws && !meter_stopped(&steps, WORK_PER_DRAW); i++) {
        if (through_draw(&job->through, &job->through_stream, &copy))
            take_hit(job, copy);
    }
    meter_flush(&steps);
    return run_status(job->run);
}

static double cost_of_draws(const sampling *job, double draws)
{
    bool by_chords = job->request->pattern == DIA_DIAMOND && !job->request->through;
    return draws * (by_chords ? CHORD_DRAW_COST : DRAW_COST);
}

/* Aims a little past the last copy that is wanted. */
static double next_draws(const sampling *job)
{
    double found = (double)job->found->count, missing = (double)job->request->limit + 1 - found;
    if (job->draws == 0)
        return fmin(2 * missing, FIRST_DRAWS);
    double aim = (missing + 3 * sqrt(missing)) / fmax(found, 1);
    return job->draws * fmin(fmax(aim, 1 / MOST_GROWTH), MOST_GROWTH);
}

/* Returns what a count may cost now: as much as the next round, or a share of the fewest draws that
 * are likely still to be needed. */
static double count_allowance(const sampling *job, double draws)
{
    double found = (double)job->found->count, missing = (double)job->request->limit + 1 - found;
    double needed = job->draws * missing / (found + 3 * sqrt(found) + 5);
    return cost_of_draws(job, fmax(draws, needed / 2));
}

/* ---- Counting ---- */

typedef struct {
    uint64_t copies, work;
    double most_work;
} bounded_count;

static bool add_up(void *context, const copy_batch *batch, uint64_t work)
{
    bounded_count *count = context;
    count->copies += batch->count;
    count->work = work;
    return (double)work <= count->most_work;
}

static void count_through(sampling *job, double most_cost)
{
    bounded_count count = {.most_work = most_cost / WALK_STEP_COST};
    if (count.most_work < job->graph->vertices || most_cost < 2 * job->walk_cost)
        return;
    run_phase(job->run, "counting");
    walk_copies(job->run, job->graph, job->request, add_up, &count);
    job->counted = (double)count.work <= count.most_work;
    job->total = count.copies;
    job->walk_cost = (double)count.work * WALK_STEP_COST;
}

static void count_whole(sampling *job, double most_cost)
{
    if (plan_least_cost(job->graph) > most_cost ||
        (!job->planned && plan_build(&job->plan, job->graph, &job->scratch)))
        return;
    job->planned = true;
    job->counted = plan_cost(&job->plan) <= most_cost &&
                   census_one(&job->plan, job->request->pattern, &job->total) == DIA_OK;
    job->walk_cost = plan_cost(&job->plan) * COUNTS_PER_WALK + (double)job->total * WALK_COPY_COST;
}

/* Finds the number of copies, if that costs no more than `most_cost`. */
static void count_within(sampling *job, double most_cost)
{
    if (job->hits == 0 && !job->detected && most_cost > (double)job->graph->edges) {
        job->detected = true;
        job->counted = !list_has_copy(job->run, job->graph, job->request);
        job->total = 0;
    }
    if (!job->counted)
        (job->request->through ? count_through : count_whole)(job, most_cost);
}

/* ---- The walk ---- */

static bool select_some(void *context, const copy_batch *batch, uint64_t work)
{
    (void)work;
    sampling *job = context;
    pile *found = job->found;
    for (uint32_t i = 0; i < batch->count && found->count < found->most; i++) {
        bool kept =
            random_below(&job->choices, (uint64_t)job->total--) < found->most - found->count;
        if (kept && !pile_add(found, batch_copy(batch, i)))
            return false;
    }
    return found->count < found->most;
}

/* Returns whether the sample is all that there is. */
static bool select_by_walk(sampling *job)
{
    bool complete = job->total <= job->request->limit;
    pile_free(job->found);
    job->found->most = complete ? (size_t)job->total : job->request->limit;
    arena_release(&job->scratch);
    run_phase(job->run, "listing");
    if (job->total > 0)
        walk_copies(job->run, job->graph, job->request, select_some, job);
    if (job->found->count < job->found->most)
        run_fail(job->run, DIA_INTERNAL,
                 "A list fell short of its count, so no answer is given. This is a fault in "
                 "diamondd: please report it, with the graph and the request.");
    return complete;
}

/* ---- The choice ---- */

static bool should_walk(sampling *job, sample_method method, double draws)
{
    /* So many repeats mean that the sample is a large share of all copies. */
    bool repeats = job->hits > 2.0 * (double)job->found->count;
    if (!job->counted && (repeats || method == SAMPLE_BY_WALK))
        count_within(job, INFINITY);
    else if (!job->counted && (method == SAMPLE_CHEAPEST || job->hits == 0))
        count_within(job, count_allowance(job, draws));
    if (!job->counted || job->total > UINT64_MAX)
        return false;
    double share = ((double)job->request->limit + 1) / fmax((double)job->total, 1);
    if (share > 0.5 || method != SAMPLE_CHEAPEST)
        return share > 0.5 || method == SAMPLE_BY_WALK;
    return cost_of_draws(job, -log1p(-share) * job->candidates - job->draws) > job->walk_cost;
}

/* Returns whether the pile has every copy. */
static bool gather(sampling *job, sample_method method)
{
    if (start_draws(job) || job->candidates == 0)
        return true;
    while (job->found->count <= job->request->limit) {
        double draws = next_draws(job);
        if (should_walk(job, method, draws))
            return select_by_walk(job);
        if (run_status(job->run) || draw_round(job, draws))
            break;
    }
    return false;
}

/* Fisher and Yates, as far as the limit. */
static void shuffle_and_cut(sampling *job)
{
    pile *found = job->found;
    size_t kept = smaller(found->count, job->request->limit);
    meter steps = {.run = job->run};
    for (size_t i = 0; i < kept && !meter_stopped(&steps, WORK_PER_DRAW); i++) {
        dia_witness *other = &found->copies[i + random_below(&job->choices, found->count - i)];
        dia_witness chosen = *other;
        *other = found->copies[i];
        found->copies[i] = chosen;
    }
    meter_flush(&steps);
    found->count = kept;
}

bool list_sample(const dia_graph *graph, const dia_list_request *request, sample_method method,
                 pile *into)
{
    sampling job = {
        .run = into->run,
        .graph = graph,
        .request = request,
        .found = into,
        .scratch = {.run = into->run},
        .choices = random_open(request->seed, CHOICE_STREAM),
    };
    bool complete = gather(&job, method);
    if (arena_release(&job.scratch) == DIA_OK)
        shuffle_and_cut(&job);
    return complete;
}
