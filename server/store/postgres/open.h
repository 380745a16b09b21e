/* The shared store: everything in one PostgreSQL, for any number of replicas. */
#ifndef SERVER_STORE_POSTGRES_OPEN_H
#define SERVER_STORE_POSTGRES_OPEN_H

#include "store/store.h"

typedef struct {
    const char *url;    /* it must last */
    int scratch_folder; /* likewise; graphs and rows pass through it */
    unsigned lease_seconds;
} postgres_options;

/* Connects, and makes or migrates the tables. The database must be there now. Later on, operations
 * fail with PROBLEM_STORE_AWAY while it is not. One that failed so may yet have taken effect. */
store *postgres_store_open(const postgres_options *options, const store_limits *limits,
                           problem *why);

#endif
