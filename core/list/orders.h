/* The two orders of a list. Each takes a checked request with its limit filled in, leaves at most
 * that many copies in an empty pile, unconfirmed, and returns whether there is no other. */
#ifndef CORE_LIST_ORDERS_H
#define CORE_LIST_ORDERS_H

#include "list/pile.h"

#include <diamond/list.h>

typedef enum {
    SAMPLE_CHEAPEST,
    SAMPLE_BY_DRAWS, /* whatever they cost, unless they keep repeating themselves */
    SAMPLE_BY_WALK,
} sample_method;

bool list_first(const dia_graph *graph, const dia_list_request *request, pile *into);

bool list_sample(const dia_graph *graph, const dia_list_request *request, sample_method method,
                 pile *into);

/* Returns whether a certain detection finds a copy for the request. */
bool list_has_copy(dia_run *run, const dia_graph *graph, const dia_list_request *request);

#endif
