#include "sum4/pairing.h"

#include "run/random.h"

#include <stdlib.h>

/* A segment starts with a search in every row, which its pairs must pay for. */
#define SEGMENT_LEAST_PAIRS ((uint64_t)1 << 18)
#define SEGMENT_PAIRS_PER_ROW 48
#define MOST_CUTS 512
#define SAMPLES_PER_CUT 16

/* Keeps the part of a row whose sums lie from the pairing's `low` up to `high`. */
static void add_row(pairing *pairs, pair_row row, wide_sum high, meter *steps)
{
    const multiset *partners = &pairs->partners[row.side];
    wide_sum base = pair_row_base(&row);
    row.begin = multiset_seek(partners, row.begin, row.end, pairs->low - base, steps);
    row.end = multiset_seek(partners, row.begin, row.end, high + 1 - base, steps);
    pairs->pairs[row.side] += row.end - row.begin;
    if (row.begin < row.end)
        pairs->rows[pairs->row_count++] = row;
}

static wide_sum larger(wide_sum x, wide_sum y)
{
    return x > y ? x : y;
}

static wide_sum smaller(wide_sum x, wide_sum y)
{
    return x < y ? x : y;
}

static wide_sum sum_with_next(const multiset *set, uint32_t at)
{
    return (wide_sum)set->values[at] + set->values[at + 1];
}

static void lay_out_one(pairing *pairs, const multiset *set, arena *scratch, meter *steps)
{
    uint32_t size = set->size;
    if (size < 4)
        return;
    pairs->partners[SIDE_LEFT] = *set;
    pairs->partners[SIDE_RIGHT] = multiset_mirror(set, scratch);
    pairs->rows = arena_new(scratch, 2 * (size_t)size, sizeof(pair_row));
    if (run_status(scratch->run))
        return;
    pairs->low = larger(sum_with_next(set, 0), -sum_with_next(set, size - 2));
    pairs->high = -1;
    /* The other pair lies wholly on one side of the anchor, which rules out a third of all pairs or
     * more. */
    for (uint32_t i = 1; i + 1 < size && !meter_stopped(steps, 2); i++) {
        if (i >= 2)
            add_row(pairs, (pair_row){~set->values[i], set->copies[i], 0, size - 1 - i, SIDE_RIGHT},
                    smaller(pairs->high, sum_with_next(set, i - 2)), steps);
        if (i + 2 < size)
            add_row(pairs, (pair_row){set->values[i], set->copies[i], 0, i, SIDE_LEFT},
                    smaller(pairs->high, -sum_with_next(set, i + 1)), steps);
    }
}

/* Pairs the smallest set with the largest, as the paper's corollary does. The side with fewer pairs
 * is the left, and on each the smaller set gives the anchors. */
static void choose_places(size_t places[4], const multiset sets[4])
{
    size_t by_size[4] = {0};
    for (size_t i = 0; i < 4; i++) {
        size_t rank = 0;
        for (size_t j = 0; j < 4; j++)
            rank += sets[j].size < sets[i].size || (sets[j].size == sets[i].size && j < i);
        by_size[rank] = i;
    }
    uint64_t outer = (uint64_t)sets[by_size[0]].size * sets[by_size[3]].size;
    uint64_t inner = (uint64_t)sets[by_size[1]].size * sets[by_size[2]].size;
    size_t outer_at = outer <= inner ? 0 : 2, inner_at = 2 - outer_at;
    places[outer_at] = by_size[0];
    places[outer_at + 1] = by_size[3];
    places[inner_at] = by_size[1];
    places[inner_at + 1] = by_size[2];
}

static wide_sum least_sum(const multiset *x, const multiset *y)
{
    return (wide_sum)x->values[0] + y->values[0];
}

static wide_sum greatest_sum(const multiset *x, const multiset *y)
{
    return (wide_sum)x->values[x->size - 1] + y->values[y->size - 1];
}

static void lay_out_four(pairing *pairs, const multiset sets[4], arena *scratch, meter *steps)
{
    choose_places(pairs->places, sets);
    const multiset *a = &sets[pairs->places[0]], *b = &sets[pairs->places[1]];
    const multiset *c = &sets[pairs->places[2]], *d = &sets[pairs->places[3]];
    if (a->size == 0 || c->size == 0)
        return;
    pairs->partners[SIDE_LEFT] = *b;
    pairs->partners[SIDE_RIGHT] = multiset_mirror(d, scratch);
    pairs->rows = arena_new(scratch, (size_t)a->size + c->size, sizeof(pair_row));
    if (run_status(scratch->run))
        return;
    pairs->low = larger(least_sum(a, b), -greatest_sum(c, d));
    pairs->high = smaller(greatest_sum(a, b), -least_sum(c, d));
    for (uint32_t i = 0; i < a->size && !meter_stopped(steps, 1); i++)
        add_row(pairs, (pair_row){a->values[i], a->copies[i], 0, b->size, SIDE_LEFT}, pairs->high,
                steps);
    for (uint32_t i = 0; i < c->size && !meter_stopped(steps, 1); i++)
        add_row(pairs, (pair_row){~c->values[i], c->copies[i], 0, d->size, SIDE_RIGHT}, pairs->high,
                steps);
}

static int compare_sums(const void *x, const void *y)
{
    wide_sum first = *(const wide_sum *)x, second = *(const wide_sum *)y;
    return (first > second) - (first < second);
}

/* Draws one sum from each of `count` equal stretches of all pairs, and sorts them. The seed is
 * fixed, since the cuts decide only how evenly the work is shared. */
static void sample_sums(const pairing *pairs, wide_sum *sums, size_t count, meter *steps)
{
    random_stream stream = random_open(0, 0);
    uint64_t stretch = (pairs->pairs[SIDE_LEFT] + pairs->pairs[SIDE_RIGHT]) / count, passed = 0;
    const pair_row *row = pairs->rows;
    for (size_t i = 0; i < count; i++) {
        uint64_t pair = i * stretch + random_below(&stream, stretch);
        for (; pair >= passed + row->end - row->begin; row++)
            passed += row->end - row->begin;
        sums[i] =
            pair_row_base(row) + pairs->partners[row->side].values[row->begin + pair - passed];
    }
    steps->pending += pairs->row_count + count;
    qsort(sums, count, sizeof *sums, compare_sums);
}

static void cut_into_segments(pairing *pairs, arena *scratch, meter *steps)
{
    uint64_t total = pairs->pairs[SIDE_LEFT] + pairs->pairs[SIDE_RIGHT];
    uint64_t least = SEGMENT_LEAST_PAIRS + SEGMENT_PAIRS_PER_ROW * pairs->row_count;
    pairs->segments = 1;
    while (total / pairs->segments >= 2 * least)
        pairs->segments *= 2;
    size_t count = pairs->cut_count = pairs->segments < MOST_CUTS ? pairs->segments : MOST_CUTS;
    pairs->cuts = arena_new(scratch, count * SAMPLES_PER_CUT, sizeof(wide_sum));
    if (run_status(scratch->run))
        return;
    if (count > 1)
        sample_sums(pairs, pairs->cuts, count * SAMPLES_PER_CUT, steps);
    for (size_t i = 1; i < count; i++)
        pairs->cuts[i] = pairs->cuts[i * SAMPLES_PER_CUT];
    pairs->cuts[0] = pairs->low;
    pairs->cuts[count] = pairs->high + 1;
}

dia_status pairing_build(pairing *pairs, const multiset *sets, size_t set_count, arena *scratch)
{
    *pairs = (pairing){.places = {0, 1, 2, 3}, .high = -1};
    meter steps = {.run = scratch->run};
    if (set_count == 1)
        lay_out_one(pairs, sets, scratch, &steps);
    else
        lay_out_four(pairs, sets, scratch, &steps);
    cut_into_segments(pairs, scratch, &steps);
    meter_flush(&steps);
    return run_status(scratch->run);
}

wide_sum pairing_segment_start(const pairing *pairs, size_t segment)
{
    size_t parts = pairs->segments / pairs->cut_count, part = segment % parts;
    const wide_sum *cut = &pairs->cuts[segment / parts];
    return part == 0 ? cut[0] : cut[0] + (cut[1] - cut[0]) * (wide_sum)part / (wide_sum)parts;
}

void pairing_solution(const pairing *pairs, const pair_row *right, uint32_t partner,
                      int64_t values[4], meter *steps)
{
    const multiset *lefts = &pairs->partners[SIDE_LEFT];
    int64_t mirrored = pairs->partners[SIDE_RIGHT].values[partner];
    values[pairs->places[2]] = ~right->anchor;
    values[pairs->places[3]] = ~mirrored;
    for (const pair_row *row = pairs->rows; row < right && !meter_stopped(steps, 1); row++) {
        if (row->side == SIDE_RIGHT)
            continue;
        wide_sum wanted = pair_row_base(right) + mirrored - row->anchor;
        uint32_t at = multiset_seek(lefts, row->begin, row->end, wanted, steps);
        if (at < row->end && lefts->values[at] == wanted) {
            values[pairs->places[0]] = row->anchor;
            values[pairs->places[1]] = lefts->values[at];
            return;
        }
    }
}
