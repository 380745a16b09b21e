#include "store/sql.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define READERS 4
#define MAX_STATEMENTS 64
/* Only another program, such as a backup, can make a connection wait. */
#define BUSY_MILLISECONDS 10000

struct sql_session {
    pthread_mutex_t lock;
    sqlite3 *connection;
    problem *why;
    size_t prepared_count;
    struct {
        const char *source;
        sqlite3_stmt *statement;
    } prepared[MAX_STATEMENTS];
};

struct sql_database {
    sql_session writer;
    sql_session readers[READERS];
    atomic_uint turn;
};

static bool has_failed(const sql_session *session)
{
    return session->why->kind != PROBLEM_NONE;
}

static bool is_ok(sql_session *session, int code)
{
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return true;
    if (code == SQLITE_NOMEM)
        return fail_without_memory(session->why);
    int cause = code == SQLITE_FULL ? ENOSPC : sqlite3_system_errno(session->connection);
    if ((code == SQLITE_FULL || code == SQLITE_IOERR) && cause != 0) {
        errno = cause;
        return fail_with_errno(session->why, "use the database");
    }
    return fail(session->why, PROBLEM_INTERNAL, "The database in the data directory failed: %s.",
                sqlite3_errmsg(session->connection));
}

/* ---- Connections ---- */

static void connect_session(sql_session *session, const char *path, const char *pragmas,
                            problem *why)
{
    *session = (sql_session){.lock = PTHREAD_MUTEX_INITIALIZER, .why = why};
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    if (has_failed(session) ||
        !is_ok(session, sqlite3_open_v2(path, &session->connection, flags, NULL)))
        return;
    sqlite3_busy_timeout(session->connection, BUSY_MILLISECONDS);
    sql_script(session, pragmas);
}

static void disconnect_session(sql_session *session)
{
    for (size_t i = 0; i < session->prepared_count; i++)
        sqlite3_finalize(session->prepared[i].statement);
    sqlite3_close(session->connection);
}

sql_database *sql_open(const char *path, problem *why)
{
    sql_database *database = calloc(1, sizeof *database);
    if (!database) {
        fail_without_memory(why);
        return NULL;
    }
    connect_session(&database->writer, path,
                    "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                    "PRAGMA temp_store = MEMORY",
                    why);
    for (size_t i = 0; i < READERS; i++)
        connect_session(&database->readers[i], path, "PRAGMA query_only = ON", why);
    if (why->kind == PROBLEM_NONE)
        return database;
    sql_close(database);
    return NULL;
}

void sql_close(sql_database *database)
{
    if (!database)
        return;
    for (size_t i = 0; i < READERS; i++)
        disconnect_session(&database->readers[i]);
    disconnect_session(&database->writer);
    free(database);
}

/* ---- Sessions ---- */

static sql_session *lock_a_reader(sql_database *database)
{
    for (size_t i = 0; i < READERS; i++)
        if (pthread_mutex_trylock(&database->readers[i].lock) == 0)
            return &database->readers[i];
    sql_session *session = &database->readers[database->turn++ % READERS];
    pthread_mutex_lock(&session->lock);
    return session;
}

sql_session *sql_read(sql_database *database, problem *why)
{
    sql_session *session = lock_a_reader(database);
    session->why = why;
    return session;
}

sql_session *sql_write(sql_database *database, problem *why)
{
    sql_session *session = &database->writer;
    pthread_mutex_lock(&session->lock);
    session->why = why;
    sql_run(session, "BEGIN IMMEDIATE", NULL);
    return session;
}

static bool in_transaction(const sql_session *session)
{
    return !sqlite3_get_autocommit(session->connection);
}

bool sql_end(sql_session *session)
{
    for (size_t i = 0; i < session->prepared_count; i++)
        if (sqlite3_stmt_busy(session->prepared[i].statement))
            is_ok(session, sqlite3_reset(session->prepared[i].statement));
    if (in_transaction(session))
        sql_run(session, "COMMIT", NULL);
    if (in_transaction(session))
        sqlite3_exec(session->connection, "ROLLBACK", NULL, NULL, NULL);
    bool whole = !has_failed(session);
    pthread_mutex_unlock(&session->lock);
    return whole;
}

/* ---- Statements ---- */

static sqlite3_stmt *prepare(sql_session *session, const char *source)
{
    for (size_t i = 0; i < session->prepared_count; i++) {
        if (session->prepared[i].source == source) {
            sqlite3_reset(session->prepared[i].statement);
            return session->prepared[i].statement;
        }
    }
    if (session->prepared_count == MAX_STATEMENTS) {
        fail(session->why, PROBLEM_INTERNAL, "The store has more than MAX_STATEMENTS statements.");
        return NULL;
    }
    sqlite3_stmt *statement = NULL;
    if (!is_ok(session, sqlite3_prepare_v3(session->connection, source, -1,
                                           SQLITE_PREPARE_PERSISTENT, &statement, NULL)))
        return NULL;
    session->prepared[session->prepared_count].source = source;
    session->prepared[session->prepared_count++].statement = statement;
    return statement;
}

static int bind_json(sqlite3_stmt *statement, int index, const json_t *json)
{
    if (!json)
        return sqlite3_bind_null(statement, index);
    char *text = json_dumps(json, JSON_COMPACT);
    return text ? sqlite3_bind_text(statement, index, text, -1, free) : SQLITE_NOMEM;
}

static int bind_value(sqlite3_stmt *statement, int index, const sql_value *value)
{
    switch (value->type) {
    case SQL_INTEGER:
        return sqlite3_bind_int64(statement, index, value->integer);
    case SQL_REAL:
        return sqlite3_bind_double(statement, index, value->real);
    case SQL_JSON:
        return bind_json(statement, index, value->json);
    default:
        return sqlite3_bind_text(statement, index, value->text, -1, SQLITE_STATIC);
    }
}

sqlite3_stmt *sql_run(sql_session *session, const char *statement, const sql_value *values)
{
    sqlite3_stmt *prepared = has_failed(session) ? NULL : prepare(session, statement);
    if (!prepared)
        return NULL;
    for (int i = 0; values && values[i].type != SQL_NO_MORE; i++)
        is_ok(session, bind_value(prepared, i + 1, &values[i]));
    return sql_next(session, prepared);
}

sqlite3_stmt *sql_next(sql_session *session, sqlite3_stmt *row)
{
    if (has_failed(session))
        return NULL;
    int code = sqlite3_step(row);
    return is_ok(session, code) && code == SQLITE_ROW ? row : NULL;
}

int64_t sql_integer(sql_session *session, const char *statement, const sql_value *values)
{
    sqlite3_stmt *row = sql_run(session, statement, values);
    if (!row)
        return 0;
    int64_t integer = sqlite3_column_int64(row, 0);
    is_ok(session, sqlite3_reset(row));
    return integer;
}

void sql_script(sql_session *session, const char *statements)
{
    if (!has_failed(session))
        is_ok(session, sqlite3_exec(session->connection, statements, NULL, NULL, NULL));
}

/* ---- Columns ---- */

void sql_copy_text(sqlite3_stmt *row, int column, char *text, size_t size)
{
    const char *stored = (const char *)sqlite3_column_text(row, column);
    snprintf(text, size, "%s", stored ? stored : "");
}

char *sql_new_text(sql_session *session, sqlite3_stmt *row, int column)
{
    if (sqlite3_column_type(row, column) == SQLITE_NULL)
        return NULL;
    const char *stored = (const char *)sqlite3_column_text(row, column);
    char *text = stored ? strdup(stored) : NULL;
    if (!text)
        fail_without_memory(session->why);
    return text;
}

json_t *sql_new_json(sql_session *session, sqlite3_stmt *row, int column)
{
    if (sqlite3_column_type(row, column) == SQLITE_NULL)
        return NULL;
    json_error_t error;
    json_t *json = json_loads((const char *)sqlite3_column_text(row, column), 0, &error);
    if (!json)
        fail(session->why, PROBLEM_INTERNAL, "A record in the database cannot be read: %s.",
             error.text);
    return json;
}
