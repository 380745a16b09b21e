/* Adding and reading graphs: a row of `graphs`, and the stored form on a shelf. */
#include "store/tables.h"

#include <unistd.h>

#define SELECT_GRAPHS "SELECT id, owner, position, summary, created_at FROM graphs "

static void read_graph(sql_row *row, graph_record *graph)
{
    int column = 0;
    sql_copy_text(row, column++, graph->id, sizeof graph->id);
    sql_copy_text(row, column++, graph->owner, sizeof graph->owner);
    graph->position = sql_integer(row, column++);
    graph->summary = sql_new_json(row, column++);
    graph->created_at = sql_integer(row, column);
}

/* ---- Adding ---- */

bool store_check_room(store *self, const char *owner, problem *why)
{
    if (self->limits.max_owner_disk == 0)
        return true;
    sql_session *session = sql_read(self->database, why);
    owner_has_room(&self->limits, owner_bytes(session, owner), RECORD_BYTES, "this graph", why);
    return sql_end(session);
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

static bool record_graph(store *self, const graph_record *graph, int64_t bytes,
                         const request_key *key, problem *why)
{
    sql_session *session = sql_write(self->database, why);
    owner_sums sums = owner_lock(session, graph->owner);
    key_take(session, graph->owner, key, graph->id, why);
    owner_has_room(&self->limits, sums.bytes, bytes, "this graph", why);
    sql_run(session,
            "INSERT INTO graphs (id, owner, summary, bytes, created_at, used_at) "
            "VALUES ($1, $2, $3, $4, $5, $5)",
            WITH(TEXT(graph->id), TEXT(graph->owner), JSON(graph->summary), INTEGER(bytes),
                 INTEGER(graph->created_at)));
    if (!self->graphs->adopt(self->graphs, session, (shelf_name){.id = graph->id}))
        fail(why, PROBLEM_STORE_AWAY, "Storing the graph took too long. Try again.");
    owner_add(session, graph->owner, (owner_sums){.bytes = bytes});
    return sql_end(session);
}

bool store_add_graph(store *self, dia_run *run, const graph_record *record, const dia_graph *graph,
                     const request_key *key, problem *why)
{
    shelf_name name = {.id = record->id};
    uint64_t size = 0;
    if (!self->graphs->write(self->graphs, run, name, save_graph, &(saving){run, graph}, &size,
                             why))
        return false;
    bool added = record_graph(self, record, RECORD_BYTES + (int64_t)size, key, why);
    self->graphs->settle(self->graphs, name, added);
    return added;
}

/* ---- Reading ---- */

bool store_get_graph(store *self, const char *owner, const char *id, graph_record *record,
                     problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session, SELECT_GRAPHS "WHERE id = $1 AND owner = $2", WITH(TEXT(id), TEXT(owner)));
    if (row)
        read_graph(row, record);
    else
        fail_unknown_id(why, "graph", id);
    return sql_end(session);
}

bool store_list_graphs(store *self, const store_query *query, graph_visitor *visit, void *context,
                       problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session,
                SELECT_GRAPHS "WHERE owner = $1 AND position <= $2 ORDER BY position DESC LIMIT $3",
                WITH(TEXT(query->owner), INTEGER(query->from), INTEGER(query->limit)));
    for (; row; row = sql_next(row)) {
        graph_record graph = {0};
        read_graph(row, &graph);
        if (!visit(context, &graph))
            fail_without_memory(why);
        graph_record_clear(&graph);
    }
    return sql_end(session);
}

dia_graph *store_load_graph(store *self, dia_run *run, const char *id, problem *why)
{
    shelf *graphs = self->graphs;
    int file = graphs->open_file(graphs, run, (shelf_name){.id = id}, why);
    if (file < 0) {
        fail(why, PROBLEM_DAMAGED_GRAPH,
             "The stored form of graph %s is missing. Delete the graph and upload it again.", id);
        return NULL;
    }
    dia_graph *graph = NULL;
    dia_status status = dia_graph_load(run, file, &graph);
    close(file);
    if (status == DIA_DAMAGED)
        fail(why, PROBLEM_DAMAGED_GRAPH, "Graph %s cannot be loaded. %s", id, dia_run_error(run));
    return succeeded(status, run, why) ? graph : NULL;
}
