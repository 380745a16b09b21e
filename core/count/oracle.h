/* The reduction of Dell, Lapinskas and Meeks from approximate counting to colourful detection.
 *
 * It knows nothing of what it counts. A copy is a set of four items, and all that it may ask is
 * whether four classes of items hold a copy with one item in each. */
#ifndef CORE_COUNT_ORACLE_H
#define CORE_COUNT_ORACLE_H

#include "run/random.h"
#include "run/run.h"

#include <diamond/estimate.h>

/* Four classes of items, by number and in any order. */
typedef struct {
    const uint32_t *items[4];
    uint32_t sizes[4];
} sub_instance;

typedef struct {
    /* Returns whether there is a copy with one item in each class. No class is empty. A yes must be
     * true. A no may be false with a chance of `miss` at most, where 1 asks for one cheap try, but
     * never when each class has one item. It is called on one thread and may use the others. It
     * counts its own work, and its answer means nothing if the run has stopped. */
    bool (*holds_copy)(void *context, const sub_instance *classes, double miss,
                       random_stream *stream);
    void *context;
    bool never_misses;

    /* With 1, a copy is any four of the items below sizes[0], and the classes come from random
     * colourings. With 4, class i is drawn from the items below sizes[i] of a set of its own. */
    unsigned set_count;
    uint32_t sizes[4];
} colourful_oracle;

/* Estimates the number of copies at the seed, epsilon and delta of a checked request, and fills in
 * all of `result`. `samples` counts the oracle's calls. The witness has one item of each class, in
 * the order of the classes, and is for the caller to check. O(items) memory. A timeout
 * advises the algorithm auto, unless the run has advice already. */
dia_status oracle_estimate(dia_run *run, const colourful_oracle *oracle,
                           const dia_estimate_request *request, dia_estimation *result);

#endif
