#include "store/sqlite_store.h"

#include "store/data_dir.h"
#include "store/sqlite_parts.h"
#include "store/sqlite_schema.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define DATABASE_FILE "diamondd.db"

static void close_store(store *operations)
{
    sqlite_store *self = (sqlite_store *)operations;
    sql_close(self->database);
    if (self->graph_folder >= 0)
        close(self->graph_folder);
    if (self->row_folder >= 0)
        close(self->row_folder);
    free(self);
}

static void count_file(void *count, int folder, const char *name)
{
    (void)folder;
    (void)name;
    ++*(size_t *)count;
}

/* A new database would hide every graph, and all the jobs, as if they had never been. */
static bool database_is_not_lost(const sqlite_store *self, const char *path, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    bool is_new = sql_integer(session, "PRAGMA user_version", NULL) == 0;
    size_t files = 0;
    if (!sql_end(session) ||
        (is_new && !data_dir_visit(self->graph_folder, ID_GRAPH, count_file, &files, why)))
        return false;
    return files == 0 ||
           fail(why, PROBLEM_INTERNAL,
                "The data directory %s holds graphs, but its " DATABASE_FILE
                " is missing or empty. "
                "Restore that file, or move the folder " GRAPH_FOLDER " away to start afresh.",
                path);
}

static bool start(sqlite_store *self, int data_dir, const char *path, problem *why)
{
    self->graph_folder = data_dir_folder(data_dir, GRAPH_FOLDER, why);
    self->row_folder = data_dir_folder(data_dir, ROW_FOLDER, why);
    if (self->graph_folder < 0 || self->row_folder < 0)
        return false;
    /* SQLite would take a relative path that begins with "file:" for a URI. */
    char file[PATH_MAX + sizeof "./" DATABASE_FILE];
    snprintf(file, sizeof file, "%s%s/" DATABASE_FILE, path[0] == '/' ? "" : "./", path);
    self->database = sql_open(file, why);
    return self->database && database_is_not_lost(self, path, why) &&
           sqlite_migrate(self->database, why) && sqlite_graphs_start(self, why) &&
           sqlite_jobs_start(self, why) && sqlite_rows_start(self, why);
}

store *sqlite_store_open(int data_dir, const char *path, problem *why)
{
    sqlite_store *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self = (sqlite_store){.operations.close = close_store, .graph_folder = -1, .row_folder = -1};
    if (start(self, data_dir, path, why))
        return &self->operations;
    close_store(&self->operations);
    return NULL;
}
