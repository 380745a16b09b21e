/* An embedded store, opened so that not a byte of its directory changes. SQLite writes even to
 * read, and an older schema must be migrated, so both happen to a copy of the database in $TMPDIR.
 * The files of graphs and rows are read where they are. */
#ifndef SERVER_STORE_SQLITE_SNAPSHOT_H
#define SERVER_STORE_SQLITE_SNAPSHOT_H

#include "store/store.h"

#include <limits.h>

typedef struct {
    store *store; /* to be read only */
    int data_dir, temporary;
    char temporary_path[PATH_MAX];
} sqlite_snapshot;

/* Locks the data directory at `path`, and shows it as a daemon that started there would find it.
 * The snapshot must be closed even if this fails. */
bool sqlite_snapshot_open(sqlite_snapshot *self, const char *path, problem *why);
void sqlite_snapshot_close(sqlite_snapshot *self);

#endif
