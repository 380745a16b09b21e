/* One search for a pattern, and the routines that take turns at it.
 *
 * A routine works in steps, and keeps what it needs between them in a state of its own. A step's
 * outcome and counted work depend on the input and the request alone, never on threads, kernels or
 * the product's back end. So the same routine always gets there first, with the same witness. */
#ifndef CORE_DETECT_SEARCH_H
#define CORE_DETECT_SEARCH_H

#include "graph/hubs.h"
#include "kernel/product.h"
#include "run/random.h"

#include <diamond/detect.h>

typedef struct {
    dia_run *run;
    const dia_graph *graph;     /* NULL in a search among numbers */
    const void *numbers;        /* and then what its routines search */
    dia_detect_request request; /* with its defaults filled in */
    arena scratch;              /* released when the search ends */
    multiplier products;
    dia_vertex first; /* where a sweep by number starts */
    uint64_t streams; /* how many have been handed out */

    dia_witness witness; /* in any order; a step that finds one writes it */
    const char *decider; /* the routine that took the last step */
    /* The logarithm of a bound on the chance that all steps so far missed a copy. A step that is an
     * independent trial, and finds any one copy with chance p or more, adds log(1 - p). */
    double log_miss;
    double swept; /* the share of the vertices that the furthest sweep has been through */

    /* Shared by the routines, and made on need. */
    uint64_t shared_work; /* that making them took, whichever routine needed them first */
    hub_rows hubs;
    bit_matrix rows;
    struct probe **probes; /* by worker */
} search;

typedef enum {
    STEP_GOES_ON,
    STEP_FOUND,
    STEP_CLEARED, /* there is no copy, for certain */
    STEP_RETIRED, /* this routine has nothing more to try */
} step_outcome;

typedef struct {
    const char *name;
    size_t state_size; /* the state starts as zeros */

    /* Does some more work. The outcome means nothing if the run has stopped. */
    step_outcome (*step)(search *quest, void *state);

    /* Returns about how much work the next step will be, so that a long one waits until the other
     * routines have had as much. NULL if steps are short. */
    uint64_t (*next_work)(search *quest, void *state);
} routine;

/* Returns a random stream that no other step has. Steps are taken in one order, so it is the same
 * on every run with this seed. */
static inline random_stream search_stream(search *quest)
{
    return random_open(quest->request.seed, quest->streams++);
}

/* Returns whether the adjacency matrix is small, or near the size of the lists. If it is not,
 * routines work on lists or in blocks. O(1). */
bool search_suits_rows(const search *quest);

/* Returns the adjacency matrix of a graph that suits rows, or NULL if the run has failed. The first
 * call builds it, in O(n^2 / 64 + m). */
const bit_matrix *search_rows(search *quest);

/* Gives the hubs their rows. Call it once. */
dia_status search_build_hubs(search *quest);

/* Returns a worker's own probe (see probe.h), or NULL if the run has failed. */
struct probe *search_probe(search *quest, unsigned worker);

/* Starts a search, with the request's defaults filled in. Release `quest->scratch` afterwards. */
dia_status search_start(search *quest, dia_run *run, const dia_graph *graph,
                        const dia_detect_request *request);

#endif
