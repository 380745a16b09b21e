#include "profile/profile.h"

#include "profile/heaviness.h"
#include "profile/sieve.h"
#include "profile/sort.h"

#include <inttypes.h>

/* The peak, with the graph itself, when every edge is a chord and every vertex in a diamond. */
#define BYTES_PER_EDGE 42
#define BYTES_PER_VERTEX 168
#define THREAD_BYTES_PER_EDGE 0.25 /* a view's matrix */
#define THREAD_BYTES_PER_VERTEX 5
#define THREAD_BYTES 32768

/* For each worker's own sums, at most. */
#define OWN_BYTES (16 << 20)

#define MEBIBYTE 1048576.0

/* The core may take a modest share of the budget, and the workers' own sums another. */
#define SHARE_LEFT 0.75

static double bytes_needed(const dia_run *run, uint32_t vertices, uint64_t edges)
{
    double threads = run->max_threads;
    return (double)edges * (BYTES_PER_EDGE + threads * THREAD_BYTES_PER_EDGE) +
           vertices * (BYTES_PER_VERTEX + threads * THREAD_BYTES_PER_VERTEX) +
           (threads + 1) * THREAD_BYTES;
}

static bool fits(const dia_run *run, uint32_t vertices, uint64_t edges)
{
    return bytes_needed(run, vertices, edges) <= SHARE_LEFT * (double)memory_limit(run);
}

static dia_status refuse_past_budget(dia_run *run, uint32_t vertices, uint64_t edges)
{
    uint64_t most = 0;
    for (uint64_t step = 1ULL << 63; step; step /= 2)
        most += fits(run, vertices, most + step) ? step : 0;
    return run_fail(run, DIA_NO_MEMORY,
                    "A profile of %" PRIu32 " vertices and %" PRIu64 " edges needs a memory budget "
                    "of %.1f MiB. In this budget, with that many vertices, %" PRIu64 " edges would "
                    "fit. Use a smaller graph, or raise the budget (--max-memory).",
                    vertices, edges,
                    bytes_needed(run, vertices, edges) / SHARE_LEFT / MEBIBYTE + 0.05, most);
}

dia_status dia_profile_check(dia_run *run, uint32_t vertices, uint64_t edges)
{
    if (!fits(run, vertices, edges))
        return refuse_past_budget(run, vertices, edges);
    if (edges > PROFILE_MAX_EDGES)
        return run_fail(run, DIA_TOO_LARGE,
                        "A profile takes at most %" PRIu32 " edges, and this graph has %" PRIu64
                        ". Profile a part of it, or count its diamonds.",
                        PROFILE_MAX_EDGES, edges);
    return run_status(run);
}

/* Lists the vertices in diamonds as rows that can be sorted: each has its number in `u`, its rank
 * in `v`, and its total in `as_chord`. */
static void list_vertices(const profile_tables *tables, dia_edge_diamonds *totals,
                          dia_diamond_profile *result)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    meter steps = {.run = tables->plan->scratch->run};
    for (dia_vertex v = 0; v < ranked->vertices && !meter_stopped(&steps, 2); v++) {
        rank_diamonds diamonds = tables->sums.diamonds[ranked->rank_of[v]];
        uint64_t total = diamonds.as_chord + diamonds.as_tip;
        if (total)
            totals[result->vertices_in_diamonds++] =
                (dia_edge_diamonds){v, ranked->rank_of[v], total};
        result->deg3_vertices += diamonds.as_chord != 0;
    }
    meter_flush(&steps);
}

static void write_vertices(const profile_tables *tables, dia_diamond_profile *result)
{
    dia_run *run = tables->plan->scratch->run;
    dia_edge_diamonds *totals = memory_new(run, tables->plan->ranked.vertices, sizeof *totals);
    if (!totals)
        return;
    run_phase(run, "sorting");
    list_vertices(tables, totals, result);
    uint32_t count = result->vertices_in_diamonds;
    if (sort_rows(run, &totals, count, 0) == DIA_OK)
        result->vertices = memory_new(run, count, sizeof *result->vertices);
    meter steps = {.run = run};
    for (uint32_t i = 0; result->vertices && i < count && !meter_stopped(&steps, 2); i++) {
        rank_diamonds diamonds = tables->sums.diamonds[totals[i].v];
        result->vertices[i] =
            (dia_vertex_diamonds){diamonds.as_chord, diamonds.as_tip, totals[i].u};
    }
    meter_flush(&steps);
    memory_free(totals);
}

/* Leaves only the edges to be sorted. */
static void fill_profile(const count_plan *plan, size_t own_bytes, dia_diamond_profile *result)
{
    dia_run *run = plan->scratch->run;
    profile_tables tables;
    if (tables_start(&tables, plan, own_bytes))
        return;
    result->edges =
        memory_new(run, tables.first_edge[plan->ranked.vertices], sizeof *result->edges);
    if (!result->edges || tables_spread(&tables) || tables_settle(&tables, result))
        return;
    dia_edge_diamonds *chords = memory_resize(run, result->edges, result->chords, sizeof *chords);
    if (!chords)
        return;
    result->edges = chords;
    if (heaviness_bound(&tables, heaviness_allowance(&tables), result) == DIA_OK)
        write_vertices(&tables, result);
}

dia_status profile_by_plan(const count_plan *plan, size_t own_bytes, dia_diamond_profile *result)
{
    dia_run *run = plan->scratch->run;
    *result = (dia_diamond_profile){0};
    fill_profile(plan, own_bytes, result);
    if (arena_release(plan->scratch) ||
        sort_rows(run, &result->edges, result->chords, bits_in(plan->ranked.vertices)))
        dia_profile_free(result);
    return run_status(run);
}

static dia_status profile_whole(dia_run *run, const dia_graph *graph, dia_diamond_profile *result)
{
    arena scratch = {.run = run};
    count_plan plan;
    if (plan_build(&plan, graph, &scratch))
        return arena_release(&scratch);
    size_t own_bytes = OWN_BYTES;
    while (!memory_is_modest(run, (double)own_bytes * (run->max_threads - 1)))
        own_bytes /= 2;
    return profile_by_plan(&plan, own_bytes, result);
}

/* The part keeps the order of its vertices, so the rows keep theirs. */
static void profile_part(dia_run *run, const graph_part *part, dia_diamond_profile *result)
{
    profile_whole(run, part->graph, result);
    meter steps = {.run = run};
    for (uint32_t i = 0; i < result->vertices_in_diamonds && !meter_stopped(&steps, 1); i++)
        result->vertices[i].vertex = part->vertex_of[result->vertices[i].vertex];
    for (uint64_t i = 0; i < result->chords && !meter_stopped(&steps, 2); i++) {
        result->edges[i].u = part->vertex_of[result->edges[i].u];
        result->edges[i].v = part->vertex_of[result->edges[i].v];
    }
    meter_flush(&steps);
}

dia_status dia_profile(dia_run *run, const dia_graph *graph, dia_diamond_profile *result)
{
    *result = (dia_diamond_profile){0};
    graph_part part;
    if (dia_profile_check(run, graph->vertices, graph->edges) || sieve_graph(run, graph, &part))
        return run_status(run);
    if (part.graph)
        profile_part(run, &part, result);
    else
        profile_whole(run, graph, result);
    graph_part_free(&part);
    if (run_status(run))
        dia_profile_free(result);
    return run_status(run);
}

void dia_profile_free(dia_diamond_profile *result)
{
    memory_free(result->vertices);
    memory_free(result->edges);
    *result = (dia_diamond_profile){0};
}
