/* Requests that wait for something to happen, and hold no thread meanwhile.
 *
 * A handler begins its waiter before it looks at the state, and a notice that comes at any time
 * after that is remembered. So none is lost between the look and the parking. One lock guards the
 * list and the flags of every waiter in it, and is held only for a walk along the list. */
#ifndef SERVER_HTTP_WAITERS_H
#define SERVER_HTTP_WAITERS_H

#include <pthread.h>
#include <stdbool.h>
#include <sys/queue.h>
#include <uv.h>

/* Its request sets the first two fields. */
typedef struct waiter {
    struct waiting_room *room;
    void *context;
    void (*wake)(void *context);
    const char *topic; /* NULL unless it has begun */
    double deadline;
    bool noticed, parked;
    LIST_ENTRY(waiter) link;
} waiter;

typedef struct waiting_room {
    pthread_mutex_t lock;
    LIST_HEAD(, waiter) waiters;
    unsigned free_places;
    bool closed;
    uv_async_t bell;
    uv_timer_t alarm; /* for the nearest deadline */
} waiting_room;

/* On the loop: opens a room. Its handles do not keep the loop running. */
void waiting_room_open(waiting_room *room, uv_loop_t *loop, unsigned places);

/* On the loop: wakes every waiter, and lets none wait again. */
void waiting_room_close(waiting_room *room);

/* On any thread: wakes the waiters for `topic`, or all if that is NULL. */
void waiting_room_notify(waiting_room *room, const char *topic);

/* On any thread: returns how many more may wait. */
unsigned waiting_room_free_places(waiting_room *room);

/* In a handler: listens for `topic`, which must last as long as the request, for `seconds` from
 * now. Returns false if the room is full. */
bool waiter_begin(waiter *self, const char *topic, double seconds);

/* In a handler: returns whether the waiter has begun and has time left. */
bool waiter_may_wait(const waiter *self);

/* In a stream's `fill`: gives a waiter that has begun `seconds` from now. Returns false if the room
 * is closed. */
bool waiter_renew(waiter *self, double seconds);

/* On the loop: calls `wake`, with the lock held, once there is a notice or the time is up. That may
 * be at once. */
void waiter_park(waiter *self, void (*wake)(void *context));

/* On the loop: gives up the waiter's place, if it has one. */
void waiter_end(waiter *self);

#endif
