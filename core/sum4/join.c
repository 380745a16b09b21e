/* A window is as wide as the table allows, and its width follows the density of the sums. One that
 * overflows the table is begun again, narrower. */
#include "sum4/join.h"

#include "sum4/sum_table.h"

#include <math.h>

/* The table should fit the cache, and yet take several sums from each row in one window. */
#define TABLE_LEAST_ROOM ((uint64_t)1 << 15)
#define TABLE_MOST_ROOM ((uint64_t)1 << 21)
#define TABLE_ROOM_PER_ROW 4
#define TABLE_AIMED_LOAD 0.75

/* Within a window this narrow, sums that agree modulo 2^64 are equal. */
#define WIDEST_WINDOW ((wide_sum)1 << 64)

struct joiner {
    const pairing *pairs;
    bool wants_one;
    sum_table table;
    uint32_t *cursors;  /* by row: its first partner that is still to come */
    wide_sum next_left; /* the least left sum that is still to come */
    meter steps;
};

joiner *joiner_new(const pairing *pairs, bool wants_one, arena *scratch)
{
    uint64_t room = TABLE_ROOM_PER_ROW * pairs->row_count;
    room = room < TABLE_LEAST_ROOM ? TABLE_LEAST_ROOM : room;
    room = room > TABLE_MOST_ROOM ? TABLE_MOST_ROOM : room;
    room = room > pairs->pairs[SIDE_LEFT] ? pairs->pairs[SIDE_LEFT] : room;
    joiner made = {
        .pairs = pairs,
        .wants_one = wants_one,
        .table = sum_table_new((uint32_t)room, scratch),
        .cursors = arena_new(scratch, pairs->row_count, sizeof(uint32_t)),
        .steps = {.run = scratch->run},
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
    self->cursors[r] = at;
    if (row->side == SIDE_LEFT && at < row->end) {
        wide_sum sum = pair_row_base(row) + self->pairs->partners[SIDE_LEFT].values[at];
        self->next_left = sum < self->next_left ? sum : self->next_left;
    }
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
}

/* Adds a left row's sums, up to the partner `most`. Returns false if the table is full. */
static bool add_row(joiner *self, size_t r, int64_t most, uint32_t *cursor)
{
    const pair_row row = self->pairs->rows[r];
    const multiset partners = self->pairs->partners[SIDE_LEFT];
    sum_table table = self->table;
    uint32_t at = *cursor;
    for (; at < row.end && partners.values[at] <= most; at++) {
        if (!sum_table_add(&table, (uint64_t)row.anchor + (uint64_t)partners.values[at],
                           (uint64_t)row.copies * partners.copies[at], (uint32_t)r))
            break;
    }
    self->table.used = table.used;
    *cursor = at;
    return at == row.end || partners.values[at] > most;
}

static void write_solution(const pairing *pairs, const sum_entry *left, const pair_row *right,
                           int64_t right_partner, int64_t values[4])
{
    int64_t left_anchor = pairs->rows[left->row].anchor;
    values[pairs->places[0]] = left_anchor;
    values[pairs->places[1]] = (int64_t)(left->sum - (uint64_t)left_anchor);
    values[pairs->places[2]] = ~right->anchor;
    values[pairs->places[3]] = ~right_partner;
}

/* Looks up a right row's sums, up to the partner `most`. */
static void match_row(const joiner *self, size_t r, int64_t most, uint32_t *cursor, findings *found)
{
    const pair_row row = self->pairs->rows[r];
    const multiset partners = self->pairs->partners[SIDE_RIGHT];
    const sum_table table = self->table;
    uint64_t base = (uint64_t)pair_row_base(&row);
    uint32_t at = *cursor;
    dia_total matches = 0;
    for (; at < row.end && partners.values[at] <= most; at++) {
        const sum_entry *left = sum_table_find(&table, base + (uint64_t)partners.values[at]);
        if (!left)
            continue;
        if (matches == 0 && found->count == 0)
            write_solution(self->pairs, left, &row, partners.values[at], found->first);
        matches += (dia_total)left->pairs * partners.copies[at];
    }
    found->count += matches * row.copies;
    *cursor = at;
}

/* Joins the sums that are still to come, up to `end`. Returns false if the table overflowed. */
static bool join_window(joiner *self, wide_sum end, findings *found)
{
    const pairing *pairs = self->pairs;
    sum_table_clear(&self->table);
    self->next_left = pairs->high + 1;
    for (size_t r = 0; r < pairs->row_count; r++) {
        wide_sum bound = end - 1 - pair_row_base(&pairs->rows[r]);
        uint32_t before = self->cursors[r], at = before;
        if (bound >= INT64_MIN) {
            int64_t most = bound > INT64_MAX ? INT64_MAX : (int64_t)bound;
            if (pairs->rows[r].side == SIDE_RIGHT)
                match_row(self, r, most, &at, found);
            else if (!add_row(self, r, most, &at))
                return false;
        }
        move_cursor(self, r, at);
        if (meter_stopped(&self->steps, 1 + at - before) || (self->wants_one && found->count))
            break;
    }
    return true;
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

static double first_width(const joiner *self, wide_sum span)
{
    double sums = (double)self->pairs->pairs[SIDE_LEFT] / (double)self->pairs->segments;
    double room = self->table.room;
    return sums <= room ? (double)WIDEST_WINDOW
                        : fmax(room, (double)span * TABLE_AIMED_LOAD * room / sums);
}

findings join_segment(joiner *self, size_t segment)
{
    findings found = {0};
    wide_sum start = pairing_segment_start(self->pairs, segment);
    wide_sum stop = pairing_segment_start(self->pairs, segment + 1);
    if (start >= stop)
        return found;
    double width = first_width(self, stop - start);
    seek_all_rows(self, start);
    while (self->next_left < stop && !(self->wants_one && found.count) &&
           !run_status(self->steps.run)) {
        /* The width is measured from the first left sum, so that a gap costs one window. */
        wide_sum least = self->next_left, end = least + (wide_sum)width + 1;
        end = end < stop ? end : stop;
        end = end < start + WIDEST_WINDOW ? end : start + WIDEST_WINDOW;
        findings with_window = found;
        if (join_window(self, end, &with_window)) {
            double growth = TABLE_AIMED_LOAD * self->table.room / (self->table.used + 1);
            width = fmin((width + 1) * fmin(growth, 16), (double)WIDEST_WINDOW);
            found = with_window;
            start = end;
        } else {
            width = fmin((double)(end - least) / 2, mean_offset(&self->table, least));
            seek_all_rows(self, start);
        }
    }
    meter_flush(&self->steps);
    return found;
}
