#include "profile/tables.h"
#include "run/parallel.h"

#define EDGES_PER_CHUNK 8192

typedef struct {
    dia_total count;
    uint32_t largest_clique;
} findings;

typedef struct {
    const profile_tables *tables;
    findings *found; /* by worker */
    dia_edge_diamonds *rows;
    _Atomic uint64_t rows_taken;
} settling;

/* Returns the triangles on the edges from `senior` to its own seniors that are also those of v. */
static uint64_t opposite_triangles(const profile_tables *tables, uint32_t v, uint32_t senior)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    const uint32_t *mine = ranked_list(ranked, v), *theirs = ranked_list(ranked, senior);
    const uint32_t *triangles = tables->triangles + tables->first_edge[senior];
    uint64_t sum = 0;
    /* The list of v holds `senior`, so it never ends first. */
    for (uint32_t i = 0, j = 0; j < ranked->seniors[senior];) {
        uint32_t a = mine[i], b = theirs[j];
        sum += a == b ? triangles[j] : 0;
        i += a <= b;
        j += b <= a;
    }
    return sum;
}

/* Its work is not counted, since how much is late depends on the threads. */
static uint64_t late_tips(const profile_tables *tables, uint32_t v)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    uint64_t tips = 0;
    for (uint32_t i = ranked->seniors[v] - tables->late[v]; i < ranked->seniors[v]; i++) {
        if (i % 64 == 63 && run_stopped(tables->plan->scratch->run))
            break;
        tips += opposite_triangles(tables, v, ranked_list(ranked, v)[i]);
    }
    return tips;
}

/* Completes the 4-cliques on the edges of these ranks, and returns how many are chords. */
static uint64_t gather_cliques(const profile_tables *tables, size_t begin, size_t end)
{
    uint64_t first = tables->first_edge[begin], chords = 0;
    uint64_t own_end = tables->first_edge[smaller(end, tables->own_ranks)];
    for (unsigned worker = 1; worker < tables->plan->scratch->run->max_threads; worker++) {
        const uint32_t *own = tables->own[worker].cliques;
        for (uint64_t edge = first; edge < own_end; edge++)
            tables->sums.cliques[edge] += own[edge];
    }
    for (uint64_t edge = first; edge < tables->first_edge[end]; edge++)
        chords += tables_as_chord(tables, edge) != 0;
    return chords;
}

/* A clique of r vertices on a chord misses one of its common neighbours, and puts C(r - 2, 2)
 * 4-cliques on it. */
static void allow_for_chord(findings *found, uint64_t triangles, uint64_t cliques)
{
    for (uint64_t r = found->largest_clique ? found->largest_clique + 1 : 3;
         r <= triangles + 1 && (r - 2) * (r - 3) / 2 <= cliques; r++)
        found->largest_clique = (uint32_t)r;
}

static void add_diamonds(const profile_tables *tables, const profile_sums *own, uint32_t v,
                         rank_diamonds more)
{
    if (v < tables->own_ranks) {
        own->diamonds[v].as_chord += more.as_chord;
        own->diamonds[v].as_tip += more.as_tip;
        return;
    }
    rank_diamonds *shared = &tables->sums.diamonds[v];
    if (more.as_chord)
        __atomic_fetch_add(&shared->as_chord, more.as_chord, __ATOMIC_RELAXED);
    if (more.as_tip)
        __atomic_fetch_add(&shared->as_tip, more.as_tip, __ATOMIC_RELAXED);
}

/* Writes the chords from v to its seniors, and returns the row after them. */
static dia_edge_diamonds *settle_rank(const profile_tables *tables, const profile_sums *own,
                                      uint32_t v, findings *found, dia_edge_diamonds *row)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    const uint32_t *seniors = ranked_list(ranked, v);
    uint64_t edge = tables->first_edge[v], sum = 0;
    for (uint32_t i = 0; i < ranked->seniors[v]; i++, edge++) {
        uint64_t diamonds = tables_as_chord(tables, edge);
        if (diamonds == 0)
            continue;
        dia_vertex a = ranked->vertex_of[v], b = ranked->vertex_of[seniors[i]];
        *row++ = (dia_edge_diamonds){a < b ? a : b, a < b ? b : a, diamonds};
        add_diamonds(tables, own, seniors[i], (rank_diamonds){.as_chord = diamonds});
        allow_for_chord(found, tables->triangles[edge], tables->sums.cliques[edge]);
        sum += diamonds;
    }
    if (sum || tables->late[v])
        add_diamonds(tables, own, v, (rank_diamonds){sum, late_tips(tables, v)});
    found->count += sum;
    return row;
}

static void settle_ranks(void *context, unsigned worker, size_t begin, size_t end)
{
    settling *job = context;
    const profile_tables *tables = job->tables;
    const profile_sums *own = &tables->own[worker];
    uint64_t chords = gather_cliques(tables, begin, end);
    dia_edge_diamonds *row = job->rows + atomic_fetch_add(&job->rows_taken, chords);
    findings found = job->found[worker];
    for (uint32_t v = (uint32_t)begin; v < end; v++)
        row = settle_rank(tables, own, v, &found, row);
    job->found[worker] = found;
}

static void gather_diamonds(const profile_tables *tables)
{
    dia_run *run = tables->plan->scratch->run;
    for (unsigned worker = 1; worker < run->max_threads && !run_stopped(run); worker++) {
        const rank_diamonds *own = tables->own[worker].diamonds;
        for (uint32_t v = 0; v < tables->own_ranks; v++) {
            tables->sums.diamonds[v].as_chord += own[v].as_chord;
            tables->sums.diamonds[v].as_tip += own[v].as_tip;
        }
    }
}

dia_status tables_settle(const profile_tables *tables, dia_diamond_profile *result)
{
    arena *scratch = tables->plan->scratch;
    dia_run *run = scratch->run;
    uint32_t n = tables->plan->ranked.vertices;
    run_phase(run, "summing");
    settling job = {.tables = tables,
                    .found = arena_new_zeroed(scratch, run->max_threads, sizeof *job.found),
                    .rows = result->edges};
    if (parallel_for_weighted(run, tables->first_edge, n, EDGES_PER_CHUNK, settle_ranks, &job))
        return run_status(run);
    gather_diamonds(tables);
    run_add_work(run, 2 * tables->first_edge[n]);
    result->chords = job.rows_taken;
    for (unsigned worker = 0; worker < run->max_threads; worker++) {
        result->count += job.found[worker].count;
        if (job.found[worker].largest_clique > result->heaviness_high)
            result->heaviness_high = job.found[worker].largest_clique;
    }
    return run_status(run);
}
