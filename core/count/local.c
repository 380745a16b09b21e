/* A triangle on the edge from v to a senior has its third vertex in one of three places:
 * among v's seniors, where it is an edge of the matrix; among v's core juniors, where two bit rows
 * meet; or among v's fringe juniors, whose lists are short. */
#include "count/local.h"

#include <string.h>

/* A matrix of up to this many words a row is packed; a larger one has whole blocks. */
#define PACKED_WORDS 4

/* Hits are gathered from many short lists before they are counted, to spare a loop for each. */
#define HIT_BATCH 1024

/* The filter stays in the first cache, where the marks of a large graph would miss the second. */
#define FILTER_SIZE 16384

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
        .degrees = arena_new(scratch, most, sizeof *view->degrees),
        .ranked = ranked,
        .kernels = kernels_of(scratch->run),
        .steps = {.run = scratch->run},
        .marks = arena_new_zeroed(scratch, ranked->vertices, sizeof *view->marks),
        .filter = arena_new_zeroed(scratch, FILTER_SIZE, sizeof *view->filter),
        .hits = arena_new(scratch, (size_t)most + HIT_BATCH, sizeof *view->hits),
    };
    return run_status(scratch->run) ? NULL : view;
}

/* Adds to the hits the entries that pass the filter, of those before `end` in the list of the
 * neighbour at `entry`. That list is sure to have one that is not. Returns the new number of hits.
 */
static inline uint32_t find_marked(local_view *view, const uint32_t *entry, uint32_t end,
                                   uint32_t count)
{
    const ranked_graph *ranked = view->ranked;
    /* Lists are visited in the order of their entries, on into the next vertex's. */
    __builtin_prefetch(&ranked->offsets[entry[RANKED_LOOKAHEAD]]);
    __builtin_prefetch(ranked_list(ranked, entry[RANKED_LOOKAHEAD / 2]));
    const uint32_t *list = ranked_list(ranked, *entry), *at = list;
    const uint8_t *filter = view->filter;
    for (uint32_t *hits = view->hits; *at < end; at++) {
        uint32_t rank = hits[count] = *at;
        count += filter[rank % FILTER_SIZE];
    }
    view->steps.pending += (uint64_t)(at - list) + 1;
    return count;
}

static void add_fringe_row(local_view *view, uint32_t i)
{
    uint32_t count = find_marked(view, &view->seniors[i], view->seniors[i], 0);
    bit_matrix matrix = view->matrix;
    uint64_t *row = matrix_row(&matrix, i), *column = matrix.words + i / 64, word = 0;
    uint32_t *triangles = view->triangles, previous = 0, degree = 0;
    for (uint32_t h = 0; h < count; h++) {
        uint32_t j = view->marks[view->hits[h]];
        if (j-- == 0)
            continue;
        degree++;
        row[j / 64] = word = (j / 64 == previous ? word : 0) | (uint64_t)1 << j % 64;
        previous = j / 64;
        column[j * matrix.stride] |= (uint64_t)1 << i % 64;
        triangles[j]++;
    }
    triangles[i] += degree;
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
        ends += view->degrees[i] = view->triangles[i];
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
    const uint32_t *list = ranked_list(view->ranked, v);
    uint32_t degree = ranked_degree(view->ranked, v);
    uint32_t i = ranked_first_fringe_junior(view->ranked, v);
    while (i < degree && !meter_stopped(&view->steps, 0)) {
        uint32_t count = 0;
        for (uint32_t lists = 0; i < degree && count < HIT_BATCH && lists < HIT_BATCH; lists++)
            count = find_marked(view, &list[i++], v, count);
        for (uint32_t h = 0; h < count; h++) {
            uint32_t mark = view->marks[view->hits[h]];
            if (mark)
                view->triangles[mark - 1]++;
        }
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
        view->filter[view->seniors[i] % FILTER_SIZE] = 1;
        view->triangles[i] = 0;
    }
    fill_matrix(view);
    if (v < view->ranked->core.rows)
        add_core_juniors(view, v);
    add_fringe_juniors(view, v);
    for (uint32_t i = 0; i < count; i++) {
        view->marks[view->seniors[i]] = 0;
        view->filter[view->seniors[i] % FILTER_SIZE] = 0;
    }
}

static uint64_t count_triangles(local_view *view, uint64_t edges)
{
    uint32_t rows = view->matrix.rows;
    if (edges < 3)
        return 0;
    /* A large matrix goes a few rows at a time, so that a cancel is not kept waiting. */
    uint32_t step = rows <= 1024 ? 1024 : TRIANGLE_ROWS;
    uint64_t cliques = 0, words_per_row = edges * (rows / 192 + 1) / rows;
    for (uint32_t first = 0; first < rows; first += step) {
        uint32_t end = first + step < rows ? first + step : rows;
        cliques += view->kernels->triangles(&view->matrix, first, end);
        if (meter_stopped(&view->steps, (end - first) * words_per_row))
            break;
    }
    return cliques;
}

/* Swaps edges and non-edges, and returns the number of paths on two of the new edges. */
static uint64_t complement(local_view *view)
{
    uint32_t rows = view->matrix.rows;
    uint64_t paths = 0;
    for (uint32_t i = 0; i < rows; i++) {
        uint64_t *row = matrix_row(&view->matrix, i), degree = rows - 1 - view->degrees[i];
        for (size_t w = 0; w < rows / 64; w++)
            row[w] = ~row[w];
        if (rows % 64)
            row[rows / 64] ^= low_bits(rows % 64);
        bit_clear(row, i);
        paths += degree * (degree - 1) / 2;
    }
    return paths;
}

uint64_t view_cliques(local_view *view)
{
    uint64_t rows = view->matrix.rows, pairs = rows * (rows - 1) / 2, absent = pairs - view->edges;
    if (rows < 3 || absent > view->edges)
        return count_triangles(view, view->edges);
    /* The triples that hold no non-edge, by inclusion and exclusion. */
    uint64_t paths = complement(view);
    return pairs * (rows - 2) / 3 - absent * (rows - 2) + paths - count_triangles(view, absent);
}
