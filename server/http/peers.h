/* The open connections: how many there may be, and how long each may keep the daemon waiting.
 *
 * libmicrohttpd would leave a client past its limit in the backlog, unanswered. So it is allowed a
 * few spare connections, which live for a second and are there to be refused in words. Its timeout
 * counts only silence, so the time of a client that trickles is kept here. On the loop thread. */
#ifndef SERVER_HTTP_PEERS_H
#define SERVER_HTTP_PEERS_H

#include <stdbool.h>
#include <sys/queue.h>
#include <uv.h>

typedef struct peer {
    struct peers *all;
    int socket;
    bool spare;
    bool awaited;     /* the daemon waits for its bytes, and its allowance runs down */
    double allowance; /* seconds */
    void *request;    /* for `too_slow`, or NULL between requests */
    LIST_ENTRY(peer) link;
} peer;

/* The server sets the first four fields. */
typedef struct peers {
    unsigned limit;
    double timeout;                  /* the most allowance that one can have */
    double least_rate;               /* so many bytes earn a second of it */
    void (*too_slow)(void *request); /* has the last word on a connection that is being closed */
    _Atomic unsigned count;          /* without the spare ones; any thread may read it */
    LIST_HEAD(, peer) list;
    uv_timer_t tick;
} peers;

/* Starts the clock, which does not keep the loop running. */
void peers_start(peers *all, uv_loop_t *loop);

/* Returns a new peer that is awaited, or NULL when out of memory. */
peer *peer_open(peers *all, int socket);
void peer_close(peer *self);

/* Returns whether the peer has one of the regular places, and gives it one that has come free. */
bool peer_take_place(peer *self);

/* Waits for the peer, with a fresh allowance. */
void peer_await(peer *self);

/* Adds to the allowance for `size` bytes that have come. */
void peer_credit(peer *self, size_t size);

#endif
