/* Lists of copies. */
#ifndef DIAMOND_LIST_H
#define DIAMOND_LIST_H

#include <diamond/pattern.h>

#define DIA_LIST_LIMIT 1000
#define DIA_MAX_LIST_LIMIT 10000000

typedef struct {
    dia_pattern pattern;
    uint64_t limit;    /* the most copies to list; default DIA_LIST_LIMIT */
    const char *order; /* "any" (the default), or "random": a uniform sample, in random order */
    uint64_t seed;
    const dia_vertex *through; /* a vertex that every copy must have; default: none */
} dia_list_request;

typedef struct {
    dia_witness *copies; /* all different; each has been checked against the graph */
    size_t count;
    bool complete; /* there is no other copy */
} dia_listing;

/* Checks a request without running it. A limit past DIA_MAX_LIST_LIMIT is DIA_INVALID, and one past
 * the run's whole budget is DIA_NO_MEMORY. Either message gives the limit that would fit. */
dia_status dia_list_check(dia_run *run, const dia_list_request *request);

/* Lists `limit` copies, or all if there are fewer. They are charged to the run's budget until
 * dia_listing_free. The same graph and request give the same list on any threads and kernels.
 * In the order "any", a shorter list is the start of a longer one, whatever the seed. */
dia_status dia_list(dia_run *run, const dia_graph *graph, const dia_list_request *request,
                    dia_listing *result);

/* Frees what dia_list left in `result`, also after a failure. */
void dia_listing_free(dia_listing *result);

#endif
