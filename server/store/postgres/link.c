#include "store/postgres/link.h"

#include "base/array.h"
#include "base/clock.h"
#include "base/log.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#define CONNECT_SECONDS "5"
/* A connection that is refused takes far less. */
#define HANG_SECONDS 1.0

/* ---- Failing ---- */

static bool fail_away(problem *why)
{
    return fail(why, PROBLEM_STORE_AWAY, "The database does not answer. Try again shortly.");
}

static bool report_outage(postgres_site *site, const char *cause, problem *why)
{
    int length = (int)strcspn(cause, "\n");
    if (!site->serving)
        return fail(why, PROBLEM_STORE_AWAY,
                    "Could not use the database: %.*s. Check --database, and that it is running.",
                    length, cause);
    if (!atomic_exchange(&site->away, true))
        log_line(LOG_ERROR, "the database is away: %.*s", length, cause);
    return fail_away(why);
}

static void report_answer(postgres_site *site)
{
    if (site->hangs)
        site->hangs = false;
    if (site->away && atomic_exchange(&site->away, false))
        log_line(LOG_INFO, "the database is back");
}

static bool lose_connection(postgres_link *link, const char *cause, problem *why)
{
    report_outage(link->site, cause, why);
    link_close(link);
    return false;
}

/* Beginnings of SQLSTATEs: a broken connection, a standby, a silent transaction, a deadlock, a lack
 * of resources, a lock that is not had in time, and a shutdown or a statement's timeout. */
static const char *const OUTAGES[] = {"08", "25006", "25P03", "40", "53", "55P03", "57"};
#define DISK_FULL "53100"

static bool is_outage(const char *state)
{
    for (size_t i = 0; i < LENGTH(OUTAGES); i++)
        if (strncmp(state, OUTAGES[i], strlen(OUTAGES[i])) == 0)
            return true;
    return false;
}

static bool is_success(postgres_link *link, const PGresult *result, problem *why)
{
    if (PQresultStatus(result) == PGRES_COMMAND_OK || PQresultStatus(result) == PGRES_TUPLES_OK)
        return true;
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const char *words = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    if (!state || !words)
        return lose_connection(link, PQerrorMessage(link->connection), why);
    if (strcmp(state, DISK_FULL) == 0)
        return fail(why, PROBLEM_DISK_FULL,
                    "The database's disk is full. Delete graphs or jobs, or give it more room.");
    if (is_outage(state) || PQstatus(link->connection) != CONNECTION_OK)
        return lose_connection(link, words, why);
    return fail(why, PROBLEM_INTERNAL, "The database failed: %s (SQLSTATE %s).", words, state);
}

/* ---- Asking ---- */

/* Sends what is unsent, and reads until a result is whole. */
static bool await_result(postgres_link *link, double deadline, problem *why)
{
    PGconn *connection = link->connection;
    for (int unsent; (unsent = PQflush(connection)) != 0 || PQisBusy(connection);) {
        double left = deadline - clock_seconds();
        struct pollfd socket = {PQsocket(connection), unsent ? POLLIN | POLLOUT : POLLIN, 0};
        if (unsent >= 0 && poll(&socket, 1, (int)ceil(fmax(left, 0) * 1000)) == 0) {
            link->site->hangs = true;
            return lose_connection(link, "it did not reply in time", why);
        }
        if (unsent < 0 || !PQconsumeInput(connection))
            return lose_connection(link, PQerrorMessage(connection), why);
    }
    return true;
}

PGresult *link_result(postgres_link *link, int sent, problem *why)
{
    if (!sent) {
        lose_connection(link, PQerrorMessage(link->connection), why);
        return NULL;
    }
    double deadline = clock_seconds() + link->site->patience;
    PGresult *last = NULL;
    for (PGresult *next;
         await_result(link, deadline, why) && (next = PQgetResult(link->connection));) {
        PQclear(last);
        last = next;
    }
    if (link->connection && is_success(link, last, why)) {
        report_answer(link->site);
        return last;
    }
    PQclear(last);
    return NULL;
}

static bool command(postgres_link *link, int sent, problem *why)
{
    PGresult *result = link_result(link, sent, why);
    bool done = result != NULL;
    PQclear(result);
    return done;
}

bool link_script(postgres_link *link, const char *statements, problem *why)
{
    return command(link, PQsendQuery(link->connection, statements), why);
}

/* ---- Connecting ---- */

/* Each statement has an index meant for it. The planner must not prefer a scan of a table that was
 * small when the statement was prepared. */
static const char SETTINGS[] =
    "SELECT set_config('statement_timeout', $1, false),"
    " set_config('idle_in_transaction_session_timeout', $2, false),"
    " set_config('tcp_user_timeout', $2, false),"
    " set_config('default_transaction_isolation', 'read committed', false),"
    " set_config('synchronous_commit', coalesce("
    "  nullif(current_setting('synchronous_commit'), 'off'), 'on'), false),"
    " set_config('enable_seqscan', 'off', false), set_config('enable_bitmapscan', 'off', false),"
    " set_config('jit', 'off', false)";

static bool configure(postgres_link *link, problem *why)
{
    char statement[16], silence[16];
    snprintf(statement, sizeof statement, "%u", link->site->patience * 2000 / 3);
    snprintf(silence, sizeof silence, "%u", link->site->patience * 1000 / 3);
    const char *values[] = {statement, silence};
    return command(link,
                   PQsendQueryParams(link->connection, SETTINGS, (int)LENGTH(values), NULL, values,
                                     NULL, NULL, 0),
                   why);
}

/* libpq would print them between the lines of the log. */
static void log_notice(void *context, const char *message)
{
    (void)context;
    log_line(LOG_DEBUG, "the database says: %s", message);
}

static bool connect_anew(postgres_link *link, problem *why)
{
    /* The URL overrides what stands before it. */
    const char *names[] = {"connect_timeout", "target_session_attrs", "fallback_application_name",
                           "dbname",          "client_encoding",      NULL};
    const char *values[] = {CONNECT_SECONDS, "read-write", "diamondd",
                            link->site->url, "UTF8",       NULL};
    double began = clock_seconds();
    link->connection = PQconnectdbParams(names, values, true);
    link->serial++;
    if (PQstatus(link->connection) != CONNECTION_OK || PQsetnonblocking(link->connection, true)) {
        link->site->hangs = clock_seconds() - began > HANG_SECONDS;
        return lose_connection(link, PQerrorMessage(link->connection), why);
    }
    PQsetNoticeProcessor(link->connection, log_notice, NULL);
    if (configure(link, why))
        return true;
    link_close(link);
    return false;
}

/* A database that has restarted has said goodbye to each idle connection. */
static void close_if_hung_up(postgres_link *link)
{
    while (link->connection &&
           poll(&(struct pollfd){PQsocket(link->connection), POLLIN, 0}, 1, 0) > 0)
        if (!PQconsumeInput(link->connection))
            link_close(link);
}

bool link_open(postgres_link *link, problem *why)
{
    close_if_hung_up(link);
    if (!link->site->hangs)
        return link->connection || connect_anew(link, why);
    if (pthread_mutex_trylock(&link->site->probing) != 0)
        return fail_away(why);
    link_close(link);
    bool open = connect_anew(link, why);
    pthread_mutex_unlock(&link->site->probing);
    return open;
}

void link_close(postgres_link *link)
{
    PQfinish(link->connection);
    link->connection = NULL;
}
