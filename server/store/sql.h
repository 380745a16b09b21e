/* SQLite, made short to use and safe to share among threads.
 *
 * One connection writes and a few read, each under a lock of its own that is held from sql_read or
 * sql_write to sql_end. In WAL mode the readers never wait for the writer or its fsync.
 *
 * A session's first failure goes to its `why` and turns every later call into nothing, so that a
 * run of statements needs one check, at sql_end. A caller that fails `why` itself has the same
 * effect, and the session rolls back. */
#ifndef SERVER_STORE_SQL_H
#define SERVER_STORE_SQL_H

#include "base/problem.h"

#include <sqlite3.h>

typedef struct sql_database sql_database;
typedef struct sql_session sql_session;

/* Opens or makes the database at `path`. Every commit is synced. */
sql_database *sql_open(const char *path, problem *why);

/* Closes a database (or NULL) that has no open session. */
void sql_close(sql_database *database);

/* Begin a session that only reads, or one that is a transaction. */
sql_session *sql_read(sql_database *database, problem *why);
sql_session *sql_write(sql_database *database, problem *why);

/* Commits or rolls back, and returns whether the whole session succeeded. */
bool sql_end(sql_session *session);

/* The value of one parameter. Text and JSON that are NULL become SQL's NULL. */
typedef struct {
    enum { SQL_NO_MORE, SQL_INTEGER, SQL_REAL, SQL_TEXT, SQL_JSON } type;
    union {
        int64_t integer;
        double real;
        const char *text;
        const json_t *json;
    };
} sql_value;

#define INTEGER(value) ((sql_value){SQL_INTEGER, .integer = (int64_t)(value)})
#define REAL(value) ((sql_value){SQL_REAL, .real = (value)})
#define TEXT(value) ((sql_value){SQL_TEXT, .text = (value)})
#define JSON(value) ((sql_value){SQL_JSON, .json = (value)})
#define WITH(...) ((const sql_value[]){__VA_ARGS__, {.type = SQL_NO_MORE}})

/* Runs one statement WITH(its values) or NULL, and returns its first row or NULL. `statement` must
 * be a literal: it is prepared once, and known again by its address. */
sqlite3_stmt *sql_run(sql_session *session, const char *statement, const sql_value *values);

/* Returns the row after `row`, or NULL. */
sqlite3_stmt *sql_next(sql_session *session, sqlite3_stmt *row);

/* Returns the integer that a statement gives first, or 0 if it gives none. */
int64_t sql_integer(sql_session *session, const char *statement, const sql_value *values);

/* Runs any number of statements that have no parameters. */
void sql_script(sql_session *session, const char *statements);

/* Copies a column's text, "" for NULL, into `size` bytes. */
void sql_copy_text(sqlite3_stmt *row, int column, char *text, size_t size);

/* Return a column as a string to free and as a new JSON value; NULL for NULL or a failure. */
char *sql_new_text(sql_session *session, sqlite3_stmt *row, int column);
json_t *sql_new_json(sql_session *session, sqlite3_stmt *row, int column);

#endif
