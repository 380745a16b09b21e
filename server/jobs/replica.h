/* What a process does beside its jobs when others share its store: it renews its leases, hears of
 * what they do, and takes over from those that have died. Each is a chore with a thread of its own,
 * so that no other can hold up a lease. */
#ifndef SERVER_JOBS_REPLICA_H
#define SERVER_JOBS_REPLICA_H

#include "jobs/chore.h"
#include "jobs/workshop.h"

#define REPLICA_THREADS 3

typedef struct {
    workshop *shop;
    double lease_seconds;
    chore renewing, listening, tidying;
    /* On clock_seconds: when the store last answered, and since when it has without a gap. */
    _Atomic double last_contact, steady_since;
} replica;

/* On the loop: goes on until the workshop is stopping and store_stop_listening is called. */
void replica_start(replica *self, uv_loop_t *loop, workshop *shop, uint64_t lease_seconds);

#endif
