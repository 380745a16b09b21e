#include "detect/get_z.h"

#include <math.h>

/* An entry of a list takes at least this many times as long as a word of a product. */
#define LIST_STEP_WEIGHT 3

/* Entry [P][H] is the number of ways to delete edges of H and leave P, negated if that deletes an
 * odd number. Times the subgraphs H, and summed over H, it gives the induced copies of P. */
static const int WEIGHTS[DIA_PATTERNS][DIA_PATTERNS] = {
    [DIA_DIAMOND] = {[DIA_DIAMOND] = 1, [DIA_CLIQUE] = -6},
    [DIA_CYCLE] = {[DIA_CYCLE] = 1, [DIA_DIAMOND] = -1, [DIA_CLIQUE] = 3},
    [DIA_PAW] = {[DIA_PAW] = 1, [DIA_DIAMOND] = -4, [DIA_CLIQUE] = 12},
    [DIA_CLAW] = {[DIA_CLAW] = 1, [DIA_PAW] = -1, [DIA_DIAMOND] = 2, [DIA_CLIQUE] = -4},
    [DIA_CO_CLAW] = {[DIA_CO_CLAW] = 1, [DIA_PAW] = -1, [DIA_DIAMOND] = 2, [DIA_CLIQUE] = -4},
    [DIA_PATH] =
        {[DIA_PATH] = 1, [DIA_CYCLE] = -4, [DIA_PAW] = -2, [DIA_DIAMOND] = 6, [DIA_CLIQUE] = -12},
    [DIA_CO_CYCLE] = {[DIA_CO_CYCLE] = 1,
                      [DIA_PATH] = -1,
                      [DIA_CYCLE] = 2,
                      [DIA_PAW] = 1,
                      [DIA_DIAMOND] = -2,
                      [DIA_CLIQUE] = 3},
    [DIA_CO_PAW] = {[DIA_CO_PAW] = 1,
                    [DIA_CO_CLAW] = -3,
                    [DIA_CLAW] = -3,
                    [DIA_PATH] = -2,
                    [DIA_CYCLE] = 4,
                    [DIA_PAW] = 5,
                    [DIA_DIAMOND] = -8,
                    [DIA_CLIQUE] = 12},
    [DIA_CO_DIAMOND] = {[DIA_CO_DIAMOND] = 1,
                        [DIA_CO_CYCLE] = -2,
                        [DIA_CO_PAW] = -2,
                        [DIA_CO_CLAW] = 3,
                        [DIA_CLAW] = 3,
                        [DIA_PATH] = 3,
                        [DIA_CYCLE] = -4,
                        [DIA_PAW] = -4,
                        [DIA_DIAMOND] = 5,
                        [DIA_CLIQUE] = -6},
};

unsigned z_modulus(dia_pattern pattern)
{
    int weight = WEIGHTS[pattern][DIA_CLIQUE];
    return (unsigned)(weight < 0 ? -weight : weight);
}

static tally_needs needs_of(dia_pattern pattern)
{
    return (tally_needs){.cycles = WEIGHTS[pattern][DIA_CYCLE] != 0,
                         .degrees = pattern != DIA_DIAMOND && pattern != DIA_CYCLE};
}

static unsigned combine(dia_pattern pattern, const subgraph_tally *tally, const uint32_t *sizes)
{
    wide_product subgraphs[DIA_PATTERNS] = {
        [DIA_DIAMOND] = tally->diamonds,   [DIA_CYCLE] = tally->cycles,
        [DIA_PAW] = tally->paws_twice / 2, [DIA_CLAW] = tally->claws,
        [DIA_PATH] = tally->paths,         [DIA_CO_CLAW] = tally->triangles_thrice / 3,
        [DIA_CO_PAW] = tally->wedges,
    };
    for (unsigned b = 1; b < COLOURS; b++) {
        unsigned c = b % 3 + 1, d = c % 3 + 1;
        wide_product near = tally->edges[0][b], far = tally->edges[c][d];
        subgraphs[DIA_CO_CYCLE] += near * far;
        subgraphs[DIA_CO_DIAMOND] += near * sizes[c] * sizes[d] + far * sizes[0] * sizes[b];
    }
    /* Every q divides 12, so 12 can be added to each weight to keep the sum positive. */
    wide_product sum = 0;
    for (unsigned h = 0; h < DIA_PATTERNS; h++)
        sum += subgraphs[h] * (unsigned)(WEIGHTS[pattern][h] + 12);
    return (unsigned)(sum % 12) % z_modulus(pattern);
}

/* ---- Products or lists ---- */

typedef struct {
    double pairs;    /* of vertices with different colours: each is a test of adjacency */
    double products; /* infinite if the blocks would take too much memory */
    double lists;
} work_model;

static work_model model_work(const search *quest, const double sizes[COLOURS], double volume)
{
    double size = 0, words[COLOURS], all_words = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        size += sizes[c];
        all_words += words[c] = ceil(sizes[c] / 64);
    }
    work_model work = {0};
    for (unsigned a = 0; a < COLOURS; a++) {
        for (unsigned b = 0; b < a; b++) {
            work.pairs += sizes[a] * sizes[b];
            work.products += sizes[a] * sizes[b] * (all_words - words[a] - words[b]);
        }
    }
    if (!memory_is_modest(quest->run, work.pairs / 4))
        work.products = INFINITY;
    /* As if the sample's lists were spread evenly over the graph. */
    double density = volume / size / quest->graph->vertices;
    double degree = 2 * work.pairs * density / size;
    work.lists = 2 * size + volume + size * degree * (2 + degree / 2);
    return work;
}

static bool products_are_cheaper(work_model work, double test_work)
{
    return work.pairs * test_work + work.products <= LIST_STEP_WEIGHT * work.lists;
}

/* The search's rows make tests cheap, but cost a reading of the whole graph. They are built once
 * doing without them has cost as much, so that a search among many copies never reads it all. */
static bool choose_products(z_counter *self, const coloured *classes)
{
    search *quest = self->quest;
    const double sizes[] = {classes->sizes[0], classes->sizes[1], classes->sizes[2],
                            classes->sizes[3]};
    work_model work = model_work(quest, sizes, (double)sample_volume(quest->graph, classes));
    if (!quest->rows.words && products_are_cheaper(work, 1) && search_suits_rows(quest)) {
        self->work_without_rows += work.pairs * (double)adjacency_test_work(quest);
        if (self->work_without_rows >= 2 * (double)quest->graph->edges)
            search_rows(quest);
    }
    return products_are_cheaper(work, (double)adjacency_test_work(quest));
}

unsigned get_z(z_counter *self, const coloured *classes)
{
    search *quest = self->quest;
    if (!coloured_is_complete(classes) || run_status(quest->run))
        return 0;
    dia_pattern pattern = quest->request.pattern;
    subgraph_tally tally = {0};
    if (self->method == Z_BY_CHEAPER ? choose_products(self, classes)
                                     : self->method == Z_BY_PRODUCTS)
        tally_by_products(quest, &self->products, classes, needs_of(pattern), &tally);
    else
        tally_by_lists(quest, &self->lists, classes, needs_of(pattern), &tally);
    return combine(pattern, &tally, classes->sizes);
}

double get_z_work(const search *quest, sampling_vector vector)
{
    double n = quest->graph->vertices, sizes[COLOURS], size = 0;
    if (n == 0)
        return 1;
    for (unsigned c = 0; c < COLOURS; c++)
        size += sizes[c] = n / COLOURS * sampling_chance(vector, c);
    work_model work = model_work(quest, sizes, 2 * (double)quest->graph->edges * size / n);
    double test_work = search_suits_rows(quest) ? 1 : (double)adjacency_test_work(quest);
    return 1 + size + fmin(work.pairs * test_work + work.products, work.lists);
}
