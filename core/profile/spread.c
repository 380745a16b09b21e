/* An edge ab in the view of v is a triangle vab, and the bits that the two rows have in common are
 * the 4-cliques on it whose most junior vertex is v. Each corner of the triangle is a tip of
 * t - 1 diamonds or 4-cliques, where t counts the triangles on the opposite side. Each 4-clique is
 * then taken off its vertices three times. */
#include "count/local.h"
#include "profile/colouring.h"
#include "profile/tables.h"
#include "run/parallel.h"

#include <string.h>

/* A binary search costs about as much as reading this many entries of a list. */
#define SEARCH_COST 16

/* A walk along a list looks for its end only this often, and so reads a little past it. */
#define WALK_STRIDE 8
_Static_assert(WALK_STRIDE <= RANKED_LOOKAHEAD, "a walk must stay inside the lists");

/* What the edges of the matrix give to one senior. */
typedef struct {
    uint64_t clique_sides; /* twice the 4-cliques on its edge to v */
    uint64_t opposite;     /* the triangles on the opposite sides */
} senior_sums;

typedef struct {
    const profile_tables *tables;
    const profile_sums *own;
    local_view *view;
    uint8_t *is_senior; /* by rank; 0 between vertices */
    senior_sums *seniors;
    uint64_t *left, *spare; /* rows */

    /* For each edge from one row to an earlier one: that row, the 4-cliques on the edge, and the
     * place of the earlier senior in the list of the later. */
    uint32_t *others, *counts, *places;
    uint32_t *shared_gaps; /* by row; 0 between rows */
    const uint32_t *zeros; /* stand for the triangles of a late senior */
} spreader;

typedef struct {
    const profile_tables *tables;
    spreader *spreaders; /* by worker, made on first use */
} spreading;

static bool spreader_start(spreader *self, const profile_tables *tables, unsigned worker)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    arena *scratch = tables->plan->scratch;
    size_t most = ranked->max_seniors;
    *self = (spreader){
        .tables = tables,
        .own = &tables->own[worker],
        .view = view_new(ranked, scratch),
        .is_senior = arena_new_zeroed(scratch, ranked->vertices, sizeof *self->is_senior),
        .seniors = arena_new(scratch, most, sizeof *self->seniors),
        .left = arena_new(scratch, most / 64 + 1, sizeof *self->left),
        .spare = arena_new(scratch, most / 64 + 1, sizeof *self->spare),
        .others = arena_new(scratch, most, sizeof *self->others),
        .counts = arena_new(scratch, most, sizeof *self->counts),
        .places = arena_new(scratch, most + WALK_STRIDE, sizeof *self->places),
        .shared_gaps = arena_new_zeroed(scratch, most, sizeof *self->shared_gaps),
        .zeros = arena_new_zeroed(scratch, most, sizeof *self->zeros),
    };
    return run_status(scratch->run) == DIA_OK;
}

/* Lists the columns before `end` that row i lacks, but for its own. */
static uint32_t list_gaps(const bit_matrix *matrix, uint32_t i, uint32_t end, uint32_t *gaps)
{
    uint32_t count = 0;
    for (uint32_t w = 0; w * 64 < end; w++) {
        uint64_t rest = ~matrix_row(matrix, i)[w] & (w < end / 64 ? ~0ULL : low_bits(end % 64));
        for (; rest; rest &= rest - 1) {
            gaps[count] = w * 64 + lowest_bit(rest);
            count += gaps[count] != i;
        }
    }
    return count;
}

/* As the kernel edge_triangles, through the complement: two rows have in common the columns
 * that neither lacks. */
static uint32_t count_by_gaps(spreader *self, uint32_t i)
{
    local_view *view = self->view;
    uint32_t rows = view->matrix.rows, *shared = self->shared_gaps, found = 0;
    uint32_t gaps = list_gaps(&view->matrix, i, rows, self->places);
    for (uint32_t g = 0; g < gaps; g++) {
        uint32_t count = list_gaps(&view->matrix, self->places[g], i, self->others);
        for (uint32_t k = 0; k < count; k++)
            shared[self->others[k]]++;
        view->steps.pending += words_for(i) + count;
    }
    const uint64_t *row = matrix_row(&view->matrix, i);
    for (uint32_t j = 0; j < i; j++) {
        self->others[found] = j;
        self->counts[found] = view->degrees[j] - 1 - gaps + shared[j];
        found += bit_test(row, j);
        shared[j] = 0;
    }
    view->steps.pending += i;
    return found;
}

static uint32_t count_cliques(spreader *self, uint32_t i)
{
    local_view *view = self->view;
    uint32_t rows = view->matrix.rows;
    if (rows > 256 && rows - view->degrees[i] < rows / 16)
        return count_by_gaps(self, i);
    uint32_t found = view->kernels->edge_triangles(&view->matrix, i, self->others, self->counts);
    view->steps.pending += found * view->matrix.stride;
    return found;
}

static void find_places(spreader *self, uint32_t senior, uint32_t found)
{
    local_view *view = self->view;
    const uint32_t *list = ranked_list(view->ranked, senior);
    uint32_t length = view->ranked->seniors[senior], *places = self->places;
    if (found * SEARCH_COST < length) {
        for (uint32_t k = 0; k < found; k++)
            places[k] = list_count_below(list, length, view->seniors[self->others[k]]);
        view->steps.pending += (uint64_t)found * SEARCH_COST;
        return;
    }
    const uint8_t *is_senior = self->is_senior;
    size_t at = 0;
    for (size_t k = 0; k < found;) {
        for (size_t step = 0; step < WALK_STRIDE; step++, at++) {
            places[k] = (uint32_t)at;
            k += is_senior[list[at]];
        }
    }
    view->steps.pending += at;
}

static inline void add_cliques(uint32_t *sum, uint32_t cliques, bool is_shared)
{
    if (!is_shared)
        *sum += cliques;
    else if (cliques)
        __atomic_fetch_add(sum, cliques, __ATOMIC_RELAXED);
}

static uint32_t *cliques_of(const spreader *self, uint32_t v)
{
    const profile_tables *tables = self->tables;
    return (v < tables->own_ranks ? self->own : &tables->sums)->cliques + tables->first_edge[v];
}

/* Adds up the `found` edges from row i to earlier rows, and returns the triangles on them, which
 * `on_edges` gives by place. It is one loop, since leaving a short loop costs as much as running
 * it. */
static inline uint64_t spread_row(spreader *self, uint32_t i, uint32_t found,
                                  const uint32_t *on_edges, bool is_shared)
{
    const uint32_t *triangles = self->view->triangles;
    const uint32_t *others = self->others, *counts = self->counts, *places = self->places;
    uint32_t *cliques = cliques_of(self, self->view->seniors[i]);
    senior_sums *seniors = self->seniors, mine = {0};
    uint64_t my_triangles = triangles[i], opposite = 0;
    for (uint32_t k = 0; k < found; k++) {
        uint32_t j = others[k], count = counts[k], place = places[k];
        seniors[j].clique_sides += count;
        seniors[j].opposite += my_triangles;
        mine.clique_sides += count;
        mine.opposite += triangles[j];
        opposite += on_edges[place];
        add_cliques(&cliques[place], count, is_shared);
    }
    seniors[i] = mine;
    return opposite;
}

static void prefetch_edges(const spreader *self, uint32_t v)
{
    const profile_tables *tables = self->tables;
    const uint32_t *list = ranked_list(self->view->ranked, v), *cliques = cliques_of(self, v);
    const uint32_t *triangles = tables->triangles + tables->first_edge[v];
    for (size_t line = 0; line < 4; line++) {
        __builtin_prefetch(list + 16 * line);
        __builtin_prefetch(cliques + 16 * line);
        __builtin_prefetch(triangles + 16 * line);
    }
}

/* Goes through the edges of the matrix, and returns the triangles on those that are not late. */
static uint64_t spread_rows(spreader *self, uint32_t v)
{
    const profile_tables *tables = self->tables;
    local_view *view = self->view;
    uint64_t opposite = 0;
    uint32_t rows = view->matrix.rows, late = 0;
    for (uint32_t i = 0; i < rows && !meter_stopped(&view->steps, 1); i++) {
        if (i + 2 < rows)
            prefetch_edges(self, view->seniors[i + 2]);
        uint32_t senior = view->seniors[i], found = view->degrees[i] ? count_cliques(self, i) : 0;
        self->seniors[i] = (senior_sums){0};
        if (found == 0)
            continue;
        find_places(self, senior, found);
        if (!late && !atomic_load_explicit(&tables->ceilings[senior], memory_order_acquire))
            late = tables->late[v] = rows - i;
        const uint32_t *on_edges =
            late ? self->zeros : tables->triangles + tables->first_edge[senior];
        opposite += senior < tables->own_ranks ? spread_row(self, i, found, on_edges, false)
                                               : spread_row(self, i, found, on_edges, true);
    }
    return opposite;
}

static void add_tips(spreader *self, uint32_t v, uint64_t tips)
{
    if (v < self->tables->own_ranks)
        self->own->diamonds[v].as_tip += tips;
    else if (tips)
        __atomic_fetch_add(&self->tables->sums.diamonds[v].as_tip, tips, __ATOMIC_RELAXED);
}

static void spread_view(spreader *self, uint32_t v)
{
    const local_view *view = self->view;
    uint32_t rows = view->matrix.rows, *on_edges = cliques_of(self, v);
    for (uint32_t i = 0; i < rows; i++)
        self->is_senior[view->seniors[i]] = 1;
    uint64_t tips = spread_rows(self, v) - view->edges;
    for (uint32_t i = 0; i < rows; i++) {
        uint64_t cliques = self->seniors[i].clique_sides / 2;
        self->is_senior[view->seniors[i]] = 0;
        add_cliques(&on_edges[i], (uint32_t)cliques, v >= self->tables->own_ranks);
        tips -= cliques;
        add_tips(self, view->seniors[i],
                 self->seniors[i].opposite - view->degrees[i] - 3 * cliques);
    }
    add_tips(self, v, tips);
}

static uint32_t ceiling_of(spreader *self)
{
    local_view *view = self->view;
    uint32_t rows = view->matrix.rows;
    if (view->edges < 3)
        return view->edges ? 3 : 2;
    memset(self->left, 0xFF, rows / 64 * sizeof *self->left);
    self->left[rows / 64] = low_bits(rows % 64);
    view->steps.pending += rows * words_for(rows);
    return 1 + colour_greedily(&view->matrix, self->left, rows, self->spare);
}

static void spread_ranks(void *context, unsigned worker, size_t begin, size_t end)
{
    const spreading *job = context;
    const profile_tables *tables = job->tables;
    spreader *self = &job->spreaders[worker];
    if (!self->view && !spreader_start(self, tables, worker))
        return;
    local_view *view = self->view;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        view_vertex(view, v);
        if (run_status(view->steps.run))
            break;
        uint32_t *triangles = tables->triangles + tables->first_edge[v];
        for (uint32_t i = 0; i < view->matrix.rows; i++)
            triangles[i] = view->triangles[i];
        atomic_store_explicit(&tables->ceilings[v], ceiling_of(self), memory_order_release);
        if (view->edges)
            spread_view(self, v);
    }
    meter_flush(&view->steps);
}

dia_status tables_spread(const profile_tables *tables)
{
    const count_plan *plan = tables->plan;
    dia_run *run = plan->scratch->run;
    run_phase(run, "counting");
    spreading job = {tables,
                     arena_new_zeroed(plan->scratch, run->max_threads, sizeof *job.spreaders)};
    return parallel_for_weighted(run, plan->costs, plan->ranked.vertices, PLAN_CHUNK_COST / 2,
                                 spread_ranks, &job);
}
