/* One pass of the reduction: a weighted list of sub-instances, halved and trimmed until each is a
 * single copy. Halving keeps the list's weighted number of copies, and trimming keeps its mean, so
 * the weights that remain add up to an unbiased estimate. */
#ifndef CORE_COUNT_ORACLE_LIST_H
#define CORE_COUNT_ORACLE_LIST_H

#include "count/oracle.h"

#define LONGEST_TRIMMED_LIST 64

typedef struct {
    dia_run *run;
    const colourful_oracle *oracle;
    random_stream stream;
    double miss;             /* allowed of a "no" that drops a sub-instance */
    unsigned trimmed_length; /* what a trim leaves of the list: from 1 to LONGEST_TRIMMED_LIST */
    uint64_t calls;
    bool trimmed; /* by any pass so far */
    bool has_witness;
    dia_witness witness;
} reduction;

/* Asks the oracle, unless a class is empty or the run has stopped. */
bool reduction_ask(reduction *self, const sub_instance *classes, double miss);

/* Coarse: returns a rough estimate, of 1 or more, of the copies in classes that hold one. The items
 * of each class are in random order. O(log n) calls of one try each. */
double reduction_coarse(reduction *self, const sub_instance *classes);

/* Returns an estimate of the copies in `classes`, whose items are in random order. It is unbiased
 * but for the oracle's misses, which lose a share of `miss` for each halving at most. */
double reduction_pass(reduction *self, const sub_instance *classes);

#endif
