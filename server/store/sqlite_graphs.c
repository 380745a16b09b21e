/* Graphs in the embedded store. The row decides whether a graph exists: its file is whole before
 * the row is added, and is removed after the row is. A crash in between leaves a file with no row,
 * which the next start sweeps away. */
#include "store/data_dir.h"
#include "store/graph_files.h"
#include "store/sqlite_parts.h"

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

static bool add_graph(store *self, dia_run *run, const graph_record *record, const dia_graph *graph,
                      problem *why)
{
    if (!graph_file_save(folder_of(self), run, record->id, graph, why))
        return false;
    sql_session *session = sql_write(database_of(self), why);
    sql_run(session, "INSERT INTO graphs (id, owner, summary, created_at) VALUES (?, ?, ?, ?)",
            WITH(TEXT(record->id), TEXT(record->owner), JSON(record->summary),
                 INTEGER(record->created_at)));
    if (sql_end(session))
        return true;
    graph_file_remove(folder_of(self), record->id);
    return false;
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
    return graph_file_load(folder_of(self), run, id, why);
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
    if (!sql_end(session))
        return false;
    graph_file_remove(folder_of(self), id);
    return true;
}

/* A file is kept unless it is surely a stray: a draft, or a graph that the database denies. */
static void remove_if_stray(void *database, int folder, const char *name)
{
    problem why = {0};
    sql_session *session = sql_read(database, &why);
    bool known = sql_integer(session, "SELECT 1 FROM graphs WHERE id = ?", WITH(TEXT(name)));
    if (sql_end(session) && !known)
        data_dir_remove_stray(NULL, folder, name);
}

bool sqlite_graphs_start(sqlite_store *self, problem *why)
{
    self->operations.add_graph = add_graph;
    self->operations.get_graph = get_graph;
    self->operations.list_graphs = list_graphs;
    self->operations.load_graph = load_graph;
    self->operations.delete_graph = delete_graph;
    return data_dir_visit(self->graph_folder, remove_if_stray, self->database, why);
}
