/* The deterministic pass over all of a 4-SUM instance, in pieces that threads share. */
#ifndef CORE_SUM4_PASS_H
#define CORE_SUM4_PASS_H

#include "sum4/pairing.h"

typedef enum { PASS_COUNTS_ALL, PASS_WANTS_ONE } pass_goal;

typedef struct {
    arena *scratch;
    pass_goal goal;
    multiset sets[4]; /* by array */
    pairing pairs;
    bool has_repeats; /* a solution in one array may use a value twice */
    uint64_t cost;    /* about the work of all pieces */
    size_t done;      /* pieces */
    findings found;   /* in those */
    struct pass_worker *workers;
} sum_pass;

/* Sorts the numbers and plans the pass. O(n log n) time and O(n) memory. */
dia_status pass_start(sum_pass *pass, const dia_sum4 *numbers, pass_goal goal, arena *scratch);

/* Returns whether the pass has reached its goal, or covered everything. */
bool pass_is_over(const sum_pass *pass);

/* Does some more pieces: all that are left in a count, and in a search a share of those done, so
 * that little is wasted when one has a solution. Returns the run's status. */
dia_status pass_step(sum_pass *pass);

/* Returns about how much work pass_step will do next. */
uint64_t pass_next_work(const sum_pass *pass);

/* Takes steps until the pass is over. */
dia_status pass_finish(sum_pass *pass);

#endif
