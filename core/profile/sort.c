#include "profile/sort.h"

#include "kernel/bits.h"
#include "run/parallel.h"

#include <string.h>

#define MOST_DIGIT_BITS 11
#define ROWS_PER_BLOCK 32768

/* One pass, by the `digit_bits` bits of the key from `shift` on. */
typedef struct {
    dia_edge_diamonds *from, *to;
    size_t count;
    unsigned end_bits, digit_bits, shift;
    uint32_t *places; /* by block and digit: first how many rows, then where the next one goes */
} pass;

/* The key is the complement of `as_chord`, then u, then v. */
static inline size_t digit_of(const pass *job, const dia_edge_diamonds *row)
{
    unsigned low = 2 * job->end_bits;
    uint64_t digit = ~row->as_chord;
    if (job->shift >= low)
        digit >>= job->shift - low;
    else
        digit = digit << (low - job->shift) |
                ((uint64_t)row->u << job->end_bits | row->v) >> job->shift;
    return digit & low_bits(job->digit_bits);
}

static uint32_t *places_of(const pass *job, size_t first_row)
{
    return job->places + (first_row / ROWS_PER_BLOCK << job->digit_bits);
}

static void count_digits(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    pass job = *(const pass *)context; /* a copy, which the stores cannot alias */
    uint32_t *counts = places_of(&job, begin);
    memset(counts, 0, sizeof *counts << job.digit_bits);
    for (size_t i = begin; i < end; i++)
        counts[digit_of(&job, &job.from[i])]++;
}

static void find_places(dia_run *run, const pass *job)
{
    size_t digits = (size_t)1 << job->digit_bits;
    uint32_t next = 0;
    meter steps = {.run = run};
    for (size_t digit = 0; digit < digits; digit++) {
        for (size_t first = 0; first < job->count; first += ROWS_PER_BLOCK) {
            uint32_t *place = places_of(job, first) + digit, rows = *place;
            *place = next;
            next += rows;
        }
        if (meter_stopped(&steps, job->count / ROWS_PER_BLOCK + 1))
            break;
    }
    meter_flush(&steps);
}

static void move_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    pass job = *(const pass *)context;
    uint32_t *places = places_of(&job, begin);
    for (size_t i = begin; i < end; i++)
        job.to[places[digit_of(&job, &job.from[i])]++] = job.from[i];
}

static unsigned total_bits(dia_run *run, const dia_edge_diamonds *rows, size_t count)
{
    uint64_t any = 0;
    for (size_t first = 0; first < count && !run_stopped(run); first += ROWS_PER_BLOCK) {
        for (size_t i = first; i < smaller(first + ROWS_PER_BLOCK, count); i++)
            any |= rows[i].as_chord;
    }
    return bits_in(any);
}

dia_status sort_rows(dia_run *run, dia_edge_diamonds **rows, size_t count, unsigned end_bits)
{
    unsigned key_bits = 2 * end_bits + total_bits(run, *rows, count);
    if (count < 2 || key_bits == 0)
        return run_status(run);
    unsigned widest = (unsigned)smaller(bits_in(count) + 1, MOST_DIGIT_BITS);
    unsigned passes = (key_bits + widest - 1) / widest;
    pass job = {.from = *rows, .count = count, .end_bits = end_bits};
    job.digit_bits = (key_bits + passes - 1) / passes;
    job.to = memory_new(run, count, sizeof *job.to);
    job.places = memory_new(run, count / ROWS_PER_BLOCK + 1, sizeof *job.places << job.digit_bits);
    for (; job.shift < key_bits; job.shift += job.digit_bits) {
        run_advance(run, (double)job.shift / key_bits);
        if (parallel_for(run, count, ROWS_PER_BLOCK, count_digits, &job))
            break;
        find_places(run, &job);
        parallel_for(run, count, ROWS_PER_BLOCK, move_rows, &job);
        run_add_work(run, 2 * count);
        *rows = job.to;
        job.to = job.from;
        job.from = *rows;
    }
    memory_free(job.to);
    memory_free(job.places);
    return run_status(run);
}
