/* Moves an installation from the embedded store to a shared one. */
#ifndef SERVER_STORE_COPY_H
#define SERVER_STORE_COPY_H

#include "base/problem.h"

typedef struct {
    uint64_t graphs, jobs;
} copy_report;

/* Copies all that the data directory at `path` holds into the database at `url`, which must have no
 * graph and no job. It is one transaction, and the directory is only read. */
bool store_copy(const char *path, const char *url, copy_report *report, problem *why);

#endif
