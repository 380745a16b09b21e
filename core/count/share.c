#include "count/share.h"

/* A range has about this many list entries, so that reading it keeps the caches busy. On a small
 * graph it has fewer, so that each part still gets this many ranges. */
#define RANGE_ENTRIES 4096
#define RANGES_PER_PART 256

typedef struct {
    uint32_t begin, end;
} range;

typedef struct {
    range *ranges;
    uint64_t *starts; /* one more than the ranges: the cost of those before each */
    parallel_body *body;
    void *context;
} hand;

/* Every other round is dealt backwards, which evens out costs that rise or fall with the rank. */
static bool is_dealt_to(rank_share ranks, uint64_t number)
{
    uint64_t round = number / ranks.count, seat = number % ranks.count;
    return (round % 2 ? ranks.count - 1 - seat : seat) == ranks.index;
}

/* Returns how many ranges the share has, and writes them unless `ranges` is NULL. */
static size_t deal(const ranked_graph *ranked, rank_share ranks, range *ranges)
{
    uint32_t n = ranked->vertices;
    uint64_t entries = (ranked->offsets[n] + n) / RANGES_PER_PART / ranks.count;
    if (entries > RANGE_ENTRIES)
        entries = RANGE_ENTRIES;
    size_t count = 0;
    for (uint32_t begin = 0, number = 0; begin < n; number++) {
        uint64_t length = 1 + entries / (ranked_degree(ranked, begin) + 1);
        uint32_t end = length < n - begin ? begin + (uint32_t)length : n;
        if (is_dealt_to(ranks, number)) {
            if (ranges)
                ranges[count] = (range){begin, end};
            count++;
        }
        begin = end;
    }
    return count;
}

static void do_ranges(void *context, unsigned worker, size_t begin, size_t end)
{
    const hand *dealt = context;
    for (size_t i = begin; i < end; i++)
        dealt->body(dealt->context, worker, dealt->ranges[i].begin, dealt->ranges[i].end);
}

dia_status share_for(const count_plan *plan, rank_share ranks, const uint64_t *starts,
                     uint64_t grain, parallel_body *body, void *context)
{
    dia_run *run = plan->scratch->run;
    if (ranks.count == 1)
        return parallel_for_weighted(run, starts, plan->ranked.vertices, grain, body, context);

    size_t count = deal(&plan->ranked, ranks, NULL);
    hand dealt = {arena_new(plan->scratch, count, sizeof *dealt.ranges),
                  arena_new(plan->scratch, count + 1, sizeof *dealt.starts), body, context};
    if (run_status(run))
        return run_status(run);
    deal(&plan->ranked, ranks, dealt.ranges);
    dealt.starts[0] = 0;
    for (size_t i = 0; i < count; i++)
        dealt.starts[i + 1] =
            dealt.starts[i] + starts[dealt.ranges[i].end] - starts[dealt.ranges[i].begin];
    return parallel_for_weighted(run, dealt.starts, count, grain, do_ranges, &dealt);
}
