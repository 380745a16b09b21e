#include "count/census.h"
#include "graph/pattern.h"

struct dia_counter {
    arena memory; /* holds the plan; its run may be gone */
    count_plan plan;
};

dia_status dia_counter_new(dia_run *run, const dia_graph *graph, dia_counter **counter)
{
    *counter = NULL;
    dia_counter *made = memory_new_zeroed(run, 1, sizeof *made);
    if (!made)
        return run_status(run);
    made->memory.run = run;
    if (plan_build(&made->plan, graph, &made->memory) == DIA_OK)
        *counter = made;
    else
        dia_counter_free(made);
    return run_status(run);
}

void dia_counter_free(dia_counter *counter)
{
    if (counter)
        arena_free(&counter->memory);
    memory_free(counter);
}

static dia_status check_part(dia_run *run, dia_pattern pattern, rank_share ranks)
{
    if (pattern != DIA_CENSUS)
        pattern_check(run, pattern);
    if (ranks.index >= ranks.count)
        run_fail(run, DIA_INVALID,
                 "There is no part %u among %u parts. Use one part or more, numbered from 0.",
                 ranks.index, ranks.count);
    return run_status(run);
}

static dia_total label_of(dia_pattern pattern, rank_share ranks)
{
    return (dia_total)DIA_PARTS_VERSION << 96 | (dia_total)pattern << 64 |
           (dia_total)ranks.count << 32 | ranks.index;
}

dia_status dia_count_part(dia_run *run, const dia_counter *counter, dia_pattern pattern,
                          uint32_t index, uint32_t count, dia_part *part)
{
    rank_share ranks = {index, count};
    arena scratch = {.run = run};
    count_plan plan = counter->plan;
    plan.scratch = &scratch;
    /* A part that failed has no label, and so never joins. */
    *part = (dia_part){0};
    if (check_part(run, pattern, ranks) == DIA_OK &&
        census_sum(&plan, pattern, ranks, part) == DIA_OK)
        part->sums[PART_LABEL] = label_of(pattern, ranks);
    return arena_release(&scratch);
}

dia_status dia_count_join(dia_run *run, dia_pattern pattern, const dia_part *parts, uint32_t count,
                          dia_total counts[DIA_PATTERNS])
{
    if (check_part(run, pattern, (rank_share){0, count}))
        return run_status(run);
    dia_part whole = {.sums[PART_SIZE] = parts[0].sums[PART_SIZE]};
    for (uint32_t index = 0; index < count; index++) {
        const dia_total *sums = parts[index].sums;
        if (sums[PART_LABEL] != label_of(pattern, (rank_share){index, count}) ||
            sums[PART_SIZE] != whole.sums[PART_SIZE])
            return run_fail(run, DIA_INVALID,
                            "Part %u of %u is out of place, or comes from another count or "
                            "another release. Compute it again.",
                            index, count);
        for (size_t i = SUM_TRIANGLES; i < DIA_PART_SUMS; i++)
            whole.sums[i] += sums[i];
    }
    census_solve(&whole, pattern, counts);
    return DIA_OK;
}
