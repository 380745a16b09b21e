/* A session is a connection under its lock, which is held from sql_read or sql_write to sql_end.
 * Those that read are apart from those that write, so that a read never waits for a sync. */
#include "store/sql_driver.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct sql_session {
    pthread_mutex_t lock;
    const sql_driver *driver;
    sql_connection *connection;
    problem *why;
};

struct sql_database {
    const sql_driver *driver;
    atomic_uint turn;
    size_t session_count;
    sql_session sessions[]; /* the writers, and then the readers */
};

static bool has_failed(const sql_session *session)
{
    return session->why->kind != PROBLEM_NONE;
}

/* ---- Connections ---- */

sql_database *sql_open(const sql_driver *driver, void *address, problem *why)
{
    size_t count = driver->writers + driver->readers;
    sql_database *database = calloc(1, sizeof *database + count * sizeof(sql_session));
    if (!database) {
        fail_without_memory(why);
        return NULL;
    }
    database->driver = driver;
    for (size_t i = 0; i < count; i++) {
        sql_connection *connection = driver->connect(address, i < driver->writers, why);
        if (!connection) {
            sql_close(database);
            return NULL;
        }
        database->sessions[database->session_count++] =
            (sql_session){PTHREAD_MUTEX_INITIALIZER, driver, connection, NULL};
    }
    return database;
}

void sql_close(sql_database *database)
{
    while (database && database->session_count > 0)
        database->driver->disconnect(database->sessions[--database->session_count].connection);
    free(database);
}

/* ---- Sessions ---- */

static sql_session *lock_one(sql_database *database, sql_session *sessions, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (pthread_mutex_trylock(&sessions[i].lock) == 0)
            return &sessions[i];
    sql_session *session = &sessions[count > 1 ? database->turn++ % count : 0];
    pthread_mutex_lock(&session->lock);
    return session;
}

static sql_session *begin(sql_session *session, problem *why)
{
    session->why = why;
    if (!has_failed(session))
        session->driver->begin(session->connection, why);
    return session;
}

sql_session *sql_read(sql_database *database, problem *why)
{
    const sql_driver *driver = database->driver;
    return begin(lock_one(database, database->sessions + driver->writers, driver->readers), why);
}

sql_session *sql_write(sql_database *database, problem *why)
{
    return begin(lock_one(database, database->sessions, database->driver->writers), why);
}

bool sql_end(sql_session *session)
{
    session->driver->end(session->connection, session->why);
    bool whole = !has_failed(session);
    pthread_mutex_unlock(&session->lock);
    return whole;
}

/* ---- Statements ---- */

/* A statement's values as a driver takes them. */
typedef struct {
    sql_value values[SQL_MAX_VALUES];
    char *printed[SQL_MAX_VALUES]; /* the text of those that were JSON */
    size_t count;
} plain_values;

static void add_value(plain_values *plain, sql_value value, problem *why)
{
    if (plain->count == SQL_MAX_VALUES) {
        fail(why, PROBLEM_INTERNAL, "A statement has more than SQL_MAX_VALUES values.");
        return;
    }
    if (value.type == SQL_JSON) {
        char *text = value.json ? json_dumps(value.json, JSON_COMPACT) : NULL;
        if (value.json && !text)
            fail_without_memory(why);
        value = TEXT(text);
        plain->printed[plain->count] = text;
    }
    plain->values[plain->count++] = value;
}

sql_row *sql_run(sql_session *session, const char *statement, const sql_value *values)
{
    plain_values plain = {0};
    for (; values && values->type != SQL_NO_MORE; values++)
        add_value(&plain, *values, session->why);
    sql_row *row = NULL;
    if (!has_failed(session))
        row = session->driver->run(session->connection, statement, plain.values, plain.count,
                                   session->why);
    if (row)
        row->session = session;
    for (size_t i = 0; i < plain.count; i++)
        free(plain.printed[i]);
    return row;
}

sql_row *sql_next(sql_row *row)
{
    sql_session *session = row->session;
    return !has_failed(session) && session->driver->next(row, session->why) ? row : NULL;
}

int64_t sql_number(sql_session *session, const char *statement, const sql_value *values)
{
    sql_row *row = sql_run(session, statement, values);
    int64_t number = row ? sql_integer(row, 0) : 0;
    while (row) /* an unfinished statement would keep a script from changing the schema */
        row = sql_next(row);
    return number;
}

void sql_script(sql_session *session, const char *statements)
{
    if (!has_failed(session))
        session->driver->script(session->connection, statements, session->why);
}

/* ---- Columns ---- */

int64_t sql_integer(sql_row *row, int column)
{
    return row->session->driver->integer(row, column);
}

double sql_real(sql_row *row, int column)
{
    return row->session->driver->real(row, column);
}

const char *sql_bytes(sql_row *row, int column, size_t *size)
{
    sql_session *session = row->session;
    *size = 0;
    return has_failed(session) ? NULL : session->driver->bytes(row, column, size, session->why);
}

static const char *text_of(sql_row *row, int column)
{
    size_t size;
    return sql_bytes(row, column, &size);
}

void sql_copy_text(sql_row *row, int column, char *text, size_t size)
{
    const char *stored = text_of(row, column);
    snprintf(text, size, "%s", stored ? stored : "");
}

char *sql_new_text(sql_row *row, int column)
{
    const char *stored = text_of(row, column);
    char *text = stored ? strdup(stored) : NULL;
    if (stored && !text)
        fail_without_memory(row->session->why);
    return text;
}

json_t *sql_new_json(sql_row *row, int column)
{
    const char *stored = text_of(row, column);
    if (!stored)
        return NULL;
    json_error_t error;
    json_t *json = json_loads(stored, 0, &error);
    if (!json)
        fail(row->session->why, PROBLEM_INTERNAL, "A record in the database cannot be read: %s.",
             error.text);
    return json;
}
