#include "http/peers.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

/* Ticks are counted in place of the time, so a daemon that was frozen blames no client for it. */
#define TICK_MILLISECONDS 250
#define TICK_SECONDS (TICK_MILLISECONDS / 1000.0)
#define SPARE_SECONDS 1.0

/* libmicrohttpd misses a close that comes together with the last bytes. */
static bool has_left(const peer *self)
{
    struct pollfd state = {.fd = self->socket, .events = POLLRDHUP};
    int unread = 0;
    return poll(&state, 1, 0) == 1 && ioctl(self->socket, FIONREAD, &unread) == 0 && unread == 0;
}

static void run_down(peer *self)
{
    self->allowance -= TICK_SECONDS;
    bool is_quiet = self->allowance < self->all->timeout - 2 * TICK_SECONDS;
    if (is_quiet && self->allowance > 2 * TICK_SECONDS && has_left(self))
        self->allowance = 2 * TICK_SECONDS; /* for what it sent before, if that is still in hand */
    if (self->allowance >= 0)
        return;
    self->awaited = false;
    if (self->request && !has_left(self))
        self->all->too_slow(self->request);
    shutdown(self->socket, SHUT_RDWR); /* which libmicrohttpd takes for the client's doing */
}

static void on_tick(uv_timer_t *tick)
{
    const peers *all = tick->data;
    for (peer *at = LIST_FIRST(&all->list); at; at = LIST_NEXT(at, link))
        if (at->awaited)
            run_down(at);
}

void peers_start(peers *all, uv_loop_t *loop)
{
    uv_timer_init(loop, &all->tick);
    all->tick.data = all;
    uv_timer_start(&all->tick, on_tick, TICK_MILLISECONDS, TICK_MILLISECONDS);
    uv_unref((uv_handle_t *)&all->tick);
}

peer *peer_open(peers *all, int socket)
{
    peer *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (peer){.all = all, .socket = socket, .spare = true};
    LIST_INSERT_HEAD(&all->list, self, link);
    peer_take_place(self);
    peer_await(self);
    return self;
}

void peer_close(peer *self)
{
    self->all->count -= !self->spare;
    LIST_REMOVE(self, link);
    free(self);
}

bool peer_take_place(peer *self)
{
    if (self->spare && self->all->count < self->all->limit) {
        self->all->count++;
        self->spare = false;
    }
    return !self->spare;
}

void peer_await(peer *self)
{
    self->awaited = true;
    self->allowance = self->spare ? SPARE_SECONDS : self->all->timeout;
}

void peer_credit(peer *self, size_t size)
{
    self->allowance =
        fmin(self->allowance + (double)size / self->all->least_rate, self->all->timeout);
}
