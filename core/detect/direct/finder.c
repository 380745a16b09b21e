#include "detect/direct/finder.h"

#include <string.h>

/* A list this many times longer than a set is searched, not read. */
#define SEARCH_STEPS 8

/* The sets of a finder, and its queue with `odd`. */
#define FINDER_SETS 8

static subset subset_new(search *quest, uint32_t room)
{
    size_t words = block_words_for(quest->graph->vertices);
    return (subset){.bits = arena_new_zeroed(&quest->scratch, words, sizeof(uint64_t)),
                    .list = arena_new(&quest->scratch, (size_t)room + 1, sizeof(dia_vertex))};
}

static const subset *every_vertex(search *quest)
{
    uint32_t n = quest->graph->vertices;
    subset *all = arena_new(&quest->scratch, 1, sizeof *all), made = subset_new(quest, n);
    if (!all || !made.bits || !made.list)
        return NULL;
    for (dia_vertex v = 0; v < n; v++)
        made.list[v] = v;
    memset(made.bits, 0xFF, n / 64 * sizeof *made.bits);
    if (n % 64)
        made.bits[n / 64] = low_bits(n % 64);
    made.count = made.listed = n;
    *all = made;
    return all;
}

static bool is_co_pattern(dia_pattern pattern)
{
    return pattern >= DIA_CO_DIAMOND;
}

double finder_bytes(const dia_graph *graph, uint32_t room)
{
    return FINDER_SETS * (graph->vertices / 8.0 + (double)room * sizeof(dia_vertex));
}

finder *finder_new(search *quest, const subset *all, uint32_t room)
{
    finder *self = arena_new(&quest->scratch, 1, sizeof *self);
    if (!self)
        return NULL;
    size_t words = block_words_for(quest->graph->vertices);
    subset walk = subset_new(quest, room);
    *self = (finder){
        .quest = quest,
        .graph = quest->graph,
        .all = all ? all : every_vertex(quest),
        .pattern = quest->request.pattern,
        .edge = is_co_pattern(quest->request.pattern) ? APART : JOINED,
        .words = words,
        .steps = {.run = quest->run},
        .queue = walk.list,
        .odd = walk.bits,
        .marks = arena_new_zeroed(&quest->scratch, words, sizeof(uint64_t)),
    };
    subset *sets[] = {&self->among, &self->near, &self->far,  &self->rest,
                      &self->side,  &self->left, &self->right};
    for (size_t i = 0; i < sizeof sets / sizeof(subset *); i++)
        *sets[i] = subset_new(quest, room);
    return run_status(quest->run) ? NULL : self;
}

/* One question, and its answer so far. Each way to answer it returns the work that it did. */
typedef struct {
    const subset *from;
    dia_vertex x;
    relation how;
    dia_vertex *into;
    uint32_t most, count;
} question;

/* Adds `v` to the answer if it is wanted, without a branch. Returns whether the answer is full. */
static inline bool offer(question *asked, dia_vertex v, bool wanted)
{
    asked->into[asked->count] = v;
    asked->count += wanted & (v != asked->x);
    return asked->count == asked->most;
}

static inline size_t by_words(question *asked, const uint64_t *row, size_t words)
{
    const uint64_t *bits = asked->from->bits;
    uint64_t flip = asked->how == APART ? UINT64_MAX : 0;
    for (size_t block = 0; block < words; block += BLOCK_WORDS) {
        uint64_t any = 0;
        for (size_t w = block; w < block + BLOCK_WORDS; w++)
            any |= bits[w] & (row[w] ^ flip);
        for (size_t w = block; any && w < block + BLOCK_WORDS; w++) {
            for (uint64_t rest = bits[w] & (row[w] ^ flip); rest; rest &= rest - 1) {
                if (offer(asked, (dia_vertex)(w * 64 + lowest_bit(rest)), true))
                    return w + asked->count;
            }
        }
    }
    return words + asked->count;
}

static inline size_t by_bits(question *asked, const uint64_t *row)
{
    const subset from = *asked->from;
    for (uint32_t i = 0; i < from.listed; i++) {
        dia_vertex v = from.list[i];
        if (offer(asked, v, bit_test(row, v) == (asked->how == JOINED) && bit_test(from.bits, v)))
            return i + 1;
    }
    return from.listed;
}

static inline size_t by_search(question *asked, const dia_vertex *list, uint32_t degree)
{
    const subset from = *asked->from;
    for (uint32_t i = 0; i < from.listed; i++) {
        dia_vertex v = from.list[i];
        bool stands = list_contains(list, degree, v) == (asked->how == JOINED);
        if (offer(asked, v, stands && bit_test(from.bits, v)))
            return SEARCH_STEPS * ((size_t)i + 1);
    }
    return SEARCH_STEPS * (size_t)from.listed;
}

static inline size_t joined_by_list(question *asked, const dia_vertex *list, uint32_t degree)
{
    const uint64_t *bits = asked->from->bits;
    for (uint32_t i = 0; i < degree; i++) {
        if (offer(asked, list[i], bit_test(bits, list[i])))
            return i + 1;
    }
    return degree;
}

/* Counting shows most empty answers. For the others, `marks` is the row of x for a moment. */
static inline size_t apart_by_list(question *asked, const dia_vertex *list, uint32_t degree,
                                   uint64_t *marks)
{
    const subset from = *asked->from;
    uint32_t others = from.count - bit_test(from.bits, asked->x);
    for (uint32_t i = 0; i < degree; i++)
        others -= bit_test(from.bits, list[i]);
    if (others == 0)
        return degree;
    bits_set_rising(marks, list, degree);
    size_t work = by_bits(asked, marks);
    for (uint32_t i = 0; i < degree; i++)
        marks[list[i] / 64] = 0;
    return work + 3 * (size_t)degree;
}

/* Bit rows take a pass over the graph, so they wait until a fair part of it has been read. */
static void build_rows_when_due(finder *self)
{
    hub_rows *hubs = &self->quest->hubs;
    if (!hubs->built && self->work > self->graph->edges / 2)
        self->stopped |= hubs_build(hubs, &self->quest->scratch) != DIA_OK;
}

uint32_t subset_scan(finder *self, const subset *from, dia_vertex x, relation how, dia_vertex *into,
                     uint32_t most)
{
    build_rows_when_due(self);
    if (self->stopped || from->count == 0)
        return 0;
    question asked = {from, x, how, into, most, 0};
    const uint64_t *row = hub_row(&self->quest->hubs, x);
    const dia_vertex *list = graph_neighbours(self->graph, x);
    uint32_t degree = graph_degree(self->graph, x);
    size_t work;
    if (row && self->words / 4 <= from->listed)
        work = by_words(&asked, row, self->words);
    else if (row)
        work = by_bits(&asked, row);
    else if (degree / SEARCH_STEPS > from->listed)
        work = by_search(&asked, list, degree);
    else if (how == JOINED)
        work = joined_by_list(&asked, list, degree);
    else
        work = apart_by_list(&asked, list, degree, self->marks);
    finder_count(self, work + 1);
    return asked.count;
}

void subset_clear(finder *self, subset *set)
{
    if (set->listed > self->words) {
        memset(set->bits, 0, self->words * sizeof *set->bits);
    } else {
        for (uint32_t i = 0; i < set->listed; i++)
            set->bits[set->list[i] / 64] = 0;
    }
    set->count = set->listed = 0;
}

/* Makes the first `count` entries of a cleared set's list its members. */
static uint32_t adopt_list(finder *self, subset *set, uint32_t count)
{
    bits_set_rising(set->bits, set->list, count);
    finder_count(self, count);
    return set->count = set->listed = count;
}

uint32_t subset_meet(finder *self, subset *into, const subset *from, dia_vertex x, relation how)
{
    subset_clear(self, into);
    return adopt_list(self, into, subset_scan(self, from, x, how, into->list, UINT32_MAX));
}

uint32_t subset_meet_after(finder *self, subset *into, const subset *from, dia_vertex x,
                           relation how, relation by)
{
    subset_clear(self, into);
    uint32_t count = subset_scan(self, from, x, how, into->list, UINT32_MAX), kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        dia_vertex v = into->list[kept] = into->list[i];
        kept += finder_follows(self, v, x, by);
    }
    return adopt_list(self, into, kept);
}

void subset_assign(finder *self, subset *into, const dia_vertex *list, uint32_t count)
{
    subset_clear(self, into);
    memcpy(into->list, list, count * sizeof *list);
    adopt_list(self, into, count);
}

void subset_remove(subset *set, const dia_vertex *members, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        bit_clear(set->bits, members[i]);
    set->count -= count;
    if (set->count >= set->listed - set->count)
        return;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < set->listed; i++) {
        dia_vertex v = set->list[kept] = set->list[i];
        kept += bit_test(set->bits, v);
    }
    set->listed = kept;
}
