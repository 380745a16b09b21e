#include "store/sqlite_store.h"

#include "store/data_dir.h"
#include "store/sqlite_parts.h"
#include "store/sqlite_schema.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define DATABASE_FILE "diamondd.db"
#define GRAPH_FOLDER "graphs"

static void close_store(store *operations)
{
    sqlite_store *self = (sqlite_store *)operations;
    sql_close(self->database);
    if (self->graph_folder >= 0)
        close(self->graph_folder);
    free(self);
}

static bool start(sqlite_store *self, int data_dir, const char *path, problem *why)
{
    /* SQLite would take a relative path that begins with "file:" for a URI. */
    char file[PATH_MAX + sizeof "./" DATABASE_FILE];
    snprintf(file, sizeof file, "%s%s/" DATABASE_FILE, path[0] == '/' ? "" : "./", path);
    self->database = sql_open(file, why);
    if (!self->database || !sqlite_migrate(self->database, why))
        return false;
    self->graph_folder = data_dir_folder(data_dir, GRAPH_FOLDER, why);
    return self->graph_folder >= 0 && sqlite_graphs_start(self, why) &&
           sqlite_jobs_start(self, why);
}

store *sqlite_store_open(int data_dir, const char *path, problem *why)
{
    sqlite_store *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self = (sqlite_store){.operations.close = close_store, .graph_folder = -1};
    if (start(self, data_dir, path, why))
        return &self->operations;
    close_store(&self->operations);
    return NULL;
}
