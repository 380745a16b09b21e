/* One request and its reply:
 *
 *   admit (-> gate) -> body (-> spool)* -> handler (-> wait -> handler)* -> answer (-> piece)*
 *
 * It belongs to the loop thread, except while its connection is suspended for an errand on the
 * pool. libmicrohttpd leaves a suspended connection alone, even when its client has gone, so the
 * errand has the exchange to itself and there is no lock. */
#ifndef SERVER_HTTP_EXCHANGE_H
#define SERVER_HTTP_EXCHANGE_H

#include "http/body.h"
#include "http/lane.h"
#include "http/linger.h"
#include "http/peers.h"
#include "http/pump.h"
#include "http/server.h"
#include "http/traffic.h"

#define REQUEST_ID_SIZE 65

typedef struct sharing sharing;

/* What all exchanges have in common. */
struct http_server {
    http_options options;
    http_phase phase;
    size_t in_flight; /* exchanges that were admitted */
    size_t busy;      /* those that are suspended, or that owe their handler's reply */
    uint64_t next_request_id;

    pump pump;
    peers peers;
    lane lanes[LANE_LOOP];
    waiting_room waiting;
    lingering lingering;
    sharing *sharing;
    traffic *traffic;
    uv_timer_t stop_check;
};

typedef struct exchange {
    http_server *server;
    peer *peer;
    char id[REQUEST_ID_SIZE];
    char method[16], path[256]; /* for the log */
    double began;
    enum { AT_HEADERS, AT_GATE, AT_BODY, AT_REPLY } stage;
    bool admitted, busy;
    bool body_unread;
    double discarding_since; /* the rest of a body that was refused on its way, or 0 */

    const http_route *route;
    http_handler *handler; /* NULL if admit has filled in the reply */
    name_list allowed;
    http_body body;
    http_request request;
    http_reply reply;
    size_t piece_sent; /* of the reply's stream */
    problem why;

    errand errand;
    waiter waiter;
    struct exchange *next_sharer;
} exchange;

bool exchange_has_failed(const exchange *self);

/* Fails the exchange if the server has come to this phase of its stopping. */
void exchange_refuse_from(exchange *self, http_phase phase);

/* Suspends the connection, and resumes it. The second can end an errand. */
void exchange_suspend(exchange *self);
errand_step exchange_resume;

void exchange_set_busy(exchange *self, bool busy);

/* Has `work` run on the pool, and then `done` on the loop. Both are given the exchange. */
void exchange_send(exchange *self, http_lane which, errand_step *work, errand_step *done);

#endif
