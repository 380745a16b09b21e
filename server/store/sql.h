/* SQL, made short to use and safe to share among threads, on any database that has a driver.
 *
 * A statement is written once, in words that SQLite and PostgreSQL both take. The two exceptions
 * are spelled as PostgreSQL spells them: parameters are $1, $2 and so on, and a SELECT may end in
 * FOR UPDATE or FOR UPDATE SKIP LOCKED. Several transactions may be open at once, and each of their
 * statements sees what has been committed so far.
 *
 * A session's first failure goes to its `why` and turns every later call into nothing, so that a
 * run of statements needs one check, at sql_end. A caller that fails `why` itself has the same
 * effect, and the session rolls back. A thread has one session at a time. */
#ifndef SERVER_STORE_SQL_H
#define SERVER_STORE_SQL_H

#include "base/problem.h"

typedef struct sql_driver sql_driver;
typedef struct sql_database sql_database;
typedef struct sql_session sql_session;
typedef struct sql_row sql_row;

/* Connects to the database at `address`, which only the driver reads. Every commit is synced. */
sql_database *sql_open(const sql_driver *driver, void *address, problem *why);

/* Closes a database (or NULL) that has no open session. */
void sql_close(sql_database *database);

/* Begin a session that only reads, or one that is a transaction. */
sql_session *sql_read(sql_database *database, problem *why);
sql_session *sql_write(sql_database *database, problem *why);

/* Commits or rolls back, and returns whether the whole session succeeded. */
bool sql_end(sql_session *session);

/* ---- Statements ---- */

#define SQL_MAX_VALUES 20

/* The value of one parameter. Text and JSON that are NULL become SQL's NULL. Only valid UTF-8 may
 * be stored as text. */
typedef struct {
    enum { SQL_NO_MORE, SQL_INTEGER, SQL_REAL, SQL_TEXT, SQL_BYTES, SQL_JSON } type;
    union {
        int64_t integer;
        double real;
        const char *text;
        const void *bytes;
        const json_t *json;
    };
    size_t size; /* of bytes */
} sql_value;

#define INTEGER(value) ((sql_value){SQL_INTEGER, .integer = (int64_t)(value)})
#define REAL(value) ((sql_value){SQL_REAL, .real = (value)})
#define TEXT(value) ((sql_value){SQL_TEXT, .text = (value)})
#define BYTES(value, count) ((sql_value){SQL_BYTES, .bytes = (value), .size = (count)})
#define JSON(value) ((sql_value){SQL_JSON, .json = (value)})
#define WITH(...) ((const sql_value[]){__VA_ARGS__, {.type = SQL_NO_MORE}})

/* Runs one statement WITH(its values) or NULL, and returns its first row or NULL. `statement` must
 * be a literal: it is prepared once, and known again by its address. The row lasts until the same
 * statement runs again, or the session ends. */
sql_row *sql_run(sql_session *session, const char *statement, const sql_value *values);

/* Returns the row after `row`, or NULL. */
sql_row *sql_next(sql_row *row);

/* Returns the integer that a statement gives first, or 0 if it gives none. */
int64_t sql_number(sql_session *session, const char *statement, const sql_value *values);

/* Runs any number of statements that have no parameters, in the database's own dialect. */
void sql_script(sql_session *session, const char *statements);

/* ---- Columns, from 0 ---- */

/* Return 0 for NULL. */
int64_t sql_integer(sql_row *row, int column);
double sql_real(sql_row *row, int column);

/* Returns a column's text or bytes, with a NUL after them, until the row moves on; or NULL. */
const char *sql_bytes(sql_row *row, int column, size_t *size);

/* Copies a column's text, "" for NULL, into `size` bytes. */
void sql_copy_text(sql_row *row, int column, char *text, size_t size);

/* Return a column as a string to free and as a new JSON value; NULL for NULL or a failure. */
char *sql_new_text(sql_row *row, int column);
json_t *sql_new_json(sql_row *row, int column);

#endif
