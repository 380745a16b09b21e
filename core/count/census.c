/* First counts each pattern as a subgraph, induced or not: that takes only degrees, the triangles
 * on each edge, 4-cliques and 4-cycles. A set of four that induces a denser pattern has been
 * counted once for each way in which the sparser one fits into it, so those are taken off, densest
 * first. */
#include "count/census.h"

#include "count/cycles.h"
#include "count/triangle_sums.h"

static const dia_pattern DENSEST_FIRST[DIA_PATTERNS] = {
    DIA_CLIQUE,  DIA_DIAMOND,  DIA_CYCLE,  DIA_PAW,        DIA_PATH,        DIA_CLAW,
    DIA_CO_CLAW, DIA_CO_CYCLE, DIA_CO_PAW, DIA_CO_DIAMOND, DIA_INDEPENDENT,
};

/* The ways in which each pattern fits into the denser ones, which are in the order above. */
static const uint8_t FITS[DIA_PATTERNS][DIA_PATTERNS] = {
    [DIA_DIAMOND] = {6},
    [DIA_CYCLE] = {3, 1},
    [DIA_PAW] = {12, 4, 0},
    [DIA_PATH] = {12, 6, 4, 2},
    [DIA_CLAW] = {4, 2, 0, 1, 0},
    [DIA_CO_CLAW] = {4, 2, 0, 1, 0, 0},
    [DIA_CO_CYCLE] = {3, 2, 2, 1, 1, 0, 0},
    [DIA_CO_PAW] = {12, 8, 4, 5, 2, 3, 3, 0},
    [DIA_CO_DIAMOND] = {6, 5, 4, 4, 3, 3, 3, 2, 2},
    [DIA_INDEPENDENT] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
};

/* The place of the cycle in DENSEST_FIRST. A pattern that does not fit into it does not need it. */
#define CYCLE_PLACE 2

static dia_total choose(dia_total n, unsigned k)
{
    dia_total ways = 1;
    for (unsigned i = 0; i < k; i++)
        ways = ways * (n - i) / (i + 1);
    return ways;
}

bool census_needs_cycles(dia_pattern wanted)
{
    return wanted == DIA_CENSUS || wanted == DIA_CYCLE || FITS[wanted][CYCLE_PLACE];
}

typedef struct {
    dia_total walks, wedges, claws;
} degree_sums;

typedef struct {
    const ranked_graph *ranked;
    dia_run *run;
    degree_sums *sums; /* by worker */
} degree_counting;

/* Vertices of one degree stand together, so stars take a few divisions for a whole chunk. */
static void add_stars(degree_sums *sums, const ranked_graph *ranked, uint32_t begin, uint32_t end)
{
    for (uint32_t v = begin, next = begin; v < end; v = next) {
        uint32_t degree = ranked_degree(ranked, v);
        while (next < end && ranked_degree(ranked, next) == degree)
            next++;
        sums->wedges += (next - v) * choose(degree, 2);
        sums->claws += (next - v) * choose(degree, 3);
    }
}

/* The walks are those of three edges around each edge, with those that close a triangle. */
static void add_walks_and_stars(void *context, unsigned worker, size_t begin, size_t end)
{
    const degree_counting *job = context;
    dia_total walks = 0;
    uint64_t entries = 0;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        const uint32_t *list = ranked_list(job->ranked, v);
        uint64_t onward = 0;
        for (uint32_t i = 0; i < job->ranked->seniors[v]; i++)
            onward += ranked_degree(job->ranked, list[i]) - 1;
        walks += (dia_total)onward * (ranked_degree(job->ranked, v) - 1);
        entries += job->ranked->seniors[v];
    }
    job->sums[worker].walks += walks;
    add_stars(&job->sums[worker], job->ranked, (uint32_t)begin, (uint32_t)end);
    run_add_work(job->run, entries);
}

static void sum_degrees(const count_plan *plan, rank_share ranks, dia_total sums[DIA_PART_SUMS])
{
    dia_run *run = plan->scratch->run;
    degree_counting job = {&plan->ranked, run,
                           arena_new_zeroed(plan->scratch, run->max_threads, sizeof *job.sums)};
    if (share_for(plan, ranks, plan->ranked.offsets, 1 << 16, add_walks_and_stars, &job))
        return;
    for (unsigned worker = 0; worker < run->max_threads; worker++) {
        sums[SUM_WALKS] += job.sums[worker].walks;
        sums[SUM_WEDGES] += job.sums[worker].wedges;
        sums[SUM_CLAWS] += job.sums[worker].claws;
    }
}

dia_status census_sum(const count_plan *plan, dia_pattern wanted, rank_share ranks, dia_part *part)
{
    *part = (dia_part){0};
    triangle_sums found;
    if (sum_triangles(plan, ranks, &found))
        return run_status(plan->scratch->run);
    dia_total *sums = part->sums;
    sums[SUM_TRIANGLES] = found.triangles;
    sums[SUM_TRIANGLE_PAIRS] = found.triangle_pairs;
    sums[SUM_TAILS] = found.tails;
    sums[SUM_CLIQUES] = found.cliques;
    sums[PART_SIZE] =
        (dia_total)plan->ranked.vertices << 64 | plan->ranked.offsets[plan->ranked.vertices] / 2;
    if (census_needs_cycles(wanted))
        count_cycles(plan, ranks, &sums[SUM_CYCLES]);
    if (wanted != DIA_CLIQUE && wanted != DIA_DIAMOND)
        sum_degrees(plan, ranks, sums);
    return run_status(plan->scratch->run);
}

/* A difference that goes below 0 here is multiplied by 0. */
static void count_subgraphs(const dia_total sums[DIA_PART_SUMS], dia_total counts[DIA_PATTERNS])
{
    dia_total n = sums[PART_SIZE] >> 64, m = (uint64_t)sums[PART_SIZE];
    counts[DIA_CLIQUE] = sums[SUM_CLIQUES];
    counts[DIA_DIAMOND] = sums[SUM_TRIANGLE_PAIRS];
    counts[DIA_CYCLE] = sums[SUM_CYCLES];
    counts[DIA_PAW] = (sums[SUM_TAILS] - 4 * sums[SUM_TRIANGLES]) / 2;
    counts[DIA_PATH] = sums[SUM_WALKS] - sums[SUM_TRIANGLES];
    counts[DIA_CLAW] = sums[SUM_CLAWS];
    counts[DIA_CO_CLAW] = sums[SUM_TRIANGLES] / 3 * (n - 3);
    counts[DIA_CO_CYCLE] = choose(m, 2) - sums[SUM_WEDGES];
    counts[DIA_CO_PAW] = sums[SUM_WEDGES] * (n - 3);
    counts[DIA_CO_DIAMOND] = m * choose(n - 2, 2);
    counts[DIA_INDEPENDENT] = choose(n, 4);
}

void census_solve(const dia_part *whole, dia_pattern wanted, dia_total counts[DIA_PATTERNS])
{
    dia_total all[DIA_PATTERNS];
    count_subgraphs(whole->sums, all);
    for (size_t i = 0; i < DIA_PATTERNS; i++) {
        for (size_t denser = 0; denser < i; denser++)
            all[DENSEST_FIRST[i]] -= FITS[DENSEST_FIRST[i]][denser] * all[DENSEST_FIRST[denser]];
    }
    /* The others rest on sums that were left out. */
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++)
        counts[pattern] = wanted == DIA_CENSUS || wanted == pattern ? all[pattern] : 0;
}

static dia_status count_whole(const count_plan *plan, dia_pattern wanted,
                              dia_total counts[DIA_PATTERNS])
{
    dia_part whole;
    dia_status status = census_sum(plan, wanted, (rank_share){.count = 1}, &whole);
    census_solve(&whole, wanted, counts);
    return status;
}

dia_status census_one(const count_plan *plan, dia_pattern pattern, dia_total *count)
{
    dia_total counts[DIA_PATTERNS];
    dia_status status = count_whole(plan, pattern, counts);
    *count = counts[pattern];
    return status;
}

dia_status census_all(const count_plan *plan, dia_total counts[DIA_PATTERNS])
{
    return count_whole(plan, DIA_CENSUS, counts);
}
