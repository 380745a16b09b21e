/* What the files of the embedded store share. */
#ifndef SERVER_STORE_SQLITE_PARTS_H
#define SERVER_STORE_SQLITE_PARTS_H

#include "store/sql.h"
#include "store/store.h"

#define GRAPH_FOLDER "graphs"
#define ROW_FOLDER "rows"

typedef struct {
    store operations; /* first, so that a `store *` is a `sqlite_store *` */
    sql_database *database;
    int graph_folder, row_folder;
} sqlite_store;

static inline sql_database *database_of(store *self)
{
    return ((sqlite_store *)self)->database;
}

static inline int row_folder_of(store *self)
{
    return ((sqlite_store *)self)->row_folder;
}

/* Each mends what a crash left of its part, and then fills in its part of the operations. */
bool sqlite_graphs_start(sqlite_store *self, problem *why);
bool sqlite_jobs_start(sqlite_store *self, problem *why);
bool sqlite_rows_start(sqlite_store *self, problem *why);

#endif
