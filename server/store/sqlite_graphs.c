/* Graphs in the embedded store. The row decides whether a graph exists. Its file is a draft until
 * the row is added, and again before the row is deleted. The next start settles or removes the
 * drafts that a crash has left. */
#include "store/data_dir.h"
#include "store/drafts.h"
#include "store/sqlite_parts.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#define SELECT_GRAPHS "SELECT id, owner, position, summary, created_at FROM graphs "

static int folder_of(store *self)
{
    return ((sqlite_store *)self)->graph_folder;
}

static void read_graph(sql_session *session, sqlite3_stmt *row, graph_record *graph)
{
    int column = 0;
    sql_copy_text(row, column++, graph->id, sizeof graph->id);
    sql_copy_text(row, column++, graph->owner, sizeof graph->owner);
    graph->position = sqlite3_column_int64(row, column++);
    graph->summary = sql_new_json(session, row, column++);
    graph->created_at = sqlite3_column_int64(row, column);
}

typedef struct {
    dia_run *run;
    const dia_graph *graph;
} saving;

static bool save_graph(void *context, int file, problem *why)
{
    const saving *what = context;
    return succeeded(dia_graph_save(what->run, what->graph, file), what->run, why);
}

static bool add_graph(store *self, dia_run *run, const graph_record *record, const dia_graph *graph,
                      problem *why)
{
    if (!draft_write(folder_of(self), record->id, save_graph, &(saving){run, graph}, why))
        return false;
    sql_session *session = sql_write(database_of(self), why);
    sql_run(session, "INSERT INTO graphs (id, owner, summary, created_at) VALUES (?, ?, ?, ?)",
            WITH(TEXT(record->id), TEXT(record->owner), JSON(record->summary),
                 INTEGER(record->created_at)));
    bool added = sql_end(session);
    (added ? draft_settle : draft_remove)(folder_of(self), record->id);
    return added;
}

static bool get_graph(store *self, const char *owner, const char *id, graph_record *record,
                      problem *why)
{
    sql_session *session = sql_read(database_of(self), why);
    sqlite3_stmt *row =
        sql_run(session, SELECT_GRAPHS "WHERE id = ? AND owner = ?", WITH(TEXT(id), TEXT(owner)));
    if (row)
        read_graph(session, row, record);
    else
        fail_unknown_id(why, "graph", id);
    return sql_end(session);
}

static bool list_graphs(store *self, const store_query *query, graph_visitor *visit, void *context,
                        problem *why)
{
    sql_session *session = sql_read(database_of(self), why);
    sqlite3_stmt *row = sql_run(
        session, SELECT_GRAPHS "WHERE owner = ? AND position <= ? ORDER BY position DESC LIMIT ?",
        WITH(TEXT(query->owner), INTEGER(query->from), INTEGER(query->limit)));
    for (; row; row = sql_next(session, row)) {
        graph_record graph = {0};
        read_graph(session, row, &graph);
        if (!visit(context, &graph))
            fail_without_memory(why);
        graph_record_clear(&graph);
    }
    return sql_end(session);
}

static dia_graph *load_graph(store *self, dia_run *run, const char *id, problem *why)
{
    int file = draft_open(folder_of(self), id);
    if (file < 0) {
        if (errno == ENOENT)
            fail(why, PROBLEM_DAMAGED_GRAPH,
                 "The file of graph %s is missing. Delete the graph and upload it again.", id);
        else
            fail_with_errno(why, "open the graph's file");
        return NULL;
    }
    dia_graph *graph = NULL;
    dia_status status = dia_graph_load(run, file, &graph);
    close(file);
    if (status == DIA_DAMAGED)
        fail(why, PROBLEM_DAMAGED_GRAPH, "Graph %s cannot be loaded. %s", id, dia_run_error(run));
    return succeeded(status, run, why) ? graph : NULL;
}

static bool delete_graph(store *self, const char *owner, const char *id, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    if (!sql_integer(session, "DELETE FROM graphs WHERE id = ? AND owner = ? RETURNING 1",
                     WITH(TEXT(id), TEXT(owner))))
        fail_unknown_id(why, "graph", id);
    sqlite3_stmt *job = sql_run(session,
                                "SELECT id FROM jobs INDEXED BY jobs_by_graph_and_status "
                                "WHERE graph = ? AND status IN ('queued', 'running') LIMIT 1",
                                WITH(TEXT(id)));
    if (job)
        fail(why, PROBLEM_JOB_UNFINISHED,
             "Job %s on this graph is unfinished. Wait for it or cancel it, and then delete the "
             "graph.",
             sqlite3_column_text(job, 0));
    if (why->kind != PROBLEM_NONE)
        return sql_end(session);
    draft_unsettle(folder_of(self), id, why);
    bool deleted = sql_end(session);
    (deleted ? draft_remove : draft_settle)(folder_of(self), id);
    return deleted;
}

static void recover_file(void *database, int folder, const char *name)
{
    char id[ID_SIZE];
    snprintf(id, sizeof id, "%.*s", ID_SIZE - 1, name);
    problem why = {0};
    sql_session *session = sql_read(database, &why);
    bool known = sql_integer(session, "SELECT 1 FROM graphs WHERE id = ?", WITH(TEXT(id)));
    if (sql_end(session))
        draft_recover(folder, GRAPH_FOLDER, name, known);
}

bool sqlite_graphs_start(sqlite_store *self, problem *why)
{
    self->operations.add_graph = add_graph;
    self->operations.get_graph = get_graph;
    self->operations.list_graphs = list_graphs;
    self->operations.load_graph = load_graph;
    self->operations.delete_graph = delete_graph;
    return data_dir_visit(self->graph_folder, ID_GRAPH, recover_file, self->database, why);
}
