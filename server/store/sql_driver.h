/* What sql.c needs of one kind of database. A connection serves one thread at a time. */
#ifndef SERVER_STORE_SQL_DRIVER_H
#define SERVER_STORE_SQL_DRIVER_H

#include "store/sql.h"

/* How many statements a connection keeps prepared: more than the store has. */
#define SQL_MAX_STATEMENTS 96

typedef struct sql_connection sql_connection;

/* The first field of whatever holds a statement's rows. sql.c fills it in. */
struct sql_row {
    sql_session *session;
};

/* Only `end` is called with a `why` that holds a problem already. */
struct sql_driver {
    unsigned writers, readers; /* how many connections of each kind to keep */

    sql_connection *(*connect)(void *address, bool writes, problem *why);
    void (*disconnect)(sql_connection *connection);

    /* Begins a session, which on a connection that writes is a transaction. */
    void (*begin)(sql_connection *connection, problem *why);
    /* Lets go of every row. Commits, or rolls back if `why` holds a problem. */
    void (*end)(sql_connection *connection, problem *why);

    /* As sql_run, but JSON has become text. The values last only until it returns. */
    sql_row *(*run)(sql_connection *connection, const char *statement, const sql_value *values,
                    size_t value_count, problem *why);
    /* Moves on to the next row, and returns whether there is one. */
    bool (*next)(sql_row *row, problem *why);
    void (*script)(sql_connection *connection, const char *statements, problem *why);

    int64_t (*integer)(sql_row *row, int column);
    double (*real)(sql_row *row, int column);
    /* As sql_bytes. */
    const char *(*bytes)(sql_row *row, int column, size_t *size, problem *why);
};

#endif
