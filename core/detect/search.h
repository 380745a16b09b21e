/* One search for a pattern, and the routines that take turns at it.
 *
 * A routine works in steps, and keeps what it needs between them in a state of its own. A step's
 * outcome and counted work depend on the graph and the request alone, never on threads or kernels,
 * so the same routine always gets there first, with the same witness. */
#ifndef CORE_DETECT_SEARCH_H
#define CORE_DETECT_SEARCH_H

#include "graph/hubs.h"

#include <diamond/detect.h>

typedef struct {
    dia_run *run;
    const dia_graph *graph;
    dia_detect_request request; /* with its defaults filled in */
    arena scratch;              /* released when the search ends */
    dia_witness witness;        /* in any order; a step that finds one writes it */

    /* Shared by the routines that probe vertices, and made on need. */
    hub_rows hubs;
    struct probe **probes; /* by worker */
} search;

typedef enum {
    STEP_GOES_ON,
    STEP_FOUND,
    STEP_CLEARED, /* there is no copy, for certain */
} step_outcome;

typedef struct {
    const char *name;
    size_t state_size; /* the state starts as zeros */

    /* Does some more work. The outcome means nothing if the run has stopped. */
    step_outcome (*step)(search *quest, void *state);
} routine;

extern const routine EXACT_ROUTINE;

/* As dia_detect, but gives up after about `most_work` steps, with neither `found` nor `certain`. */
dia_status detect_within(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                         uint64_t most_work, dia_detection *result);

#endif
