/* A triangle on the edge from v to a senior has its third vertex in one of three places:
 * among v's seniors, where it is an edge of the matrix; among v's core juniors, where two bit rows
 * meet; or among v's fringe juniors, whose lists are short. */
#include "count/local.h"

#include <string.h>

/* A matrix of up to this many words a row is packed; a larger one has whole blocks. */
#define PACKED_WORDS 4

static size_t stride_for(uint32_t rows)
{
    return words_for(rows) <= PACKED_WORDS ? words_for(rows) : block_words_for(rows);
}

local_view *view_new(const ranked_graph *ranked, arena *scratch)
{
    local_view *view = arena_new(scratch, 1, sizeof *view);
    if (!view)
        return NULL;
    uint32_t most = ranked->max_seniors;
    *view = (local_view){
        .matrix = matrix_new(scratch, most, most),
        .triangles = arena_new(scratch, most, sizeof *view->triangles),
        .ranked = ranked,
        .kernels = kernels_of(scratch->run),
        .steps = {.run = scratch->run},
        .marks = arena_new_zeroed(scratch, ranked->vertices, sizeof *view->marks),
        .hits = arena_new(scratch, (size_t)most + 1, sizeof *view->hits),
    };
    return run_status(scratch->run) ? NULL : view;
}

/* Writes the places, among v's seniors, of the seniors of `u` that rank before `end`. */
static uint32_t find_marked_seniors(local_view *view, uint32_t u, uint32_t end)
{
    const uint32_t *list = ranked_list(view->ranked, u), *marks = view->marks;
    uint32_t *hits = view->hits, count = 0, length = view->ranked->seniors[u], i = 0;
    for (; i < length && list[i] < end; i++) {
        hits[count] = marks[list[i]] - 1;
        count += marks[list[i]] != 0;
    }
    view->steps.pending += i;
    return count;
}

static void add_fringe_row(local_view *view, uint32_t i)
{
    uint32_t count = find_marked_seniors(view, view->seniors[i], UINT32_MAX);
    for (uint32_t h = 0; h < count; h++) {
        uint32_t j = view->hits[h];
        bit_set(matrix_row(&view->matrix, i), j);
        bit_set(matrix_row(&view->matrix, j), i);
        view->triangles[j]++;
    }
    view->triangles[i] += count;
}

static void fill_matrix(local_view *view)
{
    const bit_matrix *core = &view->ranked->core;
    uint32_t count = view->matrix.rows;
    uint32_t in_core = list_count_below(view->seniors, count, core->rows);
    if (in_core < 2 || in_core < count || view->matrix.stride > words_for(count))
        memset(view->matrix.words, 0, count * view->matrix.stride * sizeof(uint64_t));
    if (in_core >= 2) {
        view->kernels->submatrix(core, view->seniors, in_core, &view->matrix, view->triangles);
        view->steps.pending += in_core * words_for(in_core);
    }
    for (uint32_t i = in_core ? in_core : 1; i < count && !meter_stopped(&view->steps, 1); i++)
        add_fringe_row(view, i);

    uint64_t ends = 0;
    for (uint32_t i = 0; i < count; i++)
        ends += view->triangles[i];
    view->edges = ends / 2;
}

static void add_core_juniors(local_view *view, uint32_t v)
{
    const bit_matrix *core = &view->ranked->core;
    view->kernels->count_common(matrix_row(core, v), core, v, view->seniors, view->matrix.rows,
                                view->triangles);
    view->steps.pending += view->matrix.rows * (core->stride - v / 64);
}

static void add_fringe_juniors(local_view *view, uint32_t v)
{
    const ranked_graph *ranked = view->ranked;
    const uint32_t *list = ranked_list(ranked, v);
    uint32_t degree = ranked_degree(ranked, v);
    for (uint32_t i = ranked_first_fringe_junior(ranked, v); i < degree; i++) {
        uint32_t count = find_marked_seniors(view, list[i], v);
        for (uint32_t h = 0; h < count; h++)
            view->triangles[view->hits[h]]++;
        if (meter_stopped(&view->steps, 1))
            return;
    }
}

void view_vertex(local_view *view, uint32_t v)
{
    uint32_t count = view->ranked->seniors[v];
    view->seniors = ranked_list(view->ranked, v);
    view->matrix.rows = count;
    view->matrix.stride = stride_for(count);
    view->edges = 0;
    if (count == 0)
        return;
    for (uint32_t i = 0; i < count; i++) {
        view->marks[view->seniors[i]] = i + 1;
        view->triangles[i] = 0;
    }
    fill_matrix(view);
    if (v < view->ranked->core.rows)
        add_core_juniors(view, v);
    add_fringe_juniors(view, v);
    for (uint32_t i = 0; i < count; i++)
        view->marks[view->seniors[i]] = 0;
}

uint64_t view_cliques(local_view *view)
{
    uint32_t rows = view->matrix.rows;
    if (view->edges < 3)
        return 0;
    /* A large matrix goes a few rows at a time, so that a cancel is not kept waiting. */
    uint32_t step = rows <= 1024 ? 1024 : TRIANGLE_ROWS;
    uint64_t cliques = 0, words_per_row = view->edges * (rows / 192 + 1) / rows;
    for (uint32_t first = 0; first < rows; first += step) {
        uint32_t end = first + step < rows ? first + step : rows;
        cliques += view->kernels->triangles(&view->matrix, first, end);
        if (meter_stopped(&view->steps, (end - first) * words_per_row))
            break;
    }
    return cliques;
}
