/* A connection to PostgreSQL that never waits without a limit, and connects again when it is next
 * needed. It serves one thread at a time. An outage, of whatever kind, is PROBLEM_STORE_AWAY. */
#ifndef SERVER_STORE_POSTGRES_LINK_H
#define SERVER_STORE_POSTGRES_LINK_H

#include "base/problem.h"

#include <libpq-fe.h>
#include <pthread.h>
#include <stdatomic.h>

/* What the links to one database share. Start it as zeros but for the first three fields. */
typedef struct {
    const char *url;
    /* Seconds to wait for a reply. The database itself gives a statement two thirds of them, and a
     * silent transaction one: so a frozen replica loses its locks before others tire of waiting. */
    unsigned patience;
    pthread_mutex_t probing; /* while the database hangs, only the holder waits for it */
    bool serving; /* clients see the problems, so the names of hosts and roles go to the log */
    atomic_bool away, hangs;
} postgres_site;

/* Start it as {.site = ...}. */
typedef struct {
    postgres_site *site;
    PGconn *connection; /* or NULL */
    unsigned serial;    /* rises with each new connection */
} postgres_link;

/* Makes sure that there is a connection, as far as can be told without asking. */
bool link_open(postgres_link *link, problem *why);

/* Closes the connection, if there is one. The database rolls back what was open. */
void link_close(postgres_link *link);

/* Takes what a PQsend function returned, and returns the last result for the caller to clear. */
PGresult *link_result(postgres_link *link, int sent, problem *why);

/* Runs statements that have no parameters. */
bool link_script(postgres_link *link, const char *statements, problem *why);

#endif
