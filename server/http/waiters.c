#include "http/waiters.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

static void on_alarm(uv_timer_t *alarm);

static void wake_those_due(waiting_room *room)
{
    double now = clock_seconds();
    double nearest = INFINITY;
    pthread_mutex_lock(&room->lock);
    for (waiter *at = LIST_FIRST(&room->waiters); at; at = LIST_NEXT(at, link)) {
        if (!at->parked)
            continue;
        if (at->noticed || at->deadline <= now || room->closed) {
            at->noticed = at->parked = false;
            at->wake(at->context);
        } else {
            nearest = fmin(nearest, at->deadline);
        }
    }
    pthread_mutex_unlock(&room->lock);
    if (isfinite(nearest))
        uv_timer_start(&room->alarm, on_alarm, (uint64_t)ceil((nearest - now) * 1000), 0);
}

static void on_alarm(uv_timer_t *alarm)
{
    wake_those_due(alarm->data);
}

static void on_bell(uv_async_t *bell)
{
    wake_those_due(bell->data);
}

void waiting_room_open(waiting_room *room, uv_loop_t *loop, unsigned places)
{
    *room = (waiting_room){.lock = PTHREAD_MUTEX_INITIALIZER, .free_places = places};
    uv_async_init(loop, &room->bell, on_bell); /* it shares the loop's descriptor: it cannot fail */
    uv_timer_init(loop, &room->alarm);
    room->bell.data = room->alarm.data = room;
    uv_unref((uv_handle_t *)&room->bell);
    uv_unref((uv_handle_t *)&room->alarm);
}

void waiting_room_close(waiting_room *room)
{
    pthread_mutex_lock(&room->lock);
    room->closed = true;
    pthread_mutex_unlock(&room->lock);
    wake_those_due(room);
}

void waiting_room_notify(waiting_room *room, const char *topic)
{
    bool any = false;
    pthread_mutex_lock(&room->lock);
    for (waiter *at = LIST_FIRST(&room->waiters); at; at = LIST_NEXT(at, link))
        if (!topic || strcmp(at->topic, topic) == 0)
            any = at->noticed = true;
    pthread_mutex_unlock(&room->lock);
    if (any)
        uv_async_send(&room->bell);
}

unsigned waiting_room_free_places(waiting_room *room)
{
    pthread_mutex_lock(&room->lock);
    unsigned places = room->free_places;
    pthread_mutex_unlock(&room->lock);
    return places;
}

bool waiter_begin(waiter *self, const char *topic, double seconds)
{
    waiting_room *room = self->room;
    pthread_mutex_lock(&room->lock);
    bool admitted = room->free_places > 0;
    if (admitted) {
        room->free_places--;
        self->topic = topic;
        self->deadline = clock_seconds() + seconds;
        LIST_INSERT_HEAD(&room->waiters, self, link);
    }
    pthread_mutex_unlock(&room->lock);
    return admitted;
}

bool waiter_may_wait(const waiter *self)
{
    if (!self->topic)
        return false;
    pthread_mutex_lock(&self->room->lock);
    bool open = !self->room->closed;
    pthread_mutex_unlock(&self->room->lock);
    return open && clock_seconds() < self->deadline;
}

bool waiter_renew(waiter *self, double seconds)
{
    self->deadline = clock_seconds() + seconds;
    return waiter_may_wait(self);
}

void waiter_park(waiter *self, void (*wake)(void *context))
{
    self->wake = wake;
    pthread_mutex_lock(&self->room->lock);
    self->parked = true;
    pthread_mutex_unlock(&self->room->lock);
    wake_those_due(self->room);
}

void waiter_end(waiter *self)
{
    if (!self->topic)
        return;
    pthread_mutex_lock(&self->room->lock);
    LIST_REMOVE(self, link);
    self->room->free_places++;
    self->topic = NULL;
    pthread_mutex_unlock(&self->room->lock);
}
