#include "sum4/multiset.h"

#define FEW_NUMBERS 48
#define DIGITS 256
#define SIGN_BIT ((uint64_t)1 << 63)

static void sort_few(int64_t *values, size_t length, meter *steps)
{
    for (size_t next = 1; next < length; next++) {
        int64_t moved = values[next];
        size_t at = next;
        for (; at > 0 && values[at - 1] > moved; at--)
            values[at] = values[at - 1];
        values[at] = moved;
        steps->pending += next - at + 1;
    }
}

static size_t digit_of(int64_t value, unsigned shift)
{
    return (((uint64_t)value ^ SIGN_BIT) >> shift) % DIGITS;
}

static void sort_by_digit(const int64_t *from, int64_t *to, size_t length, unsigned shift,
                          meter *steps)
{
    uint32_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < length; i++) {
        starts[digit_of(from[i], shift) + 1]++;
        if (meter_stopped(steps, 1))
            return;
    }
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < length && !meter_stopped(steps, 1); i++)
        to[starts[digit_of(from[i], shift)]++] = from[i];
}

/* A radix sort that passes over the bytes in which all numbers agree. Returns where the sorted
 * numbers are: in `values` or in `spare`. */
static int64_t *sort_many(int64_t *values, int64_t *spare, size_t length, uint64_t differing,
                          meter *steps)
{
    for (unsigned shift = 0; shift < 64 && !run_status(steps->run); shift += 8) {
        if ((differing >> shift) % DIGITS == 0)
            continue;
        sort_by_digit(values, spare, length, shift, steps);
        int64_t *sorted = spare;
        spare = values;
        values = sorted;
    }
    return values;
}

/* `sorted` may be the set's own values. */
static void merge_equal(multiset *set, const int64_t *sorted, size_t length, meter *steps)
{
    for (size_t i = 0; i < length && !meter_stopped(steps, 1); i++) {
        if (set->size == 0 || sorted[i] != set->values[set->size - 1]) {
            set->values[set->size] = sorted[i];
            set->copies[set->size++] = 0;
        }
        if (++set->copies[set->size - 1] > set->most_copies)
            set->most_copies++;
    }
}

static multiset multiset_new(size_t room, arena *scratch)
{
    return (multiset){.values = arena_new(scratch, room, sizeof(int64_t)),
                      .copies = arena_new(scratch, room, sizeof(uint32_t))};
}

multiset multiset_build(const int64_t *numbers, size_t length, arena *scratch)
{
    dia_run *run = scratch->run;
    multiset set = multiset_new(length, scratch);
    int64_t *spare = length > FEW_NUMBERS ? memory_new(run, length, sizeof *spare) : NULL;
    meter steps = {.run = run};
    uint64_t differing = 0;
    for (size_t i = 0; i < length && !run_status(run) && !meter_stopped(&steps, 1); i++) {
        set.values[i] = numbers[i];
        differing |= (uint64_t)(numbers[i] ^ numbers[0]);
    }
    const int64_t *sorted = set.values;
    if (spare)
        sorted = sort_many(set.values, spare, length, differing, &steps);
    else if (!run_status(run))
        sort_few(set.values, length, &steps);
    if (!run_status(run))
        merge_equal(&set, sorted, length, &steps);
    memory_free(spare);
    meter_flush(&steps);
    return run_status(run) ? (multiset){0} : set;
}

multiset multiset_mirror(const multiset *set, arena *scratch)
{
    multiset mirror = multiset_new(set->size, scratch);
    if (run_status(scratch->run))
        return (multiset){0};
    meter steps = {.run = scratch->run};
    for (; mirror.size < set->size && !meter_stopped(&steps, 1); mirror.size++) {
        mirror.values[mirror.size] = ~set->values[set->size - 1 - mirror.size];
        mirror.copies[mirror.size] = set->copies[set->size - 1 - mirror.size];
    }
    meter_flush(&steps);
    mirror.most_copies = set->most_copies;
    return mirror;
}
