#include "token_watch.h"

#include "base/log.h"

#include <signal.h>
#include <stdio.h>

static void read_file(uv_work_t *work)
{
    token_watch *self = work->data;
    problem why = {0};
    self->fresh = tokens_read(self->path, &why);
    if (!self->fresh)
        log_line(LOG_ERROR, "the tokens stay as they were: %s", why.detail);
}

static void on_hangup(uv_signal_t *hangup, int number);

static void take_over(uv_work_t *work, int status)
{
    (void)status;
    token_watch *self = work->data;
    if (self->fresh) {
        tokens_free(*self->current);
        *self->current = self->fresh;
        char count[24];
        snprintf(count, sizeof count, "%zu", tokens_count(self->fresh));
        log_soon(LOG_INFO, "read the tokens again",
                 (const log_field[]){{"tokens", count, .is_number = true}, {0}});
    }
    self->reading = false;
    if (self->asked_again)
        on_hangup(&self->hangup, SIGHUP);
}

static void on_hangup(uv_signal_t *hangup, int number)
{
    (void)number;
    token_watch *self = hangup->data;
    self->asked_again = self->reading;
    if (!self->reading)
        uv_queue_work(hangup->loop, &self->work, read_file, take_over);
    self->reading = true;
}

bool token_watch_start(token_watch *self, uv_loop_t *loop, const char *path, tokens **current,
                       problem *why)
{
    *self = (token_watch){.path = path, .current = current, .work.data = self};
    uv_signal_init(loop, &self->hangup);
    self->hangup.data = self;
    uv_signal_start(&self->hangup, on_hangup, SIGHUP);
    uv_unref((uv_handle_t *)&self->hangup);

    *current = tokens_read(path, why);
    return *current && (tokens_count(*current) > 0 ||
                        fail(why, PROBLEM_INVALID_VALUE,
                             "The --token-file %s has no token. Add a line owner:token.", path));
}
