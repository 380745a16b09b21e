#include "sum4/pass.h"

#include "run/parallel.h"
#include "sum4/join.h"
#include "sum4/repeats.h"

#define GOLDEN_SHARE 0.6180339887

/* What a worker has found. It takes pieces in rising order. */
struct pass_worker {
    joiner *joins;
    findings found;
    size_t first_piece; /* that had a solution */
};

dia_status pass_start(sum_pass *pass, const dia_sum4 *numbers, pass_goal goal, arena *scratch)
{
    dia_run *run = scratch->run;
    *pass = (sum_pass){
        .scratch = scratch,
        .goal = goal,
        .workers = arena_new_zeroed(scratch, run->max_threads, sizeof *pass->workers),
    };
    for (size_t i = 0; i < numbers->array_count; i++)
        pass->sets[i] = multiset_build(numbers->arrays[i], numbers->lengths[i], scratch);
    if (pairing_build(&pass->pairs, pass->sets, numbers->array_count, scratch))
        return run_status(run);
    pass->has_repeats = numbers->array_count == 1 && pass->sets[0].most_copies > 1;
    pass->cost = pass->pairs.pairs[SIDE_LEFT] + pass->pairs.pairs[SIDE_RIGHT] +
                 (pass->has_repeats ? repeats_cost(run, &pass->sets[0]) : 0);
    return run_status(run);
}

bool pass_is_over(const sum_pass *pass)
{
    return pass->done == pass->pairs.segments ||
           (pass->goal == PASS_WANTS_ONE && pass->found.count);
}

static void add_findings(findings *total, findings more)
{
    if (total->count == 0)
        *total = more;
    else
        total->count += more.count;
}

/* A piece is a segment of the sums, and as large a share of the values that may repeat. Pieces are
 * scattered over the range, so that a search soon comes to wherever solutions are plentiful. */
static findings do_piece(const sum_pass *pass, joiner *joins, size_t piece)
{
    size_t count = pass->pairs.segments, stride = (size_t)(GOLDEN_SHARE * (double)count) | 1;
    size_t segment = (piece + 1) * stride % count, size = pass->sets[0].size;
    bool wants_one = pass->goal == PASS_WANTS_ONE;
    findings found = {0};
    if (pass->has_repeats)
        found = repeats_find(pass->scratch->run, &pass->sets[0], size * segment / count,
                             size * (segment + 1) / count, wants_one);
    if (!wants_one || found.count == 0)
        add_findings(&found, join_segment(joins, segment));
    return found;
}

static void do_pieces(void *context, unsigned worker, size_t begin, size_t end)
{
    const sum_pass *pass = context;
    struct pass_worker *self = &pass->workers[worker];
    if (!self->joins)
        self->joins = joiner_new(&pass->pairs, pass->goal == PASS_WANTS_ONE, pass->scratch);
    for (size_t piece = pass->done + begin; self->joins && piece < pass->done + end; piece++) {
        if (pass->goal == PASS_COUNTS_ALL)
            run_advance(pass->scratch->run, (double)piece / (double)pass->pairs.segments);
        if (self->found.count == 0)
            self->first_piece = piece;
        add_findings(&self->found, do_piece(pass, self->joins, piece));
    }
}

static size_t next_pieces(const sum_pass *pass)
{
    size_t left = pass->pairs.segments - pass->done, share = 1 + pass->done / 2;
    return pass->goal == PASS_WANTS_ONE && share < left ? share : left;
}

dia_status pass_step(sum_pass *pass)
{
    dia_run *run = pass->scratch->run;
    size_t pieces = next_pieces(pass), earliest = SIZE_MAX;
    if (parallel_for(run, pieces, 1, do_pieces, pass))
        return run_status(run);
    pass->done += pieces;
    /* The solution that is kept is the earliest piece's, whichever thread did that. */
    dia_total count = 0;
    for (const struct pass_worker *w = pass->workers; w < pass->workers + run->max_threads; w++) {
        count += w->found.count;
        if (w->found.count && w->first_piece < earliest) {
            earliest = w->first_piece;
            pass->found = w->found;
        }
    }
    pass->found.count = count;
    return run_status(run);
}

uint64_t pass_next_work(const sum_pass *pass)
{
    return pass->cost / pass->pairs.segments * next_pieces(pass);
}

dia_status pass_finish(sum_pass *pass)
{
    while (run_status(pass->scratch->run) == DIA_OK && !pass_is_over(pass))
        pass_step(pass);
    return run_status(pass->scratch->run);
}
