/* LISTEN, on a connection of its own. */
#include "store/postgres/schema.h"
#include "store/postgres/state.h"

#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>

#define RETRY_MILLISECONDS 250

static news_kind kind_of(const char *word)
{
    job_record job = {0};
    if (strcmp(word, "removed") == 0)
        return NEWS_REMOVED;
    if (!job_status_named(word, &job.status) || job.status == JOB_QUEUED)
        return NEWS_WORK;
    return job_is_finished(&job) ? NEWS_ENDED : NEWS_STARTED;
}

static void pass_on(PGconn *connection, news_hearer *hear, void *context)
{
    for (PGnotify *notice; (notice = PQnotifies(connection)); PQfreemem(notice)) {
        char *space = strchr(notice->extra, ' ');
        if (space) {
            *space = '\0';
            hear(context, kind_of(notice->extra), space + 1);
        }
    }
}

typedef enum { HEARD_NOTHING, HEARD_SOMETHING, HEARD_HANG_UP } hearing;

/* `socket` may be -1. */
static hearing await(const postgres_store *self, int socket, int milliseconds)
{
    struct pollfd watched[] = {{self->hang_up, POLLIN, 0}, {socket, POLLIN, 0}};
    poll(watched, 2, milliseconds);
    if (watched[0].revents)
        return HEARD_HANG_UP;
    return watched[1].revents ? HEARD_SOMETHING : HEARD_NOTHING;
}

/* Returns when the connection is lost, or at the hang-up. Only asking tells a quiet database from
 * one that is cut off. */
static void listen_on(postgres_store *self, postgres_link *link, news_hearer *hear, void *context)
{
    int quiet_milliseconds = (int)self->site.patience * 1000 / 3;
    for (bool connected = true; connected;) {
        pass_on(link->connection, hear, context);
        hearing heard = await(self, PQsocket(link->connection), quiet_milliseconds);
        connected = heard == HEARD_SOMETHING
                        ? PQconsumeInput(link->connection)
                        : heard == HEARD_NOTHING && link_script(link, "SELECT 1", &(problem){0});
    }
}

void store_listen(store *tables, news_hearer *hear, void *context)
{
    postgres_store *self = postgres_of(tables);
    postgres_link *link = &self->listener;
    for (int pause = 0; await(self, -1, pause) != HEARD_HANG_UP; pause = RETRY_MILLISECONDS) {
        problem ignored = {0};
        if (link_open(link, &ignored) && link_script(link, "LISTEN " NEWS_CHANNEL, &ignored)) {
            hear(context, NEWS_MISSED, NULL);
            listen_on(self, link, hear, context);
        }
        link_close(link);
    }
}

void store_stop_listening(store *self)
{
    eventfd_write(postgres_of(self)->hang_up, 1);
}
