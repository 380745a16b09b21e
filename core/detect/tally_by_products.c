#include "detect/tally_by_products.h"

#include "run/parallel.h"

#define COLOUR_PAIRS 6

/* Tiles of fewer entries than this, all together, are not worth a second thread. */
#define ENTRIES_PER_CHUNK 50000

/* Two colours a and b, and then the other two. */
typedef struct {
    unsigned a, b, c, d;
} colour_pair;

static const colour_pair PAIRS[COLOUR_PAIRS] = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2},
                                                {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}};

typedef struct tile_worker {
    subgraph_tally tally;
    uint32_t common_c[PRODUCT_TILE * PRODUCT_TILE], common_d[PRODUCT_TILE * PRODUCT_TILE];
} tile_worker;

typedef struct {
    search *quest;
    const coloured *classes;
    tally_needs needs;
    tile_worker **workers;
    bit_matrix blocks[COLOURS][COLOURS]; /* A_ab */
    colour_degrees *degrees[COLOURS];
    size_t first_tile[COLOUR_PAIRS + 1];
} tiled_job;

/* A part of A_ab. */
typedef struct {
    colour_pair colours;
    size_t top, left, height, width;
} tile;

static size_t tiles_for(size_t items)
{
    return (items + PRODUCT_TILE - 1) / PRODUCT_TILE;
}

static tile tile_at(const tiled_job *job, size_t number)
{
    size_t pair = 0;
    while (number >= job->first_tile[pair + 1])
        pair++;
    number -= job->first_tile[pair];
    size_t rows = job->classes->sizes[PAIRS[pair].a], columns = job->classes->sizes[PAIRS[pair].b];
    size_t top = number / tiles_for(columns) * PRODUCT_TILE;
    size_t left = number % tiles_for(columns) * PRODUCT_TILE;
    return (tile){PAIRS[pair], top, left, smaller(rows - top, PRODUCT_TILE),
                  smaller(columns - left, PRODUCT_TILE)};
}

/* ---- The blocks ---- */

uint64_t adjacency_test_work(const search *quest)
{
    uint64_t degree = 2 * quest->graph->edges / ((uint64_t)quest->graph->vertices + 1);
    return quest->rows.words ? 1 : 64 - (uint64_t)__builtin_clzll(degree + 2);
}

/* Returns which of up to 64 vertices are neighbours of `u`. */
static uint64_t adjacent_among(const search *quest, dia_vertex u, const dia_vertex *others,
                               size_t count)
{
    uint64_t word = 0;
    if (quest->rows.words) {
        const uint64_t *row = matrix_row(&quest->rows, u);
        for (size_t j = count; j-- > 0;)
            word = 2 * word + bit_test(row, others[j]);
    } else {
        for (size_t j = count; j-- > 0;)
            word = 2 * word + dia_graph_has_edge(quest->graph, u, others[j]);
    }
    return word;
}

/* Fills up to 64 by 64 bits of A_ab, and their mirror image in A_ba. */
static void fill_square(const tiled_job *job, colour_pair colours, size_t top, size_t left)
{
    const bit_matrix *block = &job->blocks[colours.a][colours.b];
    const bit_matrix *mirror = &job->blocks[colours.b][colours.a];
    size_t height = smaller(block->rows - top, 64), width = smaller(mirror->rows - left, 64);
    for (size_t j = 0; j < width; j++)
        matrix_row(mirror, left + j)[top / 64] = 0;
    for (size_t i = top; i < top + height; i++) {
        uint64_t word = adjacent_among(job->quest, job->classes->items[colours.a][i],
                                       job->classes->items[colours.b] + left, width);
        matrix_row(block, i)[left / 64] = word;
        for (; word; word &= word - 1)
            bit_set(matrix_row(mirror, left + lowest_bit(word)), i);
    }
}

static void fill_tiles(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const tiled_job *job = context;
    uint64_t tests = 0;
    for (size_t number = begin; number < end; number++) {
        tile part = tile_at(job, number);
        for (size_t i = 0; i < part.height; i += 64) {
            for (size_t j = 0; j < part.width; j += 64)
                fill_square(job, part.colours, part.top + i, part.left + j);
        }
        tests += part.height * part.width;
    }
    run_add_work(job->quest->run, tests * adjacency_test_work(job->quest));
}

static dia_status lay_out(tiled_job *job, product_workspace *space)
{
    const uint32_t *sizes = job->classes->sizes;
    size_t all = coloured_size(job->classes), total = 0;
    for (unsigned b = 0; b < COLOURS; b++)
        total += (all - sizes[b]) * words_for(sizes[b]);
    arena *scratch = &job->quest->scratch;
    uint64_t *words = reusable_take(&space->words, scratch, total, sizeof *words);
    colour_degrees *degrees = reusable_take(&space->degrees, scratch, all, sizeof *degrees);
    if (!space->workers)
        space->workers = arena_new_zeroed(scratch, scratch->run->max_threads, sizeof(void *));
    if (!words || !degrees || !space->workers)
        return run_status(scratch->run);

    job->workers = space->workers;
    for (unsigned a = 0; a < COLOURS; a++) {
        job->degrees[a] = degrees;
        degrees += sizes[a];
        for (unsigned b = 0; b < COLOURS; b++) {
            job->blocks[a][b] = (bit_matrix){words, sizes[a], a == b ? 0 : words_for(sizes[b])};
            words += sizes[a] * job->blocks[a][b].stride;
        }
    }
    for (size_t pair = 0; pair < COLOUR_PAIRS; pair++)
        job->first_tile[pair + 1] = job->first_tile[pair] + tiles_for(sizes[PAIRS[pair].a]) *
                                                                tiles_for(sizes[PAIRS[pair].b]);
    return run_status(scratch->run);
}

static void tally_class(const tiled_job *job, unsigned a, subgraph_tally *tally, meter *steps)
{
    for (uint32_t i = 0; i < job->classes->sizes[a]; i++) {
        colour_degrees degrees = {{0}};
        size_t read = 0;
        for (unsigned b = 0; b < COLOURS; b++) {
            const bit_matrix *block = &job->blocks[a][b];
            for (size_t w = 0; w < block->stride; w++)
                degrees.in[b] += popcount(matrix_row(block, i)[w]);
            read += block->stride;
        }
        job->degrees[a][i] = degrees;
        tally_vertex(tally, job->classes, a, &degrees);
        if (meter_stopped(steps, read))
            return;
    }
}

/* ---- The products ---- */

static void multiply(const tiled_job *job, unsigned worker, tile part, unsigned through,
                     uint32_t *entries)
{
    product task = {matrix_band(&job->blocks[part.colours.a][through], part.top, part.height),
                    matrix_band(&job->blocks[part.colours.b][through], part.left, part.width),
                    job->classes->sizes[through], NULL, part.width};
    task.entries = entries;
    product_tile(&job->quest->products, worker, &task);
}

/* Returns how many edges the tile has. */
static uint64_t tally_edges(const tiled_job *job, tile part, tile_worker *mine)
{
    colour_pair colours = part.colours;
    subgraph_tally tally = mine->tally; /* a copy can stay in registers */
    uint64_t edges = 0;
    for (size_t i = 0; i < part.height; i++) {
        const uint64_t *row =
            matrix_row(&job->blocks[colours.a][colours.b], part.top + i) + part.left / 64;
        for (size_t w = 0; w < words_for(part.width); w++) {
            for (uint64_t rest = row[w]; rest; rest &= rest - 1, edges++) {
                size_t j = w * 64 + lowest_bit(rest), entry = i * part.width + j;
                tally_edge(&tally, job->needs, job->classes,
                           (coloured_edge){colours.c, colours.d, mine->common_c[entry],
                                           mine->common_d[entry],
                                           &job->degrees[colours.a][part.top + i],
                                           &job->degrees[colours.b][part.left + j]});
            }
        }
    }
    mine->tally = tally;
    return edges;
}

/* Each cycle is counted at the diagonal that has colour 0. Returns how many pairs it read. */
static uint64_t tally_cycles(tile part, tile_worker *mine)
{
    size_t pairs = part.colours.a == 0 ? part.height * part.width : 0;
    wide_product cycles = 0;
    for (size_t entry = 0; entry < pairs; entry++) {
        uint64_t through_pair = (uint64_t)mine->common_c[entry] * mine->common_d[entry];
        cycles += through_pair;
    }
    mine->tally.cycles += cycles;
    return pairs;
}

static tile_worker *worker_of(const tiled_job *job, unsigned worker)
{
    if (!job->workers[worker]) {
        job->workers[worker] = arena_new(&job->quest->scratch, 1, sizeof(tile_worker));
        if (job->workers[worker])
            job->workers[worker]->tally = (subgraph_tally){0};
    }
    return job->workers[worker];
}

static void tally_tiles(void *context, unsigned worker, size_t begin, size_t end)
{
    const tiled_job *job = context;
    tile_worker *mine = worker_of(job, worker);
    uint64_t read = 0;
    for (size_t number = begin; mine && number < end; number++) {
        tile part = tile_at(job, number);
        multiply(job, worker, part, part.colours.c, mine->common_c);
        multiply(job, worker, part, part.colours.d, mine->common_d);
        read += tally_edges(job, part, mine) + (job->needs.cycles ? tally_cycles(part, mine) : 0);
    }
    run_add_work(job->quest->run, read);
}

static void collect(subgraph_tally *total, subgraph_tally *part)
{
    total->diamonds += part->diamonds;
    total->cycles += part->cycles;
    total->paws_twice += part->paws_twice;
    total->triangles_thrice += part->triangles_thrice;
    total->paths += part->paths;
    *part = (subgraph_tally){0};
}

static size_t tiles_per_chunk(const tiled_job *job)
{
    uint64_t entries = 1;
    for (size_t pair = 0; pair < COLOUR_PAIRS; pair++)
        entries +=
            (uint64_t)job->classes->sizes[PAIRS[pair].a] * job->classes->sizes[PAIRS[pair].b];
    return ENTRIES_PER_CHUNK * job->first_tile[COLOUR_PAIRS] / entries + 1;
}

void tally_by_products(search *quest, product_workspace *space, const coloured *classes,
                       tally_needs needs, subgraph_tally *tally)
{
    dia_run *run = quest->run;
    tiled_job job = {.quest = quest, .classes = classes, .needs = needs};
    if (lay_out(&job, space))
        return;
    size_t tiles = job.first_tile[COLOUR_PAIRS], grain = tiles_per_chunk(&job);
    parallel_for(run, tiles, grain, fill_tiles, &job);
    meter steps = {.run = run};
    for (unsigned a = 0; a < COLOURS && needs.degrees && !run_status(run); a++)
        tally_class(&job, a, tally, &steps);
    meter_flush(&steps);
    parallel_for(run, tiles, grain, tally_tiles, &job);
    for (unsigned worker = 0; worker < run->max_threads; worker++) {
        if (job.workers[worker])
            collect(tally, &job.workers[worker]->tally);
    }
}
