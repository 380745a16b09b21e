#include "store/sqlite/open.h"

#include "store/sqlite/driver.h"
#include "store/sqlite/file_shelf.h"
#include "store/sqlite/reserve.h"
#include "store/sqlite/schema.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define GRAPH_FOLDER "graphs"
#define ROW_FOLDER "rows"

typedef struct {
    store tables;
    reserve *reserve; /* or NULL */
} sqlite_store;

static void lend_reserve(store *self)
{
    reserve_lend(((sqlite_store *)self)->reserve);
}

static void take_reserve_back(store *self)
{
    reserve_take_back(((sqlite_store *)self)->reserve);
}

static void close_store(store *self)
{
    reserve_close(((sqlite_store *)self)->reserve);
    free(self);
}

static const store_kind EMBEDDED = {
    .before_removal = lend_reserve, .after_removal = take_reserve_back, .close = close_store};

static bool connect_to(store *self, int data_dir, const char *path, problem *why)
{
    self->graphs = file_shelf_open(data_dir, GRAPH_FOLDER, ID_GRAPH, why);
    self->rows = file_shelf_open(data_dir, ROW_FOLDER, ID_JOB, why);
    if (!self->graphs || !self->rows)
        return false;
    /* SQLite would take a relative path that begins with "file:" for a URI. */
    char file[PATH_MAX + sizeof "./" DATABASE_FILE];
    snprintf(file, sizeof file, "%s%s/" DATABASE_FILE, path[0] == '/' ? "" : "./", path);
    self->database = sql_open(&SQLITE_DRIVER, file, why);
    return self->database != NULL;
}

/* Has the files in `data_dir`, and the database in `path`, just as they are. */
static store *new_store(int data_dir, const char *path, const store_limits *limits, problem *why)
{
    sqlite_store *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self = (sqlite_store){.tables = {.kind = &EMBEDDED, .limits = *limits}};
    if (connect_to(&self->tables, data_dir, path, why))
        return &self->tables;
    store_close(&self->tables);
    return NULL;
}

/* A new database would hide every graph, and all the jobs, as if they had never been. */
static bool database_is_not_lost(const store *self, const char *path, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    bool is_new = sql_number(session, "PRAGMA user_version", NULL) == 0;
    bool has_graphs = false;
    if (!sql_end(session) || (is_new && !file_shelf_has_files(self->graphs, &has_graphs, why)))
        return false;
    return !has_graphs ||
           fail(why, PROBLEM_INTERNAL,
                "The data directory %s holds graphs, but its " DATABASE_FILE
                " is missing or empty. "
                "Restore that file, or move the folder " GRAPH_FOLDER " away to start afresh.",
                path);
}

/* A clean stop releases its jobs, so one that is still running now was cut off by a crash. */
static bool recover_jobs(store *self, problem *why)
{
    return queue_recover(self,
                         "SELECT " JOB_COLUMNS " FROM jobs WHERE status = 'running' AND "
                         "owner IN (SELECT owner FROM owners WHERE running > 0) LIMIT 1",
                         why);
}

/* The files come first, for removing drafts may be what makes room on a full disk. */
static bool recover(store *self, problem *why)
{
    return file_shelf_recover(self->graphs, self->database, "SELECT 1 FROM graphs WHERE id = $1",
                              why) &&
           file_shelf_recover(self->rows, self->database,
                              "SELECT 1 FROM jobs WHERE id = $1 AND status = 'succeeded'", why) &&
           recover_jobs(self, why);
}

store *sqlite_store_open(int data_dir, const char *path, const store_limits *limits, problem *why)
{
    store *self = new_store(data_dir, path, limits, why);
    if (self && file_shelf_make(self->graphs, data_dir, why) &&
        file_shelf_make(self->rows, data_dir, why) && database_is_not_lost(self, path, why) &&
        sqlite_migrate(self, why) && recover(self, why)) {
        ((sqlite_store *)self)->reserve = reserve_open(data_dir, self->database);
        return self;
    }
    store_close(self);
    return NULL;
}

store *sqlite_store_open_apart(int data_dir, const char *path, problem *why)
{
    store *self = new_store(data_dir, path, &(store_limits){0}, why);
    if (self && sqlite_migrate(self, why) && recover_jobs(self, why))
        return self;
    store_close(self);
    return NULL;
}
