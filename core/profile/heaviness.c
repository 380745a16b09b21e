/* Every clique lies in the view of its most junior vertex, and is no larger than that vertex's
 * ceiling. The views are taken by falling ceiling: first to grow one clique in each, and then to
 * search them in full. The ceiling of the first view that is left unfinished bounds the rest. */
#include "profile/heaviness.h"

#include "count/local.h"
#include "profile/colouring.h"
#include "profile/sort.h"

#include <string.h>

#define LEAST_ALLOWANCE 20000
#define VIEW_COST 4 /* for each entry and word that a view reads */

typedef struct {
    const profile_tables *tables;
    local_view *view;
    uint64_t spent, allowance;
    uint32_t low, high;

    /* A row for each depth of the search: the seniors that could join the clique, and those of them
     * that have yet to be tried. A clique that beats `low` holds one of the latter. */
    bit_matrix candidates, branches;
    uint64_t *spare;
    uint32_t *members;
} clique_search;

/* Counts steps, and returns whether the search must end. */
static bool spend(clique_search *self, uint64_t steps)
{
    self->spent += steps;
    return meter_stopped(&self->view->steps, steps) || self->spent > self->allowance;
}

static void found_clique(clique_search *self, uint32_t size)
{
    if (size > self->low)
        self->low = size;
}

/* Returns whether a chord joins two of the rising ranks in `members`, which are a clique. */
static bool holds_chord(clique_search *self, uint32_t count)
{
    const ranked_graph *ranked = self->view->ranked;
    for (uint32_t i = 1; i < count && !run_status(self->view->steps.run); i++) {
        const uint32_t *list = ranked_list(ranked, self->members[i]);
        uint64_t first = self->tables->first_edge[self->members[i]];
        for (uint32_t at = 0, j = 0; j < i; at++) {
            if (list[at] == self->members[j] && tables_as_chord(self->tables, first + at))
                return true;
            j += list[at] == self->members[j];
        }
        spend(self, ranked->seniors[self->members[i]]);
    }
    return false;
}

/* The edge from v to senior i is no chord, so its common neighbours are the one maximal clique on
 * it. Tries that clique's part in the view, and takes it out of `untried`. */
static void try_only_clique(clique_search *self, uint32_t v, uint32_t i, uint64_t *untried)
{
    const local_view *view = self->view;
    size_t words = words_for(view->matrix.rows);
    for (size_t w = 0; w < words; w++) {
        self->spare[w] = matrix_row(&view->matrix, i)[w];
        untried[w] &= ~self->spare[w];
    }
    bit_set(self->spare, i);
    uint32_t count = bits_list(self->spare, words, self->members);
    for (uint32_t k = 0; k < count; k++)
        self->members[k] = view->seniors[self->members[k]];
    self->members[count++] = v;
    if (holds_chord(self, count))
        found_clique(self, count);
}

/* Turns to v, and leaves as the first candidates the seniors that a chord joins to v. Any clique of
 * those counts. The cliques through the other seniors are dealt with here. */
static void open_view(clique_search *self, uint32_t v)
{
    local_view *view = self->view;
    view_vertex(view, v);
    size_t words = words_for(view->matrix.rows);
    spend(self, VIEW_COST * (view->matrix.rows * words + ranked_degree(view->ranked, v)));
    uint64_t *on_chords = self->candidates.words, *untried = self->branches.words;
    memset(on_chords, 0, words * sizeof *on_chords);
    memset(untried, 0xFF, words * sizeof *untried);
    for (uint32_t i = 0; i < view->matrix.rows && !run_status(view->steps.run); i++) {
        if (tables_as_chord(self->tables, self->tables->first_edge[v] + i))
            bit_set(on_chords, i);
        else if (view->degrees[i] + 2 > self->low && bit_test(untried, i))
            try_only_clique(self, v, i, untried);
    }
}

/* Adds the candidate of highest degree to the clique until none is left. */
static void grow_clique(clique_search *self)
{
    const local_view *view = self->view;
    uint32_t *left = self->members, size = 1;
    uint32_t count = bits_list(self->candidates.words, words_for(view->matrix.rows), left);
    for (; count > 0 && !run_status(view->steps.run); size++) {
        uint32_t best = left[0], kept = 0;
        for (uint32_t k = 1; k < count; k++)
            best = view->degrees[left[k]] > view->degrees[best] ? left[k] : best;
        for (uint32_t k = 0; k < count; k++) {
            left[kept] = left[k];
            kept += bit_test(matrix_row(&view->matrix, best), left[k]);
        }
        spend(self, count);
        count = kept;
    }
    found_clique(self, size);
}

/* The clique has v and `depth` seniors. Candidates that fit in so few colours that they cannot take
 * it past `low` need no branch of their own. Returns whether the search must end. */
static bool choose_branches(clique_search *self, uint32_t depth)
{
    size_t words = words_for(self->view->matrix.rows);
    uint64_t *branches = matrix_row(&self->branches, depth), steps = 0;
    for (size_t w = 0; w < words; w++) {
        branches[w] = matrix_row(&self->candidates, depth)[w];
        steps += (popcount(branches[w]) + 1) * words;
    }
    found_clique(self, depth + 1);
    colour_greedily(&self->view->matrix, branches, self->low - depth - 1, self->spare);
    return spend(self, steps);
}

/* Adds the last branch at `depth` to the clique, or returns false if there is none. */
static bool take_branch(clique_search *self, uint32_t depth)
{
    const bit_matrix *matrix = &self->view->matrix;
    uint64_t *branches = matrix_row(&self->branches, depth);
    uint64_t *candidates = matrix_row(&self->candidates, depth);
    size_t words = words_for(matrix->rows), used = words;
    while (used > 0 && branches[used - 1] == 0)
        used--;
    if (used == 0)
        return false;
    size_t i = (used - 1) * 64 + bits_in(branches[used - 1]) - 1;
    bit_clear(branches, i);
    bit_clear(candidates, i);
    for (size_t w = 0; w < words; w++)
        matrix_row(&self->candidates, depth + 1)[w] = candidates[w] & matrix_row(matrix, i)[w];
    return true;
}

/* Branch and bound. Returns whether it has shown that the view has no clique past `low`. */
static bool search_view(clique_search *self, uint32_t ceiling)
{
    uint32_t depth = 0;
    bool out_of_steps = choose_branches(self, depth);
    while (self->low < smaller(ceiling, self->high)) {
        if (out_of_steps)
            return false;
        if (take_branch(self, depth))
            out_of_steps = choose_branches(self, ++depth);
        else if (depth-- == 0)
            break;
    }
    return true;
}

/* A view is a row with its rank in `u`, and its ceiling in `as_chord`. */
static void search_views(clique_search *self, const dia_edge_diamonds *views, size_t count)
{
    dia_run *run = self->view->steps.run;
    for (size_t k = 0; k < count && self->low < smaller(views[k].as_chord, self->high); k++) {
        open_view(self, views[k].u);
        if (run_status(run))
            return;
        grow_clique(self);
        if (self->spent > self->allowance / 2)
            break;
    }
    for (size_t k = 0; k < count && self->low < smaller(views[k].as_chord, self->high); k++) {
        uint32_t ceiling = (uint32_t)views[k].as_chord;
        open_view(self, views[k].u);
        if (run_status(run) || !search_view(self, ceiling)) {
            self->high = (uint32_t)smaller(ceiling, self->high);
            return;
        }
    }
    self->high = self->low;
}

/* Every vertex of a maximal clique on a chord is in a diamond, so other vertices need no look. */
static size_t list_views(const profile_tables *tables, dia_edge_diamonds *views)
{
    size_t count = 0;
    meter steps = {.run = tables->plan->scratch->run};
    for (uint32_t v = 0; v < tables->plan->ranked.vertices && !meter_stopped(&steps, 1); v++) {
        rank_diamonds diamonds = tables->sums.diamonds[v];
        uint32_t ceiling = atomic_load_explicit(&tables->ceilings[v], memory_order_relaxed);
        if (ceiling > 3 && (diamonds.as_chord || diamonds.as_tip))
            views[count++] = (dia_edge_diamonds){.u = v, .as_chord = ceiling};
    }
    meter_flush(&steps);
    return count;
}

uint64_t heaviness_allowance(const profile_tables *tables)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    uint64_t pairs = 0;
    for (uint32_t v = 0; v < ranked->vertices; v++)
        pairs += (uint64_t)ranked->seniors[v] * (ranked->seniors[v] + 8);
    return LEAST_ALLOWANCE + pairs / 64;
}

dia_status heaviness_bound(const profile_tables *tables, uint64_t allowance,
                           dia_diamond_profile *result)
{
    const ranked_graph *ranked = &tables->plan->ranked;
    arena *scratch = tables->plan->scratch;
    dia_run *run = scratch->run;
    /* A chord lies in a triangle. */
    result->heaviness_low = result->chords ? 3 : 0;
    if (result->heaviness_low == result->heaviness_high)
        return run_status(run);

    run_phase(run, "bounding");
    uint32_t most = ranked->max_seniors;
    clique_search search = {
        .tables = tables,
        .view = view_new(ranked, scratch),
        .allowance = allowance,
        .low = result->heaviness_low,
        .high = result->heaviness_high,
        .candidates = matrix_new(scratch, most + 1, most),
        .branches = matrix_new(scratch, most + 1, most),
        .spare = arena_new(scratch, words_for(most), sizeof *search.spare),
        .members = arena_new(scratch, (size_t)most + 1, sizeof *search.members),
    };
    dia_edge_diamonds *views = memory_new(run, ranked->vertices, sizeof *views);
    size_t count = run_status(run) ? 0 : list_views(tables, views);
    if (sort_rows(run, &views, count, 0) == DIA_OK) {
        search_views(&search, views, count);
        meter_flush(&search.view->steps);
        result->heaviness_low = search.low;
        result->heaviness_high = search.high;
    }
    memory_free(views);
    return run_status(run);
}
