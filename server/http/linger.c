#include "http/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    lingering *all;
    int socket;
    uv_poll_t readable;
    uv_timer_t deadline;
} straggler;

static void on_both_closed(uv_handle_t *deadline)
{
    straggler *self = deadline->data;
    close(self->socket);
    self->all->free_places++;
    free(self);
}

static void on_poll_closed(uv_handle_t *readable)
{
    straggler *self = readable->data;
    uv_close((uv_handle_t *)&self->deadline, on_both_closed);
}

static void end_drain(uv_timer_t *deadline)
{
    straggler *self = deadline->data;
    uv_timer_stop(deadline);
    uv_close((uv_handle_t *)&self->readable, on_poll_closed);
}

static void on_readable(uv_poll_t *readable, int status, int events)
{
    (void)events;
    straggler *self = readable->data;
    char ignored[64 * 1024];
    ssize_t got = recv(self->socket, ignored, sizeof ignored, MSG_DONTWAIT);
    if (status < 0 || got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR))
        end_drain(&self->deadline);
}

void linger(lingering *all, int socket)
{
    straggler *self = all->free_places > 0 ? malloc(sizeof *self) : NULL;
    if (!self)
        return;
    *self = (straggler){.all = all, .socket = fcntl(socket, F_DUPFD_CLOEXEC, 0)};
    if (self->socket < 0 || uv_poll_init_socket(all->loop, &self->readable, self->socket) != 0) {
        if (self->socket >= 0)
            close(self->socket);
        free(self);
        return;
    }
    all->free_places--;
    uv_timer_init(all->loop, &self->deadline);
    self->readable.data = self->deadline.data = self;
    uv_poll_start(&self->readable, UV_READABLE, on_readable);
    uv_timer_start(&self->deadline, end_drain, LINGER_SECONDS * 1000, 0);
}
