/* Where sums are dense, a window has a counter for each. Elsewhere it has a hash table, and is as
 * wide as that allows: its width follows the density of the sums, and one that overflows the table
 * is begun again, narrower. */
#include "sum4/join.h"

#include "sum4/sum_table.h"

#include <math.h>

/* The table should fit the cache, and yet take several sums from each row in one window. */
#define TABLE_LEAST_ROOM ((uint64_t)1 << 14)
#define TABLE_MOST_ROOM ((uint64_t)1 << 21)
#define TABLE_ROOM_PER_ROW 1.5
#define TABLE_AIMED_LOAD 0.75

/* Counters serve a segment in which the left sums are at most this far apart on average. A window
 * has this many for each entry of the table. */
#define DENSE_SPACING 4

/* Within a window this narrow, sums that agree modulo 2^64 are equal. */
#define WIDEST_WINDOW ((wide_sum)1 << 64)

struct joiner {
    const pairing *pairs;
    bool wants_one;
    sum_table table;
    uint64_t *counters; /* of left pairs, by their sum less `origin`; made on need */
    uint64_t origin;
    bool dense;         /* the counters are in use, and not the table */
    uint32_t *cursors;  /* by row: its first partner that is still to come */
    uint32_t *moved;    /* the cursors as they will be after this window */
    wide_sum next_left; /* the least left sum that is still to come */
    meter steps;
    arena *scratch;
};

joiner *joiner_new(const pairing *pairs, bool wants_one, arena *scratch)
{
    uint64_t room = (uint64_t)(TABLE_ROOM_PER_ROW * (double)pairs->row_count);
    room = room < TABLE_LEAST_ROOM ? TABLE_LEAST_ROOM : room;
    room = room > TABLE_MOST_ROOM ? TABLE_MOST_ROOM : room;
    room = room > pairs->pairs[SIDE_LEFT] ? pairs->pairs[SIDE_LEFT] : room;
    joiner made = {
        .pairs = pairs,
        .wants_one = wants_one,
        .table = sum_table_new((uint32_t)room, scratch),
        .cursors = arena_new(scratch, pairs->row_count, sizeof(uint32_t)),
        .moved = arena_new(scratch, pairs->row_count, sizeof(uint32_t)),
        .steps = {.run = scratch->run},
        .scratch = scratch,
    };
    joiner *self = arena_new(scratch, 1, sizeof *self);
    if (run_status(scratch->run))
        return NULL;
    *self = made;
    return self;
}

static void move_cursor(joiner *self, size_t r, uint32_t at)
{
    const pair_row *row = &self->pairs->rows[r];
    self->moved[r] = at;
    if (row->side == SIDE_LEFT && at < row->end) {
        wide_sum sum = pair_row_base(row) + self->pairs->partners[SIDE_LEFT].values[at];
        self->next_left = sum < self->next_left ? sum : self->next_left;
    }
}

static void keep_moves(joiner *self)
{
    uint32_t *spare = self->cursors;
    self->cursors = self->moved;
    self->moved = spare;
}

static void seek_all_rows(joiner *self, wide_sum sum)
{
    const pairing *pairs = self->pairs;
    self->next_left = pairs->high + 1;
    for (size_t r = 0; r < pairs->row_count && !meter_stopped(&self->steps, 1); r++) {
        const pair_row *row = &pairs->rows[r];
        move_cursor(self, r,
                    multiset_seek(&pairs->partners[row->side], row->begin, row->end,
                                  sum - pair_row_base(row), &self->steps));
    }
    keep_moves(self);
}

/* The part of a row that is still to come and within the window. */
typedef struct {
    const int64_t *values;
    const uint32_t *copies;
    uint32_t at, end;
    int64_t most;  /* value */
    uint64_t base; /* of the sums, modulo 2^64 */
} stretch;

static inline bool goes_on(const stretch *part)
{
    return part->at < part->end && part->values[part->at] <= part->most;
}

static inline uint64_t next_sum(const stretch *part)
{
    return part->base + (uint64_t)part->values[part->at];
}

/* Returns where it stopped, which is short of the stretch's end if the table is full. */
static uint32_t add_pairs(joiner *self, stretch part, uint64_t anchors)
{
    if (self->dense) {
        uint64_t *counters = self->counters;
        for (part.base -= self->origin; goes_on(&part); part.at++)
            counters[next_sum(&part)] += anchors * part.copies[part.at];
        return part.at;
    }
    sum_table table = self->table;
    while (goes_on(&part) && sum_table_add(&table, next_sum(&part), anchors * part.copies[part.at]))
        part.at++;
    self->table.used = table.used;
    return part.at;
}

/* Returns the number of left pairs that match the stretch's partners, and moves it to its end. */
static inline dia_total match_pairs(const joiner *self, stretch *part)
{
    dia_total matches = 0;
    if (self->dense) {
        for (; goes_on(part); part->at++)
            matches +=
                (dia_total)self->counters[next_sum(part) - self->origin] * part->copies[part->at];
        return matches;
    }
    for (; goes_on(part); part->at++) {
        const sum_entry *left = sum_table_find(&self->table, next_sum(part));
        if (left)
            matches += (dia_total)left->pairs * part->copies[part->at];
    }
    return matches;
}

/* Goes again over a stretch that has matched, to see where. */
static void write_first_match(joiner *self, const pair_row *row, stretch part, int64_t values[4])
{
    for (part.end = part.at + 1; match_pairs(self, &part) == 0; part.end++)
        self->steps.pending++;
    pairing_solution(self->pairs, row, part.at - 1, values, &self->steps);
}

/* Returns where it stopped. */
static uint32_t match_row(joiner *self, const pair_row *row, stretch part, findings *found)
{
    stretch rest = part;
    dia_total matches = match_pairs(self, &rest);
    if (found->count == 0 && matches)
        write_first_match(self, row, part, found->first);
    found->count += matches * row->copies;
    return rest.at;
}

static stretch stretch_of(const joiner *self, size_t r, wide_sum end)
{
    const pair_row *row = &self->pairs->rows[r];
    const multiset *partners = &self->pairs->partners[row->side];
    wide_sum base = pair_row_base(row), most = end - 1 - base;
    return (stretch){
        .values = partners->values,
        .copies = partners->copies,
        .at = self->cursors[r],
        .end = most < INT64_MIN ? 0 : row->end,
        .most = most > INT64_MAX ? INT64_MAX : (int64_t)most,
        .base = (uint64_t)base,
    };
}

static bool is_over(const joiner *self, const findings *found)
{
    return (self->wants_one && found->count) || run_status(self->steps.run);
}

/* Joins the sums that are still to come, up to `end`. Returns false if the table overflowed, and
 * then no cursor has moved. */
static bool join_window(joiner *self, wide_sum end, findings *found)
{
    const pairing *pairs = self->pairs;
    self->next_left = pairs->high + 1;
    for (size_t r = 0; r < pairs->row_count && !(self->wants_one && found->count); r++) {
        const pair_row *row = &pairs->rows[r];
        stretch part = stretch_of(self, r, end);
        uint32_t before = part.at;
        part.at = row->side == SIDE_LEFT ? add_pairs(self, part, row->copies)
                                         : match_row(self, row, part, found);
        if (meter_stopped(&self->steps, 1 + part.at - before))
            break;
        if (goes_on(&part))
            return false;
        move_cursor(self, r, part.at);
    }
    keep_moves(self);
    return true;
}

static void join_densely(joiner *self, wide_sum start, wide_sum stop, findings *found)
{
    size_t room = (size_t)DENSE_SPACING * self->table.room;
    if (!self->counters)
        self->counters = arena_new(self->scratch, room, sizeof *self->counters);
    for (; start < stop && self->counters && !is_over(self, found); start += (wide_sum)room) {
        size_t width = stop - start < (wide_sum)room ? (size_t)(stop - start) : room;
        memset(self->counters, 0, width * sizeof *self->counters);
        self->origin = (uint64_t)start;
        join_window(self, start + (wide_sum)width, found);
    }
}

/* Returns how far the table's sums lie past `least` on average. Unlike a window's width, this is
 * small where they huddle at its start. */
static double mean_offset(const sum_table *table, wide_sum least)
{
    double total = 0;
    for (uint32_t at = 1; at <= table->used; at++)
        total += (double)(table->entries[at].sum - (uint64_t)least);
    return total / table->used;
}

/* `sums` is about how many left pairs lie from `start` up to `stop`. */
static void join_by_hashing(joiner *self, wide_sum start, wide_sum stop, double sums,
                            findings *found)
{
    double room = self->table.room;
    double width = (double)(stop - start) * (sums <= room ? 1 : TABLE_AIMED_LOAD * room / sums);
    while (self->next_left < stop && !is_over(self, found)) {
        /* The width is measured from the first left sum, so that a gap costs one window. */
        wide_sum least = self->next_left, end = least + (wide_sum)width + 1;
        end = end < stop ? end : stop;
        end = end < start + WIDEST_WINDOW ? end : start + WIDEST_WINDOW;
        findings with_window = *found;
        sum_table_clear(&self->table);
        if (join_window(self, end, &with_window)) {
            double growth = fmin(TABLE_AIMED_LOAD * room / (self->table.used + 1), 16);
            width = fmin((width + 1) * growth, (double)WIDEST_WINDOW);
            *found = with_window;
            start = end;
        } else {
            width = fmin((double)(end - least) / 2, mean_offset(&self->table, least));
            self->next_left = least;
        }
    }
}

findings join_segment(joiner *self, size_t segment)
{
    findings found = {0};
    wide_sum start = pairing_segment_start(self->pairs, segment);
    wide_sum stop = pairing_segment_start(self->pairs, segment + 1);
    if (start >= stop)
        return found;
    double sums = (double)self->pairs->pairs[SIDE_LEFT] / (double)self->pairs->segments;
    self->dense = (double)(stop - start) <= DENSE_SPACING * sums;
    seek_all_rows(self, start);
    if (self->dense)
        join_densely(self, start, stop, &found);
    else
        join_by_hashing(self, start, stop, sums, &found);
    meter_flush(&self->steps);
    return found;
}
