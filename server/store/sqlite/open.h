/* The embedded store: records in SQLite, and each graph in a file of its own. */
#ifndef SERVER_STORE_SQLITE_OPEN_H
#define SERVER_STORE_SQLITE_OPEN_H

#include "store/store.h"

#define DATABASE_FILE "diamondd.db"

/* Opens the store in the data directory `path`, which the caller has locked and holds open as
 * `data_dir`. Jobs that were running at a crash are queued again, or failed after MAX_CRASHES,
 * and files that no graph owns are removed. */
store *sqlite_store_open(int data_dir, const char *path, const store_limits *limits, problem *why);

/* Likewise, but its database is a copy in the folder `path`, and `data_dir` is left untouched. */
store *sqlite_store_open_apart(int data_dir, const char *path, problem *why);

#endif
