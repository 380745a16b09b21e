/* The candidates of each pattern but the diamond: as few as cheap knowledge of the degrees can make
 * them. Each belongs to a vertex v, its anchor. Seniors are those of sampler.h. */
#ifndef CORE_COUNT_CANDIDATES_H
#define CORE_COUNT_CANDIDATES_H

#include "count/sampler.h"

/* What is known of the vertex in hand. The arrays are filled only before a draw. */
typedef struct {
    const hub_rows *hubs;
    const uint8_t *classes;
    dia_vertex v;
    uint32_t degree, seniors;
    double tilt;             /* the sum over its seniors */
    uint32_t *senior_places; /* in its list */
    double *tilts_up_to;     /* by senior: the sum up to and with it */
    random_stream *stream;
} anchor;

typedef struct {
    uint32_t least_degree; /* of a vertex that has candidates */

    /* The weight of a senior of this degree, where seniors are not drawn evenly. Else NULL. */
    double (*tilt)(uint32_t degree);

    /* Returns the number of candidates at a vertex. */
    double (*count)(const anchor *at);

    /* Draws one of them evenly. If it is a copy, writes its other three vertices and returns true.
     */
    bool (*draw)(anchor *at, dia_vertex others[3]);
} candidate_set;

extern const candidate_set CANDIDATES[DIA_PATTERNS];

#endif
