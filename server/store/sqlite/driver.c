#include "store/sqlite/driver.h"

#include "store/sql_driver.h"

#include <errno.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

/* Only another program, such as a backup, can make a connection wait. */
#define BUSY_MILLISECONDS 10000

typedef struct {
    sql_row row;
    const char *source;
    sqlite3_stmt *statement;
} prepared;

typedef struct {
    sqlite3 *handle;
    bool writes;
    size_t prepared_count;
    prepared prepared[SQL_MAX_STATEMENTS];
} sqlite_connection;

static bool is_ok(sqlite3 *handle, int code, problem *why)
{
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return true;
    if (code == SQLITE_NOMEM)
        return fail_without_memory(why);
    int cause = code == SQLITE_FULL ? ENOSPC : sqlite3_system_errno(handle);
    if ((code == SQLITE_FULL || code == SQLITE_IOERR) && cause != 0) {
        errno = cause;
        return fail_with_errno(why, "use the database");
    }
    return fail(why, PROBLEM_INTERNAL, "The database in the data directory failed: %s.",
                sqlite3_errmsg(handle));
}

/* ---- Rows ---- */

static sqlite3_stmt *statement_of(sql_row *row)
{
    return ((prepared *)row)->statement;
}

static bool next_row(sql_row *row, problem *why)
{
    int code = sqlite3_step(statement_of(row));
    return is_ok(sqlite3_db_handle(statement_of(row)), code, why) && code == SQLITE_ROW;
}

static int64_t integer_at(sql_row *row, int column)
{
    return sqlite3_column_int64(statement_of(row), column);
}

static double real_at(sql_row *row, int column)
{
    return sqlite3_column_double(statement_of(row), column);
}

static const char *bytes_at(sql_row *row, int column, size_t *size, problem *why)
{
    if (sqlite3_column_type(statement_of(row), column) == SQLITE_NULL)
        return NULL;
    const char *text = (const char *)sqlite3_column_text(statement_of(row), column);
    if (!text)
        fail_without_memory(why);
    *size = (size_t)sqlite3_column_bytes(statement_of(row), column);
    return text;
}

/* ---- Statements ---- */

/* SQLite numbers parameters with a question mark. It locks no rows, for its one writer has all. */
static char *in_dialect(const char *source)
{
    const char *lock = strstr(source, " FOR UPDATE");
    char *text = strndup(source, lock ? (size_t)(lock - source) : strlen(source));
    for (char *at = text; at && (at = strchr(at, '$'));)
        *at = '?';
    return text;
}

static prepared *prepare(sqlite_connection *self, const char *source, problem *why)
{
    prepared *at = self->prepared;
    for (; at < self->prepared + self->prepared_count; at++) {
        if (at->source == source) {
            sqlite3_reset(at->statement);
            return at;
        }
    }
    if (self->prepared_count == SQL_MAX_STATEMENTS) {
        fail(why, PROBLEM_INTERNAL, "The store has more than SQL_MAX_STATEMENTS statements.");
        return NULL;
    }
    char *text = in_dialect(source);
    int code = text ? sqlite3_prepare_v3(self->handle, text, -1, SQLITE_PREPARE_PERSISTENT,
                                         &at->statement, NULL)
                    : SQLITE_NOMEM;
    free(text);
    if (!is_ok(self->handle, code, why))
        return NULL;
    at->source = source;
    self->prepared_count++;
    return at;
}

static int bind_value(sqlite3_stmt *statement, int index, const sql_value *value)
{
    if (value->type == SQL_INTEGER)
        return sqlite3_bind_int64(statement, index, value->integer);
    if (value->type == SQL_REAL)
        return sqlite3_bind_double(statement, index, value->real);
    const char *text = value->type == SQL_BYTES ? value->bytes : value->text;
    if (!text)
        return sqlite3_bind_null(statement, index);
    /* Bytes go as text, which here need not be UTF-8. */
    size_t size = value->type == SQL_BYTES ? value->size : strlen(text);
    char *copy = malloc(size + 1);
    if (!copy)
        return SQLITE_NOMEM;
    memcpy(copy, text, size);
    copy[size] = '\0';
    return sqlite3_bind_text64(statement, index, copy, size, free, SQLITE_UTF8);
}

static sql_row *run(sql_connection *connection, const char *statement, const sql_value *values,
                    size_t value_count, problem *why)
{
    sqlite_connection *self = (sqlite_connection *)connection;
    prepared *ready = prepare(self, statement, why);
    if (!ready)
        return NULL;
    for (size_t i = 0; i < value_count; i++)
        if (!is_ok(self->handle, bind_value(ready->statement, (int)i + 1, &values[i]), why))
            return NULL;
    return next_row(&ready->row, why) ? &ready->row : NULL;
}

static void script(sql_connection *connection, const char *statements, problem *why)
{
    sqlite3 *handle = ((sqlite_connection *)connection)->handle;
    is_ok(handle, sqlite3_exec(handle, statements, NULL, NULL, NULL), why);
}

/* ---- Sessions ---- */

static void begin(sql_connection *connection, problem *why)
{
    if (((sqlite_connection *)connection)->writes)
        run(connection, "BEGIN IMMEDIATE", NULL, 0, why);
}

static void end(sql_connection *connection, problem *why)
{
    sqlite_connection *self = (sqlite_connection *)connection;
    for (size_t i = 0; i < self->prepared_count; i++) {
        sqlite3_stmt *statement = self->prepared[i].statement;
        if (sqlite3_stmt_busy(statement))
            is_ok(self->handle, sqlite3_reset(statement), why);
        if (self->writes)
            sqlite3_clear_bindings(statement); /* one may be a large input */
    }
    if (!sqlite3_get_autocommit(self->handle) && why->kind == PROBLEM_NONE)
        run(connection, "COMMIT", NULL, 0, why);
    if (!sqlite3_get_autocommit(self->handle))
        sqlite3_exec(self->handle, "ROLLBACK", NULL, NULL, NULL);
}

/* ---- Connections ---- */

static void close_connection(sql_connection *connection)
{
    sqlite_connection *self = (sqlite_connection *)connection;
    for (size_t i = 0; i < self->prepared_count; i++)
        sqlite3_finalize(self->prepared[i].statement);
    sqlite3_close(self->handle);
    free(self);
}

static sql_connection *open_connection(void *path, bool writes, problem *why)
{
    sqlite_connection *self = calloc(1, sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    self->writes = writes;
    sql_connection *connection = (sql_connection *)self;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    int code = sqlite3_open_v2(path, &self->handle, flags, NULL);
    if (is_ok(self->handle, code, why)) {
        sqlite3_busy_timeout(self->handle, BUSY_MILLISECONDS);
        script(connection,
               writes ? "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                        "PRAGMA temp_store = MEMORY"
                      : "PRAGMA query_only = ON",
               why);
    }
    if (why->kind == PROBLEM_NONE)
        return connection;
    close_connection(connection);
    return NULL;
}

const sql_driver SQLITE_DRIVER = {
    .writers = 1,
    .readers = 4,
    .connect = open_connection,
    .disconnect = close_connection,
    .begin = begin,
    .end = end,
    .run = run,
    .next = next_row,
    .script = script,
    .integer = integer_at,
    .real = real_at,
    .bytes = bytes_at,
};
